//! The answer to a question.

use super::Inquiry;
use crate::construct::Scheme;
use crate::design::{Error, is_question};
use crate::notation::{Case, Outcome};
use crate::verdict::Status;
use crate::watch::Watch;
use num_rational::Ratio;
use serde::{Serialize, Serializer};

/// An entropy or an information of a scheme, or a claim about some.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The line, as typed.
    pub question: String,
    /// Of a line with one H or I and one case, its value in gradients, which is `pieces` over m.
    /// Otherwise these two are of the first H or I in the case of `outcome`, and not in the JSON.
    pub value: Ratio<usize>,
    pub pieces: usize,
    /// Whether the claim is true, if the line is one and time did not run out.
    pub holds: Option<bool>,
    /// The cases covered, the first that fails, and a question's least and greatest value.
    pub outcome: Outcome,
}

impl Answer {
    pub(crate) fn new(line: &str, outcome: Outcome) -> Self {
        let first = outcome.case.as_ref().and_then(|case| case.measured.first());
        let (pieces, unit) = first.map_or((0, 1), |own| (own.pieces(), own.unit));
        let holds = (outcome.is_claim && outcome.status != Status::Unrefuted)
            .then_some(outcome.status == Status::Pass);
        Self { question: line.into(), value: Ratio::new(pieces, unit), pieces, holds, outcome }
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            question: &'a str,
            #[serde(skip_serializing_if = "Option::is_none")]
            value: Option<String>,
            #[serde(skip_serializing_if = "Option::is_none")]
            pieces: Option<usize>,
            #[serde(skip_serializing_if = "Option::is_none")]
            holds: Option<bool>,
            #[serde(flatten)]
            outcome: Option<&'a Outcome>,
        }
        let only: Option<&Case> =
            self.outcome.case.as_ref().filter(|case| case.binders().next().is_none());
        let has_one_case =
            only.is_some() || (self.outcome.status, self.outcome.covered) == (Status::Pass, 1);
        let is_plain = has_one_case && self.outcome.is_sole;
        let of_expression =
            only.filter(|_| !self.outcome.is_claim).map(|case| case.sides[0].to_string());
        let (question, holds) = (&self.question, self.holds);
        let (value, pieces) = if is_plain {
            (Some(self.value.to_string()), Some(self.pieces))
        } else {
            (of_expression, None)
        };
        Fields {
            question,
            value,
            pieces,
            holds,
            outcome: (!is_plain || only.is_none()).then_some(&self.outcome),
        }
        .serialize(serializer)
    }
}

impl Scheme {
    /// Answers `H(A | C)` or `I(A; B | C)`, or judges a claim about them, however long it takes.
    /// `docs/notation.md` has the names.
    ///
    /// ```
    /// use hsa_core::{Design, Watch, judge};
    ///
    /// let (design, _) = Design::from_equations("X1 = W1 + N1\nX2 = W2 - N1", None, None)?;
    /// let scheme = judge(&design, Watch::unlimited())?.scheme.unwrap();
    /// assert_eq!(scheme.ask("I(X1; W | user2)")?.value, 1.into());
    /// assert_eq!(scheme.ask("I(X_u; W) = 0 for u in relays")?.holds, Some(true));
    /// # Ok::<(), hsa_core::Error>(())
    /// ```
    pub fn ask(&self, line: &str) -> Result<Answer, Error> {
        let nothing = || Error::Question {
            column: 1,
            cause: "this asks nothing; a question is H(A | C) or I(A; B | C)".into(),
        };
        self.answers(&[line.into()], Watch::unlimited()).remove(0)?.ok_or_else(nothing)
    }

    /// The answer to each line, or `None` for one that is blank, a comment, or only gives a name.
    /// The lines share the time.
    pub fn answers(&self, lines: &[String], watch: Watch) -> Vec<Result<Option<Answer>, Error>> {
        let inquiry = Inquiry::new(self, lines, watch);
        let outcomes = inquiry.outcomes(watch).into_iter().zip(lines).zip(&inquiry.lines);
        let answers = outcomes.map(|((outcome, line), (question, _))| match outcome {
            Ok(outcome) => Ok(outcome.map(|outcome| Answer::new(line, outcome))),
            Err(_) if !is_question(line) => Ok(None),
            Err(refusal) => Err(question.error(&refusal)),
        });
        answers.collect()
    }
}
