//! Why a design cannot be built, and what a reader should know about one that can.

use super::written::{assumptions, doubts};
use crate::construct::{
    Blueprint, Built, Choice, MOST_COALITIONS, NotFewest, Scheme, Unstructured,
};
use crate::design::{ClusterId, Construction, Counting, Design, Observer, Protect, Replication};
use crate::words::{Sentence, count, counted_list, say};

impl Scheme {
    /// What a reader should know about how it was made.
    pub fn notes(&self) -> Vec<Sentence> {
        let (design, mut notes) = (self.design(), Vec::new());
        notes.extend(self.built().into_iter().flat_map(|built| blueprint_notes(&built.blueprint)));
        notes.extend(self.written().into_iter().flat_map(doubts).chain(self.assumptions()));
        if let Some(overflow) = design.gradients.as_ref().and_then(|own| own.overflow(self.field()))
        {
            notes.push(say!(
                "The gradients do not bear on the verdict, but no round can be played on them: {}.",
                overflow.to_string()
            ));
        }
        notes.extend(
            self.built().and_then(small_numbers_note).map(|note| Sentence::fill(note, &[])),
        );
        notes
    }

    /// What a written scheme leaves unsaid, and how it was filled in. These are among the notes.
    pub fn assumptions(&self) -> Vec<Sentence> {
        self.written().map_or_else(Vec::new, |written| assumptions(self.design(), written))
    }
}

fn blueprint_notes(blueprint: &Blueprint) -> Vec<Sentence> {
    let design = &blueprint.design;
    let mut notes = Vec::from_iter(rounded_pin(design));
    let unmet = blueprint.counting.unmet_conditions(design);
    if !unmet.is_empty() && design.protect != Protect::None && design.rates.is_none() {
        notes.push(say!(
            "Outside Theorem 2, which therefore promises nothing: {}.",
            counted_list("condition", unmet)
        ));
    }
    if let (Construction::Structured, Some(reason)) = (design.construction, blueprint.unstructured)
        && !design.small_numbers
    {
        let reason = match reason {
            Unstructured::SmallField(most) => say!("needs a prime above {}", most),
            Unstructured::TotalColluders => {
                say!("needs a budget of colluders for each {}", design.cluster_noun())
            }
            Unstructured::KeyCount => {
                say!("needs the formula's {}", count(blueprint.formula_keys, "key"))
            }
            Unstructured::OutsideTheorem => "applies only inside Theorem 2".into(),
            Unstructured::SharedRoutes => "does not give the fewest keys".into(),
        };
        notes.push(say!("The random construction is used, because the structured one {}.", reason));
    }
    if let Some(Err(reason)) = blueprint.fewest {
        let reason = match reason {
            NotFewest::Pinned => say!("an $F$ or a $B$ is pinned"),
            NotFewest::ShortCut => "a cut carries too little at these rates".into(),
            NotFewest::Coalitions => {
                say!("there are more than {}", count(MOST_COALITIONS, "coalition"))
            }
            NotFewest::Effort => "the messages are too long and the cuts too many".into(),
        };
        let source = if design.matrices.keys().is_some() { "the pins'" } else { "the formula's" };
        notes.push(say!("The keys are {}, and not the fewest, because {}.", source, reason));
    }
    notes
}

/// Says so if small numbers were asked for and could not be had.
fn small_numbers_note(built: &Built) -> Option<&'static str> {
    let blueprint = &built.blueprint;
    match built.matrices.choice {
        _ if !blueprint.design.small_numbers || !blueprint.draws() => None,
        _ if blueprint.routes().is_some() => {
            Some("The fewest keys take uniform draws, in place of small numbers.")
        }
        Choice::Uniform if blueprint.seeks_small_draw() => {
            Some("No draw of small numbers did as well as the uniform one, so that is used.")
        }
        Choice::Uniform => Some(
            "This design is too large to search for small numbers, so the uniform draw is used.",
        ),
        Choice::Structured if blueprint.design.rates.is_some() => Some(
            "This design is too large to search for small numbers, so $S1$ and the masks are uniform.",
        ),
        _ if built.has_long_residues() => Some(
            "This design is too large for its numbers to stay small, so some are shown as residues.",
        ),
        _ => None,
    }
}

impl Counting {
    /// The conditions of Theorem 2 that the design breaks. Empty when it is inside the theorem.
    pub fn unmet_conditions(&self, design: &Design) -> Vec<Sentence> {
        let condition = |receiver: Observer| match receiver {
            Observer::Server => {
                say!(
                    "$r1$ = {} is not below the number of {}s",
                    self.relays.replication,
                    design.relay_noun()
                )
            }
            Observer::Relay(u) => say!(
                "in {}, $T$ = {} exceeds $V$ − $r2$ = {}",
                design.cluster_label(u),
                design.clusters[u.0].colluders,
                self.clusters[u.0].senders - self.clusters[u.0].replication
            ),
        };
        self.outside_theorem(design).into_iter().map(condition).collect()
    }

    /// What makes the design infeasible, in a sentence for each layer.
    pub(crate) fn obstacles(&self, design: &Design) -> Vec<Sentence> {
        let blocked = self.layers().filter(|(_, layer)| layer.margin() == 0);
        blocked.map(|(receiver, layer)| obstacle(design, receiver.cluster(), layer)).collect()
    }
}

fn obstacle(design: &Design, cluster: Option<ClusterId>, layer: &Replication) -> Sentence {
    let scarcest: Vec<Sentence> =
        layer.scarcest().map(|dataset| design.dataset_label(dataset)).collect();
    let (datasets, are) =
        (counted_list("dataset", &scarcest), if scarcest.len() == 1 { "is" } else { "are each" });
    let liars = cluster.map_or(design.relay_adversaries, |id| design.clusters[id.0].adversaries);
    let needed = say!(
        "the budget for stragglers{} needs {}",
        if liars > 0 { " and liars" } else { "" },
        layer.slack + 1
    );
    match (cluster.map(|cluster| design.cluster_label(cluster)), layer.least) {
        (None, 0) => say!("Nobody holds {}.", datasets),
        (Some(cluster), 0) => say!("{} holds no dataset.", cluster.capital()),
        (None, least) if least > layer.slack => {
            say!("$r1$ is capped at {}, but {}.", layer.replication, needed)
        }
        (Some(cluster), least) if least > layer.slack => {
            say!("In {}, $r2$ is capped at {}, but {}.", cluster, layer.replication, needed)
        }
        (None, least) => {
            say!(
                "{} {} held by {}, but {}.",
                datasets,
                are,
                count(least, design.cluster_noun()),
                needed
            )
        }
        (Some(cluster), least) => say!(
            "In {}, {} {} held by {}, but {}.",
            cluster,
            datasets,
            are,
            count(least, design.user_noun()),
            needed
        ),
    }
}

fn rounded_pin(design: &Design) -> Option<Sentence> {
    design.matrices.iter().find_map(|(name, matrix)| {
        let entry = matrix.0.iter().flatten().find(|entry| entry.looks_rounded())?;
        Some(say!(
            "{} has the entry {}, which looks rounded, and is taken exactly.",
            name,
            entry.to_string()
        ))
    })
}
