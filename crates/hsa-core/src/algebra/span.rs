//! The row space of a matrix, and the weights on its rows that give a vector.
//!
//! Weights are kept on a basis among the rows, so a tall matrix takes no more room than itself.

use super::{Echelon, Field, Matrix};
use crate::watch::Watch;
use serde::{Deserialize, Serialize};

/// Combinations of some rows, each with weights on the same few of them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Weights {
    /// The rows that have weights, in ascending order.
    used: Vec<usize>,
    /// A row for each combination, and a column for each of `used`.
    matrix: Matrix,
    /// How many rows there are, used or not.
    rows: usize,
}

impl Weights {
    pub(crate) fn height(&self) -> usize {
        self.matrix.height()
    }

    /// One combination's weight on every row.
    pub(crate) fn row(&self, index: usize) -> Vec<u32> {
        let mut weights = vec![0; self.rows];
        self.used.iter().zip(self.matrix.row(index)).for_each(|(&row, &w)| weights[row] = w);
        weights
    }

    pub(crate) fn to_matrix(&self) -> Matrix {
        Matrix::from_rows(self.rows, (0..self.height()).map(|index| self.row(index)))
    }

    /// The combinations of these rows.
    pub(crate) fn times(&self, field: Field, rows: &Matrix) -> Matrix {
        self.matrix.times(field, &rows.select(&self.used))
    }

    /// The same weights, after the rows have gone to these places among so many.
    pub(crate) fn placed(mut self, places: &[usize], rows: usize) -> Self {
        self.used.iter_mut().for_each(|row| *row = places[*row]);
        Self { rows, ..self }
    }
}

pub(crate) struct Span {
    field: Field,
    /// Each row carries its weights on the basis.
    echelon: Echelon,
    /// The rows that do not depend on those above them.
    basis: Vec<usize>,
    /// Each other row, with the weights on the basis that cancel it.
    dependent: Vec<(usize, Vec<u32>)>,
}

impl Span {
    pub(crate) fn new(field: Field, matrix: &Matrix) -> Self {
        Self::watched(field, matrix, &Watch::unlimited()).expect("this watch never runs out")
    }

    /// `None` if the watch runs out first.
    pub(crate) fn watched(field: Field, matrix: &Matrix, watch: &Watch) -> Option<Self> {
        let width = matrix.width();
        let (mut echelon, mut basis, mut dependent) = (Echelon::new(field, width), vec![], vec![]);
        for (index, row) in matrix.rows().enumerate() {
            watch.allows_row(index)?;
            let mut row = row.to_vec();
            row.resize(width + basis.len(), 0);
            row.push(1);
            match echelon.insert(row) {
                None => basis.push(index),
                Some(rest) => dependent.push((index, rest[width..][..basis.len()].to_vec())),
            }
        }
        Some(Self { field, echelon, basis, dependent })
    }

    pub(crate) fn basis(&self) -> &[usize] {
        &self.basis
    }

    fn height(&self) -> usize {
        self.basis.len() + self.dependent.len()
    }

    /// The dimension of the relations: the combinations of the rows that give zero.
    pub(crate) fn relation_count(&self) -> usize {
        self.dependent.len()
    }

    /// The weight of one row in each relation of a basis.
    pub(crate) fn in_relations(&self, row: usize) -> Vec<u32> {
        let slot = self.basis.binary_search(&row).ok();
        let weight = |(own, weights): &(usize, Vec<u32>)| match slot {
            Some(slot) => weights.get(slot).copied().unwrap_or(0),
            None => u32::from(*own == row),
        };
        self.dependent.iter().map(weight).collect()
    }

    /// That basis, with a column for each relation.
    pub(crate) fn relations(&self) -> Matrix {
        let rows = (0..self.height()).map(|row| self.in_relations(row));
        Matrix::from_rows(self.relation_count(), rows)
    }

    /// Each relation of that basis, as its rows in ascending order with their weights.
    pub(crate) fn each_relation(&self) -> impl Iterator<Item = Vec<(usize, u32)>> {
        self.dependent.iter().map(|(own, weights)| {
            self.basis.iter().copied().zip(weights.iter().copied()).chain([(*own, 1)]).collect()
        })
    }

    /// What each relation gives on other rows.
    pub(crate) fn relations_times(&self, rows: &Matrix) -> Matrix {
        let basis = rows.select(&self.basis);
        let cancelling =
            self.dependent.iter().map(|(_, weights)| basis.combine(self.field, weights));
        let own = self.dependent.iter().map(|&(row, _)| rows.row(row));
        let [cancelling, own] =
            [Matrix::from_rows(rows.width(), cancelling), Matrix::from_rows(rows.width(), own)];
        cancelling.plus(self.field, &own)
    }

    /// Weights with `weights · matrix = targets`, if every target lies in the span.
    pub(crate) fn express(&self, targets: &Matrix) -> Option<Weights> {
        let rows = targets.rows().map(|target| {
            let (weights, is_exact) = self.approach(target);
            is_exact.then_some(weights)
        });
        Some(self.weights(rows.collect::<Option<Vec<_>>>()?))
    }

    /// Weights on the basis that give the target in the pivot columns, and whether they give it in all.
    pub(crate) fn approach(&self, target: &[u32]) -> (Vec<u32>, bool) {
        let mut row: Vec<u32> = target.iter().map(|&entry| self.field.neg(entry)).collect();
        row.resize(target.len() + self.basis.len(), 0);
        self.echelon.reduce(&mut row);
        (row.split_off(target.len()), row.iter().all(|&entry| entry == 0))
    }

    /// Combinations with these weights on the basis.
    pub(crate) fn weights(&self, rows: impl IntoIterator<Item = Vec<u32>>) -> Weights {
        let matrix = Matrix::from_rows(self.basis.len(), rows);
        Weights { used: self.basis.clone(), matrix, rows: self.height() }
    }
}
