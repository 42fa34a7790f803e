//! The cases of a check: every way to take so many members from each of some groups.

use super::Design;
use super::ids::{ClusterId, Observer, UserId};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;
use std::ops::Range;

/// Take `take` of these members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Group {
    pub(crate) members: Range<usize>,
    pub(crate) take: usize,
}

/// Groups of members that are numbered in one run, without gaps. Each takes at least one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cases(pub(crate) Vec<Group>);

pub(crate) fn binomial(size: usize, take: usize) -> BigUint {
    if take > size {
        return BigUint::ZERO;
    }
    (0..take.min(size - take)).fold(BigUint::one(), |ways, i| ways * (size - i) / (i + 1))
}

impl Cases {
    fn push(&mut self, size: usize, take: usize) {
        let start = self.0.last().map_or(0, |group| group.members.end);
        if take > 0 {
            self.0.push(Group { members: start..start + size, take });
        }
    }

    /// The largest sets of senders that a receiver must be able to do without.
    pub(crate) fn stragglers(design: &Design, receiver: Observer) -> Self {
        let (senders, mut cases) = (design.senders(receiver), Self::default());
        cases.push(senders, design.slack(receiver).min(senders));
        cases
    }

    /// The largest coalitions without the users of one cluster, and the user that each member
    /// stands for.
    pub(crate) fn coalitions(design: &Design, without: Option<ClusterId>) -> (Self, Vec<UserId>) {
        let (mut cases, mut users) = (Self::default(), Vec::new());
        for cluster in design.cluster_ids().filter(|&cluster| without != Some(cluster)) {
            let take = design.clusters[cluster.0].colluders;
            if take > 0 || design.total_colluders.is_some() {
                users.extend(design.users_of(cluster));
                cases.push(design.clusters[cluster.0].users.len(), take);
            }
        }
        cases.push(users.len(), design.total_colluders.unwrap_or(0).min(users.len()));
        (cases, users)
    }

    pub(crate) fn total(&self) -> BigUint {
        self.0.iter().map(|group| binomial(group.members.len(), group.take)).product()
    }

    /// The case of this rank, which must be below the total.
    pub(crate) fn case(&self, mut rank: BigUint) -> Vec<usize> {
        let mut chosen = Vec::new();
        for group in &self.0 {
            let (mut left, mut ways) = (group.take, binomial(group.members.len(), group.take));
            let (rest, mut within) = rank.div_rem(&ways);
            rank = rest;
            for member in group.members.clone() {
                if left == 0 {
                    break;
                }
                let with = &ways * left / (group.members.end - member);
                if within < with {
                    chosen.push(member);
                    (left, ways) = (left - 1, with);
                } else {
                    within -= &with;
                    ways -= with;
                }
            }
        }
        chosen
    }
}

/// More than 2^36 cases are never all walked, so whatever is found among them is from a sample.
pub(crate) const WALKABLE_BITS: u64 = 36;

/// The rank conditions of the paper's scheme: every largest straggler set and coalition of every
/// receiver.
pub(crate) fn rank_conditions(design: &Design) -> BigUint {
    let of = |party: Observer| {
        Cases::stragglers(design, party).total()
            + Cases::coalitions(design, party.cluster()).0.total()
    };
    design.receivers().map(of).sum()
}
