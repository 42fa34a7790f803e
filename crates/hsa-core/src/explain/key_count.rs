//! The formula's key count: the masks that an observer sees and the keys of its colluders.

use crate::design::{Design, Observer, Sizes};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The masks that the construction keeps independent against one observer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeyNeed {
    /// The server, or the relay that needs the most.
    pub observer: Observer,
    /// The independent masks in the messages that it gets.
    pub seen: usize,
    /// Those that its colluders hold besides.
    pub held: usize,
    /// The keys that this takes: the sum of the two, or all that the messages have room for.
    pub needed: usize,
    /// The rows of one message to a relay, or all those that the server decodes from.
    pub(crate) rows: usize,
}

/// The keys of a built design, against what each observer needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeyCount {
    /// n.
    pub keys: usize,
    /// That of the worst relay and of the server, where secrecy from them is required.
    pub needs: Vec<KeyNeed>,
}

impl KeyCount {
    /// `None` for a written design, one that needs no secrecy, or numbers too large to count.
    pub fn new(design: &Design, sizes: &Sizes) -> Option<Self> {
        let terms = sizes.key_terms(design);
        let need = |observer: Observer, (seen, held): &(BigUint, BigUint), needed: &BigUint| {
            let (seen, held, needed) = (seen.to_usize()?, held.to_usize()?, needed.to_usize()?);
            let (clusters, at_server) = sizes.rows(design);
            let rows =
                observer.cluster().map_or(&at_server, |u| &clusters[u.0].sends).to_usize()?;
            Some(KeyNeed { observer, seen, held, needed, rows })
        };
        let relay = Observer::Relay(terms.relay.1);
        let needs = [
            (relay, &terms.relay_masks, (&terms.relay.0).min(&terms.required)),
            (Observer::Server, &terms.server_masks, &terms.server),
        ];
        let needs = needs.into_iter().filter(|own| design.protects_from(own.0));
        let needs: Vec<KeyNeed> =
            needs.map(|own| need(own.0, own.1, own.2)).collect::<Option<_>>()?;
        (!needs.is_empty() && !design.is_written())
            .then_some(Self { keys: sizes.keys.to_usize()?, needs })
    }

    pub fn needed(&self) -> usize {
        self.needs.iter().map(|need| need.needed).max().unwrap_or(0)
    }
}
