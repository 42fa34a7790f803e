//! Changes to the assignment itself: copying datasets to users, and letting clusters ignore them.

use super::alteration::{Alteration, altered, unless_empty};
use super::thresholds::scarce;
use crate::design::{ClusterId, Counting, Design, Protect, UserId};
use itertools::Itertools;

/// Copies each scarce dataset to the least busy users, until the budgets can be met.
pub(super) fn copy_scarce(design: &Design, counting: &Counting) -> Option<Alteration> {
    let (mut copied, mut copies) = (design.clone(), Vec::new());
    // A dataset that is new to a cluster gets as many holders as its others, to keep its rate.
    let wanted =
        |u: ClusterId| counting.clusters[u.0].replication.max(counting.clusters[u.0].slack + 1);
    let scarcest = counting.relays.scarcest().next();
    for dataset in design.dataset_ids() {
        let held = |u: &ClusterId| counting.clusters[u.0].copies[dataset.0];
        let is_empty =
            |u: &ClusterId| counting.clusters[u.0].least == 0 && Some(dataset) == scarcest;
        let (mut clusters, others): (Vec<_>, Vec<_>) =
            design.cluster_ids().partition(|u| held(u) > 0 || is_empty(u));
        let missing = (counting.relays.slack + 1).saturating_sub(clusters.len());
        clusters.extend(others.into_iter().sorted_by_key(|&u| wanted(u)).take(missing));
        let users = clusters.iter().flat_map(|u| {
            let lacking = copied.users_of(*u).filter(|&user| !copied.holds(user, dataset));
            lacking
                .sorted_by_key(|&user| copied.holdings(user).len())
                .take(wanted(*u).saturating_sub(held(u)))
        });
        let users: Vec<UserId> = users.sorted().collect();
        users.iter().for_each(|&user| copied.set_holds(user, dataset, true));
        if !users.is_empty() {
            copies.push((dataset, users));
        }
    }
    unless_empty(copies, Alteration::Copy)
}

/// Lets each cluster ignore the datasets that are too scarce in it for its budget.
pub(super) fn ignore_scarce(design: &Design, counting: &Counting) -> Option<Alteration> {
    let ignored =
        design.cluster_ids().map(|u| (u, scarce(counting, u, counting.clusters[u.0].slack + 1)));
    let change =
        unless_empty(ignored.filter(|(_, datasets)| !datasets.is_empty()), Alteration::Ignore)?;
    let after = Counting::new(&altered(design, std::slice::from_ref(&change))).ok()?;
    (after.relays.least > 0 && after.clusters.iter().all(|layer| layer.least > 0)).then_some(change)
}

/// Brings r1 below the number of relays, when every cluster holds everything.
pub(super) fn ignore_one(design: &Design, counting: &Counting) -> Option<Alteration> {
    let relays = &counting.relays;
    let applies =
        relays.replication == relays.senders && relays.margin() > 1 && design.datasets.len() > 1;
    let dataset = counting.clusters[0].scarcest().next().filter(|_| applies)?;
    Some(Alteration::Ignore(vec![(ClusterId(0), vec![dataset])]))
}

pub(super) fn drop_empty_clusters(design: &Design, counting: &Counting) -> Option<Alteration> {
    let empty: Vec<ClusterId> =
        design.cluster_ids().filter(|u| counting.clusters[u.0].least == 0).collect();
    (1..design.clusters.len()).contains(&empty.len()).then_some(Alteration::RemoveClusters(empty))
}

/// For each cluster, the datasets whose removal raises its r2 and leaves r1 as it is, where that r2
/// has room only for fewer colluders.
pub(super) fn ignoring_with_fewer_colluders(
    design: &Design,
    counting: &Counting,
) -> Vec<Vec<Alteration>> {
    let mut changes = Vec::new();
    for (cluster, layer) in design.cluster_ids().zip(&counting.clusters) {
        let cap = design.clusters[cluster.0].replication.unwrap_or(usize::MAX);
        let levels = layer
            .copies
            .iter()
            .map(|&copies| copies.min(cap))
            .filter(|&copies| copies > layer.replication);
        for level in levels.sorted().rev().dedup() {
            let datasets = scarce(counting, cluster, level);
            let room = layer.senders - level;
            let keeps_r1 = datasets
                .iter()
                .all(|dataset| counting.relays.copies[dataset.0] > counting.relays.replication);
            if keeps_r1
                && design.protect != Protect::None
                && design.clusters[cluster.0].colluders > room
            {
                let ignored = unless_empty(
                    (!datasets.is_empty()).then_some((cluster, datasets)),
                    Alteration::Ignore,
                );
                changes.extend(ignored.map(|ignored| {
                    vec![Alteration::LowerColluders(vec![(cluster, room)]), ignored]
                }));
            }
        }
    }
    changes
}
