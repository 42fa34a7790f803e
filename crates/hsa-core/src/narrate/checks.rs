//! The checks and their results in words.

use crate::design::{Design, Observer};
use crate::verify::{Check, CheckName, Count, Method, Status, Witness};
use crate::words::{Joined, Say, Sentence, count, grouped, say};

impl CheckName {
    pub fn title(self) -> &'static str {
        match self {
            Self::Encodability => "Encodability",
            Self::RelayDecoding => "Relay decoding",
            Self::ServerDecoding => "Server decoding",
            Self::RelaySecurity => "Relay security",
            Self::ServerSecurity => "Server security",
        }
    }

    pub fn claim(self, design: &Design) -> Sentence {
        let (user, relay) =
            (design.user_noun(), if design.is_star() { "worker's relay" } else { "relay" });
        match self {
            Self::Encodability => {
                say!("Each {}'s message uses only the datasets and keys that it holds.", user)
            }
            Self::RelayDecoding => {
                say!("Each {} can work out its message from the {}s that are on time.", relay, user)
            }
            Self::ServerDecoding => say!(
                "The server can work out the sum from the {}s that are on time.",
                design.relay_noun()
            ),
            Self::RelaySecurity => say!(
                "No {} learns anything about the gradients, even with colluding {}s.",
                relay,
                user
            ),
            Self::ServerSecurity => {
                say!("The server learns the sum and nothing else, even with colluding {}s.", user)
            }
        }
    }
}

impl Check {
    /// What it found: its claim, or what happens where that fails.
    pub fn finding(&self, design: &Design) -> Sentence {
        self.witness
            .as_ref()
            .map_or_else(|| self.name.claim(design), |witness| witness.sentence(design))
    }
}

impl Witness {
    pub fn sentence(&self, design: &Design) -> Sentence {
        let sentence = match self {
            Self::Leak { observer, users, leak } => {
                say!(
                    "{} learns {} more than it may.",
                    design.coalition_label(*observer, users),
                    count(leak, "piece")
                )
            }
            Self::CannotDecode { observer, users, relays } => {
                let without = match observer {
                    _ if users.is_empty() && relays.is_empty() => {
                        "even when every message arrives".into()
                    }
                    Observer::Relay(_) => say!("without {}", design.users_label(users)),
                    Observer::Server => say!("without {}", design.relays_label(relays)),
                };
                say!("{} cannot decode {}.", design.observer_label(*observer), without)
            }
            Self::CannotEncode { users, dataset, key } => {
                let lacked =
                    [dataset.map(|k| design.dataset_label(k)).say(), key.say()].joined(" and ");
                say!("{} would need {}, which it does not hold.", design.users_label(users), lacked)
            }
        };
        sentence.capital()
    }
}

impl Check {
    /// The cases covered, for a reader: "all 6 cases", "a sample of 9,000 of 3.1 × 10⁵² cases".
    pub fn coverage(&self, design: &Design) -> Sentence {
        let noun = if self.name == CheckName::Encodability { design.user_noun() } else { "case" };
        let total = grouped(&self.total.0);
        let all =
            if total == "1" { say!("the one {}", noun) } else { say!("all {} {}s", total, noun) };
        match (self.status, self.method) {
            (Status::Fail, _) if total == "1" => say!("fails in its one {}", noun),
            (Status::Fail, _) => say!("a failure among {} {}s", total, noun),
            (Status::Unrefuted, _) if self.covered == Count::default() => {
                say!("0 of {} checked", count(&self.total.0, noun))
            }
            (Status::Unrefuted, _) => {
                say!("a sample of {} of {} {}s", grouped(&self.covered.0), total, noun)
            }
            (_, Method::Structure) => say!("{}, by structure", all),
            _ => all,
        }
    }
}
