//! A cut, band by band: one that limits a rate, or that of a link in a key chain.

use super::chain::PlacedLink;
use crate::design::{ClusterId, DatasetId, Design, LinkRates, Rate};
use crate::region::{Crossing, CutRole, LimitingCut, Message};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CutPicture {
    pub rates: LinkRates,
    pub dataset: DatasetId,
    /// That of a secrecy cut.
    pub relay: Option<ClusterId>,
    pub roles: Vec<Vec<CutRole>>,
    pub crossings: Vec<Crossing>,
    /// What each relay passes on.
    pub passed: Vec<Rate>,
    /// The relays whose messages are the link.
    pub link_relays: Vec<ClusterId>,
    pub arrival: Arrival,
}

/// What reaches the server through a cut.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Arrival {
    Enough,
    TooLittle,
    /// A gradient, only if the link brings so much.
    WithLink(Rate),
}

impl CutPicture {
    pub fn of_limit(cut: &LimitingCut) -> Self {
        Self {
            rates: cut.rates.clone(),
            dataset: cut.cut.dataset,
            relay: cut.cut.relay,
            roles: cut.roles.clone(),
            crossings: cut.bound.crossings.clone(),
            passed: (0..cut.roles.len()).map(|u| cut.passed_on(ClusterId(u))).collect(),
            link_relays: Vec::new(),
            arrival: if cut.is_short() { Arrival::TooLittle } else { Arrival::Enough },
        }
    }

    /// The link must be of a chain for this design and these rates.
    pub fn of_link(design: &Design, rates: &LinkRates, placed: &PlacedLink) -> Self {
        let PlacedLink { link, known, earlier, .. } = placed;
        let mut rest = link.remainder(design, rates, earlier);
        known.iter().for_each(|user| rest.roles[user.0.0][user.1.0] = CutRole::Colluder);
        let own = placed.receiver.cluster();
        let is_link = |u: &ClusterId| link.messages.contains(&Message::Relay(*u));
        let crossing = |u: ClusterId| {
            let senders = rest.roles[u.0].iter().filter(|&&role| role == CutRole::Sender).count();
            match senders {
                _ if own == Some(u) => Crossing::Users(senders),
                _ if is_link(&u) => Crossing::Relay,
                _ if rest.late.contains(&u) => Crossing::LostRelay,
                0 => Crossing::Nowhere,
                _ if own.is_none() || rest.flows[u.0] == rates.relay => Crossing::Relay,
                _ => Crossing::Users(senders),
            }
        };
        let crossings = design.cluster_ids().map(crossing).collect();
        // Past its own relay, a link of users goes on with what they bring.
        own.iter().for_each(|u| {
            rest.flows[u.0] = (&rest.flows[u.0] + &link.needs).min(rates.relay.clone())
        });
        Self {
            rates: rates.clone(),
            dataset: link.dataset,
            relay: link.secrecy.as_ref().map(|secrecy| secrecy.relay),
            roles: rest.roles,
            crossings,
            passed: rest.flows,
            link_relays: design.cluster_ids().filter(is_link).collect(),
            arrival: Arrival::WithLink(link.needs.clone()),
        }
    }

    /// How many of some users of a cluster have a role.
    pub fn count(&self, cluster: ClusterId, seats: Range<usize>, role: CutRole) -> usize {
        self.roles[cluster.0][seats].iter().filter(|&&own| own == role).count()
    }
}
