//! The five checks of a linear scheme, over every straggler set and coalition.
//!
//! Each case is a stack of rows, and passes if they are independent. `walk` finds the dependent
//! stacks, `decoding` and `leak` judge those exactly, and `structure` skips the walk where the form
//! of the rows settles all cases at once.

mod check;
mod decoding;
mod encodability;
mod leak;
mod run;
mod search;
mod security;
mod shares;
mod structure;
mod tasks;
mod walk;

pub use check::{Check, CheckName, Count, Method, Status, Verdict, Witness};
pub(crate) use check::{share_covered, tally};
pub(crate) use encodability::{missing_dataset, missing_key};
pub(crate) use leak::{Attack, Eavesdropper};
pub use run::Verification;
pub use security::WorstLeak;
pub(crate) use security::coalitions;
pub use shares::{Share, SharedChecks};

use crate::build::Scheme;
use crate::design::{Cases, Coalition, Error, Observer, Place};
use crate::linear::LinearScheme;
use crate::watch::Watch;
use itertools::Itertools;
use security::worst_leak;

/// The cases of a check that concern one party.
pub(crate) fn cases_of(name: CheckName, scheme: LinearScheme, party: Observer) -> Cases {
    if name.is_security() {
        coalitions(scheme, party).0
    } else {
        Cases::stragglers(scheme.design, party)
    }
}

impl Scheme {
    /// What an observer learns with these users beyond what it may know, in pieces. The coalition
    /// may exceed the budgets. It is an error to name a party that the design does not have.
    pub fn leak(&self, coalition: &Coalition) -> Result<usize, Error> {
        self.design().validate_coalition(coalition, Place::Field("coalition"))?;
        Ok(Eavesdropper::new(self.linear(), coalition.with).leak(&coalition.users))
    }

    /// The largest leak over all admissible coalitions: to any relay, and to the server.
    pub fn worst_leaks(&self, watch: Watch) -> (WorstLeak, WorstLeak) {
        let leak = |observer: Observer| worst_leak(self.linear(), observer, &watch);
        let relays = self.design().cluster_ids().map(Observer::Relay).map(leak).collect_vec();
        let pieces = relays.iter().map(|leak| leak.pieces).max().unwrap_or(0);
        (WorstLeak { pieces, exact: relays.iter().all(|leak| leak.exact) }, leak(Observer::Server))
    }
}
