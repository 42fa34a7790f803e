//! What the page shows beside a design's questions.

use super::claims::Badge;
use crate::construct::Scheme;
use crate::design::{Error, is_question};

use crate::judge::{Answer, Inquiry, respellings};
use crate::linear::Axis;
use crate::notation::{Outcome, Read};
use crate::verdict::Status;
use crate::watch::Watch;
use crate::words::capital;
use serde::{Deserialize, Serialize};

impl Answer {
    /// "1/2" for a question. For a claim, "true" or "false: it is 1/2", with its cases.
    pub fn outcome(&self) -> String {
        self.outcome.brief()
    }

    /// The ranks behind it: "rank 9 − rank 7 = 2 pieces". It is empty for a line that holds in
    /// several cases.
    pub fn working(&self) -> String {
        let mut working = self.outcome.working();
        // Beside "true" or "false", nothing else shows that a claim counts gradients.
        if self.outcome.is_sole
            && self.holds.is_some()
            && self.value != self.pieces.into()
            && working.starts_with("rank")
        {
            working += &format!(
                " = {} gradient{}",
                self.value,
                if self.value > 1.into() { "s" } else { "" }
            );
        }
        working
    }
}

/// What the page shows beside a line of the questions. It is empty for a line that asks nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reply {
    pub badge: Option<Badge>,
    /// Whether time ran out before its last case.
    pub is_unfinished: bool,
    /// The ranks.
    pub working: String,
    /// Why the line is refused.
    pub remark: String,
    /// If a name can mean two things, each plain spelling of it, and the line with that.
    pub respellings: Vec<(String, String)>,
    /// For a refused line, the character at fault, counting from 1.
    pub fault: Option<usize>,
    /// Rows of the parties that it names.
    pub parties: Vec<Axis>,
    /// Whether its first failing case, or its only one, has a worksheet.
    pub has_sheet: bool,
}

impl Reply {
    /// One for each line of the design's questions.
    pub fn to_all(scheme: &Scheme, watch: Watch) -> Vec<Self> {
        if scheme.design().questions.is_empty() {
            return Vec::new();
        }
        let inquiry = Inquiry::new(scheme, &scheme.design().questions, watch);
        let outcomes = inquiry.outcomes(watch).into_iter().enumerate();
        outcomes.map(|(line, outcome)| Self::new(&inquiry, line, outcome, watch)).collect()
    }

    fn new(inquiry: &Inquiry, line: usize, outcome: Read<Option<Outcome>>, watch: Watch) -> Self {
        let question = &inquiry.lines[line].0;
        let answer = match outcome {
            Ok(Some(outcome)) => Answer::new("", outcome),
            Err(refusal) if is_question(question.tree().text()) => {
                let error = question.error(&refusal);
                return Self {
                    remark: capital(&format!("{error}.")),
                    respellings: respellings(question, &refusal),
                    fault: Some(if let Error::Question { column, .. } = error {
                        column
                    } else {
                        1
                    }),
                    is_unfinished: refusal.is_out_of_time(),
                    ..Self::default()
                };
            }
            _ => return Self::default(),
        };
        let has_sheet = answer
            .outcome
            .telling_case()
            .is_some_and(|case| inquiry.tells_of_data(line, case, watch));
        Self {
            badge: Some(answer.outcome.badge()),
            is_unfinished: answer.outcome.status == Status::Unrefuted
                || answer.pieces > 0 && !has_sheet && watch.expired(),
            parties: inquiry.parties(line),
            has_sheet,
            working: answer.working(),
            ..Self::default()
        }
    }
}
