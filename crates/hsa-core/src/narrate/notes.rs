//! Why a design cannot be built, and what a reader should know about one that can.

use super::written::{assumptions, doubts};
use crate::build::{Blueprint, Breach, Built, Choice, Plan, PlanKind, Scheme, Unstructured};
use crate::design::{
    ClusterId, Construction, Counting, Design, MatrixName, Observer, Protect, Replication,
};
use crate::words::{capital, count, counted_list, list};

impl Plan {
    /// What a written scheme leaves unsaid, and how it was filled in. These are among the notes.
    #[doc(hidden)]
    pub fn assumptions(&self) -> Vec<String> {
        self.written().map_or_else(Vec::new, |written| assumptions(self.design(), written))
    }
}

pub(crate) fn plan_notes(plan: &Plan) -> Vec<String> {
    let design = plan.design();
    let mut notes = match &plan.kind {
        PlanKind::Built(blueprint) => blueprint_notes(blueprint),
        PlanKind::Written(written) => doubts(written).chain(assumptions(design, written)).collect(),
    };
    if let Some(overflow) = design.gradients.as_ref().and_then(|g| g.overflow(plan.field())) {
        notes.push(format!("The gradients do not bear on the verdict, but no round can be played on them: {overflow}."));
    }
    notes
}

fn blueprint_notes(blueprint: &Blueprint) -> Vec<String> {
    let design = &blueprint.design;
    let mut notes = Vec::from_iter(rounded_pin(design));
    let unmet = blueprint.counting.unmet_conditions(design);
    if !unmet.is_empty() && design.protect != Protect::None && design.rates.is_none() {
        notes.push(format!(
            "Outside Theorem 2, which therefore promises nothing: {}.",
            counted_list("condition", unmet)
        ));
    }
    if let (Construction::Structured, Some(reason)) = (design.construction, blueprint.unstructured)
        && !design.small_numbers
    {
        let reason = match reason {
            Unstructured::SmallField(most) => format!("needs a prime above {most}"),
            Unstructured::TotalColluders => "needs a budget of colluders for each cluster".into(),
            Unstructured::KeyCount => {
                format!("needs the formula's {}", count(blueprint.formula_keys, "key"))
            }
            Unstructured::OutsideTheorem => "applies only inside Theorem 2".into(),
        };
        notes
            .push(format!("The random construction is used, because the structured one {reason}."));
    }
    notes
}

pub(crate) fn scheme_notes(scheme: &Scheme) -> Vec<String> {
    let mut notes = plan_notes(scheme.plan());
    notes.extend(scheme.built().and_then(small_numbers_note).map(String::from));
    notes
}

/// Says so if small numbers were asked for and could not be had.
fn small_numbers_note(built: &Built) -> Option<&'static str> {
    let (blueprint, is_large_field) = (&built.blueprint, built.field().plain_fraction(1).is_some());
    let is_plain =
        |party: Observer| built.linear().sent(party).matrix.is_plain_fractions(built.field());
    match built.matrices.choice {
        _ if !blueprint.design.small_numbers || !blueprint.draws() => None,
        Choice::Uniform if blueprint.seeks_small_draw() => {
            Some("No draw of small numbers did as well as the uniform one, so that is used.")
        }
        Choice::Uniform => Some(
            "This design is too large to search for small numbers, so the uniform draw is used.",
        ),
        Choice::Structured if blueprint.design.rates.is_some() => Some(
            "This design is too large to search for small numbers, so S1 and the masks are uniform.",
        ),
        _ if is_large_field && !blueprint.design.receivers().all(is_plain) => Some(
            "This design is too large for its numbers to stay small, so some are shown as residues.",
        ),
        _ => None,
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
    let (datasets, are) =
        (counted_list("dataset", &scarcest), if scarcest.len() == 1 { "is" } else { "are each" });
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
pub(super) fn breach_sentence(built: &Built) -> Option<String> {
    if built.design().matrices.is_empty() {
        return None;
    }
    let singular = built.design().receivers().find_map(|party| singular_mixer(built, party, &[]));
    singular.or_else(|| {
        let Breach { matrix, sources } = built.breaches().into_iter().next()?;
        let rule = match matrix {
            MatrixName::B1 => ", so its masks do not cancel at the server",
            _ => "",
        };
        Some(format!("{matrix} does not fit {}{rule}.", list(sources)))
    })
}

/// Says so if the rows of S1 or S2 that are on time cannot be undone.
pub(super) fn singular_mixer(built: &Built, receiver: Observer, late: &[usize]) -> Option<String> {
    let (mixer, sent) = (&built.factors(receiver).mixer, built.linear().sent(receiver));
    let on_time = sent.rows_of(sent.owners_except(late));
    let (rank, needed) = (mixer.select(&on_time).rank(built.field()), mixer.width());
    let name = MatrixName::mixer(receiver);
    let rows = if late.is_empty() { "" } else { " on the rows that arrive" };
    (rank < needed)
        .then(|| format!("{name} is singular{rows}: its rank is {rank}, and it needs {needed}."))
}

/// Says which pinned matrices do not fit matrices that were drawn, if any do not.
pub(super) fn mismatch_sentence(built: &Built) -> Option<String> {
    let (pinned, drawn) = built.mismatch()?;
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
