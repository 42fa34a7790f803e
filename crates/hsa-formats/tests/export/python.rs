use crate::{HOSTILE, ROOT, at_least_rates, case, design, judged, named, silent, varied};
use hsa_core::Design;
use hsa_core::verify::{CheckName, Status, Verdict};
use hsa_formats::export::python;
use serde_json::{Value, json};
use std::{fs, process::Command};

fn interpreter() -> Command {
    let venv = format!("{ROOT}/.tools/venv/bin/python");
    Command::new(std::env::var("HSA_PYTHON").unwrap_or(venv))
}

fn script(design: &Design) -> String {
    python(&judged(design).scheme.unwrap())
}

#[test]
#[ignore = "needs Python"]
fn a_script_that_cannot_check_does_not_exit_as_a_failure() {
    let script = script(&design(&case("example-1")));
    // `-S` hides the installed packages.
    for (flag, script, cause) in [
        ("-S", script.clone(), "pip install numpy galois"),
        (
            "-B",
            script.replace("def main() -> int:", "def main() -> int:\n    raise MemoryError"),
            "MemoryError",
        ),
    ] {
        let output = interpreter().args([flag, "-c", &script]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause));
    }
}

/// Example 1 with one pinned entry or row replaced.
fn spoiled(place: &str, value: Value) -> Value {
    let pinned = judged(&design(&case("example-1"))).scheme.unwrap().pinned();
    let mut file: Value = serde_json::from_str(&pinned.to_json()).unwrap();
    *file["matrices"].pointer_mut(place).unwrap() = value;
    file
}

/// Designs, each with a check that it must fail, or with none if it must be proved.
fn trials() -> Vec<(Value, Option<CheckName>)> {
    let singles = json!([{"users": [[1], [2]]}, {"users": [[3], [4]]}, {"users": [[5], [6]]}]);
    let threshold = |total: usize, keys: Option<usize>| json!({"datasets": 6, "clusters": singles, "total_colluders": total, "keys": keys});
    let binary = json!({"datasets": 2, "clusters": [{"users": [[1]]}, {"users": [[2]]}], "field": 2,
        "matrices": {"S1": [[0, 1], [1, 1]], "B1": [[1], [1]], "clusters": [{"S2": [[1]]}, {"S2": [[1]]}]}});
    // Relays 1 and 2 send the same, which only the slack for a liar cannot bear.
    let twins = json!({"datasets": 1, "clusters": vec![json!({"users": [[1]]}); 4],
        "relay_adversaries": 1, "protect": "none", "matrices": {"S1": [[1, 1], [1, 1], [1, 2], [1, 3]]}});
    let relay_keys = judged(&design(&case("relay-keys-only"))).report.keys;
    vec![
        (case("example-1"), None),
        (case("relay-stragglers"), None),
        (case("star-one-liar"), None),
        (case("relay-keys-only"), None),
        (case("pieces-not-plain-lcm"), None),
        (varied("example-1-drawn", json!({"protect": "none"})), None),
        (binary, None),
        (varied("example-1-drawn", json!({"trusted_relays": true})), None),
        (case("written/three-workers"), None),
        (case("written/two-relays-over-f3"), None),
        (case("written/unequal-messages"), None),
        (case("written/ring-masks"), None),
        (case("written/own-user-mask"), None),
        (silent(), None),
        (at_least_rates("sharing"), None),
        (at_least_rates("an-idle-cluster"), None),
        (at_least_rates("a-relay-that-sends-less"), None),
        (
            varied("region/an-idle-cluster", json!({"rates": "least", "keys": 2})),
            Some(CheckName::RelaySecurity),
        ),
        (case("written/uses-what-it-lacks"), Some(CheckName::Encodability)),
        (case("written/uses-a-key-it-lacks"), Some(CheckName::Encodability)),
        (case("written/own-user-two-keys"), Some(CheckName::RelaySecurity)),
        (case("written/ring-pair-keys"), Some(CheckName::ServerSecurity)),
        (
            varied("written/three-workers", json!({"relay_adversaries": 2})),
            Some(CheckName::ServerDecoding),
        ),
        (threshold(2, None), None),
        (named(&HOSTILE), None),
        (spoiled("/clusters/1/F2/2/0", json!(77)), Some(CheckName::Encodability)),
        (spoiled("/clusters/1/S2/0", json!([0, 0, 0])), Some(CheckName::RelayDecoding)),
        (spoiled("/B1/0/0", json!(77)), Some(CheckName::ServerDecoding)),
        (twins, Some(CheckName::ServerDecoding)),
        (case("one-key-short"), Some(CheckName::RelaySecurity)),
        (case("too-many-colluders"), Some(CheckName::RelaySecurity)),
        (threshold(2, Some(3)), Some(CheckName::RelaySecurity)),
        (
            varied("relay-keys-only", json!({"protect": "all", "keys": relay_keys})),
            Some(CheckName::ServerSecurity),
        ),
    ]
}

#[test]
fn names_stay_inside_their_literals() {
    let source = script(&design(&named(&["\"\"\"\\\nimport os\u{202e}é🙂"])));
    let line = r#"TITLE = "\"\"\"\\\nimport os\u202eé\U0001f642""#;
    assert!(source.lines().any(|found| found == line), "{source}");
    assert!(!source.contains("\nimport os"));
}

#[test]
#[ignore = "needs NumPy and galois, which scripts/test installs"]
fn the_script_agrees_with_the_core_on_every_check() {
    let (folder, trials) = (tempfile::tempdir().unwrap(), trials());
    let mut command = interpreter();
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/export/run_all.py"));
    for (number, (file, _)) in trials.iter().enumerate() {
        let path = folder.path().join(format!("trial_{number}.py"));
        fs::write(&path, script(&design(file))).unwrap();
        command.arg(path);
    }
    let output = command.output().expect("Python is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let runs = String::from_utf8(output.stdout).unwrap();
    assert_eq!(runs.lines().count(), trials.len());
    for ((file, failing), run) in trials.iter().zip(runs.lines()) {
        let (design, run) = (design(file), serde_json::from_str::<Value>(run).unwrap());
        let (report, out) = (judged(&design).report, run["out"].as_str().unwrap());
        assert_eq!(report.verdict == Verdict::Proved, failing.is_none(), "{file}");
        assert_eq!(run["status"], i32::from(failing.is_some()), "{file}\n{out}");
        for check in &report.checks {
            assert!(*failing != Some(check.name) || check.status == Status::Fail, "{file}\n{out}");
            let words = [json!(check.name), json!(check.status)];
            let start = format!("{}: {},", words[0], words[1]).replace('"', "");
            let line = out.lines().find(|line| line.starts_with(&start));
            let line = line.unwrap_or_else(|| panic!("no `{start}` for {file}\n{out}"));
            assert_eq!(line.ends_with("(not required)"), !check.required, "{file}\n{out}");
        }
        let mut names = vec![design.title.clone()];
        names.extend(design.dataset_ids().map(|id| design.dataset_label(id).plain()));
        for id in design.cluster_ids() {
            names.push(design.cluster_name(id).plain());
            names.extend(design.users_of(id).map(|user| design.user_label(user).plain()));
        }
        assert_eq!(run["names"], json!(names));
    }
}

#[test]
#[ignore = "needs NumPy and galois, which scripts/test installs"]
fn a_sample_is_called_a_sample_and_exits_with_3() {
    let file = tempfile::Builder::new().suffix(".py").tempfile().unwrap();
    fs::write(&file, script(&design(&case("bench/seminar")))).unwrap();
    let output = interpreter().arg(file.path()).args(["--cases", "24"]).output().unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(3), "{out}{}", String::from_utf8_lossy(&output.stderr));
    // Each of 4 clusters gives 0, 1 or 2 of its 6 users: 22^4 coalitions.
    assert!(out.contains("server-security: unrefuted, a sample of 24 of 234,256 cases"), "{out}");
    assert!(out.contains("relay-decoding: pass, all 24 cases") && !out.contains("proved"), "{out}");
}
