//! A receiver at work: find the liars, then combine the other messages into its task.

use crate::algebra::{Echelon, Span};
use crate::scheme::Code;
use crate::{Field, Matrix};
use itertools::Itertools;

/// Decoding a general linear code is a search, and this bounds it.
const MOST_SUSPECT_SETS: usize = 1_000_000;

/// Why a receiver has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    /// The messages do not determine it.
    Undetermined,
    /// The messages disagree, by more than the liars that can be corrected would explain.
    Inconsistent,
    /// There were too many sets of possible liars to try.
    GaveUp,
}

#[derive(Clone, Debug)]
pub(super) struct Decoded {
    /// The task's values.
    pub(super) values: Matrix,
    /// The weight of each row that is sent, zero for late senders and liars.
    pub(super) weights: Matrix,
    /// The senders that were found to lie.
    pub(super) accused: Vec<usize>,
}

/// What a receiver knows. It never sees who lies, nor a message that is late.
pub(super) struct Inbox<'a> {
    pub(super) field: Field,
    pub(super) code: Code,
    /// What each sender ought to send, on [W; N].
    pub(super) rows: &'a Matrix,
    /// The messages that arrived, by sender.
    pub(super) messages: Vec<(usize, &'a Matrix)>,
    /// The budget of liars.
    pub(super) adversaries: usize,
}

impl Inbox<'_> {
    pub(super) fn decode(mut self, task: &Matrix) -> Result<Decoded, Failure> {
        let mut span = self.span();
        let accused = self.liars(&span)?;
        if !accused.is_empty() {
            self.messages.retain(|(sender, _)| !accused.contains(sender));
            span = self.span();
        }
        let used = span
            .express(task)
            .filter(|_| !self.messages.is_empty())
            .ok_or(Failure::Undetermined)?;
        let mut weights = Matrix::zeros(task.height(), self.code.sent());
        for (index, row) in
            self.messages.iter().flat_map(|(sender, _)| self.code.rows(*sender)).enumerate()
        {
            (0..task.height()).for_each(|wanted| weights[(wanted, row)] = used[(wanted, index)]);
        }
        Ok(Decoded { values: used.times(self.field, &self.values()), weights, accused })
    }

    fn span(&self) -> Span {
        let rows =
            self.messages.iter().flat_map(|(sender, _)| self.rows.band(self.code.rows(*sender)));
        Span::new(self.field, &Matrix::from_rows(self.rows.width(), rows))
    }

    fn values(&self) -> Matrix {
        let length = self.messages.first().map_or(0, |(_, message)| message.width());
        Matrix::from_rows(length, self.messages.iter().flat_map(|(_, message)| message.rows()))
    }

    /// The fewest senders without whom all messages agree.
    fn liars(&self, span: &Span) -> Result<Vec<usize>, Failure> {
        let disagreement = span.relations.times(self.field, &self.values()).transposed();
        let mut basis = Echelon::new(self.field, disagreement.width());
        disagreement.rows().for_each(|row| drop(basis.insert(row.to_vec())));
        // Each missing message uses up one sender of the slack, and each liar two.
        let missing = self.code.senders - self.messages.len();
        let correctable = self.adversaries.min(self.code.slack.saturating_sub(missing) / 2);
        let effects = span.relations.transposed();
        let suspects =
            (0..=correctable).flat_map(|size| (0..self.messages.len()).combinations(size));
        for (tried, suspects) in suspects.enumerate() {
            if tried == MOST_SUSPECT_SETS {
                return Err(Failure::GaveUp);
            }
            let mut echelon = Echelon::new(self.field, effects.width());
            suspects
                .iter()
                .flat_map(|&index| effects.band(self.code.rows(index)))
                .for_each(|row| drop(echelon.insert(row.to_vec())));
            if basis.rows().iter().all(|(_, row)| echelon.insert(row.clone()).is_some()) {
                return Ok(suspects.into_iter().map(|index| self.messages[index].0).collect());
            }
        }
        Err(Failure::Inconsistent)
    }
}
