//! The best blocks that can follow a coalition.
//!
//! Amounts here are whole numbers of a small unit. A secrecy cut is known by how many users it
//! recruits in each cluster: who they are, and which relay it silences, follows from each link.

use super::{ChainLink, Message, Secrecy};
use crate::design::{
    ClusterId, Counting, DatasetId, Design, LinkRates, Observer, Rate, Seat, UserId,
};
use crate::sorting::Sorting;
use crate::watch::Watch;
use itertools::{Either, Itertools};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::{cell::Cell, cmp::Reverse, collections::BTreeMap, iter};

/// Some relays, or some of the first 128 users of a cluster, as bits. Its other users are in no link.
pub(super) type Set = u128;

/// A block of up to so many senders is searched in full, and a larger one greedily.
const SMALL_BLOCK: usize = 7;
/// The most ways to spread `total_colluders` over the clusters that are tried for a dataset.
const SPREADS: usize = 64;
/// No more secrecy cuts are listed for a coalition after so many steps.
const LISTING_STEPS: usize = 1_000_000;
/// The search ends after so many steps, and before the first `QUICK_STEPS` never reads the clock.
const MOST_STEPS: usize = 16_000_000;
const QUICK_STEPS: usize = 1_000_000;

pub(super) fn size(set: Set) -> usize {
    set.count_ones() as usize
}

/// Each member, as a set of one.
fn singly(set: Set) -> impl Iterator<Item = Set> + Clone {
    let rests = iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest & rest.wrapping_neg())
}

fn first(set: Set, count: usize) -> Set {
    singly(set).take(count).sum()
}

fn indices(set: Set) -> impl Iterator<Item = usize> {
    singly(set).map(|one| one.trailing_zeros() as usize)
}

fn users(cluster: ClusterId, set: Set) -> impl Iterator<Item = UserId> {
    indices(set).map(move |seat| UserId(cluster, Seat(seat)))
}

/// The ways to take so many from some clusters, none of which gives more than its `most`.
fn spreads(most: &[usize], total: usize) -> Vec<Vec<usize>> {
    let Some((&own, others)) = most.split_last() else { return vec![Vec::new()] };
    let counts = total.saturating_sub(others.iter().sum()).min(own)..=own.min(total);
    let with = |count: usize| {
        spreads(others, total - count).into_iter().update(move |spread| spread.push(count))
    };
    counts.flat_map(with).take(SPREADS).collect()
}

/// A link without its cut. It begins a block if nobody is earlier.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) receiver: Observer,
    pub(super) earlier: Set,
    pub(super) link: Set,
}

/// The sum of some links' needs. Of equal sums, that of fewer links and messages is the better.
pub(super) type Worth = (u64, Reverse<usize>);

/// For each set of senders that was reached, the worth of its best block, and that block's last link.
pub(super) type Blocks = BTreeMap<Set, (Worth, Set)>;

/// A cut that is hidden from the coalition.
pub(super) struct HiddenCut {
    dataset: DatasetId,
    /// How many more users of each cluster collude, if it is a secrecy cut.
    recruits: Option<Vec<usize>>,
    /// The clusters that carry something, widest first.
    flows: Vec<(u64, ClusterId)>,
}

pub(super) struct Network<'a> {
    pub(super) design: &'a Design,
    counting: &'a Counting,
    /// A gradient, R1 and each R2, in the unit.
    pub(super) whole: u64,
    relay_rate: u64,
    pub(super) user_rates: Vec<u64>,
    /// By dataset and cluster.
    pub(super) holders: Vec<Vec<Set>>,
    pub(super) steps: Cell<usize>,
    watch: Watch<'a>,
}

impl<'a> Network<'a> {
    pub(super) fn new(
        design: &'a Design,
        counting: &'a Counting,
        rates: &LinkRates,
        watch: Watch<'a>,
    ) -> Self {
        let whole = u64::from(rates.pieces().to_u32().unwrap_or(u32::MAX));
        let in_units = |rate: &Rate| {
            (rate * BigUint::from(whole)).ceil().to_integer().to_u64().unwrap_or(whole).min(whole)
        };
        let mut holders = vec![vec![0; design.clusters.len()]; design.datasets.len()];
        for user in design.user_ids().filter(|user| user.1.0 < Set::BITS as usize) {
            design.holdings(user).iter().for_each(|k| holders[k.0][user.0.0] |= 1 << user.1.0);
        }
        let (relay_rate, user_rates) =
            (in_units(&rates.relay), rates.users.iter().map(in_units).collect());
        Self {
            design,
            counting,
            whole,
            relay_rate,
            user_rates,
            holders,
            steps: Cell::new(0),
            watch,
        }
    }

    pub(super) fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps);
    }

    pub(super) fn is_spent(&self) -> bool {
        self.steps.get() > MOST_STEPS || (self.steps.get() > QUICK_STEPS && self.watch.expired())
    }

    /// The users of a cluster who are not in the coalition.
    fn outside(&self, coalition: &[Set], u: ClusterId) -> Set {
        let seats = self.counting.clusters[u.0].senders as u32;
        Set::MAX.checked_shr(Set::BITS.saturating_sub(seats)).unwrap_or(0) & !coalition[u.0]
    }

    pub(super) fn room(&self, coalition: &[Set], u: ClusterId, all: usize) -> usize {
        self.design.room_to_collude(u, size(coalition[u.0]), all).unwrap_or(0)
    }

    /// The cuts of the datasets that a coalition lacks, the data cuts first.
    pub(super) fn hidden_cuts(&self, coalition: &[Set], lacked: &[DatasetId]) -> Vec<HiddenCut> {
        let (design, all) = (self.design, coalition.iter().copied().map(size).sum());
        let cut = |dataset: DatasetId, recruits: Option<Vec<usize>>| {
            self.spend(8 * coalition.len());
            let mut cut = HiddenCut { dataset, recruits, flows: Vec::new() };
            let flows = design
                .cluster_ids()
                .map(|u| (self.sent(coalition, &cut, u, 0, 0).min(self.relay_rate), u));
            cut.flows =
                flows.filter(|flow| flow.0 > 0).ordered_by_key(|flow| Reverse(flow.0)).collect();
            cut
        };
        let mut cuts = lacked.iter().map(|&dataset| cut(dataset, None)).collect_vec();
        let secrets = lacked.iter().filter(|_| design.protects_from(Observer::Relay(ClusterId(0))));
        let until = self.steps.get() + LISTING_STEPS;
        for &dataset in secrets.take_while(|_| self.steps.get() < until) {
            let most = design.cluster_ids().map(|u| {
                let lacking = self.outside(coalition, u) & !self.holders[dataset.0][u.0];
                size(lacking).min(self.room(coalition, u, all))
            });
            let total = design.total_colluders.map_or(usize::MAX, |total| total - all);
            let spreads = spreads(&most.collect_vec(), total);
            cuts.extend(spreads.into_iter().map(|recruits| cut(dataset, Some(recruits))));
        }
        cuts
    }

    /// Whom a secrecy cut takes into its coalition. Earlier users come first, as they are never late.
    fn recruited(
        &self,
        coalition: &[Set],
        cut: &HiddenCut,
        u: ClusterId,
        earlier: Set,
        link: Set,
    ) -> Set {
        let Some(recruits) = &cut.recruits else { return 0 };
        let lacking = self.outside(coalition, u) & !self.holders[cut.dataset.0][u.0] & !link;
        singly(lacking & earlier).chain(singly(lacking & !earlier)).take(recruits[u.0]).sum()
    }

    /// The users of a cluster who can matter before any is recruited, and their number.
    fn mattering(&self, coalition: &[Set], cut: &HiddenCut, u: ClusterId) -> (Set, usize) {
        let layer = &self.counting.clusters[u.0];
        match cut.recruits {
            None => (self.holders[cut.dataset.0][u.0], layer.copies[cut.dataset.0]),
            Some(_) => (self.outside(coalition, u), layer.senders - size(coalition[u.0])),
        }
    }

    /// What the users of a cluster send across a cut, without a link of some who matter.
    fn sent(
        &self,
        coalition: &[Set],
        cut: &HiddenCut,
        u: ClusterId,
        earlier: Set,
        link: Set,
    ) -> u64 {
        let (mattering, all) = self.mattering(coalition, cut, u);
        let gone = link | self.recruited(coalition, cut, u, earlier, link);
        let earlier = size(mattering & earlier & !gone);
        let later = (all - size(gone) - earlier).saturating_sub(self.counting.clusters[u.0].slack);
        (earlier + later) as u64 * self.user_rates[u.0]
    }

    /// What the relays carry across a cut without a link of them, and the one that a secrecy cut
    /// does best to silence.
    fn relayed(&self, cut: &HiddenCut, earlier: Set, link: Set) -> (u64, Option<ClusterId>) {
        let (mut late, mut carried, mut silenced) = (self.counting.relays.slack, 0, None);
        for &(flow, u) in cut.flows.iter().filter(|flow| link >> flow.1.0 & 1 == 0) {
            if late > 0 && earlier >> u.0 & 1 == 0 {
                late -= 1;
            } else if cut.recruits.is_some() && silenced.is_none() {
                silenced = Some(u);
            } else if carried < self.whole {
                carried += flow;
            } else {
                break;
            }
        }
        (carried, silenced)
    }

    /// The senders to a receiver who can matter to a cut.
    fn senders(&self, coalition: &[Set], cut: &HiddenCut, receiver: Observer) -> Set {
        match receiver {
            Observer::Server => cut.flows.iter().map(|flow| 1 << flow.1.0).sum(),
            Observer::Relay(u) => self.mattering(coalition, cut, u).0,
        }
    }

    fn need(
        &self,
        coalition: &[Set],
        cut: &HiddenCut,
        Step { receiver, earlier, link }: Step,
    ) -> u64 {
        self.spend(1 + cut.flows.len() / 8);
        self.whole.saturating_sub(match receiver {
            Observer::Server => self.relayed(cut, earlier, link).0,
            Observer::Relay(u) => {
                self.relayed(cut, 0, 1 << u.0).0 + self.sent(coalition, cut, u, earlier, link)
            }
        })
    }

    /// The blocks of messages to one receiver. A set's best block is the best over its last link.
    pub(super) fn blocks(
        &self,
        coalition: &[Set],
        cuts: &[HiddenCut],
        receiver: Observer,
    ) -> Blocks {
        let cuts = cuts.iter().map(|cut| (cut, self.senders(coalition, cut, receiver)));
        let is_of_use = |&(cut, link): &(&HiddenCut, Set)| {
            link != 0 && self.need(coalition, cut, Step { receiver, earlier: 0, link }) > 0
        };
        let cuts = cuts.filter(is_of_use).collect_vec();
        let is_small = size(cuts.iter().fold(0, |all, cut| all | cut.1)) <= SMALL_BLOCK;
        let links = |free: Set| match is_small {
            true => {
                let subsets = iter::successors(Some(0), move |&set: &Set| {
                    Some(set.wrapping_sub(free) & free)
                });
                Either::Left(subsets.skip(1).take_while(|&set| set != 0))
            }
            false => Either::Right(
                singly(free).chain((2..=size(free)).map(move |count| first(free, count))),
            ),
        };
        let (mut blocks, mut next) = (Blocks::from([(0, Default::default())]), Some(0));
        while let Some(earlier) = next.filter(|_| !self.is_spent()) {
            let ((total, Reverse(count)), _) = blocks[&earlier];
            // The link that needs the most for each of its messages.
            let mut richest: Option<(u64, Set)> = None;
            for (cut, link) in cuts
                .iter()
                .flat_map(|&(cut, all)| links(all & !earlier).map(move |link| (cut, link)))
            {
                let need = self.need(coalition, cut, Step { receiver, earlier, link });
                if need == 0 {
                    continue;
                }
                let (worth, best) = (
                    (total + need, Reverse(count + 1 + size(link))),
                    blocks.entry(earlier | link).or_default(),
                );
                if worth > best.0 {
                    *best = (worth, link);
                }
                if richest
                    .is_none_or(|(most, own)| need * size(own) as u64 > most * size(link) as u64)
                {
                    richest = Some((need, link));
                }
            }
            // A set comes after all of its subsets in the order of numbers.
            next = match is_small {
                true => blocks.range(earlier..).nth(1).map(|(&set, _)| set),
                false => richest.map(|(_, link)| earlier | link),
            };
        }
        blocks
    }

    /// A step with the first of the cuts that give it the greatest need.
    pub(super) fn link(
        &self,
        coalition: &[Set],
        cuts: &[HiddenCut],
        step: Step,
    ) -> Option<ChainLink> {
        let Step { receiver, earlier, link } = step;
        let fitting = cuts.iter().filter(|cut| link & !self.senders(coalition, cut, receiver) == 0);
        let cut = fitting.min_by_key(|cut| Reverse(self.need(coalition, cut, step)))?;
        let (messages, before, own) = match receiver {
            Observer::Server => {
                (indices(link).map(|u| Message::Relay(ClusterId(u))).collect(), earlier, link)
            }
            Observer::Relay(u) => (users(u, link).map(Message::User).collect(), 0, 1 << u.0),
        };
        let secrecy = cut.recruits.as_ref().map(|_| {
            let any_other = self.design.cluster_ids().find(|u| own >> u.0 & 1 == 0);
            let relay = self.relayed(cut, before, own).1.or(any_other).unwrap_or(ClusterId(0));
            let recruited = |u: ClusterId| match receiver {
                _ if u == relay => 0,
                Observer::Relay(own) if own == u => {
                    self.recruited(coalition, cut, u, earlier, link)
                }
                _ if own >> u.0 & 1 == 1 => 0,
                _ => self.recruited(coalition, cut, u, 0, 0),
            };
            let colluders =
                self.design.cluster_ids().flat_map(|u| users(u, coalition[u.0] | recruited(u)));
            Secrecy { relay, colluders: colluders.collect() }
        });
        Some(ChainLink { messages, dataset: cut.dataset, secrecy, needs: Rate::default() })
    }
}
