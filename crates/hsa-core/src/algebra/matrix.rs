//! A dense matrix of residues in one row-major buffer.

use super::Field;
use super::rows::{add_multiple, long_combination};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use serde_bytes::ByteBuf;
use std::ops::{Index, IndexMut, Range};

/// A matrix of residues. Indexing outside it panics.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Matrix {
    height: usize,
    width: usize,
    entries: Vec<u32>,
}

impl Matrix {
    pub(crate) fn zeros(height: usize, width: usize) -> Self {
        Self { height, width, entries: vec![0; height * width] }
    }

    pub(crate) fn from_fn(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> u32,
    ) -> Self {
        let mut entries = Vec::with_capacity(height * width);
        for row in 0..height {
            entries.extend((0..width).map(|column| entry(row, column)));
        }
        Self { height, width, entries }
    }

    pub(crate) fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |row, column| u32::from(row == column))
    }

    /// The Vandermonde matrix on the points 1, 2, … and the powers 0, 1, …, ⊗ I(`block`).
    pub(crate) fn vandermonde(field: Field, points: usize, powers: usize, block: usize) -> Self {
        let mut matrix = Self::zeros(points * block, powers * block);
        for row in 0..matrix.height {
            let (point, mut power) = (field.residue((row / block + 1) as i64), 1);
            for column in (row % block..matrix.width).step_by(block) {
                matrix[(row, column)] = power;
                power = field.mul(power, point);
            }
        }
        matrix
    }

    pub(crate) fn from_rows(
        width: usize,
        rows: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Self {
        let mut matrix = Self::zeros(0, width);
        for row in rows {
            debug_assert_eq!(row.as_ref().len(), width);
            matrix.entries.extend_from_slice(row.as_ref());
            matrix.height += 1;
        }
        matrix
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.band(0..self.height)
    }

    pub(crate) fn row(&self, row: usize) -> &[u32] {
        &self.entries[row * self.width..][..self.width]
    }

    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [u32] {
        &mut self.entries[row * self.width..][..self.width]
    }

    pub(crate) fn band(&self, rows: Range<usize>) -> impl ExactSizeIterator<Item = &[u32]> {
        rows.map(|row| self.row(row))
    }

    pub(crate) fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self::from_rows(columns.len(), self.band(rows).map(|row| &row[columns.clone()]))
    }

    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        Self::from_rows(self.width, rows.iter().map(|&row| self.row(row)))
    }

    pub(crate) fn columns(&self, columns: Range<usize>) -> Self {
        self.block(0..self.height, columns)
    }

    pub(crate) fn transposed(&self) -> Self {
        Self::from_fn(self.width, self.height, |row, column| self[(column, row)])
    }

    /// `[self | right]`.
    pub(crate) fn beside(&self, right: &Self) -> Self {
        let rows = self.rows().zip(right.rows()).map(|(a, b)| [a, b].concat());
        Self::from_rows(self.width + right.width, rows)
    }

    /// `[self; below]`.
    pub(crate) fn above(&self, below: &Self) -> Self {
        Self::from_rows(self.width, self.rows().chain(below.rows()))
    }

    /// The combination of the rows with these weights.
    pub(crate) fn combine(&self, field: Field, weights: &[u32]) -> Vec<u32> {
        /// From this many non-zero terms on, one reduction at the end is the faster way.
        const LONG: usize = 12;
        let (mut sum, weights) = (vec![0; self.width], &weights[..weights.len().min(self.height)]);
        if weights.iter().filter(|&&weight| weight != 0).count() >= LONG {
            long_combination(field, &mut sum, weights, &self.entries);
            return sum;
        }
        for (&weight, row) in weights.iter().zip(self.rows()) {
            add_multiple(field, &mut sum, weight, row);
        }
        sum
    }

    pub(crate) fn times(&self, field: Field, right: &Self) -> Self {
        debug_assert_eq!(self.width, right.height);
        Self::from_rows(right.width, self.rows().map(|weights| right.combine(field, weights)))
    }

    pub(crate) fn plus(&self, field: Field, other: &Self) -> Self {
        let mut sum = self.clone();
        add_multiple(field, &mut sum.entries, 1, &other.entries);
        sum
    }

    /// Whether every entry is a plain fraction. One that only looks like one by chance is
    /// unlikely to be among nothing but others.
    pub(crate) fn is_plain_fractions(&self, field: Field) -> bool {
        self.entries.iter().all(|&entry| field.plain_fraction(entry).is_some())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.entries.iter().all(|&entry| entry == 0)
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = u32;

    fn index(&self, (row, column): (usize, usize)) -> &u32 {
        &self.row(row)[column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut u32 {
        &mut self.row_mut(row)[column]
    }
}

// The entries travel as bytes, so that a worker hands a large matrix over in one copy.
impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let bytes: Vec<u8> = self.entries.iter().flat_map(|entry| entry.to_le_bytes()).collect();
        (self.height, self.width, ByteBuf::from(bytes)).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Matrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (height, width, bytes) = <(usize, usize, ByteBuf)>::deserialize(deserializer)?;
        let entries: Vec<u32> =
            bytes.as_chunks().0.iter().map(|&b| u32::from_le_bytes(b)).collect();
        if height.checked_mul(width) != Some(entries.len()) {
            return Err(D::Error::custom("the entries do not fill the matrix"));
        }
        Ok(Self { height, width, entries })
    }
}
