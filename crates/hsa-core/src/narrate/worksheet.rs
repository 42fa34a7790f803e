//! The worksheet: a column sum with its words, ready to be set.

use super::sums::{captions, title, total_name};
use crate::design::Entry;
use crate::explain::{Column, ColumnSum, Figures, Label};
use crate::linear::Axis;
use crate::words::{Joined, Say, Sentence, count, say};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::{fmt, ops::Range};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Term {
    /// What stands before its name: a sign such as "+" or "=", and a multiple. Either may be empty.
    pub sign: String,
    pub multiple: String,
    /// The row that it is a multiple of.
    pub axis: Option<Axis>,
    /// The same in a problem, which has no axes.
    pub variable: Sentence,
    /// Its name if it has neither, and otherwise a remark.
    pub words: Sentence,
    /// One for each column shown, already times the weight.
    pub values: Vec<Entry>,
}

/// A column sum, or without a total a plain list of rows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Worksheet {
    pub title: Sentence,
    pub columns: Vec<Column>,
    /// What a problem calls the columns. Those of a design go by their axes.
    pub names: Vec<Sentence>,
    pub folded: usize,
    pub terms: Vec<Term>,
    pub total: Option<Term>,
    /// What the total should have been, if it is not.
    pub wanted: Option<Term>,
    /// What to notice under the data, and under the keys.
    pub captions: [Sentence; 2],
    /// The prime q, if the columns add up only modulo it.
    pub modulus: Option<u32>,
}

impl Term {
    fn new(sign: &str, size: i64, axis: Option<Axis>, words: Sentence, values: Vec<Entry>) -> Self {
        // "− known data" reads better than "− 2 known data", and is as true.
        let multiple = if size == 1 || axis.is_none() { String::new() } else { size.to_string() };
        Self { sign: sign.into(), multiple, axis, variable: Sentence::default(), words, values }
    }

    /// Whether its words are a remark, and not its name.
    pub fn has_remark(&self) -> bool {
        (self.axis.is_some() || !self.variable.is_empty()) && !self.words.is_empty()
    }

    /// Its sign, its multiple and its name.
    pub fn label(&self) -> Sentence {
        let words = if self.has_remark() { say!("({})", self.words) } else { self.words.clone() };
        [self.sign.say(), self.multiple.say(), self.axis.say(), self.variable.clone(), words]
            .joined(" ")
    }
}

impl Worksheet {
    pub(super) fn new(sum: ColumnSum, most_columns: usize) -> Self {
        let (title, captions, name, aim) = (title(&sum), captions(&sum), total_name(&sum), sum.aim);
        Self { title, captions, ..Self::of_figures(sum.figures(most_columns), name, aim, &[]) }
    }

    /// `name` is that of the total, unless it is the row `aim`. `named` has the variable and the remark
    /// of each term of a problem.
    pub(super) fn of_figures(
        figures: Figures,
        name: &str,
        aim: Option<Axis>,
        named: &[[Sentence; 2]],
    ) -> Self {
        let (is_list, multiple) = (figures.total.is_none(), figures.multiple);
        let term = |(weight, label, values): (i64, Label, Vec<Entry>)| {
            let words = match label {
                Label::Row(_) => "".into(),
                Label::Named(at) => named[at][1].clone(),
                Label::Sent(_, fate) => fate.remark().into(),
                Label::Entry(_, entry) => say!("here {}", entry.show()),
                Label::Data => "its data".into(),
                Label::Mask => "its mask".into(),
                Label::NotHeld => "not held".into(),
                Label::KnownData => "known data".into(),
                Label::More(rows) if is_list => say!("and {} more", rows),
                Label::More(rows) => say!("{} more rows", rows),
            };
            let sign = if weight < 0 { "−" } else { "+" };
            let mut term = Term::new(
                if is_list { "" } else { sign },
                weight.abs(),
                label.axis(),
                words,
                values,
            );
            if let Label::Named(at) = label {
                term.variable = named[at][0].clone();
                term.multiple.extend((weight.abs() > 1).then(|| weight.abs().to_string()));
            }
            term
        };
        let (equals, axis) =
            (if figures.modulus.is_some() { "≡" } else { "=" }, aim.filter(|_| name.is_empty()));
        Self {
            columns: figures.columns,
            folded: figures.folded,
            terms: figures.terms.into_iter().map(term).collect(),
            total: figures.total.map(|total| Term::new(equals, multiple, axis, name.into(), total)),
            wanted: figures.wanted.map(|row| Term::new("wanted:", multiple, aim, "".into(), row)),
            modulus: figures.modulus,
            ..Self::default()
        }
    }

    /// The terms, the total and the wanted row.
    pub fn lines(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().chain(&self.total).chain(&self.wanted)
    }

    /// "piece 1", "piece 2" and "keys", each with its columns.
    pub fn groups(&self) -> Vec<(Range<usize>, String)> {
        Self::groups_of(self.columns.iter().map(|column| column.axis))
    }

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

    pub fn starts_group(&self, at: usize) -> bool {
        at == 0 || self.columns[at - 1].axis.ends_block(self.columns[at].axis)
    }

    /// The captions of the data and of the keys, each with its columns, if it has any.
    pub fn placed_captions(&self) -> impl Iterator<Item = (Range<usize>, &Sentence)> {
        let data = self.columns.iter().filter(|column| !column.axis.is_key()).count();
        [(0..data, &self.captions[0]), (data..self.columns.len(), &self.captions[1])]
            .into_iter()
            .filter(|(columns, _)| !columns.is_empty())
    }

    /// What a reader must know besides the numbers: the modulus, and the folded columns.
    pub fn footnote(&self) -> Sentence {
        let modulus = self.modulus.map(|order| say!("The columns add up modulo $q$ = {}.", order));
        let folded = say!("{} folded away.", count(self.folded, "more column"));
        [modulus, (self.folded > 0).then_some(folded)].joined(" ")
    }
}

/// Plain text, in aligned columns.
impl fmt::Display for Worksheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = |term: &Term| {
            [term.label().to_string()]
                .into_iter()
                .chain(term.values.iter().map(|value| value.show()))
                .collect_vec()
        };
        let heading = [String::new()]
            .into_iter()
            .chain(self.columns.iter().enumerate().map(|(at, column)| {
                self.names.get(at).map_or_else(|| column.axis.to_string(), Sentence::plain)
            }))
            .collect_vec();
        let lines = [heading].into_iter().chain(self.lines().map(cells)).collect_vec();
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
        let captions = self.captions.iter().filter(|caption| !caption.is_empty());
        let captions = captions.map(|caption| caption.clone().capital() + ".");
        write!(f, "{}", captions.chain([self.footnote()]).joined(" "))
    }
}
