//! `hsa check` and `hsa sweep` on problems.

use crate::{assert_refused, assert_says, case, command, hsa, piped};
use serde_json::json;

const RING: &str = "problems/neighbours.txt";

#[test]
fn every_problem_gives_its_report_and_its_exit_status() {
    for (name, runs) in case("problems/expected").as_object().unwrap() {
        for expected in runs.as_array().unwrap() {
            let set = expected["set"].as_object().unwrap().iter();
            let set: Vec<String> =
                set.map(|(name, value)| format!("--set={name}={value}")).collect();
            let file = format!("problems/{name}");
            let run = hsa(&["check", &file, "--json"]
                .into_iter()
                .chain(set.iter().map(String::as_str))
                .collect::<Vec<_>>());
            assert_eq!(
                (run.status, &run.json()["verdict"]),
                (i32::from(expected["verdict"] != "proved"), &expected["verdict"])
            );
            for (at, claim) in expected["claims"].as_array().unwrap().iter().enumerate() {
                claim.as_object().unwrap().iter().for_each(|(field, value)| {
                    assert_eq!(&run.json()["claims"][at][field], value, "{name}")
                });
            }
        }
    }
}

#[test]
fn the_text_has_a_line_for_each_claim_and_the_first_failing_case() {
    let run = hsa(&["check", RING, "--set", "K=6,T=2"]);
    assert_eq!(run.status, 1);
    assert_says(
        &run.out,
        &[
            "Fails. “And learns nothing else” is false at C = {1, 3}",
            "At K = 6, D = 1, T = 2; field 2147483647.",
            "✓ line 11  Each user can encode: true in all 6 cases\n",
            "✗ line 13  And learns nothing else: false at C = {1, 3}: it is 1\n",
            "Line 13, case 9, at C = {1, 3}:\n  I(W1, W2, W3, W4, W5, W6; X1,",
            "What is learnt",
        ],
    );
    assert!(!run.out.contains("secure"));
    assert_says(
        &hsa(&["check", RING, "--show", "11:2"]).out,
        &["at k = 2:\n  H(X2 | W2, N(2,3), N(1,2)) = 0"],
    );
    assert_refused(&hsa(&["check", RING, "--show", "12:2"]), &["line 12 has no case 2"]);
}

#[test]
fn a_problem_takes_the_field_and_the_seed_and_no_flag_of_a_design() {
    let text = "input W\nH(3 W) = 1";
    assert_eq!(
        ["3", "5"].map(|order| piped(&["check", "-", "--field", order], text).status),
        [1, 0]
    );
    assert_eq!(
        hsa(&["check", "problems/hierarchical.txt", "--json", "--seed", "7"]).json()["seed"],
        7
    );
    for flag in [
        "--total-colluders=1",
        "--pieces=2",
        "--unpin",
        "--trusted-relays",
        "--as=grid",
        "--rows=users",
    ] {
        assert_refused(
            &hsa(&["check", RING, flag]),
            &[flag.split('=').next().unwrap(), "for a design"],
        );
    }
    assert_refused(&hsa(&["check", RING, "--set", "k=3"]), &["`k` is no parameter", "K, D, T"]);
    assert_refused(&hsa(&["check", RING, "--set", "D=4"]), &["line 3, column 8"]);
    assert_refused(&hsa(&["round", RING]), &["it is a problem"]);
    assert_refused(&hsa(&["check", "example-1.json", "--set", "K=1"]), &["--set is for a problem"]);
    assert_refused(&hsa(&["sweep", "example-1.json", "K=1..2"]), &["is for a problem"]);
    assert_eq!(hsa(&["check", RING, "--set", "K=99,T=2,D=9", "--time-limit", "0"]).status, 3);
}

#[test]
fn a_problem_reads_the_same_however_it_was_saved() {
    let text = "# Größe\ninput W_k for k ∈ [2]\nH(W) ≤ 1\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved = piped(&["export", "-", "--to", "json"], text).out;
    let texts = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\u{feff}{text}"),
        text.replace(' ', "\u{a0}"),
        saved,
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(piped(&["check", "-"], bytes).out, piped(&["check", "-"], text).out);
    }
    assert_eq!(
        hsa(&["check", "format-1/problem.json", "--json"]).json()["claims"][0]["witness"],
        json!({"k": 3})
    );
}

#[test]
fn a_sweep_is_a_grid_and_exports() {
    let sweep = |more: &[&str]| hsa(&[&["sweep", RING, "D=2..4", "T=3..4"], more].concat());
    let blank = "line 3, column 8: the assumption `2 D < K` does not hold for D = 4, K = 8";
    let grid = "       T = 3  4\nD = 2      ✓  ✗\n    3      ✓  ✓\n    4      ·  ·\n\n✓ every claim holds; ✗ a claim fails\nAt K = 8.";
    let run = sweep(&[]);
    assert_eq!(
        (run.status, run.out),
        (0, format!("{grid}\nBlank at D = 4, T = 3 and in 1 other cell: {blank}.\n"))
    );
    assert_eq!(sweep(&["--json"]).json()[1], json!({"set": {"D": 2, "T": 4}, "verdict": "fails"}));
    assert_says(&sweep(&["--to", "csv"]).out, &["3,4,", "proved", "invalid", blank]);
    assert_says(&sweep(&["--to", "latex"]).out, &["\\textit{D} = 2 & $\\surd$ & $\\times$ \\\\"]);
    assert_says(
        &hsa(&["sweep", RING, "T=1..2", "--set", "K=3"]).out,
        &["  T = 1  2\n      ✓  ✓\n"],
    );
}

#[test]
fn one_core_gives_the_report_of_many() {
    for args in [
        &["check", RING, "--set", "K=16,D=2,T=4", "--json"][..],
        &["sweep", RING, "D=1..3", "T=0..6"],
    ] {
        let on = |threads| command(args).env("RAYON_NUM_THREADS", threads).output().unwrap().stdout;
        assert!(on("1").len() > 100 && on("1") == on("4"));
    }
}
