//! The ways of ignoring data that can give the best rates at the same budgets.
//!
//! Each cluster picks a threshold t, uses only the datasets that t of its users hold, and so has
//! r2 = t. A higher threshold lowers its users' rate, but may lower r1. For each r1, the thresholds
//! worth having are those of which none can be raised.

use super::alteration::{Alteration, unless_empty};
use crate::design::{ClusterId, Counting, DatasetId, Design, Observer};
use itertools::Itertools;

/// The most steps of one search.
const STEPS: usize = 20_000;

/// An r1, and a threshold for each cluster.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Thresholds {
    relays: usize,
    clusters: Vec<usize>,
}

pub(super) struct ThresholdSearch<'a> {
    design: &'a Design,
    counting: &'a Counting,
    pub(super) found: Vec<Thresholds>,
    pub(super) is_complete: bool,
}

/// The search for one r1.
struct Descent<'a> {
    counting: &'a Counting,
    relays: usize,
    /// The thresholds of each cluster that differ in effect, highest first. None is empty.
    levels: Vec<Vec<usize>>,
    steps: usize,
    found: Vec<Thresholds>,
}

impl<'a> ThresholdSearch<'a> {
    /// Searches every r1. Even a search that is cut short has, for each r1 that allows it, a choice
    /// in which no user sends more than now.
    pub(super) fn run(design: &'a Design, counting: &'a Counting) -> Self {
        let mut search = Self { design, counting, found: Vec::new(), is_complete: true };
        let guards_relays = design.protects_from(Observer::Relay(ClusterId(0)));
        let has_keys = guards_relays || design.protects_from(Observer::Server);
        let own = design
            .clusters
            .iter()
            .map(|cluster| if has_keys { cluster.colluders } else { 0 })
            .collect_vec();
        // No theorem covers colluders from anywhere, so both the boldest and the safe bound are tried.
        let total = design.total_colluders.filter(|&total| total > 0 && has_keys);
        search.is_complete = total.is_none();
        let safe = total.map(|total| {
            counting
                .clusters
                .iter()
                .map(|layer| total.min(layer.senders.saturating_sub(layer.slack + 1)))
                .collect_vec()
        });
        let most = counting.relays.least.min(counting.relays.senders - usize::from(guards_relays));
        for spare in [own].into_iter().chain(safe) {
            for relays in (counting.relays.slack + 1..=most).rev() {
                search.descend(relays, &spare, true);
                search.is_complete &= search.descend(relays, &spare, false);
            }
        }
        search.found = search.found.into_iter().sorted().dedup().collect();
        search
    }

    /// `spare` is how many users of each cluster must lack each dataset. Says whether it finished.
    fn descend(&mut self, relays: usize, spare: &[usize], is_no_worse: bool) -> bool {
        let slack = self.counting.relays.slack;
        let present = self.counting.relays.margin();
        let levels = self.counting.clusters.iter().zip(spare).map(|(layer, spare)| {
            let is_enough = |&level: &usize| {
                level > layer.slack
                    && (!is_no_worse
                        || (level - layer.slack) * (relays - slack) >= layer.margin() * present)
            };
            layer
                .copies
                .iter()
                .map(|&copies| copies.min(layer.senders - spare))
                .filter(is_enough)
                .sorted()
                .rev()
                .dedup()
                .collect_vec()
        });
        let levels = levels.collect_vec();
        if levels.iter().any(Vec::is_empty) {
            return true;
        }
        // The first choice is reached without turning back.
        let steps = if is_no_worse {
            levels.len() + 1
        } else {
            STEPS / self.counting.relays.least + levels.len()
        };
        let mut descent =
            Descent { counting: self.counting, relays, levels, steps, found: Vec::new() };
        let (lowest, highest) =
            (descent.users(|levels| levels[levels.len() - 1]), descent.users(|levels| levels[0]));
        let is_finished = lowest.iter().any(|&users| users < relays)
            || descent.choose(&mut Vec::new(), &lowest, &highest);
        self.found.append(&mut descent.found);
        is_finished
    }

    /// The changes that give a design these thresholds, with the formula's keys.
    pub(super) fn alterations(&self, choice: &Thresholds) -> Vec<Alteration> {
        let (design, counting) = (self.design, self.counting);
        let (mut ignored, mut lifted, mut caps) = (Vec::new(), Vec::new(), Vec::new());
        for ((u, layer), &level) in
            design.cluster_ids().zip(&counting.clusters).zip(&choice.clusters)
        {
            let scarce = scarce(counting, u, level);
            ignored.extend((!scarce.is_empty()).then_some((u, scarce)));
            let cap = design.clusters[u.0].replication;
            match layer.copies.contains(&level) {
                true => lifted.extend(cap.filter(|&cap| cap < level).map(|_| Observer::Relay(u))),
                false => caps.extend((cap != Some(level)).then_some((u, level))),
            }
        }
        let least =
            design.dataset_ids().map(|dataset| users_of(counting, &choice.clusters, dataset)).min();
        let is_exact = least == Some(choice.relays);
        lifted.extend(
            design
                .replication
                .filter(|&cap| is_exact && cap < choice.relays)
                .map(|_| Observer::Server),
        );
        let relay_cap = (!is_exact && design.replication != Some(choice.relays))
            .then_some(Alteration::CapRelays(choice.relays));
        let alterations = [
            unless_empty(ignored, Alteration::Ignore),
            unless_empty(lifted, Alteration::LiftCaps),
            unless_empty(caps, Alteration::CapClusters),
            relay_cap,
        ];
        alterations.into_iter().flatten().collect()
    }
}

/// The datasets of a cluster that fewer than `holders` of its users hold.
pub(super) fn scarce(counting: &Counting, cluster: ClusterId, holders: usize) -> Vec<DatasetId> {
    counting.clusters[cluster.0]
        .copies
        .iter()
        .positions(|copies| (1..holders).contains(copies))
        .map(DatasetId)
        .collect()
}

/// How many clusters use a dataset under these thresholds.
fn users_of(counting: &Counting, thresholds: &[usize], dataset: DatasetId) -> usize {
    counting
        .clusters
        .iter()
        .zip(thresholds)
        .filter(|(layer, level)| layer.copies[dataset.0] >= **level)
        .count()
}

impl Descent<'_> {
    /// For each dataset, the clusters that use it when each picks its level in this way.
    fn users(&self, pick: fn(&[usize]) -> usize) -> Vec<usize> {
        let thresholds = self.levels.iter().map(|levels| pick(levels)).collect_vec();
        (0..self.counting.relays.copies.len())
            .map(|dataset| users_of(self.counting, &thresholds, DatasetId(dataset)))
            .collect()
    }

    /// Whether a cluster's next higher level would take away a dataset that has no user to spare.
    fn is_blocked(&self, cluster: usize, level: usize, users: &[usize]) -> bool {
        let higher = self.levels[cluster].iter().rfind(|&&higher| higher > level);
        let mut datasets = self.counting.clusters[cluster].copies.iter().zip(users);
        higher.is_none_or(|&higher| {
            datasets
                .any(|(copies, &users)| (level..higher).contains(copies) && users <= self.relays)
        })
    }

    /// `most` and `fewest` count each dataset's users, if the clusters still to choose take their
    /// lowest levels and their highest. Says whether it finished.
    fn choose(&mut self, chosen: &mut Vec<usize>, most: &[usize], fewest: &[usize]) -> bool {
        let Some(left) = self.steps.checked_sub(1) else { return false };
        self.steps = left;
        let Some(levels) = self.levels.get(chosen.len()).cloned() else {
            self.found.push(Thresholds { relays: self.relays, clusters: chosen.clone() });
            return true;
        };
        let (counting, lowest) = (self.counting, levels[levels.len() - 1]);
        let copies = &counting.clusters[chosen.len()].copies;
        levels.iter().all(|&level| {
            let most = copies
                .iter()
                .zip(most)
                .map(|(copies, users)| users - usize::from((lowest..level).contains(copies)))
                .collect_vec();
            let fewest = copies
                .iter()
                .zip(fewest)
                .map(|(copies, users)| users + usize::from((level..levels[0]).contains(copies)))
                .collect_vec();
            chosen.push(level);
            let is_hopeless = most.iter().any(|&users| users < self.relays)
                || chosen
                    .iter()
                    .enumerate()
                    .any(|(cluster, &level)| !self.is_blocked(cluster, level, &fewest));
            let is_finished = is_hopeless || self.choose(chosen, &most, &fewest);
            chosen.pop();
            is_finished
        })
    }
}
