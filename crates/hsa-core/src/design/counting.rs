//! From the table and the budgets to replication, pieces, keys and rates. Nothing is built here,
//! so the numbers may be far too large for a matrix.

use super::Design;
use super::error::Error;
use super::ids::{ClusterId, DatasetId, Observer, Seat, UserId};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::One;
use serde::Serialize;
use std::cmp::Reverse;

/// Replication in one layer: among the relays, or among the users of one cluster.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replication {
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

impl Replication {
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

/// The sizes of a feasible design, in pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sizes {
    /// Pieces per gradient: m = m1 × LCM(m2(1), …, m2(U)).
    pub(crate) pieces: BigUint,
    /// c1.
    pub(crate) relay_sends: BigUint,
    /// c(u).
    pub(crate) user_sends: Vec<BigUint>,
    /// n in use.
    pub(crate) keys: BigUint,
}

/// The terms of the formula for the number of keys.
pub(crate) struct KeyTerms {
    /// The keys that relay security takes, and the relay that needs the most.
    pub(crate) relay: (BigUint, ClusterId),
    /// The keys that server security takes.
    pub(crate) server: BigUint,
    /// The larger of those that the design requires.
    pub(crate) required: BigUint,
}

/// The rates of [`Rates`], as fractions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExactRates {
    /// R1.
    pub relay: Ratio<usize>,
    /// R2 of each cluster.
    pub users: Vec<Ratio<usize>>,
    /// n/m.
    pub key: Ratio<usize>,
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

impl Sizes {
    /// Pieces per gradient, m, in decimal.
    pub fn pieces(&self) -> String {
        self.pieces.to_string()
    }

    /// Source keys, n, in decimal.
    pub fn keys(&self) -> String {
        self.keys.to_string()
    }

    /// The rates.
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

    fn new(design: &Design, relays: &Replication, clusters: &[Replication]) -> Self {
        let relay_sends =
            clusters.iter().fold(BigUint::one(), |lcm, layer| lcm.lcm(&layer.margin().into()));
        let user_sends = clusters.iter().map(|layer| &relay_sends / layer.margin()).collect();
        let mut sizes = Self {
            pieces: &relay_sends * relays.margin(),
            relay_sends,
            user_sends,
            keys: BigUint::ZERO,
        };
        let chosen = design.keys.or_else(|| design.matrices.keys().map(|keys| keys as u64));
        sizes.keys = chosen.map_or_else(|| sizes.key_terms(design).required, BigUint::from);
        sizes
    }

    pub(crate) fn key_terms(&self, design: &Design) -> KeyTerms {
        let on_time = |receiver: Observer| design.senders(receiver) - design.slack(receiver);
        let needs = |u: ClusterId| &self.user_sends[u.0] * on_time(Observer::Relay(u));
        let largest_first =
            design.cluster_ids().sorted_by_key(|u| Reverse(&self.user_sends[u.0])).collect_vec();
        // The key rows of a largest coalition outside one cluster.
        let colluders_keys = |outside: Option<ClusterId>| -> BigUint {
            let mut left = design.total_colluders;
            let members = largest_first.iter().filter(|&&u| Some(u) != outside).map(|u| {
                let cluster = &design.clusters[u.0];
                let taken = left.map_or(cluster.colluders, |left| left.min(cluster.users.len()));
                left = left.map(|left| left - taken);
                &self.user_sends[u.0] * taken
            });
            members.sum()
        };
        let relay_terms = design.cluster_ids().map(|u| (needs(u) + colluders_keys(Some(u)), u));
        let relay =
            relay_terms.min_by(|a, b| b.0.cmp(&a.0)).unwrap_or((BigUint::ZERO, ClusterId(0)));
        let all_private: BigUint = design.cluster_ids().map(|u| needs(u) - &self.relay_sends).sum();
        let virtual_rows = &self.relay_sends * on_time(Observer::Server) - &self.pieces;
        let server = virtual_rows + colluders_keys(None).min(all_private);
        let terms = [(Observer::Relay(relay.1), &relay.0), (Observer::Server, &server)];
        let required = terms.into_iter().filter(|&(observer, _)| design.protects_from(observer));
        let required = required.map(|(_, term)| term.clone()).max().unwrap_or_default();
        KeyTerms { relay, server, required }
    }
}

/// Everything that follows from the table and the budgets alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counting {
    /// Replication among the relays.
    pub relays: Replication,
    /// Replication in each cluster.
    pub clusters: Vec<Replication>,
    /// The sizes, or `None` when the design is infeasible.
    pub sizes: Option<Sizes>,
}

impl Counting {
    /// Counts a design, after validating it.
    pub fn new(design: &Design) -> Result<Self, Error> {
        design.validate()?;
        let layers = design.cluster_ids().zip(&design.clusters).map(|(id, cluster)| {
            let mut copies = vec![0; design.datasets.len()];
            cluster.users.iter().flatten().for_each(|dataset| copies[dataset.0] += 1);
            let least = copies.iter().copied().filter(|&copies| copies > 0).min();
            Replication::new(
                copies,
                least,
                cluster.replication,
                cluster.users.len(),
                design.slack(Observer::Relay(id)),
            )
        });
        let clusters: Vec<Replication> = layers.collect();
        let holders = |dataset: DatasetId| {
            clusters.iter().filter(|layer| layer.copies[dataset.0] > 0).count()
        };
        let copies: Vec<usize> = design.dataset_ids().map(holders).collect();
        let (least, slack) = (copies.iter().copied().min(), design.slack(Observer::Server));
        let relays = Replication::new(copies, least, design.replication, clusters.len(), slack);
        let feasible = clusters.iter().chain([&relays]).all(|layer| layer.margin() > 0);
        let sizes = feasible.then(|| Sizes::new(design, &relays, &clusters));
        Ok(Self { relays, clusters, sizes })
    }

    /// The layer of the relays, then that of each cluster, each with its receiver.
    pub(crate) fn layers(&self) -> impl Iterator<Item = (Observer, &Replication)> {
        let relays = (0..).map(|u| Observer::Relay(ClusterId(u)));
        [(Observer::Server, &self.relays)].into_iter().chain(relays.zip(&self.clusters))
    }

    /// Whether a sender has a dataset. A relay has what any of its users holds.
    pub(crate) fn sender_holds(
        &self,
        design: &Design,
        receiver: Observer,
        sender: usize,
        dataset: DatasetId,
    ) -> bool {
        match receiver {
            Observer::Server => self.clusters[sender].copies[dataset.0] > 0,
            Observer::Relay(cluster) => design.holds(UserId(cluster, Seat(sender)), dataset),
        }
    }

    /// The layers that break Theorem 2's conditions, r1 < U and T ≤ V − r2. The first serves only
    /// to blind the relays.
    pub(crate) fn outside_theorem(&self, design: &Design) -> Vec<Observer> {
        let breaks = |(receiver, layer): &(Observer, &Replication)| {
            let spare = receiver
                .cluster()
                .map_or(usize::from(!design.trusted_relays), |u| design.clusters[u.0].colluders);
            layer.replication + spare > layer.senders
        };
        self.layers().filter(breaks).map(|(receiver, _)| receiver).collect()
    }
}
