//! Rows on \[W; N\], each times its weight, added column by column as at school.

use super::addition::{Addition, Figures, add_up};
use crate::algebra::Matrix;
use crate::construct::{Numerals, Scheme};
use crate::design::{ClusterId, Coalition, DatasetId, Entry, Observer, UserId};
use crate::linear::Axis;
use crate::round::Fate;
use crate::sorting::Sorting;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// What a column of the total shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Mark {
    /// It is not what it should be, or it is a secret.
    Fault,
    /// It is the point of the figure.
    Point,
    Plain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Column {
    pub axis: Axis,
    pub mark: Mark,
    /// Whether columns are folded away just before it.
    pub follows_gap: bool,
}

/// What a column sum is about. The first four are plain lists of rows.
pub(crate) enum Topic {
    Wanted,
    Keys(ClusterId),
    Sent(Observer),
    View(Coalition),
    Encoding(UserId),
    /// The same, with nothing to say whether the user can make it.
    Message(UserId),
    /// A row of a receiver's task.
    Decoding(Observer, usize),
    Attack(Coalition),
    Disclosure,
    /// The equation that a receiver's sender puts on a column of F or F2.
    Equation(Observer, usize),
}

/// What a term is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Label {
    Row(Axis),
    Sent(Axis, Fate),
    /// A row of which only this entry counts.
    Entry(Axis, Entry),
    Data,
    Mask,
    NotHeld,
    KnownData,
    /// A variable of a problem, by its place among the terms.
    Named(usize),
    /// So many rows that are not listed.
    More(usize),
}

impl Label {
    pub(crate) fn axis(self) -> Option<Axis> {
        if let Self::Row(axis) | Self::Sent(axis, _) | Self::Entry(axis, _) = self {
            Some(axis)
        } else {
            None
        }
    }
}

/// Weighted rows in the field.
pub(crate) struct ColumnSum<'a> {
    pub(crate) scheme: &'a Scheme,
    pub(crate) topic: Topic,
    pub(super) axes: Vec<Axis>,
    pub(super) marks: Vec<Mark>,
    pub(super) terms: Vec<(u32, Label, Vec<u32>)>,
    /// The row that the total is, or should be.
    pub(crate) aim: Option<Axis>,
    /// That row, if the total is another.
    pub(crate) wanted: Option<Vec<u32>>,
}

impl<'a> ColumnSum<'a> {
    pub(super) fn new(scheme: &'a Scheme, topic: Topic, axes: Vec<Axis>) -> Self {
        let marks = vec![Mark::Plain; axes.len()];
        Self { scheme, topic, axes, marks, terms: Vec::new(), aim: None, wanted: None }
    }

    pub(super) fn push(&mut self, weight: u32, label: Label, row: Vec<u32>) {
        if weight != 0 {
            self.terms.push((weight, label, row));
        }
    }

    /// Adds each row with its weight, under its axis.
    pub(super) fn extend(&mut self, weights: &[u32], axes: Vec<Axis>, rows: &Matrix) {
        for ((&weight, axis), row) in weights.iter().zip(axes).zip(rows.rows()) {
            self.push(weight, Label::Row(axis), row.to_vec());
        }
    }

    /// Marks each column, from its place and its total.
    pub(super) fn marked(self, mark: impl Fn(usize, u32) -> Mark) -> Self {
        Self {
            marks: self
                .total()
                .into_iter()
                .enumerate()
                .map(|(at, total)| mark(at, total))
                .collect(),
            ..self
        }
    }

    pub(super) fn total(&self) -> Vec<u32> {
        add_up(self.scheme.field(), self.axes.len(), &self.terms)
    }

    pub(crate) fn axes_marked(&self, mark: Mark) -> impl Iterator<Item = Axis> {
        self.axes.iter().zip(&self.marks).filter(move |own| *own.1 == mark).map(|own| *own.0)
    }

    /// The datasets that have a column with this mark.
    pub(crate) fn datasets_marked(&self, mark: Mark) -> Vec<DatasetId> {
        let dataset =
            |axis: Axis| if let Axis::Piece(dataset, _) = axis { Some(dataset) } else { None };
        self.axes_marked(mark).filter_map(dataset).ordered().dedup().collect()
    }

    /// Whether some key is left in the total.
    pub(crate) fn is_masked(&self) -> bool {
        self.axes.iter().zip(self.total()).any(|(axis, total)| axis.is_key() && total != 0)
    }

    pub(crate) fn has(&self, label: Label) -> bool {
        self.terms.iter().any(|term| term.1 == label)
    }

    pub(crate) fn figures(self, most_columns: usize) -> Figures {
        let Self { scheme, topic, axes, marks, terms, wanted, .. } = self;
        let addition = Addition {
            field: scheme.field(),
            as_fractions: !scheme.is_uniform(),
            axes,
            marks,
            terms,
        };
        match topic {
            Topic::Wanted | Topic::Keys(_) | Topic::Sent(_) | Topic::View(_) => {
                addition.listed(most_columns, |rows| Numerals::new(scheme, rows).as_fractions)
            }
            _ => addition.added(most_columns, wanted),
        }
    }
}
