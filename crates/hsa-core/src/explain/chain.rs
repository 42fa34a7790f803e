//! A key chain in the keys of one scheme.

use crate::design::{Observer, Rate, UserId};
use crate::region::{ChainLink, KeyBound, Message, messages};
use crate::sorting::Sorting;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::ops::Range;

fn whole_keys(rate: &Rate, pieces: usize) -> usize {
    (rate * BigUint::from(pieces)).to_integer().to_usize().unwrap_or(usize::MAX)
}

/// What is known of a scheme's keys at its rates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyStanding {
    pub keys: usize,
    /// m, since a key is as long as a piece.
    pub pieces: usize,
    /// No scheme has fewer.
    pub needed: usize,
    /// A proved scheme has so many: this one, or one with fewer.
    pub enough: Option<usize>,
}

impl KeyStanding {
    pub(crate) fn new(
        keys: usize,
        pieces: usize,
        bound: &KeyBound,
        is_proved: bool,
        fewer: Option<usize>,
    ) -> Self {
        Self {
            keys,
            pieces,
            needed: whole_keys(&bound.rate, pieces),
            enough: fewer.or(is_proved.then_some(keys)),
        }
    }

    /// Whether the chain meets this scheme, and the scheme is proved.
    pub fn is_least(&self) -> bool {
        self.enough == Some(self.keys) && self.needed == self.keys
    }

    /// Its keys in three parts: those that are needed, those for which that is open, and those that
    /// are known to be spare. Then the keys that it lacks.
    pub fn parts(&self) -> [usize; 4] {
        let needed = self.needed.min(self.keys);
        let spare = self.keys - self.enough.unwrap_or(self.keys).max(needed);
        [needed, self.keys - needed - spare, spare, self.needed - needed]
    }
}

/// A link, at its place in a chain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlacedLink {
    pub link: ChainLink,
    /// The party that hears its block.
    pub receiver: Observer,
    /// The users of the earlier blocks.
    pub known: Vec<UserId>,
    /// The earlier messages of its own block.
    pub earlier: Vec<Message>,
    pub is_in_last_block: bool,
    /// What it needs, in keys.
    pub keys: Rate,
    /// The whole keys that it adds to those of the links before it.
    pub run: Range<usize>,
}

impl KeyBound {
    /// Its links in order, for a scheme of so many pieces.
    pub fn links(&self, pieces: usize) -> Vec<PlacedLink> {
        let (mut links, mut known, mut total) = (Vec::new(), Vec::new(), Rate::default());
        for (index, block) in self.chain.iter().enumerate() {
            for (at, link) in block.iter().enumerate() {
                let start = whole_keys(&total, pieces);
                total += &link.needs;
                links.extend(link.messages.first().map(|message| PlacedLink {
                    link: link.clone(),
                    receiver: message.receiver(),
                    known: known.clone(),
                    earlier: messages(&block[..at]),
                    is_in_last_block: index + 1 == self.chain.len(),
                    keys: &link.needs * BigUint::from(pieces),
                    run: start..whole_keys(&total, pieces),
                }));
            }
            known.extend(messages(block).into_iter().filter_map(Message::user));
            known = known.into_iter().ordered().collect();
        }
        links
    }
}
