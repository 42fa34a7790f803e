//! The walk against one rank for each case, however the cases are cut into tasks.

use super::*;
use crate::algebra::Matrix;
use crate::algebra::uniform_below;
use crate::design::Cases;
use crate::verify::tasks::Tasks;
use itertools::Itertools;
use rand::{SeedableRng, rngs::ChaCha20Rng};

struct Stacks {
    base: Echelon,
    members: Vec<Vec<Vec<u32>>>,
}

impl Rows for Stacks {
    fn base(&self) -> &Echelon {
        &self.base
    }

    fn of(&self, member: usize) -> Vec<Vec<u32>> {
        self.members[member].clone()
    }
}

#[test]
fn the_tasks_visit_each_case_once_and_suspect_exactly_the_dependent_ones() {
    let (mut all, mut suspected) = (0, 0);
    for seed in 0..1500 {
        let mut rng = ChaCha20Rng::seed_from_u64(seed);
        let mut below = |bound: usize| uniform_below(bound as u32, &mut rng) as usize;
        let order = [2, 3, 7, Field::MAX_ORDER][below(4)];
        let (field, mut cases, mut end) = (Field::new(order.into()).unwrap(), Cases::default(), 0);
        for _ in 0..=below(3) {
            let size = 1 + below(6);
            cases.0.push(Group { members: end..end + size, take: 1 + below(size) });
            end += size;
        }
        let tallest = 1 + below(3);
        let heights = (0..end).map(|_| 1 + below(tallest)).collect_vec();
        let width = cases.0.iter().map(|group| group.take).sum::<usize>() * tallest + below(3);
        let mut rows = |height| {
            (0..height)
                .map(|_| (0..width).map(|_| below(order as usize) as u32).collect())
                .collect()
        };
        let members = heights.into_iter().map(&mut rows).collect();
        let mut stacks = Stacks { base: Echelon::new(field, width), members };
        rows(seed as usize % 3).into_iter().for_each(|row| drop(stacks.base.insert(row)));

        let picks = cases.0.iter().map(|group| group.members.clone().combinations(group.take));
        let every = picks.multi_cartesian_product().map(|parts| parts.concat()).collect_vec();
        let dependent = every.iter().filter(|case| {
            let base = stacks.base.rows().iter().map(|(_, row)| row);
            let rows = case.iter().flat_map(|&member| &stacks.members[member]);
            let stack = Matrix::from_rows(width, base.chain(rows));
            stack.rank(field) < stack.height()
        });

        let tasks = Tasks::new(&cases, [0, 3, 20, 100_000][below(4)]);
        let (mut visited, mut suspects) = (0, Vec::new());
        for (head, tail) in (0..tasks.count()).map(|index| tasks.task(index)) {
            let mut suspect = |case: &[usize]| {
                suspects.push(case.to_vec());
                ControlFlow::Continue(())
            };
            visited += walk(field, &stacks, head, &tail, &mut suspect).unwrap();
        }
        assert_eq!(visited, every.len() as u64, "seed {seed}");
        assert!(suspects.iter().sorted().eq(dependent), "seed {seed}");
        (all, suspected) = (all + every.len(), suspected + suspects.len());
    }
    assert!(suspected > all / 20 && suspected < all / 2, "{suspected} of {all}");
}
