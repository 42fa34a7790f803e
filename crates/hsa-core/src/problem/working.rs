//! One claim at one case: its lists spelled out, and why an H or an I in it is above 0.

use super::model::Model;
use super::report::claim_lines;
use super::{Error, Problem};
use crate::algebra::{Field, rows::add_multiple};
use crate::notation::{Accumulator, Case, Claim, Lists, Part, Variables};
use crate::watch::Watch;
use itertools::Itertools;

/// A larger sum is not worked out.
const MOST_ENTRIES: usize = 1 << 22;

pub(crate) struct WorkingTerm {
    pub(crate) weight: u32,
    pub(crate) name: String,
    pub(crate) part: Part,
    pub(crate) row: Vec<u32>,
}

/// A sum of rows, on the inputs and keys that some of them have.
pub(crate) struct Working {
    pub(crate) field: Field,
    pub(crate) is_drawn: bool,
    pub(crate) is_information: bool,
    pub(crate) columns: Vec<String>,
    /// How many of the columns are inputs.
    pub(crate) inputs: usize,
    pub(crate) terms: Vec<WorkingTerm>,
}

/// A claim or a question at one case.
pub struct Shown {
    pub case: Case,
    pub(crate) working: Option<Working>,
}

impl Working {
    fn new(model: &Model, claim: &Claim, case: &Case, watch: Watch) -> Option<Self> {
        let is_information = case.measured.first().filter(|own| own.pieces() > 0)?.is_information;
        let lists = Lists::new(model, claim, case, watch)?;
        let witness = match is_information {
            true => lists.disclosure(lists.data_side().unwrap_or(1), &watch)?,
            false => lists.shortfall(&watch)?,
        };
        let mut sum = Accumulator::default();
        let rows = witness.terms.iter().map(|term| sum.row(model, &term.2).0).collect_vec();
        let columns = rows
            .iter()
            .flat_map(|row| row.iter().map(|entry| entry.0 as usize))
            .sorted()
            .dedup()
            .collect_vec();
        (columns.len().saturating_mul(rows.len()) <= MOST_ENTRIES).then_some(())?;
        let terms = witness.terms.iter().zip(rows).map(|((weight, part, own), entries)| {
            let entry = |&column: &usize| {
                entries
                    .binary_search_by_key(&column, |entry| entry.0 as usize)
                    .map_or(0, |at| entries[at].1)
            };
            let name = if own.terms().count() > 1 {
                format!("({})", lists.name(own))
            } else {
                lists.name(own)
            };
            WorkingTerm {
                weight: *weight,
                name,
                part: *part,
                row: columns.iter().map(entry).collect(),
            }
        });
        Some(Self {
            field: model.field,
            is_drawn: model.is_drawn,
            is_information,
            terms: terms.collect(),
            inputs: columns.partition_point(|&column| column < model.inputs),
            columns: columns.iter().map(|&column| model.name(column)).collect(),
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

impl Problem {
    /// The claim or question that starts in this line, at the case with this number. Both count from 1.
    pub fn show(&self, line: usize, case: u64, watch: Watch) -> Result<Shown, Error> {
        let tree = self.tree();
        let model = self.model(&tree, watch).map_err(|refusal| tree.error(&refusal))?;
        let statement = claim_lines(&tree).find(|own| tree.line(own.span.start()) == line);
        let claim = model.claim(statement.ok_or_else(|| {
            Error::Invalid(format!("no claim or question starts in line {line}"))
        })?);
        let found = claim.case(case, watch).map_err(|refusal| tree.error(&refusal))?;
        let case =
            found.ok_or_else(|| Error::Invalid(format!("line {line} has no case {case}")))?;
        Ok(Shown { working: Working::new(&model, &claim, &case, watch), case })
    }
}
