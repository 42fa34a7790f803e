//! Changes to the assignment itself: copying datasets to users, and removing empty clusters.

use super::alteration::{Alteration, unless_empty};
use crate::design::{ClusterId, Counting, Design, UserId};
use crate::sorting::Sorting;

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
        clusters.extend(others.into_iter().ordered_by_key(|&u| wanted(u)).take(missing));
        let users = clusters.iter().flat_map(|u| {
            let lacking = copied.users_of(*u).filter(|&user| !copied.holds(user, dataset));
            lacking
                .ordered_by_key(|&user| copied.holdings(user).len())
                .take(wanted(*u).saturating_sub(held(u)))
        });
        let users: Vec<UserId> = users.ordered().collect();
        users.iter().for_each(|&user| copied.set_holds(user, dataset, true));
        if !users.is_empty() {
            copies.push((dataset, users));
        }
    }
    unless_empty(copies, Alteration::Copy)
}

pub(super) fn drop_empty_clusters(design: &Design, counting: &Counting) -> Option<Alteration> {
    let empty: Vec<ClusterId> =
        design.cluster_ids().filter(|u| counting.clusters[u.0].least == 0).collect();
    (1..design.clusters.len()).contains(&empty.len()).then_some(Alteration::RemoveClusters(empty))
}
