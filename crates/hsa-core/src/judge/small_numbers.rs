//! The search for a draw whose entries can be checked by hand.

use crate::build::{Choice, Plan, SMALL_BOUNDS, Scheme};
use crate::verify::{CheckName, Share, Verification};
use crate::watch::Watch;
use itertools::Itertools;

/// The required checks that fail, each with the number of users in its witness.
fn failures(scheme: &Scheme) -> Vec<(CheckName, usize)> {
    let checks =
        Verification::new(scheme, Share::WHOLE, Watch::unlimited()).required_only().finish();
    checks.into_iter().filter_map(|check| Some((check.name, check.witness?.users.len()))).collect()
}

impl Scheme {
    /// Builds the matrices in the paper's order, using the pinned ones as given. A plan and a seed
    /// always give the same ones.
    pub fn build(plan: &Plan, seed: u64) -> Self {
        if !plan.seeks_small_draw() {
            return Self::drawn(plan, seed, plan.first_choice());
        }
        let structured = plan.unstructured.is_none().then_some(Choice::Structured);
        let mut failed = Vec::new();
        for choice in structured.into_iter().chain((0..SMALL_BOUNDS.len()).map(Choice::Small)) {
            let scheme = Self::drawn(plan, seed, choice);
            match failures(&scheme) {
                none if none.is_empty() => return scheme,
                failures => failed.push((choice, failures)),
            }
        }
        // Small numbers must not be the cause of a failure, so a small draw stands only if it
        // fails as the uniform one does: with as large a witness, or at least in the same checks.
        let uniform = Self::drawn(plan, seed, Choice::Uniform);
        let expected = failures(&uniform);
        let names = |failures: &[(CheckName, usize)]| {
            failures.iter().map(|failure| failure.0).collect_vec()
        };
        let alike = failed.iter().filter(|(_, failures)| names(failures) == names(&expected));
        let closest = alike.min_by_key(|(_, failures)| *failures != expected);
        closest.map_or(uniform, |&(choice, _)| Self::drawn(plan, seed, choice))
    }
}
