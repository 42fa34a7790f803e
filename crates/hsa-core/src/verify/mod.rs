//! The five checks, from the matrices alone, over every straggler set and coalition.

mod cases;
mod check;
mod decoding;
mod encodability;
mod leak;
mod report;
mod run;
mod search;
mod security;
mod seeds;
mod shares;
mod structure;
mod walk;
mod work;

pub use check::{Check, CheckName, Count, Method, Status, Witness};
pub(crate) use leak::{Eavesdropper, Lesson};
pub use report::{Judgement, Report, Verdict, judge, settle};
pub use run::Verification;
pub use security::WorstLeak;
pub use seeds::{Conclusion, Next, SeedSearch};
pub use shares::{Share, SharedChecks};
pub use work::{Stage, Work};

use crate::scheme::Shape;
use crate::{Design, Observer};
use cases::Cases;
use num_bigint::BigUint;

/// More than 2^36 cases are never all walked, so whatever is found among them is from a sample.
pub(crate) const WALKABLE_BITS: u64 = 36;

fn cases(name: CheckName, design: &Design, shape: &Shape, party: Observer) -> Cases {
    if name.is_security() {
        Cases::coalitions(design, party).0
    } else {
        Cases::stragglers(shape, party)
    }
}

fn total(name: CheckName, design: &Design, shape: &Shape) -> BigUint {
    name.parties(design).into_iter().map(|party| cases(name, design, shape, party).total()).sum()
}

/// The largest straggler sets and the largest coalitions of all checks together.
pub(crate) fn rank_conditions(design: &Design, shape: &Shape) -> BigUint {
    CheckName::ALL.into_iter().map(|name| total(name, design, shape)).sum()
}
