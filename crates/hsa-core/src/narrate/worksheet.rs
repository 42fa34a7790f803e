//! The worksheet: rows on \[W; N\], each times its weight, added column by column as at school.

use crate::algebra::{Field, Matrix};
use crate::build::{Numerals, Scheme};
use crate::design::Entry;
use crate::linear::Axis;
use crate::words::{capital, count};
use itertools::Itertools;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::{fmt, ops::Range};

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
    /// Nothing of note.
    Plain,
}

/// A column that is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Column {
    /// The piece or the key.
    pub axis: Axis,
    /// What the total shows there.
    pub mark: Mark,
    /// Whether columns are folded away just before it.
    pub follows_gap: bool,
}

/// A line of a worksheet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Term {
    /// What stands before its name: "+ 3", "−", "= 4" or nothing.
    pub lead: String,
    /// The row that it is a multiple of.
    pub axis: Option<Axis>,
    /// Its name if it has no axis, and otherwise a remark.
    pub words: String,
    /// One for each column shown, already times the weight.
    pub values: Vec<Entry>,
}

/// A column sum, or without a total a plain list of rows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Worksheet {
    /// Who does what.
    pub title: String,
    /// The columns shown.
    pub columns: Vec<Column>,
    /// How many columns are folded away.
    pub folded: usize,
    /// The rows that are added.
    pub terms: Vec<Term>,
    /// Their sum.
    pub total: Option<Term>,
    /// What the sum should have been, if it is not.
    pub wanted: Option<Term>,
    /// What to notice under the data, and under the keys.
    pub captions: (String, String),
    /// The prime q, if the columns add up only modulo it.
    pub modulus: Option<u32>,
}

/// A row's axis, and its words.
pub(super) type Name = (Option<Axis>, String);

/// Weighted rows in the field, on their way to a worksheet.
pub(super) struct ColumnSum<'a> {
    scheme: &'a Scheme,
    axes: Vec<Axis>,
    terms: Vec<(u32, Name, Vec<u32>)>,
}

/// The numbers of a worksheet. The total is `multiple` times the true one.
struct Numbers {
    multiple: i64,
    weights: Vec<i64>,
    rows: Vec<Vec<Ratio<i64>>>,
    total: Vec<Ratio<i64>>,
}

impl<'a> ColumnSum<'a> {
    pub(super) fn new(scheme: &'a Scheme, axes: Vec<Axis>) -> Self {
        Self { scheme, axes, terms: Vec::new() }
    }

    pub(super) fn push(&mut self, weight: u32, name: Name, row: Vec<u32>) {
        if weight != 0 {
            self.terms.push((weight, name, row));
        }
    }

    /// Adds each row with its weight, under its axis.
    pub(super) fn extend(&mut self, weights: &[u32], axes: Vec<Axis>, rows: &Matrix) {
        for ((&weight, axis), row) in weights.iter().zip(axes).zip(rows.rows()) {
            self.push(weight, (Some(axis), String::new()), row.to_vec());
        }
    }

    pub(super) fn total(&self) -> Vec<u32> {
        add_up(self.scheme.field(), self.axes.len(), &self.terms)
    }

    /// The rows as a list, with no weights and no total.
    pub(super) fn into_list(mut self, most_columns: usize) -> Worksheet {
        let hidden = self.terms.split_off(MOST_TERMS.min(self.terms.len())).len();
        let (mut sheet, shown) = self.columns(&vec![Mark::Plain; self.axes.len()], most_columns);
        let rows =
            Matrix::from_rows(shown.len(), self.terms.iter().map(|term| pick(&term.2, &shown)));
        let (field, as_fractions) =
            (self.scheme.field(), Numerals::new(self.scheme, &rows).as_fractions);
        for ((_, (axis, words), _), row) in self.terms.into_iter().zip(rows.rows()) {
            let values =
                row.iter().map(|&value| Entry::of_residue(field, value, as_fractions)).collect();
            sheet.terms.push(Term { lead: String::new(), axis, words, values });
        }
        sheet.terms.extend(
            (hidden > 0).then(|| Term { words: format!("and {hidden} more"), ..Term::default() }),
        );
        sheet
    }

    /// The sum, with a mark for each column, and the row that was wanted if it is another.
    pub(super) fn into_worksheet(
        mut self,
        name: Name,
        marks: &[Mark],
        wanted: Option<(Axis, &[u32])>,
        most_columns: usize,
    ) -> Worksheet {
        let field = self.scheme.field();
        if self.terms.len() > MOST_TERMS + 1 {
            let rest = self.terms.split_off(MOST_TERMS);
            self.push(
                1,
                (None, format!("{} more rows", rest.len())),
                add_up(field, self.axes.len(), &rest),
            );
        }
        let (mut sheet, shown) = self.columns(marks, most_columns);
        let exact = self.over_the_rationals(&shown);
        let is_exact = exact.is_some();
        let Numbers { multiple, weights, rows, total } =
            exact.unwrap_or_else(|| self.as_residues(&shown));
        let term = |lead: String, (axis, words): Name, values: Vec<Ratio<i64>>| Term {
            lead,
            axis,
            words,
            values: values.into_iter().map(Entry::of_ratio).collect(),
        };
        let times =
            |sign: &str, size: i64| if size == 1 { sign.into() } else { format!("{sign} {size}") };
        for (((_, name, _), weight), row) in self.terms.into_iter().zip(weights).zip(rows) {
            // "− known data" reads better than "− 2 known data", and is as true.
            let size = if name.0.is_some() { weight.abs() } else { 1 };
            sheet.terms.push(term(times(if weight < 0 { "−" } else { "+" }, size), name, row));
        }
        let lead =
            times(if is_exact { "=" } else { "≡" }, if name.0.is_some() { multiple } else { 1 });
        sheet.total = Some(term(lead, name, total));
        sheet.wanted = wanted.map(|(axis, row)| {
            let values = shown.iter().map(|&column| ratio(field, row[column], is_exact) * multiple);
            term(times("wanted:", multiple), (Some(axis), String::new()), values.collect())
        });
        sheet.modulus = (!is_exact).then_some(field.order());
        sheet
    }

    /// An empty worksheet with the columns that matter most, data and keys in turn, and their places.
    fn columns(&self, marks: &[Mark], most: usize) -> (Worksheet, Vec<usize>) {
        let mut seen: BTreeMap<(bool, Mark, bool), usize> = BTreeMap::new();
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
        (
            Worksheet {
                columns: columns.collect(),
                folded: self.axes.len() - shown.len(),
                ..Worksheet::default()
            },
            shown,
        )
    }

    /// The numbers as ordinary fractions with whole weights, if they truly add up as such.
    fn over_the_rationals(&self, shown: &[usize]) -> Option<Numbers> {
        let field = self.scheme.field();
        let fraction = |value: u32| ratio(field, value, !self.scheme.is_uniform());
        let multiple = self.terms.iter().try_fold(1, |multiple: i64, term| {
            Some(multiple.lcm(fraction(term.0).denom())).filter(|&lcm| lcm <= LARGEST_MULTIPLE)
        })?;
        let weights =
            self.terms.iter().map(|term| (fraction(term.0) * multiple).to_integer()).collect_vec();
        let (mut rows, mut total) = (Vec::new(), vec![Ratio::from(0); shown.len()]);
        for (term, &weight) in self.terms.iter().zip(&weights) {
            let row =
                shown.iter().map(|&column| fraction(term.2[column]).checked_mul(&weight.into()));
            let row: Vec<Ratio<i64>> = row.collect::<Option<_>>()?;
            total = total
                .iter()
                .zip(&row)
                .map(|(sum, value)| sum.checked_add(value))
                .collect::<Option<_>>()?;
            rows.push(row);
        }
        let in_the_field =
            pick(&self.total(), shown).into_iter().map(|value| fraction(value) * multiple);
        in_the_field.eq(total.iter().copied()).then_some(Numbers { multiple, weights, rows, total })
    }

    fn as_residues(&self, shown: &[usize]) -> Numbers {
        let field = self.scheme.field();
        let times = |weight: u32, row: &[u32]| {
            shown
                .iter()
                .map(|&column| field.signed(field.mul(weight, row[column])).into())
                .collect()
        };
        Numbers {
            multiple: 1,
            weights: self.terms.iter().map(|term| field.signed(term.0)).collect(),
            rows: self.terms.iter().map(|term| times(term.0, &term.2)).collect(),
            total: times(1, &self.total()),
        }
    }
}

fn ratio(field: Field, residue: u32, as_fraction: bool) -> Ratio<i64> {
    Entry::of_residue(field, residue, as_fraction).parts().into()
}

fn pick(row: &[u32], columns: &[usize]) -> Vec<u32> {
    columns.iter().map(|&column| row[column]).collect()
}

fn add_up(field: Field, width: usize, terms: &[(u32, Name, Vec<u32>)]) -> Vec<u32> {
    let weights = terms.iter().map(|term| term.0).collect_vec();
    Matrix::from_rows(width, terms.iter().map(|term| &term.2)).combine(field, &weights)
}

impl Term {
    /// Its lead and its name, as plain text.
    pub fn label(&self) -> String {
        let name = match self.axis {
            Some(axis) if self.words.is_empty() => axis.to_string(),
            Some(axis) => format!("{axis} ({})", self.words),
            None => self.words.clone(),
        };
        format!("{} {name}", self.lead).trim().into()
    }
}

impl Worksheet {
    /// "piece 1", "piece 2" and "keys", each with its columns.
    pub fn groups(&self) -> Vec<(Range<usize>, String)> {
        Self::groups_of(self.columns.iter().map(|column| column.axis))
    }

    /// The same for any columns.
    pub fn groups_of(axes: impl Iterator<Item = Axis>) -> Vec<(Range<usize>, String)> {
        let names = axes.map(|axis| match axis {
            Axis::Piece(_, Some(piece)) => format!("piece {}", piece + 1),
            Axis::Piece(..) => "data".into(),
            Axis::Key(_) => "keys".into(),
            _ => String::new(),
        });
        let mut end = 0;
        let group = |(span, name): (usize, String)| {
            end += span;
            (end - span..end, name)
        };
        names.dedup_with_count().map(group).collect()
    }

    /// Whether a group begins at this column.
    pub fn starts_group(&self, at: usize) -> bool {
        at == 0 || self.columns[at - 1].axis.ends_block(self.columns[at].axis)
    }

    /// The captions of the data and of the keys, each with its columns, if it has any.
    pub fn placed_captions(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        let data = self.columns.iter().filter(|column| !column.axis.is_key()).count();
        [(0..data, &*self.captions.0), (data..self.columns.len(), &*self.captions.1)]
            .into_iter()
            .filter(|(columns, _)| !columns.is_empty())
    }

    /// What a reader must know besides the numbers: the modulus, and the folded columns.
    pub fn footnote(&self) -> String {
        let modulus = self.modulus.map(|order| format!("The columns add up modulo q = {order}."));
        let folded = (self.folded > 0)
            .then(|| format!("{} folded away.", count(self.folded, "more column")));
        modulus.into_iter().chain(folded).collect_vec().join(" ")
    }
}

/// Plain text, in aligned columns.
impl fmt::Display for Worksheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = |term: &Term| {
            [term.label()]
                .into_iter()
                .chain(term.values.iter().map(|value| value.show()))
                .collect_vec()
        };
        let heading = [String::new()]
            .into_iter()
            .chain(self.columns.iter().map(|column| column.axis.to_string()))
            .collect_vec();
        let lines = [heading]
            .into_iter()
            .chain(self.terms.iter().chain(&self.total).chain(&self.wanted).map(cells))
            .collect_vec();
        let width = |at: usize| {
            lines
                .iter()
                .filter_map(|line| line.get(at))
                .map(|cell| cell.chars().count())
                .max()
                .unwrap_or(0)
        };
        let widths = (0..=self.columns.len()).map(width).collect_vec();
        writeln!(f, "{}", self.title)?;
        for (index, line) in lines.iter().enumerate() {
            if index == self.terms.len() + 1 {
                writeln!(f, "{}", "-".repeat(widths.iter().sum::<usize>() + self.columns.len()))?;
            }
            writeln!(
                f,
                "{}",
                line.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).join(" ")
            )?;
        }
        let captions = [&self.captions.0, &self.captions.1].map(|caption| capital(caption));
        let notes =
            captions.into_iter().filter(|caption| !caption.is_empty()).map(|caption| caption + ".");
        write!(f, "{}", notes.chain([self.footnote()]).join(" ").trim_end())
    }
}
