//! What a symbol of an equation names. Rows and pieces count from 0.

use crate::design::{ClusterId, DatasetId, Seat, UserId};
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum KeyName {
    /// N3.
    Number(usize),
    /// N(1,2).
    Pair(usize, usize),
    /// A row of a user's Z that no line defines.
    Undefined(UserId, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    /// W, with its piece if one is written.
    Gradient(DatasetId, Option<usize>),
    /// N.
    Key(KeyName),
    /// Z.
    Held(UserId, usize),
    /// X.
    Message(UserId, usize),
    /// Y.
    Relayed(ClusterId, usize),
}

/// A list whose members are known by their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbering {
    Datasets,
    Clusters,
    UsersOf(ClusterId),
}

impl Numbering {
    /// A user's place in this list, or that of its cluster.
    pub(super) fn of_user(self, user: &mut UserId) -> Option<&mut usize> {
        match self {
            Self::Clusters => Some(&mut user.0.0),
            Self::UsersOf(cluster) if cluster == user.0 => Some(&mut user.1.0),
            _ => None,
        }
    }
}

impl Symbol {
    /// The symbol of a letter, its indices and its row, as they are written. `None` if there is none.
    pub(super) fn new(letter: char, indices: &[i64], row: Option<i64>) -> Option<Self> {
        let number = |number: i64| (0..1_000_000_000).contains(&number).then_some(number as usize);
        let index = |at: usize| number(*indices.get(at).unwrap_or(&1))?.checked_sub(1);
        let user = || Some(UserId(ClusterId(index(0)?), Seat(index(1)?)));
        let row_index = number(row.unwrap_or(1))?.checked_sub(1)?;
        Some(match (letter, indices, row) {
            (_, [] | [_, _, _, ..], _) => return None,
            ('W', [_], None) => Self::Gradient(DatasetId(index(0)?), None),
            ('W', _, None) => Self::Gradient(DatasetId(index(0)?), Some(index(1)?)),
            ('N', &[only], None) => Self::Key(KeyName::Number(number(only)?)),
            ('N', &[first, second], None) => {
                Self::Key(KeyName::Pair(number(first)?, number(second)?))
            }
            ('Z', ..) => Self::Held(user()?, row_index),
            ('X', ..) => Self::Message(user()?, row_index),
            ('Y', [_], _) => Self::Relayed(ClusterId(index(0)?), row_index),
            _ => return None,
        })
    }

    /// Its place in a list, if it has one.
    pub(crate) fn place_in(&mut self, list: Numbering) -> Option<&mut usize> {
        match (self, list) {
            (Self::Gradient(dataset, _), Numbering::Datasets) => Some(&mut dataset.0),
            (Self::Relayed(cluster, _), Numbering::Clusters) => Some(&mut cluster.0),
            (Self::Held(user, _) | Self::Message(user, _), _) => list.of_user(user),
            _ => None,
        }
    }

    /// The row above this one, of the same message or key.
    pub(crate) fn row_above(self) -> Option<Self> {
        Some(match self {
            Self::Held(user, row) => Self::Held(user, row.checked_sub(1)?),
            Self::Message(user, row) => Self::Message(user, row.checked_sub(1)?),
            Self::Relayed(cluster, row) => Self::Relayed(cluster, row.checked_sub(1)?),
            Self::Gradient(..) | Self::Key(_) => return None,
        })
    }

    /// The user (u,v) that a symbol W(u,v) would be the input of.
    pub(crate) fn input_owner(self) -> Option<UserId> {
        match self {
            Self::Gradient(DatasetId(u), Some(v)) => Some(UserId(ClusterId(u), Seat(v))),
            _ => None,
        }
    }

    pub(crate) fn dataset(self) -> Option<DatasetId> {
        if let Self::Gradient(dataset, _) = self { Some(dataset) } else { None }
    }

    pub(crate) fn user(self) -> Option<UserId> {
        if let Self::Held(user, _) | Self::Message(user, _) = self { Some(user) } else { None }
    }
}

impl fmt::Display for KeyName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Number(number) => write!(f, "N{number}"),
            Self::Pair(first, second) => write!(f, "N({first},{second})"),
            Self::Undefined(user, row) => Symbol::Held(user, row).fmt(f),
        }
    }
}

/// The plain spelling, in which a first row has no number.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = match *self {
            Self::Gradient(dataset, None) => return write!(f, "W{dataset}"),
            Self::Gradient(dataset, Some(piece)) => return write!(f, "W({dataset},{})", piece + 1),
            Self::Key(name) => return name.fmt(f),
            Self::Held(user, row) => write!(f, "Z{user}").map(|()| row)?,
            Self::Message(user, row) => write!(f, "X{user}").map(|()| row)?,
            Self::Relayed(cluster, row) => write!(f, "Y{cluster}").map(|()| row)?,
        };
        if row > 0 { write!(f, "[{}]", row + 1) } else { Ok(()) }
    }
}

impl KeyName {
    pub(crate) fn symbol(self) -> Symbol {
        if let Self::Undefined(user, row) = self {
            Symbol::Held(user, row)
        } else {
            Symbol::Key(self)
        }
    }
}
