//! A matrix whose rows belong to several parties.

use crate::algebra::Matrix;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Rows in consecutive blocks, one for each owner. A block may have any height, 0 included.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct RowBlocks {
    pub(crate) matrix: Matrix,
    /// The first row of each block, and then the height of the matrix.
    starts: Vec<usize>,
}

impl RowBlocks {
    /// The heights must add up to that of the matrix.
    pub(crate) fn new(matrix: Matrix, heights: impl IntoIterator<Item = usize>) -> Self {
        let mut starts = vec![0];
        for height in heights {
            starts.push(starts[starts.len() - 1] + height);
        }
        debug_assert_eq!(starts.last(), Some(&matrix.height()));
        Self { matrix, starts }
    }

    /// Stacks each owner's rows, which all have this width.
    pub(crate) fn from_blocks(width: usize, blocks: &[Vec<Vec<u32>>]) -> Self {
        Self::new(Matrix::from_rows(width, blocks.iter().flatten()), blocks.iter().map(Vec::len))
    }

    /// The same blocks, cut down to some columns.
    pub(crate) fn columns(&self, columns: Range<usize>) -> Self {
        Self { matrix: self.matrix.columns(columns), starts: self.starts.clone() }
    }

    pub(crate) fn owners(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn owners_except(&self, left_out: &[usize]) -> impl Iterator<Item = usize> + Clone {
        (0..self.owners()).filter(|owner| !left_out.contains(owner))
    }

    pub(crate) fn range(&self, owner: usize) -> Range<usize> {
        self.starts[owner]..self.starts[owner + 1]
    }

    pub(crate) fn of(&self, owner: usize) -> impl ExactSizeIterator<Item = &[u32]> {
        self.matrix.band(self.range(owner))
    }

    pub(crate) fn owner_of(&self, row: usize) -> usize {
        self.starts.partition_point(|&start| start <= row) - 1
    }

    pub(crate) fn rows_of(&self, owners: impl IntoIterator<Item = usize>) -> Vec<usize> {
        owners.into_iter().flat_map(|owner| self.range(owner)).collect()
    }

    /// The blocks of these owners, one under another.
    pub(crate) fn stack(&self, owners: impl IntoIterator<Item = usize>) -> Matrix {
        Matrix::from_rows(self.matrix.width(), owners.into_iter().flat_map(|owner| self.of(owner)))
    }

    pub(crate) fn heights(&self) -> impl Iterator<Item = usize> {
        self.starts.windows(2).map(|pair| pair[1] - pair[0])
    }

    /// The height of every block, if all have the same one and it is not 0.
    pub(crate) fn even_height(&self) -> Option<usize> {
        self.heights().all_equal_value().ok().filter(|&height| height > 0)
    }
}
