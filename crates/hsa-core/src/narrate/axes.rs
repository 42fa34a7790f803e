//! Matrices with names for their rows and columns.

use crate::algebra::{Field, Matrix};
use crate::build::{Numerals, Scheme};
use crate::design::{ClusterId, DatasetId, Entry, KeyName, MatrixName, Observer, Seat, UserId};
use serde::{Deserialize, Serialize};
use std::fmt;

/// What a row or a column stands for. Its numbers count from 1; a piece, or a row within a
/// message, has a number only when there are several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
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
    /// The letter, its subscript, and the row within the message.
    pub fn symbol(self) -> (char, String, Option<usize>) {
        match self {
            Self::Piece(dataset, Some(piece)) => ('W', format!("{dataset},{piece}"), None),
            Self::Piece(dataset, None) => ('W', dataset.to_string(), None),
            Self::Key(KeyName::Number(key)) => ('N', key.to_string(), None),
            Self::Key(KeyName::Pair(first, second)) => ('N', format!("{first},{second}"), None),
            Self::Key(KeyName::Undefined(user, row)) => {
                Self::UserKey(user, (row > 0).then_some(row + 1)).symbol()
            }
            Self::Sum(piece) => {
                ('Σ', piece.map(|piece| piece.to_string()).unwrap_or_default(), None)
            }
            Self::Virtual(_, row) => ('V', row.to_string(), None),
            Self::Relay(cluster, row) => ('Y', cluster.to_string(), row),
            Self::User(UserId(u, v), row) => ('X', format!("{u},{v}"), row),
            Self::UserKey(UserId(u, v), row) => ('Z', format!("{u},{v}"), row),
        }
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
        let (letter, index, row) = self.symbol();
        match index.contains(',') {
            true => write!(f, "{letter}({index})")?,
            false => write!(f, "{letter}{index}")?,
        }
        row.map_or(Ok(()), |row| write!(f, "[{row}]"))
    }
}

/// A matrix with its labels.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LabelledMatrix {
    /// The entries.
    pub matrix: Matrix,
    /// What each row stands for.
    pub rows: Vec<Axis>,
    /// What each column multiplies.
    pub columns: Vec<Axis>,
    pub(super) numerals: Numerals,
}

impl LabelledMatrix {
    /// A matrix with its labels. Panics for a cluster that the design does not have.
    pub fn of(scheme: &Scheme, name: MatrixName) -> Self {
        let (receiver, matrix) = (name.receiver(), scheme.matrix(name).into_owned());
        if scheme.written().is_some() && !name.is_derived() && name != MatrixName::B1 {
            return Self::new(scheme, matrix, Vec::new(), Vec::new());
        }
        let rows = match name {
            MatrixName::F | MatrixName::F2(_) | MatrixName::B2(_) => scheme.decoded_axes(receiver),
            _ => scheme.sent_axes(receiver),
        };
        let columns = match name {
            MatrixName::S1 | MatrixName::S2(_) => scheme.decoded_axes(receiver),
            MatrixName::B1 | MatrixName::B2(_) => {
                scheme.input_axes().split_off(scheme.shape().columns.data())
            }
            _ => scheme.input_axes()[..matrix.width()].to_vec(),
        };
        Self { matrix, rows, columns, numerals: Numerals::of(scheme, name) }
    }

    pub(super) fn new(
        scheme: &Scheme,
        matrix: Matrix,
        rows: Vec<Axis>,
        columns: Vec<Axis>,
    ) -> Self {
        Self { numerals: Numerals::new(scheme, &matrix), matrix, rows, columns }
    }

    /// An entry as a fraction where that is what it is, else as a signed residue.
    pub fn entry(&self, field: Field, place: (usize, usize)) -> Entry {
        self.numerals.entry(field, place, self.matrix[place])
    }
}

impl Scheme {
    pub(super) fn piece_number(&self, piece: usize) -> Option<usize> {
        (self.shape().columns.pieces > 1).then_some(piece + 1)
    }

    pub(crate) fn key_axis(&self, key: usize) -> Axis {
        Axis::Key(self.linear().key_name(key))
    }

    /// The entries of [W; N].
    pub(crate) fn input_axes(&self) -> Vec<Axis> {
        let shape = self.shape();
        let pieces = (0..shape.columns.data()).map(|column| {
            Axis::Piece(
                shape.columns.dataset_at(column),
                self.piece_number(column / shape.columns.datasets),
            )
        });
        pieces.chain((0..shape.columns.keys).map(|key| self.key_axis(key))).collect()
    }

    /// The rows that are sent to a party.
    pub(crate) fn sent_axes(&self, receiver: Observer) -> Vec<Axis> {
        (0..self.design().senders(receiver))
            .flat_map(|sender| self.sender_axes(receiver, sender))
            .collect()
    }

    /// The rows of one sender.
    pub(crate) fn sender_axes(
        &self,
        receiver: Observer,
        sender: usize,
    ) -> impl Iterator<Item = Axis> + use<> {
        let sends = self.linear().sent(receiver).range(sender).len();
        (1..=sends).map(move |row| match (receiver, (sends > 1).then_some(row)) {
            (Observer::Server, row) => Axis::Relay(ClusterId(sender), row),
            (Observer::Relay(cluster), row) => Axis::User(UserId(cluster, Seat(sender)), row),
        })
    }

    /// The rows of these users' keys.
    pub(crate) fn key_axes(&self, users: &[UserId]) -> Vec<Axis> {
        let of = |&user: &UserId| {
            let rows = self.linear().key_rows(user).len();
            (1..=rows).map(move |row| Axis::UserKey(user, (rows > 1).then_some(row)))
        };
        users.iter().flat_map(of).collect()
    }

    /// The rows of a party's task.
    pub(crate) fn task_axes(&self, receiver: Observer) -> Vec<Axis> {
        match receiver {
            Observer::Server => (0..self.shape().columns.pieces)
                .map(|piece| Axis::Sum(self.piece_number(piece)))
                .collect(),
            Observer::Relay(cluster) => self.sender_axes(Observer::Server, cluster.0).collect(),
        }
    }

    /// The rows of F or F2: the party's task, then the virtual rows.
    pub(crate) fn decoded_axes(&self, receiver: Observer) -> Vec<Axis> {
        let owner = receiver.cluster();
        let task = self.task_axes(receiver).into_iter();
        task.chain((1..).map(|row| Axis::Virtual(owner, row)))
            .take(self.shape().layer(receiver).needs())
            .collect()
    }
}
