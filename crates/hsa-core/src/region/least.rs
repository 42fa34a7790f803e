//! Lowering rates as far as the cuts allow, and rounding them up to fewer pieces.

use super::cuts::{Cuts, Family};
use crate::design::{Link, LinkRates, Rate};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;
use std::ops::Range;

/// Rates are rounded up to at most so many pieces.
const MOST_ROUNDED_PIECES: u32 = 60;

/// The rates that one step lowers together.
enum Lowered {
    Relay,
    Users(Range<usize>),
}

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
        let start = starts.find(|rates| self.contains(rates))?;
        self.within_limit(self.improved(&start)).ok()
    }

    /// An optimal point with no rate above these, which must lie in the region. R1 falls first.
    pub(crate) fn improved(&self, rates: &LinkRates) -> LinkRates {
        self.with_least_user_rates(self.lower_alone(rates, Link::Relays))
    }

    pub(crate) fn has_least_relay_rate(&self, rates: &LinkRates) -> bool {
        self.lower_alone(rates, Link::Relays) == *rates
    }

    /// Rates in the region, with one of them as low as it goes.
    pub(super) fn lower_alone(&self, rates: &LinkRates, link: Link) -> LinkRates {
        let lowered = match link {
            Link::Relays => Lowered::Relay,
            Link::Users(u) => Lowered::Users(u.0..u.0 + 1),
        };
        self.lower(rates, lowered, &mut self.families())
    }

    /// Puts one ceiling on all R2, as low as it goes, and then lowers each alone.
    pub(crate) fn with_least_user_rates(&self, rates: LinkRates) -> LinkRates {
        let (clusters, mut families) = (rates.users.len(), self.families());
        let steps = std::iter::once(0..clusters).chain((0..clusters).map(|u| u..u + 1));
        steps.fold(rates, |rates, step| self.lower(&rates, Lowered::Users(step), &mut families))
    }

    /// Puts the lowest ceiling on some rates that keeps them in the region.
    ///
    /// The ceiling starts at 0, and rises until no cut is short. What a cut carries is concave in it,
    /// so following the present slope up to 1 never goes too far.
    fn lower(&self, rates: &LinkRates, lowered: Lowered, families: &mut [Family]) -> LinkRates {
        let under = |ceiling: &Rate| {
            let mut rates = rates.clone();
            let moved = match &lowered {
                Lowered::Relay => std::slice::from_mut(&mut rates.relay),
                Lowered::Users(clusters) => &mut rates.users[clusters.clone()],
            };
            moved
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
                let slope: usize = match &lowered {
                    Lowered::Relay => {
                        let is_held_back = |&(rate, &senders): &(&Rate, &usize)| {
                            rate * BigUint::from(senders) > ceiling
                        };
                        now.users.iter().zip(&cut.senders).filter(is_held_back).count()
                            - self.counting.relays.slack
                    }
                    Lowered::Users(clusters) => {
                        let can_grow = |&u: &usize| {
                            now.users[u] != rates.users[u] && at.flows[u][cut.senders[u]] < at.relay
                        };
                        clusters.clone().filter(can_grow).map(|u| cut.senders[u]).sum()
                    }
                };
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
            rounded.sorted_by_cached_key(|rates| (self.user_traffic(rates), rates.relay.clone()));
        by_traffic.find(|rates| fit(rates) && self.contains(rates))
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
