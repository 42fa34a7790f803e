//! Every suggestion is proved, by the core again and by the oracle.

use crate::oracle::Oracle;
use crate::samples::{Dice, case, report};
use hsa_core::report::{Report, advise};
use hsa_core::{Design, Verdict, Watch, judge, narrate::Suggestion};
use itertools::Itertools;

fn advised(design: &Design) -> Report {
    let mut report = report(design);
    report.add(advise(design, report.verdict, Watch::unlimited()));
    report
}

pub fn assert_proved(suggestion: &Suggestion) {
    let design = Design::from_json(&suggestion.design.to_json()).unwrap();
    let judged = judge(&design, Watch::unlimited()).unwrap();
    assert_eq!(judged.report.verdict, Verdict::Proved, "{}", suggestion.text);
    assert_eq!(judged.report.rates.as_ref(), Some(&suggestion.rates));
    assert!(judged.report.key_bound.unwrap().rate <= suggestion.rates.key);
    let oracle = Oracle::new(judged.scheme.as_ref().unwrap());
    for check in judged.report.checks.iter().filter(|check| check.required) {
        assert!(oracle.passes(check.name), "{}", design.to_compact_json());
    }
}

#[test]
fn each_failing_case_gets_the_fix_that_a_person_would_name() {
    for (name, text) in [
        ("one-key-short", "Use 5 keys."),
        ("too-many-colluders", "Lower T to 1 in cluster 2."),
        ("too-many-stragglers", "Lower the budget to 2 stragglers in cluster 2."),
        ("every-relay-holds-all", "Use the least rates."),
        ("dataset-nobody-holds", "Copy D7 to user (1,2)."),
        ("no-redundancy-infeasible-threshold", "Lower the colluders to any 3 users."),
    ] {
        let fixes = advised(&case(name)).fixes;
        let texts: Vec<String> = fixes.iter().map(|fix| fix.text.plain()).collect();
        assert!(texts.contains(&text.into()), "{name}: {texts:?}");
        fixes.iter().for_each(assert_proved);
    }
}

#[test]
fn every_suggestion_for_a_random_design_is_proved() {
    let (mut fixes, mut improvements) = (0, 0);
    for seed in 0..400 {
        let mut dice = Dice::new(seed);
        let mut design = dice.any_scheme().design().clone();
        if dice.one_in(4) {
            design = design.released();
            design.clusters[0].stragglers = dice.below(design.clusters[0].users.len() + 1);
            design.relay_stragglers = dice.below(design.clusters.len() + 1);
        }
        let report = advised(&design);
        report.fixes.iter().chain(&report.improvements).for_each(assert_proved);
        let explained =
            report.notes.iter().any(|note| note.plain().starts_with("No fix was found."));
        assert_eq!(explained, report.verdict != Verdict::Proved && report.fixes.is_empty());
        (fixes, improvements) =
            (fixes + report.fixes.len(), improvements + report.improvements.len());
    }
    assert!(fixes > 200 && improvements > 0, "{fixes} and {improvements}");
}

#[test]
fn an_optimal_design_has_no_improvement_and_another_is_offered_the_least_rates() {
    assert!(advised(&case("example-1-drawn")).improvements.is_empty());
    let improvements = advised(&case("region/sharing")).improvements;
    assert_eq!(
        (&*improvements[0].text.plain(), improvements[0].rates.links.users.iter().join(" ")),
        ("Use the least rates.", "1/3 1/3".into())
    );
}
