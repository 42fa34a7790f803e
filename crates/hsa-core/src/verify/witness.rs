//! A case that fails a check.

use crate::design::{ClusterId, Coalition, DatasetId, Observer, Scenario, Seat, UserId};
use serde::{Deserialize, Serialize};

/// The three ways to fail. A [`Witness`] is its public form, with the fields of the JSON.
#[derive(Clone, Debug)]
pub(crate) enum Counterexample {
    CannotEncode {
        users: Vec<UserId>,
        dataset: Option<DatasetId>,
        key: Option<String>,
    },
    /// `late` has the indices of the senders that are missing.
    CannotDecode {
        receiver: Observer,
        late: Vec<usize>,
    },
    Leak {
        coalition: Coalition,
        pieces: usize,
    },
}

/// A case that fails, and would not without any one of its users or relays.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Witness {
    /// The party that learns too much, or cannot decode.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observer: Option<Observer>,
    /// The colluders, the stragglers, or the user who cannot encode.
    pub users: Vec<UserId>,
    /// The relays that the server cannot do without.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub relays: Vec<ClusterId>,
    /// The dataset that the user needs and lacks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dataset: Option<DatasetId>,
    /// The source key that the user needs and lacks, such as "N2".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key: Option<String>,
    /// The leak, in pieces.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub leak: Option<usize>,
}

impl From<Counterexample> for Witness {
    fn from(case: Counterexample) -> Self {
        let mut witness = Self::default();
        match case {
            Counterexample::CannotEncode { users, dataset, key } => {
                (witness.users, witness.dataset, witness.key) = (users, dataset, key)
            }
            Counterexample::CannotDecode { receiver, late } => {
                witness.observer = Some(receiver);
                let late = late.into_iter();
                match receiver {
                    Observer::Server => witness.relays = late.map(ClusterId).collect(),
                    Observer::Relay(u) => {
                        witness.users = late.map(|seat| UserId(u, Seat(seat))).collect()
                    }
                }
            }
            Counterexample::Leak { coalition: Coalition { with, users }, pieces } => {
                (witness.observer, witness.users, witness.leak) = (Some(with), users, Some(pieces))
            }
        }
        witness
    }
}

impl Witness {
    pub(crate) fn case(&self) -> Counterexample {
        let users = self.users.clone();
        match (self.observer, self.leak) {
            (Some(with), Some(pieces)) => {
                Counterexample::Leak { coalition: Coalition { with, users }, pieces }
            }
            (Some(receiver), None) => {
                let scenario = Scenario {
                    stragglers: users,
                    straggling_relays: self.relays.clone(),
                    ..Scenario::default()
                };
                Counterexample::CannotDecode { receiver, late: scenario.late(receiver) }
            }
            (None, _) => {
                Counterexample::CannotEncode { users, dataset: self.dataset, key: self.key.clone() }
            }
        }
    }

    /// The round in which it happens.
    pub fn scenario(&self) -> Scenario {
        let mut scenario = Scenario::default();
        match self.case() {
            Counterexample::Leak { coalition, .. } => scenario.coalitions.push(coalition),
            Counterexample::CannotDecode { .. } => {
                (scenario.stragglers, scenario.straggling_relays) =
                    (self.users.clone(), self.relays.clone())
            }
            Counterexample::CannotEncode { .. } => {}
        }
        scenario
    }
}
