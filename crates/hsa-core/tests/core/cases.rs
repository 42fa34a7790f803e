//! The designs in `cases/`, against figures from an independent model.

use crate::samples::{LARGEST, case, case_text, report};
use crate::{oracle::Oracle, verdicts::worst_leak};
use hsa_core::verify::CheckName;
use hsa_core::{Verdict, Watch, design::Construction, judge, verify::Method};
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_expected_figures() {
    let all: Value = serde_json::from_str(&case_text("expected")).unwrap();
    for (name, expected) in all.as_object().unwrap() {
        let judged = judge(&case(name), Watch::unlimited()).unwrap();
        let mut found = serde_json::to_value(&judged.report).unwrap();
        if let Some(scheme) = judged.scheme {
            let oracle = Oracle::new(&scheme);
            let [relay, server] = [CheckName::RelaySecurity, CheckName::ServerSecurity]
                .map(|name| worst_leak(&scheme, &oracle, name));
            found["worst_leak"] = json!({"relay": relay, "server": server});
        }
        for (field, value) in expected.as_object().unwrap() {
            assert_eq!(&found[field], value, "{name}: {field}");
        }
    }
}

#[test]
fn an_infeasible_design_names_the_dataset_and_the_cluster() {
    assert!(
        report(&case("dataset-nobody-holds"))
            .summary
            .plain()
            .starts_with("Nobody holds D7. No scheme exists: all of D7")
    );
    let summary = report(&case("too-many-stragglers")).summary;
    assert!(
        summary.plain().starts_with("In cluster 2, D2, D4 and D5 are each held by 3"),
        "{summary}"
    );
}

#[test]
fn the_benchmarks_prove() {
    for (name, coalitions) in [("class", "64"), ("seminar", "50625"), ("lab", "17210368")] {
        let report = report(&case(&format!("bench/{name}")));
        let server = &report.checks[4];
        assert_eq!((report.verdict, server.method), (Verdict::Proved, Method::Exhaustive));
        assert_eq!(String::from(server.covered.clone()), coalitions);
    }
    let mut fleet = case("bench/fleet");
    fleet.construction = Construction::Structured;
    let report = report(&fleet);
    assert_eq!((report.verdict, report.checks[4].method), (Verdict::Proved, Method::Structure));
}

#[test]
fn the_automatic_field_grows_with_the_rank_conditions() {
    for (name, order) in
        [("example-1-drawn", 101), ("bench/class", 1009), ("bench/seminar", LARGEST)]
    {
        let mut design = case(name);
        (design.field, design.seed) = (None, None);
        let report = report(&design);
        assert_eq!((report.verdict, report.field), (Verdict::Proved, Some(order as u32)), "{name}");
    }
}

#[test]
fn the_automatic_seed_is_the_first_that_proves_or_else_1() {
    let mut design = case("example-1-drawn");
    let mut seeds = Vec::new();
    for order in [2, 5, 7, 11, 13, 17] {
        design.field = Some(order);
        let first = (1..=16).find(|&seed| {
            design.seed = Some(seed);
            report(&design).verdict == Verdict::Proved
        });
        design.seed = None;
        let report = report(&design);
        assert_eq!(report.seed, first.or(Some(1)), "q = {order}");
        assert_eq!(report.verdict, if first.is_some() { Verdict::Proved } else { Verdict::Fails });
        seeds.push(first);
    }
    assert!(seeds.contains(&None) && seeds.iter().any(|&seed| seed > Some(1)), "{seeds:?}");
}
