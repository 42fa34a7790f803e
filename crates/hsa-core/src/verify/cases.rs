//! The cases of a check: every way to take so many members from each of some groups.

use crate::scheme::Shape;
use crate::{Design, Observer, UserId};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use rand::{Rng, SeedableRng, rngs::ChaCha20Rng};
use std::ops::Range;

/// Take `take` of these members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Group {
    pub(super) members: Range<usize>,
    pub(super) take: usize,
}

/// Groups of members that are numbered in one run, without gaps. Each takes at least one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Cases(pub(super) Vec<Group>);

fn binomial(size: usize, take: usize) -> BigUint {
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
    pub(super) fn stragglers(shape: &Shape, receiver: Observer) -> Self {
        let (code, mut cases) = (shape.code(receiver), Self::default());
        cases.push(code.senders, code.slack);
        cases
    }

    /// The largest coalitions, as Constraints 2 and 3 range over them, and the users that the
    /// members stand for. A relay's own users are left out.
    pub(super) fn coalitions(design: &Design, observer: Observer) -> (Self, Vec<UserId>) {
        let (mut cases, mut users) = (Self::default(), Vec::new());
        for cluster in design.cluster_ids().filter(|&cluster| observer != Observer::Relay(cluster))
        {
            let take = design.clusters[cluster.0].colluders;
            if take > 0 || design.total_colluders.is_some() {
                users.extend(design.users_of(cluster));
                cases.push(design.clusters[cluster.0].users.len(), take);
            }
        }
        cases.push(users.len(), design.total_colluders.unwrap_or(0).min(users.len()));
        (cases, users)
    }

    pub(super) fn total(&self) -> BigUint {
        self.0.iter().map(|group| binomial(group.members.len(), group.take)).product()
    }

    /// The case of this rank, which must be below the total.
    pub(super) fn case(&self, mut rank: BigUint) -> Vec<usize> {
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

/// The cases cut into tasks. A task fixes the first picks, its head, and walks all the rest.
///
/// Tasks come in a scrambled order without repeats. A run that is stopped early is therefore a
/// random sample, and its count of the cases covered is exact.
pub(super) struct Tasks {
    heads: Cases,
    /// The picks after the head. The first group may go on from the head's last pick.
    tail: Vec<Group>,
    count: BigUint,
    stride: BigUint,
}

impl Tasks {
    /// Cuts tasks of at most about `most` cases.
    pub(super) fn new(cases: &Cases, most: usize) -> Self {
        // Each pick in the tail keeps a buffer of its own.
        const DEEPEST: usize = 8;
        let (mut heads, mut tail) = (cases.clone(), Vec::new());
        let (mut size, mut picks) = (BigUint::one(), 0);
        while let Some(Group { members, take }) = heads.0.pop() {
            let ways = |taken: usize| &size * binomial(members.len() - (take - taken), taken);
            let fits = |&taken: &usize| {
                picks + taken == 1 || (picks + taken <= DEEPEST && ways(taken) <= most.into())
            };
            let taken = (1..=take).take_while(fits).count();
            if taken > 0 {
                tail.insert(0, Group { members: members.clone(), take: taken });
            }
            if taken < take {
                heads.0.push(Group {
                    members: members.start..members.end - taken,
                    take: take - taken,
                });
                break;
            }
            (size, picks) = (ways(taken), picks + taken);
        }
        let count = heads.total();
        let mut bytes = vec![0; count.bits() as usize / 8 + 8];
        ChaCha20Rng::seed_from_u64(0).fill_bytes(&mut bytes);
        let mut stride = BigUint::from_bytes_le(&bytes) % &count;
        while !stride.gcd(&count).is_one() {
            stride += 1u32;
        }
        Self { heads, tail, count, stride }
    }

    /// How many there are, or `u64::MAX` if more.
    pub(super) fn count(&self) -> u64 {
        self.count.to_u64().unwrap_or(u64::MAX)
    }

    /// The head and the tail of a task.
    pub(super) fn task(&self, index: u64) -> (Vec<usize>, Vec<Group>) {
        let head = self.heads.case(&self.stride * (index + 1) % &self.count);
        let mut tail = self.tail.clone();
        if let (Some(last), Some(first)) = (head.last(), tail.first_mut()) {
            first.members.start = first.members.start.max(last + 1);
        }
        (head, tail)
    }
}
