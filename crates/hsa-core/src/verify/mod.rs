//! The five checks of a linear scheme, over every straggler set and coalition.
//!
//! Each case is a stack of rows, and passes if they are independent. `walk` finds the dependent
//! stacks, `decoding` and `leak` judge those exactly, and `structure` skips the walk where the form
//! of the rows settles all cases at once.
//!
//! Here both users have the same mask, so their relay subtracts the messages and reads W1 − W2:
//!
//! ```
//! use hsa_core::{CheckName, Design, Watch, judge};
//!
//! let equations = "X(1,1) = W1 + N1, X(1,2) = W2 + N1, X(2,1) = W3 - 2 N1";
//! let (design, _notes) = Design::from_equations(equations, None, None)?;
//! let checks = judge(&design, Watch::unlimited())?.report.checks;
//! let mut failures = checks.iter().filter_map(|check| Some((check.name, check.witness.as_ref()?.leak)));
//! assert_eq!(failures.next(), Some((CheckName::RelaySecurity, Some(1))));
//! # Ok::<(), hsa_core::Error>(())
//! ```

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
mod witness;

pub use check::{Check, CheckName, Count, Method, Status, Verdict};
pub(crate) use check::{share_covered, tally};
pub(crate) use encodability::{missing_dataset, missing_key};
pub(crate) use leak::{Attack, Eavesdropper};
pub use run::Verification;
pub use security::WorstLeak;
pub(crate) use security::coalitions;
pub use shares::{Share, SharedChecks};
pub(crate) use witness::Counterexample;
pub use witness::Witness;

use crate::design::{Cases, Observer};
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

/// The largest leak over all admissible coalitions: to any relay, and to the server.
pub(crate) fn worst_leaks(scheme: LinearScheme, watch: Watch) -> (WorstLeak, WorstLeak) {
    let leak = |observer: Observer| worst_leak(scheme, observer, &watch);
    let relays = scheme.design.cluster_ids().map(Observer::Relay).map(leak).collect_vec();
    let pieces = relays.iter().map(|leak| leak.pieces).max().unwrap_or(0);
    (WorstLeak { pieces, exact: relays.iter().all(|leak| leak.exact) }, leak(Observer::Server))
}
