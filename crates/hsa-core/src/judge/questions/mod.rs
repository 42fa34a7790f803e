//! The questions of a design: entropies and informations of its scheme, in the notation.

mod answer;
mod names;
mod sets;
mod variables;

pub use answer::Answer;

use crate::construct::Scheme;
use crate::design::{Name, Question};
use crate::linear::Axis;
use crate::notation::{
    Case, Cause, Claim, Evaluator, Lists, Outcome, Read, Role, Scope, Statement, Until, Witness,
    check_names, judge_all,
};
use crate::watch::Watch;
use itertools::Itertools;
use std::borrow::Cow;
use variables::SchemeVariables;

/// Some lines of questions about one scheme, with the names that they give.
pub(crate) struct Inquiry<'a> {
    variables: SchemeVariables<'a>,
    scope: Scope,
    /// Each line, and why it is refused, if that is known before its cases are run.
    pub(crate) lines: Vec<(Question, Read<()>)>,
}

impl<'a> Inquiry<'a> {
    /// Lines that give no names of their own get those of the design's questions.
    pub(crate) fn new(scheme: &'a Scheme, lines: &[String], watch: Watch) -> Self {
        let questions = lines.iter().map(|line| Question::new(line)).collect_vec();
        let is_apart =
            lines != scheme.design().questions && !questions.iter().any(Question::is_premise);
        let premises =
            scheme.design().questions.iter().filter(|_| is_apart).map(|line| Question::new(line));
        let mut variables = SchemeVariables::new(scheme.linear());
        let mut evaluator = Evaluator::new(Cow::Owned(sets::scope(scheme)), scheme.field(), watch);
        let mut take = |question: &Question| {
            let statement = question.statement(&|word| evaluator.scope.has(word))?;
            question.tree().check_let_q()?;
            evaluator.read_let(statement, &variables)?;
            variables.define(&mut evaluator, statement)
        };
        premises.filter(Question::is_premise).for_each(|premise| drop(take(&premise)));
        let taken = questions
            .iter()
            .map(|own| if own.is_premise() { take(own) } else { Ok(()) })
            .collect_vec();
        let scope = evaluator.into_scope();
        let check = |question: &Question| {
            let Statement { items, binders, .. } = question.statement(&|word| scope.has(word))?;
            check_names(items, binders, &scope, &variables)
        };
        let lines = questions.into_iter().zip(taken).map(|(own, taken)| {
            let read = if own.is_premise() { taken } else { check(&own) };
            (own, read)
        });
        Self { lines: lines.collect(), variables, scope }
    }

    pub(crate) fn claim(&self, line: usize) -> Option<Claim<'_>> {
        let (question, read) = &self.lines[line];
        let statement = question
            .tree()
            .statements
            .first()
            .filter(|own| read.is_ok() && matches!(own.role, Role::Claim))?;
        Some(Claim { statement, scope: &self.scope, model: &self.variables })
    }

    /// For each line its outcome, or `None` if it only gives a name.
    pub(crate) fn outcomes(&self, watch: Watch) -> Vec<Read<Option<Outcome>>> {
        let claims = (0..self.lines.len()).filter_map(|line| self.claim(line)).collect_vec();
        let mut outcomes = judge_all(&claims, Until::AllAreDone, watch).into_iter();
        let outcome = |(line, (_, read)): (usize, &(Question, Read<()>))| {
            read.clone().and_then(|()| self.claim(line).and_then(|_| outcomes.next()).transpose())
        };
        self.lines.iter().enumerate().map(outcome).collect()
    }

    /// A row of each party that a line names by its number, and the datasets and source keys that
    /// it names singly.
    pub(crate) fn parties(&self, line: usize) -> Vec<Axis> {
        let of = |name: Name| match name {
            Name::User(user) => vec![Axis::User(user, None)],
            Name::All('W' | 'N') => Vec::new(),
            _ => names::axes(self.variables.scheme, name).unwrap_or_default(),
        };
        let names = self.lines[line].0.tree().walk().filter_map(Name::of);
        names.flat_map(|name| of(name).into_iter().dedup_by(|a, b| !a.ends_block(*b))).collect()
    }

    /// The lists of an information above 0, and its side that is data alone.
    fn told(
        &self,
        line: usize,
        case: &Case,
        watch: Watch,
    ) -> Option<(Lists<'_, SchemeVariables<'a>>, usize)> {
        case.measured.first().filter(|own| own.is_information && own.pieces() > 0)?;
        let claim = self.claim(line)?;
        let lists = Lists::new(&self.variables, &claim, claim.sole_measure()?, case, watch)?;
        let side = lists.data_side()?;
        Some((lists, side))
    }

    pub(crate) fn tells_of_data(&self, line: usize, case: &Case, watch: Watch) -> bool {
        self.told(line, case, watch).is_some()
    }

    /// One thing that is told about the data in this case.
    pub(crate) fn disclosure(
        &self,
        line: usize,
        case: &Case,
        watch: Watch,
    ) -> Option<Witness<Axis>> {
        let (lists, side) = self.told(line, case, watch)?;
        lists.disclosure(side, &watch)
    }
}

/// For a line that is refused since a name can mean two things, each plain spelling of the name,
/// and the line with it.
pub(crate) fn respellings(
    question: &Question,
    refusal: &crate::notation::Refusal,
) -> Vec<(String, String)> {
    let (Cause::Ambiguous(readings), true) = (&refusal.cause, refusal.case.is_empty()) else {
        return Vec::new();
    };
    let (text, span) = (question.tree().text(), refusal.span.range());
    readings
        .iter()
        .map(|(name, _)| {
            (name.clone(), format!("{}{name}{}", &text[..span.start], &text[span.end..]))
        })
        .collect()
}
