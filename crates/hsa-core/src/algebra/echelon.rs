//! Gaussian elimination, one row at a time.

use super::{Field, Matrix, rows::add_multiple};

/// Independent rows, each with a leading 1 in a column where all later rows are 0.
///
/// Pivots are sought in the first `width` columns. Any further columns are carried along, which
/// tracks right-hand sides and the combination that made a row.
#[derive(Clone, Debug)]
pub(crate) struct Echelon {
    field: Field,
    width: usize,
    rows: Vec<(usize, Vec<u32>)>,
}

impl Echelon {
    pub(crate) fn new(field: Field, width: usize) -> Self {
        Self { field, width, rows: Vec::new() }
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// Each row with its pivot column, in the order of insertion.
    pub(crate) fn rows(&self) -> &[(usize, Vec<u32>)] {
        &self.rows
    }

    /// Clears the pivot columns of `row`.
    pub(crate) fn reduce(&self, row: &mut [u32]) {
        for (pivot, basis) in &self.rows {
            let factor = self.field.neg(row[*pivot]);
            add_multiple(self.field, &mut row[*pivot..], factor, &basis[*pivot..]);
        }
    }

    /// Adds `row`. A dependent row is handed back reduced: zeros, then what it carried.
    pub(crate) fn insert(&mut self, mut row: Vec<u32>) -> Option<Vec<u32>> {
        self.reduce(&mut row);
        let Some(pivot) = row[..self.width].iter().position(|&entry| entry != 0) else {
            return Some(row);
        };
        if row[pivot] != 1 {
            let length = row.len();
            let unscaled = std::mem::replace(&mut row, vec![0; length]);
            add_multiple(self.field, &mut row, self.field.inv(unscaled[pivot]), &unscaled);
        }
        self.rows.push((pivot, row));
        None
    }

    /// Solves `left · x = right`. Free unknowns are 0, and an equation that depends on earlier
    /// ones is dropped, whether it is consistent or not.
    pub(crate) fn solve(field: Field, left: &Matrix, right: &Matrix) -> Matrix {
        let mut echelon = Self::new(field, left.width());
        for row in left.beside(right).rows() {
            echelon.insert(row.to_vec());
        }
        let mut solution = Matrix::zeros(left.width(), right.width());
        for (pivot, row) in echelon.rows.iter().rev() {
            let (weights, value) = row.split_at(left.width());
            let mut value = value.to_vec();
            add_multiple(field, &mut value, field.neg(1), &solution.combine(field, weights));
            solution.row_mut(*pivot).copy_from_slice(&value);
        }
        solution
    }
}

impl Matrix {
    pub(crate) fn rank(&self, field: Field) -> usize {
        self.independent_rows(field).count()
    }

    /// The rows that do not depend on those above them.
    pub(crate) fn independent_rows(&self, field: Field) -> impl Iterator<Item = usize> {
        let mut echelon = Echelon::new(field, self.width());
        let rows =
            (0..self.height()).filter(move |&row| echelon.insert(self.row(row).to_vec()).is_none());
        rows.take(self.width())
    }

    pub(crate) fn has_in_span(&self, field: Field, rows: &Self) -> bool {
        self.above(rows).rank(field) == self.rank(field)
    }

    pub(crate) fn has_same_span(&self, field: Field, other: &Self) -> bool {
        self == other || self.has_in_span(field, other) && other.has_in_span(field, self)
    }

    /// Eliminates in place up to so many pivots, taking rows from the top and swapping none. Returns
    /// the row and column of each pivot, and whether no further one exists.
    pub(crate) fn eliminate(&mut self, field: Field, steps: usize) -> (Vec<(usize, usize)>, bool) {
        let (mut echelon, mut pivots, mut is_last) =
            (Echelon::new(field, self.width()), Vec::new(), true);
        for index in 0..self.height() {
            let row = self.row_mut(index);
            echelon.reduce(row);
            if pivots.len() == steps {
                is_last &= row.iter().all(|&entry| entry == 0);
            } else if let (None, Some((column, scaled))) =
                (echelon.insert(row.to_vec()), echelon.rows().last())
            {
                row.copy_from_slice(scaled);
                pivots.push((index, *column));
            }
        }
        (pivots, is_last)
    }
}
