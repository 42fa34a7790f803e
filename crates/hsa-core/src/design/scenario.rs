//! What happens in one round. It may exceed the budgets.

use super::{ClusterId, Observer, UserId, bounded, is_default};
use serde::{Deserialize, Serialize};

/// Who is late, who lies and who colludes now. Each list is in ascending order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a scenario: an object")]
pub struct Scenario {
    #[serde(skip_serializing_if = "is_default", deserialize_with = "bounded::set")]
    pub stragglers: Vec<UserId>,
    #[serde(skip_serializing_if = "is_default", deserialize_with = "bounded::set")]
    pub liars: Vec<UserId>,
    #[serde(skip_serializing_if = "is_default", deserialize_with = "bounded::set")]
    pub straggling_relays: Vec<ClusterId>,
    #[serde(skip_serializing_if = "is_default", deserialize_with = "bounded::set")]
    pub lying_relays: Vec<ClusterId>,
    /// Parties that try to learn more than they may, in any order.
    #[serde(skip_serializing_if = "is_default", deserialize_with = "bounded::list")]
    pub coalitions: Vec<Coalition>,
}

/// An observer, and the users who hand it their datasets and keys.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a coalition: an object with `with` and `users`")]
pub struct Coalition {
    pub with: Observer,
    #[serde(default, deserialize_with = "bounded::set")]
    pub users: Vec<UserId>,
}

impl Scenario {
    /// The observers that a user colludes with.
    pub fn partners(&self, user: UserId) -> Vec<Observer> {
        let joined = self.coalitions.iter().filter(|coalition| coalition.users.contains(&user));
        joined.map(|coalition| coalition.with).collect()
    }

    /// Puts a user into an observer's coalition, or takes it out. The last one out ends it.
    pub fn set_colluder(&mut self, with: Observer, user: UserId, colludes: bool) {
        if colludes && self.coalitions.iter().all(|coalition| coalition.with != with) {
            self.coalitions.push(Coalition { with, users: Vec::new() });
        }
        self.coalitions.retain_mut(|coalition| {
            if coalition.with == with {
                super::set_member(&mut coalition.users, user, colludes);
            }
            coalition.with != with || !coalition.users.is_empty()
        });
    }

    /// The senders, by their index, whose messages to this party are late.
    pub(crate) fn late(&self, receiver: Observer) -> Vec<usize> {
        senders(receiver, &self.stragglers, &self.straggling_relays)
    }

    /// The senders, by their index, who lie to this party.
    pub(crate) fn lying(&self, receiver: Observer) -> Vec<usize> {
        senders(receiver, &self.liars, &self.lying_relays)
    }
}

fn senders(receiver: Observer, users: &[UserId], relays: &[ClusterId]) -> Vec<usize> {
    match receiver {
        Observer::Server => relays.iter().map(|relay| relay.0).collect(),
        Observer::Relay(cluster) => {
            users.iter().filter(|user| user.0 == cluster).map(|user| user.1.0).collect()
        }
    }
}
