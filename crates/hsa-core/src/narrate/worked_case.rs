//! One case of a check, with what its ranks mean.

use super::definitions::{decoding_claim, security_claim};
use super::worksheet::Worksheet;
use crate::construct::Scheme;
use crate::design::{Coalition, Design, Observer, Scenario};
use crate::explain::{Case, LabelledMatrix, Working};
use crate::verify::{Check, CheckName};
use crate::words::{Sentence, count, say};
use serde::{Deserialize, Serialize};

/// The most columns of a failure's worksheet.
const COLUMNS: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WorkedCase {
    pub case: Sentence,
    pub stack: LabelledMatrix,
    /// The rank of the stack, and the rank that the paper's condition needs.
    pub found: usize,
    pub needed: usize,
    /// What the ranks mean here.
    pub remark: Sentence,
    pub worksheet: Option<Worksheet>,
    /// The lines of a written scheme that are at fault, counting from 1.
    pub lines: Vec<usize>,
    /// The definition of its check for this case, as a claim. Encodability has none.
    pub question: Option<String>,
}

impl WorkedCase {
    /// The working for a check's witness, or else for its first largest case.
    pub fn of_check(scheme: &Scheme, check: &Check) -> Self {
        Self::new(scheme.design(), Working::of_check(scheme, check))
    }

    /// The working for each part of a scenario that a check is about.
    pub fn of_scenario(scheme: &Scheme, name: CheckName, scenario: &Scenario) -> Vec<Self> {
        let all = Working::of_scenario(scheme, name, scenario).into_iter();
        all.map(|working| Self::new(scheme.design(), working)).collect()
    }

    fn new(design: &Design, working: Working) -> Self {
        let (remark, Working { case, stack, found, needed, failure, lines }) =
            (remark(design, &working), working);
        let (case, question) = match case {
            Case::Encoding(users) => (design.users_label(&users), None),
            Case::Decoding(receiver, late) => {
                let without =
                    say!("without {}", design.senders_label(receiver, late.iter().copied()));
                let how = if late.is_empty() { "with every message".into() } else { without };
                (
                    design.observer_label(receiver) + " " + how,
                    Some(decoding_claim(design, receiver, &late)),
                )
            }
            Case::Security(Coalition { with, users }, _) => {
                (design.coalition_label(with, &users), Some(security_claim(design, with, &users)))
            }
        };
        let worksheet = failure.map(|sum| Worksheet::new(sum, COLUMNS));
        Self { case, stack, found, needed, remark, worksheet, lines, question }
    }
}

fn remark(design: &Design, Working { case, found, needed, .. }: &Working) -> Sentence {
    match (case, design.is_written()) {
        (Case::Encoding(_), true) => {
            "This is what its message needs and it does not hold. It must all be zero.".into()
        }
        (Case::Encoding(_), false) => say!(
            "These are its rows of $S2$·$F2$, on the datasets that it lacks. They must all be zero."
        ),
        (Case::Decoding(..), _) => {
            let outcome = if found == needed {
                "they add nothing, so they can be decoded"
            } else {
                "they cannot be decoded"
            };
            say!(
                "The messages that arrive have rank {}. With the wanted rows below them the rank is {}: {}.",
                found,
                needed,
                outcome
            )
        }
        (Case::Security(_, leak), true) => say!(
            "These are the masks of the messages, then the colluders' keys. Their rank must be enough to hide all that the coalition may not know. The exact leak is {}.",
            count(leak, "piece")
        ),
        (Case::Security(Coalition { with, users }, leak), false) => {
            let outcome = match (leak, found == needed) {
                (0, true) => "The rank is as needed, and the exact leak is 0.".into(),
                (0, false) => "The rank condition is not met, yet the exact leak is 0: whatever is unmasked was known already.".into(),
                _ => say!("The exact leak is {}.", count(leak, "piece")),
            };
            let has_own = users.iter().any(|user| *with == Observer::Relay(user.0));
            outcome
                + has_own.then(|| {
                    say!(
                        " The relay's own {}s add no row: their keys are combinations of $B2$.",
                        design.user_noun()
                    )
                })
        }
    }
}
