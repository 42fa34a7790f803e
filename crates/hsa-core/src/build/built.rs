//! A scheme of the paper's construction, with the matrices that it is made of.

use super::blueprint::{Blueprint, Choice};
use super::construction::{Factors, Matrices, construct};
use super::shape::Shape;
use super::source::Source;
use crate::algebra::{Field, Span};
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

    /// The matrices of the layer that sends to this party.
    pub(crate) fn factors(&self, receiver: Observer) -> &Factors {
        receiver.cluster().map_or(&self.matrices.relays, |u| &self.matrices.clusters[u.0])
    }

    /// The rows of F or F2: the party's task, then the virtual rows.
    pub(crate) fn decoded_axes(&self, receiver: Observer) -> Vec<Axis> {
        let virtual_rows = (0..).map(|row| Axis::Virtual(receiver.cluster(), row));
        let rows = self.linear().task_axes(receiver).into_iter().chain(virtual_rows);
        rows.take(self.shape().layer(receiver).needs()).collect()
    }

    /// The rows of the senders that lack a dataset.
    pub(crate) fn lacking_rows(
        &self,
        receiver: Observer,
        dataset: DatasetId,
    ) -> impl Iterator<Item = usize> {
        let layer = self.shape().layer(receiver);
        let senders = (0..layer.senders)
            .filter(move |&sender| !self.blueprint.sender_holds(receiver, sender, dataset));
        senders.flat_map(move |sender| layer.rows(sender))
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
            BrokenColumns { masks, mixers: self.design().receivers().map(dependent).collect() }
        })
    }
}
