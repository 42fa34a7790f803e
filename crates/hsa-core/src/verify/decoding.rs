//! Relay decoding and server decoding: the task lies in the span of what arrives.

use super::search::{Claim, shrink};
use super::walk::Rows;
use super::witness::Witness;
use crate::algebra::{Echelon, Field, Matrix, Span};
use crate::design::Observer;
use crate::linear::{LinearScheme, RowBlocks};
use crate::watch::Watch;

/// The most entries that the relations may have. Past it, each set of stragglers is tried by itself.
const MOST_RELATION_ENTRIES: usize = 1 << 23;

/// One receiver's decoders.
///
/// Any decoder is a fixed one plus relations among the messages. A set of stragglers can be done
/// without when the relations cancel the fixed decoder on their rows, and so always when the
/// relations' columns for those rows are independent.
pub(super) struct Decoding<'a> {
    field: Field,
    receiver: Observer,
    sent: &'a RowBlocks,
    /// Rows that span the task.
    task: Matrix,
    /// For each row that is sent: its weight in each relation, then in the fixed decoder.
    weights: Option<Matrix>,
    base: Echelon,
}

impl<'a> Decoding<'a> {
    /// Fails if the task cannot be decoded even from all the messages. `None` if time runs out.
    pub(super) fn new(
        scheme: LinearScheme<'a>,
        receiver: Observer,
        watch: &Watch,
    ) -> Option<Result<Self, Witness>> {
        let (field, sent, task) = (scheme.field, scheme.sent(receiver), scheme.task(receiver));
        let task = task.select(Span::watched(field, &task, watch)?.basis());
        let span = Span::watched(field, &sent.matrix, watch)?;
        let Some(decoder) = span.express(&task) else {
            return Some(Err(Witness::cannot_decode(receiver, &[])));
        };
        let has_room = span.relation_count() * sent.matrix.height() <= MOST_RELATION_ENTRIES;
        let weights = has_room.then(|| span.relations().beside(&decoder.to_matrix().transposed()));
        let base = Echelon::new(field, if has_room { span.relation_count() } else { 0 });
        Some(Ok(Self { field, receiver, sent, task, weights, base }))
    }

    fn fails_without(&self, stragglers: &[usize]) -> bool {
        let Some(weights) = &self.weights else {
            let on_time = self.sent.owners_except(stragglers);
            return !self.sent.stack(on_time).has_in_span(self.field, &self.task);
        };
        let mut echelon = self.base.clone();
        let mut rows = stragglers.iter().flat_map(|&sender| weights.band(self.sent.range(sender)));
        rows.any(|row| {
            echelon.insert(row.to_vec()).is_some_and(|rest| rest.iter().any(|&weight| weight != 0))
        })
    }
}

impl Rows for Decoding<'_> {
    fn base(&self) -> &Echelon {
        &self.base
    }

    /// Without the relations a sender has no rows, so the walk takes every case for a suspect.
    fn of(&self, sender: usize) -> Vec<Vec<u32>> {
        let rows = self.weights.iter().flat_map(|weights| weights.band(self.sent.range(sender)));
        rows.map(|row| row[..self.base.width()].to_vec()).collect()
    }
}

impl Claim for Decoding<'_> {
    fn examine(&self, stragglers: &[usize]) -> Option<Witness> {
        let fails = |stragglers: &[usize]| self.fails_without(stragglers);
        fails(stragglers)
            .then(|| Witness::cannot_decode(self.receiver, &shrink(stragglers.to_vec(), fails)))
    }
}
