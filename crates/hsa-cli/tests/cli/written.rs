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
fn every_scheme_reads_back_from_its_equations_under_the_flags_that_they_list() {
    // Bare equations give a user whatever it uses, so this one's fault is in its table alone.
    let written = names("written/").into_iter().filter(|name| !name.ends_with("what-it-lacks"));
    for name in names("").into_iter().chain(written) {
        let file = format!("{name}.json");
        let before = hsa(&["check", &file, "--json"]).json();
        let export = hsa(&["export", &file, "--to", "equations"]);
        if before["verdict"] == "infeasible" {
            assert_eq!((export.status, export.out.as_str()), (1, ""), "{name}");
            continue;
        }
        let flags = export.out.lines().find_map(|line| line.strip_prefix("# hsa check FILE "));
        let args: Vec<_> =
            ["check", "-", "--json"].into_iter().chain(flags.unwrap().split(' ')).collect();
        let after = piped(&args, &export.out).json();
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
    assert_refused(&run, &["line 2, column 9"]);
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
fn a_flag_overrides_a_field_line_of_a_saved_design() {
    let file =
        r#"{"datasets": 1, "clusters": [{"users": [[1]]}], "equations": ["field 3", "X1 = W1"]}"#;
    let run = piped(&["export", "-", "--to", "json", "--field", "5"], file);
    assert_eq!((&run.json()["field"], &run.json()["equations"][0]), (&5.into(), &"field 5".into()));
}

#[cfg(target_os = "linux")]
#[test]
fn the_most_equations_are_checked_and_played_within_a_gigabyte() {
    let rows: String = (1..=8000).map(|row| format!("X1[{row}] = {row} W1 + N1\n")).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, rows + "X2 = W2 - N1").unwrap();
    for (work, status) in [("check --relay-stragglers 1", 1), ("round --json", 0)] {
        let script = format!("ulimit -v 976562; exec \"$0\" {work} \"$1\"");
        let mut shell = std::process::Command::new("sh");
        let output =
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_hsa")]).arg(file.path()).output();
        assert_eq!(output.unwrap().status.code(), Some(status), "{work}");
    }
}
