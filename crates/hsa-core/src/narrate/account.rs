//! Each party's own account of a round: what it holds, receives and can work out.

use crate::design::{Observer, UserId};
use crate::linear::Axis;
use crate::round::Exposure;
use crate::round::{Failure, Round};
use crate::words::{Sentence, count, counted_list, say};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Account {
    pub holds: Sentence,
    pub receives: Sentence,
    pub works_out: Sentence,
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
    pub(super) fn reception(&self, receiver: Observer) -> Sentence {
        let hop = self.hop(receiver);
        let who = self.scheme.design.observer_label(receiver);
        if self.scheme.task(receiver).height() == 0 {
            return say!("{} is idle, and needs no message", who);
        }
        let all = (0..hop.messages.len()).filter(|&sender| self.has_rows(receiver, sender));
        let has = say!(
            "{} has {} of {}",
            who,
            self.heard(receiver).count(),
            count(all.count(), "message")
        );
        match &hop.result {
            Ok(decoded) if decoded.accused.is_empty() => say!("{}, which is enough", has),
            Ok(decoded) => {
                let liars =
                    self.scheme.design.senders_label(receiver, decoded.accused.iter().copied());
                say!("{}, finds that all agree but {}, and decodes from the rest", has, liars)
            }
            Err(Failure::Undetermined) => say!("{}, which does not determine what it needs", has),
            Err(Failure::Inconsistent) => {
                say!("{}, but they contradict each other and it cannot tell who lies", has)
            }
            Err(Failure::GaveUp) => {
                say!("{}, but there are too many sets of possible liars to try", has)
            }
        }
    }

    pub(super) fn user_account(&self, user: UserId) -> Account {
        let (design, relay) = (self.scheme.design, Observer::Relay(user.0));
        let message: Vec<_> = self.scheme.sender_axes(relay, user.1.0).collect();
        let key = match self.scheme.columns.keys {
            0 => "Nothing.".into(),
            _ if self.scheme.key_rows(user).next().is_none() => "No key.".into(),
            _ => say!(
                "Its own key {}, and no other.",
                counted_list("row", self.scheme.key_axes(&[user]))
            ),
        };
        Account {
            holds: design.datasets_label(design.holdings(user).iter().copied()).capital() + ".",
            receives: key,
            works_out: match message.is_empty() {
                true => "The gradients of those datasets. It sends nothing.".into(),
                false => say!(
                    "The gradients of those datasets, and from them its message: {}.",
                    counted_list("row", message)
                ),
            },
        }
    }

    pub(super) fn receiver_account(&self, alone: &Exposure) -> Account {
        let receiver = alone.coalition.with;
        let decodes = self.hop(receiver).result.is_ok();
        let task = receiver
            .cluster()
            .map_or("the sum".into(), |u| say!("its message {}", Axis::Relay(u, None)));
        let beyond = if receiver == Observer::Server { " beyond the sum" } else { "" };
        let learns = match alone.leak {
            0 => say!("nothing about the gradients{}", beyond),
            leak => say!("{} of the gradients{}", count(leak, "piece"), beyond),
        };
        let senders = self.scheme.design.senders_label(receiver, self.heard(receiver));
        let rows = self.scheme.task(receiver).height();
        let result = match (rows, decodes) {
            (0, _) => "It has nothing to send.".into(),
            (_, true) => say!("It can decode {}.", task),
            (_, false) => say!("It cannot decode {}.", task),
        };
        Account {
            holds: "Nothing of its own.".into(),
            receives: say!("Messages from: {}.", senders),
            works_out: say!("{} On its own it learns {}.", result, learns),
        }
    }
}
