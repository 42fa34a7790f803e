//! Entropies and informations of a linear scheme.
//!
//! The pieces and the source keys are uniform and independent, so the entropy of some rows on
//! \[W; N\] is their rank, in pieces:
//!
//! ```text
//! H(A | C)    = rank[A; C] − rank[C]
//! I(A; B | C) = rank[A; C] + rank[B; C] − rank[A; B; C] − rank[C]
//! ```

mod answer;
mod disclosure;
mod names;
mod stack;

pub use answer::Answer;
pub(crate) use disclosure::Disclosure;

use crate::design::{Error, Item, Name, Question, QuestionFault, Term, limits};
use crate::linear::{Axis, LinearScheme};
use crate::watch::Watch;
use itertools::Itertools;
use names::Readings;
use stack::Stack;
use std::ops::Range;

/// The place of the first name that can mean two things, and its readings.
fn ambiguity(
    scheme: LinearScheme,
    question: &Question,
    line: &str,
) -> Option<(Range<usize>, Readings)> {
    question.terms().find_map(|Term { symbol, span, .. }| {
        Some((span.clone(), names::readings(scheme, *symbol, &line[span.clone()])?))
    })
}

/// A question, with the rows that it names in one scheme.
pub(crate) struct Inquiry<'a> {
    scheme: LinearScheme<'a>,
    pub(crate) question: Question,
    sides: Vec<Stack>,
    given: Stack,
}

impl<'a> Inquiry<'a> {
    pub(crate) fn new(scheme: LinearScheme<'a>, line: &str) -> Result<Self, Error> {
        let question = Question::parse(line, scheme.field)?;
        if let Some((span, readings)) = ambiguity(scheme, &question, line) {
            let fault = QuestionFault::Ambiguous { name: line[span.clone()].into(), readings };
            return Err(fault.at(line, span.start));
        }
        let mut rows_named = 0;
        let mut axes_of = |term: &Term<Name>| {
            let axes = names::axes(scheme, term.symbol)
                .map_err(|fault| fault.at(line, term.span.start))?;
            rows_named += axes.len();
            limits::QUESTION_ROWS.check(rows_named).map(|()| axes)
        };
        let mut stack_of = |list: &[Item]| {
            let mut stack = Stack::new(scheme);
            for item in list {
                let axes: Vec<Vec<Axis>> = item.iter().map(&mut axes_of).try_collect()?;
                let wanted = axes[0].len();
                if let Some(odd) = axes.iter().position(|axes| axes.len() != wanted) {
                    let (name, found, first) = (item[odd].symbol, axes[odd].len(), item[0].symbol);
                    let fault = QuestionFault::UnequalRows { name, found, first, wanted };
                    return Err(fault.at(line, item[odd].span.start));
                }
                for row in 0..wanted {
                    let terms = item.iter().zip(&axes).map(|(term, axes)| (term.weight, axes[row]));
                    stack.push(scheme, terms.collect());
                }
            }
            Ok(stack)
        };
        let sides: Vec<Stack> = question.sides.iter().map(|list| stack_of(list)).try_collect()?;
        let given = stack_of(&question.given)?;
        let terms: usize =
            sides.iter().chain([&given]).flat_map(|stack| &stack.rows).map(Vec::len).sum();
        limits::QUESTION_ENTRIES.check(terms.saturating_mul(scheme.columns.width()))?;
        Ok(Self { scheme, question, sides, given })
    }

    /// The ranks that are added, and those that are taken away. `None` if the watch runs out first.
    pub(crate) fn ranks(&self, watch: &Watch) -> Option<(Vec<usize>, Vec<usize>)> {
        let rank = |sides: &[Stack]| {
            stack::rank(self.scheme, &sides.iter().chain([&self.given]).collect_vec(), watch)
        };
        let added = self.sides.chunks(1).map(rank).collect::<Option<_>>()?;
        let both = (self.sides.len() == 2).then_some(&self.sides[..]);
        let given = (!self.question.given.is_empty()).then_some(&[][..]);
        Some((added, both.into_iter().chain(given).map(rank).collect::<Option<_>>()?))
    }

    /// For a line that is refused since a name can mean two things, each plain spelling of the name,
    /// and the line with it.
    pub(crate) fn respellings(scheme: LinearScheme, line: &str) -> Vec<(String, String)> {
        let question = Question::parse(line, scheme.field).ok();
        let Some((span, readings)) = question.and_then(|own| ambiguity(scheme, &own, line)) else {
            return Vec::new();
        };
        let (before, after) = (&line[..span.start], &line[span.end..]);
        readings.map(|(name, _)| (name.clone(), format!("{before}{name}{after}"))).into()
    }

    /// A row of each party that it names, and the datasets and source keys that it names singly.
    pub(crate) fn parties(&self) -> Vec<Axis> {
        let of = |name: Name| match name {
            Name::User(user) => vec![Axis::User(user, None)],
            Name::All('W' | 'N') => Vec::new(),
            _ => names::axes(self.scheme, name).unwrap_or_default(),
        };
        let one_each =
            |term: &Term<Name>| of(term.symbol).into_iter().dedup_by(|a, b| !a.ends_block(*b));
        self.question.terms().flat_map(one_each).collect()
    }

    /// The side of an information that is data alone, and so is what the other tells about.
    pub(crate) fn data_side(&self) -> Option<usize> {
        self.sides
            .iter()
            .rposition(|side| side.is_data(self.scheme))
            .filter(|_| self.sides.len() == 2)
    }

    /// One thing that is told about that side, if the information is above 0.
    pub(crate) fn disclosure(&self) -> Option<Disclosure> {
        let data = self.data_side()?;
        Disclosure::find(self.scheme, &self.sides[1 - data], &self.sides[data], &self.given)
    }
}
