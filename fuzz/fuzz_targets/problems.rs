//! No text may panic a problem, and a case that is shown afresh is the one of the report.
#![no_main]

use hsa_core::{Problem, Watch};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut problem = Problem::from_text(text);
    let Ok(report) = Watch::counted(200, |watch| problem.check(watch)) else { return };
    report.summary();
    for claim in &report.claims {
        claim.outcome.brief();
        let Some(case) = &claim.outcome.case else { continue };
        let shown = Watch::counted(400, |watch| problem.show(claim.line, case.number, watch));
        // Two claims may start in one line, with `\\` between them.
        let is_alone = report.claims.iter().filter(|own| own.line == claim.line).count() == 1;
        if let (Ok(shown), true) = (shown, is_alone) {
            assert_eq!((&shown.case.sides, shown.case.label()), (&case.sides, case.label()));
            shown.worksheet().map(|sheet| sheet.to_string()).unwrap_or_default();
        }
    }
    for (name, value) in report.parameters {
        problem.set(&name, value).unwrap();
    }
});
