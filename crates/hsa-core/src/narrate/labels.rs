//! What the parties, the datasets and the rates are called.

use crate::design::{Cluster, ClusterId, DatasetId, Design, Observer, Rates, Seat, UserId, named};
use crate::words::{count, counted_list, list, noun_list};
use itertools::Itertools;
use std::fmt;

impl Design {
    /// The dataset's name, or "D3".
    pub fn dataset_label(&self, dataset: DatasetId) -> String {
        named(self.datasets.get(dataset.0)).unwrap_or_else(|| format!("D{dataset}"))
    }

    /// The user's name, or "(2,4)".
    pub fn user_label(&self, user: UserId) -> String {
        let cluster = self.clusters.get(user.0.0);
        named(cluster.and_then(|c| c.user_names.get(user.1.0))).unwrap_or_else(|| user.to_string())
    }

    /// What sends to the server. In a star, a relay and its one user are a worker.
    #[doc(hidden)]
    pub fn relay_noun(&self) -> &'static str {
        if self.is_star() { "worker" } else { "relay" }
    }

    /// What holds datasets.
    #[doc(hidden)]
    pub fn user_noun(&self) -> &'static str {
        if self.is_star() { "worker" } else { "user" }
    }

    /// What follows `user_noun`: the user's name, or else its number.
    #[doc(hidden)]
    pub fn user_name(&self, user: UserId) -> String {
        match self.user_label(user) {
            label if self.is_star() && label == user.to_string() => self.cluster_name(user.0),
            label => label,
        }
    }

    /// A user on its own, as in the table: "(2,4)", "worker 2" or its name.
    #[doc(hidden)]
    pub fn user_heading(&self, user: UserId) -> String {
        match self.user_label(user) {
            label if self.is_star() && label == user.to_string() => self.users_label(&[user]),
            label => label,
        }
    }

    /// What follows `relay_noun`.
    fn relay_name(&self, cluster: ClusterId) -> String {
        match self.is_star() {
            true => self.user_name(UserId(cluster, Seat(0))),
            false => self.cluster_name(cluster),
        }
    }

    /// "relay 2" or "worker 2", with its name in place of the number if it has one.
    pub fn relay_label(&self, cluster: ClusterId) -> String {
        format!("{} {}", self.relay_noun(), self.relay_name(cluster))
    }

    /// "relay 1 and relay 3".
    pub(crate) fn relays_label(&self, relays: &[ClusterId]) -> String {
        counted_list(self.relay_noun(), relays.iter().map(|&relay| self.relay_label(relay)))
    }

    /// "cluster 2" or "worker 2", with its name in place of the number if it has one.
    pub fn cluster_label(&self, cluster: ClusterId) -> String {
        match self.is_star() {
            true => self.relay_label(cluster),
            false => format!("cluster {}", self.cluster_name(cluster)),
        }
    }

    /// "the server" or "relay 2". A worker knows its own data and its relay does not, so here the
    /// two are told apart.
    pub fn observer_label(&self, observer: Observer) -> String {
        match observer {
            Observer::Server => "the server".into(),
            Observer::Relay(u) if self.is_star() => format!("{}'s relay", self.relay_label(u)),
            Observer::Relay(u) => self.relay_label(u),
        }
    }

    /// "in cluster 2", or "among the relays".
    pub(crate) fn layer_label(&self, receiver: Observer) -> String {
        match receiver {
            Observer::Server => format!("among the {}s", self.relay_noun()),
            Observer::Relay(_) if self.is_star() => format!("at {}", self.observer_label(receiver)),
            Observer::Relay(u) => format!("in {}", self.cluster_label(u)),
        }
    }

    /// "D1, D4 and D6".
    #[doc(hidden)]
    pub fn datasets_label(&self, datasets: impl IntoIterator<Item = DatasetId>) -> String {
        counted_list("dataset", datasets.into_iter().map(|dataset| self.dataset_label(dataset)))
    }

    /// "user (1,2)", "users (1,2) and (2,1)".
    #[doc(hidden)]
    pub fn users_label(&self, users: &[UserId]) -> String {
        noun_list(self.user_noun(), users.iter().map(|&user| self.user_name(user)))
    }

    /// "relay 1 with user (2,1)", "the server alone".
    pub(crate) fn coalition_label(&self, observer: Observer, users: &[UserId]) -> String {
        match users {
            [] => format!("{} alone", self.observer_label(observer)),
            _ => format!("{} with {}", self.observer_label(observer), self.users_label(users)),
        }
    }

    /// "up to 1 late relay and 2 colluders", "nobody late, lying or colluding".
    pub fn budgets_label(&self) -> String {
        let overall = |budget: usize, noun: &str| (budget > 0).then(|| count(budget, noun));
        let in_clusters = |budget: fn(&Cluster) -> usize, noun: &str| {
            let budgets = self.clusters.iter().map(budget);
            match budgets.clone().all_equal_value() {
                Ok(each) => overall(each, noun).map(|each| each + " in each cluster"),
                Err(_) => Some(format!("({}) {noun}s by cluster", budgets.format(", "))),
            }
        };
        let budgets = [
            overall(self.relay_stragglers, &format!("late {}", self.relay_noun())),
            overall(self.relay_adversaries, &format!("lying {}", self.relay_noun())),
            in_clusters(|cluster| cluster.stragglers, "late user"),
            in_clusters(|cluster| cluster.adversaries, "lying user"),
            in_clusters(|cluster| cluster.colluders, "colluder"),
            overall(self.total_colluders.unwrap_or(0), "colluder"),
        ];
        match budgets.iter().any(Option::is_some) {
            true => format!("up to {}", list(budgets.iter().flatten())),
            false => "nobody late, lying or colluding".into(),
        }
    }

    /// Some of those who send to a party.
    pub(crate) fn senders_label(
        &self,
        receiver: Observer,
        senders: impl IntoIterator<Item = usize>,
    ) -> String {
        let noun = if receiver == Observer::Server { self.relay_noun() } else { self.user_noun() };
        counted_list(noun, senders.into_iter().map(|sender| self.sender_label(receiver, sender)))
    }

    /// A user's label, or "relay 2".
    pub(crate) fn sender_label(&self, receiver: Observer, sender: usize) -> String {
        match receiver {
            Observer::Server => self.relay_label(ClusterId(sender)),
            Observer::Relay(cluster) => self.users_label(&[UserId(cluster, Seat(sender))]),
        }
    }
}

impl fmt::Display for Rates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "R1 = {}; R2 = {}; key rate {}", self.relay, self.users_in_brief(), self.key)
    }
}

impl Rates {
    /// The users' rates in a line: all of them when they are few, else the different ones.
    pub fn users_in_brief(&self) -> String {
        match self.users.iter().all_equal_value() {
            Ok(rate) if self.users.len() > 3 => format!("{rate} each"),
            _ if self.users.len() > 6 => list(self.users.iter().unique()),
            _ => self.users.join(", "),
        }
    }
}
