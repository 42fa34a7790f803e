//! The two families of cuts, and the search for one that carries too little.

use super::bound::Bound;
use super::knapsack::worst_coalition;
use crate::design::{
    ClusterId, Counting, DatasetId, Design, Error, Link, LinkRates, Observer, Rate, UserId, limits,
};
use crate::sorting::Sorting;
use crate::watch::Watch;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{CheckedSub, Zero};
use serde::Serialize;
use std::cell::Cell;

/// Up to so many steps, the knapsack never reads the clock, so a small design always has its region.
const QUICK_STEPS: usize = 1 << 20;

/// Some senders in each cluster, through whom a whole gradient's worth must reach the server.
///
/// In a data cut they are the holders of the dataset that are on time. A secrecy cut has a `relay`,
/// which with colluders who lack the dataset must know nothing of the sum; its senders are the other
/// users on time, outside that relay's cluster.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Cut {
    /// The rate that it keeps from falling. `None` if it carries too little.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stops: Option<Link>,
    pub dataset: DatasetId,
    /// How many senders it leaves in each cluster.
    pub senders: Vec<usize>,
    /// What it carries, as a fraction of a gradient. One that stops a rate counts each late relay at
    /// R1, as the construction does. One that carries too little loses its widest relays.
    pub carries: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub relay: Option<ClusterId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colluders: Option<Vec<UserId>>,
    /// The relays that pass on less than their senders could carry.
    #[serde(skip)]
    pub(crate) narrow_relays: Vec<ClusterId>,
}

/// The data cut of a dataset, or all its secrecy cuts.
#[derive(Clone, Copy)]
pub(super) enum Family {
    Data(DatasetId),
    Secrecy(DatasetId),
}

/// One cut of a family. A secrecy cut has its relay, and the number of colluders in each cluster.
pub(super) struct Member {
    dataset: DatasetId,
    pub(super) senders: Vec<usize>,
    coalition: Option<(usize, Vec<usize>)>,
}

/// Rates as whole numbers of pieces, so that a cut is a sum of integers.
#[derive(Clone)]
pub(super) struct Capacities {
    pub(super) pieces: BigUint,
    pub(super) relay: BigUint,
    /// For each cluster, min(R1, n·R2) for every number n of senders.
    pub(super) flows: Vec<Vec<BigUint>>,
    /// What the flows of a cut must add up to: a gradient, and what the late relays would send.
    pub(super) needed: BigUint,
    /// How many of a cut's largest flows do not count.
    dropped: usize,
}

impl Capacities {
    pub(super) fn flow(&self, senders: &[usize]) -> BigUint {
        let flows = self.flows.iter().zip(senders).filter(|(_, n)| **n > 0);
        let flows = flows.map(|(flows, &n)| &flows[n]);
        match self.dropped {
            0 => flows.sum(),
            dropped => flows.ordered().rev().skip(dropped).sum(),
        }
    }
}

/// All the cuts of a table and its budgets.
pub(crate) struct Cuts<'a> {
    pub(super) design: &'a Design,
    pub(super) counting: &'a Counting,
    watch: Watch<'a>,
    /// The steps that the knapsack has taken. Past their limit nothing is found any more.
    steps: Cell<usize>,
    /// Whether the watch has ended a knapsack, which has the same effect.
    is_out_of_time: Cell<bool>,
}

impl<'a> Cuts<'a> {
    pub(crate) fn new(design: &'a Design, counting: &'a Counting, watch: Watch<'a>) -> Self {
        Self { design, counting, watch, steps: Cell::new(0), is_out_of_time: Cell::new(false) }
    }

    /// The result of some searches, unless they passed a limit and so mean nothing.
    pub(crate) fn within_limit<T>(&self, result: T) -> Result<T, Error> {
        limits::KNAPSACK_STEPS.check(self.steps.get())?;
        if self.is_out_of_time.get() { Err(Error::RegionOutOfTime) } else { Ok(result) }
    }

    /// Whether every cut is known to carry enough for the construction at just these rates.
    pub(crate) fn allow(&self, rates: &LinkRates) -> bool {
        self.within_limit(self.broken_bound(rates).is_none()) == Ok(true)
    }

    /// The bound of the first cut that carries too little for the construction at just these rates.
    pub(super) fn broken_bound(&self, rates: &LinkRates) -> Option<Bound> {
        let member = self.first_short(&self.families(), &self.capacities(rates))?;
        Some(self.bound(&member.senders, rates, false))
    }

    /// The first cut that carries too little for any scheme at some rates, with what it carries at
    /// others.
    pub(super) fn short_cut(&self, short_at: &LinkRates, shown_at: &LinkRates) -> Option<Cut> {
        let member = self.first_short(&self.families(), &self.actual_capacities(short_at))?;
        Some(self.cut(member, shown_at, &self.actual_capacities(shown_at), None))
    }

    /// A cut that keeps one of these rates in use from falling.
    pub(super) fn stopping_cut(&self, rates: &LinkRates, link: Link) -> Option<Cut> {
        self.stopping_cut_among(&self.families(), rates, &self.capacities(rates), link)
    }

    fn stopping_cut_among(
        &self,
        families: &[Family],
        rates: &LinkRates,
        at: &Capacities,
        link: Link,
    ) -> Option<Cut> {
        let lowered = self.capacities(&rates.slightly_lower(link, &at.pieces));
        Some(self.cut(self.first_short(families, &lowered)?, rates, at, Some(link)))
    }

    /// For rates in use, a cut for each one above 0 that cannot fall.
    pub(super) fn stopping_cuts(&self, rates: &LinkRates) -> Vec<Cut> {
        let at = self.capacities(rates);
        let one_piece_more = Capacities { needed: &at.needed + 1u32, ..at.clone() };
        let mut tight = self.families();
        tight.retain(|&family| self.short_member(family, &one_piece_more).is_some());
        let stop = |(link, _): (Link, &Rate)| self.stopping_cut_among(&tight, rates, &at, link);
        rates.iter().filter(|(_, rate)| !rate.is_zero()).filter_map(stop).collect()
    }

    /// Of some datasets' data cuts, the first that carries least.
    pub(super) fn narrowest_data_cut(
        &self,
        datasets: impl Iterator<Item = DatasetId>,
        rates: &LinkRates,
    ) -> Option<Cut> {
        let at = self.actual_capacities(rates);
        let members = datasets.map(|dataset| self.data_cut(dataset));
        Some(self.cut(members.min_by_key(|member| at.flow(&member.senders))?, rates, &at, None))
    }

    /// The construction's inequality for a cut with these senders, which equals it at these rates.
    pub(super) fn bound(&self, senders: &[usize], rates: &LinkRates, prefers_relay: bool) -> Bound {
        Bound::new(senders, rates, self.counting.relays.slack, prefers_relay)
    }

    fn data_cut(&self, dataset: DatasetId) -> Member {
        let holders = self.counting.clusters.iter().map(|layer| layer.copies_on_time(dataset));
        Member { dataset, senders: holders.collect(), coalition: None }
    }

    /// How many users of each cluster may collude and lack the dataset.
    fn most_colluders(&self, dataset: DatasetId) -> Vec<usize> {
        let (total, clusters) = (self.design.total_colluders, &self.design.clusters);
        let layers = self.counting.clusters.iter().zip(clusters);
        layers
            .map(|(layer, cluster)| {
                total.unwrap_or(cluster.colluders).min(layer.senders - layer.copies[dataset.0])
            })
            .collect()
    }

    /// The data cuts first, each kind by its datasets. Most datasets have the same secrecy cuts, and
    /// only the first of those is listed.
    pub(super) fn families(&self) -> Vec<Family> {
        let datasets = self.design.dataset_ids();
        let secrets =
            datasets.clone().filter(|_| self.design.protects_from(Observer::Relay(ClusterId(0))));
        let secrets = secrets.unique_by(|&dataset| self.most_colluders(dataset));
        datasets.map(Family::Data).chain(secrets.map(Family::Secrecy)).collect()
    }

    /// As the construction counts: each late relay costs R1.
    pub(super) fn capacities(&self, rates: &LinkRates) -> Capacities {
        let (pieces, relay, users) = rates.in_pieces();
        let flows = self.counting.clusters.iter().zip(users).map(|(layer, user)| {
            (0..=layer.senders).map(|senders| (&user * senders).min(relay.clone())).collect()
        });
        let (flows, needed) = (flows.collect(), &pieces + &relay * self.counting.relays.slack);
        Capacities { pieces, relay, flows, needed, dropped: 0 }
    }

    /// As any scheme must count: a late relay costs only what it would have carried.
    fn actual_capacities(&self, rates: &LinkRates) -> Capacities {
        let at = self.capacities(rates);
        Capacities { needed: at.pieces.clone(), dropped: self.counting.relays.slack, ..at }
    }

    fn first_short(&self, families: &[Family], at: &Capacities) -> Option<Member> {
        families.iter().find_map(|&family| self.short_member(family, at))
    }

    /// A cut of this family that carries too little, if there is one.
    pub(super) fn short_member(&self, family: Family, at: &Capacities) -> Option<Member> {
        self.within_limit(()).ok()?;
        let member = match family {
            Family::Secrecy(dataset) => self.worst_secrecy_cut(dataset, at)?,
            Family::Data(dataset) => self.data_cut(dataset),
        };
        (at.flow(&member.senders) < at.needed).then_some(member)
    }

    /// The secrecy cut that carries least, or `None` where it is plain that all carry enough.
    fn worst_secrecy_cut(&self, dataset: DatasetId, at: &Capacities) -> Option<Member> {
        let (layers, total) = (&self.counting.clusters, self.design.total_colluders);
        let most = self.most_colluders(dataset);
        let left = |u: usize, colluders: usize| {
            layers[u].senders.saturating_sub(layers[u].slack + colluders)
        };
        let flow = |u: usize, colluders: usize| &at.flows[u][left(u, colluders)];
        let widest =
            |colluders: &[usize]| (0..layers.len()).rev().max_by_key(|&u| flow(u, colluders[u]));
        let member = |relay: usize, mut colluders: Vec<usize>| {
            colluders[relay] = 0;
            let senders = colluders
                .iter()
                .enumerate()
                .map(|(u, &t)| if u == relay { 0 } else { left(u, t) })
                .collect();
            Member { dataset, senders, coalition: Some((relay, colluders)) }
        };
        // With a budget for each cluster, all are spent, and the relay is the one that carries most.
        let spent = member(widest(&most)?, most.clone());
        let Some(total) = total else { return Some(spent) };
        // With one budget, no coalition does more harm than that. Nor does a colluder take away more
        // than an even share of what its cluster carries, since that is concave in the senders.
        let nobody = vec![0; layers.len()];
        let unharmed = at.flow(&member(widest(&nobody)?, nobody).senders);
        let can_spare =
            |spare: BigUint| (0..layers.len()).all(|u| flow(u, 0) * total <= &spare * left(u, 0));
        if at.flow(&spent.senders) >= at.needed
            || unharmed.checked_sub(&at.needed).is_some_and(can_spare)
        {
            return None;
        }
        let total = total.min(most.iter().sum());
        let silenced = 1 + at.dropped;
        let steps = (total + 1) * (most.iter().sum::<usize>() + most.len());
        self.steps.set(self.steps.get().saturating_add(steps.saturating_mul(silenced + 1)));
        let goes_on = || {
            self.is_out_of_time.set(self.steps.get() > QUICK_STEPS && self.watch.expired());
            self.within_limit(()).is_ok()
        };
        let flows = most
            .iter()
            .enumerate()
            .map(|(u, &most)| (0..=most).map(|t| flow(u, t)).collect())
            .collect_vec();
        let (relay, colluders) = worst_coalition(&flows, silenced, total, goes_on)?;
        Some(member(relay, colluders))
    }

    fn cut(
        &self,
        Member { dataset, senders, coalition }: Member,
        rates: &LinkRates,
        at: &Capacities,
        stops: Option<Link>,
    ) -> Cut {
        let carried = at.flow(&senders) + &at.pieces - &at.needed;
        let is_narrow =
            |u: &ClusterId| &rates.users[u.0] * BigUint::from(senders[u.0]) > rates.relay;
        let narrow_relays = self.design.cluster_ids().filter(is_narrow).collect();
        let lacking = |(u, &count): (ClusterId, &usize)| {
            self.design.users_of(u).filter(|&user| !self.design.holds(user, dataset)).take(count)
        };
        let colluders = coalition
            .as_ref()
            .map(|(_, counts)| self.design.cluster_ids().zip(counts).flat_map(lacking).collect());
        Cut {
            stops,
            dataset,
            senders,
            carries: Rate::new(carried, at.pieces.clone()).to_string(),
            relay: coalition.map(|(relay, _)| ClusterId(relay)),
            colluders,
            narrow_relays,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn past_the_limit_no_rates_are_taken_to_lie_in_the_region() {
        let design = Design::from_json(
            r#"{"datasets": 1, "protect": "none", "clusters": [{"users": [[1]]}]}"#,
        )
        .unwrap();
        let counting = Counting::new(&design).unwrap();
        let cuts = Cuts::new(&design, &counting, Watch::unlimited());
        assert_eq!(cuts.least(), Some(LinkRates::ones(1)));
        cuts.steps.set(usize::MAX);
        assert!(cuts.least().is_none() && !cuts.contains(&LinkRates::parse("0, 0", 1).unwrap()));
    }
}
