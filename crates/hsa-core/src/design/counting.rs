//! From the table and the budgets to the replication, and so to the paper's rates.

use super::Design;
use super::error::Error;
use super::ids::{ClusterId, DatasetId, Observer, Seat, UserId};
use super::rates::{LinkRates, Rate};
use super::sizes::Sizes;
use itertools::Itertools;

/// Replication in one layer: among the relays, or among the users of one cluster.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replication {
    /// For each dataset, how many of the layer's senders hold it.
    pub copies: Vec<usize>,
    pub least: usize,
    /// The replication in use, after any cap: r1 or r2.
    pub replication: usize,
    /// The number of senders: U or V.
    pub senders: usize,
    /// Stragglers plus twice the adversaries: s1 or s2.
    pub slack: usize,
}

impl Replication {
    /// The holders of a dataset that are left when all who may be missing are among them.
    pub(crate) fn copies_on_time(&self, dataset: DatasetId) -> usize {
        self.copies[dataset.0].saturating_sub(self.slack)
    }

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

/// Everything that follows from the table and the budgets alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counting {
    pub relays: Replication,
    pub clusters: Vec<Replication>,
    /// The sizes at the paper's rates, or `None` when its construction is infeasible.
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
        let rates = paper_rates(&relays, &clusters, Replication::margin);
        let sizes = rates.map(|rates| Sizes::new(design, &rates));
        Ok(Self { relays, clusters, sizes })
    }

    /// The paper's rates for the table with no cap.
    pub(crate) fn uncapped_rates(&self) -> Option<LinkRates> {
        paper_rates(&self.relays, &self.clusters, |layer| layer.least.saturating_sub(layer.slack))
    }

    /// The rates that Theorem 2 calls the least, if the design is in its model and meets its conditions.
    pub(crate) fn stated_by_theorem(&self, design: &Design) -> Option<LinkRates> {
        let mut clusters = self.clusters.iter().zip(&design.clusters);
        let is_covered = design.receivers().all(|receiver| design.protects_from(receiver))
            && design.relay_stragglers == 0
            && !design.has_liars()
            && design.total_colluders.unwrap_or(0) == 0
            && self.relays.least < self.relays.senders
            && clusters.all(|(layer, cluster)| layer.least + cluster.colluders <= layer.senders);
        self.uncapped_rates().filter(|_| is_covered)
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

/// R1 = 1/m1 and R2 = R1/m2, if no margin is 0.
fn paper_rates(
    relays: &Replication,
    clusters: &[Replication],
    margin: fn(&Replication) -> usize,
) -> Option<LinkRates> {
    let rate = |shares: usize| (shares > 0).then(|| Rate::new_raw(1u32.into(), shares.into()));
    let users = clusters.iter().map(|layer| rate(margin(relays) * margin(layer)));
    Some(LinkRates { relay: rate(margin(relays))?, users: users.collect::<Option<_>>()? })
}
