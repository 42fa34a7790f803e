//! A case that fails a check.

use crate::design::{ClusterId, Coalition, DatasetId, Observer, Scenario, Seat, UserId};
use serde::{Deserialize, Serialize};

/// A case that fails, and would not without any one of its users or relays.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Witness {
    /// With these colluders, the observer learns so many pieces more than it may.
    Leak { observer: Observer, users: Vec<UserId>, leak: usize },
    /// A relay cannot do without these users, or the server without these relays.
    CannotDecode {
        observer: Observer,
        users: Vec<UserId>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        relays: Vec<ClusterId>,
    },
    /// The one user needs a dataset, or a source key such as "N2", that it lacks.
    CannotEncode {
        users: Vec<UserId>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        dataset: Option<DatasetId>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        key: Option<String>,
    },
}

impl Witness {
    /// `late` has the indices of the senders that are missing.
    pub(super) fn cannot_decode(observer: Observer, late: &[usize]) -> Self {
        let (users, relays) = match observer {
            Observer::Server => (Vec::new(), late.iter().copied().map(ClusterId).collect()),
            Observer::Relay(u) => (late.iter().map(|&v| UserId(u, Seat(v))).collect(), Vec::new()),
        };
        Self::CannotDecode { observer, users, relays }
    }

    pub fn users(&self) -> &[UserId] {
        let (Self::Leak { users, .. }
        | Self::CannotDecode { users, .. }
        | Self::CannotEncode { users, .. }) = self;
        users
    }

    /// The round in which it happens.
    pub fn scenario(&self) -> Scenario {
        match self.clone() {
            Self::Leak { observer: with, users, .. } => {
                Scenario { coalitions: vec![Coalition { with, users }], ..Scenario::default() }
            }
            Self::CannotDecode { users: stragglers, relays: straggling_relays, .. } => {
                Scenario { stragglers, straggling_relays, ..Scenario::default() }
            }
            Self::CannotEncode { .. } => Scenario::default(),
        }
    }
}
