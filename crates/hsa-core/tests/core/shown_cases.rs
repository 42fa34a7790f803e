//! One claim at one case, and what stands beside each line.

use crate::problems::{check, sample};
use crate::samples::{build, case};
use hsa_core::explain::Cell;
use hsa_core::narrate::{Judgement, ShownCase};
use hsa_core::{Problem, Verdict, Watch};
use itertools::Itertools;

fn shown(problem: &Problem, claim: usize, case: u64) -> ShownCase {
    ShownCase::of_problem(&problem.show(claim, case, Watch::unlimited()).unwrap())
}

fn rows(case: &ShownCase) -> Vec<String> {
    let sheet = case.sheet.as_ref().unwrap();
    let lines =
        sheet.lines().map(|term| format!("{}: {}", term.label(), term.values.iter().join(" ")));
    lines.chain([sheet.names.iter().join(" ")]).collect()
}

/// Each strip, with # for what it has and g for what is given.
fn strips(case: &ShownCase) -> Vec<String> {
    let sign = |cell: &Cell| match cell {
        Cell::Empty => '.',
        Cell::Given => 'g',
        _ => '#',
    };
    let strips = case.strips.as_ref().unwrap().strips.iter();
    strips
        .map(|own| {
            format!(
                "{} {}{}",
                own.name,
                own.strip.summary.iter().map(sign).join(""),
                if own.is_at_fault { "!" } else { "" }
            )
        })
        .collect()
}

#[test]
fn a_failing_case_shows_its_lists_its_worksheet_and_its_strips() {
    let problem = sample("neighbours", &[("T", 2)]);
    let summary = "“And learns nothing else” is false at C = {1, 3}: the information is 1, not 0. The other 2 claims hold.";
    assert_eq!(problem.check(Watch::unlimited()).unwrap().summary(), summary);
    let case = shown(&problem, 2, 11);
    assert_eq!(
        (&*case.title.plain(), case.cases, case.holds),
        ("What is learnt at C = {1, 3}", Some(1 + 8 + 28), Some(false))
    );
    assert!(case.measures[0][0].ends_with("W8, W1, N(1,2), N(1,8), W3, N(3,4), N(2,3)) = 1"));
    assert_eq!(
        rows(&case),
        [
            "+ X2 (seen): 1 -1 1",
            "+ N(1,2) (given, in user1): 0 1 0",
            "− N(2,3) (given, in user3): 0 0 -1",
            "= W2 (learnt): 1 0 0",
            "W2 N(1,2) N(2,3)"
        ]
    );
    assert_eq!(
        strips(&case)[..4],
        [
            "X1 g.......gg......",
            "X2 .#......g.g.....!",
            "X3 ..g.......gg....",
            "X4 ...#.......g#..."
        ]
    );
    let holding = shown(&problem, 2, 10);
    assert_eq!(
        (&*holding.title.plain(), &holding.sheet),
        ("Nothing is learnt at C = {1, 2}", &None)
    );
    let beyond = problem.show(2, 38, Watch::unlimited());
    assert!(beyond.is_err_and(|error| error.to_string() == "line 13 has no case 38"));
}

#[test]
fn an_entropy_shows_how_a_variable_is_worked_out_or_what_is_left() {
    let head = "input A, B\nkey N, M, R\nN + M + R = 0\nX = A + N, Y = B + M\n";
    let case = |claim: &str| shown(&Problem::from_text(&format!("{head}{claim}")), 0, 1);
    let short = case("H(X, A + B | X, Y) = 0");
    assert_eq!(short.title.plain(), "(A + B) cannot be worked out");
    assert_eq!(
        rows(&short)[3..],
        ["+ the 0 of line 3: 0 0 1 1 1", "= left over: 0 0 0 0 1", "A B N M R"]
    );
    assert_eq!(
        rows(&case("H(A + B | X, Y, R) = 0")),
        [
            "+ X (given): 1 0 1 0 0",
            "+ Y (given): 0 1 0 1 0",
            "+ R (given): 0 0 0 0 1",
            "− the 0 of line 3: 0 0 -1 -1 -1",
            "= (A + B): 1 1 0 0 0",
            "A B N M R"
        ]
    );
    assert_eq!(case("H(X, Y) = 2").sheet, None);
    assert_eq!(strips(&case("H(X) = H(Y | N)")), ["X #.#..", "Y .#.#."]);
}

#[test]
fn a_worksheet_knows_the_secret_on_either_side() {
    for claim in ["I(A, B; X) = 0", "I(X; A, B) = 0"] {
        let problem = Problem::from_text(&format!("input A, B\nX = A + B\n{claim}"));
        assert_eq!(rows(&shown(&problem, 0, 1))[0], "+ X (seen): 1 1");
    }
}

#[test]
fn every_case_of_every_sample_can_be_shown_and_agrees_with_the_report() {
    for name in [
        "zero-sum",
        "neighbours",
        "no-server",
        "some-secrets",
        "two-rounds",
        "hierarchical",
        "several-relays",
    ] {
        let problem = sample(name, &[]);
        for (at, claim) in problem.check(Watch::unlimited()).unwrap().claims.iter().enumerate() {
            for number in 1..=claim.outcome.covered {
                let case = shown(&problem, at, number);
                let holds = claim.outcome.is_claim.then_some(true);
                assert_eq!(
                    (case.number, case.cases, case.holds),
                    (number, Some(claim.outcome.covered), holds)
                );
                // A variable that is worked out of others is their total.
                let Some(sheet) = case.sheet.filter(|own| own.title.plain().starts_with("How"))
                else {
                    continue;
                };
                let made = &case.strips.as_ref().unwrap().strips[0];
                let is_there = |cell: &&Cell| **cell != Cell::Empty;
                let total = sheet.total.unwrap();
                assert_eq!(total.variable, made.name);
                let in_view = total.values.iter().filter(|&&own| own != 0.into()).count();
                let all = made.strip.summary.iter().filter(is_there).count();
                assert!((in_view..=in_view + sheet.folded).contains(&all), "{name}, case {number}");
            }
        }
    }
}

#[test]
fn large_ones_fold_and_keep_the_culprit() {
    let mut problem = sample("neighbours", &[("K", 60), ("T", 2)]);
    // The colluders are 51 and 53, and cut off 52.
    problem.lines[12] = "I(W; X | sum_{k in [K]} W_k, user_{{51, 53}}) = 0".into();
    let case = shown(&problem, 2, 1);
    let all = case.strips.as_ref().unwrap();
    assert_eq!((all.strips.len(), all.folded, all.cells), (16, 45, (48, 48)));
    let culprit = strips(&case).into_iter().filter(|own| own.ends_with('!')).collect_vec();
    assert_eq!(culprit, [format!("X52 #{}gg{}!", ".".repeat(47), ".".repeat(46))]);
    let endless = Problem::from_text("input W_k for k in [60]\nH(W_C) = |C| for C subset [60]");
    assert_eq!(shown(&endless, 0, 3).cases, None);
}

#[test]
fn a_question_of_a_design_is_shown_at_any_case() {
    let scheme = build(&case("example-1"));
    let line = "I(X(1,*); W | user(C)) = 0 for C subset users(2)";
    let at = |number| ShownCase::of_question(&scheme, line, number, Watch::unlimited());
    assert_eq!(
        [5, 6].map(|number| at(number).map(|own| (own.cases, own.holds, own.sheet.is_some()))),
        [Some((Some(16), Some(true), false)), Some((Some(16), Some(false), true))]
    );
    assert_eq!(at(17), None);
}

#[test]
fn a_judgement_on_the_way_claims_no_more_than_is_known() {
    let judged = |claim: &str, goes_on: bool| {
        let problem = Problem::from_text(&format!(
            "input W_k for k in [60]\nH(W_C) = |C| for C subset [60]\n{claim}"
        ));
        Judgement::new(&Watch::counted(200, |watch| problem.check(watch)).unwrap(), goes_on)
    };
    let open = judged("H(W) = 60", true);
    assert_eq!((open.verdict, open.is_finished(), &open.lines[0].badge), (None, false, &None));
    assert_eq!(judged("H(W) = 60", false).verdict, Some(Verdict::Unrefuted));
    let failed = judged("H(W) = 59", true);
    assert_eq!(
        (failed.verdict, failed.foremost, failed.is_finished()),
        (Some(Verdict::Fails), 1, false)
    );
    assert!(!failed.summary.contains("Time ran out"));
    let words = check("input A, B\nH(A, B) = k for k in 2..3").claims[0].outcome.badge().words;
    assert_eq!(words, ["false at ", "k = 3", ": it is 2"]);
}
