//! The verdict of a problem. Its claims are its verdict, and nothing is added or inferred.

use super::model::Model;
use super::{Error, Problem, parameters, reading};
use crate::notation::{Cause, Claim, Outcome, Read, Role, Statement, Tree, Until, judge_all};
use crate::verdict::{Status, Verdict};
use crate::watch::Watch;
use serde::{Serialize, Serializer};

/// One claim or question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Finding {
    /// Counting from 1.
    pub line: usize,
    /// The comment at its end, or else on the line above.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// As typed, on one line.
    pub text: String,
    pub status: Status,
    #[serde(flatten)]
    pub outcome: Outcome,
}

/// What `hsa check --json` prints for a problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Report {
    pub verdict: Verdict,
    #[serde(serialize_with = "as_map")]
    pub parameters: Vec<(String, i64)>,
    /// The prime q, unless time ran out while the text was read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<u32>,
    /// The seed, if the text uses `random`. The verdict is then of that draw.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The claims and the questions, in order.
    pub claims: Vec<Finding>,
    pub notes: Vec<String>,
}

pub(super) fn as_map<S: Serializer>(
    values: &[(String, i64)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(values.iter().map(|(name, value)| (name, value)))
}

pub(super) fn claim_lines(tree: &Tree) -> impl Iterator<Item = &Statement> {
    tree.statements.iter().filter(|own| matches!(own.role, Role::Claim))
}

impl Model {
    pub(super) fn claim<'a>(&'a self, statement: &'a Statement) -> Claim<'a> {
        Claim { statement, scope: &self.scope, model: self }
    }
}

impl Problem {
    /// Runs every claim and question through its cases. They share the time.
    pub fn check(&self, watch: Watch) -> Result<Report, Error> {
        let tree = self.tree();
        Ok(self.judge(&tree, Until::AllAreDone, watch).map_err(|refusal| tree.error(&refusal))?)
    }

    pub(super) fn model(&self, tree: &Tree, watch: Watch) -> Read<Model> {
        let model = reading::read(tree, self.seed_in_use(tree), watch);
        match (model, tree.statements.last().map(|last| last.span).unwrap_or_default()) {
            (Err(refusal), _) if !refusal.is_out_of_time() => Err(refusal),
            (_, last) if !claim_lines(tree).any(Statement::is_claim) => {
                Err(last.refuse(Cause::Other("the problem has no claim, so there is nothing to prove; add one, such as `H(Sum | X) = 0`".into())))
            }
            (model, _) => model,
        }
    }

    pub(super) fn judge(&self, tree: &Tree, until: Until, watch: Watch) -> Read<Report> {
        let mut notes: Vec<String> =
            tree.notes().iter().map(|note| format!("In {note}.")).collect();
        let model = match self.model(tree, watch) {
            Err(refusal) if refusal.is_out_of_time() => {
                notes.push(format!(
                    "Time ran out while line {} was read.",
                    tree.line(refusal.span.start())
                ));
                None
            }
            model => Some(model?),
        };
        let claims: Vec<Claim> =
            model.iter().flat_map(|model| claim_lines(tree).map(|own| model.claim(own))).collect();
        let idle = claims
            .iter()
            .filter(|claim| claim.cannot_fail())
            .map(|claim| tree.line(claim.statement.span.start()));
        notes.extend(idle.take(8).map(|line| {
            format!("The claim in line {line} holds in any scheme, since no H or I is below 0.")
        }));
        let mut outcomes = judge_all(&claims, until, watch).into_iter();
        let finding = |statement: &Statement| {
            let outcome =
                outcomes.next().unwrap_or_else(|| Ok(Outcome::unreached(statement.is_claim())))?;
            let (line, name) =
                (tree.line(statement.span.start()), tree.title(statement).map(String::from));
            Ok(Finding {
                line,
                name,
                text: tree.on_one_line(statement.span),
                status: outcome.status,
                outcome,
            })
        };
        let claims: Vec<Finding> = claim_lines(tree).map(finding).collect::<Read<_>>()?;
        let any =
            |status: Status| claims.iter().any(|own| own.outcome.is_claim && own.status == status);
        let verdict = match () {
            () if any(Status::Fail) => Verdict::Fails,
            () if any(Status::Unrefuted) => Verdict::Unrefuted,
            () => Verdict::Proved,
        };
        Ok(Report {
            verdict,
            parameters: parameters(tree),
            field: model.as_ref().map(|model| model.field.order()),
            seed: self.seed_in_use(tree),
            claims,
            notes,
        })
    }
}
