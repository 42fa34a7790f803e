//! Written schemes near the limits: the verdict, the memory and the clock.

use crate::samples::report;
use hsa_core::{Design, Verdict, Watch, judge, verify::Status};
use itertools::Itertools;
use std::cell::Cell;

fn read(lines: impl Iterator<Item = String>) -> Design {
    Design::from_equations(&lines.format("\n").to_string(), None, None).unwrap().0
}

#[test]
fn stragglers_are_judged_where_the_relations_would_not_fit() {
    let rows = |row| {
        [format!("X1[{row}] = W1"), format!("X2[{row}] = W2"), format!("X3[{row}] = W1 + W2")]
    };
    let mut design = read((1..=1000).flat_map(rows));
    design.relay_stragglers = 1;
    assert_eq!(report(&design).verdict, Verdict::Proved);
    design.relay_stragglers = 2;
    let witness = report(&design).checks.remove(2).witness.unwrap();
    let late = witness.scenario().straggling_relays;
    assert!(late.len() == 2 && late[1].0 == 2, "{witness:?}");
}

#[test]
fn an_elimination_that_is_cut_short_proves_nothing_and_quotes_no_odds() {
    let rows = |row| [format!("X1[{row}] = W1 + N{row}"), format!("X2[{row}] = W2 - N{row}")];
    let design = read((1..=100).flat_map(rows));
    let (mut verdicts, mut unrefuted) = (Vec::new(), 0);
    for readings in 1..200 {
        let clock = Cell::new(0.0);
        let now = || clock.replace(clock.get() + 1.0);
        let report = judge(&design, Watch::new(&now, readings.into())).unwrap().report;
        let passed = report.checks.iter().filter(|check| check.status == Status::Pass);
        assert!(passed.clone().all(|check| check.covered == check.total));
        assert!(!report.summary.plain().contains("random draw"));
        unrefuted += usize::from(report.verdict == Verdict::Unrefuted);
        verdicts.push(report.verdict);
    }
    assert_eq!(verdicts.into_iter().dedup().collect_vec(), [Verdict::Unrefuted, Verdict::Proved]);
    // The clock is read within the eliminations, and not only between them.
    assert!(unrefuted > 20, "{unrefuted}");
}
