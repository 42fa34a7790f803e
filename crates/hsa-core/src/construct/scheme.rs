//! A scheme, built or written, and what the two kinds have in common.

use super::blueprint::{Blueprint, Choice};
use super::built::Built;
use super::construction::Matrices;
use super::plan::{Plan, PlanKind};
use super::written::Written;
use crate::algebra::{Field, Matrix};
use crate::design::{Design, MatrixName, UserId};
use crate::linear::{Columns, LinearScheme};
use serde::{Deserialize, Serialize};
use std::{borrow::Cow, sync::Arc};

/// A plan, and what every party sends under it.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub(crate) plan: Plan,
    pub(crate) kind: SchemeKind,
}

#[derive(Clone, Debug)]
pub(crate) enum SchemeKind {
    Built(Arc<Built>),
    Written(Arc<Written>),
}

impl Scheme {
    /// The scheme of a plan. `draw` is called if the plan has matrices to make.
    pub(crate) fn new(plan: &Plan, draw: impl FnOnce(&Arc<Blueprint>) -> Built) -> Self {
        let kind = match &plan.kind {
            PlanKind::Built(blueprint) => SchemeKind::Built(draw(blueprint).into()),
            PlanKind::Written(written) => SchemeKind::Written(written.clone()),
        };
        Self { plan: plan.clone(), kind }
    }

    pub(crate) fn built(&self) -> Option<&Built> {
        if let SchemeKind::Built(built) = &self.kind { Some(built) } else { None }
    }

    pub(crate) fn written(&self) -> Option<&Written> {
        self.plan.written()
    }

    /// The rows that each party sends, which are all that the checks see.
    pub fn linear(&self) -> LinearScheme<'_> {
        match &self.kind {
            SchemeKind::Built(built) => built.linear(),
            SchemeKind::Written(written) => LinearScheme {
                design: self.design(),
                field: written.field,
                columns: written.columns,
                rows: &written.rows,
            },
        }
    }

    pub(crate) fn columns(&self) -> Columns {
        self.linear().columns
    }

    /// Whether the entries come from uniform draws, so that none is truly a fraction.
    pub(crate) fn is_uniform(&self) -> bool {
        self.built().is_some_and(|built| built.matrices.choice == Choice::Uniform)
            && self.design().matrices.is_empty()
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn design(&self) -> &Design {
        &self.plan.design
    }

    pub fn field(&self) -> Field {
        self.plan.field()
    }

    /// The seed of this draw, which is 0 for a written scheme.
    pub fn seed(&self) -> u64 {
        self.built().map_or(0, |built| built.matrices.seed)
    }

    /// Whether the design has the cluster that a matrix belongs to.
    pub fn has_matrix(&self, name: MatrixName) -> bool {
        name.cluster().is_none_or(|cluster| cluster.0 < self.design().clusters.len())
    }

    /// Whether a matrix exists and has this row and column, counting from 0.
    pub fn has_entry(&self, name: MatrixName, row: usize, column: usize) -> bool {
        let matrix = self.has_matrix(name).then(|| self.matrix(name));
        matrix.is_some_and(|matrix| row < matrix.height() && column < matrix.width())
    }

    /// A matrix by name. A written scheme has X, Y, and the halves F1 and B1 of Y; its others are
    /// empty. Panics for a cluster that the design does not have.
    pub fn matrix(&self, name: MatrixName) -> Cow<'_, Matrix> {
        use MatrixName::{B1, B2, F, F1, F2, S1, S2, X, Y};
        let sent = &self.linear().sent(name.receiver()).matrix;
        match (name, self.built().map(|built| built.factors(name.receiver()))) {
            (Y | X(_), _) => Cow::Borrowed(sent),
            (F1, _) => Cow::Owned(sent.columns(0..self.columns().data())),
            (B1, None) => Cow::Owned(sent.columns(self.columns().key_range())),
            (_, None) => Cow::default(),
            (S1 | S2(_), Some(factors)) => Cow::Borrowed(&factors.mixer),
            (F | F2(_), Some(factors)) => Cow::Borrowed(&factors.data),
            (B1 | B2(_), Some(factors)) => Cow::Borrowed(&factors.keys),
        }
    }

    /// The keys that a user holds, as rows on N. Panics for a user that the design does not have.
    pub fn held_keys(&self, user: UserId) -> Matrix {
        self.linear().keys_of(&[user])
    }
}

/// What a scheme has beyond its plan, in the form that passes between workers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draw(Option<Box<Matrices>>);

impl Draw {
    pub fn of(scheme: &Scheme) -> Self {
        Self(scheme.built().map(|built| built.matrices.clone().into()))
    }

    /// Joins the matrices to a plan of the design that they were built from.
    pub fn into_scheme(self, plan: &Plan) -> Option<Scheme> {
        let kind = match (&plan.kind, self.0) {
            (PlanKind::Built(blueprint), Some(matrices)) => {
                SchemeKind::Built(Built::new(blueprint, *matrices).into())
            }
            (PlanKind::Written(written), None) => SchemeKind::Written(written.clone()),
            _ => return None,
        };
        let scheme = Scheme { plan: plan.clone(), kind };
        let fits = |built: &Built| {
            let clusters = built.matrices.clusters.len();
            clusters == plan.design.clusters.len()
                && MatrixName::pinnable(clusters).all(|name| {
                    let matrix = scheme.matrix(name);
                    (matrix.height(), matrix.width()) == built.shape().of(name)
                })
        };
        scheme.built().is_none_or(fits).then_some(scheme)
    }
}
