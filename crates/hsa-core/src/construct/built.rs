//! A scheme of the paper's construction, with the matrices that it is made of.

use super::blueprint::{Blueprint, Choice};
use super::construction::{Factors, Matrices, construct};
use super::shape::Shape;
use super::solve::supply_equations;
use super::source::Source;
use crate::algebra::{Field, Matrix, Span};
use crate::design::{DatasetId, Design, MatrixName, Observer};
use crate::linear::{Axis, LinearScheme};
use itertools::Itertools;
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub(crate) struct Built {
    pub(crate) blueprint: Arc<Blueprint>,
    pub(crate) matrices: Matrices,
    broken_columns: OnceLock<BrokenColumns>,
}

/// The columns that break a rule which no single entry does.
#[derive(Clone, Debug)]
pub(super) struct BrokenColumns {
    /// Those of B1 that the server's decoding does not cancel, against Constraint 1.
    pub(super) masks: Vec<usize>,
    /// Those of F that ask more of a cluster than it can supply.
    pub(super) oversupplied: Vec<usize>,
    /// Those of each S2, and then of S1, that depend on the columns before them.
    pub(super) mixers: Vec<Vec<usize>>,
}

impl Built {
    pub(crate) fn draw(blueprint: &Arc<Blueprint>, seed: u64, choice: Choice) -> Self {
        Self::new(blueprint, construct(&Source { blueprint, seed, choice }))
    }

    pub(super) fn new(blueprint: &Arc<Blueprint>, matrices: Matrices) -> Self {
        Self { blueprint: blueprint.clone(), matrices, broken_columns: OnceLock::new() }
    }

    pub(crate) fn design(&self) -> &Design {
        &self.blueprint.design
    }

    pub(crate) fn field(&self) -> Field {
        self.blueprint.field
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.blueprint.shape
    }

    pub(crate) fn linear(&self) -> LinearScheme<'_> {
        LinearScheme {
            design: self.design(),
            field: self.field(),
            columns: self.shape().columns,
            rows: &self.matrices.rows,
        }
    }

    /// Whether the field is large enough to tell fractions, and some entry that is sent is none.
    pub(crate) fn has_long_residues(&self) -> bool {
        let is_plain =
            |party: Observer| self.linear().sent(party).matrix.is_plain_fractions(self.field());
        self.field().plain_fraction(1).is_some() && !self.design().receivers().all(is_plain)
    }

    /// The matrices of the layer that sends to this party.
    pub(crate) fn factors(&self, receiver: Observer) -> &Factors {
        receiver.cluster().map_or(&self.matrices.relays, |u| &self.matrices.clusters[u.0])
    }

    /// The rows of F or F2: the party's task, then the virtual rows.
    pub(crate) fn decoded_axes(&self, receiver: Observer) -> Vec<Axis> {
        let virtual_rows = (0..).map(|row| Axis::Virtual(receiver.cluster(), row));
        let rows = self.linear().task_axes(receiver).into_iter().chain(virtual_rows);
        rows.take(self.shape().layer(receiver).needs).collect()
    }

    /// The rows of the senders that must leave a dataset out.
    pub(crate) fn lacking_rows(&self, receiver: Observer, dataset: DatasetId) -> Vec<usize> {
        self.shape()
            .layer(receiver)
            .rows_where(|sender| !self.blueprint.can_send(receiver, sender, dataset))
    }

    /// Further weights on the relays' rows under which a dataset must come to zero.
    pub(crate) fn supply_equations(&self, dataset: DatasetId) -> Matrix {
        let mixers = self.matrices.clusters.iter().map(|factors| &factors.mixer).collect_vec();
        supply_equations(&self.blueprint, &mixers, dataset)
    }

    /// Worked out once, since the page asks for every entry. Only pinned matrices are looked at.
    pub(super) fn broken_columns(&self) -> &BrokenColumns {
        self.broken_columns.get_or_init(|| {
            let is_pinned = |name: MatrixName| self.design().matrices.get(name).is_some();
            let (field, top) = (self.field(), self.factors(Observer::Server));
            let mut masks = Vec::new();
            if is_pinned(MatrixName::B1) {
                let virtual_columns =
                    top.mixer.columns(self.shape().columns.pieces..top.mixer.width());
                let span = Span::new(field, &virtual_columns.transposed());
                masks.extend(top.keys.transposed().rows().positions(|mask| !span.approach(mask).1));
            }
            let dependent = |receiver: Observer| {
                if !is_pinned(MatrixName::mixer(receiver)) {
                    return Vec::new();
                }
                let columns = self.factors(receiver).mixer.transposed();
                let independent = columns.independent_rows(field).collect_vec();
                (0..columns.height()).filter(|column| !independent.contains(column)).collect()
            };
            let (sent, mut oversupplied) = (&self.matrices.rows.relays.matrix, Vec::new());
            for dataset in self.design().dataset_ids().filter(|_| is_pinned(MatrixName::F)) {
                let equations = self.supply_equations(dataset);
                let columns = self.shape().columns.of(dataset);
                oversupplied
                    .extend(columns.filter(|&at| {
                        !equations.times(field, &sent.columns(at..at + 1)).is_zero()
                    }));
            }
            BrokenColumns {
                masks,
                oversupplied,
                mixers: self.design().receivers().map(dependent).collect(),
            }
        })
    }
}
