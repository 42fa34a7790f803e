//! The cut that limits one rate, user by user.

use super::bound::{Bound, Crossing};
use super::cuts::{Cut, Cuts};
use crate::design::{ClusterId, Counting, DatasetId, Design, Link, LinkRates, Rate, UserId};
use crate::watch::Watch;
use num_bigint::BigUint;
use num_traits::{One, Zero};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CutRole {
    /// Its message counts.
    Sender,
    /// It would count, but may be late, or be spent on finding a liar.
    Lost,
    /// The relay of a secrecy cut gets its message.
    Heard,
    /// It colludes with that relay.
    Colluder,
    /// It lacks the dataset.
    Bystander,
    /// Its message is in a link of a key chain, which asks what the cut carries without it.
    Link,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// This rate can fall alone to this value, and no further.
    Floor(Link, Rate),
    /// It carries too little, and at other rates would not.
    Short,
    /// It carries too little at any rates.
    Blocked,
    /// It carries enough, as every cut does, yet the construction does not reach the rates.
    Unreached,
    /// It carries enough. No rate was asked about.
    Enough,
}

/// A cut at some rates, with the part that each user has in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitingCut {
    pub cut: Cut,
    pub rates: LinkRates,
    /// The same, with the lower R1 that the construction takes where late relays call for it.
    pub(crate) in_use: LinkRates,
    /// Its inequality.
    pub bound: Bound,
    pub roles: Vec<Vec<CutRole>>,
    pub finding: Finding,
}

impl LimitingCut {
    /// The cut that keeps a rate from falling further, or for rates outside the region one that
    /// carries too little. Without rates it is at the least, or else at 1 everywhere. `None` for a
    /// design that is invalid, or whose search for coalitions passes its limit.
    pub fn new(design: &Design, rates: Option<&LinkRates>, link: Link) -> Option<Self> {
        let counting = Counting::new(design).ok()?;
        let cuts = Cuts::new(design, &counting, Watch::unlimited());
        let ones = LinkRates::ones(design.clusters.len());
        let rates = rates.cloned().or_else(|| cuts.least()).unwrap_or_else(|| ones.clone());
        let shown = |cut: Cut, binding: &LinkRates, finding: Finding| {
            cuts.within_limit(Self::of(&cuts, cut, &rates, binding, finding)).ok()
        };
        if let Some(cut) = cuts.short_cut(&ones, &rates) {
            return shown(cut, &ones, Finding::Blocked);
        }
        if let Some(cut) = cuts.short_cut(&rates, &rates) {
            return shown(cut, &rates, Finding::Short);
        }
        if !cuts.contains(&rates) {
            let cut = cuts.narrowest_data_cut(design.dataset_ids(), &rates)?;
            return shown(cut, &rates, Finding::Unreached);
        }
        let lowest = cuts.lowered_alone(&rates, link);
        let cut = match lowest.of(link).is_zero() {
            true => cuts.narrowest_data_cut(design.dataset_ids(), &lowest)?,
            false => cuts.stopping_cut(&lowest, link)?,
        };
        shown(cut, &lowest, Finding::Floor(link, lowest.of(link).clone()))
    }

    pub fn of_dataset(design: &Design, rates: &LinkRates, dataset: DatasetId) -> Option<Self> {
        let counting = Counting::new(design).ok()?;
        let cuts = Cuts::new(design, &counting, Watch::unlimited());
        let cut = cuts.narrowest_data_cut([dataset].into_iter(), rates)?;
        let shown = Self::of(&cuts, cut, rates, rates, Finding::Enough);
        let (carried, needed) = shown.bound.sides(rates);
        Some(if carried < needed { Self { finding: Finding::Short, ..shown } } else { shown })
    }

    /// `binding` are the rates at which the inequality equals the cut.
    fn of(cuts: &Cuts, cut: Cut, rates: &LinkRates, binding: &LinkRates, finding: Finding) -> Self {
        let (design, colluders) = (cuts.design, cut.colluders.as_deref().unwrap_or_default());
        let prefers_relay = match finding {
            Finding::Floor(link, _) => link == Link::Relays,
            Finding::Blocked => true,
            _ => design.is_star(),
        };
        let roles_in = |(u, mut senders): (ClusterId, usize)| {
            let role = |user: UserId| match cut.relay {
                None if !design.holds(user, cut.dataset) => CutRole::Bystander,
                Some(relay) if relay == u => CutRole::Heard,
                Some(_) if colluders.contains(&user) => CutRole::Colluder,
                _ if senders == 0 => CutRole::Lost,
                _ => {
                    senders -= 1;
                    CutRole::Sender
                }
            };
            design.users_of(u).map(role).collect()
        };
        let bound = match cut.stops {
            Some(_) => cuts.bound(&cut.senders, binding, prefers_relay),
            None => {
                let lost = cuts.counting.relays.slack;
                Bound::without_widest(&cut.senders, binding, lost, prefers_relay)
            }
        };
        let relay = if bound.lost > 0 { &binding.relay } else { &rates.relay };
        Self {
            roles: design.cluster_ids().zip(cut.senders.iter().copied()).map(roles_in).collect(),
            in_use: rates.with(Link::Relays, relay.clone()),
            rates: rates.clone(),
            bound,
            cut,
            finding,
        }
    }

    /// Whether it carries less than a gradient.
    pub fn is_short(&self) -> bool {
        matches!(self.finding, Finding::Short | Finding::Blocked)
    }

    /// Whether it carries exactly one.
    pub fn is_tight(&self) -> bool {
        self.balance().1.is_zero()
    }

    /// What it carries, and how far that is from a whole gradient.
    pub(crate) fn balance(&self) -> (Rate, Rate) {
        let (carried, needed) = self.bound.sides(&self.in_use);
        let gap = (&carried).max(&needed) - (&carried).min(&needed);
        (carried + Rate::one() - needed, gap)
    }

    /// What a relay passes on from the senders.
    pub fn passed_on(&self, cluster: ClusterId) -> Rate {
        let sent = &self.rates.users[cluster.0] * BigUint::from(self.cut.senders[cluster.0]);
        match self.bound.crossings[cluster.0] {
            Crossing::LostRelay => Rate::zero(),
            _ => sent.min(self.in_use.relay.clone()),
        }
    }

    /// The two rates that show it best: the one that was asked about, and those in its inequality.
    /// The earlier is across, so that a pair always has the same plot.
    pub fn telling_axes(&self) -> Option<[Link; 2]> {
        let asked = if let Finding::Floor(link, _) = self.finding { Some(link) } else { None };
        let terms = self.bound.terms().into_iter().map(|term| term.1);
        let users = |u: usize| Link::Users(ClusterId(u));
        let senders = (0..self.roles.len()).filter(|&u| self.cut.senders[u] > 0).map(users);
        let others = (0..self.roles.len()).map(users).chain([Link::Relays]);
        let mut links = asked.into_iter().chain(terms).chain(senders).chain(others);
        let first = links.next()?;
        let pair = [first, links.find(|&link| link != first)?];
        let mut all = self.rates.iter().map(|own| own.0).filter(|link| pair.contains(link));
        Some([all.next()?, all.next()?])
    }
}
