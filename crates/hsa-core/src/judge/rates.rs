//! Offers of optimal rates at the same budgets: as a fix, as an improvement, and as a list.

use super::advice::{AdviceSearch, Proposal, change};
use super::alteration::{Alteration, RatesKind};
use crate::algebra::Field;
use crate::build::{Plan, rates_that_fit};
use crate::design::{Counting, Design, LinkRates, Observer, Rate, RateChoice, Sizes};
use crate::region::{Cuts, Region, sizes_in_use};
use itertools::Itertools;
use num_traits::ToPrimitive;

/// The change to these optimal rates, or to a rounding of them if their matrices would be too large.
fn building_at(
    design: &Design,
    cuts: &Cuts,
    rates: &LinkRates,
    least: &LinkRates,
) -> Option<Alteration> {
    let fitting = cuts.within_limit(rates_that_fit(design, cuts, rates)).ok()??;
    let kind = if fitting == *rates {
        RatesKind::Optimal
    } else {
        RatesKind::Rounded(cuts.excess_percent(&fitting, rates))
    };
    Some(Alteration::Rates(
        if fitting == *least { RateChoice::Least } else { RateChoice::Given(fitting) },
        kind,
    ))
}

/// The change to the least rates, unless the design has them already or there are none.
pub(super) fn least_rates(design: &Design, counting: &Counting) -> Option<Alteration> {
    let cuts = Cuts::new(design, counting);
    let least = cuts.least()?;
    building_at(design, &cuts, &least, &least).filter(|change| !matches!(change, Alteration::Rates(choice, _) if design.rates.as_ref() == Some(choice)))
}

/// Whether a design is built at optimal rates.
pub(super) fn has_optimal_rates(design: &Design, counting: &Counting) -> bool {
    let rates = sizes_in_use(design, counting).ok().flatten().map(|sizes| sizes.link_rates());
    Region::counted(design, counting, rates.as_ref()).is_ok_and(|region| region.optimal)
}

impl AdviceSearch<'_> {
    /// Optimal rates for a proved design, of which none is worse, the key rate included.
    pub(crate) fn improvement(mut self, design: &Design) -> Option<Proposal> {
        let plan = Plan::new(design).ok()??;
        plan.blueprint()?;
        let (cuts, present) = (Cuts::new(design, &plan.counting), plan.sizes.link_rates());
        let improved = cuts
            .contains(&present)
            .then(|| cuts.improved(&present))
            .filter(|rates| *rates != present)?;
        let alteration = building_at(design, &cuts, &improved, &cuts.least()?)?;
        let after = Plan::new(&change(design, vec![alteration.clone()]).design).ok()??.sizes;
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
        let cuts = Cuts::new(design, &counting);
        let Some(least) = cuts.least() else { return (Vec::new(), cuts.within_limit(()).is_ok()) };
        let shares = (1..=design.on_time(Observer::Server)).take_while(|_| !self.is_spent());
        let starts = shares.map(|shares| LinkRates {
            relay: Rate::new(1u32.into(), shares.into()),
            ..LinkRates::ones(design.clusters.len())
        });
        let points = starts
            .filter(|start| cuts.contains(start))
            .map(|start| cuts.with_least_user_rates(start));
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

    /// Proves a change. If it fails, the pins go, then the construction becomes the structured one, and
    /// then the field the largest.
    pub(super) fn prove_despite_luck(
        &mut self,
        design: &Design,
        alterations: Vec<Alteration>,
    ) -> Option<Proposal> {
        let steps = [
            (!design.matrices.is_empty()).then_some(Alteration::ReleasePins),
            Some(Alteration::Structured),
            Some(Alteration::Field(Field::MAX_ORDER)),
        ];
        let steps = steps.into_iter().flatten().collect_vec();
        let changes =
            (0..=steps.len()).map(|taken| change(design, [&alterations, &steps[..taken]].concat()));
        changes.dedup_by(|a, b| a.design == b.design).find_map(|change| self.prove(&change))
    }
}
