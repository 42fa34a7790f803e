//! The names of a scheme's rows and columns.

use super::{Columns, LinearScheme, RowBlocks, SchemeRows};
use crate::design::{ClusterId, DatasetId, Design, KeyName, Observer, Seat, UserId};
use crate::words::Symbol;
use serde::{Deserialize, Serialize};
use std::fmt;

/// What a row or a column stands for. Its indices count from 0. A piece, or a row within a
/// message, has an index only when there are several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Axis {
    /// W(k,j): a piece of a gradient.
    Piece(DatasetId, Option<usize>),
    /// N: a source key.
    Key(KeyName),
    /// A row of A: a piece of the sum.
    Sum(Option<usize>),
    /// A virtual row of F, or of a cluster's [F2 | B2].
    Virtual(Option<ClusterId>, usize),
    /// Y: a row that a relay sends.
    Relay(ClusterId, Option<usize>),
    /// X: a row that a user sends.
    User(UserId, Option<usize>),
    /// Z: a row of a user's key.
    UserKey(UserId, Option<usize>),
}

impl Axis {
    pub fn symbol(self) -> Symbol {
        let number = |index: Option<usize>| index.map(|index| (index + 1).to_string());
        let (letter, below, row) = match self {
            Self::Piece(dataset, Some(piece)) => ('W', format!("{dataset},{}", piece + 1), None),
            Self::Piece(dataset, None) => ('W', dataset.to_string(), None),
            Self::Key(KeyName::Number(key)) => ('N', key.to_string(), None),
            Self::Key(KeyName::Pair(first, second)) => ('N', format!("{first},{second}"), None),
            Self::Key(KeyName::Undefined(UserId(u, v), row)) => {
                ('Z', format!("{u},{v}"), (row > 0).then_some(row))
            }
            Self::Sum(piece) => ('Σ', number(piece).unwrap_or_default(), None),
            Self::Virtual(_, row) => ('V', (row + 1).to_string(), None),
            Self::Relay(cluster, row) => ('Y', cluster.to_string(), row),
            Self::User(UserId(u, v), row) => ('X', format!("{u},{v}"), row),
            Self::UserKey(UserId(u, v), row) => ('Z', format!("{u},{v}"), row),
        };
        let above = if let Self::Virtual(Some(cluster), _) = self {
            format!("({cluster})")
        } else {
            String::new()
        };
        Symbol {
            above,
            row: number(row).map(|row| format!("[{row}]")).unwrap_or_default(),
            ..Symbol::new(letter, below)
        }
    }

    /// The same, but a worker of a star has one number.
    pub fn symbol_in(self, design: &Design) -> Symbol {
        match self {
            Self::User(user, _) | Self::UserKey(user, _) if design.is_star() => {
                Symbol { below: user.0.to_string(), ..self.symbol() }
            }
            _ => self.symbol(),
        }
    }

    /// Whether it is a source key.
    pub fn is_key(self) -> bool {
        matches!(self, Self::Key(_))
    }

    /// Whether a divider belongs between this and the next: another owner, piece or kind.
    pub fn ends_block(self, next: Self) -> bool {
        match (self, next) {
            (Self::Piece(_, a), Self::Piece(_, b)) => a != b,
            (Self::Relay(a, _), Self::Relay(b, _)) => a != b,
            (Self::User(a, _), Self::User(b, _)) | (Self::UserKey(a, _), Self::UserKey(b, _)) => {
                a != b
            }
            _ => std::mem::discriminant(&self) != std::mem::discriminant(&next),
        }
    }
}

impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbol().fmt(f)
    }
}

/// An index as an [`Axis`] has it: only if it is one of several.
pub(crate) fn if_several(index: usize, count: usize) -> Option<usize> {
    (count > 1).then_some(index)
}

impl SchemeRows {
    /// [`LinearScheme::column_of`], for rows that are not yet part of a scheme.
    pub(crate) fn column_of(&self, columns: Columns, axis: Axis) -> Option<usize> {
        let key = match axis {
            Axis::Piece(dataset, piece) => return columns.of(dataset).nth(piece.unwrap_or(0)),
            Axis::Key(KeyName::Number(number)) if self.key_names.is_empty() => {
                number.checked_sub(1).filter(|&key| key < columns.keys)
            }
            Axis::Key(name) => self.key_names.binary_search(&name).ok(),
            _ => None,
        };
        Some(columns.data() + key?)
    }
}

impl<'a> LinearScheme<'a> {
    pub(crate) fn key_axis(self, key: usize) -> Axis {
        Axis::Key(self.key_name(key))
    }

    /// The column of a piece, or of a source key that the scheme has.
    pub(crate) fn column_of(self, axis: Axis) -> Option<usize> {
        self.rows.column_of(self.columns, axis)
    }

    /// The row on N of a key that follows from others.
    pub(crate) fn derived_key(self, name: KeyName) -> Option<&'a [u32]> {
        let keys = &self.rows.derived_keys;
        Some(&keys[keys.binary_search_by_key(&name, |key| key.0).ok()?].1)
    }

    /// The row on \[W; N\] of an input, a piece of the sum, or a row that is sent or held.
    ///
    /// # Panics
    /// If the scheme lacks the party or its row.
    pub(crate) fn row_of(self, axis: Axis) -> Vec<u32> {
        let (columns, mut row) = (self.columns, vec![0; self.columns.width()]);
        let of = |blocks: &'a RowBlocks, owner: usize, index: Option<usize>| {
            blocks.matrix.row(blocks.range(owner).start + index.unwrap_or(0))
        };
        match axis {
            Axis::Relay(u, index) => row.copy_from_slice(of(&self.rows.relays, u.0, index)),
            Axis::User(UserId(u, v), index) => {
                row.copy_from_slice(of(&self.rows.users[u.0], v.0, index))
            }
            Axis::UserKey(UserId(u, v), index) => {
                row[columns.key_range()].copy_from_slice(of(&self.rows.held_keys[u.0], v.0, index))
            }
            Axis::Sum(piece) => {
                row[piece.unwrap_or(0) * columns.datasets..][..columns.datasets].fill(1)
            }
            Axis::Key(name) if self.derived_key(name).is_some() => {
                row[columns.key_range()].copy_from_slice(self.derived_key(name).unwrap_or_default())
            }
            _ => self.column_of(axis).into_iter().for_each(|column| row[column] = 1),
        }
        row
    }

    /// The entries of \[W; N\].
    pub(crate) fn input_axes(self) -> Vec<Axis> {
        let columns = self.columns;
        let pieces = (0..columns.data()).map(|column| {
            Axis::Piece(
                columns.dataset_at(column),
                if_several(column / columns.datasets, columns.pieces),
            )
        });
        pieces.chain(self.source_key_axes()).collect()
    }

    /// The entries of N.
    pub(crate) fn source_key_axes(self) -> Vec<Axis> {
        (0..self.columns.keys).map(|key| self.key_axis(key)).collect()
    }

    /// The rows that are sent to a party.
    pub(crate) fn sent_axes(self, receiver: Observer) -> Vec<Axis> {
        (0..self.design.senders(receiver))
            .flat_map(|sender| self.sender_axes(receiver, sender))
            .collect()
    }

    /// The rows of one sender.
    pub(crate) fn sender_axes(
        self,
        receiver: Observer,
        sender: usize,
    ) -> impl Iterator<Item = Axis> + use<> {
        let rows = self.sent(receiver).range(sender).len();
        (0..rows).map(move |row| match receiver {
            Observer::Server => Axis::Relay(ClusterId(sender), if_several(row, rows)),
            Observer::Relay(u) => Axis::User(UserId(u, Seat(sender)), if_several(row, rows)),
        })
    }

    /// The rows of these users' keys.
    pub(crate) fn key_axes(self, users: &[UserId]) -> Vec<Axis> {
        let of = |&user: &UserId| {
            let rows = self.key_rows(user).len();
            (0..rows).map(move |row| Axis::UserKey(user, if_several(row, rows)))
        };
        users.iter().flat_map(of).collect()
    }

    /// The rows of a party's task.
    pub(crate) fn task_axes(self, receiver: Observer) -> Vec<Axis> {
        let pieces = self.columns.pieces;
        match receiver {
            Observer::Server => {
                (0..pieces).map(|piece| Axis::Sum(if_several(piece, pieces))).collect()
            }
            Observer::Relay(cluster) => self.sender_axes(Observer::Server, cluster.0).collect(),
        }
    }
}
