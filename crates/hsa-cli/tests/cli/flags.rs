//! The flags that every command takes.

use crate::{Run, assert_refused, assert_says, hsa, piped};
use serde_json::{Value, json};
use std::fs;

fn run(line: &str) -> Run {
    hsa(&line.split(' ').collect::<Vec<_>>())
}

fn design(file_and_flags: &str) -> Value {
    run(&format!("export --to json {file_and_flags}")).json()
}

#[test]
fn each_flag_sets_its_field() {
    for (flags, place, value) in [
        ("--stragglers 0,1", "/clusters/1/stragglers", json!(1)),
        ("--colluders 1", "/clusters/0/colluders", json!(1)),
        ("--colluders 1", "/clusters/1/colluders", json!(1)),
        ("--adversaries 0,1", "/clusters/1/adversaries", json!(1)),
        ("--relay-stragglers 1", "/relay_stragglers", json!(1)),
        ("--relay-adversaries 1", "/relay_adversaries", json!(1)),
        ("--total-colluders 2 --colluders 0", "/total_colluders", json!(2)),
        ("--protect relays", "/protect", json!("relays")),
        ("--trusted-relays", "/trusted_relays", json!(true)),
        ("--field 13", "/field", json!(13)),
        ("--seed 7", "/seed", json!(7)),
        ("--keys 9", "/keys", json!(9)),
        ("--construction structured", "/construction", json!("structured")),
        ("--small-numbers", "/small_numbers", json!(true)),
        ("--rates least", "/rates", json!("least")),
        ("--rates 1,0.5,2/4", "/rates", json!({"relay": "1", "users": ["1/2", "1/2"]})),
    ] {
        let design = design(&format!("tables/grid.csv {flags}"));
        assert_eq!(design.pointer(place), Some(&value), "{flags}");
    }
}

#[test]
fn flags_override_the_file() {
    let total = design("example-1-drawn.json --total-colluders 1");
    assert_eq!(total["clusters"][1].get("colluders"), None);
    let each = design("written/ring-masks.json --colluders 1,0,0,0 --trusted-relays=false");
    assert_eq!((each.get("total_colluders"), each.get("trusted_relays")), (None, None));
    let args = ["export", "-", "--to", "json", "--field", "5", "--pieces", "3"];
    let written = piped(&args, "field 3\npieces 2\nX1 = W1 + W2").json();
    assert_eq!((&written["field"], &written["pieces"]), (&json!(5), &json!(3)));
    let small = r#"{"datasets": 1, "clusters": [{"users": [[1]]}], "small_numbers": true}"#;
    let random = piped(&["export", "-", "--to", "json", "--construction", "random"], small);
    assert_eq!(random.json().get("small_numbers"), None);
}

#[test]
fn the_report_says_whether_the_rates_are_optimal() {
    let check = |rates: &str| run(&format!("check region/sharing.json --rates {rates}"));
    assert_says(
        &check("paper").out,
        &["not optimal", "The least rates are R1 = 1; R2 = 1/3, 1/3", "Use the least rates."],
    );
    assert_says(
        &check("least").out,
        &["These message rates are optimal", "R2(1) cannot fall: all of D1"],
    );
    let outside = check("1,1/4,1/4 --json");
    assert_eq!((outside.status, &outside.json()["verdict"]), (1, &json!("infeasible")));
    assert_eq!(
        outside.json()["region"]["cuts"],
        json!([{"dataset": 1, "senders": [2, 1], "carries": "3/4"}])
    );
    assert_eq!(outside.json()["fixes"][0]["design"]["rates"], "least");
    assert_eq!(run("check example-1.json --rates 1,1 --unpin").status, 0);
}

#[test]
fn the_report_says_what_is_known_of_the_keys() {
    let check = |rest: &str| run(&format!("check keys/{rest}"));
    assert_says(
        &check("holders-who-stay-silent.json").out,
        &["8 keys; 2 will do", "Build for the fewest keys"],
    );
    assert_says(
        &check("a-gap.json --keys fewest").out,
        &["3 keys; at least 2 are needed", "is open"],
    );
    let fewest = check("holders-who-stay-silent.json --keys fewest --rates least --json").json();
    assert_eq!((&fewest["verdict"], &fewest["rates"]["key"]), (&json!("proved"), &json!("1")));
    assert_eq!(
        fewest["key_bound"],
        json!({"rate": "1", "chain": [[{"messages": [[1, 4]], "dataset": 2, "needs": "1"}]]})
    );
    assert_eq!(check("a-gap.json --keys least").status, 2);
    assert_says(&run("check example-1.json --keys fewest").err, &["--keys", "--unpin builds anew"]);
    assert_says(
        &run("check example-1.json --keys fewest --unpin").out,
        &["5 keys, the least at these rates"],
    );
    for form in ["--rates least", "--json"] {
        assert_says(&run(&format!("check region/sharing.json {form}")).out, &["Theorem 2 says"]);
    }
}

#[test]
fn an_encoding_matrix_is_judged_under_budgets() {
    let check = |late| run(&format!("check written/typed/three-workers.matrix.txt {late}"));
    assert_eq!(check("--relay-stragglers 1").status, 0);
    assert_eq!(check("--relay-stragglers 2").status, 1);
    assert_says(&check("--stragglers 1").err, &["use --relay-stragglers"]);
    assert_eq!(design("tables/bare-matrix.txt --as encoding")["equations"][0], "X1 = W1 + W2");
}

#[test]
fn a_bad_flag_is_refused_by_name() {
    for (line, message) in [
        ("tables/grid.csv --stragglers 0,1,0", "--stragglers: 3 numbers for 2 clusters"),
        ("tables/grid.csv --colluders 3", "--colluders: cluster 1, colluders: the budget 3"),
        ("tables/grid.csv --adversaries -1", "--adversaries"),
        ("tables/grid.csv --relay-stragglers 3", "--relay-stragglers: the budget 3"),
        ("tables/grid.csv --colluders 1 --total-colluders 1", "or --total-colluders, not both"),
        ("written/one-key.json --rates least", "--rates: it shapes"),
        ("tables/grid.csv --rates 1,1,1,1", "--rates: 3 user rates for 2 clusters"),
        ("tables/grid.csv --rates lest", "paper, least, or a list"),
        ("tables/grid.csv --rates 1,-1", "`-1` is negative"),
        ("written/one-key.json --rates least", "cannot be given with equations"),
        ("example-1.json --rates 1,1", "--unpin"),
        ("one-key-short.json --rates 1,1", "key count is for other rates"),
        ("tables/grid.csv --field 4", "give a prime"),
        ("tables/grid.csv --pieces 2", "--pieces: it applies only to equations"),
        ("tables/grid.csv --as lists", "only bare numbers"),
        ("written/one-key.json --seed 1", "--seed: it shapes the paper's construction"),
        ("written/three-workers.json --field 2", "--field: equations, line 1"),
    ] {
        assert_refused(&run(&format!("check {line}")), &[message]);
    }
}

#[test]
fn pinned_matrices_never_meet_a_flag_in_silence() {
    let seeded = run("check example-1.json --seed 2");
    assert_says(&seeded.err, &["are not built again for --seed"]);
    assert_refused(
        &run("check example-1.json --stragglers 0"),
        &["--stragglers: matrix", "--unpin"],
    );
    assert_eq!(run("check example-1.json --stragglers 0 --colluders 0 --unpin").status, 0);
}

#[test]
fn the_output_file_is_replaced_whole_or_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("design");
    let file = path.to_str().unwrap();
    let read = || fs::read_to_string(file).unwrap();
    let first = hsa(&["export", "dataset-nobody-holds.json", "--to", "json", "-o", file]);
    assert_eq!((first.status, first.out.as_str()), (0, ""));
    let infeasible = read();
    assert_eq!(hsa(&["export", file, "--to", "python", "-o", file]).status, 1);
    assert_eq!(hsa(&["check", file, "--stragglers", "9", "-o", file]).status, 2);
    assert_eq!(read(), infeasible);
    let report = hsa(&["check", file, "--json"]).out;
    assert_eq!(hsa(&["check", file, "--json", "-o", file]).status, 1);
    assert_eq!(read(), report);
    assert_eq!(hsa(&["round", "example-1.json", "-o", file]).status, 0);
    assert_says(&read(), &["Sum: "]);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    let nowhere = folder.path().join("missing/report");
    let refused = hsa(&["check", "example-1.json", "-o", nowhere.to_str().unwrap()]);
    assert_refused(&refused, &["cannot be written to", "report"]);
}

#[cfg(unix)]
#[test]
fn the_output_follows_a_link_and_keeps_the_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    hsa(&["export", "example-1.json", "--to", "csv", "-o", link.to_str().unwrap()]);
    assert_says(&fs::read_to_string(&file).unwrap(), &["relay,user"]);
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}
