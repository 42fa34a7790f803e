//! Matrices and column sums with gaps in them, worked out as far as the gaps are filled.

use hsa_core::explain::{Column, Mark};
use hsa_core::narrate::{Term, Worksheet};
use hsa_core::{Ratio, design::Entry, linear::Axis, words::Sentence};
use itertools::Itertools;
use num_traits::{Signed, Zero};

pub(crate) type Fraction = Ratio<i64>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Known(Fraction),
    /// So many times what goes into one empty gap.
    Multiple(Fraction),
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Number {
    pub(crate) value: Value,
    /// The gap that is typed in this place.
    pub(crate) home: Option<usize>,
}

impl<T: Into<Entry>> From<T> for Number {
    fn from(entry: T) -> Self {
        Self { value: Value::Known(entry.into().parts().into()), home: None }
    }
}

impl Number {
    pub(crate) fn known(self) -> Option<Fraction> {
        if let Value::Known(value) = self.value { Some(value) } else { None }
    }

    fn times(self, other: Self) -> Self {
        let value = match (self.value, other.value) {
            (Value::Known(zero), _) | (_, Value::Known(zero)) if zero.is_zero() => {
                Value::Known(zero)
            }
            (Value::Known(a), Value::Known(b)) => Value::Known(a * b),
            (Value::Known(a), Value::Multiple(b)) | (Value::Multiple(a), Value::Known(b)) => {
                Value::Multiple(a * b)
            }
            _ => Value::Unknown,
        };
        Self { value, home: None }
    }
}

/// A row's name, and its numbers.
pub(crate) type Row = (String, Vec<Number>);

/// Rows times weights, added up.
pub(crate) fn combine(terms: &[(Number, Row)]) -> Vec<Number> {
    let column = |at: usize| {
        let sum: Option<Fraction> =
            terms.iter().map(|(weight, row)| weight.times(row.1[at]).known()).sum();
        Number { value: sum.map_or(Value::Unknown, Value::Known), home: None }
    };
    (0..terms[0].1.1.len()).map(column).collect()
}

/// The value itself, or its hour on a clock. A fraction whose denominator is 0 there has none.
pub(crate) fn reduced(value: Fraction, clock: Option<i64>) -> Option<Fraction> {
    let Some(hours) = clock else { return Some(value) };
    (0..hours).find(|hour| (hour * value.denom() - value.numer()) % hours == 0).map(Fraction::from)
}

pub(crate) fn show(value: Fraction) -> String {
    value.to_string().replace('-', "−")
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// As far as it is known: "2", "2 × ?" or "?".
    pub text: String,
    /// Its value, if that is known and whole.
    pub whole: Option<i64>,
    /// The gap that is typed here.
    pub gap: Option<usize>,
    /// Whether it is a total that misses what is wanted.
    pub is_off: bool,
}

impl Cell {
    fn new(number: Number) -> Self {
        let text = match number.value {
            Value::Known(value) => show(value),
            Value::Multiple(multiple) => format!("{} × ?", show(multiple)),
            Value::Unknown => "?".into(),
        };
        let whole = number.known().filter(Ratio::is_integer).map(|value| value.to_integer());
        Self { text, whole, gap: number.home, is_off: false }
    }
}

/// A matrix or a column sum.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// Its headings and names, which do not depend on what is typed.
    pub sheet: Worksheet,
    /// For each term of a sum, the gap that is its weight, if one is.
    pub weight_gaps: Vec<Option<usize>>,
    /// The terms, the total and what is wanted. `None` where a line says nothing.
    pub lines: Vec<Vec<Option<Cell>>>,
}

fn named(lead: &str, name: &str) -> Term {
    Term { sign: lead.into(), words: Sentence::fill(name, &[]), ..Term::default() }
}

impl Figure {
    pub(crate) fn matrix(title: &str, columns: &[Axis], rows: &[Row]) -> Self {
        let column = |&axis: &Axis| Column { axis, mark: Mark::Plain, follows_gap: false };
        let sheet = Worksheet {
            title: Sentence::fill(title, &[]),
            columns: columns.iter().map(column).collect(),
            terms: rows.iter().map(|(name, _)| named("", name)).collect(),
            ..Worksheet::default()
        };
        let lines = rows.iter().map(|row| row.1.iter().map(|&own| Some(Cell::new(own))).collect());
        Self { sheet, weight_gaps: Vec::new(), lines: lines.collect() }
    }

    /// A gap among the numbers of a term is typed here, so that term must have the weight 1.
    pub(crate) fn sum(title: &str, columns: &[Axis], terms: &[(Number, Row)], name: &str) -> Self {
        let weighted = |(weight, (name, numbers)): &(Number, Row)| {
            let product = |number: &Number| Number { home: number.home, ..weight.times(*number) };
            (name.clone(), numbers.iter().map(product).collect())
        };
        let rows = terms.iter().map(weighted).chain([(name.into(), combine(terms))]).collect_vec();
        let mut figure = Self::matrix(title, columns, &rows);
        figure.sheet.total =
            figure.sheet.terms.pop().map(|total| Term { sign: "=".into(), ..total });
        for (term, (weight, _)) in figure.sheet.terms.iter_mut().zip(terms) {
            let fixed = weight.known().filter(|_| weight.home.is_none()).unwrap_or(1.into());
            let (sign, size) = (if fixed.is_negative() { '−' } else { '+' }, fixed.abs());
            term.sign = if size == 1.into() { sign.into() } else { format!("{sign} {size} ×") };
            figure.weight_gaps.push(weight.home);
        }
        figure
    }

    /// Asks that the total have these values, on a clock of so many hours if there is one.
    pub(crate) fn wanting(mut self, wanted: &[Option<i64>], clock: Option<i64>) -> Self {
        for (cell, &wanted) in self.lines.last_mut().into_iter().flatten().flatten().zip(wanted) {
            if let Some((hours, whole)) =
                clock.zip(cell.whole).filter(|(hours, whole)| whole >= hours)
            {
                (cell.whole, cell.text) =
                    (Some(whole % hours), format!("{whole} ≡ {}", whole % hours));
            }
            cell.is_off = wanted.is_some() && cell.text != "?" && cell.whole != wanted;
        }
        self.sheet.wanted = Some(named("", "wanted"));
        self.lines
            .push(wanted.iter().map(|own| own.map(|value| Cell::new(value.into()))).collect());
        self
    }

    /// Whether some column of its total misses what is wanted.
    pub(crate) fn is_off(&self) -> bool {
        self.lines.iter().flatten().flatten().any(|cell| cell.is_off)
    }
}
