//! What a design costs as a budget varies, and at each protection.

use super::seeds::{Conclusion, conclude};
use crate::build::Plan;
use crate::design::{Budget, Counting, Design, LinkRates, Protect, Rates, Sizes, approximately};
use crate::region::{Cuts, sizes_in_use};
use crate::verify::{Verdict, WorstLeak, worst_leaks};
use crate::watch::Watch;

use serde::{Deserialize, Serialize};

/// The most values that a sweep takes.
const SWEEP: usize = 25;
/// The least rates take about K·U² steps. A large table gets fewer values, to stay within these.
const SWEEP_STEPS: usize = 1 << 22;
/// The time for each verdict, and each pair of leaks, in a comparison, in seconds.
const PATIENCE: f64 = 1.0;

/// The built scheme for a design, with the formula's keys and nothing pinned.
fn by_formula(design: &Design) -> Design {
    let mut design = design.released().without_equations();
    design.keys = None;
    design
}

impl Design {
    /// The design that has the paper's rates for this table, budgets and protection: with no pins,
    /// equations, caps, rates or key count of its own.
    pub fn with_paper_rates(&self) -> Self {
        let mut design = by_formula(self);
        design.rates = None;
        design.lift_caps();
        design
    }
}

/// One value of a budget.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The budget.
    pub at: usize,
    /// Each rate as a number and as a fraction: R1 and R2 against stragglers or liars, or the key rate
    /// against colluders. Empty where no scheme is built at them.
    pub rates: Vec<(f64, String)>,
    /// What the region says of them.
    pub prospect: Prospect,
}

/// Whether there is a scheme at some rates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prospect {
    /// There is one.
    Scheme,
    /// There is one only at other rates.
    OtherRates,
    /// There is none at any rates.
    NoScheme,
    /// This construction has none, and nothing is claimed of others.
    Unreached,
}

impl Budget {
    /// The rates by the formula, for the values of this budget around its present one.
    pub fn sweep(self, design: &Design) -> Vec<Point> {
        let ((present, most), mut design) = (self.read(design), by_formula(design));
        let steps = design.datasets.len() * design.clusters.len().pow(2);
        let count = if design.rates.is_some() {
            (SWEEP_STEPS / steps.max(1)).clamp(1, SWEEP)
        } else {
            SWEEP
        };
        let first = present.saturating_sub(count / 2).min((most + 1).saturating_sub(count));
        let points = (first..=most).take(count).filter_map(|at| {
            self.set(&mut design, at);
            let counting = Counting::new(&design).ok()?;
            let sizes = sizes_in_use(&design, &counting, Watch::unlimited()).ok()?;
            let prospect =
                Prospect::new(&design, &counting, sizes.as_ref().map(Sizes::link_rates))?;
            let rates = sizes.iter().filter(|_| prospect == Prospect::Scheme).flat_map(|sizes| {
                let LinkRates { relay, users } = sizes.link_rates();
                match self {
                    Self::Stragglers(cluster) | Self::Liars(cluster) => {
                        let own = users.into_iter().nth(cluster.map_or(0, |id| id.0));
                        [relay].into_iter().chain(own).collect()
                    }
                    Self::Colluders(_) => vec![sizes.rate(&sizes.keys)],
                }
            });
            let rates = rates.map(|rate| (approximately(&rate), rate.to_string()));
            Some(Point { at, rates: rates.collect(), prospect })
        });
        points.collect()
    }
}

impl Prospect {
    /// `None` if the search for a cut passes its limit.
    fn new(design: &Design, counting: &Counting, rates: Option<LinkRates>) -> Option<Self> {
        let cuts = Cuts::new(design, counting, Watch::unlimited());
        let exists = || cuts.contains(&LinkRates::ones(design.clusters.len()));
        let prospect = match rates {
            Some(rates) if cuts.contains(&rates) => Self::Scheme,
            _ if design.is_bound_by_cuts() && !exists() => Self::NoScheme,
            _ if design.has_exact_region() => Self::OtherRates,
            _ => Self::Unreached,
        };
        cuts.within_limit(prospect).ok()
    }
}

/// A scheme for the design's table and budgets at one level of protection.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Level {
    /// The level.
    pub protect: Protect,
    /// Its verdict.
    pub verdict: Verdict,
    /// Its rates.
    pub rates: Rates,
    /// Its source keys.
    pub keys: usize,
    /// The worst leak to a relay.
    pub relay_leak: WorstLeak,
    /// The worst leak to the server.
    pub server_leak: WorstLeak,
}

/// The levels of protection at which a scheme can be built, weakest first. At its own level it is
/// the design's own, and at the others one built afresh, with the formula's keys.
pub fn compare_protection(design: &Design, watch: Watch) -> Vec<Level> {
    let mut fresh = by_formula(design);
    let levels = [Protect::None, Protect::Relays, Protect::All].into_iter().filter_map(|protect| {
        fresh.protect = protect;
        let plan = Plan::new(if protect == design.protect { design } else { &fresh }).ok()??;
        let (scheme, Conclusion { checks, .. }) = conclude(&plan, watch.within(PATIENCE));
        let (relay_leak, server_leak) = worst_leaks(scheme.linear(), watch.within(PATIENCE));
        Some(Level {
            protect,
            verdict: Verdict::of(&checks),
            rates: plan.sizes.rates(),
            keys: plan.keys(),
            relay_leak,
            server_leak,
        })
    });
    levels.collect()
}
