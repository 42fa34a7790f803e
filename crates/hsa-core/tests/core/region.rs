//! The region and its least rates, against a list of every cut.

use crate::cut_oracle::{CutOracle, Fraction, link_rates, lowered, point};
use crate::samples::{Dice, case, case_text, report};
use crate::verdicts::designs;
use hsa_core::design::{
    Cluster, Counting, DatasetId, Design, Error, Link, LinkRates, Protect, RateChoice,
};
use hsa_core::{Region, Report, Verdict, Watch, judge};
use itertools::Itertools;
use serde_json::{Value, json};

#[test]
fn every_region_case_gives_its_expected_figures() {
    let all: Value = serde_json::from_str(&case_text("region/expected")).unwrap();
    for (name, expected) in all.as_object().unwrap() {
        let mut design = case(&format!("region/{name}"));
        let paper = report(&design).region.unwrap();
        design.set_rates(Some(RateChoice::Least));
        let least = report(&design);
        let mut found = json!({"exists": paper.exists, "exact": paper.exact});
        if paper.exists {
            found = json!({"exists": true, "exact": paper.exact, "least": paper.least, "m": least.m, "keys": least.keys, "paper_is_optimal": paper.optimal});
        }
        assert_eq!(&found, expected, "{name}");
        assert_eq!(
            least.verdict,
            if paper.exists { Verdict::Proved } else { Verdict::Infeasible },
            "{name}"
        );
        assert_eq!(least.region.unwrap().optimal, paper.exists, "{name}");
    }
}

#[test]
fn example_1_is_stopped_by_d1_by_secrecy_and_by_d5() {
    let mut design = case("example-1");
    let region = report(&design).region.unwrap();
    assert_eq!(
        json!(region.cuts),
        json!([
            {"stops": "relay", "dataset": 1, "senders": [2, 0], "carries": "1"},
            {"stops": 1, "dataset": 2, "senders": [1, 0], "carries": "1", "relay": 2, "colluders": [[1, 1]]},
            {"stops": 2, "dataset": 5, "senders": [0, 2], "carries": "1"},
        ])
    );
    assert_eq!(
        region.reasons(&design, Verdict::Proved).iter().map(|reason| reason.plain()).collect_vec(),
        [
            "R1 cannot fall: all of D1 must reach the server, and relay 1 passes on at most R1, so exactly 1 gets through from the 2 holders that can be counted on (in cluster 1).",
            "R2(1) cannot fall: relay 2 must learn nothing, even with user (1,1), who lacks D2, so a whole gradient must bypass it, and the one other user that can be counted on (in cluster 1) carries exactly 1.",
            "R2(2) cannot fall: all of D5 must reach the server, and the 2 holders that can be counted on (in cluster 2) carry exactly 1.",
        ]
    );
    design.clusters[0].colluders = 0;
    assert_eq!(Region::new(&design, None).unwrap().least.unwrap().to_list(), "1, 1/2, 1/2");
}

/// Each cut must be a real one, carry what it says, and stop the rate that it names.
fn assert_cuts_are_genuine(design: &Design, oracle: &CutOracle, region: &Region, at: &[Fraction]) {
    let file = design.to_compact_json();
    for cut in &region.cuts {
        let senders = match (cut.relay, &cut.colluders) {
            (Some(relay), Some(users)) => {
                assert!(
                    oracle.is_admissible(users)
                        && users.iter().all(|&user| !design.holds(user, cut.dataset)),
                    "{file}"
                );
                oracle.others(relay, users)
            }
            _ => oracle.holders(cut.dataset),
        };
        let at = &oracle.in_use(at).unwrap_or(at.to_vec());
        let carries = if cut.stops.is_some() {
            oracle.carries(&senders, at)
        } else {
            oracle.truly_carries(&senders, at)
        };
        assert_eq!((&cut.senders, &cut.carries), (&senders, &carries.to_string()), "{file}");
        let falls_short = match cut.stops {
            None => carries < 1.into(),
            Some(link) => {
                let index = if let Link::Users(u) = link { u.0 + 1 } else { 0 };
                carries == 1.into() && oracle.carries(&senders, &lowered(at, index)) < 1.into()
            }
        };
        assert!(falls_short, "{cut:?} in {file}");
    }
}

fn assert_as_brute_force(dice: &mut Dice, design: &Design) -> (Region, Region) {
    let (oracle, file) = (CutOracle::new(design), design.to_compact_json());
    let (own, ones) =
        (Region::new(design, None).unwrap(), vec![1.into(); design.clusters.len() + 1]);
    let least = own.least.as_ref().map(point);
    assert_eq!((own.exists, least.is_some()), (oracle.contains(&ones), own.exists), "{file}");
    assert_cuts_are_genuine(design, &oracle, &own, least.as_ref().unwrap_or(&ones));
    if let Some(least) = &least {
        assert!(oracle.contains(least) && oracle.slack_rates(least).is_empty(), "{file}");
        assert!(Region::new(design, Some(&link_rates(least))).unwrap().optimal, "{file}");
    }

    let rates = dice.rates(design.clusters.len());
    let (at, region) = (point(&rates), Region::new(design, Some(&rates)).unwrap());
    let (contains, slack) = (oracle.contains(&at), oracle.slack_rates(&at).len());
    assert_eq!(
        (region.contains, region.optimal),
        (contains, contains && slack == 0),
        "{rates} in {file}"
    );
    let stopped = at.iter().filter(|rate| **rate > 0.into()).count() - slack;
    assert_eq!(
        region.cuts.len(),
        if contains { stopped } else { oracle.has_short_cut(&at).into() },
        "{rates} in {file}"
    );
    assert_cuts_are_genuine(design, &oracle, &region, &at);
    (own, region)
}

#[test]
fn the_region_is_that_of_every_cut_and_no_least_rate_can_fall() {
    let kinds = (0..designs()).map(Dice::new).counts_by(|mut dice| {
        let design = dice.budgeted_table();
        let (own, region) = assert_as_brute_force(&mut dice, &design);
        (own.exists, region.contains, region.optimal)
    });
    assert!(kinds.len() == 4 && kinds.values().all(|&times| times >= 20), "{kinds:?}");
}

#[test]
fn a_long_knapsack_stops_with_the_watch() {
    let cluster = |u: usize| {
        Cluster::new(vec![
            (0..8).filter(|&k| k == 0 || k == u).map(DatasetId).collect();
            1 + u % 16
        ])
    };
    let mut design = Design::new(8, (0..100).map(cluster).collect());
    (design.total_colluders, design.rates) = (Some(500), Some(RateChoice::Least));
    let refusal = judge(&design, Watch::new(&|| 1.0, 0.0)).err();
    assert_eq!(refusal, Some(Error::RegionOutOfTime));
}

#[test]
fn the_knapsack_finds_the_worst_of_all_coalitions() {
    let mut spread = 0;
    for mut dice in (0..designs() / 4).map(Dice::new) {
        // Everyone holds D1. In the first cluster everyone holds D2 too, and in the others nobody.
        let cluster = |u: usize| {
            Cluster::new(vec![
                (0..1 + usize::from(u == 0)).map(DatasetId).collect();
                1 + dice.below(3)
            ])
        };
        let mut design = Design::new(2, (0..5).map(cluster).collect());
        design.total_colluders = Some(1 + dice.below(design.user_ids().count().min(5)));
        let (own, region) = assert_as_brute_force(&mut dice, &design);
        let coalitions =
            own.cuts.iter().chain(&region.cuts).filter_map(|cut| cut.colluders.as_ref());
        spread += coalitions.filter(|users| !users.iter().map(|user| user.0).all_equal()).count();
    }
    assert!(spread > 100, "{spread}");
}

/// The converse: no cut is short at a proved scheme's rates, and they lie in its region where that is
/// exact. Says whether it is.
pub fn assert_obeys_the_cuts(design: &Design, report: &Report) -> bool {
    let region = report.region.as_ref().unwrap();
    assert!(
        report.verdict != Verdict::Proved || !region.rules_out(design),
        "{}",
        design.to_compact_json()
    );
    if report.verdict == Verdict::Proved {
        crate::chains::assert_has_enough_keys(design, report.rates.as_ref().unwrap());
    }
    let applies = report.verdict == Verdict::Proved && region.exact;
    if applies {
        let rates = report.rates.as_ref().unwrap();
        let at = [&rates.links.relay]
            .into_iter()
            .chain(&rates.links.users)
            .map(|rate| rate.to_string().parse().unwrap());
        assert!(
            region.contains && CutOracle::new(design).contains(&at.collect_vec()),
            "{}",
            design.to_compact_json()
        );
    }
    applies
}

#[test]
fn the_least_rates_are_nowhere_above_the_paper_s_where_those_lie_in_the_region() {
    let mut lower = 0;
    for mut design in (0..designs() / 4).map(|seed| Dice::new(seed).sound_design()) {
        design.replication = None;
        let paper = Counting::new(&design).unwrap().sizes.unwrap().link_rates();
        let region = Region::new(&design, Some(&paper)).unwrap();
        if region.contains {
            let least = region.least.unwrap();
            assert!(point(&least).iter().zip(point(&paper)).all(|(least, paper)| *least <= paper));
            assert_eq!(region.optimal, least == paper);
            lower += usize::from(least != paper);
        }
    }
    assert!(lower > 50, "{lower}");
}

#[test]
fn no_scheme_is_said_only_with_a_cut_that_shows_it() {
    let assert_says = |design: &Design, heading: &str, words: &str| {
        let report = report(design);
        assert!(
            report.heading() == heading && report.summary.plain().contains(words),
            "{}: {}",
            report.heading(),
            report.summary
        );
        assert!(
            report.region.unwrap().rules_out(design)
                || !report.summary.plain().to_lowercase().contains("no scheme")
        );
    };
    let mut design = case("region/too-many-stragglers");
    assert_says(
        &design,
        "Infeasible",
        "No scheme exists: all of D5 must reach the server, but no holder",
    );
    design.relay_stragglers = 1;
    assert_says(&design, "Infeasible", "No scheme exists");
    (design.relay_stragglers, design.relay_adversaries) = (0, 1);
    assert_says(&design, "Infeasible", "This construction works at no rates");
    design = case("region/a-lone-holder-may-be-late");
    assert_says(
        &design,
        "Infeasible at these rates",
        "stops the paper's construction. A scheme exists. The least rates are R1 = 1; R2 = 1, 1.",
    );
    design.rates = Some(RateChoice::Given(LinkRates::parse("1, 1, 1/2", 2).unwrap()));
    assert_says(&design, "Infeasible at these rates", "No scheme has these rates: all of D2");
    design = case("region/no-secrecy");
    design.rates = Some(RateChoice::Least);
    assert_says(&design, "Infeasible", "must learn nothing");
    design.protect = Protect::None;
    assert_eq!(report(&design).verdict, Verdict::Proved);
}
