//! From rates to pieces, rows and keys. Nothing is built here, so the numbers may be far too large
//! for a matrix.

use super::Design;
use super::ids::{ClusterId, Observer};
use super::rates::{LinkRates, Rate, Rates};
use crate::sorting::Sorting;
use itertools::Itertools;
use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::CheckedSub;

use std::cmp::Reverse;

/// The sizes of a feasible design, in pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sizes {
    /// Pieces per gradient, m. At the paper's rates it is m1 × LCM(m2(1), …, m2(U)).
    pub(crate) pieces: BigUint,
    /// R1, as it was asked for.
    pub(crate) relay_rate: Rate,
    /// The most rows that a relay sends: R1·m, or with late relays perhaps fewer.
    pub(crate) relay_sends: BigUint,
    /// R2(u)·m.
    pub(crate) user_sends: Vec<BigUint>,
    /// n in use.
    pub(crate) keys: BigUint,
}

/// The rows of one cluster. All are 0 if it is idle.
pub(crate) struct ClusterRows {
    /// c(u): what each user sends.
    pub(crate) sends: BigUint,
    /// d(u): what the relay can count on.
    pub(crate) needs: BigUint,
    /// e(u): what the relay sends on.
    pub(crate) forwards: BigUint,
}

impl Sizes {
    /// Pieces per gradient, m, in decimal.
    pub fn pieces(&self) -> String {
        self.pieces.to_string()
    }

    /// Source keys, n, in decimal.
    pub fn keys(&self) -> String {
        self.keys.to_string()
    }

    pub fn rates(&self) -> Rates {
        Rates { links: self.link_rates(), key: self.rate(&self.keys) }
    }

    pub(crate) fn rate(&self, pieces: &BigUint) -> Ratio<BigUint> {
        Ratio::new(pieces.clone(), self.pieces.clone())
    }

    pub fn link_rates(&self) -> LinkRates {
        LinkRates {
            relay: self.relay_rate.clone(),
            users: self.user_sends.iter().map(|sends| self.rate(sends)).collect(),
        }
    }

    /// The key count means something only at rates that have a scheme.
    pub(crate) fn new(design: &Design, rates: &LinkRates) -> Self {
        let (pieces, relay_sends, user_sends) = rates.in_pieces();
        let (relay_rate, keys) = (rates.relay.clone(), BigUint::ZERO);
        let mut sizes = Self { pieces, relay_rate, relay_sends, user_sends, keys };
        let chosen = design.key_count().or_else(|| design.matrices.keys().map(|keys| keys as u64));
        sizes.keys = chosen.map_or_else(|| sizes.formula_keys(design), BigUint::from);
        sizes
    }

    /// The rows of each cluster, and d1: those that the server can count on.
    pub(crate) fn rows(&self, design: &Design) -> (Vec<ClusterRows>, BigUint) {
        let of = |(u, sends): (ClusterId, &BigUint)| {
            let needs = sends * design.on_time(Observer::Relay(u));
            ClusterRows {
                sends: sends.min(&needs).clone(),
                forwards: (&self.relay_sends).min(&needs).clone(),
                needs,
            }
        };
        let clusters = design.cluster_ids().zip(&self.user_sends).map(of).collect_vec();
        let forwarded = clusters.iter().map(|rows| &rows.forwards).ordered();
        let server_needs = forwarded.take(design.on_time(Observer::Server)).sum();
        (clusters, server_needs)
    }

    /// n by the formula: the larger of the terms that the protection requires.
    pub(crate) fn formula_keys(&self, design: &Design) -> BigUint {
        let (rows, server_needs) = self.rows(design);
        let largest_first =
            design.cluster_ids().ordered_by_key(|u| Reverse(&rows[u.0].sends)).collect_vec();
        // The key rows of a largest coalition outside one cluster.
        let colluders_keys = |outside: Option<ClusterId>| -> BigUint {
            let mut left = design.total_colluders;
            let members = largest_first.iter().filter(|&&u| Some(u) != outside).map(|u| {
                let cluster = &design.clusters[u.0];
                let taken = left.map_or(cluster.colluders, |left| left.min(cluster.users.len()));
                left = left.map(|left| left - taken);
                &rows[u.0].sends * taken
            });
            members.sum()
        };
        let relay_terms =
            design.cluster_ids().map(|u| (&rows[u.0].needs + colluders_keys(Some(u)), u));
        let relay =
            relay_terms.min_by(|a, b| b.0.cmp(&a.0)).unwrap_or((BigUint::ZERO, ClusterId(0)));
        let virtual_rows = server_needs.checked_sub(&self.pieces).unwrap_or_default();
        // With this many keys every message is as random as the sum allows.
        let most =
            &virtual_rows + rows.iter().map(|rows| &rows.needs - &rows.forwards).sum::<BigUint>();
        let server = (virtual_rows + colluders_keys(None)).min(most.clone());
        let terms = [(Observer::Relay(relay.1), &relay.0), (Observer::Server, &server)];
        let required = terms.into_iter().filter(|&(observer, _)| design.protects_from(observer));
        let required = required.map(|(_, term)| term.clone()).max().unwrap_or_default();
        if design.rates.is_some() { required.min(most) } else { required }
    }
}
