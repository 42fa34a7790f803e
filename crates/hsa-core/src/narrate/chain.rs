//! The keys and their chain in words. "The least" is said only where a chain meets a proved scheme.

use super::region::bypassing;
use crate::design::{Design, Observer, Rate};
use crate::explain::{KeyStanding, PlacedLink};
use crate::region::{Message, Secrecy};
use crate::words::{Sentence, count, grouped, say};
use itertools::{Either, Itertools};
use num_traits::{One, Zero};

fn are(number: usize) -> &'static str {
    if number == 1 { "is" } else { "are" }
}

impl KeyStanding {
    /// "5 keys, the least at these rates".
    pub fn summary(&self) -> String {
        count(self.keys, "key") + &self.remark().unwrap_or_default()
    }

    /// What follows the number of keys, with its comma or semicolon, if anything is known.
    pub fn remark(&self) -> Option<String> {
        Some(match (self.enough.filter(|&enough| enough < self.keys), self.needed) {
            (Some(0), _) => "; it works without any".into(),
            (Some(enough), _) => format!("; {} will do", grouped(enough)),
            _ if self.is_least() => ", the least at these rates".into(),
            (None, 0) => return None,
            (None, needed) => format!("; at least {} {} needed", grouped(needed), are(needed)),
        })
    }

    /// The question that the chain answers.
    pub fn heading(&self) -> String {
        match self.needed {
            0 => "Are keys needed?".into(),
            needed if self.is_least() => format!("Why {}?", count(needed, "key")),
            needed => format!("Why at least {}?", count(needed, "key")),
        }
    }

    /// What the chain and the schemes settle between them, and what stays open.
    pub fn conclusion(&self) -> String {
        let bound = match self.needed {
            0 => "No chain was found that needs a key.".into(),
            needed => format!("No scheme at these rates has fewer than {}.", count(needed, "key")),
        };
        let rest = match self.enough {
            _ if self.keys < self.needed => {
                format!("This one has {}, so it cannot work.", grouped(self.keys))
            }
            None => format!("This one has {}, but is not proved.", grouped(self.keys)),
            Some(_) if self.is_least() => "This one has no more.".into(),
            Some(0) => "One without any is proved.".into(),
            Some(enough) if enough == self.needed => {
                format!("One with {} is proved, so that is the least.", grouped(enough))
            }
            Some(enough) => {
                format!("One with {} is proved. Whether fewer would do is open.", grouped(enough))
            }
        };
        format!("{bound} {rest}")
    }

    /// Why a chain that ends at the server counts less than its links.
    pub fn allowance(&self) -> String {
        format!(
            "The server may learn the sum, so one gradient needs no mask: {} fewer.",
            count(self.pieces, "key")
        )
    }
}

impl PlacedLink {
    /// "user (2,3)", "relay 1 and relay 2".
    pub fn senders(&self, design: &Design) -> Sentence {
        let (users, relays): (Vec<_>, Vec<_>) =
            self.link.messages.iter().partition_map(|message| match *message {
                Message::User(user) => Either::Left(user),
                Message::Relay(relay) => Either::Right(relay),
            });
        if users.is_empty() { design.relays_label(&relays) } else { design.users_label(&users) }
    }

    /// "1 key".
    pub fn amount(&self) -> String {
        if self.keys.is_integer() {
            count(&self.keys, "key")
        } else {
            format!("{} keys", self.keys)
        }
    }

    /// The title of its block, if it begins one.
    pub fn block_title(&self, design: &Design) -> Option<Sentence> {
        self.earlier.is_empty().then(|| match self.is_in_last_block {
            true => say!("What {} hears", design.observer_label(self.receiver)),
            false if design.is_star() => "What a colluder holds".into(),
            false => say!("What colluders hold, {}", design.layer_label(self.receiver)),
        })
    }

    fn carried(&self) -> Rate {
        Rate::one() - &self.link.needs
    }

    /// "at worst only 1/2", where the worst is that of the stragglers.
    fn carried_words(&self, design: &Design) -> Sentence {
        let has_late = design.receivers().any(|receiver| design.slack(receiver) > 0);
        let amount = if self.carried().is_zero() {
            "nothing".into()
        } else {
            say!("only {}", self.carried())
        };
        say!("{}{}", has_late.then_some("at worst "), amount)
    }

    /// What its cut carries without it.
    pub fn sentence(&self, design: &Design) -> Sentence {
        let passes = match &self.link.secrecy {
            None => say!("of {} gets through", design.dataset_label(self.link.dataset)),
            Some(Secrecy { relay, colluders }) if colluders.is_empty() => {
                say!("bypasses {}", design.relay_label(*relay))
            }
            Some(Secrecy { relay, colluders }) => {
                say!("bypasses {}", design.coalition_label(Observer::Relay(*relay), colluders))
            }
        };
        say!("Without {}, {} {}.", self.senders(design), self.carried_words(design), passes)
    }

    /// The same, and then its keys.
    pub fn sentence_with_amount(&self, design: &Design) -> Sentence {
        say!("{} That takes {}.", self.sentence(design), self.amount())
    }

    /// Why a whole gradient must cross its cut, and why what it brings takes new key.
    pub fn argument(&self, design: &Design) -> Sentence {
        let dataset = design.dataset_label(self.link.dataset);
        let need = match &self.link.secrecy {
            None => say!("All of {}'s gradient must reach the server.", dataset),
            Some(Secrecy { relay, colluders }) => {
                bypassing(design, *relay, colluders, self.link.dataset).capital() + "."
            }
        };
        let aid = (!self.known.is_empty())
            .then(|| say!(", even with {}", design.users_label(&self.known)));
        let secret = if self.receiver == Observer::Server { "only the sum" } else { "nothing" };
        say!(
            "{} Without {}, {} gets across, so this link brings something new. {} hears it and may learn {}{}, so new key must mask it.",
            need,
            self.senders(design),
            self.carried_words(design),
            design.observer_label(self.receiver).capital(),
            secret,
            aid
        )
    }

    /// What it needs, in gradients and in keys.
    pub fn arithmetic(&self) -> Sentence {
        say!("1 − {} = {} gradient, which is {}.", self.carried(), self.link.needs, self.amount())
    }
}
