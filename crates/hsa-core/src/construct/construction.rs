//! The paper's construction, step by step. A pinned matrix takes the place of its step's result.

use super::blueprint::{Blueprint, Choice};
use super::solve::{Solver, supply_equations};
use super::source::Source;
use crate::algebra::Matrix;
use crate::design::{ClusterId, DatasetId, MatrixName, Observer};
use crate::linear::{RowBlocks, SchemeRows};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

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
    let relays = relay_layer(source, &mixers.iter().collect_vec());
    // Y = [S1·F | B1].
    let relay_rows = relays.mixer.times(field, &relays.data).beside(&relays.keys);
    let relay_rows = RowBlocks::new(relay_rows, shape.relays.sends.clone());
    let (mut clusters, mut users) = (Vec::new(), Vec::new());
    for (cluster, mixer) in design.cluster_ids().zip(mixers) {
        let factors = user_layer(source, cluster, mixer, &relay_rows.stack([cluster.0]));
        // X = S2·[F2 | B2].
        let rows = factors.mixer.times(field, &factors.data.beside(&factors.keys));
        users.push(RowBlocks::new(rows, shape.clusters[cluster.0].sends.clone()));
        clusters.push(factors);
    }
    let masks = shape.columns.key_range();
    let held_keys = users.iter().map(|rows| rows.columns(masks.clone())).collect();
    let rows = SchemeRows { relays: relay_rows, users, held_keys, key_names: Vec::new() };
    Matrices { seed: source.seed, choice: source.choice, relays, clusters, rows }
}

/// S1 is free, F = [A; V] lets every relay encode, and B1 = S1·[0; M] meets Constraint 1.
fn relay_layer(source: &Source, user_mixers: &[&Matrix]) -> Factors {
    let (field, columns) = (source.blueprint.field, source.blueprint.shape.columns);
    let mixer = pinned_or(source, MatrixName::S1, || source.mixer(Observer::Server));
    let data = pinned_or(source, MatrixName::F, || {
        let further = |dataset: DatasetId| supply_equations(source.blueprint, user_mixers, dataset);
        with_virtual_rows(source, Observer::Server, &mixer, &columns.sum_rows(), further)
    });
    let keys = pinned_or(source, MatrixName::B1, || {
        let virtual_columns = mixer.columns(columns.pieces..mixer.width());
        virtual_columns.times(field, &source.key_rows(Observer::Server))
    });
    Factors { mixer, data, keys }
}

/// S2 is free, and [F2 | B2] starts with the relay's own rows. Below them F2 lets every user
/// encode, and B2 is free.
fn user_layer(source: &Source, cluster: ClusterId, mixer: Matrix, task: &Matrix) -> Factors {
    let (relay, columns) = (Observer::Relay(cluster), source.blueprint.shape.columns);

    let data = pinned_or(source, MatrixName::F2(cluster), || {
        with_virtual_rows(source, relay, &mixer, &task.columns(0..columns.data()), |_| {
            Matrix::zeros(0, mixer.height())
        })
    });
    let keys = pinned_or(source, MatrixName::B2(cluster), || {
        task.columns(columns.key_range()).above(&source.key_rows(relay))
    });
    Factors { mixer, data, keys }
}

fn with_virtual_rows(
    source: &Source,
    receiver: Observer,
    mixer: &Matrix,
    task: &Matrix,
    further: impl Fn(DatasetId) -> Matrix,
) -> Matrix {
    let blueprint = source.blueprint;
    let holds = |sender: usize, dataset: DatasetId| blueprint.can_send(receiver, sender, dataset);
    Solver::new(blueprint.field, blueprint.shape.layer(receiver), mixer).complete(
        blueprint.shape.columns,
        task,
        holds,
        further,
    )
}

fn pinned_or(source: &Source, name: MatrixName, make: impl FnOnce() -> Matrix) -> Matrix {
    let Blueprint { design, shape, field, .. } = source.blueprint;
    let pinned =
        design.matrices.get(name).and_then(|pinned| pinned.to_matrix(shape.of(name), *field).ok());
    pinned.unwrap_or_else(make)
}
