//! Relay security and server security: no admissible coalition has a leak.
//!
//! If the observer alone learns nothing, a coalition whose key rows are independent of each other
//! and of the messages' key rows learns nothing either, nor does any part of it. This is what
//! Constraints 2 and 3 ask. Where the rows are dependent, the exact leak decides.

use super::encodability::missing_dataset;
use super::leak::Eavesdropper;
use super::search::{Claim, shrink};
use super::walk::Rows;
use super::witness::Witness;
use crate::algebra::{Echelon, uniform_below};
use crate::design::{Cases, DatasetId, Observer, UserId, set_member};
use crate::linear::LinearScheme;
use rand::SeedableRng;
use rand::rngs::ChaCha20Rng;

pub(super) struct Security<'a> {
    eavesdropper: Eavesdropper<'a>,
    cases: Cases,
    users: Vec<UserId>,
}

impl<'a> Security<'a> {
    /// Fails if the observer learns something alone, or with one of its own users.
    pub(super) fn new(eavesdropper: Eavesdropper<'a>) -> Result<Self, Witness> {
        let (scheme, observer) = (eavesdropper.scheme, eavesdropper.observer);
        let (cases, users) = coalitions(scheme, observer);
        let security = Self { eavesdropper, cases, users };
        let easy =
            [Vec::new()].into_iter().chain(own_culprit(scheme, observer).map(|user| vec![user]));
        let witness = easy.into_iter().find(|users| security.eavesdropper.leak(users) > 0);
        witness.map(|users| security.witness(users)).map_or(Ok(security), Err)
    }

    fn witness(&self, users: Vec<UserId>) -> Witness {
        let users = shrink(users, |users| self.eavesdropper.leak(users) > 0);
        Witness::Leak {
            observer: self.eavesdropper.observer,
            leak: self.eavesdropper.leak(&users),
            users,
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
    fn examine(&self, case: &[usize]) -> Option<Witness> {
        let users: Vec<UserId> = case.iter().map(|&member| self.users[member]).collect();
        self.eavesdropper.leaking_part(&users).map(|users| self.witness(users))
    }

    /// Most large coalitions hold all the data and can learn nothing, so this one is drawn from
    /// the users who lack a dataset, or two for the server.
    fn probe(&self, number: u64) -> Option<Witness> {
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
