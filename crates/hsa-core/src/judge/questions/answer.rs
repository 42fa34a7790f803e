//! The answer to a question.

use super::Inquiry;
use crate::construct::Scheme;
use crate::design::{Error, as_text};
use crate::watch::Watch;
use num_rational::Ratio;
use serde::Serialize;

/// An entropy or an information of a scheme.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Answer {
    /// The line, as typed.
    pub question: String,
    /// The answer in gradients, which is `pieces` over m. In JSON it is a fraction in a string.
    #[serde(serialize_with = "as_text")]
    pub value: Ratio<usize>,
    pub pieces: usize,
    /// Whether the claim is true, if the line is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub holds: Option<bool>,
    /// The ranks that are added, and those that are taken away.
    #[serde(skip)]
    pub ranks: (Vec<usize>, Vec<usize>),
}

impl Scheme {
    /// Answers `H(A | C)` or `I(A; B | C)`, and judges it as a claim if `= value` follows.
    /// `docs/questions.md` has the names.
    ///
    /// ```
    /// use hsa_core::{Design, Watch, judge};
    ///
    /// let (design, _) = Design::from_equations("X1 = W1 + N1\nX2 = W2 - N1", None, None)?;
    /// let scheme = judge(&design, Watch::unlimited())?.scheme.unwrap();
    /// assert_eq!(scheme.ask("H(Sum | Y) = 0")?.holds, Some(true));
    /// assert_eq!(scheme.ask("I(X1; W | user2)")?.value, 1.into());
    /// # Ok::<(), hsa_core::Error>(())
    /// ```
    pub fn ask(&self, line: &str) -> Result<Answer, Error> {
        let answer = Inquiry::new(self.linear(), line)?.answer(line, &Watch::unlimited());
        Ok(answer.expect("this watch never runs out"))
    }
}

impl Inquiry<'_> {
    /// `None` if the watch runs out first.
    pub(crate) fn answer(&self, line: &str, watch: &Watch) -> Option<Answer> {
        let (ranks, m) = (self.ranks(watch)?, self.scheme.columns.pieces);
        let pieces = ranks.0.iter().sum::<usize>() - ranks.1.iter().sum::<usize>();
        let holds = self.question.claim.map(|claim| {
            let (above, below) = claim.parts();
            i128::from(above) * m as i128 == i128::from(below) * pieces as i128
        });
        Some(Answer { question: line.into(), value: Ratio::new(pieces, m), pieces, holds, ranks })
    }
}
