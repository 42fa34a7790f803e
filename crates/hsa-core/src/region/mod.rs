//! The rates at which a table and its budgets have a scheme. `docs/region.md` has the proof.
//!
//! A cut leaves some senders in each cluster, and must still carry a whole gradient. The region is
//! the set of rates at which every cut does, or would at a lower R1.
//! [`Region`] has a worked example.

mod bound;
mod chain;
mod cuts;
mod in_use;
mod knapsack;
mod least;
mod limiting;
mod plane;

pub use bound::{Bound, Crossing};
pub(crate) use chain::messages;
pub use chain::{ChainLink, KeyBound, Message, Secrecy};
pub use cuts::Cut;
pub(crate) use cuts::Cuts;
pub use limiting::{CutRole, Finding, LimitingCut};
pub use plane::{Plane, Spot};

use crate::design::{Counting, Design, Error, Link, LinkRates, RateChoice, Sizes};
use crate::watch::Watch;
use num_traits::Zero;
use serde::Serialize;

/// What the cuts say of a table, its budgets and some rates.
///
/// ```
/// use hsa_core::{Design, Link, LinkRates, Region};
///
/// // Three users hold D1, and three hold D2.
/// let design = Design::from_json(
///     r#"{"datasets": 2, "clusters": [{"users": [[1], [1], [2]]}, {"users": [[1], [2], [2]]}]}"#,
/// )?;
/// let least = Region::new(&design, None)?.least.unwrap();
/// assert_eq!(least.to_list(), "1, 1/3, 1/3");
///
/// let region = Region::new(&design, Some(&least))?;
/// assert!(region.exact && region.optimal);
/// // A relay must not learn the sum, so a whole gradient must pass through the other one.
/// let cut = &region.cuts[0];
/// assert_eq!((cut.stops, &cut.senders[..], &*cut.carries), (Some(Link::Relays), &[0, 3][..], "1"));
///
/// let region = Region::new(&design, Some(&LinkRates::parse("1, 1/4", 2)?))?;
/// assert_eq!((region.contains, &*region.cuts[0].carries), (false, "3/4"));
/// # Ok::<(), hsa_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Region {
    pub exists: bool,
    /// Whether no scheme of any kind lies outside the region. It is so with no late relays and no
    /// liars. Otherwise the other fields describe this construction only.
    pub exact: bool,
    pub contains: bool,
    /// Whether they do, and none of them can fall unless another rises.
    pub optimal: bool,
    /// The least rates, which are one of the optimal points.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least: Option<LinkRates>,
    /// A cut for each rate above 0 that cannot fall, or else one that carries too little. With late
    /// relays there may be neither: the construction does not reach every rate that the cuts allow.
    pub cuts: Vec<Cut>,
    /// The rates that the paper's Theorem 2 states as a bound, if it covers the design and the least
    /// rates are below them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beats_theorem: Option<LinkRates>,
}

impl Region {
    /// The region of a design's table and budgets, seen from these rates. Without any, `contains` and
    /// `optimal` are false, and the cuts are those of the least rates, or else of 1 everywhere.
    pub fn new(design: &Design, rates: Option<&LinkRates>) -> Result<Self, Error> {
        let counting = Counting::new(design)?;
        rates.map_or(Ok(()), |rates| rates.validate(design.clusters.len()))?;
        Self::counted(design, &counting, rates, Watch::unlimited())
    }

    /// Whether some cut carries too little at the rates that it was made for.
    pub fn has_short_cut(&self) -> bool {
        self.cuts.iter().any(|cut| cut.stops.is_none())
    }

    pub(crate) fn counted(
        design: &Design,
        counting: &Counting,
        rates: Option<&LinkRates>,
        watch: Watch,
    ) -> Result<Self, Error> {
        let cuts = Cuts::new(design, counting, watch);
        let (least, ones) = (cuts.least(), LinkRates::ones(design.clusters.len()));
        let at = rates.or(least.as_ref()).unwrap_or(&ones);
        let in_use = cuts.in_use(at).ok();
        let contains = rates.is_some() && in_use.is_some();
        let mut found = match &in_use {
            Some(in_use) => cuts.stopping_cuts(in_use),
            // The cut that empties the region says more than one that only these rates fail.
            None => Vec::from_iter(cuts.short_cut(if least.is_some() { at } else { &ones }, at)),
        };
        // Where a late relay may send less, a rate can fall past the cut that stops it at this R1.
        let has_least_relay_rate =
            in_use.as_ref() == Some(at) && found.iter().any(|cut| cut.stops == Some(Link::Relays));
        if counting.relays.slack > 0 && !has_least_relay_rate {
            let is_stopped = |link: Link| cuts.lowered_alone(at, link).of(link) == at.of(link);
            found.retain(|cut| cut.stops.is_none_or(is_stopped));
        }
        let above_zero = at.iter().filter(|(_, rate)| !rate.is_zero()).count();
        cuts.within_limit(Self {
            exists: least.is_some(),
            exact: design.has_exact_region(),
            contains,
            optimal: contains && found.len() == above_zero,
            beats_theorem: counting.stated_by_theorem(design).filter(|stated| {
                least.iter().flat_map(LinkRates::iter).any(|(link, rate)| rate < stated.of(link))
            }),
            least,
            cuts: found,
        })
    }
}

impl Design {
    /// Whether no scheme of any kind lies outside its region.
    pub fn has_exact_region(&self) -> bool {
        self.relay_stragglers == 0 && !self.has_liars()
    }

    /// Whether a cut that carries too little is claimed to stop every scheme, and not just this one.
    pub(crate) fn is_bound_by_cuts(&self) -> bool {
        !self.has_liars()
    }
}

/// The sizes of a design's built scheme, or `None` if it is infeasible at the rates that it asks for.
pub fn sizes_in_use(
    design: &Design,
    counting: &Counting,
    watch: Watch,
) -> Result<Option<Sizes>, Error> {
    let Some(choice) = &design.rates else { return Ok(counting.sizes.clone()) };
    let cuts = Cuts::new(design, counting, watch);
    cuts.within_limit(match choice {
        RateChoice::Least => cuts.least().map(|least| Sizes::new(design, &least)),
        RateChoice::Given(rates) => cuts
            .in_use(rates)
            .ok()
            .map(|in_use| Sizes { relay_rate: rates.relay.clone(), ..Sizes::new(design, &in_use) }),
    })
}
