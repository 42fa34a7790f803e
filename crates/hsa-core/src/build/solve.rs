//! The virtual rows of F and F2: chosen so that no sender needs a dataset that it lacks.

use super::shape::LayerShape;
use crate::algebra::{Echelon, Field, Matrix, Span};
use crate::design::DatasetId;
use crate::linear::Columns;
use std::cell::OnceCell;

/// One layer's mixer, S1 or S2.
pub(super) struct Solver<'a> {
    field: Field,
    layer: LayerShape,
    mixer: &'a Matrix,
    /// The inverse of the mixer once that is completed to a square, if it has full column rank.
    inverse: OnceCell<Option<Matrix>>,
}

fn pick(matrix: &Matrix, rows: &[usize], columns: &[usize]) -> Matrix {
    Matrix::from_fn(rows.len(), columns.len(), |row, column| matrix[(rows[row], columns[column])])
}

impl<'a> Solver<'a> {
    pub(super) fn new(field: Field, layer: LayerShape, mixer: &'a Matrix) -> Self {
        Self { field, layer, mixer, inverse: OnceCell::new() }
    }

    /// `[task; virtual rows]`, whose mixed rows are zero wherever their sender lacks the dataset.
    pub(super) fn complete(
        &self,
        layout: Columns,
        task: &Matrix,
        holds: impl Fn(usize, DatasetId) -> bool,
    ) -> Matrix {
        let mut matrix =
            task.above(&Matrix::zeros(self.layer.needs() - task.height(), task.width()));
        let task_rows: Vec<usize> = (0..task.height()).collect();
        for dataset in (0..layout.datasets).map(DatasetId) {
            let columns: Vec<usize> = layout.of(dataset).collect();
            let wanted = pick(task, &task_rows, &columns);
            if wanted.is_zero() {
                continue;
            }
            let (holding, lacking): (Vec<usize>, Vec<usize>) =
                (0..self.layer.sent()).partition(|row| holds(row / self.layer.sends, dataset));
            let solved = self.by_holders(&wanted, &holding, lacking.len());
            let solved = solved.unwrap_or_else(|| self.by_non_holders(&wanted, &lacking));
            for (row, values) in solved.rows().enumerate() {
                columns
                    .iter()
                    .zip(values)
                    .for_each(|(&column, &value)| matrix[(task.height() + row, column)] = value);
            }
        }
        matrix
    }

    /// The paper's way: one equation for each row of a sender that lacks the dataset.
    fn by_non_holders(&self, wanted: &Matrix, lacking: &[usize]) -> Matrix {
        let equations =
            Matrix::from_rows(self.mixer.width(), lacking.iter().map(|&row| self.mixer.row(row)));
        let known = equations.columns(0..wanted.height()).times(self.field, wanted);
        let right =
            Matrix::from_fn(known.height(), known.width(), |r, c| self.field.neg(known[(r, c)]));
        Echelon::solve(self.field, &equations.columns(wanted.height()..equations.width()), &right)
    }

    /// The same solution from a smaller system, when few senders hold the dataset: solve for what
    /// they send, and unmix it. By Jacobi's identity this system is regular exactly when the
    /// other has its pivots in its first columns, so the two agree whenever this one answers.
    fn by_holders(&self, wanted: &Matrix, holding: &[usize], lacking: usize) -> Option<Matrix> {
        let (top, field) = (wanted.height(), self.field);
        if lacking <= holding.len() || top + lacking > self.layer.needs() {
            return None;
        }
        let inverse = self.inverse.get_or_init(|| {
            let span = Span::new(field, self.mixer);
            let unmixing = span.express(&Matrix::identity(self.layer.needs()))?.to_matrix();
            Some(unmixing.above(&span.relations().transposed()))
        });
        let inverse = inverse.as_ref()?;
        let fixed: Vec<usize> = (0..top).chain(top + lacking..self.layer.sent()).collect();
        let system = pick(inverse, &fixed, holding);
        (system.rank(field) == holding.len()).then(|| {
            let right = wanted.above(&Matrix::zeros(fixed.len() - top, wanted.width()));
            let unknown: Vec<usize> = (top..top + lacking).collect();
            pick(inverse, &unknown, holding).times(field, &Echelon::solve(field, &system, &right))
        })
    }
}
