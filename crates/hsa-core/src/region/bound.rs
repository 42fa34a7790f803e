//! A cut as one linear inequality on the rates.

use crate::design::{ClusterId, Link, LinkRates, Rate};
use crate::sorting::Sorting;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{One, Zero};
use std::cmp::Reverse;

/// Where a cut crosses one cluster's way to the server.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crossing {
    /// The cluster has no sender in the cut.
    Nowhere,
    /// At the messages of so many users.
    Users(usize),
    /// At the relay's message.
    Relay,
    /// At the message of a relay that may be lost.
    LostRelay,
}

/// The inequality `Σ terms ≥ 1 + lost·R1`.
///
/// A cluster carries the smaller of R1 and n·R2, so either of the two is an upper limit on it. The
/// inequality therefore holds whichever was chosen: for every scheme if `lost` is 0, and otherwise
/// for the construction, at the R1 that it is built with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    pub crossings: Vec<Crossing>,
    /// The relays that may be lost, besides those of the crossings.
    pub lost: usize,
}

impl Bound {
    /// The one that equals the cut at these rates. `prefers_relay` decides where R1 = n·R2.
    pub(super) fn new(
        senders: &[usize],
        rates: &LinkRates,
        mut lost: usize,
        prefers_relay: bool,
    ) -> Self {
        let crossing = |(&senders, rate): (&usize, &Rate)| {
            let sent = rate * BigUint::from(senders);
            match sent > rates.relay || (prefers_relay && sent == rates.relay) {
                _ if senders == 0 => Crossing::Nowhere,
                false => Crossing::Users(senders),
                true if lost == 0 => Crossing::Relay,
                true => {
                    lost -= 1;
                    Crossing::LostRelay
                }
            }
        };
        Self { crossings: senders.iter().zip(&rates.users).map(crossing).collect(), lost }
    }

    /// The one that is left when the `lost` relays that carry most at these rates are dropped.
    pub(super) fn without_widest(
        senders: &[usize],
        rates: &LinkRates,
        lost: usize,
        prefers_relay: bool,
    ) -> Self {
        let flow =
            |u: usize| (&rates.users[u] * BigUint::from(senders[u])).min(rates.relay.clone());
        let mut bound = Self::new(senders, rates, 0, prefers_relay);
        let sending = senders.iter().positions(|&senders| senders > 0);
        for u in sending.ordered_by_key(|&u| Reverse(flow(u))).take(lost) {
            bound.crossings[u] = Crossing::LostRelay;
        }
        bound
    }

    /// The multiple of R1 on the left side.
    pub(super) fn relays(&self) -> usize {
        self.crossings.iter().filter(|&&own| own == Crossing::Relay).count()
    }

    /// Each rate on the left side, with its multiple. R1 comes first.
    pub fn terms(&self) -> Vec<(usize, Link)> {
        let relays = self.relays();
        let users = self.crossings.iter().enumerate().filter_map(|(u, crossing)| match crossing {
            Crossing::Users(senders) => Some((*senders, Link::Users(ClusterId(u)))),
            _ => None,
        });
        (relays > 0).then_some((relays, Link::Relays)).into_iter().chain(users).collect()
    }

    /// Its left side and its right side at some rates.
    pub fn sides(&self, rates: &LinkRates) -> (Rate, Rate) {
        let term = |(times, link): (usize, Link)| rates.of(link) * BigUint::from(times);
        let carried = self.terms().into_iter().map(term).fold(Rate::zero(), |sum, own| sum + own);
        (carried, Rate::one() + term((self.lost, Link::Relays)))
    }
}
