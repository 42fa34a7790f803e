//! Entropies and informations. The inputs and keys are uniform and independent, so the entropy of
//! some rows on them is their rank, in pieces:
//!
//! ```text
//! H(A | C)    = rank[A; C] − rank[C]
//! I(A; B | C) = rank[A; C] + rank[B; C] − rank[A; B; C] − rank[C]
//! ```
//!
//! A constraint says that a row is 0, which is the same as giving it. So it joins every C.
//!
//! # Sharing between cases
//!
//! Each rank keeps its elimination. The items of the lists are stacked by their innermost binder,
//! with those that use none at the bottom, so a new case takes back only the rows at the top that
//! differ. An item is looked up again only when one of its binders has moved.

use super::evaluator::Evaluator;
use super::linear::{Names, Row};
use super::number::Number;
use super::outcome::Measured;
use super::refusal::{Cause, Read};
use super::tokens::Kind;
use super::tree::{Node, Span, Word};
use crate::algebra::{Field, SparseEchelon, SparseRow};
use crate::sorting::Sorting;
use itertools::Itertools;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// The most H and I of one case that are kept to be shown, and the most rows that a list spells.
const MOST_SHOWN: usize = 8;
const LONGEST: usize = 40;

/// The rows of a document's variables.
pub(crate) trait Variables: Names + Sync {
    fn field(&self) -> Field;

    /// The number of inputs and keys.
    fn width(&self) -> usize;

    /// The number of inputs, which have the first columns.
    fn inputs(&self) -> usize;

    fn is_input(&self, symbol: Self::Symbol) -> bool;

    /// The symbols that count as 1 in an entropy.
    fn pieces(&self) -> usize;

    fn row(&self, symbol: Self::Symbol) -> Cow<'_, SparseRow>;

    fn name(&self, symbol: Self::Symbol) -> String;

    /// Rows that are always 0.
    fn constraints(&self) -> &[Self::Symbol] {
        &[]
    }
}

/// Adds up sparse rows, in a time that does not depend on their width.
#[derive(Default)]
pub(crate) struct Accumulator {
    entries: Vec<u32>,
    touched: Vec<u32>,
}

impl Accumulator {
    pub(crate) fn add(&mut self, field: Field, weight: u32, row: &SparseRow) {
        let end = row.last().map_or(0, |&(last, _)| last as usize + 1);
        self.entries.resize(self.entries.len().max(end), 0);
        for &(column, entry) in row {
            let total = &mut self.entries[column as usize];
            self.touched.extend((*total == 0).then_some(column));
            *total = field.add(*total, field.mul(weight, entry));
        }
    }

    pub(crate) fn take(&mut self) -> Vec<(u32, u32)> {
        self.touched.sort_unstable();
        let entries = self
            .touched
            .drain(..)
            .map(|column| (column, std::mem::take(&mut self.entries[column as usize])));
        entries.filter(|&(_, entry)| entry != 0).collect()
    }

    /// One item of a list as a row, and the entries that this went through.
    pub(crate) fn row<'a, V: Variables>(
        &mut self,
        variables: &'a V,
        row: &Row<V::Symbol>,
    ) -> (Cow<'a, SparseRow>, usize) {
        if let Row::One(symbol) = row {
            return (variables.row(*symbol), 0);
        }
        let rows = row.terms().map(|(weight, symbol)| (weight, variables.row(symbol)));
        let work = rows
            .map(|(weight, row)| (self.add(variables.field(), weight, &row), row.len()).1)
            .sum();
        (self.take().into(), work)
    }
}

/// "X1" or "W1 − 2 W2", with at most so many terms.
pub(crate) fn row_name<V: Variables>(variables: &V, row: &Row<V::Symbol>, most: usize) -> String {
    let term = |(at, (weight, symbol)): (usize, (u32, V::Symbol))| {
        let number = variables.field().show(weight);
        let size = number.trim_start_matches('−');
        let sign = [["", "−"], [" + ", " − "]][at.min(1)][usize::from(size != number)];
        let size = if size == "1" { String::new() } else { format!("{size} ") };
        format!("{sign}{size}{}", variables.name(symbol))
    };
    let more = if row.terms().nth(most).is_some() { " + …" } else { "" };
    row.terms().take(most).enumerate().map(term).join("") + more
}

/// Gives the value of an H or an I in the present case.
pub(super) trait Measurer {
    fn measure(&mut self, evaluator: &mut Evaluator, node: &Node) -> Read<Measured>;

    /// Only looks up its lists.
    fn look_up(&mut self, evaluator: &mut Evaluator, node: &Node) -> Read<()>;
}

impl Evaluator<'_> {
    /// The measurer is taken out for its work, since it works with this evaluator.
    pub(super) fn with_measurer<T>(
        &mut self,
        node: &Node,
        work: impl FnOnce(&mut dyn Measurer, &mut Self) -> Read<T>,
    ) -> Read<T> {
        let Some(mut measurer) = self.measurer.take() else {
            return Err(self.refuse(
                node,
                Cause::Unexpected("an H or an I stands only in a claim or a question"),
            ));
        };
        let result = work(&mut *measurer, self);
        self.measurer = Some(measurer);
        result
    }

    pub(super) fn measure(&mut self, node: &Node) -> Read<Number> {
        let measured = self.with_measurer(node, |measurer, own| measurer.measure(own, node))?;
        let value = self.join(
            node,
            &Number::count(measured.pieces()),
            Kind::Divide,
            &Number::count(measured.unit),
        );
        self.measured.extend((self.measured.len() < MOST_SHOWN).then_some(measured));
        value
    }
}

struct Item<S> {
    /// Its list and its place in that, or `None` for the constraints.
    place: Option<(usize, usize)>,
    /// Its innermost binder, and that one's stamp when the rows were looked up.
    binder: Option<usize>,
    stamp: Option<u64>,
    rows: Vec<Row<S>>,
    room: usize,
    /// How many rows at its start are those of the last case, unless all are.
    unchanged: Option<usize>,
}

/// One of the ranks.
struct Stack<'a> {
    /// Whether it has each of the two sides. All have what is given.
    sides: [bool; 2],
    echelon: SparseEchelon<'a>,
    /// The rank after each row.
    ranks: Vec<u32>,
}

/// All that is kept of one H or I between cases.
struct Meter<'a, S> {
    items: Vec<Item<S>>,
    stacks: Vec<Stack<'a>>,
}

pub(super) struct Meters<'a, V: Variables> {
    variables: &'a V,
    meters: BTreeMap<Span, Meter<'a, V::Symbol>>,
    accumulator: Accumulator,
    /// The rank of the constraints, which is left out of all others.
    base: Option<usize>,
}

impl<'a, V: Variables> Meters<'a, V> {
    pub(super) fn new(variables: &'a V) -> Self {
        Self { variables, meters: BTreeMap::new(), accumulator: Accumulator::default(), base: None }
    }

    fn base(&mut self, evaluator: &mut Evaluator, node: &Node) -> Read<usize> {
        if let Some(base) = self.base.or(self.variables.constraints().is_empty().then_some(0)) {
            return Ok(base);
        }
        let mut echelon = SparseEchelon::new(evaluator.field, self.variables.width());
        for &constraint in self.variables.constraints() {
            let work = echelon.insert(self.variables.row(constraint));
            evaluator.step(node, work / 4)?;
            evaluator.briefly(|own| (own.held += echelon.room(), own.hold(node, 0)).1)?;
        }
        Ok(*self.base.insert(echelon.rank()))
    }
}

impl<'a, S: Copy + PartialEq> Meter<'a, S> {
    fn new<V: Variables<Symbol = S>>(
        variables: &'a V,
        evaluator: &mut Evaluator,
        node: &Node,
    ) -> Read<Self> {
        let item = |place: Option<(usize, usize)>, binder: Option<usize>, rows: Vec<Row<S>>| Item {
            place,
            binder,
            stamp: place.is_none().then_some(0),
            rows,
            room: 0,
            unchanged: Some(0),
        };
        let mut items =
            vec![item(None, None, variables.constraints().iter().copied().map(Row::One).collect())];
        for (list, nodes) in node.children.iter().enumerate() {
            for (at, own) in nodes.children.iter().enumerate() {
                let depth =
                    |word: &Word| evaluator.bound.iter().position(|binding| binding.word == *word);
                items.push(item(
                    Some((list, at)),
                    own.walk().filter_map(Node::word).filter_map(depth).max(),
                    Vec::new(),
                ));
            }
        }
        let sides: &[[bool; 2]] = match node.children.len() {
            2 => &[[true, false], [false, false]],
            _ => &[[true, false], [false, true], [true, true], [false, false]],
        };
        evaluator.keep(node, sides.len() * variables.width() + 16 * items.len())?;
        let stack = |&sides: &[bool; 2]| Stack {
            sides,
            echelon: SparseEchelon::new(variables.field(), variables.width()),
            ranks: Vec::new(),
        };
        let mut meter = Self { items, stacks: sides.iter().map(stack).collect() };
        meter.look_up(variables, evaluator, node)?;
        // A short row under a long one stays short, as W does under X.
        let length = |row: &Row<S>| {
            row.terms().take(2).map(|(_, symbol)| variables.row(symbol).len()).sum::<usize>()
        };
        meter.items = meter
            .items
            .drain(..)
            .ordered_by_key(|item| (item.binder, item.rows.first().map(length)))
            .collect();
        meter.items.iter_mut().for_each(|item| item.unchanged = Some(0));
        Ok(meter)
    }

    fn look_up(
        &mut self,
        names: &impl Names<Symbol = S>,
        evaluator: &mut Evaluator,
        node: &Node,
    ) -> Read<()> {
        for item in &mut self.items {
            let stamp = Some(item.binder.map_or(0, |binder| evaluator.bound[binder].stamp));
            let Some((list, at)) = item.place.filter(|_| item.stamp != stamp) else {
                item.unchanged = None;
                continue;
            };
            let (own, before, mut rows) =
                (&node.children[list].children[at], evaluator.held, Vec::new());
            evaluator.list(names, own, &mut rows)?;
            let room = std::mem::replace(&mut evaluator.held, before) - before;
            evaluator.kept = evaluator.kept + room - item.room;
            let same = item.rows.iter().zip(&rows).take_while(|(old, new)| old == new).count();
            item.unchanged = (same < rows.len().max(item.rows.len())).then_some(same);
            (item.rows, item.room, item.stamp) = (rows, room, stamp);
        }
        Ok(())
    }

    /// "I(W1, W2; X1 | Sum)".
    fn spelled<V: Variables<Symbol = S>>(&self, variables: &V, lists: usize) -> String {
        let list = |list: usize| {
            let items =
                self.items.iter().filter(|item| item.place.is_some_and(|place| place.0 == list));
            let rows =
                items.ordered_by_key(|item| item.place).flat_map(|item| &item.rows).collect_vec();
            let more = (rows.len() > LONGEST).then(|| format!("and {} more", rows.len() - LONGEST));
            rows.iter()
                .take(LONGEST)
                .map(|row| row_name(variables, row, LONGEST))
                .chain(more)
                .join(", ")
        };
        let sides = (0..lists - 1)
            .map(list)
            .map(|side| if side.is_empty() { "nothing".into() } else { side })
            .join("; ");
        let (letter, given) = (if lists == 2 { 'H' } else { 'I' }, list(lists - 1));
        format!("{letter}({sides}{}{given})", if given.is_empty() { "" } else { " | " })
    }
}

impl<V: Variables> Measurer for Meters<'_, V> {
    fn look_up(&mut self, evaluator: &mut Evaluator, node: &Node) -> Read<()> {
        let mut items = node.children.iter().flat_map(|list| &list.children);
        items.try_for_each(|item| {
            evaluator.briefly(|own| own.list(self.variables, item, &mut Vec::new()))
        })
    }

    fn measure(&mut self, evaluator: &mut Evaluator, node: &Node) -> Read<Measured> {
        let (variables, lists, base) =
            (self.variables, node.children.len(), self.base(evaluator, node)?);
        let meter = match self.meters.entry(node.span) {
            std::collections::btree_map::Entry::Vacant(entry) => {
                entry.insert(Meter::new(variables, evaluator, node)?)
            }
            std::collections::btree_map::Entry::Occupied(entry) => {
                let meter = entry.into_mut();
                meter.look_up(variables, evaluator, node).map(|()| meter)?
            }
        };
        let mut ranks = [0; 4];
        for (Stack { sides, echelon, ranks: after }, rank) in
            meter.stacks.iter_mut().zip(&mut ranks)
        {
            let is_own = |item: &&Item<V::Symbol>| {
                item.place.is_none_or(|(list, _)| list + 1 == lists || sides[list])
            };
            let (mut items, mut kept) = (meter.items.iter().filter(is_own).peekable(), 0);
            while let Some(item) = items.next_if(|item| item.unchanged.is_none()) {
                kept += item.rows.len();
            }
            let unchanged = items.peek().and_then(|item| item.unchanged).unwrap_or(0);
            evaluator.kept -= echelon.room();
            after.truncate(kept + unchanged);
            echelon.truncate(after.last().map_or(0, |&rank| rank as usize));
            evaluator.kept += echelon.room();
            for row in items.flat_map(|item| &item.rows).skip(unchanged) {
                let (before, (row, added)) = (echelon.room(), self.accumulator.row(variables, row));
                let work = row.len() + added + echelon.insert(row);
                after.push(echelon.rank() as u32);
                evaluator.keep(node, echelon.room() - before)?;
                evaluator.step(node, 1 + work / 4)?;
            }
            *rank = echelon.rank() - base;
        }
        let spelled =
            if evaluator.spells { meter.spelled(variables, lists) } else { String::new() };
        let is_conditional = !node.children[lists - 1].children.is_empty();
        Ok(Measured {
            ranks,
            is_information: lists == 3,
            is_conditional,
            unit: variables.pieces(),
            spelled,
        })
    }
}
