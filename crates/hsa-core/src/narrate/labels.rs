//! What the parties, the datasets and the rates are called.

use crate::design::{
    Cluster, ClusterId, DatasetId, Design, Link, LinkRates, MatrixName, Observer, Rates, Seat,
    UserId,
};
use crate::linear::Axis;
use crate::words::{
    Joined, Part, Say, Sentence, count, counted_list, list, noun_list, said_as, say,
};
use itertools::Itertools;

said_as!(ClusterId, DatasetId, UserId => |number| number.to_string().into());
said_as!(Axis, Link, MatrixName => |name| name.symbol().say());
said_as!(Rates => |rates| say!("$R1$ = {}; $R2$ = {}; key rate {}", rates.links.relay, rates.links.users_in_brief(), rates.key));

/// A name that was given. An empty one stands for a number.
fn named(name: Option<&String>) -> Option<Sentence> {
    name.filter(|name| !name.is_empty()).map(|name| Part::Name(name.clone()).into())
}

/// "line 2", "lines 1 and 3".
pub fn lines_label(lines: &[usize]) -> Sentence {
    say!("{} {}", if lines.len() == 1 { "line" } else { "lines" }, list(lines))
}

impl Design {
    /// The cluster's name, or "2".
    pub fn cluster_name(&self, cluster: ClusterId) -> Sentence {
        named(self.clusters.get(cluster.0).map(|own| &own.name)).unwrap_or_else(|| cluster.say())
    }

    /// The dataset's name, or "D3".
    pub fn dataset_label(&self, dataset: DatasetId) -> Sentence {
        named(self.datasets.get(dataset.0)).unwrap_or_else(|| say!("D{}", dataset))
    }

    fn given_name(&self, UserId(cluster, seat): UserId) -> Option<Sentence> {
        named(self.clusters.get(cluster.0)?.user_names.get(seat.0))
    }

    /// The user's name, or "(2,4)".
    pub fn user_label(&self, user: UserId) -> Sentence {
        self.given_name(user).unwrap_or_else(|| user.say())
    }

    /// What holds a copy of a dataset for the server.
    pub fn cluster_noun(&self) -> &'static str {
        if self.is_star() { "worker" } else { "cluster" }
    }

    /// What sends to the server. In a star, a relay and its one user are a worker.
    pub fn relay_noun(&self) -> &'static str {
        if self.is_star() { "worker" } else { "relay" }
    }

    /// What holds datasets.
    pub fn user_noun(&self) -> &'static str {
        if self.is_star() { "worker" } else { "user" }
    }

    /// What follows `user_noun`: the user's name, or else its number.
    fn user_name(&self, user: UserId) -> Sentence {
        let number = || if self.is_star() { self.cluster_name(user.0) } else { user.say() };
        self.given_name(user).unwrap_or_else(number)
    }

    /// A user on its own, as in the table: "(2,4)", "worker 2" or its name.
    pub fn user_heading(&self, user: UserId) -> Sentence {
        let number = || if self.is_star() { self.users_label(&[user]) } else { user.say() };
        self.given_name(user).unwrap_or_else(number)
    }

    /// What follows `relay_noun`.
    fn relay_name(&self, cluster: ClusterId) -> Sentence {
        match self.is_star() {
            true => self.user_name(UserId(cluster, Seat(0))),
            false => self.cluster_name(cluster),
        }
    }

    /// "relay 2" or "worker 2", with its name in place of the number if it has one.
    pub fn relay_label(&self, cluster: ClusterId) -> Sentence {
        say!("{} {}", self.relay_noun(), self.relay_name(cluster))
    }

    /// "relay 1 and relay 3".
    pub(crate) fn relays_label(&self, relays: &[ClusterId]) -> Sentence {
        counted_list(self.relay_noun(), relays.iter().map(|&relay| self.relay_label(relay)))
    }

    /// "cluster 2" or "worker 2", with its name in place of the number if it has one.
    pub fn cluster_label(&self, cluster: ClusterId) -> Sentence {
        match self.is_star() {
            true => self.relay_label(cluster),
            false => say!("cluster {}", self.cluster_name(cluster)),
        }
    }

    /// "the server" or "relay 2". A worker knows its own data and its relay does not, so here the
    /// two are told apart.
    pub fn observer_label(&self, observer: Observer) -> Sentence {
        match observer {
            Observer::Server => "the server".into(),
            Observer::Relay(u) if self.is_star() => say!("{}'s relay", self.relay_label(u)),
            Observer::Relay(u) => self.relay_label(u),
        }
    }

    /// "in cluster 2", or "among the relays".
    pub(crate) fn layer_label(&self, receiver: Observer) -> Sentence {
        match receiver {
            Observer::Server => say!("among the {}s", self.relay_noun()),
            Observer::Relay(_) if self.is_star() => say!("at {}", self.observer_label(receiver)),
            Observer::Relay(u) => say!("in {}", self.cluster_label(u)),
        }
    }

    /// "D1, D4 and D6".
    pub fn datasets_label(&self, datasets: impl IntoIterator<Item = DatasetId>) -> Sentence {
        counted_list("dataset", datasets.into_iter().map(|dataset| self.dataset_label(dataset)))
    }

    /// "user (1,2)", "users (1,2) and (2,1)".
    pub fn users_label(&self, users: &[UserId]) -> Sentence {
        noun_list(self.user_noun(), users.iter().map(|&user| self.user_name(user)))
    }

    /// "relay 1 with user (2,1)", "the server alone".
    pub(crate) fn coalition_label(&self, observer: Observer, users: &[UserId]) -> Sentence {
        match users {
            [] => say!("{} alone", self.observer_label(observer)),
            _ => say!("{} with {}", self.observer_label(observer), self.users_label(users)),
        }
    }

    /// "up to 1 late relay and 2 colluders", "nobody late, lying or colluding".
    pub fn budgets_label(&self) -> Sentence {
        let overall = |budget: usize, noun: &str| (budget > 0).then(|| count(budget, noun));
        let (place, user) = (self.cluster_noun(), self.user_noun());
        let each_place = if self.is_star() { "at each relay" } else { "in each cluster" };
        let in_clusters = |budget: fn(&Cluster) -> usize, noun: &str| {
            let budgets = self.clusters.iter().map(budget);
            match budgets.clone().all_equal_value() {
                Ok(each) => overall(each, noun).map(|each| format!("{each} {each_place}")),
                Err(_) if budgets.len() <= 3 => {
                    let own = |(u, budget): (usize, usize)| {
                        Some(format!("{} in {place} {}", overall(budget, noun)?, u + 1))
                    };
                    Some(budgets.enumerate().filter_map(own).join(", "))
                }
                Err(_) => Some(format!("({}) {noun}s by {place}", budgets.format(", "))),
            }
        };
        let budgets = [
            overall(self.relay_stragglers, &format!("late {}", self.relay_noun())),
            overall(self.relay_adversaries, &format!("lying {}", self.relay_noun())),
            in_clusters(|cluster| cluster.stragglers, &format!("late {user}")),
            in_clusters(|cluster| cluster.adversaries, &format!("lying {user}")),
            in_clusters(|cluster| cluster.colluders, "colluder"),
            overall(self.total_colluders.unwrap_or(0), "colluder"),
        ];
        match budgets.iter().any(Option::is_some) {
            true => say!("up to {}", list(budgets.iter().flatten())),
            false => "nobody late, lying or colluding".into(),
        }
    }

    /// Some of those who send to a party.
    pub(crate) fn senders_label(
        &self,
        receiver: Observer,
        senders: impl IntoIterator<Item = usize>,
    ) -> Sentence {
        let noun = if receiver == Observer::Server { self.relay_noun() } else { self.user_noun() };
        counted_list(noun, senders.into_iter().map(|sender| self.sender_label(receiver, sender)))
    }

    /// A user's label, or "relay 2".
    pub(crate) fn sender_label(&self, receiver: Observer, sender: usize) -> Sentence {
        match receiver {
            Observer::Server => self.relay_label(ClusterId(sender)),
            Observer::Relay(cluster) => self.users_label(&[UserId(cluster, Seat(sender))]),
        }
    }
}

impl LinkRates {
    /// The users' rates in a line: all of them when they are few, else the different ones.
    pub fn users_in_brief(&self) -> Sentence {
        match self.users.iter().all_equal_value() {
            Ok(rate) if self.users.len() > 3 => say!("{} each", rate),
            _ if self.users.len() > 6 => list(self.users.iter().unique()),
            _ => self.users.iter().joined(", "),
        }
    }
}
