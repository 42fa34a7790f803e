//! The paper's construction, step by step. A pinned matrix takes the place of its step's result.

use super::blueprint::{Blueprint, Choice};
use super::routes::Routes;
use super::solve::{Solver, supply_equations};
use super::source::Source;
use crate::algebra::Matrix;
use crate::design::{ClusterId, DatasetId, MatrixName, Observer};
use crate::linear::{RowBlocks, SchemeRows};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The matrices of one layer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Factors {
    /// S1 or S2.
    pub(crate) mixer: Matrix,
    /// F or F2.
    pub(crate) data: Matrix,
    /// B1 or B2.
    pub(crate) keys: Matrix,
}

/// All the matrices of one draw, and the rows that they multiply out to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Matrices {
    pub(crate) seed: u64,
    pub(crate) choice: Choice,
    pub(super) relays: Factors,
    pub(super) clusters: Vec<Factors>,
    pub(super) rows: SchemeRows,
}

pub(super) fn construct(source: &Source) -> Matrices {
    let (design, field) = (&source.blueprint.design, source.blueprint.field);
    let shape = &source.blueprint.shape;
    // S2 comes first, since F depends on it where a cluster supplies a dataset only in part.
    let mixer =
        |u: ClusterId| pinned_or(source, MatrixName::S2(u), || source.mixer(Observer::Relay(u)));
    let mixers = design.cluster_ids().map(mixer).collect_vec();
    let user_mixers = mixers.iter().collect_vec();
    let relay_mixer = pinned_or(source, MatrixName::S1, || source.mixer(Observer::Server));
    let routes = source.blueprint.routes().map(|fewest| {
        fewest.columns(shape, &Routes::all(field, shape, &relay_mixer, &user_mixers), source.seed)
    });
    let lower = Lower { source, routes };
    let relays = relay_layer(&lower, relay_mixer, &user_mixers);
    // Y = [S1·F | B1].
    let relay_rows = relays.mixer.times(field, &relays.data).beside(&relays.keys);
    let relay_rows = RowBlocks::new(relay_rows, shape.relays.sends.clone());
    let (mut clusters, mut users) = (Vec::new(), Vec::new());
    for (cluster, mixer) in design.cluster_ids().zip(mixers) {
        let factors = user_layer(&lower, cluster, mixer, &relay_rows.stack([cluster.0]));
        // X = S2·[F2 | B2].
        let rows = factors.mixer.times(field, &factors.data.beside(&factors.keys));
        users.push(RowBlocks::new(rows, shape.clusters[cluster.0].sends.clone()));
        clusters.push(factors);
    }
    let masks = shape.columns.key_range();
    let held_keys = users.iter().map(|rows| rows.columns(masks.clone())).collect();
    let rows = SchemeRows {
        relays: relay_rows,
        users,
        held_keys,
        key_names: Vec::new(),
        derived_keys: Vec::new(),
    };
    Matrices { seed: source.seed, choice: source.choice, relays, clusters, rows }
}

/// S1 is free, F = [A; V] lets every relay encode, and B1 = S1·[0; M] meets Constraint 1.
fn relay_layer(lower: &Lower, mixer: Matrix, user_mixers: &[&Matrix]) -> Factors {
    let source = lower.source;
    let (field, columns) = (source.blueprint.field, source.blueprint.shape.columns);
    let data = pinned_or(source, MatrixName::F, || {
        let further = |dataset: DatasetId| supply_equations(source.blueprint, user_mixers, dataset);
        lower.below(Observer::Server, &mixer, &columns.sum_rows(), further)
    });
    let keys = pinned_or(source, MatrixName::B1, || {
        let virtual_columns = mixer.columns(columns.pieces..mixer.width());
        virtual_columns.times(field, &lower.key_rows(Observer::Server))
    });
    Factors { mixer, data, keys }
}

/// S2 is free, and [F2 | B2] starts with the relay's own rows. Below them F2 lets every user
/// encode, and B2 is free.
fn user_layer(lower: &Lower, cluster: ClusterId, mixer: Matrix, task: &Matrix) -> Factors {
    let source = lower.source;
    let (relay, columns) = (Observer::Relay(cluster), source.blueprint.shape.columns);

    let data = pinned_or(source, MatrixName::F2(cluster), || {
        lower.below(relay, &mixer, &task.columns(0..columns.data()), |_| {
            Matrix::zeros(0, mixer.height())
        })
    });
    let keys = pinned_or(source, MatrixName::B2(cluster), || {
        task.columns(columns.key_range()).above(&lower.key_rows(relay))
    });
    Factors { mixer, data, keys }
}

/// Where the rows below a task come from. The paper solves and draws them, layer by layer. For the
/// fewest keys they are all parts of the routes.
struct Lower<'a> {
    source: &'a Source<'a>,
    routes: Option<Matrix>,
}

impl Lower<'_> {
    fn of_routes(&self, receiver: Observer, columns: Range<usize>) -> Option<Matrix> {
        Some(
            self.routes
                .as_ref()?
                .block(self.source.blueprint.shape.virtual_places(receiver), columns),
        )
    }

    /// F or F2, from its task.
    fn below(
        &self,
        receiver: Observer,
        mixer: &Matrix,
        task: &Matrix,
        further: impl Fn(DatasetId) -> Matrix,
    ) -> Matrix {
        let blueprint @ Blueprint { shape, field, .. } = self.source.blueprint;
        let holds =
            |sender: usize, dataset: DatasetId| blueprint.can_send(receiver, sender, dataset);
        match self.of_routes(receiver, 0..shape.columns.data()) {
            Some(rows) => task.above(&rows),
            None => Solver::new(*field, shape.layer(receiver), mixer).complete(
                shape.columns,
                task,
                holds,
                further,
            ),
        }
    }

    /// M, or the lower rows of B2.
    fn key_rows(&self, receiver: Observer) -> Matrix {
        let keys = self.source.blueprint.shape.columns.key_range();
        self.of_routes(receiver, keys).unwrap_or_else(|| self.source.key_rows(receiver))
    }
}

fn pinned_or(source: &Source, name: MatrixName, make: impl FnOnce() -> Matrix) -> Matrix {
    let Blueprint { design, shape, field, .. } = source.blueprint;
    let pinned =
        design.matrices.get(name).and_then(|pinned| pinned.to_matrix(shape.of(name), *field).ok());
    pinned.unwrap_or_else(make)
}
