//! Going to one case of a claim, to show it.

use super::claim::Claim;
use super::evaluator::Evaluator;
use super::outcome::{Case, Visit};
use super::refusal::Read;
use crate::watch::Watch;

/// Cases are counted by making them, so counting stops here.
const MOST_COUNTED: u64 = 1 << 17;

impl Claim<'_> {
    /// The case with this number, counting from 1. `None` if there is none.
    pub(crate) fn visit(&self, wanted: u64, watch: Watch) -> Read<Option<Visit>> {
        let (mut number, mut case) = (0, Case::default());
        let mut evaluator = self.model.evaluator(self.scope, watch);
        evaluator.spells = true;
        let is_whole = evaluator.each_case(&self.statement.binders, &mut |evaluator| {
            number += 1;
            if number == wanted {
                self.work_out(evaluator, &mut case)?;
                case = Self::whole_case(evaluator, &case, number - 1);
            }
            Ok(number < wanted.max(MOST_COUNTED))
        });
        if case.number == 0 {
            return is_whole.map(|_| None);
        }
        Ok(Some(Visit {
            case,
            cases: is_whole.is_ok_and(|is_whole| is_whole).then_some(number),
            is_claim: self.statement.is_claim(),
            is_sole: self.sole_measure().is_some(),
        }))
    }

    /// An evaluator that stands at this case.
    pub(crate) fn at<'b>(&'b self, case: &Case, watch: Watch<'b>) -> Evaluator<'b> {
        let mut evaluator = self.model.evaluator(self.scope, watch);
        evaluator.stamp = case.bindings.last().map_or(0, |binding| binding.stamp);
        evaluator.bound.clone_from(&case.bindings);
        evaluator
    }
}
