//! What a design costs as a budget varies, and at each protection.

use super::seeds::{Conclusion, conclude};
use crate::build::Plan;
use crate::design::{Budget, Counting, Design, Protect, Rates};
use crate::region::sizes_in_use;
use crate::verify::{Verdict, WorstLeak, worst_leaks};
use crate::watch::Watch;
use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::ToPrimitive;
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
    /// against colluders. Empty where the design is infeasible.
    pub rates: Vec<(f64, String)>,
    /// Whether a theorem promises that a scheme exists there.
    pub is_promised: bool,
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
            let sizes = sizes_in_use(&design, &counting).ok()?;
            let rates = sizes.iter().flat_map(|sizes| {
                let pieces: Vec<&BigUint> = match self {
                    Self::Stragglers(cluster) | Self::Liars(cluster) => [&sizes.relay_sends]
                        .into_iter()
                        .chain(sizes.user_sends.get(cluster.map_or(0, |id| id.0)))
                        .collect(),
                    Self::Colluders(_) => vec![&sizes.keys],
                };
                pieces
                    .into_iter()
                    .map(|pieces| sizes.rate(pieces))
                    .map(|rate| (approximately(&rate), rate.to_string()))
            });
            Some(Point {
                at,
                rates: rates.collect(),
                is_promised: design.rates.is_some() || is_promised(&design, &counting),
            })
        });
        points.collect()
    }
}

fn approximately(rate: &Ratio<BigUint>) -> f64 {
    (rate.numer() * 1_000_000u32 / rate.denom()).to_f64().unwrap_or(0.0) / 1e6
}

/// By Theorem 2, or for users with one dataset each by Zhang et al., arXiv 2410.14035.
fn is_promised(design: &Design, counting: &Counting) -> bool {
    let (total, size) = (design.total_colluders.unwrap_or(0), counting.clusters[0].senders);
    let fits_each_cluster =
        counting.clusters.iter().all(|layer| total + layer.replication <= layer.senders);
    let is_plain = design.clusters.iter().all(|cluster| {
        cluster.users.len() == size && cluster.users.iter().all(|held| held.len() == 1)
    }) && design.datasets.len() == design.user_ids().count();
    let is_secure = fits_each_cluster || (is_plain && total < (design.clusters.len() - 1) * size);
    counting.sizes.is_some()
        && (design.protect == Protect::None
            || (counting.outside_theorem(design).is_empty() && is_secure))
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
