//! The sets that a design's questions know: `users`, `users(u)`, `relays`, `datasets` and `coalitions`.

use crate::construct::Scheme;
use crate::design::{Design, UserId};
use crate::notation::{Quota, Scope, Set, Value};

fn users(users: impl Iterator<Item = UserId>) -> Set {
    let pair =
        |UserId(cluster, seat): UserId| [cluster.0, seat.0].map(|index| Value::count(index + 1));
    users.map(|user| Value::Tuple(pair(user).into())).collect()
}

fn coalitions(design: &Design) -> Quota {
    let (members, mut end) = (users(design.user_ids()), 0);
    let of_clusters = design.clusters.iter().map(|cluster| {
        end += cluster.users.len();
        (end, cluster.colluders)
    });
    let groups = design
        .total_colluders
        .map_or_else(|| of_clusters.collect(), |total| vec![(members.members().len(), total)]);
    Quota { members, groups }
}

/// Those, after what the `let` lines of its equations name.
pub(super) fn scope(scheme: &Scheme) -> Scope {
    let (design, mut scope) =
        (scheme.design(), scheme.written().map(|own| own.scope.clone()).unwrap_or_default());
    let numbers = |count: usize| Value::Set((1..=count).map(Value::count).collect());
    let clusters = design.cluster_ids().map(|cluster| Value::Set(users(design.users_of(cluster))));
    scope.offer("users", Value::Set(users(design.user_ids())), clusters.collect());
    scope.offer("relays", numbers(design.clusters.len()), Vec::new());
    scope.offer("datasets", numbers(design.datasets.len()), Vec::new());
    scope.offer_quota("coalitions", coalitions(design));
    scope
}
