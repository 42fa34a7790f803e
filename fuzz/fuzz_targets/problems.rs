//! No text may panic a problem, and a case that is shown afresh is the one of the report.
#![no_main]

use hsa_core::{Problem, Watch, narrate::ShownCase};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut problem = Problem::from_text(text);
    let Ok(report) = Watch::counted(200, |watch| problem.check(watch)) else { return };
    report.summary();
    for (at, claim) in report.claims.iter().enumerate() {
        claim.outcome.brief();
        let Some(case) = &claim.outcome.case else { continue };
        let shown = Watch::counted(400, |watch| problem.show(at, case.number, watch));
        if let Ok(shown) = shown {
            assert_eq!(
                (&shown.visit.case.sides, shown.visit.case.label()),
                (&case.sides, case.label())
            );
            ShownCase::of_problem(&shown).sheet.map(|sheet| sheet.to_string()).unwrap_or_default();
        }
    }
    for (name, value) in report.parameters {
        problem.set(&name, value).unwrap();
    }
});
