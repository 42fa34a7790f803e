//! Rows on \[W; N\], each times its weight, added column by column as at school.

use crate::algebra::{Field, Matrix};
use crate::construct::{Numerals, Scheme};
use crate::design::{ClusterId, Coalition, DatasetId, Entry, Observer, UserId};
use crate::linear::Axis;
use crate::round::Fate;
use itertools::Itertools;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The most terms that are listed. The others are added up in one further row.
const MOST_TERMS: usize = 24;
/// The largest common denominator that is cleared from the weights.
const LARGEST_MULTIPLE: i64 = 1 << 20;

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

/// The numbers of a column sum, in the columns that are shown.
#[derive(Default)]
pub(crate) struct Figures {
    pub(crate) columns: Vec<Column>,
    pub(crate) folded: usize,
    /// Each with its whole weight, which its values include.
    pub(crate) terms: Vec<(i64, Label, Vec<Entry>)>,
    /// The total and the wanted row are this multiple of the true ones.
    pub(crate) multiple: i64,
    pub(crate) total: Option<Vec<Entry>>,
    pub(crate) wanted: Option<Vec<Entry>>,
    /// The prime q, if the columns add up only modulo it.
    pub(crate) modulus: Option<u32>,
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
        self.axes_marked(mark).filter_map(dataset).sorted().dedup().collect()
    }

    /// Whether some key is left in the total.
    pub(crate) fn is_masked(&self) -> bool {
        self.axes.iter().zip(self.total()).any(|(axis, total)| axis.is_key() && total != 0)
    }

    pub(crate) fn has(&self, label: Label) -> bool {
        self.terms.iter().any(|term| term.1 == label)
    }

    pub(crate) fn figures(mut self, most_columns: usize) -> Figures {
        let field = self.scheme.field();
        let is_list =
            matches!(self.topic, Topic::Wanted | Topic::Keys(_) | Topic::Sent(_) | Topic::View(_));
        let is_long = self.terms.len() > MOST_TERMS + usize::from(!is_list);
        let rest = self.terms.split_off(if is_long { MOST_TERMS } else { self.terms.len() });
        self.push(
            (is_long && !is_list).into(),
            Label::More(rest.len()),
            add_up(field, self.axes.len(), &rest),
        );
        let (mut figures, shown) = self.columns(most_columns);
        if is_list {
            let rows =
                Matrix::from_rows(shown.len(), self.terms.iter().map(|term| pick(&term.2, &shown)));
            let as_fractions = Numerals::new(self.scheme, &rows).as_fractions;
            let values = rows.rows().map(|row| {
                row.iter().map(|&value| Entry::of_residue(field, value, as_fractions)).collect()
            });
            figures
                .terms
                .extend(self.terms.iter().zip(values).map(|(term, values)| (1, term.1, values)));
            figures.terms.extend(is_long.then(|| (1, Label::More(rest.len()), Vec::new())));
            return figures;
        }
        if self.over_the_rationals(&shown, &mut figures).is_none() {
            self.as_residues(&shown, &mut figures);
        }
        let entry = |value: u32| {
            Entry::of_ratio(ratio(field, value, figures.modulus.is_none()) * figures.multiple)
        };
        let wanted = self.wanted.map(|row| pick(&row, &shown).into_iter().map(entry).collect());
        Figures { wanted, ..figures }
    }

    /// The columns that matter most, data and keys in turn, and their places.
    fn columns(&self, most: usize) -> (Figures, Vec<usize>) {
        let (marks, mut seen) = (&self.marks, BTreeMap::<(bool, Mark, bool), usize>::new());
        let is_unmarked = marks.iter().all(|&mark| mark == Mark::Plain);
        let ranks = self.axes.iter().enumerate().map(|(column, axis)| {
            let is_idle =
                marks[column] != Mark::Fault && self.terms.iter().all(|term| term.2[column] == 0);
            let is_key = axis.is_key();
            // Key columns rank with the marked ones, so that folding never hides them all.
            let mark =
                if is_key || is_unmarked { marks[column].min(Mark::Point) } else { marks[column] };
            let place =
                seen.entry((is_idle, mark, is_key)).and_modify(|place| *place += 1).or_default();
            (is_idle, mark.max(Mark::Point), *place, mark, column)
        });
        let shown = ranks.k_smallest(most).map(|rank| rank.4).sorted().collect_vec();
        let follows_gap = |at: usize| at > 0 && shown[at - 1] + 1 < shown[at];
        let columns = shown.iter().enumerate().map(|(at, &column)| Column {
            axis: self.axes[column],
            mark: marks[column],
            follows_gap: follows_gap(at),
        });
        let (columns, folded) = (columns.collect(), self.axes.len() - shown.len());
        (Figures { columns, folded, ..Figures::default() }, shown)
    }

    /// Fills in ordinary fractions with whole weights, if they truly add up as such.
    fn over_the_rationals(&self, shown: &[usize], figures: &mut Figures) -> Option<()> {
        let fraction = |value: u32| ratio(self.scheme.field(), value, !self.scheme.is_uniform());
        let multiple = self.terms.iter().try_fold(1, |multiple: i64, term| {
            Some(multiple.lcm(fraction(term.0).denom())).filter(|&lcm| lcm <= LARGEST_MULTIPLE)
        })?;
        let entries = |row: Vec<Ratio<i64>>| row.into_iter().map(Entry::of_ratio).collect_vec();
        let (mut terms, mut total) = (Vec::new(), vec![Ratio::from(0); shown.len()]);
        for (weight, label, row) in &self.terms {
            let weight = fraction(*weight) * multiple;
            let row: Vec<Ratio<i64>> = shown
                .iter()
                .map(|&column| fraction(row[column]).checked_mul(&weight))
                .collect::<Option<_>>()?;
            total = total
                .iter()
                .zip(&row)
                .map(|(sum, value)| sum.checked_add(value))
                .collect::<Option<_>>()?;
            terms.push((weight.to_integer(), *label, entries(row)));
        }
        let in_the_field =
            pick(&self.total(), shown).into_iter().map(|value| fraction(value) * multiple);
        in_the_field.eq(total.iter().copied()).then(|| {
            (figures.multiple, figures.terms, figures.total) =
                (multiple, terms, Some(entries(total)));
        })
    }

    fn as_residues(&self, shown: &[usize], figures: &mut Figures) {
        let field = self.scheme.field();
        let times = |weight: u32, row: &[u32]| {
            shown
                .iter()
                .map(|&column| field.signed(field.mul(weight, row[column])).into())
                .collect()
        };
        let terms =
            self.terms.iter().map(|term| (field.signed(term.0), term.1, times(term.0, &term.2)));
        (figures.terms, figures.total) = (terms.collect(), Some(times(1, &self.total())));
        (figures.multiple, figures.modulus) = (1, Some(field.order()));
    }
}

fn ratio(field: Field, residue: u32, as_fraction: bool) -> Ratio<i64> {
    Entry::of_residue(field, residue, as_fraction).parts().into()
}

fn pick(row: &[u32], columns: &[usize]) -> Vec<u32> {
    columns.iter().map(|&column| row[column]).collect()
}

fn add_up(field: Field, width: usize, terms: &[(u32, Label, Vec<u32>)]) -> Vec<u32> {
    let weights = terms.iter().map(|term| term.0).collect_vec();
    Matrix::from_rows(width, terms.iter().map(|term| &term.2)).combine(field, &weights)
}
