//! The `hsa` binary, as a script sees it.

mod ask;
mod flags;
mod misread;
mod problem;
mod written;

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}\n{}", self.out, self.err))
    }
}

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hsa"));
    command.args(args).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../cases"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn piped(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = command(args).spawn().unwrap();
    // A refusal may come before all the input is taken.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn hsa(args: &[&str]) -> Run {
    piped(args, "")
}

fn case(name: &str) -> Value {
    let path = format!("{}/../../cases/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

#[track_caller]
fn assert_says(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}

#[track_caller]
fn assert_refused(run: &Run, parts: &[&str]) {
    assert_eq!((run.status, run.out.as_str()), (2, ""), "{}", run.err);
    assert_says(&run.err, parts);
}

#[test]
fn every_case_gives_its_figures_and_its_exit_status() {
    for (name, expected) in case("expected").as_object().unwrap() {
        let run = hsa(&["check", &format!("{name}.json"), "--json"]);
        for field in ["verdict", "r1", "r2", "m", "keys", "rates"] {
            assert_eq!(run.json()[field], expected[field], "{name}: {field}");
        }
        assert_eq!(run.status, i32::from(expected["verdict"] != "proved"), "{name}");
    }
}

#[test]
fn a_proof_reads_as_text() {
    let run = hsa(&["check", "example-1.json"]);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    assert_says(
        &run.out,
        &[
            "Proved.",
            "R1 = 1; R2 = 1, 1/2; key rate 5/2",
            "field 2147483647",
            "Server security: pass, all 8 cases",
            "rank 5 found, 5 needed",
            "These message rates are optimal: no rate can fall unless another rises.",
        ],
    );
}

#[test]
fn a_failure_has_its_leak_written_out_and_fixes_that_prove() {
    let text = hsa(&["check", "one-key-short.json"]).out;
    assert_says(
        &text,
        &[
            "Fails.",
            "rank 4 found, 5 needed",
            "≡ a secret",
            "Every key cancels.",
            "Use 5 keys.",
            "Then R1",
        ],
    );
    let report = hsa(&["check", "one-key-short.json", "--json"]).json();
    let check = &report["checks"][3];
    assert_eq!((&check["name"], &check["status"]), (&json!("relay-security"), &json!("fail")));
    assert_eq!((&check["total"], &check["witness"]["leak"]), (&json!("6"), &json!(1)));
    assert_eq!(check["witness"]["users"].as_array().unwrap().len(), 1);
    assert_eq!(report["fixes"][0]["text"], "Use 5 keys.");
    for fix in report["fixes"].as_array().unwrap() {
        assert_eq!(piped(&["check", "-"], fix["design"].to_string()).status, 0);
    }
}

#[test]
fn notes_go_to_standard_error() {
    let run = hsa(&["check", "too-many-colluders.json"]);
    assert_says(&run.err, &["note: Outside Theorem 2"]);
    assert!(!run.out.contains("Outside Theorem 2"));
}

#[test]
fn running_out_of_time_is_unrefuted_and_shows_no_bar_in_a_pipe() {
    let start = Instant::now();
    let run = hsa(&["check", "bench/fleet.json", "--json", "--time-limit", "0.7"]);
    assert_eq!((run.status, &run.json()["verdict"]), (3, &json!("unrefuted")));
    assert_eq!(run.json()["checks"][4]["method"], "sampled");
    assert!(run.err.lines().all(|line| line.starts_with("note: ")), "{}", run.err);
    assert!(start.elapsed().as_secs() < 9, "the default limit was used");
}

#[test]
fn a_time_limit_must_be_a_number_of_seconds() {
    for limit in ["NaN", "-1", "soon", ""] {
        assert_refused(&hsa(&["check", "example-1.json", "--time-limit", limit]), &["0 or more"]);
    }
    assert_eq!(hsa(&["check", "example-1.json", "--time-limit", "inf"]).status, 0);
}

#[test]
fn bad_input_is_named() {
    assert_refused(&hsa(&["check", "absent.json"]), &["absent.json", "cannot be read"]);
    assert_refused(&hsa(&["round", "bench"]), &["cannot be read"]);
    assert_refused(&hsa(&["check", "-"]), &["standard input", "not valid JSON"]);
    assert_refused(&piped(&["check", "-"], b"{\xff"), &["column 2", "not UTF-8"]);
    assert_refused(&piped(&["check", "-"], r#"{"datsets": 1}"#), &["`datsets`", "`datasets`"]);
    assert_refused(&hsa(&["export", "example-1.json", "--to", "gif"]), &["json"]);
}

#[test]
fn an_oversized_file_or_stream_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((64 << 20) + 1).unwrap();
    assert_refused(&hsa(&["check", file.path().to_str().unwrap()]), &["64 MB"]);
    assert_refused(&piped(&["check", "-"], vec![b' '; 65 << 20]), &["64 MB"]);
}

#[test]
fn a_closed_pipe_keeps_the_exit_status() {
    for (name, status) in [("example-1", 0), ("too-many-colluders", 1)] {
        let mut child = command(&["check", "-"]).spawn().unwrap();
        drop((child.stdout.take(), child.stderr.take()));
        child.stdin.take().unwrap().write_all(case(name).to_string().as_bytes()).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status));
    }
}

#[test]
fn control_characters_in_names_are_escaped() {
    let name = "a\u{1b}[2J\u{9b}\u{7f}\u{202e}\r\nProved";
    let mut design = case("one-key-short");
    design["title"] = json!(name);
    design["clusters"][0]["name"] = json!(name);
    design["scenario"] = json!({"coalitions": [{"with": 1}]});
    let runs = [
        piped(&["check", "-"], design.to_string()),
        piped(&["check", "-", "--json"], design.to_string()),
        piped(&["round", "-"], design.to_string()),
        piped(&["check", "-"], json!({name: 1}).to_string()),
        piped(&["export", "-", "--to", "json"], design.to_string()),
    ];
    for run in &runs {
        let all = format!("{}{}", run.out, run.err);
        assert_says(&all, &["a\\u001b[2J"]);
        assert!(!all.contains(['\u{1b}', '\u{9b}', '\u{7f}', '\u{202e}', '\r']), "{all:?}");
        assert!(!all.contains("\nProved"), "{all:?}");
    }
    assert_eq!(runs[4].json()["title"], name);
}

#[test]
fn an_export_pins_residues_and_exports_to_itself() {
    let run = hsa(&["export", "example-1.json", "--to", "json"]);
    assert_eq!((run.status, &run.json()["field"]), (0, &json!(2147483647)));
    assert_eq!(run.json()["matrices"]["B1"][1], json!([2147483646, 2, 1, 3, 0]));
    assert_eq!(piped(&["export", "-", "--to", "json"], &run.out).out, run.out);
    for (name, status) in [("star-one-liar.json", 0), ("one-key-short.json", 1)] {
        let exported = hsa(&["export", name, "--to", "json"]);
        assert_eq!((exported.status, piped(&["check", "-"], exported.out).status), (0, status));
    }
}

#[test]
fn an_infeasible_design_exports_without_matrices_and_has_no_round() {
    let mut design = case("example-1");
    design["clusters"][1]["stragglers"] = json!(3);
    let run = piped(&["export", "-", "--to", "json"], design.to_string());
    assert_eq!((run.status, run.json().get("matrices")), (0, None));
    assert_eq!(run.json()["clusters"], design["clusters"]);
    assert_says(&run.err, &["infeasible", "cluster 2"]);
    let run = piped(&["round", "-", "--json"], design.to_string());
    assert_eq!((run.status, run.json().get("sum")), (1, Some(&Value::Null)));
}

#[test]
fn a_round_sums_the_gradients_under_fresh_keys() {
    let mut design = case("example-1");
    design["gradients"] =
        json!([[1, 0.5, 0], [2, -3, 0], [3, 0.25, 0], [4, 0, 0], [5, 0, 1], [6, 0, 0]]);
    let [first, second] = [(); 2].map(|()| piped(&["round", "-", "--json"], design.to_string()));
    let outcome = first.json();
    assert_eq!((first.status, &outcome["trusted"]), (0, &json!(true)));
    assert_eq!(outcome["sum"], json!([21, -2.25, 1]));
    assert_eq!(outcome["views"][1], json!({"observer": "server", "users": [[2, 1]], "leak": 0}));
    assert_eq!(outcome["user_messages"][1].as_array().unwrap().len(), 4);
    assert_ne!(outcome["source_keys"], second.json()["source_keys"]);
    let text = piped(&["round", "-"], design.to_string()).out;
    assert_says(&text, &["user (2,4) is late", "(late)", "Sum: (21, −2.25, 1)"]);
}

#[test]
fn a_round_past_its_budget_has_no_sum() {
    let mut design = case("example-1");
    design["scenario"] = json!({"stragglers": [[2, 3], [2, 4]]});
    let run = piped(&["round", "-", "--json"], design.to_string());
    assert_eq!((run.status, &run.json()["trusted"]), (1, &json!(false)));
    assert_eq!(run.json().get("sum"), Some(&Value::Null));
    assert_eq!(run.json()["relay_messages"].get(1), Some(&Value::Null));
    assert_says(&piped(&["round", "-"], design.to_string()).out, &["No sum."]);
}

#[test]
fn gradients_that_could_wrap_stop_only_the_round_and_can_be_rounded() {
    let mut design = case("example-1");
    design["gradients"] = json!(vec![[0.1234567890123]; 6]);
    let run = |args: &[&str]| piped(args, design.to_string());
    for args in
        [&["check", "-"][..], &["export", "-", "--to", "json"], &["export", "-", "--to", "python"]]
    {
        assert_eq!(run(args).status, 0, "{args:?}");
        assert_says(&run(args).err, &["note:", "could wrap", "9 decimals would fit"]);
    }
    assert_refused(&run(&["round", "-"]), &["could wrap", "--decimals 9"]);
    assert_refused(&run(&["round", "-", "--decimals", "4000000000"]), &["--decimals 9"]);
    assert_eq!(run(&["round", "-", "--json", "--decimals", "3"]).json()["sum"], json!([0.738]));
}
