//! What the parties, the datasets and the rates are called.

use crate::design::{Cluster, ClusterId, DatasetId, Design, Observer, Rates, Seat, UserId, named};
use crate::words::{count, list};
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

    /// "relay 2", with the relay's name in place of the number if it has one.
    pub fn relay_label(&self, cluster: ClusterId) -> String {
        format!("relay {}", self.cluster_name(cluster))
    }

    /// "cluster 2", with the relay's name in place of the number if it has one.
    pub fn cluster_label(&self, cluster: ClusterId) -> String {
        format!("cluster {}", self.cluster_name(cluster))
    }

    /// "the server" or "relay 2".
    pub fn observer_label(&self, observer: Observer) -> String {
        match observer {
            Observer::Server => "the server".into(),
            Observer::Relay(cluster) => self.relay_label(cluster),
        }
    }

    /// "in cluster 2", or "among the relays".
    pub(crate) fn layer_label(&self, receiver: Observer) -> String {
        receiver
            .cluster()
            .map_or("among the relays".into(), |u| format!("in {}", self.cluster_label(u)))
    }

    /// "D1, D4 and D6".
    pub(crate) fn datasets_label(&self, datasets: impl IntoIterator<Item = DatasetId>) -> String {
        list(datasets.into_iter().map(|dataset| self.dataset_label(dataset)))
    }

    /// "user (1,2)", "users (1,2) and (2,1)".
    pub(crate) fn users_label(&self, users: &[UserId]) -> String {
        let noun = if users.len() == 1 { "user" } else { "users" };
        format!("{noun} {}", list(users.iter().map(|&user| self.user_label(user))))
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
            overall(self.relay_stragglers, "late relay"),
            overall(self.relay_adversaries, "lying relay"),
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
