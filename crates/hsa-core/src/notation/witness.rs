//! Why an H has its value, or an I is above 0, as a sum of rows that anyone can check.

use super::claim::Claim;
use super::evaluator::Evaluator;
use super::linear::Row;
use super::measure::{Accumulator, Variables};
use super::outcome::Case;
use super::refusal::Read;
use super::tree::Node;
use crate::algebra::{Echelon, Field, Matrix, Span, SparseRow};
use crate::sorting::Sorting;
use crate::watch::Watch;
use itertools::Itertools;
use std::borrow::Cow;

/// A larger working is not sought.
const MOST_ENTRIES: usize = 1 << 24;

/// What a row is to the one who adds them up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// In the first list of an H, or in the list of an I that something is learnt about.
    Target,
    Seen,
    Given,
    Constraint,
}

/// Weighted rows. For an I their total lies in the span of the target, and not in that of what is
/// given. For an H the first is a target, and the total is what the others cannot cancel of it.
pub(crate) struct Witness<S> {
    pub(crate) terms: Vec<(u32, Part, Row<S>)>,
}

/// The lists of one H or I in one case.
pub(crate) struct Lists<'a, V: Variables> {
    variables: &'a V,
    /// Each row with its list. The constraints are in the last, with what is given.
    rows: Vec<(usize, Row<V::Symbol>, Cow<'a, SparseRow>)>,
    lists: usize,
}

impl<'a, V: Variables> Lists<'a, V> {
    /// Those of one H or I of the claim. `None` if they are too large, or it stands in a sum.
    pub(crate) fn new(
        variables: &'a V,
        claim: &Claim,
        node: &Node,
        case: &Case,
        watch: Watch,
    ) -> Option<Self> {
        let mut evaluator = claim.at(case, watch);
        let (mut accumulator, mut rows, lists) =
            (Accumulator::default(), Vec::new(), node.children.len());
        let mut add =
            |evaluator: &mut Evaluator, list: usize, own: Vec<Row<V::Symbol>>| -> Read<()> {
                own.into_iter().try_for_each(|row| {
                    let (entries, work) = accumulator.row(variables, &row);
                    evaluator.hold(node, 4 * entries.len() + work / 16)?;
                    rows.push((list, row, entries));
                    Ok(())
                })
            };
        add(
            &mut evaluator,
            lists - 1,
            variables.constraints().iter().copied().map(Row::One).collect(),
        )
        .ok()?;
        for (list, items) in node.children.iter().enumerate() {
            let mut own = Vec::new();
            evaluator
                .list(variables, items, &mut own)
                .and_then(|()| add(&mut evaluator, list, own))
                .ok()?;
        }
        Some(Self { variables, rows, lists })
    }

    /// The side of an I that has no key. Of two such, one that lists only inputs, or else the last.
    pub(crate) fn data_side(&self) -> Option<usize> {
        let inputs = self.variables.inputs();
        let has_no_key = |&side: &usize| {
            self.of(side).all(|(_, row)| row.last().is_none_or(|last| (last.0 as usize) < inputs))
        };
        let is_input = |(at, _): (usize, &SparseRow)| {
            self.rows[at].1.terms().all(|(_, own)| self.variables.is_input(own))
        };
        (0..2)
            .filter(|_| self.lists == 3)
            .filter(has_no_key)
            .max_by_key(|&side| self.of(side).all(is_input))
    }

    fn of(&self, list: usize) -> impl Iterator<Item = (usize, &SparseRow)> {
        self.rows
            .iter()
            .enumerate()
            .filter(move |(_, own)| own.0 == list)
            .map(|(at, own)| (at, &*own.2))
    }

    /// Each row but the constraints, with whether it is given.
    pub(crate) fn members(&self) -> impl Iterator<Item = (bool, &Row<V::Symbol>, &SparseRow)> {
        let rows = self.rows[self.variables.constraints().len()..].iter();
        rows.map(|(list, row, entries)| (list + 1 == self.lists, row, &**entries))
    }

    /// For each column, a row of these lists that has it alone. Such a row clears its column and
    /// needs no elimination. `W` would otherwise be an identity matrix, which can take gigabytes.
    fn units(&self, lists: &[usize]) -> Vec<Option<usize>> {
        let mut units = vec![None; self.variables.width()];
        for (at, row) in lists.iter().flat_map(|&list| self.of(list)) {
            if let [(column, _)] = row {
                units[*column as usize].get_or_insert(at);
            }
        }
        units
    }

    /// The rows of these lists that are no units, and those on the columns that no unit clears.
    fn open_part(&self, lists: &[usize]) -> Option<(Vec<usize>, Vec<usize>, Matrix)> {
        let open = self.units(lists).iter().positions(Option::is_none).collect_vec();
        let rows = lists
            .iter()
            .flat_map(|&list| self.of(list))
            .filter(|(_, row)| row.len() > 1)
            .map(|(at, _)| at)
            .collect_vec();
        (rows.len().saturating_mul(open.len() + rows.len().min(open.len())) <= MOST_ENTRIES)
            .then_some(())?;
        let matrix =
            Matrix::from_rows(open.len(), rows.iter().map(|&at| self.total_on(&open, &[(1, at)])));
        Some((rows, open, matrix))
    }

    fn total(&self, terms: &[(u32, usize)]) -> Vec<(u32, u32)> {
        let mut total = Accumulator::default();
        terms.iter().for_each(|&(weight, at)| total.add(self.field(), weight, &self.rows[at].2));
        total.take()
    }

    fn total_on(&self, columns: &[usize], terms: &[(u32, usize)]) -> Vec<u32> {
        let mut row = vec![0; columns.len()];
        for (column, entry) in self.total(terms) {
            columns.binary_search(&(column as usize)).into_iter().for_each(|at| row[at] = entry);
        }
        row
    }

    fn field(&self) -> Field {
        self.variables.field()
    }

    /// The multiples of these units that clear their columns in a total.
    fn clearing(&self, units: &[Option<usize>], terms: &[(u32, usize)]) -> Vec<(u32, usize)> {
        let (field, total) = (self.field(), self.total(terms).into_iter());
        let clear = |entry: u32, at: usize| {
            (field.neg(field.mul(entry, field.inv(self.rows[at].2[0].1))), at)
        };
        total.filter_map(|(column, entry)| Some(clear(entry, units[column as usize]?))).collect()
    }

    fn witness(&self, terms: Vec<(u32, usize)>, target: usize) -> Witness<V::Symbol> {
        let part = |at: usize| match self.rows[at].0 {
            _ if at < self.variables.constraints().len() => Part::Constraint,
            list if list + 1 == self.lists => Part::Given,
            list if list == target => Part::Target,
            _ => Part::Seen,
        };
        let terms = terms
            .into_iter()
            .filter(|&(weight, _)| weight != 0)
            .ordered_by_key(|&(_, at)| (part(at) as u8, at));
        let terms =
            terms.map(|(weight, at)| (weight, part(at), self.rows[at].1.clone())).collect_vec();
        // It starts with the weight 1, as one would write it.
        let (field, first) = (self.field(), terms.first().map_or(1, |term| term.0));
        let scale = field.inv(first);
        Witness {
            terms: terms
                .into_iter()
                .map(|(weight, part, row)| (field.mul(weight, scale), part, row))
                .collect(),
        }
    }

    /// For an I above 0, the shortest sum in a basis of those that tell something about this side.
    pub(crate) fn disclosure(&self, target: usize, watch: &Watch) -> Option<Witness<V::Symbol>> {
        let (seen, given) = (1 - target, 2);
        // On the columns that no unit clears, such a sum cancels against a sum of the target's rows.
        let (rows, _, matrix) = self.open_part(&[target, given, seen])?;
        let (span, known_units) =
            (Span::watched(self.field(), &matrix, watch)?, self.units(&[given, seen]));
        let sums = span.each_relation().map(|relation| {
            let terms = relation.into_iter().map(|(at, weight)| (weight, rows[at])).collect_vec();
            let own = terms
                .iter()
                .copied()
                .filter(|&(weight, at)| weight != 0 && self.rows[at].0 != target);
            own.chain(self.clearing(&known_units, &terms)).collect_vec()
        });
        let shared = self.units(&[seen]).into_iter().zip(self.units(&[target]));
        let shared = shared.filter_map(|(own, other)| Some(vec![(1, other.and(own)?)]));

        let (_, unknown, given_rows) = self.open_part(&[given])?;
        let mut known = Echelon::new(self.field(), unknown.len());
        given_rows.rows().for_each(|row| drop(known.insert(row.to_vec())));
        let is_new = |terms: &Vec<(u32, usize)>| {
            let mut total = self.total_on(&unknown, terms);
            known.reduce(&mut total);
            total.iter().any(|&entry| entry != 0)
        };
        let terms =
            sums.filter(is_new).min_by_key(Vec::len).or_else(|| shared.into_iter().find(is_new))?;
        Some(self.witness(terms, target))
    }

    /// For an H, a row less the best try at it: the first that cannot be worked out, or with
    /// `is_zero` the first of all.
    pub(crate) fn best_try(&self, is_zero: bool, watch: &Watch) -> Option<Witness<V::Symbol>> {
        let (rows, open, matrix) = self.open_part(&[1])?;
        let span = Span::watched(self.field(), &matrix, watch)?;
        let mut tries =
            self.of(0).map(|(at, _)| (at, span.approach(&self.total_on(&open, &[(1, at)]))));
        let (at, (weights, _)) = tries.find(|(_, (_, is_exact))| *is_exact == is_zero)?;
        let best = weights
            .into_iter()
            .zip(span.basis())
            .map(|(weight, &row)| (self.field().neg(weight), rows[row]));
        let mut terms = best.chain([(1, at)]).collect_vec();
        terms.extend(self.clearing(&self.units(&[1]), &terms));
        Some(self.witness(terms, 0))
    }
}
