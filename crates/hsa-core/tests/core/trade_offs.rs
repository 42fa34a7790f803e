//! The best trade-offs against every way of ignoring data, and the smallest field.

use crate::advice::assert_proved;
use crate::samples::{Dice, case, report};
use hsa_core::{
    Cluster, Counting, DatasetId, Design, Protect, Rates, Ratio, Verdict, Watch, advise,
    smallest_field, trade_offs,
};
use itertools::Itertools;
use std::collections::BTreeSet;

type Price = Vec<Ratio<usize>>;

fn price(rates: &Rates) -> Price {
    [&rates.relay]
        .into_iter()
        .chain(&rates.users)
        .chain([&rates.key])
        .map(|rate| rate.parse().unwrap())
        .collect()
}

fn is_no_worse(a: &Price, b: &Price) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn random_design(dice: &mut Dice) -> Design {
    let datasets = 2 + dice.below(3);
    let clusters = (0..2 + dice.below(2)).map(|_| {
        let users = (0..2 + dice.below(3))
            .map(|_| (0..datasets).filter(|_| !dice.one_in(3)).map(DatasetId).collect());
        let mut cluster = Cluster::new(users.collect());
        (cluster.stragglers, cluster.colluders) = (dice.one_in(4).into(), dice.one_in(3).into());
        cluster
    });
    let mut design = Design::new(datasets, clusters.collect());
    design.relay_stragglers = dice.one_in(6).into();
    design.protect = dice.pick(&[Protect::All, Protect::All, Protect::Relays, Protect::None]);
    design.replication = dice.one_in(2).then(|| design.clusters.len() - 1);
    design
}

/// The unbeaten rates over every set of datasets that each cluster could use, capped into Theorem 2.
fn brute_force(design: &Design) -> BTreeSet<Price> {
    let has_keys = design.protect != Protect::None;
    let choices = design
        .clusters
        .iter()
        .map(|_| design.dataset_ids().powerset().collect_vec())
        .multi_cartesian_product();
    let prices = choices.filter_map(|used| {
        let mut design = design.clone();
        design.replication = has_keys.then(|| design.clusters.len() - 1);
        for (cluster, used) in design.clusters.iter_mut().zip(used) {
            cluster.users.iter_mut().for_each(|held| held.retain(|dataset| used.contains(dataset)));
            cluster.replication = has_keys.then(|| cluster.users.len() - cluster.colluders);
        }
        Some(price(&Counting::new(&design).ok()?.sizes?.rates()))
    });
    let present = report(design);
    let all: BTreeSet<Price> = prices
        .chain(present.rates.filter(|_| present.verdict == Verdict::Proved).as_ref().map(price))
        .collect();
    all.iter()
        .filter(|own| !all.iter().any(|other| other != *own && is_no_worse(other, own)))
        .cloned()
        .collect()
}

#[test]
fn the_best_trade_offs_are_those_of_brute_force() {
    let (mut several, mut improved) = (0, 0);
    for design in (0..300).map(|seed| random_design(&mut Dice::new(seed))) {
        let (found, best, file) = (
            trade_offs(&design, Watch::unlimited()),
            brute_force(&design),
            design.to_compact_json(),
        );
        assert_eq!(
            found.best.iter().map(|offer| price(&offer.rates)).collect_vec(),
            Vec::from_iter(best.clone()),
            "{file}"
        );
        assert!(found.is_complete, "{file}");
        found.best.iter().for_each(assert_proved);
        several += usize::from(best.len() > 1);
        let present = report(&design);
        let Some(present) =
            present.rates.as_ref().filter(|_| present.verdict == Verdict::Proved).map(price)
        else {
            continue;
        };
        let offers = advise(&design, Verdict::Proved, Watch::unlimited()).suggestions;
        if best.contains(&present) {
            assert!(offers.iter().all(|offer| offer.text.starts_with("Lower T")), "{file}");
        } else {
            let first = price(&offers[0].rates);
            assert!(best.contains(&first) && is_no_worse(&first, &present), "{file}");
            assert_eq!(offers[0].design.budgets_label(), design.budgets_label());
            improved += 1;
        }
    }
    assert!(several >= 10 && improved >= 30, "{several} and {improved}");
}

#[test]
fn a_list_that_may_lack_something_says_so() {
    assert!(!trade_offs(&case("no-redundancy"), Watch::unlimited()).is_complete);
    let out_of_time = trade_offs(&case("example-1-drawn"), Watch::new(&|| 0.0, 0.0));
    assert!(out_of_time.best.is_empty() && !out_of_time.is_complete);
}

#[test]
fn the_smallest_field_is_found_although_a_larger_one_fails() {
    let mut printed = case("example-1");
    let smallest = smallest_field(&printed, Watch::unlimited()).unwrap();
    assert_eq!((smallest.design.field, &smallest.design.matrices), (Some(11), &printed.matrices));
    assert_proved(&smallest);
    printed.field = Some(13);
    assert_eq!(report(&printed).verdict, Verdict::Fails);
    assert_eq!(smallest_field(&smallest.design, Watch::unlimited()), None);
    let drawn = smallest_field(&case("example-1-drawn"), Watch::unlimited()).unwrap();
    assert!(drawn.design.field <= Some(5));
    assert_proved(&drawn);
}
