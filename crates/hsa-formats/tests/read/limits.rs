use crate::{assert_noted, assert_refused, imported};
use hsa_formats::{read, read_gradients, read_matrix};

fn grid(relays: usize, users: usize, datasets: usize) -> String {
    let header = String::from_iter((1..=datasets).map(|k| format!(",D{k}")));
    let row = |v| format!("{},{}{}\n", v % relays + 1, v / relays + 1, ",1".repeat(datasets));
    format!("relay,user{header}\n{}", String::from_iter((0..users).map(row)))
}

#[test]
fn a_table_may_reach_each_limit_but_not_pass_it() {
    assert_eq!(imported(grid(128, 2048, 2)).design.user_ids().count(), 2048);
    assert_eq!(imported(grid(1, 2, 1024)).design.datasets.len(), 1024);
    assert_refused(read(grid(129, 129, 1).as_bytes()), "128 relays");
    assert_refused(read(grid(2, 2049, 1).as_bytes()), "2,048 users");
    assert_refused(read(grid(1, 1, 1025).as_bytes()), "1,024 datasets");
    assert_refused(read(b"(1,1): D4000000000"), "1,024 datasets");
    assert_refused(read(b"(1,1): D1-D4000000000"), "1,024 datasets");
    assert_refused(read_gradients(&"1\n".repeat(1025)), "1,024 datasets");
}

#[test]
fn a_long_table_is_refused_by_the_limit_that_it_passes() {
    let end = format!("{}\n", "1".repeat(1 << 17));
    assert_refused(read(grid(2, 9000, 1).as_bytes()), "2,048 users");
    let lists = |users| String::from_iter((1..=users).map(|v| format!("(1,{v}): D1\n")));
    assert_eq!(imported(lists(2048)).design.user_ids().count(), 2048);
    assert_refused(read((lists(9000) + &end).as_bytes()), "2,048 users");
    let pairs = String::from_iter((0..9000).map(|i| format!("1,{},D{}\n", i / 9 + 1, i % 9 + 1)));
    assert_eq!(imported(format!("relay,user,dataset\n{pairs}")).design.user_ids().count(), 1000);
    assert_refused(read(format!("relay,user,dataset\n{pairs}{end}").as_bytes()), "in a cell");
}

#[test]
fn a_wide_table_is_refused_by_the_limit_that_it_passes() {
    assert_refused(read(grid(2, 201, 1025).as_bytes()), "1,024 datasets");
}

#[test]
fn the_start_of_a_long_draft_is_not_taken_for_its_table() {
    let settings = String::from_iter((0..5000).map(|line| format!("key{line} = value\n")));
    let table = "\\begin{tabular}{ccc}relay & user & D1 \\\\ 1 & 1 & 1\\end{tabular}";
    assert_eq!(imported(settings + table).design, imported(table).design);
}

#[test]
fn a_tall_bare_matrix_is_told_how_to_fit() {
    assert_refused(read("1,0\n".repeat(129).as_bytes()), "128 relays, and each row");
    let rows = String::from_iter((0..129).map(|row| format!("{},1,0\n", row / 43 + 1)));
    let design = imported(format!("relay,D1,D2\n{rows}")).design;
    assert_eq!((design.clusters.len(), design.user_ids().count()), (3, 129));
}

#[test]
fn a_flood_is_refused_before_it_is_parsed() {
    assert_refused(read(&vec![b' '; (64 << 20) + 1]), "64 MB");
    assert_refused(read(&vec![b'a'; 17 << 20]), "bytes in a line");
    let commas = ",".repeat(9 << 20);
    assert_refused(read(commas.as_bytes()), "cells");
    assert_refused(read_matrix(&commas), "cells");
    assert_refused(read("1\n".repeat(3 << 20).as_bytes()), "lines");
    assert_refused(
        read(b"\\begin{tabular}{c}\\multicolumn{4000000000}{c}{}\\end{tabular}"),
        "too large",
    );
}

#[test]
fn pairs_read_the_same_in_any_order_and_spelling() {
    let held = |v: usize, k: usize| !(v * k).is_multiple_of(3) || k == v;
    let table = |pairs: Vec<(usize, usize)>, pad: fn(usize) -> usize| {
        let row = |(v, k)| format!("{},{},D{}{k}\n", v % 2 + 1, v / 2 + 1, "0".repeat(pad(v)));
        let rows = pairs.into_iter().filter(|&(v, k)| held(v, k)).map(row);
        imported(format!("relay,user,dataset\n{}", String::from_iter(rows))).design
    };
    let by_user = table((0..12).flat_map(|v| (1..=1000).map(move |k| (v, k))).collect(), |_| 0);
    let mixed = table((1..=1000).flat_map(|k| (0..12).map(move |v| (v, k))).collect(), |v| v);
    assert_eq!(by_user.clusters[1].users[0].len(), 667);
    assert_eq!(by_user, mixed);
}

#[test]
fn pairs_keep_their_lines_and_meaning_among_endless_spellings() {
    let blanks = |row: usize| format!("{}{}", " ".repeat(row % 199), "\u{a0}".repeat(row / 199));
    let row = |row: usize| format!("{row},1,{}{},D{}\n", row % 40 + 1, blanks(row), row / 40 + 1);
    let table = format!("index,relay,user,dataset\n{}", String::from_iter((0..20_000).map(row)));
    let opened = imported(format!("{table}Total,1,1,500\n7,1,2,D9\n"));
    assert_eq!(Vec::from_iter(opened.design.clusters[0].users.iter().map(Vec::len)), [500; 40]);
    assert_noted(&opened, "Skipped line 20002 (`Total`)");
    assert_noted(&opened, "Line 20003 repeats `D9`");
}
