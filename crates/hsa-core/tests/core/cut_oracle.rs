//! The region by brute force: every cut of every relay, dataset and coalition is listed.

use hsa_core::Ratio;
use hsa_core::design::{ClusterId, DatasetId, Design, LinkRates, Protect, UserId};
use itertools::Itertools;

pub type Fraction = Ratio<i128>;

/// R1, then each R2.
pub fn point(rates: &LinkRates) -> Vec<Fraction> {
    rates.to_list().split(", ").map(|rate| rate.parse().unwrap()).collect()
}

pub fn link_rates(point: &[Fraction]) -> LinkRates {
    LinkRates::parse(&point.iter().join(","), point.len() - 1).unwrap()
}

pub struct CutOracle<'a> {
    design: &'a Design,
    cuts: Vec<Vec<usize>>,
}

impl<'a> CutOracle<'a> {
    pub fn new(design: &'a Design) -> Self {
        let mut oracle = Self { design, cuts: Vec::new() };
        let guards_relays = design.protect != Protect::None && !design.trusted_relays;
        for dataset in design.dataset_ids() {
            oracle.cuts.push(oracle.holders(dataset));
            let lacking = design.user_ids().filter(|&user| !design.holds(user, dataset));
            for users in lacking.powerset().filter(|_| guards_relays) {
                if oracle.is_admissible(&users) {
                    let cuts = design
                        .cluster_ids()
                        .map(|relay| oracle.others(relay, &users))
                        .collect_vec();
                    oracle.cuts.extend(cuts);
                }
            }
        }
        oracle.cuts = oracle.cuts.into_iter().unique().collect();
        oracle
    }

    pub fn is_admissible(&self, users: &[UserId]) -> bool {
        let counts = users.iter().counts_by(|user| user.0.0);
        match self.design.total_colluders {
            Some(total) => users.len() <= total,
            None => counts.into_iter().all(|(u, count)| count <= self.design.clusters[u].colluders),
        }
    }

    fn on_time(&self, is_sender: impl Fn(UserId) -> bool) -> Vec<usize> {
        let clusters = self.design.cluster_ids().zip(&self.design.clusters);
        clusters
            .map(|(u, cluster)| {
                let senders = self.design.users_of(u).filter(|&user| is_sender(user)).count();
                senders.saturating_sub(cluster.stragglers + 2 * cluster.adversaries)
            })
            .collect()
    }

    pub fn holders(&self, dataset: DatasetId) -> Vec<usize> {
        self.on_time(|user| self.design.holds(user, dataset))
    }

    pub fn others(&self, relay: ClusterId, colluders: &[UserId]) -> Vec<usize> {
        self.on_time(|user| user.0 != relay && !colluders.contains(&user))
    }

    fn late(&self) -> usize {
        self.design.relay_stragglers + 2 * self.design.relay_adversaries
    }

    /// As the construction counts, with each late relay at R1.
    pub fn carries(&self, senders: &[usize], point: &[Fraction]) -> Fraction {
        flows(senders, point).iter().sum::<Fraction>() - point[0] * self.late() as i128
    }

    /// What is left when the widest relays are late.
    pub fn truly_carries(&self, senders: &[usize], point: &[Fraction]) -> Fraction {
        flows(senders, point).iter().rev().skip(self.late()).sum()
    }

    pub fn has_short_cut(&self, point: &[Fraction]) -> bool {
        self.cuts.iter().any(|senders| self.truly_carries(senders, point) < 1.into())
    }

    /// The point if every cut allows it, or else the point with the least R1 that every cut allows.
    /// At that R1 some cut carries exactly 1, with its narrowest clusters below R1 and the others at it.
    pub fn in_use(&self, point: &[Fraction]) -> Option<Vec<Fraction>> {
        let roots = self.cuts.iter().flat_map(|senders| {
            let flows = flows(senders, point);
            (0..flows.len().saturating_sub(self.late())).map(move |narrow| {
                let rest = Fraction::from(1) - flows[..narrow].iter().sum::<Fraction>();
                rest / (flows.len() - narrow - self.late()) as i128
            })
        });
        let lower = roots.filter(|root| (0.into()..point[0]).contains(root)).sorted().dedup();
        let mut points =
            [point[0]].into_iter().chain(lower).map(|relay| [&[relay], &point[1..]].concat());
        points.find(|at| self.cuts.iter().all(|senders| self.carries(senders, at) >= 1.into()))
    }

    pub fn contains(&self, point: &[Fraction]) -> bool {
        self.in_use(point).is_some()
    }

    /// The rates that can fall alone. No test has a denominator near that of this step.
    pub fn slack_rates(&self, point: &[Fraction]) -> Vec<usize> {
        (0..point.len())
            .filter(|&index| point[index] > 0.into() && self.contains(&lowered(point, index)))
            .collect()
    }
}

/// What each cluster carries, in rising order.
fn flows(senders: &[usize], point: &[Fraction]) -> Vec<Fraction> {
    senders
        .iter()
        .zip_eq(&point[1..])
        .map(|(&n, rate)| point[0].min(rate * n as i128))
        .sorted()
        .collect()
}

pub fn lowered(point: &[Fraction], index: usize) -> Vec<Fraction> {
    let mut point = point.to_vec();
    point[index] -= Fraction::new(1, 1 << 40);
    point
}
