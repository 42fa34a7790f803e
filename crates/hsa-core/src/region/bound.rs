//! A cut as one linear inequality on the rates.

use crate::design::{ClusterId, Link, LinkRates, Rate};
use num_bigint::BigUint;
use num_traits::{One, Zero};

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
/// inequality therefore holds in the whole region, whichever was chosen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    /// That of each cluster.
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

    /// Each rate on the left side, with its multiple. R1 comes first.
    pub fn terms(&self) -> Vec<(usize, Link)> {
        let relays = self.crossings.iter().filter(|&&own| own == Crossing::Relay).count();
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
