//! What a design costs: beside the paper's figures, as a budget varies, and at each protection.

use crate::words::{count, list};
use crate::{ClusterId, Counting, Design, Layer, Plan, Protect, Verdict, Watch, WorstLeak};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

/// The most values that a sweep takes.
const SWEEP: usize = 25;
/// The time for each verdict, and each pair of leaks, in a comparison, in seconds.
const PATIENCE: f64 = 1.0;

/// One rate of a design.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// Its value in this design.
    pub used: String,
    /// The paper's value for this table: with no cap, and the formula's keys for full protection.
    pub paper: String,
    /// What sets it.
    pub cause: String,
}

/// The rates of a design, and what sets each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Costs {
    /// R1.
    pub relay: Cost,
    /// R2 of each cluster.
    pub users: Vec<Cost>,
    /// The key rate.
    pub key: Cost,
}

/// The design with the formula's keys and nothing pinned.
fn by_formula(design: &Design) -> Design {
    let mut design = design.released();
    design.keys = None;
    design
}

impl Costs {
    /// The costs of a design, if it is feasible.
    pub fn new(design: &Design) -> Option<Self> {
        let mut plain = by_formula(design);
        (plain.replication, plain.protect) = (None, Protect::All);
        plain.clusters.iter_mut().for_each(|cluster| cluster.replication = None);
        let counting = Counting::new(design).ok()?;
        let (sizes, paper) = (counting.sizes.as_ref()?, Counting::new(&plain).ok()?.sizes?.rates());
        let cause = |layer: &Layer, symbol: &str, noun: &str| match layer.replication < layer.least
        {
            true => format!("the cap {symbol} = {}", layer.replication),
            false => format!(
                "{}, held by {}",
                list(layer.scarcest().map(|dataset| design.dataset_label(dataset))),
                count(layer.least, noun)
            ),
        };
        let relay_term = format!(
            "the relay term, {} keys at {}",
            sizes.relay_term.0,
            design.relay_label(sizes.relay_term.1)
        );
        let key_cause = match design.protect {
            _ if sizes.keys != sizes.formula_keys => {
                format!("the design's own count; the formula gives {} keys", sizes.formula_keys)
            }
            Protect::None => "nothing is protected".into(),
            Protect::Relays => relay_term,
            Protect::All if sizes.server_term > sizes.relay_term.0 => {
                format!(
                    "the server term, {} keys; the relay term is {}",
                    sizes.server_term, sizes.relay_term.0
                )
            }
            Protect::All => format!("{relay_term}; the server term is {}", sizes.server_term),
        };
        let used = sizes.rates();
        let users = used.users.into_iter().zip(paper.users).zip(&counting.clusters);
        Some(Self {
            relay: Cost {
                used: used.relay,
                paper: paper.relay,
                cause: cause(&counting.relays, "r1", "cluster"),
            },
            users: users
                .map(|((used, paper), layer)| Cost {
                    used,
                    paper,
                    cause: cause(layer, "r2", "user"),
                })
                .collect(),
            key: Cost { used: used.key, paper: paper.key, cause: key_cause },
        })
    }
}

/// A budget that can be varied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    /// s of a cluster, or among the relays.
    Stragglers(Option<ClusterId>),
    /// T of a cluster, or of the whole network.
    Colluders(Option<ClusterId>),
    /// a of a cluster, or among the relays.
    Liars(Option<ClusterId>),
}

/// One value of a budget.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The budget.
    pub at: usize,
    /// Each rate as a number and as a fraction: R1 and R2 against stragglers or liars, or the key rate
    /// against colluders. Empty where the design is infeasible.
    pub rates: Vec<(f64, String)>,
    /// Whether a theorem promises that a scheme exists there.
    pub is_promised: bool,
}

impl Budget {
    /// Its value in a design, and the most that it can be.
    pub fn read(self, design: &Design) -> (usize, usize) {
        let cluster = |id: ClusterId, get: fn(&crate::Cluster) -> usize| {
            design.clusters.get(id.0).map_or((0, 0), |c| (get(c), c.users.len()))
        };
        match self {
            Self::Stragglers(Some(id)) => cluster(id, |cluster| cluster.stragglers),
            Self::Colluders(Some(id)) => cluster(id, |cluster| cluster.colluders),
            Self::Liars(Some(id)) => cluster(id, |cluster| cluster.adversaries),
            Self::Liars(None) => (design.relay_adversaries, design.clusters.len()),
            Self::Stragglers(None) => (design.relay_stragglers, design.clusters.len()),
            Self::Colluders(None) => {
                (design.total_colluders.unwrap_or(0), design.user_ids().count())
            }
        }
    }

    /// Sets it. A budget for the whole network replaces those of the clusters.
    pub fn set(self, design: &mut Design, value: usize) {
        match self {
            Self::Stragglers(Some(id)) => design
                .clusters
                .get_mut(id.0)
                .into_iter()
                .for_each(|cluster| cluster.stragglers = value),
            Self::Colluders(Some(id)) => design
                .clusters
                .get_mut(id.0)
                .into_iter()
                .for_each(|cluster| cluster.colluders = value),
            Self::Liars(Some(id)) => design
                .clusters
                .get_mut(id.0)
                .into_iter()
                .for_each(|cluster| cluster.adversaries = value),
            Self::Liars(None) => design.relay_adversaries = value,
            Self::Stragglers(None) => design.relay_stragglers = value,
            Self::Colluders(None) => {
                design.clusters.iter_mut().for_each(|cluster| cluster.colluders = 0);
                design.total_colluders = Some(value);
            }
        }
    }

    /// The rates by the formula, for the values of this budget around its present one.
    pub fn sweep(self, design: &Design) -> Vec<Point> {
        let ((present, most), mut design) = (self.read(design), by_formula(design));
        let first = present.saturating_sub(SWEEP / 2).min((most + 1).saturating_sub(SWEEP));
        let points = (first..=most).take(SWEEP).filter_map(|at| {
            self.set(&mut design, at);
            let counting = Counting::new(&design).ok()?;
            let rates = counting.sizes.iter().flat_map(|sizes| {
                let pieces: Vec<&BigUint> = match self {
                    Self::Stragglers(cluster) | Self::Liars(cluster) => [&sizes.relay_sends]
                        .into_iter()
                        .chain(sizes.user_sends.get(cluster.map_or(0, |id| id.0)))
                        .collect(),
                    Self::Colluders(_) => vec![&sizes.keys],
                };
                pieces
                    .into_iter()
                    .map(|pieces| sizes.rate(pieces))
                    .map(|rate| (approximately(&rate), rate.to_string()))
            });
            Some(Point { at, rates: rates.collect(), is_promised: is_promised(&design, &counting) })
        });
        points.collect()
    }
}

fn approximately(rate: &num_rational::Ratio<BigUint>) -> f64 {
    (rate.numer() * 1_000_000u32 / rate.denom()).to_f64().unwrap_or(0.0) / 1e6
}

/// By Theorem 2, or for users with one dataset each by Zhang et al., arXiv 2410.14035.
fn is_promised(design: &Design, counting: &Counting) -> bool {
    let (total, size) = (design.total_colluders.unwrap_or(0), counting.clusters[0].senders);
    let fits_each_cluster =
        counting.clusters.iter().all(|layer| total + layer.replication <= layer.senders);
    let is_plain = design.clusters.iter().all(|cluster| {
        cluster.users.len() == size && cluster.users.iter().all(|held| held.len() == 1)
    }) && design.datasets.len() == design.user_ids().count();
    let is_secure = fits_each_cluster || (is_plain && total < (design.clusters.len() - 1) * size);
    counting.sizes.is_some()
        && (design.protect == Protect::None
            || (counting.outside_theorem(design).is_empty() && is_secure))
}

/// The design at one level of protection, with the formula's keys.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Level {
    /// The level.
    pub protect: Protect,
    /// Its verdict.
    pub verdict: Verdict,
    /// Its rates.
    pub rates: crate::Rates,
    /// Its source keys.
    pub keys: usize,
    /// The worst leak to a relay.
    pub relay_leak: WorstLeak,
    /// The worst leak to the server.
    pub server_leak: WorstLeak,
}

/// The levels of protection at which the design can be built, weakest first.
pub fn compare_protection(design: &Design, watch: Watch) -> Vec<Level> {
    let mut design = by_formula(design);
    let levels = [Protect::None, Protect::Relays, Protect::All].into_iter().filter_map(|protect| {
        design.protect = protect;
        let plan = Plan::new(&design).ok()??;
        let (scheme, checks) = plan.judge(watch.within(PATIENCE));
        let (relay_leak, server_leak) = scheme.worst_leaks(watch.within(PATIENCE));
        Some(Level {
            protect,
            verdict: Verdict::of(&checks),
            rates: plan.sizes.rates(),
            keys: plan.shape.keys,
            relay_leak,
            server_leak,
        })
    });
    levels.collect()
}
