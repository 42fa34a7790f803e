//! The search for a good chain. A coalition's best chain is the best over its last block.
//!
//! Coalitions are taken by size, the most promising first, and each size has a share of the steps.
//! So a small design is searched in full, and a large one greedily.

use super::KeyBound;
use super::blocks::{Blocks, Network, Set, Step, Worth, size};
use crate::design::{ClusterId, Counting, DatasetId, Design, Error, LinkRates, Observer, Sizes};
use crate::sorting::Sorting;
use crate::watch::Watch;
use itertools::Itertools;
use std::{cmp::Reverse, collections::BTreeMap, iter};

/// The steps that a pass shares out among the sizes of coalitions: a hasty one, and then a thorough one.
const PASS_STEPS: [usize; 2] = [200_000, 3_000_000];

#[derive(Clone, Default)]
struct Chain {
    worth: Worth,
    steps: Vec<Step>,
}

impl Chain {
    fn worth_with(&self, (total, Reverse(links)): Worth) -> Worth {
        (self.worth.0 + total, Reverse(self.worth.1.0 + links))
    }

    /// This chain, and then the best block of these senders.
    fn then(&self, blocks: &Blocks, receiver: Observer, senders: Set, worth: Worth) -> Self {
        let last = |set: Set| {
            let link = blocks[&set].1;
            (set != 0).then_some(Step { receiver, earlier: set & !link, link })
        };
        let block = iter::successors(last(senders), |step| last(step.earlier)).collect_vec();
        Self { worth, steps: self.steps.iter().chain(block.iter().rev()).copied().collect() }
    }
}

/// The coalitions of one size, each with its best chain and the datasets that it lacks.
type Level = BTreeMap<Vec<Set>, (Chain, Vec<DatasetId>)>;

impl KeyBound {
    /// The best chain that is found for a table, its budgets and these rates. A large design's is
    /// greedy, and shorter still if the watch runs out. Any chain is a proof.
    pub fn new(design: &Design, rates: &LinkRates, watch: Watch) -> Result<Self, Error> {
        let counting = Counting::new(design)?;
        rates.validate(design.clusters.len())?;
        let (network, mut best) = (Network::new(design, &counting, rates, watch), Chain::default());
        // A chain that ends at a relay does best with colluders from the other clusters.
        let heard =
            |u: &ClusterId| design.on_time(Observer::Relay(*u)) as u64 * network.user_rates[u.0];
        let aims = [None, design.cluster_ids().max_by_key(heard)];
        // No chain passes the formula, which has a scheme.
        let sizes = Sizes::new(design, rates);
        let formula = sizes.formula_keys(design) * network.whole / sizes.pieces;
        for (steps, spared) in PASS_STEPS.into_iter().cartesian_product(aims) {
            if network.pass(steps, spared, &mut best) || formula == best.worth.0.into() {
                break;
            }
        }
        let bound = network.links(&best).and_then(|chain| Self::add_up(design, rates, chain));
        debug_assert!(bound.is_some(), "the search proposed a chain that breaks a rule");
        Ok(bound.unwrap_or_default())
    }
}

impl Network<'_> {
    /// Improves on `best`, with coalitions that keep out of one cluster if they can. Says whether it
    /// covered every coalition.
    fn pass(&self, steps: usize, spared: Option<ClusterId>, best: &mut Chain) -> bool {
        let design = self.design;
        let largest =
            design.total_colluders.unwrap_or(design.clusters.iter().map(|own| own.colluders).sum());
        let nobody =
            (vec![0; design.clusters.len()], (Chain::default(), design.dataset_ids().collect()));
        let mut levels = BTreeMap::from([(0, Level::from([nobody]))]);
        let (end, mut is_whole) = (self.steps.get() + steps, true);
        while let Some((members, level)) = levels.pop_first().filter(|_| !self.is_spent()) {
            let until =
                self.steps.get() + end.saturating_sub(self.steps.get()) / (largest + 1 - members);
            let promising_first =
                level.into_iter().ordered_by_key(|(coalition, (chain, lacked))| {
                    let crowding: usize = coalition.iter().map(|&own| size(own).pow(2)).sum();
                    (
                        spared.map(|u| size(coalition[u.0])),
                        Reverse((chain.worth.0, lacked.len())),
                        crowding,
                    )
                });
            for (index, (coalition, (chain, lacked))) in promising_first.enumerate() {
                if index > 0 && (self.steps.get() > until || self.is_spent()) {
                    is_whole = false;
                    break;
                }
                self.extend(&coalition, &chain, &lacked, &mut levels, best);
            }
        }
        is_whole
    }

    /// Tries each block after a coalition's chain: as the last one, and as more colluders.
    fn extend(
        &self,
        coalition: &[Set],
        chain: &Chain,
        lacked: &[DatasetId],
        levels: &mut BTreeMap<usize, Level>,
        best: &mut Chain,
    ) {
        let (cuts, members) =
            (self.hidden_cuts(coalition, lacked), coalition.iter().copied().map(size).sum());
        for receiver in self.design.receivers().filter(|&own| self.design.protects_from(own)) {
            let blocks = self.blocks(coalition, &cuts, receiver);
            let sum = if receiver == Observer::Server { self.whole } else { 0 };
            let room = receiver.cluster().map(|u| (u, self.room(coalition, u, members)));
            for (&senders, &(worth, _)) in blocks.iter().skip(1) {
                let worth = chain.worth_with(worth);
                let as_last = (worth.0.saturating_sub(sum), worth.1);
                if as_last > best.worth {
                    *best = chain.then(&blocks, receiver, senders, as_last);
                }
                let Some((u, _)) = room.filter(|&(_, room)| size(senders) <= room) else {
                    continue;
                };
                self.spend(8 + (lacked.len() + coalition.len() + chain.steps.len()) / 4);
                let lacked = lacked
                    .iter()
                    .filter(|k| self.holders[k.0][u.0] & senders == 0)
                    .copied()
                    .collect_vec();
                let mut larger = coalition.to_vec();
                larger[u.0] |= senders;
                let level = levels.entry(members + size(senders)).or_default();
                if !lacked.is_empty()
                    && level.get(&larger).is_none_or(|known| worth > known.0.worth)
                {
                    level.insert(larger, (chain.then(&blocks, receiver, senders, worth), lacked));
                }
            }
        }
    }

    /// The blocks of a chain, with a cut for each link.
    fn links(&self, chain: &Chain) -> Option<Vec<Vec<super::ChainLink>>> {
        let mut coalition = vec![0; self.design.clusters.len()];
        let mut lacked = self.design.dataset_ids().collect_vec();
        let block = |steps: &[Step]| {
            let cuts = self.hidden_cuts(&coalition, &lacked);
            let links = steps.iter().map(|&step| self.link(&coalition, &cuts, step)).collect();
            if let Observer::Relay(u) = steps[0].receiver {
                coalition[u.0] |= steps.iter().map(|step| step.link).sum::<Set>();
                lacked.retain(|k| self.holders[k.0][u.0] & coalition[u.0] == 0);
            }
            links
        };
        chain.steps.chunk_by(|_, next| next.earlier != 0).map(block).collect()
    }
}
