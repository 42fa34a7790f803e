//! Source keys that follow from others: by a constraint, or as the mirror of a pair's key.
//!
//! The keys are dealt as if all were free. Each constraint then takes one key out of every row, so
//! that the keys that are left are uniform and independent, as the checks need.

use super::definitions::{definitions, misuse, order};
use super::keys_held::has_mixed_masks;
use super::written::Written;
use crate::algebra::{Echelon, Matrix};
use crate::design::{
    Constraint, Design, Equation, EquationFault, Error, Listing, Symbol, System, Term, UserId,
};
use crate::linear::RowBlocks;
use crate::sorting::Sorting;
use itertools::Itertools;
use std::cmp::Reverse;
use std::collections::HashSet;

/// If a Z of no user is defined and used, each Z with two indices is a pair's key. Its definition
/// becomes a constraint, so that it is held as a source key is: by each user whose message uses it.
pub(super) fn take_pair_keys(
    design: &Design,
    listing: &Listing,
    system: &mut System,
) -> Result<(), Error> {
    let System { equations, constraints, spellings, .. } = system;
    let is_pair = |symbol: Symbol| spellings.contains(&(symbol, 2));
    let of_no_user =
        |head: &Symbol| is_pair(*head) && head.user().is_some_and(|user| !design.has_user(user));
    let strays: HashSet<Symbol> = equations.iter().map(|own| own.head).filter(of_no_user).collect();
    let terms = || equations.iter().flat_map(|own| &own.terms);
    if strays.is_empty() || !terms().any(|term| strays.contains(&term.symbol)) {
        return Ok(());
    }
    order(listing, equations, &definitions(listing, equations)?)?;
    let has_both = |term: &&Term| is_pair(term.symbol) && spellings.contains(&(term.symbol, 1));
    if let Some((term, user)) =
        terms().find(has_both).and_then(|term| Some((term, term.symbol.user()?)))
    {
        return Err(listing.error(term.span.start(), EquationFault::PairAndOwn(term.symbol, user)));
    }
    for Equation { head, mut terms, span, .. } in equations.extract_if(.., |own| is_pair(own.head))
    {
        if let Some((term, fault)) =
            terms.iter().find_map(|term| Some((term, misuse(head, term.symbol)?)))
        {
            return Err(listing.error(term.span.start(), fault));
        }
        // `Written::obey` takes the head away from the rest.
        terms.push(Term { weight: 0, symbol: head, span });
        constraints.push(Constraint { head: Some(head), terms, span });
    }
    Ok(())
}

impl Written {
    /// Whether some source key follows from others.
    pub(crate) fn is_constrained(&self) -> bool {
        !self.rows.derived_keys.is_empty()
    }

    /// The place of a source key among the keys.
    fn key_of(&self, symbol: Symbol) -> Option<usize> {
        self.column(symbol).filter(|_| symbol.dataset().is_none())?.checked_sub(self.columns.data())
    }

    /// Takes a key out of all rows for each constraint, and adds an equation that gives it.
    pub(super) fn obey(
        &mut self,
        listing: &Listing,
        constraints: &[Constraint],
        values: &[Vec<u32>],
    ) -> Result<(), Error> {
        let (field, data, keys) = (self.field, self.columns.data(), self.columns.keys);
        // A pivot is the key that follows: a head if there is one, and otherwise the last.
        let heads: HashSet<usize> =
            constraints.iter().filter_map(|own| self.key_of(own.head?)).collect();
        let order =
            (0..keys).ordered_by_key(|key| Reverse((heads.contains(key), *key))).collect_vec();
        let ordered = |row: &[u32]| order.iter().map(|&key| row[key]).collect_vec();
        let (mut echelon, mut sources) = (Echelon::new(field, keys), Vec::new());
        for Constraint { head, terms, span } in constraints {
            if let Some(term) =
                terms.iter().find(|term| head.is_none() && self.key_of(term.symbol).is_none())
            {
                return Err(
                    listing.error(term.span.start(), EquationFault::NoSourceKey(term.symbol))
                );
            }
            let mut row = self.value(terms, values).split_off(data);
            head.and_then(|head| self.key_of(head))
                .into_iter()
                .for_each(|key| row[key] = field.sub(row[key], 1));
            sources.extend(echelon.insert(ordered(&row)).is_none().then_some(*span));
        }
        if sources.is_empty() {
            return Ok(());
        }
        let pivots = echelon.rows().iter().map(|&(pivot, _)| pivot).collect_vec();
        let is_pivot: HashSet<usize> = pivots.iter().copied().collect();
        let free = (0..keys)
            .filter(|at| !is_pivot.contains(at))
            .ordered_by_key(|&at| order[at])
            .collect_vec();
        let on_free = |row: &[u32]| {
            let mut row = ordered(row);
            echelon.reduce(&mut row);
            free.iter().map(|&at| row[at]).collect_vec()
        };

        let users = &self.rows.users;
        let masks = |UserId(cluster, seat): UserId| {
            users[cluster.0].stack([seat.0]).columns(data..data + keys)
        };
        self.mask_holders.retain(|&user| has_mixed_masks(field, &masks(user)));
        let rows = &mut self.rows;
        for RowBlocks { matrix, .. } in
            rows.users.iter_mut().chain(&mut rows.held_keys).chain([&mut rows.relays])
        {
            let start = matrix.width() - keys;
            *matrix = Matrix::from_rows(
                start + free.len(),
                matrix.rows().map(|row| [&row[..start], &on_free(&row[start..])].concat()),
            );
        }
        let names = std::mem::take(&mut rows.key_names);
        (rows.key_names, self.columns.keys) =
            (free.iter().map(|&at| names[order[at]]).collect(), free.len());
        for (pivot, span) in pivots.into_iter().zip(sources) {
            let (name, unit) = (
                names[order[pivot]],
                (0..keys).map(|key| u32::from(key == order[pivot])).collect_vec(),
            );
            let (row, head) = (on_free(&unit), name.symbol());
            let terms = row.iter().zip(&rows.key_names).filter(|(weight, _)| **weight != 0);
            let terms =
                terms.map(|(&weight, name)| Term { weight, symbol: name.symbol(), span }).collect();
            self.defined.insert(head, self.equations.len());
            self.equations.push(Equation { head, terms, span, line: listing.line(span.start()) });
            rows.derived_keys.push((name, row));
        }
        rows.derived_keys = rows.derived_keys.drain(..).ordered().collect();
        Ok(())
    }
}
