//! Assignments that follow a pattern.

use hsa_core::design::{Cluster, DatasetId, Design, Error, limits};
use rand::rngs::ChaCha20Rng;
use rand::{Rng, SeedableRng};

/// How the copies of a dataset are placed, among the clusters and again inside each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// On consecutive holders, starting one further for each dataset.
    Cyclic,
    /// On one of several fixed groups of holders: fractional repetition.
    Fractional,
    /// On holders drawn from this seed.
    Random(u64),
}

/// The size and replication of a generated assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    /// K.
    pub datasets: usize,
    /// U.
    pub relays: usize,
    /// V, the same in each cluster.
    pub users: usize,
    /// r1: the clusters that hold each dataset.
    pub cluster_copies: usize,
    /// r2: the users that hold it in each of them.
    pub user_copies: usize,
}

impl Pattern {
    /// A design with this pattern and no budgets.
    pub fn generate(self, recipe: Recipe) -> Result<Design, Error> {
        let Recipe { datasets, relays, users, cluster_copies, user_copies } = recipe;
        limits::DATASETS.check(datasets)?;
        limits::RELAYS.check(relays)?;
        limits::USERS.check(relays.saturating_mul(users))?;
        for (place, copies, among, noun) in
            [("r1", cluster_copies, relays, "relays"), ("r2", user_copies, users, "users")]
        {
            let cause = if !(1..=among).contains(&copies) {
                "it must be from 1 to"
            } else if self == Self::Fractional && among % copies != 0 {
                "fractional repetition needs it to divide"
            } else {
                continue;
            };
            let cause = format!("{cause} the number of {noun}, {among}");
            return Err(Error::Invalid { place: place.into(), cause });
        }
        let mut rng =
            ChaCha20Rng::seed_from_u64(if let Self::Random(seed) = self { seed } else { 0 });
        let (mut table, mut dealt) = (vec![vec![Vec::new(); users]; relays], vec![0; relays]);
        for dataset in 0..datasets {
            for cluster in self.holders(dataset, cluster_copies, relays, &mut rng) {
                for user in self.holders(dealt[cluster], user_copies, users, &mut rng) {
                    table[cluster][user].push(DatasetId(dataset));
                }
                dealt[cluster] += 1;
            }
        }
        let design = Design::new(datasets, table.into_iter().map(Cluster::new).collect());
        design.validate().map(|()| design)
    }

    fn holders(
        self,
        item: usize,
        copies: usize,
        among: usize,
        rng: &mut ChaCha20Rng,
    ) -> Vec<usize> {
        let first = if self == Self::Fractional { item * copies } else { item };
        let mut holders: Vec<usize> = (first..first + among).map(|holder| holder % among).collect();
        if let Self::Random(_) = self {
            // The first copy goes round in turn, so that nobody is left with nothing.
            (1..copies)
                .for_each(|at| holders.swap(at, at + rng.next_u32() as usize % (among - at)));
        }
        holders.truncate(copies);
        holders
    }
}
