//! The cases of a check, cut into tasks that workers can share.

use crate::design::{Cases, Group, binomial};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use rand::rngs::ChaCha20Rng;
use rand::{Rng, SeedableRng};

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
