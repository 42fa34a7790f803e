//! Each party's own account of a round: what it holds, receives and can work out.

use crate::design::{Observer, UserId};
use crate::round::Exposure;
use crate::round::{Failure, Fate, Round};
use crate::words::{capital, count, counted_list};
use serde::{Deserialize, Serialize};

/// One party's part in a round.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Account {
    /// What becomes of its message, or for the server of the sum.
    pub fate: Fate,
    /// The pieces in its message, or for the server in the sum. An idle party has none.
    pub rows: usize,
    /// What it holds from the start.
    pub holds: String,
    /// What it receives.
    pub receives: String,
    /// What it can work out.
    pub works_out: String,
}

impl Round<'_> {
    fn has_rows(&self, receiver: Observer, sender: usize) -> bool {
        !self.scheme.sent(receiver).range(sender).is_empty()
    }

    /// The senders whose messages arrive and are not empty.
    fn heard(&self, receiver: Observer) -> impl Iterator<Item = usize> {
        self.arrivals(receiver).into_iter().filter(move |&sender| self.has_rows(receiver, sender))
    }

    /// How a receiver fares, such as "relay 2 has 3 of 4 messages, which is enough".
    pub(super) fn reception(&self, receiver: Observer) -> String {
        let hop = self.hop(receiver);
        let who = self.scheme.design.observer_label(receiver);
        if self.scheme.task(receiver).height() == 0 {
            return format!("{who} is idle, and needs no message");
        }
        let all = (0..hop.messages.len()).filter(|&sender| self.has_rows(receiver, sender));
        let has = format!(
            "{who} has {} of {}",
            self.heard(receiver).count(),
            count(all.count(), "message")
        );
        match &hop.result {
            Ok(decoded) if decoded.accused.is_empty() => format!("{has}, which is enough"),
            Ok(decoded) => {
                let liars =
                    self.scheme.design.senders_label(receiver, decoded.accused.iter().copied());
                format!("{has}, finds that all agree but {liars}, and decodes from the rest")
            }
            Err(Failure::Undetermined) => format!("{has}, which does not determine what it needs"),
            Err(Failure::Inconsistent) => {
                format!("{has}, but they contradict each other and it cannot tell who lies")
            }
            Err(Failure::GaveUp) => {
                format!("{has}, but there are too many sets of possible liars to try")
            }
        }
    }

    pub(super) fn user_account(&self, user: UserId) -> Account {
        let (design, relay) = (self.scheme.design, Observer::Relay(user.0));
        let message: Vec<_> = self.scheme.sender_axes(relay, user.1.0).collect();
        let key = match self.scheme.columns.keys {
            0 => "Nothing.".into(),
            _ if self.scheme.key_rows(user).next().is_none() => "No key.".into(),
            _ => format!(
                "Its own key {}, and no other.",
                counted_list("row", self.scheme.key_axes(&[user]))
            ),
        };
        Account {
            fate: self.fate(relay, user.1.0),
            rows: message.len(),
            holds: capital(&design.datasets_label(design.holdings(user).iter().copied())) + ".",
            receives: key,
            works_out: match message.is_empty() {
                true => "The gradients of those datasets. It sends nothing.".into(),
                false => format!(
                    "The gradients of those datasets, and from them its message: {}.",
                    counted_list("row", message)
                ),
            },
        }
    }

    pub(super) fn receiver_account(&self, alone: &Exposure) -> Account {
        let receiver = alone.coalition.with;
        let decodes = self.hop(receiver).result.is_ok();
        let (fate, task) = match receiver {
            Observer::Relay(cluster) => {
                (self.fate(Observer::Server, cluster.0), format!("its message Y{cluster}"))
            }
            Observer::Server => {
                (if decodes { Fate::Delivered } else { Fate::Stuck }, "the sum".into())
            }
        };
        let beyond = if receiver == Observer::Server { " beyond the sum" } else { "" };
        let learns = match alone.leak {
            0 => format!("nothing about the gradients{beyond}"),
            leak => format!("{} of the gradients{beyond}", count(leak, "piece")),
        };
        let senders = self.scheme.design.senders_label(receiver, self.heard(receiver));
        let rows = self.scheme.task(receiver).height();
        let result = match (rows, decodes) {
            (0, _) => "It has nothing to send.".into(),
            (_, true) => format!("It can decode {task}."),
            (_, false) => format!("It cannot decode {task}."),
        };
        Account {
            fate,
            rows,
            holds: "Nothing of its own.".into(),
            receives: format!("Messages from: {senders}."),
            works_out: format!("{result} On its own it learns {learns}."),
        }
    }
}
