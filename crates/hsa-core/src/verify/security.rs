//! Relay security and server security: no admissible coalition has a leak.
//!
//! If the observer alone learns nothing, a coalition whose key rows are independent of each other
//! and of the messages' key rows learns nothing either, nor does any part of it. This is what
//! Constraints 2 and 3 ask. Where the rows are dependent, the exact leak decides.

use super::encodability::missing_dataset;
use super::leak::Eavesdropper;
use super::search::{Claim, shrink, tasks_for};
use super::structure::has_private_keys;
use super::walk::{Rows, walk};
use super::witness::Counterexample;
use crate::algebra::{Echelon, uniform_below};
use crate::design::{Cases, Coalition, DatasetId, Observer, UserId, set_member};
use crate::linear::LinearScheme;
use crate::watch::Watch;
use itertools::Itertools;
use rand::SeedableRng;
use rand::rngs::ChaCha20Rng;
use serde::{Deserialize, Serialize};
use std::ops::ControlFlow;

pub(super) struct Security<'a> {
    eavesdropper: Eavesdropper<'a>,
    cases: Cases,
    users: Vec<UserId>,
}

impl<'a> Security<'a> {
    fn unchecked(eavesdropper: Eavesdropper<'a>) -> Self {
        let (cases, users) = coalitions(eavesdropper.scheme, eavesdropper.observer);
        Self { eavesdropper, cases, users }
    }

    /// Fails if the observer learns something alone, or with one of its own users.
    pub(super) fn new(eavesdropper: Eavesdropper<'a>) -> Result<Self, Counterexample> {
        let (scheme, observer) = (eavesdropper.scheme, eavesdropper.observer);
        let security = Self::unchecked(eavesdropper);
        let easy =
            [Vec::new()].into_iter().chain(own_culprit(scheme, observer).map(|user| vec![user]));
        let witness = easy.into_iter().find(|users| security.eavesdropper.leak(users) > 0);
        witness.map(|users| security.witness(users)).map_or(Ok(security), Err)
    }

    fn witness(&self, users: Vec<UserId>) -> Counterexample {
        let users = shrink(users, |users| self.eavesdropper.leak(users) > 0);
        let pieces = self.eavesdropper.leak(&users);
        Counterexample::Leak {
            coalition: Coalition { with: self.eavesdropper.observer, users },
            pieces,
        }
    }
}

/// The largest coalitions that the walk must cover, and the user that each member stands for.
///
/// A relay's own users are left out if they hold only their masks. Such a user unmasks its own
/// message and no more, which tells the relay something only in the case of `own_culprit`.
pub(crate) fn coalitions(scheme: LinearScheme, observer: Observer) -> (Cases, Vec<UserId>) {
    let own = observer.cluster().filter(|&cluster| scheme.holds_only_masks(cluster));
    Cases::coalitions(scheme.design, own)
}

/// A relay's own user who may collude, and whose message uses a dataset that it lacks.
fn own_culprit(scheme: LinearScheme, observer: Observer) -> Option<UserId> {
    let (Observer::Relay(cluster), design) = (observer, scheme.design) else {
        return None;
    };
    let may_collude = design.total_colluders.unwrap_or(design.clusters[cluster.0].colluders) > 0;
    design.users_of(cluster).find(|&user| may_collude && missing_dataset(scheme, user).is_some())
}

impl Rows for Security<'_> {
    fn base(&self) -> &Echelon {
        &self.eavesdropper.masked
    }

    fn of(&self, member: usize) -> Vec<Vec<u32>> {
        self.eavesdropper.scheme.key_rows(self.users[member]).map(<[u32]>::to_vec).collect()
    }
}

impl Claim for Security<'_> {
    fn examine(&self, case: &[usize]) -> Option<Counterexample> {
        let users: Vec<UserId> = case.iter().map(|&member| self.users[member]).collect();
        self.eavesdropper.leaking_part(&users).map(|users| self.witness(users))
    }

    /// Most large coalitions hold all the data and can learn nothing, so this one is drawn from
    /// the users who lack a dataset, or two for the server.
    fn probe(&self, number: u64) -> Option<Counterexample> {
        let design = self.eavesdropper.scheme.design;
        let mut rng = ChaCha20Rng::seed_from_u64(number);
        let mut below = |bound: usize| uniform_below(bound as u32, &mut rng) as usize;
        let count = if self.eavesdropper.observer == Observer::Server { 2 } else { 1 };
        let targets: Vec<DatasetId> =
            (0..count).map(|_| DatasetId(below(design.datasets.len()))).collect();
        let mut case = Vec::new();
        for group in &self.cases.0 {
            let lacks = |&member: &usize| {
                !targets.iter().any(|&target| design.holds(self.users[member], target))
            };
            let mut members: Vec<usize> = group.members.clone().filter(lacks).collect();
            for _ in 0..group.take.min(members.len()) {
                set_member(&mut case, members.swap_remove(below(members.len())), true);
            }
        }
        self.examine(&case)
    }
}

/// The largest leak that was found, in pieces, and whether every coalition was covered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WorstLeak {
    /// The leak.
    pub pieces: usize,
    /// False when time ran out, so that the leak is only a lower bound.
    pub exact: bool,
}

pub(super) fn worst_leak(scheme: LinearScheme, observer: Observer, watch: &Watch) -> WorstLeak {
    let Some(eavesdropper) = Eavesdropper::watched(scheme, observer, &[], watch) else {
        return WorstLeak { pieces: 0, exact: false };
    };
    let security = Security::unchecked(eavesdropper);
    let mut pieces = security.eavesdropper.leak(&[]);
    if let Some(user) = own_culprit(scheme, observer) {
        // The walk leaves the relay's own users out, so it cannot be exact here.
        return WorstLeak { pieces: pieces.max(security.eavesdropper.leak(&[user])), exact: false };
    }
    // Colluders whose keys unmask nothing only make less of the data unknown.
    if scheme.columns.keys == 0 || has_private_keys(scheme) {
        return WorstLeak { pieces, exact: true };
    }
    let tasks = tasks_for(&security.cases, &security);
    let exact = (0..tasks.count()).all(|index| {
        let (head, tail) = tasks.task(index);
        let walked = walk(scheme.field, &security, head, &tail, &mut |case| {
            case.iter().map(|&member| security.users[member]).powerset().try_for_each(|part| {
                pieces = pieces.max(security.eavesdropper.leak(&part));
                if watch.expired() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        });
        walked.is_some() && (index + 1 == tasks.count() || !watch.expired())
    });
    WorstLeak { pieces, exact }
}
