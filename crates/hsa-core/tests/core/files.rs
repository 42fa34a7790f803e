//! Bad design files get an error that names the place and the cause, and never a panic.

use crate::samples::{Dice, case, case_text};
use hsa_core::{Design, Error, Watch, judge, narrate::Playback, round::Round};
use itertools::Itertools;
use serde_json::{Value, json};

fn run(text: &str) -> Result<(), Error> {
    if let Some(scheme) = judge(&Design::from_json(text)?, Watch::unlimited())?.scheme {
        Playback::new(&Round::play(&scheme)?);
    }
    Ok(())
}

#[track_caller]
fn assert_refused(text: &str, parts: &[&str]) {
    let message = run(text).expect_err(&format!("{text:.200}")).to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} in: {message}");
}

/// Example 1 with one value put in.
fn example_with(path: &str, value: Value) -> String {
    let mut file: Value = serde_json::from_str(&case_text("example-1")).unwrap();
    let place = path.split('/').fold(&mut file, |file, key| match key.parse::<usize>() {
        Ok(index) => &mut file[index],
        Err(_) => &mut file[key],
    });
    *place = value;
    file.to_string()
}

#[test]
fn a_bad_field_is_named_with_its_cause() {
    let gradients = |value: f64| json!(vec![[value]; 6]);
    let bad: [(&str, Value, &[&str]); 25] = [
        ("format", json!(2), &["format 2"]),
        ("clusters/1/straglers", json!(1), &["clusters[2]", "`straglers`", "`stragglers`"]),
        ("protect", json!("relay"), &["protect", "`relays`"]),
        ("datasets", json!(0), &["datasets", "at least one"]),
        ("datasets", json!(5), &["user (1,1)", "dataset 6"]),
        ("datasets", json!(u64::MAX), &["1,024 datasets"]),
        ("clusters", json!([]), &["clusters", "at least one"]),
        ("clusters/0/users/0/0", json!(0), &["clusters[1].users[1][1]", "count from 1"]),
        ("clusters/0/colluders", json!(3), &["cluster 1, colluders", "2 users"]),
        ("clusters/0/adversaries", json!(u64::MAX), &["cluster 1, adversaries"]),
        ("clusters/0/stragglers", json!(-1), &["stragglers", "whole number"]),
        ("clusters/0/user_names", json!(["a"]), &["1 name for 2 users"]),
        ("replication", json!(0), &["replication", "1 or more"]),
        ("total_colluders", json!(1), &["not both"]),
        ("field", json!(91), &["91 is not a prime"]),
        ("field", json!(4294967311u64), &["not a prime up to 2147483647"]),
        ("field", json!(3), &["matrix F", "row 3, column 7", "divides its denominator"]),
        ("keys", json!(u64::MAX), &["2^22", "keys"]),
        ("keys", json!(4), &["matrix B1", "4 × 4"]),
        ("matrices/S1/0/0", json!("1/0"), &["matrices.S1[1][1]", "divides by zero"]),
        ("matrices/S1/0/0", json!(u64::MAX), &["matrices.S1[1][1]", "18 digits"]),
        ("scenario/stragglers/0", json!([2, 5]), &["scenario.stragglers", "no user (2,5)"]),
        ("scenario/coalitions/0/with", json!(3), &["no relay 3"]),
        ("gradients", gradients(1.123456789), &["could wrap", "8 decimals would fit"]),
        ("gradients", gradients(1e308), &["could wrap", "scale the gradients down"]),
    ];
    for (path, value, parts) in bad {
        assert_refused(&example_with(path, value), parts);
    }
}

#[test]
fn text_that_is_no_design_is_refused() {
    assert_refused("", &["not valid JSON"]);
    assert_refused("{\n\"datasets\": 1,,", &["line 2", "not valid JSON"]);
    assert_refused("{}", &["missing field `datasets`"]);
    assert_refused("7", &["an object with datasets and clusters"]);
    assert_refused(&(case_text("example-1") + "x"), &["trailing"]);
    assert_refused(&format!("{{\"title\": {}", "[".repeat(100_000)), &["title"]);
    assert_refused(r#"{"novelty": 1, "format": 3}"#, &["format 3"]);
}

#[test]
fn each_limit_is_named() {
    let of = |clusters: Vec<Vec<[u8; 1]>>| {
        let clusters = clusters.iter().map(|users| json!({"users": users})).collect_vec();
        json!({"datasets": 1, "clusters": clusters}).to_string()
    };
    assert_refused(&" ".repeat((64 << 20) + 1), &["64 MB"]);
    assert_refused(&of(vec![vec![[1]]; 129]), &["128 relays"]);
    assert_refused(&of(vec![vec![[1]; 1025]; 2]), &["2,048 users"]);
    // m is 60 × LCM(1, …, 60), which passes 2^64.
    let coprime = of((1..=60).map(|size| vec![[1]; size]).collect());
    assert_refused(
        &coprime,
        &[
            "2^22",
            "m = 581442729886633902054768000 pieces",
            "R2 = 1/30, 1/60 (59 times) would fit, with m = 60",
            "% more than at the least rates",
        ],
    );
}

#[test]
fn a_file_reads_back_as_it_was_written() {
    let mut design = case("example-1");
    design.title = "[a], {\"b\": \\} ü\n".into();
    design.datasets[0] = "\\".into();
    for text in
        [design.to_json(), design.to_compact_json(), format!("\u{feff}{}", design.to_json())]
    {
        assert_eq!(Design::from_json(&text).as_ref(), Ok(&design));
    }
}

fn paths(value: &Value, path: String, all: &mut Vec<String>) {
    let items = value.as_array().into_iter().flatten().take(2).enumerate();
    items.for_each(|(index, item)| paths(item, format!("{path}/{index}"), all));
    let fields = value.as_object().into_iter().flatten();
    fields.for_each(|(key, item)| paths(item, format!("{path}/{key}"), all));
    all.push(path);
}

#[test]
fn odd_values_anywhere_are_run_or_refused_without_a_panic() {
    let odd = json!([
        0,
        1,
        2,
        3,
        -1,
        0.5,
        1e308,
        -1e308,
        5e-324,
        4294967296u64,
        u64::MAX,
        i64::MIN,
        i64::MAX,
        null,
        true,
        "",
        "server",
        "-9223372036854775808/-1",
        "9223372036854775807/-3",
        [],
        [[]],
        {}
    ]);
    let mut full: Value = serde_json::from_str(&case_text("example-1")).unwrap();
    let more = json!({
        "keys": 5, "seed": 1, "field": 10007, "replication": 1, "relay_stragglers": 0,
        "relay_adversaries": 0, "total_colluders": null, "gradients": vec![[1.5, -2.0]; 6]
    });
    full.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    let mut unpinned = full.clone();
    unpinned["matrices"] = json!({});
    let (mut dice, mut ran, mut refused) = (Dice::new(0), 0, 0);
    for base in [full, unpinned] {
        let mut all = Vec::new();
        paths(&base, String::new(), &mut all);
        for (path, value) in all.iter().cartesian_product(odd.as_array().unwrap()) {
            let mut file = base.clone();
            *file.pointer_mut(path).unwrap() = value.clone();
            if let Some(second) = file.pointer_mut(&dice.pick(&all)).filter(|_| dice.one_in(4)) {
                *second = dice.pick(odd.as_array().unwrap());
            }
            match run(&file.to_string()) {
                Ok(()) => ran += 1,
                Err(error) => {
                    assert!((10..500).contains(&error.to_string().len()), "{error}");
                    refused += 1;
                }
            }
        }
    }
    assert!(ran > 200 && refused > 2000, "{ran} and {refused}");
}
