//! The search for a draw whose entries can be checked by hand.

use crate::construct::{Blueprint, Built, Choice, SMALL_BOUNDS};
use crate::design::Observer;
use crate::verify::{CheckName, Share, Verification};
use crate::watch::Watch;
use itertools::Itertools;
use std::sync::Arc;

/// The required checks that fail, each with the number of users in its witness.
fn failures(built: &Built) -> Vec<(CheckName, usize)> {
    let checks = Verification::new(built.linear(), Share::WHOLE, Watch::unlimited())
        .required_only()
        .finish();
    checks
        .into_iter()
        .filter_map(|check| Some((check.name, check.witness?.users().len())))
        .collect()
}

/// Whether S1 is drawn and lacks rank. Such a draw can prove, but is not the construction.
fn has_singular_draw(built: &Built) -> bool {
    let mixer = &built.factors(Observer::Server).mixer;
    built.design().rates.is_some() && mixer.rank(built.field()) < mixer.width()
}

/// The first draw of small numbers that proves.
pub(super) fn small_draw(blueprint: &Arc<Blueprint>, seed: u64) -> Built {
    let structured = blueprint.is_structured_without_luck().then_some(Choice::Structured);
    let mut failed = Vec::new();
    for choice in structured.into_iter().chain((0..SMALL_BOUNDS.len()).map(Choice::Small)) {
        let built = Built::draw(blueprint, seed, choice);
        match failures(&built) {
            none if none.is_empty() && !has_singular_draw(&built) => return built,
            failures => failed.push((choice, failures)),
        }
    }
    // Small numbers must not be the cause of a failure, so a small draw stands only if it
    // fails as the uniform one does: with as large a witness, or at least in the same checks.
    let uniform = Built::draw(blueprint, seed, Choice::Uniform);
    let expected = failures(&uniform);
    let names =
        |failures: &[(CheckName, usize)]| failures.iter().map(|failure| failure.0).collect_vec();
    let alike = failed.iter().filter(|(_, failures)| names(failures) == names(&expected));
    let closest = alike.min_by_key(|(_, failures)| *failures != expected);
    closest.map_or(uniform, |&(choice, _)| Built::draw(blueprint, seed, choice))
}
