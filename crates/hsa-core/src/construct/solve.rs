//! The virtual rows of F and F2: chosen so that no sender needs a dataset that it lacks.

use super::blueprint::Blueprint;
use super::shape::LayerShape;
use crate::algebra::{Echelon, Field, Matrix, Span};
use crate::design::{DatasetId, Observer};
use crate::linear::Columns;
use std::cell::OnceCell;

/// One layer's mixer, S1 or S2.
pub(super) struct Solver<'a> {
    field: Field,
    layer: &'a LayerShape,
    mixer: &'a Matrix,
    /// The inverse of the mixer once that is completed to a square, if it has full column rank.
    inverse: OnceCell<Option<Matrix>>,
}

fn pick(matrix: &Matrix, rows: &[usize], columns: &[usize]) -> Matrix {
    Matrix::from_fn(rows.len(), columns.len(), |row, column| matrix[(rows[row], columns[column])])
}

impl<'a> Solver<'a> {
    pub(super) fn new(field: Field, layer: &'a LayerShape, mixer: &'a Matrix) -> Self {
        Self { field, layer, mixer, inverse: OnceCell::new() }
    }

    /// `[task; virtual rows]`, whose mixed rows are zero wherever their sender lacks the dataset.
    /// `further` gives other weights on the mixed rows under which a dataset must come to zero.
    pub(super) fn complete(
        &self,
        layout: Columns,
        task: &Matrix,
        holds: impl Fn(usize, DatasetId) -> bool,
        further: impl Fn(DatasetId) -> Matrix,
    ) -> Matrix {
        let mut matrix = task.above(&Matrix::zeros(self.layer.needs - task.height(), task.width()));
        let task_rows: Vec<usize> = (0..task.height()).collect();
        for dataset in (0..layout.datasets).map(DatasetId) {
            let columns: Vec<usize> = layout.of(dataset).collect();
            let wanted = pick(task, &task_rows, &columns);
            if wanted.is_zero() {
                continue;
            }
            let [holding, lacking] = [true, false]
                .map(|wanted| self.layer.rows_where(|sender| holds(sender, dataset) == wanted));
            let further = further(dataset);
            let solved =
                (further.height() == 0).then(|| self.by_holders(&wanted, &holding, lacking.len()));
            let solved = solved.flatten().unwrap_or_else(|| {
                let equations =
                    self.mixer.select(&lacking).above(&further.times(self.field, self.mixer));
                self.by_non_holders(&wanted, &equations)
            });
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
    fn by_non_holders(&self, wanted: &Matrix, equations: &Matrix) -> Matrix {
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
        if lacking <= holding.len() || top + lacking > self.layer.needs {
            return None;
        }
        let inverse = self.inverse.get_or_init(|| {
            let span = Span::new(field, self.mixer);
            let unmixing = span.express(&Matrix::identity(self.layer.needs))?.to_matrix();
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

/// The equations on S1·F from the clusters that can supply a dataset only in part, as weights on the
/// relays' rows. `mixers` has each cluster's S2.
///
/// The users without the dataset must send none of it. Where a combination of their rows of S2 touches
/// no virtual row, nothing can make up for it, so the relay's own rows must cancel under it.
pub(super) fn supply_equations(
    blueprint: &Blueprint,
    mixers: &[&Matrix],
    dataset: DatasetId,
) -> Matrix {
    let (shape, mut equations) = (&blueprint.shape, Vec::new());
    for (cluster, mixer) in blueprint.design.cluster_ids().zip(mixers) {
        let (relay, layer) = (Observer::Relay(cluster), &shape.clusters[cluster.0]);
        if !(1..layer.task).contains(&blueprint.supply(cluster, dataset)) {
            continue;
        }
        let mut echelon = Echelon::new(blueprint.field, layer.needs - layer.task);
        for row in layer.rows_where(|seat| !blueprint.can_send(relay, seat, dataset)) {
            let (on_task, on_virtual) = mixer.row(row).split_at(layer.task);
            if let Some(rest) = echelon.insert([on_virtual, on_task].concat()) {
                let mut weights = vec![0; shape.relays.sent()];
                weights[shape.relays.rows(cluster.0)].copy_from_slice(&rest[on_virtual.len()..]);
                equations.push(weights);
            }
        }
    }
    Matrix::from_rows(shape.relays.sent(), equations)
}
