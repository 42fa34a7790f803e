//! Designs for the tests: the repository's cases, and seeded random ones.

use hsa_core::construct::{Dependents, Effect};
use hsa_core::design::{
    Cluster, Construction, Counting, DatasetId, Design, Entry, KeyChoice, LinkRates, MatrixName,
    Protect, RateChoice, Replication,
};
use hsa_core::{Report, Scheme, Verdict, Watch, construct::Plan, judge};
use itertools::Itertools;
use rand::{Rng, SeedableRng, rngs::ChaCha20Rng};

pub const LARGEST: u64 = (1 << 31) - 1;

pub fn case_text(name: &str) -> String {
    let path = format!("{}/../../cases/{name}.json", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

pub fn case(name: &str) -> Design {
    Design::from_json(&case_text(name)).unwrap()
}

/// The first draw, whether it works or not.
pub fn build(design: &Design) -> Scheme {
    let plan = Plan::new(design).unwrap().unwrap();
    Scheme::build(&plan, plan.seed(0))
}

pub fn report(design: &Design) -> Report {
    let report = judge(design, Watch::unlimited()).unwrap().report;
    if report.verdict == Verdict::Proved {
        assert!(report.key_bound.as_ref().unwrap().rate <= report.rates.as_ref().unwrap().key);
    }
    report
}

pub fn with_entry(scheme: &Scheme, name: MatrixName, at: (usize, usize), value: i64) -> Scheme {
    build(&scheme.pinned_with(name, |matrix| matrix.0[at.0][at.1] = value.into()))
}

pub struct Dice(ChaCha20Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha20Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub fn some<T>(&mut self, mut items: Vec<T>, count: usize) -> Vec<T> {
        while items.len() > count {
            items.remove(self.below(items.len()));
        }
        items
    }

    /// Each cluster takes some datasets, and gives each to at least so many of its users.
    fn table(&mut self) -> Design {
        let (datasets, relays) = (1 + self.below(6), self.pick(&[1, 2, 2, 2, 3, 3, 3, 4, 5]));
        let clusters = (0..relays).map(|_| {
            let size = 1 + self.below([5, 5, 3, 2, 2][relays - 1]);
            let (least, mut users) = (1 + self.below(size), vec![Vec::new(); size]);
            for dataset in (0..datasets).map(DatasetId) {
                let copies = if self.one_in(3) { 0 } else { least + usize::from(self.one_in(4)) };
                self.some((0..size).collect(), copies).iter().for_each(|&v| users[v].push(dataset));
            }
            Cluster::new(users)
        });
        Design::new(datasets, clusters.collect())
    }

    /// Stragglers and liars that the layer can bear.
    fn slack(&mut self, layer: &Replication) -> (usize, usize) {
        let slack = self.below(layer.replication);
        let liars = self.below(slack / 2 + 1);
        (slack - 2 * liars, liars)
    }

    /// A small feasible design inside Theorem 2, in the largest field.
    pub fn sound_design(&mut self) -> Design {
        loop {
            let mut design = self.table();
            let relays = design.clusters.len();
            design.replication = Some(relays.max(2) - 1);
            let counting = Counting::new(&design).unwrap();
            if relays == 1 || counting.sizes.is_none() {
                continue;
            }
            (design.relay_stragglers, design.relay_adversaries) = self.slack(&counting.relays);
            for (cluster, layer) in design.clusters.iter_mut().zip(&counting.clusters) {
                (cluster.stragglers, cluster.adversaries) = self.slack(layer);
                let room = layer.senders - layer.replication;
                cluster.colluders = self.below(room + 2).min(room);
            }
            (design.field, design.seed) = (Some(LARGEST), Some(self.below(1000) as u64));
            if is_small(&design) {
                return design;
            }
        }
    }

    /// A small feasible design with any setting, sound or not.
    pub fn any_design(&mut self) -> Design {
        loop {
            let mut design = if self.one_in(8) { self.table() } else { self.sound_design() };
            design.field = Some(self.pick(&[2, 3, 5, 7, 11, 101, LARGEST, LARGEST]));
            design.seed = Some(self.below(1000) as u64);
            design.protect =
                self.pick(&[Protect::None, Protect::Relays, Protect::All, Protect::All]);
            design.construction = self.pick(&[Construction::Random, Construction::Structured]);
            design.replication = design.replication.filter(|_| !self.one_in(4));
            design.total_colluders = self.one_in(5).then(|| self.below(design.user_ids().count()));
            for cluster in &mut design.clusters {
                cluster.replication = self.one_in(8).then(|| 1 + self.below(3));
                if design.total_colluders.is_some() {
                    cluster.colluders = 0;
                } else if self.one_in(5) {
                    cluster.colluders = self.below(cluster.users.len() + 1);
                }
            }
            if !is_small(&design) {
                continue;
            }
            if self.one_in(4) {
                let keys = build(&design).matrix(MatrixName::B1).width() as u64;
                design.keys =
                    Some(KeyChoice::Count((keys + 1).saturating_sub(self.below(4) as u64)));
            }
            return design;
        }
    }

    /// Any small table with any budgets, whether it has a scheme or not.
    pub fn budgeted_table(&mut self) -> Design {
        let (datasets, relays) = (1 + self.below(3), self.pick(&[1, 2, 2, 3, 3, 3, 4, 4]));
        let total = self.one_in(3).then(|| self.below(relays + 1));
        let clusters = (0..relays).map(|_| {
            let size = 1 + self.below([4, 5, 3, 3][relays - 1]);
            let users = (0..size)
                .map(|_| (0..datasets).filter(|_| self.one_in(2)).map(DatasetId).collect());
            let mut cluster = Cluster::new(users.collect());
            (cluster.stragglers, cluster.adversaries) =
                (self.one_in(4).into(), (size > 2 && self.one_in(8)).into());
            cluster.colluders =
                if total.is_none() && self.one_in(2) { self.below(size + 1) } else { 0 };
            cluster
        });
        let mut design = Design::new(datasets, clusters.collect());
        (design.relay_stragglers, design.relay_adversaries) =
            (self.one_in(5).into(), (relays > 2 && self.one_in(12)).into());
        design.protect =
            self.pick(&[Protect::None, Protect::Relays, Protect::All, Protect::All, Protect::All]);
        (design.total_colluders, design.trusted_relays) = (total, self.one_in(8));
        design
    }

    /// Rates from 0 to 3/2, with small denominators.
    pub fn rates(&mut self, clusters: usize) -> LinkRates {
        let below = self.pick(&[1, 2, 2, 3, 4, 6]);
        let rates =
            (0..=clusters).map(|_| format!("{}/{below}", self.below(below * 3 / 2 + 1))).join(",");
        LinkRates::parse(&rates, clusters).unwrap()
    }

    /// A small design in the largest field, at its least rates or at any others in its region.
    pub fn design_at_rates(&mut self, is_least: bool) -> Design {
        loop {
            let mut design = self.budgeted_table();
            design.rates = Some(if is_least {
                RateChoice::Least
            } else {
                RateChoice::Given(self.rates(design.clusters.len()))
            });
            (design.field, design.small_numbers) = (Some(LARGEST), self.one_in(3));
            design.construction = self.pick(&[Construction::Random, Construction::Structured]);
            if Plan::new(&design)
                .unwrap()
                .is_some_and(|plan| Scheme::build(&plan, 1).matrix(MatrixName::F).width() <= 24)
            {
                return design;
            }
        }
    }

    /// The scheme with an entry, a row or a column of one matrix changed.
    pub fn spoil(&mut self, scheme: &Scheme) -> Scheme {
        let names = MatrixName::pinnable(scheme.design().clusters.len());
        let name = self.pick(
            &names
                .filter(|&name| scheme.matrix(name).rows().any(|row| !row.is_empty()))
                .collect_vec(),
        );
        build(&scheme.pinned_with(name, |matrix| {
            let rows = &mut matrix.0;
            let (row, column) = (self.below(rows.len()), self.below(rows[0].len()));
            match self.below(5) {
                0 => rows[row].fill(0.into()),
                1 => rows[row] = self.pick(rows),
                2 => rows.iter_mut().for_each(|row| row[column] = 0.into()),
                _ => rows[row][column] = Entry::from(self.below(4) as i64),
            }
        }))
    }

    /// Any design's scheme, spoiled up to twice.
    pub fn any_scheme(&mut self) -> Scheme {
        let scheme = build(&self.any_design());
        (0..self.pick(&[0, 0, 1, 1, 2])).fold(scheme, |scheme, _| self.spoil(&scheme))
    }
}

fn is_small(design: &Design) -> bool {
    let sizes = Counting::new(design).unwrap().sizes;
    sizes
        .is_some_and(|sizes| sizes.pieces().parse::<usize>().unwrap() * design.datasets.len() <= 30)
}

/// An edited design once its pins and its key count have followed, and what else the edit did.
pub fn followed(before: &Design, edited: Design) -> (Design, Vec<Effect>) {
    before.edited(Dependents::Follow, |design| *design = edited).unwrap()
}
