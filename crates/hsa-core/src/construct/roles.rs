//! The part that each entry plays in the construction.

use super::{built::Built, scheme::Scheme};
use crate::design::{ClusterId, MatrixName, Observer};
use serde::{Deserialize, Serialize};

/// The part that an entry plays in the construction, whether it is pinned or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

    /// Whether an entry breaks a rule of the construction.
    pub fn is_at_fault(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> bool {
        EntryFault::of(scheme, name, row, column).is_some()
    }
}

/// The rule of the construction that an entry breaks, alone or with its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryFault {
    NotZero,
    /// It differs from the entry of the other layer that it must equal.
    Copy,
    /// Its column makes S1 or S2 singular.
    Singular,
    /// Its column of B1 does not cancel at the server.
    Uncancelled,
    /// It is not that of A.
    NotSum,
    /// Its column misses its equations.
    Unsolved,
}

impl EntryFault {
    pub(crate) fn of(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> Option<Self> {
        let (receiver, linear, role) =
            (name.receiver(), scheme.linear(), Role::of(scheme, name, row, column));
        let (sent, top) = (&linear.sent(receiver).matrix, &linear.rows.relays.matrix);
        let Some(built) = scheme.built().filter(|_| !name.is_derived()) else {
            return (role == Role::ForcedZero && sent[(row, column)] != 0).then_some(Self::NotZero);
        };
        let (shape, factors, broken) =
            (built.shape(), built.factors(receiver), built.broken_columns());
        let task_row = |cluster: ClusterId| shape.relays.rows(cluster.0).start + row;
        let (is_broken, fault) = match (name, role) {
            (MatrixName::F2(_), Role::ForcedZero) if factors.data[(row, column)] != 0 => {
                (true, Self::NotZero)
            }
            (MatrixName::F2(u), _) if row < shape.layer(receiver).task => {
                (factors.data[(row, column)] != top[(task_row(u), column)], Self::Copy)
            }
            (MatrixName::B2(u), Role::Derived) => {
                let copy = top[(task_row(u), shape.columns.data() + column)];
                (factors.keys[(row, column)] != copy, Self::Copy)
            }
            (MatrixName::S1 | MatrixName::S2(_), _) => {
                let index = receiver.cluster().map_or(shape.clusters.len(), |cluster| cluster.0);
                (broken.mixers[index].contains(&column), Self::Singular)
            }
            (MatrixName::B1, Role::Drawn) => {
                let relay = linear.rows.relays.owner_of(row);
                let copy = &built.factors(Observer::Relay(ClusterId(relay))).keys;
                let copy = copy[(row - shape.relays.rows(relay).start, column)];
                match factors.keys[(row, column)] == copy {
                    true => (broken.masks.contains(&column), Self::Uncancelled),
                    false => (true, Self::Copy),
                }
            }
            (MatrixName::F, Role::Fixed) => {
                let wanted = u32::from(column / shape.columns.datasets == row);
                (factors.data[(row, column)] != wanted, Self::NotSum)
            }
            (MatrixName::F, Role::Solved) if broken.oversupplied.contains(&column) => {
                (true, Self::Unsolved)
            }
            (_, Role::Solved) => {
                let rows = built.lacking_rows(receiver, shape.columns.dataset_at(column));
                (rows.into_iter().any(|row| sent[(row, column)] != 0), Self::Unsolved)
            }
            _ => return None,
        };
        is_broken.then_some(fault)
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
