//! What a design costs as a budget varies, and what the paper's scheme would.

use crate::design::{Budget, Counting, Design, LinkRates, Rates, Sizes, approximately};
use crate::region::{Cuts, sizes_in_use};
use crate::watch::Watch;

/// The most values that a sweep takes.
const SWEEP: usize = 25;
/// The least rates take about K·U² steps. A large table gets fewer values, to stay within these.
const SWEEP_STEPS: usize = 1 << 22;

/// The built scheme for a design, with the formula's keys and nothing pinned.
fn by_formula(design: &Design) -> Design {
    let mut design = design.released().without_equations();
    design.keys = None;
    design
}

impl Design {
    /// The paper's rates for this table, budgets and protection, if its construction applies.
    pub fn paper_rates(&self) -> Option<Rates> {
        let mut design = by_formula(self);
        design.set_rates(None);
        Some(Counting::new(&design).ok()?.sizes?.rates())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    /// The budget.
    pub at: usize,
    /// Each rate as a number and as a fraction: R1 and R2 against stragglers or liars, or the key rate
    /// against colluders. Empty where no scheme is built at them.
    pub rates: Vec<(f64, String)>,
    pub prospect: Prospect,
}

/// Whether there is a scheme at some rates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prospect {
    Scheme,
    OtherRates,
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
