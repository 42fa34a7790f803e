//! The matrices of a scheme, and how they are built.

mod breach;
mod explain;
mod plan;
mod redraw;
mod repin;
mod shape;
mod sheet;
mod solve;
mod source;

pub use explain::{Explanation, Role};
pub use plan::Plan;
pub(crate) use plan::SEEDS;
pub use redraw::Origin;
pub use repin::PinsAfterEdit;
pub(crate) use shape::{Code, Shape};
pub use sheet::{Axis, Sheet};
pub(crate) use source::{private_columns, vandermonde};

use crate::{ClusterId, Design, Field, Matrix, MatrixName, Observer, Seat, UserId};
use serde::{Deserialize, Serialize};
use solve::Solver;
use source::Source;
use std::borrow::Cow;

/// The matrices of one layer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Tier {
    /// S1 or S2.
    pub(crate) mixer: Matrix,
    /// F or F2.
    pub(crate) data: Matrix,
    /// B1 or B2.
    pub(crate) keys: Matrix,
    /// The senders' rows on [W; N]: [F1 | B1], or S2·[F2 | B2].
    pub(crate) sent: Matrix,
}

/// One draw of all the matrices, in the form that passes between workers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draw {
    seed: u64,
    relays: Tier,
    clusters: Vec<Tier>,
}

/// A built scheme: a plan and its matrices.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub(crate) plan: Plan,
    draw: Draw,
}

impl Scheme {
    /// Builds the matrices in the paper's order, using the pinned ones as given.
    pub fn build(plan: &Plan, seed: u64) -> Self {
        let (shape, field, source) = (&plan.shape, plan.field, Source { plan, seed });
        let pinned_or = |name: MatrixName, make: &dyn Fn() -> Matrix| {
            let pinned = plan
                .design
                .matrices
                .get(name)
                .and_then(|m| m.to_matrix(name, shape.of(name), field).ok());
            pinned.unwrap_or_else(make)
        };
        let mixer = pinned_or(MatrixName::S1, &|| source.mixer(Observer::Server));
        let data = pinned_or(MatrixName::F, &|| {
            let holds = |cluster: usize, dataset: crate::DatasetId| {
                plan.counting.clusters[cluster].copies[dataset.0] > 0
            };
            Solver::new(field, shape.relays, &mixer).complete(shape, &sum_rows(shape), holds)
        });
        let keys = pinned_or(MatrixName::B1, &|| {
            mixer
                .columns(shape.pieces..mixer.width())
                .times(field, &source.key_rows(Observer::Server))
        });
        let relays = Tier { sent: mixer.times(field, &data).beside(&keys), mixer, data, keys };
        let clusters = plan.design.cluster_ids().map(|cluster| {
            let (relay, task) = (Observer::Relay(cluster), shape.relays.rows(cluster.0));
            let mixer = pinned_or(MatrixName::S2(cluster), &|| source.mixer(relay));
            let data = pinned_or(MatrixName::F2(cluster), &|| {
                let holds = |seat, dataset| plan.design.holds(UserId(cluster, Seat(seat)), dataset);
                let task = relays.sent.block(task.clone(), 0..shape.data());
                Solver::new(field, shape.code(relay), &mixer).complete(shape, &task, holds)
            });
            let keys = pinned_or(MatrixName::B2(cluster), &|| {
                relays.keys.block(task.clone(), 0..shape.keys).above(&source.key_rows(relay))
            });
            Tier { sent: mixer.times(field, &data.beside(&keys)), mixer, data, keys }
        });
        Self { plan: plan.clone(), draw: Draw { seed, clusters: clusters.collect(), relays } }
    }

    /// Joins a plan to matrices that a worker built from the same design.
    #[doc(hidden)]
    pub fn from_draw(plan: &Plan, draw: Draw) -> Option<Self> {
        let scheme = Self { plan: plan.clone(), draw };
        let fits = |name: MatrixName| {
            let matrix = scheme.matrix(name);
            (matrix.height(), matrix.width()) == plan.shape.of(name)
        };
        let clusters = plan.shape.clusters.len();
        (scheme.draw.clusters.len() == clusters && MatrixName::pinnable(clusters).all(fits))
            .then_some(scheme)
    }

    /// The matrices, to send to another thread.
    #[doc(hidden)]
    pub fn draw(&self) -> &Draw {
        &self.draw
    }

    /// The plan that it was built from.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The design that it was built from.
    pub fn design(&self) -> &Design {
        &self.plan.design
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.plan.field
    }

    /// The seed of this draw.
    pub fn seed(&self) -> u64 {
        self.draw.seed
    }

    /// Whether the design has the cluster that a matrix belongs to.
    #[doc(hidden)]
    pub fn has_matrix(&self, name: MatrixName) -> bool {
        name.parts().2.is_none_or(|cluster| cluster.0 < self.draw.clusters.len())
    }

    /// Whether a matrix exists and has this row and column.
    #[doc(hidden)]
    pub fn has_entry(&self, name: MatrixName, row: usize, column: usize) -> bool {
        let shape = self.has_matrix(name).then(|| self.shape().of(name));
        shape.is_some_and(|(height, width)| row < height && column < width)
    }

    /// A matrix by name. Panics for a cluster that the design does not have.
    pub fn matrix(&self, name: MatrixName) -> Cow<'_, Matrix> {
        let tier = self.tier(receiver_of(name));
        match name {
            MatrixName::S1 | MatrixName::S2(_) => Cow::Borrowed(&tier.mixer),
            MatrixName::F | MatrixName::F2(_) => Cow::Borrowed(&tier.data),
            MatrixName::B1 | MatrixName::B2(_) => Cow::Borrowed(&tier.keys),
            MatrixName::Y | MatrixName::X(_) => Cow::Borrowed(&tier.sent),
            MatrixName::F1 => Cow::Owned(tier.sent.columns(0..self.shape().data())),
        }
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.plan.shape
    }

    /// The layer that sends to this party.
    pub(crate) fn tier(&self, receiver: Observer) -> &Tier {
        match receiver {
            Observer::Server => &self.draw.relays,
            Observer::Relay(cluster) => &self.draw.clusters[cluster.0],
        }
    }

    /// What a party must decode, on [W; N]: [A | 0], or the relay's rows of [F1 | B1].
    pub(crate) fn task(&self, receiver: Observer) -> Matrix {
        let (shape, sent) = (self.shape(), &self.draw.relays.sent);
        match receiver {
            Observer::Server => sum_rows(shape).beside(&Matrix::zeros(shape.pieces, shape.keys)),
            Observer::Relay(cluster) => sent.block(shape.relays.rows(cluster.0), 0..sent.width()),
        }
    }

    /// The rows on [W; N] that a user sends.
    pub(crate) fn user_rows(&self, UserId(cluster, seat): UserId) -> impl Iterator<Item = &[u32]> {
        self.draw.clusters[cluster.0].sent.band(self.shape().clusters[cluster.0].rows(seat.0))
    }

    /// The rows on N that make a user's key.
    pub(crate) fn key_rows(&self, user: UserId) -> impl Iterator<Item = &[u32]> {
        self.user_rows(user).map(|row| &row[self.shape().key_columns()])
    }

    /// Every relay, then the server.
    pub(crate) fn receivers(&self) -> impl Iterator<Item = Observer> + use<> {
        (0..self.draw.clusters.len())
            .map(|u| Observer::Relay(ClusterId(u)))
            .chain([Observer::Server])
    }
}

/// The party whose incoming messages a matrix shapes.
fn receiver_of(name: MatrixName) -> Observer {
    name.parts().2.map_or(Observer::Server, Observer::Relay)
}

/// A: row j adds up piece j of all datasets.
fn sum_rows(shape: &Shape) -> Matrix {
    Matrix::from_fn(shape.pieces, shape.data(), |row, column| {
        u32::from(column / shape.datasets == row)
    })
}
