//! The variables that a claim names, as strips.

use super::strips::{Cell, MOST_COLUMNS, Strip};
use crate::notation::Part;
use crate::problem::Shown;
use crate::sorting::Sorting;
use crate::words::Sentence;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::ops::Range;

const MOST_STRIPS: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct VariableStrip {
    pub name: Sentence,
    pub strip: Strip,
    pub is_given: bool,
    /// Whether the case fails through it.
    pub is_at_fault: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct VariableStrips {
    /// The cells of a strip, for inputs and for keys. Where the columns are too many, the cells
    /// give only their shares.
    pub cells: (usize, usize),
    pub strips: Vec<VariableStrip>,
    /// How many more variables the claim names.
    pub folded: usize,
}

impl Shown {
    pub(crate) fn strips(&self) -> VariableStrips {
        let (all, working) = (&self.mentions, self.working.as_ref());
        let halves = [0..all.inputs, all.inputs..all.inputs + all.keys];
        let is_wide = all.inputs + all.keys > MOST_COLUMNS;
        let width = |half: &Range<usize>| {
            if is_wide && !half.is_empty() { MOST_COLUMNS } else { half.len() }
        };
        let kind = |column: usize| {
            if all.given.binary_search(&column).is_ok() { Cell::Given } else { Cell::Present }
        };
        let cells = |columns: &[usize], half: &Range<usize>| {
            let own = columns.iter().copied().filter(|column| half.contains(column));
            let mut cells = vec![Cell::Empty; width(half)];
            if is_wide {
                // Rounded up, so that one key in a thousand still shows.
                let share = |count: usize| (count * MOST_COLUMNS).div_ceil(half.len().max(1));
                let given = own.clone().filter(|&column| kind(column) == Cell::Given).count();
                let (there, others) =
                    (share(own.clone().count()), usize::from(own.count() > given));
                cells[..there].fill(Cell::Present);
                cells[..share(given).min(there - others)].fill(Cell::Given);
            } else {
                own.for_each(|column| cells[column - half.start] = kind(column));
            }
            cells
        };
        let terms = working.iter().flat_map(|own| &own.terms);
        let part =
            |name: &Sentence| terms.clone().find(|term| term.name == *name).map(|term| term.part);
        // Those of the worksheet are the last to be folded away.
        let (used, idle): (Vec<_>, Vec<_>) =
            (0..all.variables.len()).partition(|&at| part(&all.variables[at].name).is_some());
        let shown = used.into_iter().chain(idle).take(MOST_STRIPS).ordered();
        let strips = shown.map(|at| &all.variables[at]).map(|own| {
            let summary = halves.iter().flat_map(|half| cells(&own.columns, half)).collect_vec();
            let rows = Vec::from_iter((!is_wide).then(|| summary.clone()));
            VariableStrip {
                name: own.name.clone(),
                strip: Strip { height: 1, rate: 1.into(), rows, summary },
                is_given: own.is_given,
                is_at_fault: !self.visit.case.holds()
                    && matches!(part(&own.name), Some(Part::Seen | Part::Target)),
            }
        });
        VariableStrips {
            cells: (width(&halves[0]), width(&halves[1])),
            strips: strips.collect(),
            folded: all.variables.len().saturating_sub(MOST_STRIPS),
        }
    }
}
