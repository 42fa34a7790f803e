//! From the table and the budgets to replication, pieces, keys and rates. Nothing is built here,
//! so the numbers may be far too large for a matrix.

use super::{ClusterId, DatasetId, Design, Protect};
use crate::words::{count, list};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, Zero};
use serde::Serialize;
use std::collections::BinaryHeap;

/// Replication in one layer: among the relays, or among the users of one cluster.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layer {
    /// For each dataset, how many of the layer's senders hold it.
    pub copies: Vec<usize>,
    /// The least replication in the table.
    pub least: usize,
    /// The replication in use, after any cap: r1 or r2.
    pub replication: usize,
    /// The number of senders: U or V.
    pub senders: usize,
    /// Stragglers plus twice the adversaries: s1 or s2.
    pub slack: usize,
}

impl Layer {
    fn new(
        copies: Vec<usize>,
        least: Option<usize>,
        cap: Option<usize>,
        senders: usize,
        slack: usize,
    ) -> Self {
        let least = least.unwrap_or(0);
        Self { copies, least, replication: least.min(cap.unwrap_or(usize::MAX)), senders, slack }
    }

    /// m1 or m2, and 0 where the layer is infeasible.
    pub(crate) fn margin(&self) -> usize {
        self.replication.saturating_sub(self.slack)
    }

    /// The datasets that set the least replication.
    pub(crate) fn scarcest(&self) -> impl Iterator<Item = DatasetId> {
        self.copies.iter().positions(|&copies| copies == self.least).map(DatasetId)
    }
}

/// Why no scheme can be built.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Obstacle {
    /// The cluster at fault, or `None` for the layer of relays.
    pub cluster: Option<ClusterId>,
    /// The cause, naming the datasets.
    pub text: String,
}

/// The sizes of a feasible design, in pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sizes {
    /// Pieces per gradient: m = m1 × LCM(m2(1), …, m2(U)).
    pub(crate) pieces: BigUint,
    /// c1.
    pub(crate) relay_sends: BigUint,
    /// c(u).
    pub(crate) user_sends: Vec<BigUint>,
    /// The keys that relay security takes, and the relay that needs the most.
    pub(crate) relay_term: (BigUint, ClusterId),
    /// The keys that server security takes.
    pub(crate) server_term: BigUint,
    /// n by the formula.
    pub(crate) formula_keys: BigUint,
    /// n in use.
    pub(crate) keys: BigUint,
}

/// Symbols sent, and source keys, for each symbol of a gradient.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Rates {
    /// R1.
    pub relay: String,
    /// R2 of each cluster.
    pub users: Vec<String>,
    /// n/m.
    pub key: String,
}

impl std::fmt::Display for Rates {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "R1 = {}; R2 = {}; key rate {}", self.relay, self.users_in_brief(), self.key)
    }
}

impl Rates {
    /// The users' rates in a line: all of them when they are few, else the different ones.
    #[doc(hidden)]
    pub fn users_in_brief(&self) -> String {
        match self.users.iter().all_equal_value() {
            Ok(rate) if self.users.len() > 3 => format!("{rate} each"),
            // Not `unique`, whose hash table would be in the page's first download for this alone.
            _ if self.users.len() > 6 => list(
                self.users
                    .iter()
                    .enumerate()
                    .filter(|(at, rate)| !self.users[..*at].contains(rate))
                    .map(|(_, rate)| rate),
            ),
            _ => self.users.join(", "),
        }
    }
}

impl Sizes {
    /// Pieces per gradient, m, in decimal.
    pub fn pieces(&self) -> String {
        self.pieces.to_string()
    }

    /// Source keys, n, in decimal.
    pub fn keys(&self) -> String {
        self.keys.to_string()
    }

    /// The paper's rates for this table and these caps.
    pub fn rates(&self) -> Rates {
        Rates {
            relay: self.rate(&self.relay_sends).to_string(),
            users: self.user_sends.iter().map(|sends| self.rate(sends).to_string()).collect(),
            key: self.rate(&self.keys).to_string(),
        }
    }

    pub(crate) fn rate(&self, pieces: &BigUint) -> Ratio<BigUint> {
        Ratio::new(pieces.clone(), self.pieces.clone())
    }

    fn new(design: &Design, relays: &Layer, clusters: &[Layer]) -> Self {
        let relay_sends =
            clusters.iter().fold(BigUint::one(), |lcm, layer| lcm.lcm(&layer.margin().into()));
        let pieces = &relay_sends * relays.margin();
        let user_sends: Vec<BigUint> =
            clusters.iter().map(|layer| &relay_sends / layer.margin()).collect();
        let needs = |u: usize| &user_sends[u] * (clusters[u].senders - clusters[u].slack);
        // The smaller a cluster's margin, the larger its users' keys.
        let by_margin: BinaryHeap<_> = clusters.iter().map(Layer::margin).zip(0..).collect();
        let largest_first: Vec<(usize, usize)> = by_margin.into_sorted_vec();
        // The key rows of a largest coalition outside one cluster.
        let colluders_keys = |outside: Option<usize>| -> BigUint {
            let mut left = design.total_colluders;
            let members =
                largest_first.iter().filter(|&&(_, u)| Some(u) != outside).map(|&(_, u)| {
                    let taken = left
                        .map_or(design.clusters[u].colluders, |left| left.min(clusters[u].senders));
                    left = left.map(|left| left - taken);
                    &user_sends[u] * taken
                });
            members.sum()
        };
        let relay_terms =
            (0..clusters.len()).rev().map(|u| (needs(u) + colluders_keys(Some(u)), ClusterId(u)));
        let relay_term =
            relay_terms.max_by(|a, b| a.0.cmp(&b.0)).unwrap_or((BigUint::zero(), ClusterId(0)));
        let all_private: BigUint = (0..clusters.len()).map(|u| needs(u) - &relay_sends).sum();
        let server_term = &relay_sends * (relays.senders - relays.replication)
            + colluders_keys(None).min(all_private);
        let formula_keys = match design.protect {
            Protect::None => BigUint::zero(),
            Protect::Relays => relay_term.0.clone(),
            Protect::All => (&relay_term.0).max(&server_term).clone(),
        };
        let chosen =
            design.keys.map(BigUint::from).or_else(|| design.matrices.keys().map(BigUint::from));
        let keys = chosen.unwrap_or_else(|| formula_keys.clone());
        Self { pieces, relay_sends, user_sends, relay_term, server_term, formula_keys, keys }
    }
}

/// Everything that follows from the table and the budgets alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counting {
    /// Replication among the relays.
    pub relays: Layer,
    /// Replication in each cluster.
    pub clusters: Vec<Layer>,
    /// The sizes, or `None` when the design is infeasible.
    pub sizes: Option<Sizes>,
}

impl Counting {
    /// Counts a design, after validating it.
    pub fn new(design: &Design) -> Result<Self, crate::Error> {
        design.validate()?;
        let layers = design.clusters.iter().map(|cluster| {
            let mut copies = vec![0; design.datasets.len()];
            cluster.users.iter().flatten().for_each(|dataset| copies[dataset.0] += 1);
            let least = copies.iter().copied().filter(|&copies| copies > 0).min();
            Layer::new(
                copies,
                least,
                cluster.replication,
                cluster.users.len(),
                cluster.stragglers + 2 * cluster.adversaries,
            )
        });
        let clusters: Vec<Layer> = layers.collect();
        let holders = |dataset: DatasetId| {
            clusters.iter().filter(|layer| layer.copies[dataset.0] > 0).count()
        };
        let copies: Vec<usize> = design.dataset_ids().map(holders).collect();
        let (least, slack) =
            (copies.iter().copied().min(), design.relay_stragglers + 2 * design.relay_adversaries);
        let relays = Layer::new(copies, least, design.replication, clusters.len(), slack);
        let feasible = clusters.iter().chain([&relays]).all(|layer| layer.margin() > 0);
        let sizes = feasible.then(|| Sizes::new(design, &relays, &clusters));
        Ok(Self { relays, clusters, sizes })
    }

    /// What makes the design infeasible. Empty when it is feasible.
    pub(crate) fn obstacles(&self, design: &Design) -> Vec<Obstacle> {
        let layers = [(None, &self.relays)]
            .into_iter()
            .chain(design.cluster_ids().map(Some).zip(&self.clusters));
        let blocked = layers.filter(|(_, layer)| layer.margin() == 0);
        blocked
            .map(|(cluster, layer)| Obstacle { cluster, text: obstacle(design, cluster, layer) })
            .collect()
    }

    /// The conditions of Theorem 2 that the design breaks. Empty when it is inside the theorem.
    pub fn outside_theorem(&self, design: &Design) -> Vec<String> {
        let mut broken = Vec::new();
        if self.relays.replication >= self.relays.senders {
            broken.push(format!(
                "r1 = {} is not below the number of relays",
                self.relays.replication
            ));
        }
        for (id, layer) in design.cluster_ids().zip(&self.clusters) {
            let (colluders, room) =
                (design.clusters[id.0].colluders, layer.senders - layer.replication);
            if colluders > room {
                broken.push(format!(
                    "in {}, T = {colluders} exceeds V − r2 = {room}",
                    design.cluster_label(id)
                ));
            }
        }
        broken
    }
}

fn obstacle(design: &Design, cluster: Option<ClusterId>, layer: &Layer) -> String {
    let scarcest: Vec<String> =
        layer.scarcest().map(|dataset| design.dataset_label(dataset)).collect();
    let (datasets, are) = (list(&scarcest), if scarcest.len() == 1 { "is" } else { "are each" });
    let liars = cluster.map_or(design.relay_adversaries, |id| design.clusters[id.0].adversaries);
    let needed = format!(
        "the budget for stragglers{} needs {}",
        if liars > 0 { " and liars" } else { "" },
        layer.slack + 1
    );
    match (cluster.map(|cluster| design.cluster_label(cluster)), layer.least) {
        (None, 0) => format!("Nobody holds {datasets}."),
        (Some(cluster), 0) => format!("{} holds no dataset.", crate::words::capital(&cluster)),
        (None, least) if least > layer.slack => {
            format!("r1 is capped at {}, but {needed}.", layer.replication)
        }
        (Some(cluster), least) if least > layer.slack => {
            format!("In {cluster}, r2 is capped at {}, but {needed}.", layer.replication)
        }
        (None, least) => {
            format!("{datasets} {are} held by {}, but {needed}.", count(least, "cluster"))
        }
        (Some(cluster), least) => format!(
            "In {cluster}, {datasets} {are} held by {}, but {needed}.",
            count(least, "user")
        ),
    }
}
