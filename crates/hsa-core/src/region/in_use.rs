//! The rates that a scheme is built at, which with late relays may have a lower R1 than was asked.
//!
//! The construction counts a late relay at R1, so a high R1 can leave a cut short although no relay
//! need send that much. Rates therefore lie in the region if the cuts allow them at any lower R1.

use super::bound::Bound;
use super::cuts::Cuts;
use crate::design::{Link, LinkRates, Rate};
use num_bigint::BigUint;
use num_traits::{One, Zero};

/// An inequality that holds in the whole region: bounds, added with weights so that R1 does not
/// count against their sum.
pub(super) struct Barrier(Vec<(usize, Bound)>);

impl Barrier {
    /// Its left side and its right side at some rates.
    pub(super) fn sides(&self, rates: &LinkRates) -> (Rate, Rate) {
        self.0.iter().fold(Default::default(), |(left, right), (weight, bound)| {
            let ((carried, needed), weight) = (bound.sides(rates), BigUint::from(*weight));
            (left + carried * &weight, right + needed * weight)
        })
    }
}

impl Cuts<'_> {
    /// Whether the rates are known to lie in the region, which past the limit none are.
    pub(crate) fn contains(&self, rates: &LinkRates) -> bool {
        self.within_limit(self.in_use(rates).is_ok()) == Ok(true)
    }

    /// These rates if every cut allows them, or else these with the least R1 that every cut allows.
    /// Rates outside the region give a barrier that they break.
    pub(super) fn in_use(&self, rates: &LinkRates) -> Result<LinkRates, Barrier> {
        match self.broken_bound(rates) {
            None => Ok(rates.clone()),
            Some(bound) if bound.lost == 0 => Err(Barrier(vec![(1, bound)])),
            Some(_) => self.with_least_relay_rate(rates),
        }
    }

    /// R1 starts at 0, and rises along the slope of a cut that is short until none is. What a cut
    /// carries is concave in R1, so that never goes too far, and a cut that has stopped rising is
    /// short at every higher R1.
    pub(super) fn with_least_relay_rate(&self, rates: &LinkRates) -> Result<LinkRates, Barrier> {
        let (mut now, families) = (rates.with(Link::Relays, Rate::zero()), self.families());
        let (mut at, mut last_rising) = (self.capacities(&now), None::<Bound>);
        // A cut that was met may be short again at a higher R1, so the families go round until all
        // are met in a row.
        let (mut index, mut met) = (0, 0);
        while met < families.len() {
            let Some(cut) = self.short_member(families[index], &at) else {
                (index, met) = ((index + 1) % families.len(), met + 1);
                continue;
            };
            let bound = self.bound(&cut.senders, &now, false);
            if bound.relays() == 0 {
                return Err(Barrier(match last_rising {
                    Some(rising) => vec![(rising.relays(), bound.clone()), (bound.lost, rising)],
                    None => vec![(1, Bound { lost: 0, ..bound })],
                }));
            }
            let (carried, needed) = bound.sides(&now);
            now.relay += (needed - carried) / BigUint::from(bound.relays());
            if now.relay > rates.relay {
                return Err(Barrier(vec![(1, bound)]));
            }
            (at, last_rising, met) = (self.capacities(&now), Some(bound), 0);
        }
        Ok(now)
    }

    /// The rates in use once one of these, which must lie in the region, is as low as it goes.
    pub(super) fn lowered_alone(&self, rates: &LinkRates, link: Link) -> LinkRates {
        let mut now = rates.with(link, Rate::zero());
        loop {
            let barrier = match self.in_use(&now) {
                Ok(in_use) => return in_use,
                Err(barrier) => barrier,
            };
            let (carried, needed) = barrier.sides(&now);
            let (more, also_needed) = barrier.sides(&now.with(link, now.of(link) + Rate::one()));
            let slope = more + &needed - &carried - also_needed;
            now = now.with(link, now.of(link) + (needed - carried) / slope);
        }
    }
}
