//! Changes to optimal rates.

use super::alteration::{Alteration, RatesKind};
use crate::construct::rates_that_fit;
use crate::design::{Counting, Design, LinkRates, RateChoice};
use crate::region::{Cuts, sizes_in_use};
use crate::watch::Watch;

/// The change to these optimal rates, or to a rounding of them if their matrices would be too large.
pub(super) fn building_at(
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
pub(super) fn least_rates(
    design: &Design,
    counting: &Counting,
    watch: Watch,
) -> Option<Alteration> {
    let cuts = Cuts::new(design, counting, watch);
    let least = cuts.least()?;
    building_at(design, &cuts, &least, &least).filter(|change| !matches!(change, Alteration::Rates(choice, _) if design.rates.as_ref() == Some(choice)))
}

/// Whether a design is built at optimal rates.
pub(super) fn has_optimal_rates(design: &Design, counting: &Counting, watch: Watch) -> bool {
    let cuts = Cuts::new(design, counting, watch);
    let sizes = sizes_in_use(design, counting, watch).ok().flatten();
    let is_optimal = |rates: LinkRates| cuts.contains(&rates) && cuts.improved(&rates) == rates;
    sizes.map(|sizes| sizes.link_rates()).is_some_and(is_optimal)
}
