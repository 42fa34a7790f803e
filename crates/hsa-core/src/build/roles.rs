//! The part that each entry plays in the construction.

use super::{built::Built, scheme::Scheme};
use crate::design::{ClusterId, MatrixName, Observer};
use serde::{Deserialize, Serialize};

/// The part that an entry plays in the construction, whether it is pinned or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Role {
    /// An entry of A.
    Fixed,
    /// It must be zero, because a party lacks the dataset.
    ForcedZero,
    /// Drawn at random, or set by the structured construction.
    Drawn,
    /// Solved for, so that every party can encode.
    Solved,
    /// Copied from the layer above, or a product of other matrices.
    Derived,
}

impl Role {
    /// The role of an entry. Panics outside the matrix.
    pub fn of(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> Self {
        if lacking_sender(scheme, name, row, column).is_some() {
            return Self::ForcedZero;
        }
        let Some(shape) = scheme.built().map(Built::shape) else { return Self::Derived };
        match name {
            MatrixName::S1 | MatrixName::S2(_) | MatrixName::B1 => Self::Drawn,
            MatrixName::F if row < shape.columns.pieces => Self::Fixed,
            MatrixName::F2(_) | MatrixName::B2(_) if row < shape.layer(name.receiver()).task => {
                Self::Derived
            }
            MatrixName::F | MatrixName::F2(_) => Self::Solved,
            MatrixName::B2(_) => Self::Drawn,
            MatrixName::F1 | MatrixName::X(_) | MatrixName::Y => Self::Derived,
        }
    }

    /// Whether an entry breaks a rule of the construction: a zero that is not zero, a copy that
    /// differs, a row of A that is not one, a solved column that misses its equations, a column of
    /// B1 that does not cancel, or a column that makes S1 or S2 singular.
    pub fn is_at_fault(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> bool {
        let (receiver, linear, role) =
            (name.receiver(), scheme.linear(), Self::of(scheme, name, row, column));
        let (sent, top) = (&linear.sent(receiver).matrix, &linear.rows.relays.matrix);
        let Some(built) = scheme.built().filter(|_| !name.is_derived()) else {
            return role == Self::ForcedZero && sent[(row, column)] != 0;
        };
        let (shape, factors) = (built.shape(), built.factors(receiver));
        let task_row = |cluster: ClusterId| shape.relays.rows(cluster.0).start + row;
        match (name, role) {
            (MatrixName::F2(_), Self::ForcedZero) if factors.data[(row, column)] != 0 => true,
            (MatrixName::F2(u), _) if row < shape.layer(name.receiver()).task => {
                factors.data[(row, column)] != top[(task_row(u), column)]
            }
            (MatrixName::B2(u), Self::Derived) => {
                factors.keys[(row, column)] != top[(task_row(u), shape.columns.data() + column)]
            }
            (MatrixName::S1 | MatrixName::S2(_), _) => {
                let index = receiver.cluster().map_or(shape.clusters.len(), |cluster| cluster.0);
                built.broken_columns().mixers[index].contains(&column)
            }
            (MatrixName::B1, Self::Drawn) if built.broken_columns().masks.contains(&column) => true,
            (MatrixName::B1, Self::Drawn) => {
                let relay = linear.rows.relays.owner_of(row);
                let copy = &built.factors(Observer::Relay(ClusterId(relay))).keys;
                factors.keys[(row, column)] != copy[(row - shape.relays.rows(relay).start, column)]
            }
            (MatrixName::F, Self::Fixed) => {
                factors.data[(row, column)] != u32::from(column / shape.columns.datasets == row)
            }

            (MatrixName::F, Self::Solved)
                if built.broken_columns().oversupplied.contains(&column) =>
            {
                true
            }
            (_, Self::Solved) => {
                let rows = built.lacking_rows(receiver, shape.columns.dataset_at(column));
                rows.into_iter().any(|row| sent[(row, column)] != 0)
            }
            _ => false,
        }
    }
}

/// The sender, as its receiver and its index there, whose lack of a dataset forces this entry.
pub(crate) fn lacking_sender(
    scheme: &Scheme,
    name: MatrixName,
    row: usize,
    column: usize,
) -> Option<(Observer, usize)> {
    let columns = scheme.columns();
    let (receiver, sender) = match name {
        MatrixName::F1 | MatrixName::Y | MatrixName::X(_) => {
            (name.receiver(), scheme.linear().sent(name.receiver()).owner_of(row))
        }
        MatrixName::F2(cluster) => (Observer::Server, cluster.0),
        _ => return None,
    };
    let dataset = columns.dataset_at(column);
    let can_send = match scheme.built() {
        Some(built) => built.blueprint.can_send(receiver, sender, dataset),
        None => scheme.plan.sender_holds(receiver, sender, dataset),
    };
    (column < columns.data() && !can_send).then_some((receiver, sender))
}
