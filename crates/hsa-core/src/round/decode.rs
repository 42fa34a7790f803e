//! A receiver at work: find the liars, then combine the other messages into its task.

use crate::algebra::{Echelon, Field, Matrix, Span, Weights};
use crate::linear::RowBlocks;
use itertools::Itertools;

/// Decoding a general linear code is a search, and this bounds it.
const MOST_SUSPECT_SETS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The messages do not determine it.
    Undetermined,
    /// The messages disagree, by more than the liars that can be corrected would explain.
    Inconsistent,
    /// There were too many sets of possible liars to try.
    GaveUp,
}

#[derive(Clone, Debug)]
pub(crate) struct Decoded {
    pub(crate) values: Matrix,
    /// The weight of each row that is sent, zero for late senders and liars.
    pub(crate) weights: Weights,
    pub(crate) accused: Vec<usize>,
}

/// What a receiver knows. It never sees who lies, nor a message that is late.
pub(super) struct Inbox<'a> {
    pub(super) field: Field,
    /// The senders that the receiver can do without.
    pub(super) slack: usize,
    /// What each sender ought to send, on [W; N].
    pub(super) rows: &'a RowBlocks,
    /// The messages that arrived, by sender.
    pub(super) messages: Vec<(usize, &'a Matrix)>,
    /// The symbols in a row.
    pub(super) length: usize,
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
        let used = span.express(task).ok_or(Failure::Undetermined)?;
        let values = used.times(self.field, &self.values());
        let places = self.rows.rows_of(self.messages.iter().map(|(sender, _)| *sender));
        Ok(Decoded { values, weights: used.placed(&places, self.rows.matrix.height()), accused })
    }

    fn span(&self) -> Span {
        Span::new(self.field, &self.rows.stack(self.messages.iter().map(|(sender, _)| *sender)))
    }

    fn values(&self) -> Matrix {
        Matrix::from_rows(self.length, self.messages.iter().flat_map(|(_, message)| message.rows()))
    }

    /// The fewest senders without whom all messages agree.
    fn liars(&self, span: &Span) -> Result<Vec<usize>, Failure> {
        let disagreement = span.relations_times(&self.values()).transposed();
        let mut basis = Echelon::new(self.field, disagreement.width());
        disagreement.rows().for_each(|row| drop(basis.insert(row.to_vec())));
        // Each missing message uses up one sender of the slack, and each liar two.
        let missing = self.rows.owners() - self.messages.len();
        let correctable = self.adversaries.min(self.slack.saturating_sub(missing) / 2);
        let heights = self.messages.iter().map(|(_, message)| message.height());
        let stacked = RowBlocks::new(Matrix::zeros(heights.clone().sum(), 0), heights);
        let suspects =
            (0..=correctable).flat_map(|size| (0..self.messages.len()).combinations(size));
        for (tried, suspects) in suspects.enumerate() {
            if tried == MOST_SUSPECT_SETS {
                return Err(Failure::GaveUp);
            }
            let mut echelon = Echelon::new(self.field, span.relation_count());
            for row in stacked.rows_of(suspects.iter().copied()) {
                echelon.insert(span.in_relations(row));
            }
            if basis.rows().iter().all(|(_, row)| echelon.insert(row.clone()).is_some()) {
                return Ok(suspects.into_iter().map(|index| self.messages[index].0).collect());
            }
        }
        Err(Failure::Inconsistent)
    }
}
