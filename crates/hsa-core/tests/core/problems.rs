//! Problems: the reports of an independent model, known thresholds, and the order of the cases.

use crate::oracle::rank;
use crate::samples::Dice;
use hsa_core::problem::{Problem, Report};
use hsa_core::verify::Status;
use hsa_core::watch::Cores;
use hsa_core::{Verdict, Watch};
use itertools::Itertools;
use serde_json::{Value, json};

fn file(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../cases/problems/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

pub fn sample(name: &str, set: &[(&str, i64)]) -> Problem {
    let mut problem = Problem::from_text(&file(&format!("{name}.txt")));
    set.iter().for_each(|(name, value)| problem.set(name, *value).unwrap());
    problem
}

pub fn check(text: &str) -> Report {
    Problem::from_text(text)
        .check(Watch::unlimited())
        .unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// So many threads, which start from the last job.
pub struct Threads(pub usize);

impl Cores for Threads {
    fn count(&self) -> usize {
        self.0
    }

    fn run(&self, jobs: usize, job: &(dyn Fn(usize, Watch) + Sync)) {
        std::thread::scope(|scope| {
            for first in 0..self.0.min(jobs) {
                scope.spawn(move || {
                    (first..jobs).step_by(self.0).rev().for_each(|at| job(at, Watch::unlimited()))
                });
            }
        });
    }
}

#[test]
fn every_report_is_the_independent_models() {
    let expected: Value = serde_json::from_str(&file("expected.json")).unwrap();
    assert_eq!(expected.as_object().unwrap().len(), 7);
    for (name, runs) in expected.as_object().unwrap() {
        for run in runs.as_array().unwrap() {
            let set = run["set"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(name, value)| (&name[..], value.as_i64().unwrap()));
            let problem = sample(name.trim_end_matches(".txt"), &set.collect_vec());
            let mut report = json!(problem.check(Watch::unlimited()).unwrap());
            for claim in report["claims"].as_array_mut().unwrap() {
                claim
                    .as_object_mut()
                    .unwrap()
                    .retain(|field, _| !["name", "text", "trivial"].contains(&&field[..]));
            }
            assert_eq!(
                (&report["verdict"], &report["claims"]),
                (&run["verdict"], &run["claims"]),
                "{name} {}",
                run["set"]
            );
        }
    }
}

/// Each cell's two values, and whether it holds. A blank one is left out.
fn swept(problem: &Problem, ranges: [(&str, i64, i64); 2]) -> Vec<(i64, i64, bool)> {
    let ranges = ranges.map(|(name, first, last)| (name.to_string(), first..=last));
    let cells = problem.sweep(&ranges, Watch::unlimited()).unwrap().cells;
    cells
        .into_iter()
        .filter_map(|cell| {
            Some((cell.set[0].1, cell.set[1].1, cell.verdict.ok()? == Verdict::Proved))
        })
        .collect()
}

#[test]
fn the_hierarchy_holds_exactly_below_its_threshold_and_never_with_a_key_short() {
    for (relays, short) in (2..=3).cartesian_product(0..=1) {
        let cells = swept(
            &sample("hierarchical", &[("U", relays), ("short", short)]),
            [("V", 1, 3), ("T", 0, 7)],
        );
        assert!(cells.len() >= 23);
        for (users, colluders, holds) in cells {
            assert_eq!(
                holds,
                short == 0 && colluders < (relays - 1) * users,
                "U {relays}, V {users}, T {colluders}"
            );
        }
    }
}

#[test]
fn two_rounds_hold_exactly_for_the_colluders_that_they_are_built_for() {
    for stay in 1..=5 {
        let cells =
            swept(&sample("two-rounds", &[("K", 6), ("U", stay)]), [("T", 0, 5), ("faced", 0, 5)]);
        assert_eq!(cells.len() as i64, 6 * stay);
        cells.into_iter().for_each(|(built, faced, holds)| {
            assert_eq!(holds, faced <= built, "U {stay}, T {built}, faced {faced}")
        });
    }
}

#[test]
fn a_blank_cell_has_its_cause_and_a_fault_of_the_text_is_no_cell() {
    let range = |name: &str, last: i64| [(name.to_string(), 3..=last)];
    let sweep = sample("neighbours", &[]).sweep(&range("D", 4), Watch::unlimited()).unwrap();
    let cause = "line 3, column 8: the assumption `2 D < K` does not hold for D = 4, K = 8";
    assert_eq!(
        json!(sweep.cells),
        json!([{"set": {"D": 3}, "verdict": "proved"}, {"set": {"D": 4}, "verdict": "invalid", "cause": cause}])
    );
    let refusal = |problem: &Problem, ranges| {
        problem.sweep(ranges, Watch::unlimited()).unwrap_err().to_string()
    };
    let (typo, ranges) = (
        Problem::from_text("let K = 2\ninput W_k for k in [K]\nH(V) = K"),
        [range("K", 4), range("L", 4), range("K", 2), range("K", 9999)],
    );
    for (ranges, cause) in
        ranges.iter().zip(["`V` is not a known name", "it has K", "runs upwards", "4,096 cells"])
    {
        assert!(refusal(&typo, ranges).contains(cause), "{cause}");
    }
}

/// Ranks that share an elimination are those that are taken afresh, case by case.
#[test]
fn shared_ranks_are_the_oracles() {
    let mut verdicts = Vec::new();
    for seed in 0..300 {
        let mut dice = Dice::new(seed);
        let (q, keys) = (dice.pick(&[2u64, 3, 7, 2147483647]), 2 + dice.below(4));
        let mut row = |from: usize| {
            (0..3 + keys)
                .map(|at| if at < from || dice.one_in(2) { 0 } else { dice.below(7) as u64 % q })
                .collect_vec()
        };
        let (sent, held, tie) =
            ((0..4).map(|_| row(0)).collect_vec(), (0..4).map(|_| row(3)).collect_vec(), row(3));
        let name = |at: usize| if at < 3 { format!("W{}", at + 1) } else { format!("N{}", at - 2) };
        let sum = |row: &[u64], from: usize| {
            (from..row.len()).map(|at| format!("{} {}", row[at], name(at))).join(" + ")
        };
        let lines = (0..4)
            .map(|k| format!("X{0} = {1}\nZ{0} = {2}", k + 1, sum(&sent[k], 0), sum(&held[k], 3)))
            .join("\n");
        let measure = "I(X_A; W_k, X_k - Z_k | Z_C, W_{[k - 1]})";
        let binders = "for k in [3], A subset [4], C subset [4] - A";
        let text = format!(
            "field {q}\ninput W1, W2, W3\nkey N_j for j in [{keys}]\n{} = 0\n{lines}\n{measure} <= 1 {binders}\nsum_{{{}}} {measure}",
            sum(&tie, 3),
            &binders[4..]
        );

        let unit = |one: usize| (0..3 + keys).map(|at| u64::from(at == one)).collect_vec();
        let cases = (0..3).flat_map(|k| {
            (0..4).powerset().flat_map(move |a| {
                (0..4)
                    .filter(|at| !a.contains(at))
                    .powerset()
                    .map(|c| (k, a.clone(), c))
                    .collect_vec()
            })
        });
        let values = cases.map(|(k, a, c): (usize, Vec<usize>, Vec<usize>)| {
            let seen = a.iter().map(|&at| sent[at].clone()).collect_vec();
            let target =
                [unit(k), sent[k].iter().zip(&held[k]).map(|(x, z)| (x + q - z) % q).collect()];
            let given = c
                .iter()
                .map(|&at| held[at].clone())
                .chain((0..k).map(unit))
                .chain([tie.clone()])
                .collect_vec();
            let with = |a: &[Vec<u64>], b: &[Vec<u64>]| rank(q, &[a, b, &given].concat());
            with(&seen, &[]) + with(&target, &[]) - with(&seen, &target) - with(&[], &[])
        });
        let (values, report) = (values.collect_vec(), check(&text));
        let covered = values.iter().position(|&value| value > 1).map_or(values.len(), |at| at + 1);
        assert_eq!(report.claims[0].outcome.covered, covered as u64, "{text}");
        assert_eq!(
            report.claims[1].outcome.brief(),
            values.iter().sum::<usize>().to_string(),
            "{text}"
        );
        verdicts.push(report.verdict == Verdict::Proved);
    }
    assert!(verdicts.into_iter().counts().values().all(|&count| (30..=270).contains(&count)));
}

#[test]
fn any_number_of_cores_gives_the_same_report() {
    let late = "input W_k for k in [12]\nH(W_C) < 9 for C subset [12]\nH(W_C) for C subset [12]\nI(W_C; W1 | W2) <= 1 for C subset [12]";
    let problems = [
        sample("neighbours", &[("K", 16), ("D", 2), ("T", 4)]),
        sample("two-rounds", &[("K", 7), ("U", 4), ("T", 2), ("faced", 2)]),
        sample("zero-sum", &[("K", 11), ("T", 11)]),
        Problem::from_text(late),
    ];
    for (problem, threads) in problems.iter().cartesian_product([2, 5]) {
        let alone = problem.check(Watch::unlimited()).unwrap();
        assert!(alone.claims.iter().any(|claim| claim.outcome.covered > 600));
        assert_eq!(problem.check(Watch::unlimited().on(&Threads(threads))), Ok(alone));
    }
    let ranges = [("D".to_string(), 1..=4), ("T".to_string(), 0..=5)];
    let sweep = |watch: Watch| sample("neighbours", &[]).sweep(&ranges, watch);
    assert_eq!(sweep(Watch::unlimited().on(&Threads(3))), sweep(Watch::unlimited()));
}

#[test]
fn an_endless_claim_is_unrefuted_and_starves_no_other() {
    let head = "input W_k for k in [60]\nH(W_C) = |C| for C subset [60]\n";
    let judged =
        |text: &str| Watch::counted(400, |watch| Problem::from_text(text).check(watch)).unwrap();
    let report = judged(&format!("{head}H(W_C) < 3 for C subset [40]"));
    assert_eq!(
        (report.verdict, report.claims[0].status, report.claims[1].outcome.covered),
        (Verdict::Fails, Status::Unrefuted, 822)
    );
    let report = judged(head);
    assert!(report.verdict == Verdict::Unrefuted && report.claims[0].outcome.covered > 1000);
    assert!(
        report
            .summary()
            .starts_with("Time ran out with no failure found in the claim in line 2 after")
    );
    // A question has no say in the verdict.
    assert_eq!(
        judged("input W_k for k in [60]\nH(W_C) for C subset [60]\nH(W) = 60").verdict,
        Verdict::Proved
    );
    let report = judged("let n = sum_{i in [99999], j in [99999]} i j\ninput W\nH(W) = n");
    assert_eq!(
        (report.verdict, &report.notes[0][..]),
        (Verdict::Unrefuted, "Time ran out while line 1 was read.")
    );
}

#[test]
fn trivial_cases_are_counted_and_a_draw_is_named() {
    // With 4 or 5 colluders, the sum gives the last input away.
    let report = sample("zero-sum", &[("T", 5)]).check(Watch::unlimited()).unwrap();
    assert_eq!(
        report.claims.iter().map(|own| own.outcome.trivial).collect_vec(),
        [None, None, Some(6), None]
    );
    assert_eq!((report.summary(), report.seed), ("All 4 claims hold.".into(), None));
    let verdicts = (1..=20).map(|seed| {
        let problem = Problem {
            seed: Some(seed),
            ..Problem::from_text("let a = random\nfield 3\ninput W\nH(a W) = 1")
        };
        let report = problem.check(Watch::unlimited()).unwrap();
        assert!(report.summary().ends_with(&format!("The verdict is of the draw of seed {seed}.")));
        if report.verdict == Verdict::Proved { '1' } else { '0' }
    });
    // Saved seeds depend on these draws.
    assert_eq!(String::from_iter(verdicts), "11110110101111101011");
}

#[test]
fn a_file_keeps_the_lines_and_refuses_what_a_design_has() {
    let problem =
        Problem { title: "A \"ring\"".into(), seed: Some(4), ..sample("neighbours", &[]) };
    assert_eq!(Problem::from_json(&problem.to_json()), Some(Ok(problem)));
    assert_eq!(Problem::from_json(r#"{"datasets": 1, "title": "problem"}"#), None);
    for (json, cause) in [
        (r#"{"problem": [], "field": 7}"#, "`field`"),
        (r#"{"problem": 1, "format": 2}"#, "format 2"),
        (r#"{"problem": "input W"}"#, "a list of lines"),
    ] {
        assert!(
            Problem::from_json(json).unwrap().unwrap_err().to_string().contains(cause),
            "{json}"
        );
    }
}

#[test]
fn a_proof_says_what_it_did_not_judge() {
    let head = "input A, B\nX = A + B\nH(X | A, B) = 0\n";
    let summary = |line: &str| check(&format!("{head}{line}")).summary();
    assert_eq!(
        summary("I(A, B; X)"),
        "The 1 claim holds. The information in line 4 is only asked for, and not judged."
    );
    assert_eq!(
        summary("I(A; X | A) = 0"),
        "Both claims hold. But every case of line 4 is trivial."
    );
    assert!(check(&format!("{head}I(A; X) >= 0")).notes[0].contains("holds in any scheme"));
}
