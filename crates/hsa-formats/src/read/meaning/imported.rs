//! What every reader gives.

use crate::read::notes::Notes;
use crate::read::vocabulary::reading::Reading;
use hsa_core::{Design, words::count};

#[derive(Clone, Debug, PartialEq)]
pub struct Imported {
    /// The design. Only that of a design file has budgets.
    pub design: Design,
    /// Except for a design file, first what was understood, then each thing that was skipped or
    /// assumed.
    pub notes: Vec<String>,
    /// False for a design file, for equations and for an encoding matrix.
    pub is_table: bool,
    /// Whether it was a bare 0/1 matrix, whose rows were taken as users with a relay each.
    pub is_unlabelled: bool,
    /// How the input was read, if it was bare numbers.
    pub reading: Option<Reading>,
}

impl Imported {
    /// Puts what was understood before the other notes.
    pub(super) fn new(design: Design, what: &str, notes: Notes) -> Self {
        let understood = format!(
            "Read as {what}: {}, {} and {}.",
            count(design.clusters.len(), "relay"),
            count(design.user_ids().count(), "user"),
            count(design.datasets.len(), "dataset"),
        );
        let notes = [understood].into_iter().chain(notes.finish()).collect();
        Self { is_table: !design.is_written(), design, notes, is_unlabelled: false, reading: None }
    }
}
