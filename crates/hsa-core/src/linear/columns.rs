//! The columns of a row on \[W; N\].

use crate::algebra::Matrix;
use crate::design::{DatasetId, Design};
use itertools::Itertools;
use std::ops::Range;

/// The first piece of each dataset, then the second, and so on, and then the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Columns {
    /// K.
    pub(crate) datasets: usize,
    /// m.
    pub(crate) pieces: usize,
    /// n.
    pub(crate) keys: usize,
}

impl Columns {
    /// K·m, the number of columns that multiply W.
    pub(crate) fn data(self) -> usize {
        self.datasets * self.pieces
    }

    pub(crate) fn width(self) -> usize {
        self.data() + self.keys
    }

    /// The columns that multiply N.
    pub(crate) fn key_range(self) -> Range<usize> {
        self.data()..self.width()
    }

    /// The columns of a dataset's pieces.
    pub(crate) fn of(self, dataset: DatasetId) -> impl Iterator<Item = usize> + Clone {
        (dataset.0..self.data()).step_by(self.datasets)
    }

    pub(crate) fn dataset_at(self, column: usize) -> DatasetId {
        DatasetId(column % self.datasets)
    }

    /// A: row j adds up piece j of all datasets.
    pub(crate) fn sum_rows(self) -> Matrix {
        Matrix::from_fn(self.pieces, self.data(), |row, column| {
            u32::from(column / self.datasets == row)
        })
    }

    /// The last keys, cut into a run for each cluster: T of them for each row that one of its users
    /// sends. These are the structured construction's private keys. `None` if there are too few.
    pub(crate) fn private_keys(
        self,
        design: &Design,
        user_rows: impl Iterator<Item = usize>,
    ) -> Option<Vec<Range<usize>>> {
        let widths = design
            .clusters
            .iter()
            .zip(user_rows)
            .map(|(cluster, rows)| cluster.colluders * rows)
            .collect_vec();
        let mut next = self.keys.checked_sub(widths.iter().sum())?;
        let runs = widths.into_iter().map(|width| {
            next += width;
            next - width..next
        });
        Some(runs.collect())
    }
}
