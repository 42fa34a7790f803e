//! The formula's key count: the masks that an observer sees and the keys of its colluders.

use crate::design::{Design, Observer, Sizes};
use crate::words::{capital, count};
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
    /// Where the numbers come from.
    pub sentence: String,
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
            let sentence = sentence(design, sizes, observer, [seen, held, needed]);
            Some(KeyNeed { observer, seen, held, needed, sentence })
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

    /// The larger of the needs.
    pub fn needed(&self) -> usize {
        self.needs.iter().map(|need| need.needed).max().unwrap_or(0)
    }

    /// The question that it answers.
    pub fn heading(&self) -> String {
        format!("Why {}?", count(self.needed(), "key"))
    }

    /// The rule, and how the design's own count compares.
    pub fn argument(&self) -> String {
        let rule = "A mask that is a mix of others can be cancelled with them. So this construction \
            keeps all of an attacker's masks independent, which takes a key for each.";
        let own = match self.keys == self.needed() {
            true => String::new(),
            false => format!(" This design has {} instead.", count(self.keys, "key")),
        };
        format!("{rule}{own} Whether another scheme needs fewer is not known in general.")
    }
}

fn sentence(design: &Design, sizes: &Sizes, observer: Observer, counts: [usize; 3]) -> String {
    let ([seen, held, needed], who) = (counts, capital(&design.observer_label(observer)));
    let (rows, server_needs) = sizes.rows(design);
    let rows_of = |number: &BigUint| count(number.to_usize().unwrap_or(usize::MAX), "row");
    let (sees, colluders) = match observer {
        Observer::Relay(u) => (
            format!(
                "{who} decodes from {} of {}, and each row has a mask of its own.",
                count(design.on_time(observer), "message"),
                rows_of(&rows[u.0].sends)
            ),
            "colluders in other clusters",
        ),
        Observer::Server => (
            format!(
                "{who} decodes from {}. Their masks must cancel in the {} of the sum, which leaves {seen}.",
                rows_of(&server_needs),
                rows_of(&sizes.pieces)
            ),
            "colluders",
        ),
    };
    let lent = if held > 0 {
        format!(" At worst, {colluders} hand it {held} more, one for each row that they send.")
    } else {
        String::new()
    };
    let room = match needed < seen + held {
        true => format!(" The messages have room for only {needed} independent ones."),
        false => String::new(),
    };
    sees + &lent + &room
}
