//! The bound on the keys: its rules, its search, and the known results.

use crate::chain_oracle::ChainOracle;
use crate::cut_oracle::point;
use crate::samples::{Dice, build, case, report};
use hsa_core::design::{Cluster, ClusterId, DatasetId, KeyChoice, Protect, Rates, Seat, UserId};
use hsa_core::region::{ChainLink, KeyBound, Message, Region};
use hsa_core::{Design, LinkRates, Watch, report::advise};
use itertools::Itertools;
use serde_json::json;
use std::cell::Cell;

fn bound(design: &Design, rates: &LinkRates) -> KeyBound {
    KeyBound::new(design, rates, Watch::unlimited()).unwrap()
}

/// For a sound scheme.
pub fn assert_has_enough_keys(design: &Design, rates: &Rates) {
    let least = bound(design, &rates.links).rate;
    assert!(least <= rates.key, "{least} in {}", design.to_compact_json());
}

/// Each user has a dataset of its own.
fn without_redundancy(relays: usize, users: usize) -> (Design, LinkRates) {
    let cluster =
        |u: usize| Cluster::new((0..users).map(|v| vec![DatasetId(u * users + v)]).collect());
    let design = Design::new(relays * users, (0..relays).map(cluster).collect());
    (design, LinkRates::parse("1, 1", relays).unwrap())
}

#[test]
fn the_search_finds_the_best_chain_of_a_tiny_design() {
    let (mut tried, mut with_colluders, mut with_groups) = (0, 0, 0);
    for seed in 0..1500 {
        let mut dice = Dice::new(seed);
        let design = dice.design_at_rates(seed % 3 > 0);
        if design.user_ids().count() > 7 {
            continue;
        }
        let rates = build(&design).plan().sizes().link_rates();
        let (found, oracle) =
            (bound(&design, &rates), ChainOracle { design: &design, point: point(&rates) });
        oracle.confirm(&found);
        assert_eq!(
            found.rate.to_string(),
            oracle.best_after(&[]).to_string(),
            "{}",
            design.to_compact_json()
        );
        tried += 1;
        with_colluders += usize::from(found.chain.len() > 1);
        with_groups +=
            usize::from(found.chain.iter().flatten().any(|link| link.messages.len() > 1));
    }
    assert!(
        tried > 500 && with_colluders > 30 && with_groups > 30,
        "{tried}, {with_colluders}, {with_groups}"
    );
}

#[test]
fn a_star_needs_one_key_less_than_it_has_workers() {
    for (workers, colluders) in [(2, 0), (3, 1), (5, 3), (8, 0), (9, 4), (40, 2), (128, 0)] {
        let (mut design, rates) = without_redundancy(workers, 1);
        (design.trusted_relays, design.total_colluders) = (true, Some(colluders));
        assert_eq!(bound(&design, &rates).rate.to_string(), (workers - 1).to_string());
        design.protect = Protect::None;
        assert_eq!(bound(&design, &rates), KeyBound::default());
    }
}

#[test]
fn the_bound_is_the_key_rate_of_zhang_et_al() {
    for (u, v) in (2..=5).cartesian_product(1..=4).chain([(3, 9), (9, 3)]) {
        for t in 0..(u - 1) * v {
            let (mut design, rates) = without_redundancy(u, v);
            design.total_colluders = Some(t);
            let known = (v + t).max((u * v - 1).min(u + t - 1));
            assert_eq!(
                bound(&design, &rates).rate.to_string(),
                known.to_string(),
                "U = {u}, V = {v}, T = {t}"
            );
        }
    }
}

#[test]
fn example_1_needs_its_five_keys_in_three_links() {
    let (design, found) = (case("example-1"), report(&case("example-1")));
    let (standing, bound) = (found.key_standing().unwrap(), found.key_bound.unwrap());
    assert_eq!(standing.summary(), "5 keys, the least at these rates");
    let links = bound.links(2);
    assert_eq!(links.iter().map(|link| link.run.clone()).collect_vec(), [0..1, 1..3, 3..5]);
    assert_eq!(
        links[0].sentence(&design).plain(),
        "Without user (2,3), at worst only 1/2 bypasses relay 1 with user (2,1)."
    );
    assert_eq!(
        json!(bound)["chain"][0],
        json!([{"messages": [[2, 3]], "dataset": 1, "relay": 1, "colluders": [[2, 1]], "needs": "1/2"}])
    );
    assert_eq!(serde_json::from_value::<KeyBound>(json!(bound)).unwrap(), bound);
}

#[test]
fn a_chain_that_breaks_a_rule_proves_nothing() {
    let (design, rates) = (case("example-1"), LinkRates::parse("1, 1, 1/2", 2).unwrap());
    let chain: Vec<Vec<ChainLink>> = serde_json::from_value(json!([
        [{"messages": [[2, 3]], "dataset": 1, "relay": 1, "colluders": [[2, 1]], "needs": "9"}],
        [{"messages": [[1, 1]], "dataset": 5, "relay": 2, "colluders": [[1, 2], [2, 3]], "needs": "9"},
         {"messages": [[1, 2]], "dataset": 5, "relay": 2, "colluders": [[1, 1], [2, 3]], "needs": "9"}]
    ]))
    .unwrap();
    assert_eq!(KeyBound::add_up(&design, &rates, chain.clone()).unwrap().rate.to_string(), "5/2");
    fn user(u: usize, v: usize) -> UserId {
        UserId(ClusterId(u - 1), Seat(v - 1))
    }
    fn by_data(link: &mut ChainLink, message: Message) {
        (link.messages, link.dataset, link.secrecy) = (vec![message], DatasetId(0), None);
    }
    type Fault = fn(&mut Design, &mut Vec<Vec<ChainLink>>);
    let faults: [(&str, Fault); 12] = [
        ("a message twice", |_, chain| chain[1][1] = chain[1][0].clone()),
        ("no message", |_, chain| chain[1][1].messages.clear()),
        ("no such user", |_, chain| chain[1][1].messages = vec![Message::User(user(1, 3))]),
        ("two clusters in a block", |_, chain| {
            chain[1][1].messages = vec![Message::User(user(2, 2))]
        }),
        ("relays before users", |_, chain| by_data(&mut chain[0][0], Message::Relay(ClusterId(0)))),
        ("an earlier block is left out", |_, chain| {
            chain[1][0].secrecy.as_mut().unwrap().colluders.truncate(1)
        }),
        ("too many colluders", |_, chain| {
            chain[0][0].secrecy.as_mut().unwrap().colluders.push(user(2, 4))
        }),
        ("a colluder holds the dataset", |_, chain| chain[0][0].dataset = DatasetId(1)),
        ("an earlier block holds it", |_, chain| {
            (chain[1][0].dataset, chain[1][0].secrecy) = (DatasetId(1), None)
        }),
        ("no such dataset", |_, chain| chain[0][0].dataset = DatasetId(6)),
        ("trusted relays", |design, _| design.trusted_relays = true),
        ("an earlier block may not collude", |design, chain| {
            design.clusters[1].colluders = 0;
            chain[1].truncate(1);
            by_data(&mut chain[0][0], Message::User(user(2, 3)));
            by_data(&mut chain[1][0], Message::User(user(1, 1)));
        }),
    ];
    for (name, fault) in faults {
        let (mut design, mut chain) = (design.clone(), chain.clone());
        fault(&mut design, &mut chain);
        assert_eq!(KeyBound::add_up(&design, &rates, chain), None, "{name}");
    }
}

#[test]
fn a_large_design_gets_a_chain_and_a_shorter_one_when_time_runs_out() {
    for name in ["bench/fleet", "bench/deployment"] {
        let design = case(name);
        let rates = hsa_core::construct::Plan::new(&design).unwrap().unwrap().sizes().rates();
        let whole = bound(&design, &rates.links).rate;
        let readings = Cell::new(0);
        let now = || f64::from(readings.replace(readings.get() + 1));
        let hasty = KeyBound::new(&design, &rates.links, Watch::new(&now, 1.0)).unwrap().rate;
        assert!(0 < hasty.numer().bits() && hasty <= whole && whole <= rates.key, "{name}");
        assert!((2..200).contains(&readings.get()), "{name}: {readings:?}");
    }
}

#[test]
fn the_words_say_what_is_known_and_no_more() {
    let words = |design: &Design| {
        let mut found = report(design);
        found.add(advise(design, found.verdict, Watch::unlimited()));
        found
            .key_standing()
            .map(|standing| format!("{}. {}", standing.summary(), standing.conclusion()))
    };
    let mut gap = case("keys/a-gap");
    gap.set_keys(Some(KeyChoice::Fewest));
    let mut unlucky = case("example-1-drawn");
    (unlucky.field, unlucky.seed) = (Some(2), Some(1));
    for (design, text) in [
        (
            case("keys/holders-who-stay-silent"),
            "8 keys; 2 will do. No scheme at these rates has fewer than 2 keys. One with 2 is proved, so that is the least.",
        ),
        (
            gap,
            "3 keys; at least 2 are needed. No scheme at these rates has fewer than 2 keys. One with 3 is proved. Whether fewer would do is open.",
        ),
        (
            case("one-key-short"),
            "4 keys; at least 5 are needed. No scheme at these rates has fewer than 5 keys. This one has 4, so it cannot work.",
        ),
        (
            unlucky,
            "5 keys; at least 5 are needed. No scheme at these rates has fewer than 5 keys. This one has 5, but is not proved.",
        ),
    ] {
        assert_eq!(words(&design).as_deref(), Some(text));
    }
    assert_eq!(words(&case("star-one-straggler")), None);
    assert_eq!(words(&case("too-many-colluders")), None);
}

#[test]
fn theorem_2_is_called_beaten_only_inside_its_conditions() {
    let beaten = |design: &Design| {
        Region::new(design, None).unwrap().theorem_beaten().map(|text| text.plain())
    };
    let sharing = case("region/sharing");
    assert_eq!(
        beaten(&sharing).unwrap(),
        "The paper's Theorem 2 says that no scheme for this design has a rate below R1 = 1; R2 = 1, 1, \
         but one exists at R1 = 1; R2 = 1/3, 1/3."
    );
    let outside: [fn(&mut Design); 5] = [
        |design| design.trusted_relays = true,
        |design| design.protect = Protect::Relays,
        |design| design.total_colluders = Some(1),
        |design| design.clusters[0].stragglers = 1,
        |design| design.clusters[0].colluders = 4,
    ];
    for change in outside {
        let mut design = sharing.clone();
        change(&mut design);
        assert_eq!(beaten(&design), None);
    }
    assert_eq!(
        (beaten(&case("example-1")), beaten(&case("every-relay-holds-all-capped"))),
        (None, None)
    );
}
