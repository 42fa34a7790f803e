//! Tables as FILE.

use std::process::{Command, Output};

fn hsa(args: &[&str]) -> Output {
    let tables = concat!(env!("CARGO_MANIFEST_DIR"), "/../../cases/tables");
    Command::new(env!("CARGO_BIN_EXE_hsa")).args(args).current_dir(tables).output().unwrap()
}

#[test]
fn a_table_is_checked_and_its_notes_go_to_standard_error() {
    for (name, note) in
        [("grid.xlsx", "an xlsx workbook"), ("grid-spreadsheet.csv", "Skipped line 1")]
    {
        let run = hsa(&["check", name, "--json"]);
        let report: serde_json::Value = serde_json::from_slice(&run.stdout).unwrap();
        assert_eq!(report["r2"], serde_json::json!([1, 3]));
        let notes = String::from_utf8(run.stderr).unwrap();
        assert!(notes.starts_with("note: Read as") && notes.contains(note), "{notes}");
    }
}

#[test]
fn a_bad_table_is_bad_input() {
    let run = hsa(&["check", "bad-mark.csv"]);
    assert_eq!((run.status.code(), run.stdout.len()), (Some(2), 0));
    let message = "error: bad-mark.csv: line 3, column D1: `maybe` is not a yes or a no\n";
    assert_eq!(String::from_utf8(run.stderr).unwrap(), message);
}
