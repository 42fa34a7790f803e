//! The gradients of a round: as field elements, cut into pieces, and their sum read back.

use crate::design::fixed_point;
use crate::{Error, Field, Matrix, Scheme};

#[derive(Clone, Debug)]
pub(super) struct Inputs {
    field: Field,
    /// K rows of L residues.
    pub(super) gradients: Matrix,
    /// The decimals of given gradients, or `None` for samples, which are plain field elements.
    pub(super) decimals: Option<u32>,
    /// W: K·m rows of ⌈L/m⌉ residues.
    pub(super) pieces: Matrix,
}

impl Inputs {
    pub(super) fn new(scheme: &Scheme) -> Result<Self, Error> {
        let (field, shape) = (scheme.field(), scheme.shape());
        let (gradients, decimals) = match &scheme.design().gradients {
            Some(given) => {
                given.check(field)?;
                (given.residues(field, given.decimals()), Some(given.decimals()))
            }
            None => {
                let sample = |k: usize, i: usize| {
                    field.residue(((k * k + 2 * k + 4 * i + k * i + 2) % 9 + 1) as i64)
                };
                (Matrix::from_fn(shape.datasets, shape.pieces.max(2), sample), None)
            }
        };
        let length = gradients.width().div_ceil(shape.pieces);
        let symbols =
            shape.clusters.iter().chain([&shape.relays]).map(|code| code.sent()).sum::<usize>()
                + shape.keys;
        crate::limits::SYMBOLS.check(symbols.saturating_mul(length))?;
        let pieces = Matrix::from_fn(shape.data(), length, |row, symbol| {
            let gradient = gradients.row(shape.dataset_at(row).0);
            gradient.get(row / shape.datasets * length + symbol).copied().unwrap_or(0)
        });
        Ok(Self { field, gradients, decimals, pieces })
    }

    pub(super) fn true_sum(&self) -> Vec<u32> {
        self.gradients.combine(self.field, &vec![1; self.gradients.height()])
    }

    /// The pieces of a sum joined again, without the padding.
    pub(super) fn join(&self, pieces: &Matrix) -> Vec<u32> {
        pieces.rows().flatten().copied().take(self.gradients.width()).collect()
    }

    /// A sum in the gradients' own terms.
    pub(super) fn read(&self, sum: &[u32]) -> Vec<String> {
        let read = |&residue: &u32| {
            self.decimals
                .map_or_else(|| residue.to_string(), |d| fixed_point(self.field.signed(residue), d))
        };
        sum.iter().map(read).collect()
    }

    /// Whether the samples' sum, as whole numbers, reaches q.
    pub(super) fn wraps(&self) -> bool {
        let reaches = |i: usize| {
            self.gradients.rows().map(|row| u64::from(row[i])).sum::<u64>()
                >= self.field.order().into()
        };
        self.decimals.is_none() && (0..self.gradients.width()).any(reaches)
    }
}
