//! A design's rates beside the paper's, and what sets each.

use crate::design::{Counting, Design, Observer, Protect, RateChoice, Rates, Replication};
use crate::region::sizes_in_use;
use crate::watch::Watch;
use crate::words::count;

/// One rate of a design.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// Its value in this design.
    pub used: String,
    /// The paper's value for this table: with no cap, and the formula's keys for full protection.
    pub paper: String,
    /// What sets it.
    pub cause: String,
}

/// The rates of a design, and what sets each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Costs {
    /// R1.
    pub relay: Cost,
    /// R2 of each cluster.
    pub users: Vec<Cost>,
    /// The key rate.
    pub key: Cost,
}

impl Costs {
    /// The costs of a design, if it is feasible. For a written one, those of the paper's scheme.
    pub fn new(design: &Design) -> Option<Self> {
        let design = &design.without_equations();
        let mut plain = design.with_paper_rates();
        (plain.protect, plain.trusted_relays) = (Protect::All, false);
        let counting = Counting::new(design).ok()?;
        let sizes = sizes_in_use(design, &counting, Watch::unlimited()).ok()??;
        let none = || Rates {
            relay: "–".into(),
            users: vec!["–".into(); design.clusters.len()],
            key: "–".into(),
        };
        let paper = Counting::new(&plain).ok()?.sizes.map_or_else(none, |sizes| sizes.rates());
        let cause =
            |layer: &Replication, symbol: &str, noun: &str| match layer.replication < layer.least {
                _ if design.rates == Some(RateChoice::Least) => "the least rates".into(),
                _ if design.rates.is_some() => "the rates that were typed".into(),
                true => format!("the cap {symbol} = {}", layer.replication),
                false => format!(
                    "{}, held by {}",
                    design.datasets_label(layer.scarcest()),
                    count(layer.least, noun)
                ),
            };
        let terms = sizes.key_terms(design);
        let relay_term = format!(
            "the relay term, {} at {}",
            count(&terms.relay.0, "key"),
            design.observer_label(Observer::Relay(terms.relay.1))
        );
        let key_cause = match design.protect {
            _ if sizes.keys != terms.required => {
                format!(
                    "the design's own count; the formula gives {}",
                    count(&terms.required, "key")
                )
            }
            _ if design.protects_from(Observer::Relay(terms.relay.1))
                && terms.required < terms.relay.0 =>
            {
                format!("all that the messages have room for, {}", count(&terms.required, "key"))
            }
            Protect::None => "nothing is protected".into(),
            Protect::Relays if design.trusted_relays => "nothing is protected".into(),
            Protect::All if design.trusted_relays => {
                format!(
                    "the server term, {}, as the relays are trusted",
                    count(&terms.server, "key")
                )
            }
            Protect::Relays => relay_term,
            Protect::All if terms.server > terms.relay.0 => {
                format!(
                    "the server term, {}; the relay term is {}",
                    count(&terms.server, "key"),
                    terms.relay.0
                )
            }
            Protect::All => format!("{relay_term}; the server term is {}", terms.server),
        };
        let used = sizes.rates();
        let users = used.users.into_iter().zip(paper.users).zip(&counting.clusters);
        Some(Self {
            relay: Cost {
                used: used.relay,
                paper: paper.relay,
                cause: cause(
                    &counting.relays,
                    "r1",
                    if design.is_star() { "worker" } else { "cluster" },
                ),
            },
            users: users
                .map(|((used, paper), layer)| Cost {
                    used,
                    paper,
                    cause: cause(layer, "r2", design.user_noun()),
                })
                .collect(),
            key: Cost { used: used.key, paper: paper.key, cause: key_cause },
        })
    }
}
