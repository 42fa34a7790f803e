//! Relay decoding and server decoding: the task lies in the span of what arrives.

use super::check::Witness;
use super::search::{Claim, shrink};
use super::walk::Rows;
use crate::algebra::{Echelon, Matrix, Span};
use crate::design::{ClusterId, Observer, Seat, UserId};
use crate::linear::{LinearScheme, RowBlocks};

/// One receiver's decoders.
///
/// Any decoder is a fixed one plus relations among the messages. A set of stragglers can be done
/// without when the relations cancel the fixed decoder on their rows, and so always when the
/// relations' columns for those rows are independent.
pub(super) struct Decoding<'a> {
    receiver: Observer,
    sent: &'a RowBlocks,
    /// For each row that is sent: its weight in each relation, then in the fixed decoder.
    weights: Matrix,
    base: Echelon,
}

impl<'a> Decoding<'a> {
    /// Fails if the task cannot be decoded even from all the messages.
    pub(super) fn new(scheme: LinearScheme<'a>, receiver: Observer) -> Result<Self, Witness> {
        let (field, sent) = (scheme.field, scheme.sent(receiver));
        let span = Span::new(field, &sent.matrix);
        let decoder = span.express(&scheme.task(receiver)).ok_or_else(|| witness(receiver, &[]))?;
        let base = Echelon::new(field, span.relations.height());
        Ok(Self { receiver, sent, weights: span.relations.above(&decoder).transposed(), base })
    }

    fn fails_without(&self, stragglers: &[usize]) -> bool {
        let mut echelon = self.base.clone();
        let mut rows =
            stragglers.iter().flat_map(|&sender| self.weights.band(self.sent.range(sender)));
        rows.any(|row| {
            echelon.insert(row.to_vec()).is_some_and(|rest| rest.iter().any(|&weight| weight != 0))
        })
    }
}

impl Rows for Decoding<'_> {
    fn base(&self) -> &Echelon {
        &self.base
    }

    fn of(&self, sender: usize) -> Vec<Vec<u32>> {
        self.weights
            .band(self.sent.range(sender))
            .map(|row| row[..self.base.width()].to_vec())
            .collect()
    }
}

impl Claim for Decoding<'_> {
    fn examine(&self, stragglers: &[usize]) -> Option<Witness> {
        let fails = |stragglers: &[usize]| self.fails_without(stragglers);
        fails(stragglers).then(|| witness(self.receiver, &shrink(stragglers.to_vec(), fails)))
    }
}

fn witness(receiver: Observer, stragglers: &[usize]) -> Witness {
    let mut witness = Witness { observer: Some(receiver), ..Witness::default() };
    match receiver {
        Observer::Server => witness.relays = stragglers.iter().copied().map(ClusterId).collect(),
        Observer::Relay(cluster) => {
            witness.users = stragglers.iter().map(|&seat| UserId(cluster, Seat(seat))).collect()
        }
    }
    witness
}
