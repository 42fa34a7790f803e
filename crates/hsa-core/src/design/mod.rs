//! The design: the one value that a file, a link, an undo step and a worker message all hold.

mod bounded;
mod counting;
mod edit;
mod entry;
mod file;
mod generate;
mod gradients;
mod ids;
pub mod limits;
mod matrix_name;
mod pins;
mod scenario;
mod validate;

pub use counting::{Counting, Layer, Rates, Sizes};
pub use edit::set_member;
pub use entry::Entry;
pub use generate::{Pattern, Recipe};
pub use gradients::{Gradients, Overflow};
pub(crate) use gradients::{Plain, fixed_point};
pub use ids::{ClusterId, DatasetId, Observer, Seat, UserId};
pub use matrix_name::MatrixName;
pub use pins::{Pinned, Pins};
pub use scenario::{Coalition, Scenario};

use serde::{Deserialize, Serialize};
use std::{collections::BinaryHeap, sync::Arc};

/// An assignment of datasets to users, with budgets and options. `docs/design-file.md` gives
/// the meaning of each field.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a design: an object with datasets and clusters")]
#[non_exhaustive]
pub struct Design {
    #[serde(default)]
    format: file::Format,
    /// Free text.
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: String,
    /// One name for each dataset. An empty name stands for the dataset's number.
    #[serde(serialize_with = "file::write_datasets", deserialize_with = "file::read_datasets")]
    pub datasets: Vec<String>,
    /// One for each relay.
    #[serde(deserialize_with = "bounded::list")]
    pub clusters: Vec<Cluster>,
    /// A cap on r1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub replication: Option<usize>,
    /// How many relays may be late.
    #[serde(default, skip_serializing_if = "is_default")]
    pub relay_stragglers: usize,
    /// How many relays may lie.
    #[serde(default, skip_serializing_if = "is_default")]
    pub relay_adversaries: usize,
    /// How many users of the whole network may collude, in place of a budget for each cluster.
    #[serde(default, skip_serializing_if = "is_default")]
    pub total_colluders: Option<usize>,
    /// The security that the verdict requires.
    #[serde(default, skip_serializing_if = "is_default")]
    pub protect: Protect,
    /// The construction asked for.
    #[serde(default, skip_serializing_if = "is_default")]
    pub construction: Construction,
    /// The prime q, or `None` for automatic.
    #[serde(default, skip_serializing_if = "is_default")]
    pub field: Option<u64>,
    /// The one draw to use, or `None` for automatic.
    #[serde(default, skip_serializing_if = "is_default")]
    pub seed: Option<u64>,
    /// The number of source keys, or `None` for the formula's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keys: Option<u64>,
    /// Who is late, lies and colludes in one round.
    #[serde(default, skip_serializing_if = "is_default")]
    pub scenario: Scenario,
    /// The round's inputs, or `None` for small samples.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gradients: Option<Gradients>,
    /// Matrices to use as given. Shared, since they can be large and undo keeps many designs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub matrices: Arc<Pins>,
    /// The pinned matrices that the user typed or pasted. A new S1 or S2 leaves them as they are.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::list")]
    pub typed_matrices: Vec<MatrixName>,
    /// Whether `field` was set only to go with the pins, and so is released with them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub field_follows_pins: bool,
}

/// A relay and its users.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a cluster: an object with users")]
#[non_exhaustive]
pub struct Cluster {
    /// The relay's name. An empty one stands for its number.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// For each user, the datasets that it holds, in ascending order.
    #[serde(deserialize_with = "bounded::holdings")]
    pub users: Vec<Vec<DatasetId>>,
    /// One name for each user, or none at all. An empty name stands for the user's number.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::list")]
    pub user_names: Vec<String>,
    /// How many users may be late: s2.
    #[serde(default, skip_serializing_if = "is_default")]
    pub stragglers: usize,
    /// How many users may collude: T.
    #[serde(default, skip_serializing_if = "is_default")]
    pub colluders: usize,
    /// How many users may lie: a.
    #[serde(default, skip_serializing_if = "is_default")]
    pub adversaries: usize,
    /// A cap on r2.
    #[serde(default, skip_serializing_if = "is_default")]
    pub replication: Option<usize>,
}

/// Who must learn nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Protect {
    /// Nobody: plain gradient coding.
    None,
    /// The relays.
    Relays,
    /// The relays, and the server beyond the sum.
    #[default]
    All,
}

/// How the matrices that are not pinned are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Construction {
    /// The paper's: uniform draws.
    #[default]
    Random,
    /// Vandermonde matrices and private key columns, which need no luck.
    Structured,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Cluster {
    /// A cluster of these users, with no budgets.
    pub fn new(mut users: Vec<Vec<DatasetId>>) -> Self {
        users.iter_mut().for_each(tidy);
        Self { users, ..Self::default() }
    }
}

/// Makes a list into a set in ascending order. A heap takes far less code than `sort`.
fn tidy<T: Ord>(items: &mut Vec<T>) {
    if !items.is_sorted() {
        *items = BinaryHeap::from(std::mem::take(items)).into_sorted_vec();
    }
    items.dedup();
}

impl Design {
    /// A design of unnamed datasets, with every option at its default.
    pub fn new(datasets: usize, clusters: Vec<Cluster>) -> Self {
        Self { datasets: vec![String::new(); datasets], clusters, ..Self::default() }
    }

    /// Whether there are several relays and each has one user, so that the network is a star.
    pub fn is_star(&self) -> bool {
        self.clusters.len() > 1 && self.clusters.iter().all(|cluster| cluster.users.len() == 1)
    }

    /// Every cluster.
    pub fn cluster_ids(&self) -> impl Iterator<Item = ClusterId> + Clone + use<> {
        (0..self.clusters.len()).map(ClusterId)
    }

    /// Every dataset.
    pub fn dataset_ids(&self) -> impl Iterator<Item = DatasetId> + Clone + use<> {
        (0..self.datasets.len()).map(DatasetId)
    }

    /// The users of a cluster.
    pub fn users_of(&self, cluster: ClusterId) -> impl Iterator<Item = UserId> + Clone + use<> {
        let size = self.clusters.get(cluster.0).map_or(0, |cluster| cluster.users.len());
        (0..size).map(move |seat| UserId(cluster, Seat(seat)))
    }

    /// Every user, cluster by cluster.
    pub fn user_ids(&self) -> impl Iterator<Item = UserId> + Clone {
        self.cluster_ids().flat_map(|cluster| self.users_of(cluster))
    }

    /// The datasets of a user. A user who does not exist holds nothing.
    pub fn holdings(&self, UserId(cluster, seat): UserId) -> &[DatasetId] {
        let users = self.clusters.get(cluster.0).map(|cluster| &cluster.users);
        users.and_then(|users| users.get(seat.0)).map_or(&[], Vec::as_slice)
    }

    /// Whether a user holds a dataset.
    pub fn holds(&self, user: UserId, dataset: DatasetId) -> bool {
        self.holdings(user).binary_search(&dataset).is_ok()
    }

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

    /// The cluster's name, or "2".
    pub fn cluster_name(&self, cluster: ClusterId) -> String {
        named(self.clusters.get(cluster.0).map(|c| &c.name)).unwrap_or_else(|| cluster.to_string())
    }

    /// "the server" or "relay 2".
    pub fn observer_label(&self, observer: Observer) -> String {
        match observer {
            Observer::Server => "the server".into(),
            Observer::Relay(cluster) => self.relay_label(cluster),
        }
    }

    /// "user (1,2)", "users (1,2) and (2,1)".
    pub(crate) fn users_label(&self, users: &[UserId]) -> String {
        let noun = if users.len() == 1 { "user" } else { "users" };
        format!("{noun} {}", crate::words::list(users.iter().map(|&user| self.user_label(user))))
    }

    /// "relay 1 with user (2,1)", "the server alone".
    pub(crate) fn coalition_label(&self, observer: Observer, users: &[UserId]) -> String {
        match users {
            [] => format!("{} alone", self.observer_label(observer)),
            _ => format!("{} with {}", self.observer_label(observer), self.users_label(users)),
        }
    }
}

fn named(name: Option<&String>) -> Option<String> {
    name.filter(|name| !name.is_empty()).cloned()
}
