//! Schemes written as equations, in and out.

use crate::{assert_refused, assert_says, case, hsa, piped};
use serde_json::Value;

fn names(folder: &str) -> Vec<String> {
    let expected = case(&format!("{folder}expected"));
    expected.as_object().unwrap().keys().map(|name| format!("{folder}{name}")).collect()
}

fn failing(report: &Value) -> Value {
    let checks = report["checks"].as_array().unwrap().iter();
    checks.filter(|check| check["status"] == "fail").map(|check| check["name"].clone()).collect()
}

#[test]
fn every_written_case_gives_its_figures() {
    for (name, expected) in case("written/expected").as_object().unwrap() {
        let run = hsa(&["check", &format!("written/{name}.json"), "--json"]);
        let report = run.json();
        for field in ["verdict", "m", "keys", "rates"] {
            assert_eq!(report[field], expected[field], "{name}: {field}");
        }
        assert_eq!(failing(&report), expected["failing"], "{name}");
        assert_eq!((report.get("seed"), report.get("construction")), (None, None), "{name}");
        assert_eq!(run.status, i32::from(expected["verdict"] != "proved"), "{name}");
    }
}

#[test]
fn every_scheme_and_example_reads_back_from_its_equations_alone() {
    let examples =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../public/examples")).unwrap();
    let examples =
        examples.map(|entry| entry.unwrap().path().with_extension("").display().to_string());
    for name in names("").into_iter().chain(names("written/")).chain(examples) {
        let file = format!("{name}.json");
        let before = hsa(&["check", &file, "--json"]).json();
        let export = hsa(&["export", &file, "--to", "equations"]);
        if before["verdict"] == "infeasible" {
            assert_eq!((export.status, export.out.as_str()), (1, ""), "{name}");
            continue;
        }
        let after = piped(&["check", "-", "--json"], &export.out).json();
        for field in ["verdict", "m", "field"] {
            assert_eq!(after[field], before[field], "{name}: {field}");
        }
        assert_eq!(failing(&after), failing(&before), "{name}");
    }
}

#[test]
fn every_written_case_exports_in_every_form_and_plays_a_round() {
    for name in names("written/") {
        let file = format!("{name}.json");
        for (form, part) in [
            ("json", "\"equations\""),
            ("csv", "relay,user"),
            ("latex", "\\section{Rows sent}"),
            ("python", "keys=["),
            ("equations", "\npieces "),
        ] {
            let run = hsa(&["export", &file, "--to", form]);
            assert!(run.status == 0 && run.out.contains(part), "{name} as {form}: {}", run.err);
        }
        let round = hsa(&["round", &file]);
        assert!(round.out.starts_with("A round in field") && !round.out.contains("seed"), "{name}");
    }
}

#[test]
fn the_text_names_the_lines_at_fault_and_the_papers_rates() {
    let run = hsa(&["check", "written/one-key-wrong-sign.json"]);
    assert_says(
        &run.out,
        &[
            "At fault: lines 1, 2, 3 and 4 of",
            "The paper's  R1 = 1",
            "Equations    field 2147483647\n",
        ],
    );
    assert!(!run.out.contains("seed") && !run.out.contains("random"), "{}", run.out);
    let late = hsa(&["check", "written/three-workers-two-late.json"]);
    assert_says(&late.out, &["The paper's  none"]);
}

#[test]
fn a_fault_in_equations_is_bad_input_with_its_place() {
    let run = piped(&["check", "-"], "X1 = W1 + N1\nX2 = W2 * N1");
    assert_refused(&run, &["line 2, column 11"]);
}

#[test]
fn a_flag_says_which_keys_are_held() {
    let verdict = |name: &str, held: &str| {
        hsa(&["check", &format!("written/{name}.json"), "--json", "--keys-held", held]).json()["verdict"].clone()
    };
    for name in ["ring-masks", "ring-pair-keys"] {
        assert_eq!([verdict(name, "masks"), verdict(name, "each")], ["proved", "fails"]);
    }
    assert_refused(
        &hsa(&["check", "example-1.json", "--keys-held", "each"]),
        &["--keys-held", "built"],
    );
}

#[test]
fn a_flag_overrides_the_budgets_of_an_export() {
    let export = hsa(&["export", "written/three-workers-two-late.json", "--to", "equations"]).out;
    let run = piped(&["check", "-"], &export);
    assert_says(&run.err, &["sets the protection and the budgets"]);
    assert_eq!(
        (run.status, piped(&["check", "-", "--relay-stragglers", "1"], &export).status),
        (1, 0)
    );
}

#[test]
fn no_command_answers_on_a_guess_at_the_keys_held() {
    let ring = "X1 = W1 + N1 - N4\nX2 = W2 + N2 - N1\nX3 = W3 + N3 - N2\nX4 = W4 + N4 - N3";
    let run = |work: &str| {
        piped(&Vec::from_iter(work.split(' ').chain(["--total-colluders", "2"])), ring)
    };
    for work in [
        "check -",
        "ask - H(Y)",
        "round -",
        "export - --to latex",
        "export - --to python",
        "export - --to equations",
    ] {
        assert_refused(&run(work), &["`keys-held masks`", "--keys-held"]);
        assert_eq!(run(&format!("{work} --keys-held masks")).status, 0, "{work}");
    }
    assert_eq!(run("export - --to json").status, 0);
}

#[test]
fn a_failing_scheme_is_not_called_optimal() {
    for work in [&["check"][..], &["export", "--to", "latex"]] {
        let text = hsa(&[work, &["faults/fails-but-optimal.json"]].concat()).out;
        assert!(text.contains("This scheme fails") && !text.contains("optimal"), "{text}");
    }
}

#[test]
fn a_flag_overrides_a_field_line_of_a_saved_design() {
    let file =
        r#"{"datasets": 1, "clusters": [{"users": [[1]]}], "equations": ["field 3", "X1 = W1"]}"#;
    let run = piped(&["export", "-", "--to", "json", "--field", "5"], file);
    assert_eq!((&run.json()["field"], &run.json()["equations"][0]), (&5.into(), &"field 5".into()));
}

/// The exit status of a command on a text, with 1 GB of memory.
#[cfg(target_os = "linux")]
fn within_a_gigabyte(work: &str, text: &str) -> Option<i32> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let script = format!("ulimit -v 976562; exec \"$0\" {work} \"$1\"");
    let mut shell = std::process::Command::new("sh");
    shell
        .args(["-c", &script, env!("CARGO_BIN_EXE_hsa")])
        .arg(file.path())
        .output()
        .unwrap()
        .status
        .code()
}

#[cfg(target_os = "linux")]
#[test]
fn the_most_equations_are_checked_and_played_within_a_gigabyte() {
    let rows: String = (1..=8000).map(|row| format!("X1[{row}] = {row} W1 + N1\n")).collect();
    for (work, status) in [("check --relay-stragglers 1", 1), ("round --json", 0)] {
        assert_eq!(within_a_gigabyte(work, &format!("{rows}X2 = W2 - N1")), Some(status), "{work}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_sign_fix_of_a_long_text_stays_within_a_gigabyte() {
    let comments = format!("# {}\n", "a remark ".repeat(9)).repeat(50_000);
    let keys = " + N1".repeat(259);
    let text = format!("{comments}X1 = W1{keys}\nX2 = 2 W2{keys}");
    assert_eq!(within_a_gigabyte("check --time-limit 4", &text), Some(1));
}

#[test]
fn equations_with_for_and_constraints_open_play_and_export() {
    let mirrored = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../cases/misread/mirror-keys.txt"
    ));
    for text in [
        "let K = 4, T = 1\nX_k = W_k + Z_k for k in [K]\nsum_{k in [K]} Z_k = 0",
        "X(u,v) = W(u,v) + N(u,v) for (u, v) in [3] * [2]\nsum_{u in [3], v in [2]} N(u,v) = 0",
        r"\mathbf{X}_k = W_k + N_k - N_{k \bmod 4 + 1}, \quad \forall k \in [4]",
        &mirrored.unwrap(),
    ] {
        let run = |args: &[&str], text: &str| {
            piped(&[args, &["-", "--total-colluders", "1"]].concat(), text)
        };
        assert_eq!(run(&["check", "--json"], text).json()["verdict"], "proved", "{text}");
        assert_eq!(run(&["round", "--json"], text).json()["trusted"], true);
        assert_eq!(
            ["latex", "python"].map(|form| run(&["export", "--to", form], text).status),
            [0, 0]
        );
        for form in ["json", "equations"] {
            assert_eq!(
                run(&["check"], &run(&["export", "--to", form], text).out).status,
                0,
                "{text}"
            );
        }
    }
}
