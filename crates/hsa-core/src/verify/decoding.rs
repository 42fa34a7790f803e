//! Relay decoding and server decoding: the task lies in the span of what arrives.

use super::search::{Claim, shrink};
use super::{Witness, walk::Rows};
use crate::algebra::{Echelon, Span};
use crate::scheme::Code;
use crate::{ClusterId, Matrix, Observer, Scheme, Seat, UserId};

/// One receiver's decoders.
///
/// Any decoder is a fixed one plus relations among the messages. A set of stragglers can be done
/// without when the relations cancel the fixed decoder on their rows, and so always when the
/// relations' columns for those rows are independent.
pub(super) struct Decoding {
    receiver: Observer,
    code: Code,
    /// For each row that is sent: its weight in each relation, then in the fixed decoder.
    weights: Matrix,
    base: Echelon,
}

impl Decoding {
    /// Fails if the task cannot be decoded even from all the messages.
    pub(super) fn new(scheme: &Scheme, receiver: Observer) -> Result<Self, Witness> {
        let field = scheme.field();
        let span = Span::new(field, &scheme.tier(receiver).sent);
        let decoder = span.express(&scheme.task(receiver)).ok_or_else(|| witness(receiver, &[]))?;
        let (code, base) =
            (scheme.shape().code(receiver), Echelon::new(field, span.relations.height()));
        Ok(Self { receiver, code, weights: span.relations.above(&decoder).transposed(), base })
    }

    fn fails_without(&self, stragglers: &[usize]) -> bool {
        let mut echelon = self.base.clone();
        let mut rows =
            stragglers.iter().flat_map(|&sender| self.weights.band(self.code.rows(sender)));
        rows.any(|row| {
            echelon.insert(row.to_vec()).is_some_and(|rest| rest.iter().any(|&weight| weight != 0))
        })
    }
}

impl Rows for Decoding {
    fn base(&self) -> &Echelon {
        &self.base
    }

    fn of(&self, sender: usize) -> Vec<Vec<u32>> {
        self.weights
            .band(self.code.rows(sender))
            .map(|row| row[..self.base.width()].to_vec())
            .collect()
    }
}

impl Claim for Decoding {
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
