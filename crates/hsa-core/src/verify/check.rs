//! The result of one check.

use super::witness::Witness;
use crate::design::{Design, Observer, WALKABLE_BITS};
pub use crate::verdict::{Status, Verdict};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CheckName {
    /// Each user's message uses only the datasets and the keys that it holds.
    Encodability,
    /// Each relay decodes its message despite its stragglers.
    RelayDecoding,
    /// The server decodes the sum despite straggling relays. Constraint 1.
    ServerDecoding,
    /// No relay learns anything, with any coalition. Constraint 2.
    RelaySecurity,
    /// The server learns only the sum, with any coalition. Constraint 3.
    ServerSecurity,
}

impl CheckName {
    pub const ALL: [Self; 5] = [
        Self::Encodability,
        Self::RelayDecoding,
        Self::ServerDecoding,
        Self::RelaySecurity,
        Self::ServerSecurity,
    ];

    /// Whether it is one of the two security checks.
    pub fn is_security(self) -> bool {
        matches!(self, Self::RelaySecurity | Self::ServerSecurity)
    }

    pub(crate) fn is_required(self, design: &Design) -> bool {
        !self.is_security()
            || self.parties(design).into_iter().any(|party| design.protects_from(party))
    }

    /// The parties that it is about.
    pub(crate) fn parties(self, design: &Design) -> Vec<Observer> {
        match self {
            Self::Encodability => Vec::new(),
            Self::RelayDecoding | Self::RelaySecurity => {
                design.cluster_ids().map(Observer::Relay).collect()
            }
            Self::ServerDecoding | Self::ServerSecurity => vec![Observer::Server],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    Exhaustive,
    /// All at once, from the structure of the matrices.
    Structure,
    /// A random part of them.
    Sampled,
}

/// A number of cases, written as a decimal string since it can be huge.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Count(pub(crate) BigUint);

impl TryFrom<String> for Count {
    type Error = num_bigint::ParseBigIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map(Self)
    }
}

impl From<Count> for String {
    fn from(count: Count) -> Self {
        count.0.to_string()
    }
}

impl Count {
    /// The nearest float.
    pub(crate) fn approximately(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::INFINITY).min(f64::MAX)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Check {
    pub name: CheckName,
    /// Whether it counts in the verdict.
    pub required: bool,
    pub status: Status,
    pub method: Method,
    pub covered: Count,
    /// All cases: users, largest straggler sets, or largest coalitions.
    pub total: Count,
    /// Present when it fails.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
}

impl Check {
    /// Takes in another run of the same check of the same scheme, and keeps a failure that either
    /// found. The runs may overlap, so the larger coverage stands and the two are never added.
    /// A run of another check, or over another number of cases, is ignored.
    pub fn merge(&mut self, other: &Self) {
        if (self.name, &self.total) != (other.name, &other.total) {
            return;
        }
        let witness = self.witness.take().or_else(|| other.witness.clone());
        if other.covered > self.covered {
            (self.covered, self.method) = (other.covered.clone(), other.method);
        }
        self.record(BigUint::ZERO, witness);
    }

    pub(super) fn by_structure(&mut self) {
        if self.status == Status::Pass {
            self.method = Method::Structure;
        }
    }

    /// Counts more cases, or a failure. The status follows from those two alone.
    pub(super) fn record(&mut self, covered: BigUint, witness: Option<Witness>) {
        self.covered.0 = (&self.covered.0 + covered).min(self.total.0.clone());
        self.witness = self.witness.take().or(witness);
        (self.status, self.method) = match self.witness {
            Some(_) if self.total.0.bits() > WALKABLE_BITS => (Status::Fail, Method::Sampled),
            Some(_) => (Status::Fail, Method::Exhaustive),
            None if self.covered < self.total => (Status::Unrefuted, Method::Sampled),
            None if self.method == Method::Structure => (Status::Pass, Method::Structure),
            None => (Status::Pass, Method::Exhaustive),
        };
    }
}

impl Verdict {
    pub fn of(checks: &[Check]) -> Self {
        let any =
            |status: Status| checks.iter().any(|check| check.required && check.status == status);
        if any(Status::Fail) {
            Self::Fails
        } else if any(Status::Unrefuted) || checks.len() < CheckName::ALL.len() {
            Self::Unrefuted
        } else {
            Self::Proved
        }
    }
}

/// The cases covered and all cases, of the required checks that have not failed.
pub(crate) fn tally(checks: &[Check]) -> (Count, Count) {
    let open = || checks.iter().skip(1).filter(|check| check.required && check.witness.is_none());
    (
        Count(open().map(|check| &check.covered.0).sum()),
        Count(open().map(|check| &check.total.0).sum()),
    )
}

pub(crate) fn share_covered(checks: &[Check]) -> f64 {
    let (covered, total) = tally(checks);
    covered.approximately() / total.approximately().max(1.0)
}
