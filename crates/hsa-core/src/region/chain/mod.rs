//! A lower bound on the keys of any scheme at some rates. `docs/keys.md` has the proof.
//!
//! A message that the sum cannot do without brings something new, and that must be masked by key
//! that is new too. A chain adds this up. This file checks and adds up a chain, and is all that a
//! bound rests on: `search` only proposes one.

mod blocks;
mod search;

use super::limiting::CutRole;
use crate::design::{
    ClusterId, DatasetId, Design, LinkRates, Observer, Rate, UserId, as_text, from_text,
};
use crate::sorting::Sorting;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{CheckedSub, One, Zero};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

/// A chain, and the key rate below which it leaves no scheme.
///
/// ```
/// use hsa_core::{Design, LinkRates, Watch, region::KeyBound};
///
/// // Three workers and a server, which must learn only the sum.
/// let design = Design::from_json(
///     r#"{"datasets": 3, "trusted_relays": true,
///         "clusters": [{"users": [[1]]}, {"users": [[2]]}, {"users": [[3]]}]}"#,
/// )?;
/// let bound = KeyBound::new(&design, &LinkRates::parse("1, 1", 3)?, Watch::unlimited())?;
/// // Each worker brings a whole gradient, and the sum accounts for one of the three.
/// assert_eq!((bound.chain[0].len(), &*bound.rate.to_string()), (3, "2"));
/// # Ok::<(), hsa_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct KeyBound {
    #[serde(serialize_with = "as_text", deserialize_with = "from_text")]
    pub rate: Rate,
    /// The blocks. The users of all but the last collude.
    pub chain: Vec<Vec<ChainLink>>,
}

/// Some messages, and a cut that cannot carry a whole gradient without them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChainLink {
    pub messages: Vec<Message>,
    /// That of a data cut, or one that the colluders of a secrecy cut lack.
    pub dataset: DatasetId,
    #[serde(flatten)]
    pub secrecy: Option<Secrecy>,
    /// 1 less what the cut carries without the messages. [`KeyBound::add_up`] fills it in.
    #[serde(serialize_with = "as_text", deserialize_with = "from_text")]
    pub needs: Rate,
}

/// Those whom a whole gradient must bypass.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Secrecy {
    pub relay: ClusterId,
    /// In ascending order.
    pub colluders: Vec<UserId>,
}

/// A message, by its sender.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Message {
    User(UserId),
    Relay(ClusterId),
}

impl Message {
    pub fn receiver(self) -> Observer {
        self.user().map_or(Observer::Server, |user| Observer::Relay(user.0))
    }

    pub(crate) fn user(self) -> Option<UserId> {
        if let Self::User(user) = self { Some(user) } else { None }
    }
}

/// A link's cut without the link.
pub(crate) struct Remainder {
    pub(crate) roles: Vec<Vec<CutRole>>,
    /// What each cluster carries, which is 0 for the `late` ones.
    pub(crate) flows: Vec<Rate>,
    pub(crate) late: Vec<ClusterId>,
}

impl KeyBound {
    /// The bound that a chain proves, or `None` if it breaks a rule.
    pub fn add_up(
        design: &Design,
        rates: &LinkRates,
        mut chain: Vec<Vec<ChainLink>>,
    ) -> Option<Self> {
        design.validate().and(rates.validate(design.clusters.len())).ok()?;
        let exists = |message: Message| match message {
            Message::User(user) => design.has_user(user),
            Message::Relay(relay) => relay.0 < design.clusters.len(),
        };
        let all = messages(chain.iter().flatten());
        (all.iter().all_unique() && all.into_iter().all(exists)).then_some(())?;
        let (mut known, mut total, mut has_sum) = (Vec::new(), Rate::zero(), false);
        for block in &mut chain {
            let receiver =
                messages(&*block).into_iter().map(Message::receiver).all_equal_value().ok()?;
            (!has_sum && design.protects_from(receiver) && design.is_admissible(&known))
                .then_some(())?;
            let mut earlier = Vec::new();
            for link in block {
                (!link.messages.is_empty() && link.is_hidden_from(design, &known)).then_some(())?;
                let carried = link.remainder(design, rates, &earlier).flows.into_iter().sum();
                link.needs = Rate::one().checked_sub(&carried).unwrap_or_default();
                total += &link.needs;
                earlier.extend(&link.messages);
            }
            known.extend(earlier.into_iter().filter_map(Message::user));
            has_sum = receiver == Observer::Server;
        }
        // The server may learn the sum, so one gradient of what it hears needs no key.
        let rate = total.checked_sub(&BigUint::from(has_sum).into()).unwrap_or_default();
        Some(Self { rate, chain })
    }
}

/// Those of some links, in order.
pub(crate) fn messages<'a>(links: impl IntoIterator<Item = &'a ChainLink>) -> Vec<Message> {
    links.into_iter().flat_map(|link| &link.messages).copied().collect()
}

impl ChainLink {
    /// Whether it has a true cut, which is hidden from these users.
    fn is_hidden_from(&self, design: &Design, known: &[UserId]) -> bool {
        let lack = |users: &[UserId]| users.iter().all(|&user| !design.holds(user, self.dataset));
        let is_secret = |Secrecy { relay, colluders }: &Secrecy| {
            relay.0 < design.clusters.len()
                && design.protects_from(Observer::Relay(*relay))
                && colluders.is_sorted_by(|a, b| a < b)
                && design.is_admissible(colluders)
                && lack(colluders)
                && known.iter().all(|user| colluders.binary_search(user).is_ok())
        };
        self.dataset.0 < design.datasets.len() && lack(known) && self.secrecy.iter().all(is_secret)
    }

    /// The stragglers are taken among those that are not `earlier` in its block.
    pub(crate) fn remainder(
        &self,
        design: &Design,
        rates: &LinkRates,
        earlier: &[Message],
    ) -> Remainder {
        let roles_in = |u: ClusterId| {
            let mut late = design.slack(Observer::Relay(u));
            let role = |user: UserId| match &self.secrecy {
                _ if self.messages.contains(&Message::User(user)) => CutRole::Link,
                None if !design.holds(user, self.dataset) => CutRole::Bystander,
                Some(cut) if cut.colluders.binary_search(&user).is_ok() => CutRole::Colluder,
                Some(cut) if cut.relay == u => CutRole::Heard,
                _ if late == 0 || earlier.contains(&Message::User(user)) => CutRole::Sender,
                _ => {
                    late -= 1;
                    CutRole::Lost
                }
            };
            design.users_of(u).map(role).collect_vec()
        };
        let roles = design.cluster_ids().map(roles_in).collect_vec();
        // The cut crosses the link's own cluster at its users, so that relay neither limits it nor is late.
        let is_own = |u: ClusterId| roles[u.0].contains(&CutRole::Link);
        let flow = |u: ClusterId| {
            let senders = roles[u.0].iter().filter(|&&role| role == CutRole::Sender).count();
            let sent = &rates.users[u.0] * BigUint::from(senders);
            match self.messages.contains(&Message::Relay(u)) {
                true => Rate::zero(),
                false if is_own(u) => sent,
                false => sent.min(rates.relay.clone()),
            }
        };
        let mut flows = design.cluster_ids().map(flow).collect_vec();
        let later = design.cluster_ids().filter(|&u| {
            !is_own(u) && !earlier.contains(&Message::Relay(u)) && !flows[u.0].is_zero()
        });
        let widest_first = later.ordered_by_key(|u| Reverse(&flows[u.0]));
        let late = widest_first.take(design.slack(Observer::Server)).collect_vec();
        late.iter().for_each(|u| flows[u.0].set_zero());
        Remainder { roles, flows, late }
    }
}
