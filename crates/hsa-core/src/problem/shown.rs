//! One claim at one case: its lists spelled out, its working, and the variables that it names.

use super::model::{Id, Model};
use super::report::claim_lines;
use super::working::Working;
use super::{Error, Problem};
use crate::notation::{Case, Claim, Form, Lists, Row, Visit};
use crate::sorting::Sorting;
use crate::watch::Watch;
use crate::words::Sentence;
use itertools::Itertools;

pub(crate) struct Mention {
    pub(crate) name: Sentence,
    pub(crate) is_given: bool,
    /// The inputs and keys that it has.
    pub(crate) columns: Vec<usize>,
}

/// The variables that a claim names at one case, with what is given last.
pub(crate) struct Mentions {
    pub(crate) inputs: usize,
    pub(crate) keys: usize,
    pub(crate) variables: Vec<Mention>,
    /// The inputs and keys that are given themselves, in order.
    pub(crate) given: Vec<usize>,
}

/// A claim or a question at one case.
pub struct Shown {
    pub visit: Visit,
    pub(crate) working: Option<Working>,
    pub(crate) mentions: Mentions,
}

impl Mentions {
    fn new(model: &Model, claim: &Claim, case: &Case, watch: Watch) -> Self {
        let measures = claim.node().walk().filter(|node| node.form == Form::Measure);
        let lists =
            measures.filter_map(|node| Lists::new(model, claim, node, case, watch)).collect_vec();
        // With several H and I, what one is given may be the subject of another.
        let is_sole = claim.sole_measure().is_some();
        let rows = lists
            .iter()
            .flat_map(Lists::members)
            .map(|(is_given, row, entries)| (is_given && is_sole, row, entries));
        let is_symbol = |row: &Row<Id>| matches!(row, Row::One(id) if *id < model.width);
        let (symbols, made): (Vec<_>, Vec<_>) = rows.partition(|own| is_symbol(own.1));
        // An input or a key alone is one cell, and is drawn only if there is nothing else.
        let drawn = if made.is_empty() { &symbols } else { &made };
        let variables = drawn.iter().unique_by(|own| own.1.terms().collect_vec()).map(
            |&(is_given, row, entries)| Mention {
                name: model.row_symbol(row),
                is_given,
                columns: entries.iter().map(|entry| entry.0 as usize).collect(),
            },
        );
        let given = symbols.iter().filter(|own| own.0).flat_map(|own| own.1.terms());
        Self {
            inputs: model.inputs,
            keys: model.width - model.inputs,
            variables: variables.collect(),
            given: given.map(|(_, id)| id).ordered().collect(),
        }
    }
}

impl Problem {
    /// The claim or question at this place in [`Report::claims`](super::Report::claims), at the
    /// case with this number, which counts from 1.
    pub fn show(&self, index: usize, case: u64, watch: Watch) -> Result<Shown, Error> {
        let tree = self.tree();
        let model = self.model(&tree, watch).map_err(|refusal| tree.error(&refusal))?;
        let statement = claim_lines(&tree)
            .nth(index)
            .ok_or_else(|| Error::Invalid("there is no such claim".into()))?;
        let (claim, line) = (model.claim(statement), tree.line(statement.span.start()));
        let found = claim.visit(case, watch).map_err(|refusal| tree.error(&refusal))?;
        let visit =
            found.ok_or_else(|| Error::Invalid(format!("line {line} has no case {case}")))?;
        Ok(Shown {
            working: Working::new(&model, &claim, &visit.case, watch),
            mentions: Mentions::new(&model, &claim, &visit.case, watch),
            visit,
        })
    }
}
