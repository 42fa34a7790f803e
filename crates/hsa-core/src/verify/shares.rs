//! The cases of a scheme in parts, for several workers, and their results put together.

use super::check::{Check, Method};
use serde::{Deserialize, Serialize};

/// One of several equal parts of the cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Share {
    pub(super) index: u64,
    pub(super) of: u64,
}

impl Share {
    pub const WHOLE: Self = Self { index: 0, of: 1 };
}

/// The checks of one scheme, gathered from its shares. Each share counts once.
#[derive(Clone, Debug)]
pub struct SharedChecks(Vec<Option<Vec<Check>>>);

impl SharedChecks {
    /// Awaits so many shares.
    pub fn new(parts: usize) -> Self {
        Self(vec![None; parts.max(1)])
    }

    /// The shares to check.
    pub fn shares(&self) -> impl Iterator<Item = Share> + use<> {
        let of = self.0.len() as u64;
        (0..of).map(move |index| Share { index, of })
    }

    /// Takes a share's checks. A share of another division would overlap, and is ignored.
    pub fn add(&mut self, share: Share, checks: Vec<Check>) {
        if let Some(index) = self.shares().position(|own| own == share) {
            self.0[index] = Some(checks);
        }
    }

    pub fn is_complete(&self) -> bool {
        self.0.iter().all(Option::is_some)
    }

    /// The checks over the shares that have come in.
    pub fn checks(&self) -> Vec<Check> {
        let mut parts = self.0.iter().flatten();
        let mut all = parts.next().cloned().unwrap_or_default();
        for checks in parts {
            for (check, part) in all.iter_mut().zip(checks) {
                check.record(part.covered.0.clone(), part.witness.clone());
                if part.method == Method::Structure {
                    check.by_structure();
                }
            }
        }
        all
    }
}
