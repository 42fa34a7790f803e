//! Why a design cannot be built, and what a reader should know about one that can.

use super::written::{assumptions, doubts};
use crate::build::{Breach, Choice, Plan, Scheme, Unstructured};
use crate::design::{
    ClusterId, Construction, Counting, Design, MatrixName, Observer, Protect, Replication,
};
use crate::words::{capital, count, list};

impl Plan {
    /// What a written scheme leaves unsaid, and how it was filled in. These are among the notes.
    #[doc(hidden)]
    pub fn assumptions(&self) -> Vec<String> {
        self.written.iter().flat_map(|written| assumptions(self.design(), written)).collect()
    }

    /// What a reader should know about how this design is built.
    pub fn notes(&self) -> Vec<String> {
        let design = self.design();
        let doubts = self.written.iter().flat_map(|written| doubts(written));
        let mut notes: Vec<String> =
            doubts.chain(rounded_pin(design)).chain(self.assumptions()).collect();
        let unmet = self.counting.unmet_conditions(design);
        if !unmet.is_empty() && design.protect != Protect::None && !design.is_written() {
            notes.push(format!(
                "Outside Theorem 2, which therefore promises nothing: {}.",
                list(unmet)
            ));
        }
        if let (Construction::Structured, Some(reason)) = (design.construction, self.unstructured)
            && !design.small_numbers
        {
            let reason = match reason {
                Unstructured::SmallField(most) => format!("needs a prime above {most}"),
                Unstructured::TotalColluders => {
                    "needs a budget of colluders for each cluster".into()
                }
                Unstructured::KeyCount => {
                    format!("needs the formula's {} keys", self.sizes.formula_keys)
                }
                Unstructured::Written => "does not apply to equations".into(),
                Unstructured::OutsideTheorem => "applies only inside Theorem 2".into(),
            };
            notes.push(format!(
                "The random construction is used, because the structured one {reason}."
            ));
        }
        if let Some(overflow) = design.gradients.as_ref().and_then(|g| g.overflow(self.field)) {
            notes.push(format!("The gradients do not bear on the verdict, but no round can be played on them: {overflow}."));
        }
        notes
    }
}

impl Scheme {
    /// The plan's notes, and one if small numbers were asked for and could not be had.
    pub fn notes(&self) -> Vec<String> {
        let (plan, is_large_field) = (self.plan(), self.field().plain_fraction(1).is_some());
        let is_plain =
            |party: Observer| self.linear().sent(party).matrix.is_plain_fractions(self.field());
        let shortfall = match self.choice() {
            _ if !plan.design.small_numbers || !plan.draws() => None,
            Some(Choice::Uniform) if plan.seeks_small_draw() => {
                Some("No draw of small numbers did as well as the uniform one, so that is used.")
            }
            Some(Choice::Uniform) => Some(
                "This design is too large to search for small numbers, so the uniform draw is used.",
            ),
            _ if is_large_field && !plan.design.receivers().all(is_plain) => Some(
                "This design is too large for its numbers to stay small, so some are shown as residues.",
            ),
            _ => None,
        };
        plan.notes().into_iter().chain(shortfall.map(String::from)).collect()
    }
}

impl Counting {
    /// The conditions of Theorem 2 that the design breaks. Empty when it is inside the theorem.
    pub fn unmet_conditions(&self, design: &Design) -> Vec<String> {
        let condition = |receiver: Observer| match receiver {
            Observer::Server => {
                format!("r1 = {} is not below the number of relays", self.relays.replication)
            }
            Observer::Relay(u) => format!(
                "in {}, T = {} exceeds V − r2 = {}",
                design.cluster_label(u),
                design.clusters[u.0].colluders,
                self.clusters[u.0].senders - self.clusters[u.0].replication
            ),
        };
        self.outside_theorem(design).into_iter().map(condition).collect()
    }

    /// What makes the design infeasible, in a sentence for each layer.
    pub(super) fn obstacles(&self, design: &Design) -> Vec<String> {
        let blocked = self.layers().filter(|(_, layer)| layer.margin() == 0);
        blocked.map(|(receiver, layer)| obstacle(design, receiver.cluster(), layer)).collect()
    }
}

fn obstacle(design: &Design, cluster: Option<ClusterId>, layer: &Replication) -> String {
    let scarcest: Vec<String> =
        layer.scarcest().map(|dataset| design.dataset_label(dataset)).collect();
    let (datasets, are) = (list(&scarcest), if scarcest.len() == 1 { "is" } else { "are each" });
    let liars = cluster.map_or(design.relay_adversaries, |id| design.clusters[id.0].adversaries);
    let needed = format!(
        "the budget for stragglers{} needs {}",
        if liars > 0 { " and liars" } else { "" },
        layer.slack + 1
    );
    match (cluster.map(|cluster| design.cluster_label(cluster)), layer.least) {
        (None, 0) => format!("Nobody holds {datasets}."),
        (Some(cluster), 0) => format!("{} holds no dataset.", capital(&cluster)),
        (None, least) if least > layer.slack => {
            format!("r1 is capped at {}, but {needed}.", layer.replication)
        }
        (Some(cluster), least) if least > layer.slack => {
            format!("In {cluster}, r2 is capped at {}, but {needed}.", layer.replication)
        }
        (None, least) => {
            format!("{datasets} {are} held by {}, but {needed}.", count(least, "cluster"))
        }
        (Some(cluster), least) => format!(
            "In {cluster}, {datasets} {are} held by {}, but {needed}.",
            count(least, "user")
        ),
    }
}

fn rounded_pin(design: &Design) -> Option<String> {
    design.matrices.iter().find_map(|(name, matrix)| {
        let entry = matrix.0.iter().flatten().find(|entry| entry.looks_rounded())?;
        Some(format!("{name} has the entry {entry}, which looks rounded, and is taken exactly."))
    })
}

/// Says which pinned matrix breaks its rule, or which mixer is singular.
pub(super) fn breach_sentence(scheme: &Scheme) -> Option<String> {
    if scheme.written().is_some() || scheme.design().matrices.is_empty() {
        return None;
    }
    let singular = scheme.design().receivers().find_map(|party| singular_mixer(scheme, party, &[]));
    singular.or_else(|| {
        let Breach { matrix, sources } = scheme.breaches().into_iter().next()?;
        let rule = match matrix {
            MatrixName::B1 => ", so its masks do not cancel at the server",
            _ => "",
        };
        Some(format!("{matrix} does not fit {}{rule}.", list(sources)))
    })
}

/// Says so if the rows of S1 or S2 that are on time cannot be undone.
pub(super) fn singular_mixer(
    scheme: &Scheme,
    receiver: Observer,
    late: &[usize],
) -> Option<String> {
    let (mixer, sent) = (&scheme.factors(receiver).mixer, scheme.linear().sent(receiver));
    let on_time = sent.rows_of(sent.owners_except(late));
    let (rank, needed) = (mixer.select(&on_time).rank(scheme.field()), mixer.width());
    let name = MatrixName::mixer(receiver);
    let rows = if late.is_empty() { "" } else { " on the rows that arrive" };
    (rank < needed)
        .then(|| format!("{name} is singular{rows}: its rank is {rank}, and it needs {needed}."))
}

/// Says which pinned matrices do not fit matrices that were drawn, if any do not.
pub(super) fn mismatch_sentence(scheme: &Scheme) -> Option<String> {
    let (pinned, drawn) = scheme.mismatch()?;
    let (were, them) = if drawn.len() == 1 {
        ("was drawn, and does", "it")
    } else {
        ("were drawn, and do", "them")
    };
    Some(format!(
        "{} {were} not match the pinned {}. Pin {them} too, or release the pins.",
        list(drawn),
        list(pinned)
    ))
}
