//! Proved designs at optimal rates and the same budgets: as an improvement, and as a list.

use super::advice::{AdviceSearch, Proposal, change};
use super::alteration::{Alteration, RatesKind};
use super::rates::building_at;
use crate::build::Plan;
use crate::design::{Counting, Design, LinkRates, Observer, Rate, Sizes};
use crate::region::Cuts;
use itertools::Itertools;
use num_traits::ToPrimitive;

impl AdviceSearch<'_> {
    /// Optimal rates for a proved design, of which none is worse, the key rate included.
    pub(crate) fn improvement(mut self, design: &Design) -> Option<Proposal> {
        let plan = Plan::watched(design, self.watch).ok()??;
        plan.blueprint()?;
        let (cuts, present) =
            (Cuts::new(design, &plan.counting, self.watch), plan.sizes.link_rates());
        let improved = cuts
            .contains(&present)
            .then(|| cuts.improved(&present))
            .filter(|rates| *rates != present)?;
        let alteration = building_at(design, &cuts, &improved, &cuts.least()?)?;
        let changed = change(design, vec![alteration.clone()]).design;
        let after = Plan::watched(&changed, self.watch).ok()??.sizes;
        let rates = after.link_rates();
        if rates == present || rates.iter().zip(present.iter()).any(|(new, old)| new.1 > old.1) {
            return None;
        }
        let Sizes { keys, pieces, .. } = &plan.sizes;
        let most_keys = keys * &after.pieces / pieces;
        let fewer_keys =
            most_keys.to_u64().filter(|_| after.keys > most_keys).map(Alteration::Keys);
        self.prove_despite_luck(design, [alteration].into_iter().chain(fewer_keys).collect())
    }

    /// Optimal points with the lowest R1 first, and whether each of them was proved as it is: the least
    /// rates, and at each R1 = 1/r the lowest R2 if that is optimal.
    pub(crate) fn trade_offs(mut self, design: &Design) -> (Vec<Proposal>, bool) {
        let Ok(counting) = Counting::new(design) else { return (Vec::new(), false) };
        let cuts = Cuts::new(design, &counting, self.watch);
        let Some(least) = cuts.least() else { return (Vec::new(), cuts.within_limit(()).is_ok()) };
        let shares = (1..=design.on_time(Observer::Server)).take_while(|_| !self.is_spent());
        let starts = shares.map(|shares| LinkRates {
            relay: Rate::new(1u32.into(), shares.into()),
            ..LinkRates::ones(design.clusters.len())
        });
        let points =
            starts.filter(|start| cuts.allow(start)).map(|start| cuts.with_least_user_rates(start));
        let points = [least.clone()]
            .into_iter()
            .chain(points.filter(|point| cuts.has_least_relay_rate(point)));
        let points = points.unique().sorted_by(|a, b| a.relay.cmp(&b.relay)).collect_vec();
        let (mut best, mut is_complete) = (Vec::new(), !self.is_spent());
        for point in points {
            let alteration = building_at(design, &cuts, &point, &least)
                .filter(|change| matches!(change, Alteration::Rates(_, RatesKind::Optimal)));
            let proposal =
                alteration.and_then(|change| self.prove_despite_luck(design, vec![change]));
            is_complete &= proposal.is_some();
            best.extend(proposal);
        }
        (best, is_complete)
    }
}
