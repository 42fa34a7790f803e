//! Which seeds are tried, and which draw is reported. The page and the command line both follow it.

use crate::build::{Plan, SEEDS, Scheme};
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

/// What follows the checks of a draw.
pub enum Next {
    /// Another draw is to be checked.
    Redraw(Box<SeedSearch>),
    /// The search is over.
    Stop(Conclusion),
}

/// The draw that stands.
#[derive(Clone, Debug)]
pub struct Conclusion {
    /// Its seed.
    pub seed: u64,
    /// Its checks.
    pub checks: Vec<Check>,
    /// A later seed that was neither proved nor refuted in time.
    pub(crate) unfinished: Option<u64>,
}

impl SeedSearch {
    /// A search at its first seed.
    pub fn new(plan: Plan) -> Self {
        Self { plan, attempt: 0, first_failure: None }
    }

    /// The plan.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The seed to check now.
    pub fn seed(&self) -> u64 {
        self.plan.seed(self.attempt)
    }

    /// What follows if the present seed's draw has these checks.
    pub fn after(&self, checks: Vec<Check>) -> Next {
        let is_bad_luck = self.plan.is_bad_luck(&checks);
        if is_bad_luck && self.attempt + 1 < SEEDS {
            let first_failure = self.first_failure.clone().or(Some(checks));
            let search = Self { plan: self.plan.clone(), attempt: self.attempt + 1, first_failure };
            return Next::Redraw(search.into());
        }
        let unfinished = (Verdict::of(&checks) == Verdict::Unrefuted).then(|| self.seed());
        Next::Stop(match &self.first_failure {
            Some(first) if is_bad_luck || unfinished.is_some() => {
                Conclusion { seed: self.plan.seed(0), checks: first.clone(), unfinished }
            }
            _ => Conclusion { seed: self.seed(), checks, unfinished: None },
        })
    }
}

impl Plan {
    /// Whether another seed could mend what these checks found.
    fn is_bad_luck(&self, checks: &[Check]) -> bool {
        // Failing to encode or decode is always bad luck. A leak is so only inside the theorem.
        let unlucky = |check: &Check| {
            check.required
                && check.status == Status::Fail
                && (!check.name.is_security() || self.should_be_secure())
        };
        self.tries_seeds() && checks.iter().any(unlucky)
    }

    /// Whether the seed is automatic and some matrix is drawn from it.
    fn tries_seeds(&self) -> bool {
        self.design.seed.is_none() && self.construction() == Construction::Random && self.draws()
    }

    fn should_be_secure(&self) -> bool {
        let sizes = self.shape.clusters.iter().map(|layer| layer.senders);
        let outside_largest = sizes.clone().sum::<usize>() - sizes.max().unwrap_or(0);
        self.counting.outside_theorem(&self.design).is_empty()
            && self.sizes.keys >= self.sizes.formula_keys
            && (self.design.trusted_relays
                || self.design.total_colluders.is_none_or(|total| total < outside_largest))
    }

    /// Builds and checks one draw after another, until one stands.
    pub fn judge(&self, watch: Watch) -> (Scheme, Vec<Check>) {
        let (scheme, conclusion) = self.conclude(watch);
        (scheme, conclusion.checks)
    }

    pub(crate) fn conclude(&self, watch: Watch) -> (Scheme, Conclusion) {
        let mut search = SeedSearch::new(self.clone());
        loop {
            let scheme = Scheme::build(self, search.seed());
            match search.after(Verification::new(&scheme, Share::WHOLE, watch).finish()) {
                Next::Redraw(next) => search = *next,
                Next::Stop(end) if end.seed == scheme.seed() => return (scheme, end),
                Next::Stop(end) => return (Scheme::build(self, end.seed), end),
            }
        }
    }
}

/// The scheme that `judge` reports on, checking only as far as the choice of seed needs.
pub fn settle(design: &Design, watch: Watch) -> Result<Option<Scheme>, Error> {
    Ok(Plan::new(design)?.map(|plan| match plan.tries_seeds() {
        true => plan.judge(watch).0,
        false => Scheme::build(&plan, plan.seed(0)),
    }))
}
