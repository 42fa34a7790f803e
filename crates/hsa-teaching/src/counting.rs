//! The tasks that count: the keys against an attacker, and the holders in a cut.

use crate::network::Network;
use hsa_core::design::{
    Cluster, ClusterId, Coalition, DatasetId, Design, Link, LinkRates, Observer, Protect,
    RateChoice, Seat, UserId,
};
use hsa_core::explain::{Cause, KeyCount, StepKind};
use hsa_core::judge::{Conclusion, conclude};
use hsa_core::words::{Sentence, count, say};
use hsa_core::{Verdict, Watch, algebra::Field, construct::Plan, region::LimitingCut};

/// What becomes of an attack when there are so many keys.
#[derive(Clone, Debug, PartialEq)]
pub struct KeyTrial {
    pub count: KeyCount,
    pub sentence: Sentence,
    pub network: Network,
}

/// Each user has a dataset of its own. Only secrecy from the attacker is required.
fn attacked(attacker: Observer) -> Design {
    let budgets: &[(usize, usize)] =
        if attacker == Observer::Server { &[(2, 1); 3] } else { &[(4, 0), (3, 2)] };
    let (mut datasets, mut users) = ((0..).map(DatasetId), Vec::new());
    let cluster = |(u, &(size, colluders)): (usize, &(usize, usize))| {
        let mut cluster = Cluster::new(datasets.by_ref().take(size).map(|own| vec![own]).collect());
        users.extend((0..colluders).map(|seat| UserId(ClusterId(u), Seat(seat))));
        cluster.colluders = colluders;
        cluster
    };
    let clusters = budgets.iter().enumerate().map(cluster).collect();
    let mut design = Design::new(budgets.iter().map(|budget| budget.0).sum(), clusters);
    design.scenario.coalitions = vec![Coalition { with: attacker, users }];
    design.trusted_relays = attacker == Observer::Server;
    design.protect = if design.trusted_relays { Protect::All } else { Protect::Relays };
    design.field = Some(Field::MAX_ORDER.into());
    design
}

/// The attacker is the server or relay 1.
pub fn key_trial(attacker: Observer, keys: usize) -> Option<KeyTrial> {
    let mut design = attacked(attacker);
    design.keys = Some(hsa_core::design::KeyChoice::Count(keys as u64));
    let plan = Plan::new(&design).ok()??;
    let (scheme, Conclusion { checks, .. }) = conclude(&plan, Watch::unlimited());
    let mut required = checks.iter().filter(|check| check.required);
    let sentence = match required.find_map(|check| check.witness.as_ref()) {
        None if Verdict::of(&checks) == Verdict::Proved => {
            say!("With {}, it learns no secret in any case.", count(keys, "key"))
        }
        witness => say!("It leaks. {}", Cause::of(&scheme, witness?)?.sentence(&design, "mask")),
    };
    Some(KeyTrial {
        count: KeyCount::new(&design, plan.sizes())?,
        sentence,
        network: Network::new(&design, StepKind::Collude)?,
    })
}

fn cluster(users: &[&[usize]]) -> Cluster {
    Cluster::new(users.iter().map(|held| held.iter().copied().map(DatasetId).collect()).collect())
}

/// A table on which one dataset is scarce, where every user sends one of so many pieces.
pub fn scarce_table(pieces: usize) -> Option<(Design, LinkRates)> {
    let clusters = vec![cluster(&[&[0, 2], &[0, 1], &[1, 2]]), cluster(&[&[0, 1, 2], &[0, 2]])];
    let (mut design, rates) =
        (Design::new(3, clusters), LinkRates::parse(&format!("1, 1/{pieces}"), 2).ok()?);
    (design.protect, design.field) = (Protect::None, Some(Field::MAX_ORDER.into()));
    design.set_rates(Some(RateChoice::Given(rates.clone())));
    Some((design, rates))
}

/// A table on which only secrecy limits the users of cluster 1, and its cut when they send this much.
pub fn secrecy_cut(rate: &str) -> Option<(Design, LimitingCut)> {
    let mut design = Design::new(2, vec![cluster(&[&[0], &[0, 1]]), cluster(&[&[0, 1], &[0, 1]])]);
    design.clusters[0].colluders = 1;
    let rates = LinkRates::parse(&format!("1, {rate}, 1/2"), 2).ok()?;
    let cut = LimitingCut::new(&design, Some(&rates), Link::Users(ClusterId(0)))?;
    Some((design, cut))
}
