//! Which seeds are tried, and which draw is reported. The page and the command line both follow it.

use super::keys_held::confirm_keys_held;
use super::small_numbers::small_draw;
use crate::construct::{Blueprint, Built, Plan, SEEDS, Scheme};
use crate::design::{Construction, Design, Error};
use crate::verify::{Check, Share, Status, Verdict, Verification};
use crate::watch::Watch;

/// A search through the seeds, which share one time limit.
///
/// It stops at the first draw with no failure that luck could explain. If the seeds or the time run
/// out before one, the first draw stands with its failure.
#[derive(Clone, Debug)]
pub struct SeedSearch {
    plan: Plan,
    attempt: u64,
    first_failure: Option<Vec<Check>>,
}

/// The draw that stands.
#[derive(Clone, Debug)]
pub struct Conclusion {
    pub seed: u64,
    pub checks: Vec<Check>,
    /// A later seed that was neither proved nor refuted in time.
    pub(crate) unfinished: Option<u64>,
}

impl SeedSearch {
    pub fn new(plan: Plan) -> Self {
        Self { plan, attempt: 0, first_failure: None }
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The seed to check now.
    pub fn seed(&self) -> u64 {
        self.plan.seed(self.attempt)
    }

    /// Moves on to the next seed if luck could explain these checks of the present one, and says
    /// whether it did.
    pub fn advance(&mut self, checks: &[Check]) -> bool {
        let goes_on = is_bad_luck(&self.plan, checks) && self.attempt + 1 < SEEDS;
        if goes_on {
            self.first_failure.get_or_insert_with(|| checks.to_vec());
            self.attempt += 1;
        }
        goes_on
    }

    /// Builds and checks one draw after another, and returns the one at which the search stops.
    pub fn run(&mut self, watch: Watch) -> (Scheme, Vec<Check>) {
        loop {
            let scheme = Scheme::build(&self.plan, self.seed());
            let checks = Verification::new(scheme.linear(), Share::WHOLE, watch).finish();
            if !self.advance(&checks) {
                return (scheme, checks);
            }
        }
    }

    /// The draw that stands, if the search stops at the present seed with these checks.
    pub fn conclusion(&self, checks: Vec<Check>) -> Conclusion {
        let unfinished = (Verdict::of(&checks) == Verdict::Unrefuted).then(|| self.seed());
        match &self.first_failure {
            Some(first) if unfinished.is_some() || is_bad_luck(&self.plan, &checks) => {
                Conclusion { seed: self.plan.seed(0), checks: first.clone(), unfinished }
            }
            _ => Conclusion { seed: self.seed(), checks, unfinished: None },
        }
    }
}

impl Conclusion {
    /// Its scheme, given the last one that the search built.
    pub fn scheme(&self, last: Scheme) -> Scheme {
        if last.seed() == self.seed { last } else { Scheme::build(last.plan(), self.seed) }
    }
}

impl Scheme {
    /// Builds the matrices in the paper's order, using the pinned ones as given. A plan and a seed
    /// always give the same ones.
    pub fn build(plan: &Plan, seed: u64) -> Self {
        Self::new(plan, |blueprint| match blueprint.seeks_small_draw() {
            true => small_draw(blueprint, seed),
            false => Built::draw(blueprint, seed, blueprint.first_choice()),
        })
    }
}

/// The draw that stands, and how its checks came out.
pub fn conclude(plan: &Plan, watch: Watch) -> (Scheme, Conclusion) {
    let mut search = SeedSearch::new(plan.clone());
    let (last, checks) = search.run(watch);
    let conclusion = search.conclusion(checks);
    (conclusion.scheme(last), conclusion)
}

/// The scheme that `judge` reports on, checking only as far as the choice of seed, or of the keys
/// that a user holds, needs.
pub fn settle(design: &Design, watch: Watch) -> Result<Option<Scheme>, Error> {
    let Some(plan) = Plan::watched(design, watch)? else { return Ok(None) };
    if plan.blueprint().is_some_and(|blueprint| tries_seeds(blueprint)) {
        return Ok(Some(conclude(&plan, watch).0));
    }
    let scheme = Scheme::build(&plan, plan.seed(0));
    if scheme.leaves_keys_held_open() {
        confirm_keys_held(&scheme, &conclude(&plan, watch).1.checks, watch)?;
    }
    Ok(Some(scheme))
}

/// Whether another seed could mend what these checks found.
fn is_bad_luck(plan: &Plan, checks: &[Check]) -> bool {
    let Some(blueprint) = plan.blueprint().filter(|blueprint| tries_seeds(blueprint)) else {
        return false;
    };
    // Failing to encode or decode is always bad luck. A leak is so only inside the theorem, or at
    // rates of the design's own, which lie in the region.
    checks.iter().any(|check| {
        check.required
            && check.status == Status::Fail
            && (!check.name.is_security() || should_be_secure(blueprint))
    })
}

/// Whether the seed is automatic and some matrix is drawn from it.
fn tries_seeds(blueprint: &Blueprint) -> bool {
    blueprint.design.seed.is_none()
        && (blueprint.construction() == Construction::Random || blueprint.design.rates.is_some())
        && blueprint.draws()
}

fn should_be_secure(blueprint: &Blueprint) -> bool {
    let Blueprint { design, counting, shape, formula_keys, .. } = blueprint;
    let sizes = design.clusters.iter().map(|cluster| cluster.users.len());
    let outside_largest = sizes.clone().sum::<usize>() - sizes.max().unwrap_or(0);
    let is_inside_theorem = counting.outside_theorem(design).is_empty()
        && (design.trusted_relays
            || design.total_colluders.is_none_or(|total| total < outside_largest));
    blueprint.routes().is_some()
        || (shape.columns.keys >= *formula_keys && (design.rates.is_some() || is_inside_theorem))
}
