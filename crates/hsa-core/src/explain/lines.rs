//! Which lines of a written scheme a row comes from, and which are at fault.

use super::column_sum::{ColumnSum, Mark};
use crate::construct::{Scheme, Written};
use crate::design::{KeysHeld, Symbol};
use crate::linear::Axis;
use crate::sorting::Sorting;

use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// These symbols, and all that can be reached from them by `next`.
fn reachable<Next: IntoIterator<Item = Symbol>>(
    mut open: Vec<Symbol>,
    next: impl Fn(Symbol) -> Next,
) -> BTreeSet<Symbol> {
    let mut reached = BTreeSet::new();
    while let Some(symbol) = open.pop() {
        if reached.insert(symbol) {
            open.extend(next(symbol));
        }
    }
    reached
}

fn used_by(written: &Written, symbol: Symbol) -> impl Iterator<Item = Symbol> {
    let terms = written.definition(symbol).into_iter().flat_map(|equation| &equation.terms);
    terms.map(|term| term.symbol)
}

fn lines(written: &Written, symbols: impl IntoIterator<Item = Symbol>) -> Vec<usize> {
    let lines = symbols.into_iter().filter_map(|symbol| Some(written.definition(symbol)?.line));
    lines.ordered().dedup().collect()
}

/// The symbols that stand for a row. Where no line defines it, those that it is made of.
fn symbols_of(scheme: &Scheme, written: &Written, axis: Axis) -> Vec<Symbol> {
    let index = |row: Option<usize>| row.unwrap_or(0);
    match axis {
        Axis::User(user, row) => vec![Symbol::Message(user, index(row))],
        Axis::UserKey(user, row) => {
            let named = written.named_keys.get(&user).map_or(&[][..], Vec::as_slice);
            let message = |row: usize| Symbol::Message(user, row);
            match (named.get(index(row)), written.keys_held) {
                (Some(&key), _) => vec![key],
                (None, Some(KeysHeld::Each)) => {
                    (0..scheme.linear().user_rows(user).len()).map(message).collect()
                }
                (None, _) => vec![message(index(row) - named.len())],
            }
        }
        Axis::Relay(u, row) if written.has(Symbol::Relayed(u, 0)) => {
            vec![Symbol::Relayed(u, index(row))]
        }
        Axis::Relay(u, row) => {
            scheme.design().users_of(u).map(|user| Symbol::Message(user, index(row))).collect()
        }
        _ => Vec::new(),
    }
}

fn symbols_behind(
    scheme: &Scheme,
    written: &Written,
    rows: impl Iterator<Item = Axis>,
) -> BTreeSet<Symbol> {
    let symbols = rows.flat_map(|axis| symbols_of(scheme, written, axis));
    reachable(symbols.collect(), |symbol| used_by(written, symbol))
}

/// The lines that give these rows, with those of every X and Z that they use.
pub(crate) fn lines_behind(scheme: &Scheme, rows: impl Iterator<Item = Axis>) -> Vec<usize> {
    scheme
        .written()
        .map_or_else(Vec::new, |written| lines(written, symbols_behind(scheme, written, rows)))
}

/// Those of the rows' lines that carry a piece or a key that the sum marks as wrong,
/// themselves or through a symbol. Where none does, one of them lacks it, and all are given.
pub(super) fn lines_with_fault(scheme: &Scheme, rows: &[Axis], sum: &ColumnSum) -> Vec<usize> {
    let Some(written) = scheme.written() else { return Vec::new() };
    let symbols = symbols_behind(scheme, written, rows.iter().copied());
    let is_wrong = |symbol: &Symbol| {
        written.column(*symbol).is_some_and(|column| sum.marks[column] == Mark::Fault)
    };
    let mut users: BTreeMap<Symbol, Vec<Symbol>> = BTreeMap::new();
    for &symbol in &symbols {
        used_by(written, symbol).for_each(|used| users.entry(used).or_default().push(symbol));
    }
    let wrong = symbols.iter().copied().filter(is_wrong).collect();
    let carriers = reachable(wrong, |symbol| users.get(&symbol).into_iter().flatten().copied());
    lines(written, if carriers.is_empty() { symbols } else { carriers })
}
