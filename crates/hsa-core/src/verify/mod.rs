//! The five checks of a linear scheme, over every straggler set and coalition.
//!
//! Each case is a stack of rows, and passes if they are independent. `walk` finds the dependent
//! stacks, `decoding` and `leak` judge those exactly, and `structure` skips the walk where the form
//! of the rows settles all cases at once.
//!
//! Here both users have the same mask, so their relay subtracts the messages and reads W1 − W2:
//!
//! ```
//! use hsa_core::{Design, Watch, judge, verify::Witness};
//!
//! let equations = "X(1,1) = W1 + N1, X(1,2) = W2 + N1, X(2,1) = W3 - 2 N1";
//! let (design, _notes) = Design::from_equations(equations, None, None)?;
//! let checks = judge(&design, Watch::unlimited())?.report.checks;
//! assert!(matches!(checks[3].witness, Some(Witness::Leak { leak: 1, .. })));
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

pub(crate) use security::coalitions;
pub use shares::{Share, SharedChecks};

pub use witness::Witness;

use crate::design::{Cases, Observer};
use crate::linear::LinearScheme;

/// The cases of a check that concern one party.
pub(crate) fn cases_of(name: CheckName, scheme: LinearScheme, party: Observer) -> Cases {
    if name.is_security() {
        coalitions(scheme, party).0
    } else {
        Cases::stragglers(scheme.design, party)
    }
}
