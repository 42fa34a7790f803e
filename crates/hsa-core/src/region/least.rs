//! Lowering rates as far as the cuts allow, and rounding them up to fewer pieces.

use super::cuts::{Cuts, Family};
use crate::design::{LinkRates, Rate};
use crate::sorting::Sorting;
use num_bigint::BigUint;
use num_traits::Zero;
use std::ops::Range;

/// Rates are rounded up to at most so many pieces.
const MOST_ROUNDED_PIECES: u32 = 60;

impl Cuts<'_> {
    /// The least rates, or `None` if the region is empty or the search passes its limit. They are
    /// lowered from the paper's rates for the uncapped table if those lie in the region, and else
    /// from 1 everywhere.
    pub(crate) fn least(&self) -> Option<LinkRates> {
        let mut starts = self
            .counting
            .uncapped_rates()
            .into_iter()
            .chain([LinkRates::ones(self.design.clusters.len())]);
        let start = starts.find(|rates| self.allow(rates))?;
        self.within_limit(self.improved(&start)).ok()
    }

    /// An optimal point with no rate above these, which must lie in the region. R1 falls first.
    pub(crate) fn improved(&self, rates: &LinkRates) -> LinkRates {
        self.with_least_user_rates(self.with_least_relay_rate(rates).unwrap_or(rates.clone()))
    }

    /// Puts one ceiling on all R2, as low as it goes, and then lowers each alone.
    pub(crate) fn with_least_user_rates(&self, rates: LinkRates) -> LinkRates {
        let (clusters, mut families) = (rates.users.len(), self.families());
        let steps = std::iter::once(0..clusters).chain((0..clusters).map(|u| u..u + 1));
        steps.fold(rates, |rates, step| self.lower(&rates, step, &mut families))
    }

    /// Puts the lowest ceiling on the R2 of some clusters that every cut allows.
    ///
    /// The ceiling starts at 0, and rises until no cut is short. What a cut carries is concave in it,
    /// so following the present slope up to 1 never goes too far.
    fn lower(
        &self,
        rates: &LinkRates,
        clusters: Range<usize>,
        families: &mut [Family],
    ) -> LinkRates {
        let under = |ceiling: &Rate| {
            let mut rates = rates.clone();
            rates.users[clusters.clone()]
                .iter_mut()
                .filter(|rate| **rate > *ceiling)
                .for_each(|rate| rate.clone_from(ceiling));
            rates
        };
        let mut ceiling = Rate::zero();
        let mut now = under(&ceiling);
        if now == *rates {
            return now;
        }
        let mut at = self.capacities(&now);
        for index in 0..families.len() {
            let family = families[index];
            while let Some(cut) = self.short_member(family, &at) {
                let can_grow = |&u: &usize| {
                    now.users[u] != rates.users[u] && at.flows[u][cut.senders[u]] < at.relay
                };
                let slope: usize = clusters.clone().filter(can_grow).map(|u| cut.senders[u]).sum();
                ceiling += Rate::new(&at.needed - at.flow(&cut.senders), &at.pieces * slope);
                now = under(&ceiling);
                if now == *rates {
                    // A cut that stopped one rate often stops the next, so it is tried first.
                    families[..=index].rotate_right(1);
                    return now;
                }
                at = self.capacities(&now);
            }
        }
        now
    }

    /// Rates in the region that are these rounded up to few pieces, with the least traffic of those
    /// that `fit`.
    pub(crate) fn rounded_up(
        &self,
        rates: &LinkRates,
        fit: impl Fn(&LinkRates) -> bool,
    ) -> Option<LinkRates> {
        let rounded = (1..=MOST_ROUNDED_PIECES).map(|pieces| {
            let up = |rate: &Rate| {
                Rate::new((rate * BigUint::from(pieces)).ceil().to_integer(), pieces.into())
            };
            LinkRates { relay: up(&rates.relay), users: rates.users.iter().map(up).collect() }
        });
        let mut by_traffic =
            rounded.ordered_by_key(|rates| (self.user_traffic(rates), rates.relay.clone()));
        by_traffic.find(|rates| fit(rates) && self.allow(rates))
    }

    /// How much more the users send at some rates than at lower ones, rounded up.
    pub(crate) fn excess_percent(&self, rates: &LinkRates, lower: &LinkRates) -> BigUint {
        let (more, less) = (self.user_traffic(rates), self.user_traffic(lower));
        ((more - &less) / less * BigUint::from(100u32)).ceil().to_integer()
    }

    /// What all the users send together, in gradients.
    fn user_traffic(&self, rates: &LinkRates) -> Rate {
        let clusters = rates.users.iter().zip(&self.design.clusters);
        clusters.map(|(rate, cluster)| rate * BigUint::from(cluster.users.len())).sum()
    }
}
