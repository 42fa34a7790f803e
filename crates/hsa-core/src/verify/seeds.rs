//! Which seeds are tried, and which draw is reported. The page and the command line both follow it.

use super::{Check, Report, Share, Verdict};
use crate::scheme::SEEDS;
use crate::{Plan, Scheme, Watch};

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
    unfinished: Option<u64>,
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

impl Conclusion {
    /// The report on the scheme of its seed.
    pub fn report(&self, scheme: &Scheme) -> Report {
        let mut report = Report::new(scheme, self.checks.clone());
        report.notes.extend(self.unfinished.map(|seed| {
            format!("This is the draw of seed {}. Time ran out before that of seed {seed} was proved or refuted.", self.seed)
        }));
        report
    }
}

impl Plan {
    /// Builds and checks one draw after another, until one stands.
    pub fn judge(&self, watch: Watch) -> (Scheme, Vec<Check>) {
        let (scheme, conclusion) = self.conclude(watch);
        (scheme, conclusion.checks)
    }

    pub(super) fn conclude(&self, watch: Watch) -> (Scheme, Conclusion) {
        let mut search = SeedSearch::new(self.clone());
        loop {
            let scheme = Scheme::build(self, search.seed());
            match search.after(scheme.verify(Share::WHOLE, watch)) {
                Next::Redraw(next) => search = *next,
                Next::Stop(end) if end.seed == scheme.seed() => return (scheme, end),
                Next::Stop(end) => return (Scheme::build(self, end.seed), end),
            }
        }
    }
}
