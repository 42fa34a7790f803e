//! The two ways to a linear scheme: the paper's construction with its pins, and written equations.
//!
//! A [`Plan`] settles the sizes and the field. [`Scheme::build`] then draws or solves S, F and B for
//! each layer, and multiplies them out. A written scheme has its rows in its plan already.

mod breach;
mod inference;
mod numerals;
mod plan;
mod repin;
mod roles;
mod shape;
mod solve;
mod source;
mod typing;
mod written;

pub(crate) use breach::Breach;
pub(crate) use inference::{DoubleIndex, infer};
pub(crate) use numerals::Numerals;
pub use plan::{Effort, Plan};
pub(crate) use plan::{SEEDS, Unstructured};
pub use repin::PinsAfterEdit;
pub use roles::Role;
pub(crate) use source::{Choice, SMALL_BOUNDS};
pub use typing::Typing;
pub(crate) use written::Written;

use crate::algebra::{Field, Matrix};
use crate::design::{ClusterId, DatasetId, Design, MatrixName, Observer, UserId, rank_conditions};
use crate::linear::{LinearScheme, RowBlocks, SchemeRows};
use serde::{Deserialize, Serialize};
use shape::Shape;
use solve::Solver;
use source::Source;
use std::borrow::Cow;
use std::sync::OnceLock;

/// The matrices of one layer. Those of a written scheme are empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Factors {
    /// S1 or S2.
    pub(crate) mixer: Matrix,
    /// F or F2.
    pub(crate) data: Matrix,
    /// B1 or B2.
    pub(crate) keys: Matrix,
}

/// One draw of all the matrices, in the form that passes between workers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draw {
    seed: u64,
    /// `None` for a written scheme.
    choice: Option<Choice>,
    /// Those of the relays, then those of each cluster.
    factors: Vec<Factors>,
    rows: SchemeRows,
}

impl Draw {
    /// A scheme's matrices.
    pub fn of(scheme: &Scheme) -> &Self {
        &scheme.draw
    }

    /// Joins the matrices to a plan of the design that they were built from.
    pub fn into_scheme(self, plan: &Plan) -> Option<Scheme> {
        if let Some(written) = &plan.written {
            return (self.rows == written.rows).then(|| Scheme::new(plan, self));
        }
        let (scheme, clusters) = (Scheme::new(plan, self), plan.design.clusters.len());
        let fits = |name: MatrixName| {
            let matrix = scheme.matrix(name);
            (matrix.height(), matrix.width()) == plan.shape.of(name)
        };
        (scheme.draw.rows.users.len() == clusters && MatrixName::pinnable(clusters).all(fits))
            .then_some(scheme)
    }

    /// Builds the matrices in the paper's order, using the pinned ones as given.
    fn new(source: Source) -> Self {
        let plan = source.plan;
        let (design, shape, field, columns) =
            (&plan.design, &plan.shape, plan.field, plan.shape.columns);
        let pinned =
            |name: MatrixName| design.matrices.get(name)?.to_matrix(shape.of(name), field).ok();
        let mixer = pinned(MatrixName::S1).unwrap_or_else(|| source.mixer(Observer::Server));
        let data = pinned(MatrixName::F).unwrap_or_else(|| {
            let holds = |cluster: usize, dataset: DatasetId| {
                plan.sender_holds(Observer::Server, cluster, dataset)
            };
            Solver::new(field, shape.relays, &mixer).complete(columns, &columns.sum_rows(), holds)
        });
        let keys = pinned(MatrixName::B1).unwrap_or_else(|| {
            mixer
                .columns(columns.pieces..mixer.width())
                .times(field, &source.key_rows(Observer::Server))
        });
        let relays = RowBlocks::even(mixer.times(field, &data).beside(&keys), shape.relays.senders);
        let (mut factors, mut users) = (vec![Factors { mixer, data, keys }], Vec::new());
        for (cluster, &layer) in design.cluster_ids().zip(&shape.clusters) {
            let (relay, task) = (Observer::Relay(cluster), relays.stack([cluster.0]));
            let mixer = pinned(MatrixName::S2(cluster)).unwrap_or_else(|| source.mixer(relay));
            let data = pinned(MatrixName::F2(cluster)).unwrap_or_else(|| {
                let holds =
                    |seat: usize, dataset: DatasetId| plan.sender_holds(relay, seat, dataset);
                Solver::new(field, layer, &mixer).complete(
                    columns,
                    &task.columns(0..columns.data()),
                    holds,
                )
            });
            let keys = pinned(MatrixName::B2(cluster)).unwrap_or_else(|| {
                task.columns(columns.key_range()).above(&source.key_rows(relay))
            });
            users.push(RowBlocks::even(mixer.times(field, &data.beside(&keys)), layer.senders));
            factors.push(Factors { mixer, data, keys });
        }
        let held_keys = users.iter().map(|rows| rows.columns(columns.key_range())).collect();
        Self {
            seed: source.seed,
            choice: Some(source.choice),
            factors,
            rows: SchemeRows { relays, users, held_keys, key_names: Vec::new() },
        }
    }
}

/// A built scheme: a plan and its matrices.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub(crate) plan: Plan,
    draw: Draw,
    broken_columns: OnceLock<breach::BrokenColumns>,
}

impl Scheme {
    pub(crate) fn drawn(plan: &Plan, seed: u64, choice: Choice) -> Self {
        let draw = match &plan.written {
            Some(written) => {
                let factors = plan.design.receivers().map(|_| Factors::default()).collect();
                Draw { seed: 0, choice: None, factors, rows: written.rows.clone() }
            }
            None => Draw::new(Source { plan, seed, choice }),
        };
        Self::new(plan, draw)
    }

    fn new(plan: &Plan, draw: Draw) -> Self {
        Self { plan: plan.clone(), draw, broken_columns: OnceLock::new() }
    }

    /// The same messages, with other keys held. Only the checks may use it, as the plan stays.
    pub(crate) fn with_held_keys(&self, keys: impl Fn(UserId) -> Matrix) -> Self {
        let of_cluster = |cluster: ClusterId| {
            let blocks: Vec<Matrix> = self.design().users_of(cluster).map(&keys).collect();
            let rows = blocks.iter().flat_map(Matrix::rows);
            let matrix = Matrix::from_rows(self.shape().columns.keys, rows);
            RowBlocks::new(matrix, blocks.iter().map(Matrix::height))
        };
        let mut scheme = self.clone();
        scheme.draw.rows.held_keys = self.design().cluster_ids().map(of_cluster).collect();
        scheme
    }

    pub(crate) fn written(&self) -> Option<&Written> {
        self.plan.written.as_deref()
    }

    pub(crate) fn choice(&self) -> Option<Choice> {
        self.draw.choice
    }

    /// Whether the entries come from uniform draws, so that none is truly a fraction.
    pub(crate) fn is_uniform(&self) -> bool {
        self.choice() == Some(Choice::Uniform) && self.design().matrices.is_empty()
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

    /// The seed of this draw, which is 0 for a written scheme.
    pub fn seed(&self) -> u64 {
        self.draw.seed
    }

    /// Whether the design has the cluster that a matrix belongs to.
    pub fn has_matrix(&self, name: MatrixName) -> bool {
        name.parts().2.is_none_or(|cluster| cluster.0 < self.design().clusters.len())
    }

    /// Whether a matrix exists and has this row and column, counting from 0.
    pub fn has_entry(&self, name: MatrixName, row: usize, column: usize) -> bool {
        let matrix = self.has_matrix(name).then(|| self.matrix(name));
        matrix.is_some_and(|matrix| row < matrix.height() && column < matrix.width())
    }

    /// A matrix by name. A written scheme has X, Y, and the halves F1 and B1 of Y; its others are
    /// empty. Panics for a cluster that the design does not have.
    pub fn matrix(&self, name: MatrixName) -> Cow<'_, Matrix> {
        let (factors, sent) =
            (self.factors(name.receiver()), &self.linear().sent(name.receiver()).matrix);
        match name {
            MatrixName::B1 if self.written().is_some() => {
                Cow::Owned(sent.columns(self.shape().columns.key_range()))
            }
            MatrixName::S1 | MatrixName::S2(_) => Cow::Borrowed(&factors.mixer),
            MatrixName::F | MatrixName::F2(_) => Cow::Borrowed(&factors.data),
            MatrixName::B1 | MatrixName::B2(_) => Cow::Borrowed(&factors.keys),
            MatrixName::Y | MatrixName::X(_) => Cow::Borrowed(sent),
            MatrixName::F1 => Cow::Owned(sent.columns(0..self.shape().columns.data())),
        }
    }

    /// The keys that a user holds, as rows on N. Panics for a user that the design does not have.
    pub fn held_keys(&self, user: UserId) -> Matrix {
        self.linear().keys_of(&[user])
    }

    pub(crate) fn linear(&self) -> LinearScheme<'_> {
        LinearScheme {
            design: self.design(),
            field: self.field(),
            columns: self.shape().columns,
            rows: &self.draw.rows,
        }
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.plan.shape
    }

    /// The matrices of the layer that sends to this party.
    pub(crate) fn factors(&self, receiver: Observer) -> &Factors {
        &self.draw.factors[receiver.cluster().map_or(0, |cluster| cluster.0 + 1)]
    }

    /// Whether the proofs from structure are worth trying. They read only the rows.
    pub(crate) fn may_have_structure(&self) -> bool {
        /// Equations do not say how they were made, so they are tried once a walk would take a while.
        const SHORT_WALK: u32 = 100_000;
        if self.written().is_some() {
            return rank_conditions(self.design()) > SHORT_WALK.into();
        }
        self.design().receivers().all(|receiver| {
            self.factors(receiver).mixer == self.shape().layer(receiver).vandermonde(self.field())
        })
    }
}
