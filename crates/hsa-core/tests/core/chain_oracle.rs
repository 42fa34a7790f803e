//! Key chains by brute force: every cut, link, block and coalition is listed, with cuts as sets.

use crate::cut_oracle::Fraction;
use hsa_core::design::{ClusterId, DatasetId, Design, Observer, UserId};
use hsa_core::region::{ChainLink, KeyBound, Message};
use itertools::Itertools;

pub struct ChainOracle<'a> {
    pub design: &'a Design,
    /// R1, then each R2.
    pub point: Vec<Fraction>,
}

impl ChainOracle<'_> {
    fn lacks(&self, users: &[UserId], dataset: DatasetId) -> bool {
        users.iter().all(|&user| !self.design.holds(user, dataset))
    }

    fn admits(&self, users: &[UserId]) -> bool {
        let counts = users.iter().counts_by(|user| user.0.0);
        let is_within = match self.design.total_colluders {
            Some(total) => users.len() <= total,
            None => counts.into_iter().all(|(u, count)| count <= self.design.clusters[u].colluders),
        };
        is_within && self.design.dataset_ids().any(|dataset| self.lacks(users, dataset))
    }

    fn guards_relays(&self) -> bool {
        self.design.protects_from(Observer::Relay(ClusterId(0)))
    }

    fn users(&self, keeps: impl Fn(UserId) -> bool) -> Vec<UserId> {
        self.design.user_ids().filter(|&user| keeps(user)).collect()
    }

    fn hidden_cuts(&self, known: &[UserId]) -> Vec<Vec<UserId>> {
        let lacked = self.design.dataset_ids().filter(|&k| self.lacks(known, k));
        let data = lacked.map(|k| self.users(|user| self.design.holds(user, k)));
        let coalitions = self.design.user_ids().powerset().filter(|users| {
            self.guards_relays()
                && self.admits(users)
                && known.iter().all(|own| users.contains(own))
        });
        let secrecy = coalitions.cartesian_product(self.design.cluster_ids());
        let secrecy =
            secrecy.map(|(users, j)| self.users(|own| own.0 != j && !users.contains(&own)));
        data.chain(secrecy).unique().collect()
    }

    fn need(&self, cut: &[UserId], earlier: &[Message], link: &[Message]) -> Fraction {
        let design = self.design;
        let slack =
            |u: ClusterId| design.clusters[u.0].stragglers + 2 * design.clusters[u.0].adversaries;
        let flow = |u: ClusterId| {
            let senders = cut.iter().filter(|user| user.0 == u).count().saturating_sub(slack(u));
            self.point[0].min(self.point[u.0 + 1] * senders as i128)
        };
        let on_time = |relays: Vec<ClusterId>| -> Fraction {
            let late = design.relay_stragglers + 2 * design.relay_adversaries;
            relays.into_iter().map(flow).sorted().rev().skip(late).sum()
        };
        let carried = match link[0].receiver() {
            Observer::Relay(u) => {
                let own = cut.iter().filter(|user| user.0 == u).map(|&user| Message::User(user));
                let (before, later): (Vec<_>, Vec<_>) =
                    own.filter(|own| !link.contains(own)).partition(|own| earlier.contains(own));
                let senders = before.len() + later.len().saturating_sub(slack(u));
                self.point[u.0 + 1] * senders as i128
                    + on_time(design.cluster_ids().filter(|&v| v != u).collect())
            }
            Observer::Server => {
                let others = design.cluster_ids().filter(|&v| !link.contains(&Message::Relay(v)));
                let (before, later): (Vec<_>, Vec<_>) =
                    others.partition(|&v| earlier.contains(&Message::Relay(v)));
                before.into_iter().map(flow).sum::<Fraction>() + on_time(later)
            }
        };
        (Fraction::from(1) - carried).max(0.into())
    }

    /// The best total of a block of just these messages.
    fn best_block(&self, cuts: &[Vec<UserId>], block: &[Message]) -> Fraction {
        let with_last = |link: Vec<Message>| {
            let earlier = block.iter().copied().filter(|own| !link.contains(own)).collect_vec();
            let need = cuts.iter().map(|cut| self.need(cut, &earlier, &link)).max().unwrap();
            need + self.best_block(cuts, &earlier)
        };
        block.iter().copied().powerset().skip(1).map(with_last).max().unwrap_or_default()
    }

    /// The best total of the blocks that can follow those of some users.
    pub fn best_after(&self, known: &[UserId]) -> Fraction {
        let (cuts, mut best) = (self.hidden_cuts(known), Fraction::default());
        if self.design.protects_from(Observer::Server) {
            for block in self.design.cluster_ids().map(Message::Relay).powerset() {
                best = best.max(self.best_block(&cuts, &block) - 1);
            }
        }
        for u in self.design.cluster_ids().filter(|_| self.guards_relays()) {
            for users in
                self.users(|own| own.0 == u && !known.contains(&own)).into_iter().powerset().skip(1)
            {
                let block = users.iter().copied().map(Message::User).collect_vec();
                let all = [known, &users].concat();
                let rest = if self.admits(&all) { self.best_after(&all) } else { 0.into() };
                best = best.max(self.best_block(&cuts, &block) + rest);
            }
        }
        best
    }

    fn cut_of(&self, link: &ChainLink) -> Vec<UserId> {
        match &link.secrecy {
            None => self.users(|user| self.design.holds(user, link.dataset)),
            Some(cut) => {
                assert!(self.lacks(&cut.colluders, link.dataset) && self.guards_relays());
                assert!(self.admits(&cut.colluders));
                self.users(|user| user.0 != cut.relay && !cut.colluders.contains(&user))
            }
        }
    }

    /// Asserts that a chain keeps the rules, and that its figures are right.
    pub fn confirm(&self, bound: &KeyBound) {
        let (mut known, mut total) = (Vec::new(), Fraction::default());
        assert!(bound.chain.iter().flatten().flat_map(|link| &link.messages).all_unique());
        for block in &bound.chain {
            assert!(self.admits(&known));
            let (cuts, mut earlier) = (self.hidden_cuts(&known), Vec::new());
            for link in block {
                let need = self.need(&self.cut_of(link), &earlier, &link.messages);
                assert!(cuts.contains(&self.cut_of(link)) && need > 0.into());
                assert_eq!(link.needs.to_string(), need.to_string());
                total += need;
                earlier.extend(&link.messages);
            }
            let receiver = earlier.iter().map(|own| own.receiver()).all_equal_value().unwrap();
            assert!(self.design.protects_from(receiver));
            if receiver == Observer::Server {
                assert_eq!(Some(block), bound.chain.last());
                total -= 1;
            }
            known.extend(self.users(|user| earlier.contains(&Message::User(user))));
        }
        assert_eq!(bound.rate.to_string(), total.to_string());
    }
}
