//! The checks and their results in words.

use crate::design::{Coalition, Design, Observer};
use crate::verify::{Check, CheckName, Count, Counterexample, Method, Status, Verdict, Witness};
use crate::words::{capital, count, grouped, list};

impl CheckName {
    /// The name for a reader.
    pub fn title(self) -> &'static str {
        match self {
            Self::Encodability => "Encodability",
            Self::RelayDecoding => "Relay decoding",
            Self::ServerDecoding => "Server decoding",
            Self::RelaySecurity => "Relay security",
            Self::ServerSecurity => "Server security",
        }
    }

    /// What it claims.
    pub fn claim(self) -> &'static str {
        match self {
            Self::Encodability => {
                "Each user's message uses only the datasets and keys that it holds."
            }
            Self::RelayDecoding => {
                "Each relay can work out its message from the users that are on time."
            }
            Self::ServerDecoding => {
                "The server can work out the sum from the relays that are on time."
            }
            Self::RelaySecurity => {
                "No relay learns anything about the gradients, even with colluding users."
            }
            Self::ServerSecurity => {
                "The server learns the sum and nothing else, even with colluding users."
            }
        }
    }
}

impl Check {
    /// What it found: its claim, or what happens where that fails.
    pub fn finding(&self, design: &Design) -> String {
        self.witness
            .as_ref()
            .map_or_else(|| self.name.claim().into(), |witness| witness.sentence(design))
    }
}

impl Witness {
    /// What goes wrong, in a sentence.
    pub fn sentence(&self, design: &Design) -> String {
        capital(&match self.case() {
            Counterexample::Leak { coalition: Coalition { with, users }, pieces } => format!(
                "{} learns {} more than it may.",
                design.coalition_label(with, &users),
                count(pieces, "piece")
            ),
            Counterexample::CannotDecode { receiver, late } => {
                let without = match receiver {
                    _ if late.is_empty() => "even when every message arrives".into(),
                    Observer::Relay(_) => format!("without {}", design.users_label(&self.users)),
                    Observer::Server => format!("without {}", design.relays_label(&self.relays)),
                };
                format!("{} cannot decode {without}.", design.observer_label(receiver))
            }
            Counterexample::CannotEncode { users, dataset, key } => {
                let lacked = list(dataset.map(|k| design.dataset_label(k)).into_iter().chain(key));
                format!(
                    "{} would need {lacked}, which it does not hold.",
                    design.users_label(&users)
                )
            }
        })
    }
}

impl Check {
    /// The cases covered, for a reader: "all 6 cases", "a sample of 9,000 of 3.1 × 10⁵² cases".
    pub fn coverage(&self) -> String {
        let noun = if self.name == CheckName::Encodability { "user" } else { "case" };
        let total = grouped(&self.total.0);
        let all =
            if total == "1" { format!("the one {noun}") } else { format!("all {total} {noun}s") };
        match (self.status, self.method) {
            (Status::Fail, _) if total == "1" => format!("fails in its one {noun}"),
            (Status::Fail, _) => format!("a failure among {total} {noun}s"),
            (Status::Unrefuted, _) if self.covered == Count::default() => {
                format!("0 of {} checked", count(&self.total.0, noun))
            }
            (Status::Unrefuted, _) => {
                format!("a sample of {} of {total} {noun}s", grouped(&self.covered.0))
            }
            (_, Method::Structure) => format!("{all}, by structure"),
            _ => all,
        }
    }
}

impl Verdict {
    /// The word that a report uses.
    pub fn word(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Fails => "fails",
            Self::Infeasible => "infeasible",
            Self::Unrefuted => "unrefuted",
        }
    }
}
