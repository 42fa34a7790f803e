//! The sum of rows behind one H or I at one case.

use super::model::{Id, Model};
use crate::algebra::{Field, rows::add_multiple};
use crate::notation::{Accumulator, Case, Claim, Lists, Node, Part, Row};
use crate::sorting::Sorting;
use crate::watch::Watch;
use crate::words::Sentence;
use itertools::Itertools;

/// A larger sum is not worked out.
const MOST_ENTRIES: usize = 1 << 22;

/// What the total of a working is.
pub(crate) enum Total {
    Learnt,
    /// What is given cannot take it away from the first term.
    LeftOver,
    /// This variable, made of what is given.
    Made(Sentence),
}

pub(crate) struct WorkingTerm {
    pub(crate) weight: u32,
    pub(crate) name: Sentence,
    pub(crate) part: Part,
    /// The named list that it is given in, such as a user's.
    pub(crate) holder: Option<Sentence>,
    pub(crate) row: Vec<u32>,
}

/// A sum of rows, on the inputs and keys that some of them have.
pub(crate) struct Working {
    pub(crate) field: Field,
    pub(crate) is_drawn: bool,
    pub(crate) kind: Total,
    pub(crate) columns: Vec<Sentence>,
    /// How many of the columns are inputs.
    pub(crate) inputs: usize,
    pub(crate) terms: Vec<WorkingTerm>,
}

/// The named lists among what is given.
fn given_lists(model: &Model, claim: &Claim, measure: &Node, case: &Case, watch: Watch) -> Vec<Id> {
    let (mut evaluator, mut lists) = (claim.at(case, watch), Vec::new());
    for item in measure.children.last().iter().flat_map(|given| &given.children) {
        if let Some(family) = item.word().and_then(|word| model.families.get(&word[..])) {
            // The same names have just been looked up, so only time can run out.
            let _ = family.select(&mut evaluator, item, &mut |_, &id| {
                lists.extend(model.list(id).map(|_| id));
                Ok(())
            });
        }
    }
    lists
}

impl Working {
    /// That of the claim's only H or I, if there is something to add up.
    pub(super) fn new(model: &Model, claim: &Claim, case: &Case, watch: Watch) -> Option<Self> {
        let (measure, measured) = (claim.sole_measure()?, case.measured.first()?);
        let lists = Lists::new(model, claim, measure, case, watch)?;
        let (kind, terms) = match (measured.is_information, measured.pieces() > 0) {
            (true, true) => {
                (Total::Learnt, lists.disclosure(lists.data_side().unwrap_or(1), &watch)?.terms)
            }
            (false, false) => {
                let mut terms = lists.best_try(true, &watch)?.terms.into_iter();
                let made = model.row_symbol(&terms.next()?.2);
                (
                    Total::Made(made),
                    terms.map(|(weight, part, row)| (model.field.neg(weight), part, row)).collect(),
                )
            }
            // An entropy that is meant to be above 0 has nothing to excuse.
            (false, true) if !case.holds() && claim.vanishing().is_some() => {
                (Total::LeftOver, lists.best_try(false, &watch)?.terms)
            }
            _ => return None,
        };
        let mut sum = Accumulator::default();
        let rows = terms.iter().map(|term| sum.row(model, &term.2).0).collect_vec();
        let columns = rows
            .iter()
            .flat_map(|row| row.iter().map(|entry| entry.0 as usize))
            .ordered()
            .dedup()
            .collect_vec();
        (1..=MOST_ENTRIES).contains(&columns.len().saturating_mul(rows.len())).then_some(())?;
        let holders = given_lists(model, claim, measure, case, watch);
        let holder = |row: &Row<Id>| {
            holders.iter().find(|&&id| model.list(id).is_some_and(|list| list.contains(row)))
        };
        let terms = terms.iter().zip(rows).map(|((weight, part, own), entries)| {
            let entry = |&column: &usize| {
                entries
                    .binary_search_by_key(&column, |entry| entry.0 as usize)
                    .map_or(0, |at| entries[at].1)
            };
            WorkingTerm {
                weight: *weight,
                name: model.row_symbol(own),
                part: *part,
                holder: holder(own).map(|&id| model.symbol(id)),
                row: columns.iter().map(entry).collect(),
            }
        });
        Some(Self {
            field: model.field,
            is_drawn: model.is_drawn,
            kind,
            terms: terms.collect(),
            inputs: columns.partition_point(|&column| column < model.inputs),
            columns: columns.iter().map(|&column| model.symbol(column)).collect(),
        })
    }

    pub(crate) fn total(&self) -> Vec<u32> {
        let mut total = vec![0; self.columns.len()];
        self.terms
            .iter()
            .for_each(|term| add_multiple(self.field, &mut total, term.weight, &term.row));
        total
    }
}
