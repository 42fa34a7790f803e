//! The gradients of a round: as field elements, cut into pieces, and their sum read back.

use crate::algebra::{Field, Matrix};
use crate::design::{Error, fixed_point, limits};
use crate::linear::LinearScheme;

#[derive(Clone, Debug)]
pub(crate) struct Inputs {
    field: Field,
    /// K rows of L residues.
    pub(crate) gradients: Matrix,
    /// The decimals of given gradients, or `None` for samples, which are plain field elements.
    pub(crate) decimals: Option<u32>,
    /// W: K·m rows of ⌈L/m⌉ residues.
    pub(crate) pieces: Matrix,
}

impl Inputs {
    pub(crate) fn new(scheme: LinearScheme) -> Result<Self, Error> {
        let (field, columns) = (scheme.field, scheme.columns);
        let (gradients, decimals) = match &scheme.design.gradients {
            Some(given) => {
                given.check(field)?;
                (given.residues(field, given.decimals()), Some(given.decimals()))
            }
            None => {
                let sample = |k: usize, i: usize| {
                    field.residue(((k * k + 2 * k + 4 * i + k * i + 2) % 9 + 1) as i64)
                };
                (Matrix::from_fn(columns.datasets, columns.pieces.max(2), sample), None)
            }
        };
        let length = gradients.width().div_ceil(columns.pieces);
        let sent = scheme.design.receivers().map(|receiver| scheme.sent(receiver).matrix.height());
        let symbols = sent.sum::<usize>() + columns.keys;
        limits::SYMBOLS.check(symbols.saturating_mul(length))?;
        let pieces = Matrix::from_fn(columns.data(), length, |row, symbol| {
            let gradient = gradients.row(columns.dataset_at(row).0);
            gradient.get(row / columns.datasets * length + symbol).copied().unwrap_or(0)
        });
        Ok(Self { field, gradients, decimals, pieces })
    }

    pub(crate) fn true_sum(&self) -> Vec<u32> {
        self.gradients.combine(self.field, &vec![1; self.gradients.height()])
    }

    /// The pieces of a sum joined again, without the padding.
    pub(crate) fn join(&self, pieces: &Matrix) -> Vec<u32> {
        pieces.rows().flatten().copied().take(self.gradients.width()).collect()
    }

    /// A sum in the gradients' own terms.
    pub(crate) fn read(&self, sum: &[u32]) -> Vec<String> {
        let read = |&residue: &u32| {
            self.decimals
                .map_or_else(|| residue.to_string(), |d| fixed_point(self.field.signed(residue), d))
        };
        sum.iter().map(read).collect()
    }

    /// Whether the samples' sum, as whole numbers, reaches q.
    pub(crate) fn wraps(&self) -> bool {
        let reaches = |i: usize| {
            self.gradients.rows().map(|row| u64::from(row[i])).sum::<u64>()
                >= self.field.order().into()
        };
        self.decimals.is_none() && (0..self.gradients.width()).any(reaches)
    }
}
