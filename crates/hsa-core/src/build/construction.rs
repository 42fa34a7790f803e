//! The paper's construction, step by step. A pinned matrix takes the place of its step's result.

use super::blueprint::{Blueprint, Choice};
use super::solve::Solver;
use super::source::Source;
use crate::algebra::Matrix;
use crate::design::{ClusterId, DatasetId, MatrixName, Observer};
use crate::linear::{RowBlocks, SchemeRows};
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
    let relays = relay_layer(source);
    // Y = [S1·F | B1].
    let relay_rows = relays.mixer.times(field, &relays.data).beside(&relays.keys);
    let relay_rows = RowBlocks::even(relay_rows, design.clusters.len());
    let (mut clusters, mut users) = (Vec::new(), Vec::new());
    for cluster in design.cluster_ids() {
        let factors = user_layer(source, cluster, &relay_rows.stack([cluster.0]));
        // X = S2·[F2 | B2].
        let rows = factors.mixer.times(field, &factors.data.beside(&factors.keys));
        users.push(RowBlocks::even(rows, design.users_of(cluster).count()));
        clusters.push(factors);
    }
    let masks = source.blueprint.shape.columns.key_range();
    let held_keys = users.iter().map(|rows| rows.columns(masks.clone())).collect();
    let rows = SchemeRows { relays: relay_rows, users, held_keys, key_names: Vec::new() };
    Matrices { seed: source.seed, choice: source.choice, relays, clusters, rows }
}

/// S1 is free, F = [A; V] lets every relay encode, and B1 = S1·[0; M] meets Constraint 1.
fn relay_layer(source: &Source) -> Factors {
    let (field, columns) = (source.blueprint.field, source.blueprint.shape.columns);
    let mixer = pinned_or(source, MatrixName::S1, || source.mixer(Observer::Server));
    let data = pinned_or(source, MatrixName::F, || {
        with_virtual_rows(source, Observer::Server, &mixer, &columns.sum_rows())
    });
    let keys = pinned_or(source, MatrixName::B1, || {
        let virtual_columns = mixer.columns(columns.pieces..mixer.width());
        virtual_columns.times(field, &source.key_rows(Observer::Server))
    });
    Factors { mixer, data, keys }
}

/// S2 is free, and [F2 | B2] starts with the relay's own rows. Below them F2 lets every user
/// encode, and B2 is free.
fn user_layer(source: &Source, cluster: ClusterId, task: &Matrix) -> Factors {
    let (relay, columns) = (Observer::Relay(cluster), source.blueprint.shape.columns);
    let mixer = pinned_or(source, MatrixName::S2(cluster), || source.mixer(relay));
    let data = pinned_or(source, MatrixName::F2(cluster), || {
        with_virtual_rows(source, relay, &mixer, &task.columns(0..columns.data()))
    });
    let keys = pinned_or(source, MatrixName::B2(cluster), || {
        task.columns(columns.key_range()).above(&source.key_rows(relay))
    });
    Factors { mixer, data, keys }
}

fn with_virtual_rows(source: &Source, receiver: Observer, mixer: &Matrix, task: &Matrix) -> Matrix {
    let blueprint = source.blueprint;
    let holds =
        |sender: usize, dataset: DatasetId| blueprint.sender_holds(receiver, sender, dataset);
    Solver::new(blueprint.field, blueprint.shape.layer(receiver), mixer).complete(
        blueprint.shape.columns,
        task,
        holds,
    )
}

fn pinned_or(source: &Source, name: MatrixName, make: impl FnOnce() -> Matrix) -> Matrix {
    let Blueprint { design, shape, field, .. } = source.blueprint;
    let pinned =
        design.matrices.get(name).and_then(|pinned| pinned.to_matrix(shape.of(name), *field).ok());
    pinned.unwrap_or_else(make)
}
