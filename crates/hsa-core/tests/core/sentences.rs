//! What is said of a design is true of it, in the cases where it is easy to get wrong.

use crate::samples::{Dice, build, case, report, with_entry};
use hsa_core::narrate::{Explanation, Playback};
use hsa_core::words::Joined;
use hsa_core::{
    Design, LinkRates, MatrixName, Scheme, Verdict, Watch, construct::Role, design::RateChoice,
    explain::StepKind, judge, report::advise, round::Round,
};
use itertools::{Itertools, iproduct};
use serde_json::json;

fn at_rates(mut design: Design, rates: &str) -> Design {
    design = design.released();
    design.set_rates(Some(RateChoice::Given(
        LinkRates::parse(rates, design.clusters.len()).unwrap(),
    )));
    design
}

fn played(scheme: &Scheme) -> Playback {
    Playback::new(&Round::play_from(scheme, [0; 32]).unwrap())
}

#[test]
fn raising_r1_never_makes_a_design_infeasible() {
    for relay in ["1/2", "2/3", "1", "3/2"] {
        let report =
            report(&at_rates(case("faults/raising-r1-infeasible"), &format!("{relay}, 1/2")));
        assert_eq!(
            (report.verdict, &*report.rates.unwrap().links.relay.to_string()),
            (Verdict::Proved, relay)
        );
    }
}

#[test]
fn a_proved_scheme_is_not_told_that_its_data_is_stuck() {
    let design = case("faults/proved-but-cut-short");
    let report = report(&design);
    let region = report.region.unwrap();
    assert!(report.verdict == Verdict::Proved && region.cuts.iter().all(|cut| cut.stops.is_some()));
    assert!(
        region
            .summary(&design, report.verdict)
            .plain()
            .starts_with("This construction does not reach")
    );
}

#[test]
fn the_rates_of_a_failing_scheme_are_not_praised() {
    let design = case("faults/fails-but-optimal");
    let region = report(&design).region.unwrap();
    assert!(region.optimal && region.reasons(&design, Verdict::Fails).is_empty());
    assert!(region.summary(&design, Verdict::Fails).plain().starts_with("This scheme fails"));
}

#[test]
fn a_narrow_relay_is_blamed_and_not_its_users() {
    let summary = report(&at_rates(case("example-1"), "5/6, 1, 1/2")).summary;
    assert!(
        summary.plain().contains("relay 1 passes on at most R1, so only 5/6 gets through"),
        "{summary}"
    );
}

#[test]
fn without_secrecy_the_heading_says_that_it_decodes() {
    let decodes = report(&case("written/three-workers"));
    assert_eq!((decodes.verdict, decodes.heading().as_str()), (Verdict::Proved, "Decodes"));
    assert_eq!(report(&case("example-1")).heading(), "Proved");
}

#[test]
fn an_entry_differs_from_its_copy_only_if_it_does() {
    let example = build(&case("example-1"));
    let scheme = with_entry(&example, MatrixName::B1, (0, 0), 7);
    let at_fault = iproduct!(0..4, 0..5)
        .filter(|&(row, column)| Role::is_at_fault(&scheme, MatrixName::B1, row, column));
    let sentences = at_fault
        .map(|(row, column)| Explanation::new(&scheme, MatrixName::B1, row, column).sentence)
        .collect_vec();
    assert_eq!(sentences.len(), 4);
    assert!(sentences[0].plain().contains("its copy in B2 differ"));
    assert!(
        sentences[1..].iter().all(|sentence| sentence.plain().contains("do not cancel")),
        "{sentences:?}"
    );
}

#[test]
fn the_ending_names_every_leak_and_every_budget_that_is_passed() {
    let mut design = case("example-1");
    let everyone = json!([[2, 1], [2, 2], [2, 3]]);
    let coalitions = json!([{"with": 1, "users": everyone}, {"with": 2, "users": [[1, 1], [1, 2]]}, {"with": "server", "users": everyone}]);
    design.scenario =
        serde_json::from_value(json!({"stragglers": [[2, 3], [2, 4]], "coalitions": coalitions}))
            .unwrap();
    let round = played(&build(&design));
    let leaks = round.replay.exposures.iter().filter(|exposure| exposure.leak > 0).count();
    assert!(
        leaks > 1 && round.ending.plain().matches("learns").count() == leaks,
        "{}",
        round.ending
    );
    assert_eq!(round.ending.plain().matches(", budget ").count(), 4, "{}", round.ending);
}

#[test]
fn scaled_values_say_so() {
    let mut design = case("example-1");
    design.gradients = Some(serde_json::from_value(json!(vec![[0.25, 1.0]; 6])).unwrap());
    assert!(
        played(&build(&design))
            .step(StepKind::Encode)
            .unwrap()
            .remarks
            .iter()
            .joined(" ")
            .plain()
            .contains("scaled by 10^2")
    );
}

#[test]
fn no_sentence_miscounts() {
    for seed in 0..150 {
        let design = Dice::new(seed).any_design();
        let (clock, seconds) = (|| 1.0, if seed % 5 == 0 { 0.0 } else { f64::INFINITY });
        let judged = judge(&design, Watch::new(&clock, seconds)).unwrap();
        let (report, round) = (judged.report, played(&judged.scheme.unwrap()));
        let fixes = (seed % 10 == 1)
            .then(|| advise(&design, report.verdict, Watch::unlimited()).suggestions);
        let mut texts = vec![report.summary, round.ending, design.budgets_label()];
        texts.extend(
            report
                .notes
                .into_iter()
                .chain(report.checks.iter().map(|check| check.coverage(&design))),
        );
        texts.extend(
            round
                .steps
                .into_iter()
                .map(|step| step.sentence)
                .chain(fixes.into_iter().flatten().map(|fix| fix.text)),
        );
        for text in texts.iter().map(|text| format!(" {}", text.plain().to_lowercase())) {
            for wrong in [
                " 1 pieces",
                " 1 keys",
                " 1 users",
                " 1 rows",
                " 1 relays",
                " 1 cases",
                "any 0 ",
                "sample of 0 ",
            ] {
                assert!(!text.contains(wrong), "{text}");
            }
        }
    }
}

#[test]
fn without_answers_a_round_is_the_same_for_a_scheme_and_its_spoiled_twin() {
    for mut dice in (0..100).map(Dice::new) {
        let scheme = build(&dice.sound_design());
        let told = [dice.spoil(&scheme), scheme].map(|scheme| {
            let round = played(&scheme).without_answers(scheme.design());
            let accounts = round.receivers.iter().map(|own| own.works_out.clone());
            (
                round.steps.iter().map(|step| step.sentence.clone()).chain(accounts).collect_vec(),
                round.sum,
                round.ending,
            )
        });
        assert_eq!(told[0], told[1]);
    }
}
