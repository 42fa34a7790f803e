//! Lists, as people type them and as programs print them.

use crate::{assert_noted, assert_refused, case, design, imported, small, workbooks};
use hsa_core::Design;
use hsa_formats::read;
use itertools::Itertools;

/// Each cluster's lists of datasets, counted from 1.
fn holdings(design: &Design) -> Vec<Vec<Vec<usize>>> {
    let list = |held: &Vec<hsa_core::design::DatasetId>| held.iter().map(|k| k.0 + 1).collect();
    design.clusters.iter().map(|cluster| cluster.users.iter().map(list).collect()).collect()
}

fn user_names(design: &Design) -> String {
    design
        .clusters
        .iter()
        .flat_map(|cluster| cluster.user_names.iter().chain([&cluster.name]))
        .filter(|name| !name.is_empty())
        .join("|")
}

#[track_caller]
fn assert_ring(input: impl AsRef<[u8]>, users: &str, datasets: [&str; 3]) {
    let (design, text) = (imported(&input).design, String::from_utf8_lossy(input.as_ref()));
    assert_eq!(holdings(&design), [[[1, 2]], [[2, 3]], [[1, 3]]], "{text}");
    assert_eq!(design.datasets, datasets, "{text}");
    assert_eq!(user_names(&design), users, "{text}");
}

const UNNAMED: [&str; 3] = ["", "", ""];

#[test]
fn every_ring_sample_is_the_ring() {
    let clients = "Client 1|Client 2|Client 3";
    for (name, users) in [
        ("and.txt", "A|B|C"),
        ("decimal-marks.csv", "A|B|C"),
        ("dict.txt", ""),
        ("list-of-lists.txt", ""),
        ("other-heading.md", clients),
        ("word-before-list.txt", "A|B|C"),
        ("word-before-numbers.txt", clients),
    ] {
        assert_ring(case(&format!("tables/ring/{name}")), users, UNNAMED);
    }
}

#[test]
fn the_ring_reads_as_programs_print_it() {
    for text in [
        "[(1, 2), (2, 3), (1, 3)]",
        "((1, 2), (2, 3), (1, 3))",
        "[{1, 2}, {2, 3}, {1, 3}]",
        "{{1,2},{2,3},{1,3}}",
        "{1, 2}, {2, 3}, {1, 3}",
        "[1, 2]\n[2, 3]\n[1, 3]\n",
        "[[0, 1], [1, 2], [0, 2]]",
        "# who holds what\nheld = [\n    [1, 2],  # first\n    [2, 3],\n    [1, 3],\n]\n",
        "[\r\n  [\r\n    1,\r\n    2\r\n  ],\r\n  [2, 3],\r\n  [1, 3]\r\n]",
        "{\"0\": [0, 1], \"1\": [1, 2], \"2\": [0, 2]}",
        "{3: {1, 3}, 1: {1, 2}, 2: {2, 3}}",
        "{0: array([0, 1]), 1: array([1, 2], dtype=int32), 2: array([0, 2])}",
        "[[np.int64(1), np.int64(2)], [np.int64(2), np.int64(3)], [np.int64(1), np.int64(3)]]",
        "[frozenset({1, 2}), frozenset({2, 3}), set([1, 3])]",
        "defaultdict(<class 'list'>, {0: [0, 1], 1: [1, 2], 2: [0, 2]})",
        "import numpy as np\nheld = np.array([[1, 2], [2, 3], [1, 3]])",
        "[[1 2]\n [2 3]\n [1 3]]",
        "[['D1', 'D2'], ['D2', 'D3'], ['D1', 'D3']]",
        "held = {[1 2], [2 3], [1 3]};",
        "{[1,2]; [2,3]; [1,3]}",
        "held =\n\n  1×3 cell array\n\n    {[1 2]}    {[2 3]}    {[1 3]}\n",
        "held{1} = [1 2];\nheld{2} = [2 3];\nheld{3} = [1 3];",
        "held[0] = [0, 1]\nheld[1] = [1, 2]\nheld[2] = [0, 2]",
        "gap> blocks := [ [ 1, 2 ], [ 2, 3 ], [ 1, 3 ] ];;",
        "[ [ 1 .. 2 ], [ 2 .. 3 ], [ 1, 3 ] ]",
        "dict_values([[1, 2], [2, 3], [1, 3]])",
        "0    [1, 2]\n1    [2, 3]\n2    [1, 3]\ndtype: object",
        "list(c(1, 2), c(2, 3), c(1, 3))",
        "```python\n[[1, 2], [2, 3], [1, 3]]\n```",
        "User 1 holds datasets 1 and 2.\nUser 2 holds datasets 2 and 3.\nUser 3 holds datasets 1 and 3.",
    ] {
        assert_ring(text, "", UNNAMED);
    }
}

#[test]
fn the_ring_reads_with_its_users_named() {
    for text in [
        "A: 1 2\nB: 2 3\nC: 1 3",
        "A: 1 & 2\nB: 2&3\nC: 1, and 3",
        "A: (1, 2)\nB: (2, 3)\nC: (1, 3)",
        "A = [1, 2]\nB = [2, 3]\nC = [1, 3]",
        "A = {1, 2}\nB = {2, 3}\nC = {1, 3}",
        "A := \\{D_{1}, D_{2}\\}\nB := \\{D_2, D_3\\}\nC := \\{D_1, D_3\\}",
        "A [1, 2]\nB {2, 3}\nC [1 3]",
        "A = {1, 2}, B = {2, 3}, C = {1, 3}",
        "A = [1 2]; B = [2 3]; C = [1 3];",
        "A: $\\{1, 2\\}$\nB: `[2, 3]`\nC: 1, 3",
        "A -> 1 to 2\nB -> 2-3\nC -> 1; 3",
        "A - 1, 2\nB - 2, 3\nC - 1, 3",
        "A has D1 and D2\nB has D2 and D3\nC has D1 and D3",
        "A: 1, 2; B: 2, 3; C: 1, 3",
        "1. A: 1, 2\n2. B: 2, 3\n3. C: 1, 3",
        "- **A**: 1, 2  # slow\n- **B**: 2, 3\n- **C**: 1, 3",
        "Title: a ring\nDatasets: 3\nA: Shards 1, 2\nB: shards 2 3\nC: shards {1, 3}",
        "A: labels=[1, 2]\nB: labels=[2, 3]\nC: labels=[1, 3]",
        "\"A\": [1, 2],\n\"B\": [2, 3],\n\"C\": [1, 3]",
        "{\"A\": [1, 2], \"B\": [2, 3], \"C\": [1, 3]}",
        "{'A': (1, 2),\n 'B': (2, 3),\n 'C': (1, 3)}",
        "dict(A=[1, 2], B=[2, 3], C=[1, 3])",
        "[('A', [1, 2]), ('B', [2, 3]), ('C', [1, 3])]",
        "rec( A := [ 1, 2 ], B := [ 2, 3 ], C := [ 1, 3 ] )",
        r#"[{"client": "A", "datasets": [1, 2]}, {"client": "B", "datasets": [2, 3]},
            {"client": "C", "datasets": [1, 3]}]"#,
        "client,classes\nA,\"[1, 2]\"\nB,\"[2, 3]\"\nC,\"[1, 3]\"",
        ",client,shards\n0,A,\"{1, 2}\"\n1,B,\"{2, 3}\"\n2,C,\"{1, 3}\"",
        "client,dataset\nA,\"digits 1, 2\"\nB,digits 2 and 3\nC,\"digits [1, 3]\"",
        "Node;Labels;Samples\nA;1, 2;600\nB;2, 3;500\nC;1, 3;700",
        "Node\tDatasets\nA\t1 2\nB\t2 3\nC\t1 3",
        "A\t1, 2\nB\t2, 3\nC\t1, 3",
        "A D1 and D2\nB D2 and D3\nC D1 and D3",
        "| Site | Holds |\n|---|---|\n| A | D1 & D2 |\n| B | D2 & D3 |\n| C | D1 & D3 |",
        "\\begin{tabular}{ll} Worker & Parts \\\\ A & $\\{1,2\\}$ \\\\ B & $\\{2,3\\}$ \\\\ C & $\\{1,3\\}$ \\end{tabular}",
        "client;D1;D2;D3\nA;1,000;1,000;0,000\nB;0,000;1,000;1,000\nC;1,000;0,000;1,000",
    ] {
        assert_ring(text, "A|B|C", UNNAMED);
    }
    let rows = [["Client", "Classes"], ["A", "1, 2"], ["B", "2\n3"], ["C", "[1, 3]"]];
    let rows = rows.map(|row| row.map(String::from).to_vec());
    assert_ring(workbooks::workbook(&[workbooks::sheet(&rows, &[])]), "A|B|C", UNNAMED);
}

#[test]
fn names_in_lists_stay_whole() {
    for text in [
        "A: chest xray, brain mri\nB: brain mri and covid 19\nC: chest xray & covid 19",
        "A: [chest xray, brain mri]\nB: 'brain mri', 'covid 19'\nC: \"chest xray\" \"covid 19\"",
        "client,data\nA,\"chest xray, brain mri\"\nB,\"brain mri, covid 19\"\nC,chest xray; covid 19",
        "A\tchest xray, brain mri\nB\tbrain mri, covid 19\nC\tchest xray, covid 19",
    ] {
        assert_ring(text, "A|B|C", ["chest xray", "brain mri", "covid 19"]);
    }
    let quoted = r#"{"Zo\u00eb": ["a, b", "[c]"], "x: y": ["[c]", "d and e"], "Total": ["a, b", "d and e"]}"#;
    assert_ring(quoted, "Zoë|x: y|Total", ["a, b", "[c]", "d and e"]);
    let datasets = |text: &str| imported(text).design.datasets;
    assert_eq!(datasets("A: site 1\nB: site 2, R&D"), ["site 1", "site 2", "R&D"]);
    assert_eq!(datasets("A: '[x], y\nB: z"), ["[x], y", "z"]);
    let pairs = "user,dataset\nA,Scans (2024)\nA,\"Lee, Kim and Wu\"\nB,site 1";
    assert_eq!(datasets(pairs), ["Scans (2024)", "Lee, Kim and Wu", "site 1"]);
    assert_noted(&imported(pairs), "`Lee, Kim and Wu` as one dataset");
}

#[test]
fn lists_may_differ_in_length() {
    let star = |text: &str| holdings(&imported(text).design).concat();
    assert_eq!(star("[[1,2,3],[1,4]]"), [vec![1, 2, 3], vec![1, 4]]);
    assert_eq!(star("[{1, 2}, set(), {2}]"), [vec![1, 2], vec![], vec![2]]);
    assert_eq!(star("{[1 2], 3, []}"), [vec![1, 2], vec![3], vec![]]);
    assert_eq!(star("A: digit 1\nB: none\nC: digits 1, 2"), [vec![1], vec![], vec![1, 2]]);
    for header in ["", "Node;Classes\n"] {
        assert_eq!(star(&format!("{header}A;1\nB;1, 2\nC;2")), [vec![1], vec![1, 2], vec![2]]);
    }
}

#[test]
fn a_third_level_gives_the_relays() {
    for text in [
        "[[[1, 3], [2]], [[2, 3]]]",
        "{1: [[1, 3], [2]], 2: [[2, 3]]}",
        "{'Relay 1': {'User 1': [1, 3], 'User 2': [2]}, 'Relay 2': {'User 1': [2, 3]}}",
        "{(1, 1): [1, 3], (1, 2): [2], (2, 1): [2, 3]}",
        "Relay 1: [[1, 3], [2]]\nRelay 2: {2, 3}",
        "Relay 1: (1, 3) and (2)\nRelay 2: 2, 3",
        "relay,user,classes\n1,1,1 3\n1,2,2\n2,1,2 3",
    ] {
        assert_eq!(imported(text).design, small(), "{text}");
    }
}

#[test]
fn what_was_assumed_of_lists_is_noted() {
    assert_noted(&imported("A: digits 1, 2\nB: digits 2"), "starts with `digits`");
    assert_noted(&imported("Client,Classes\nA,1 2"), "under the heading `Classes`");
    assert_noted(&imported("[[1, 2], [2]]"), "a list of datasets for each user");
    assert_noted(&imported("Plan:\nA: 1"), "`Plan`) as a user with no data");
}

#[test]
fn what_the_grammar_lacks_is_refused_with_its_place() {
    for (text, message) in [
        ("A: [1, 2\nB: [2, 3]", "line 1, column 4: `[1, 2` opens a bracket"),
        ("A: 1, 2\nZoë: 2, 3]", "line 2, column 10: `]` closes a bracket"),
        ("A: [1, 2)", "line 1, column 4"),
        ("A: 1,, 2", "line 1, column 6"),
        ("A: 1, 2 and", "line 1, column 9"),
        ("A: 1, 2 (slow)", "line 1, column 9: `(slow)` is a bracket inside"),
        ("A: 1, 2 only", "line 1, column 7: `2 only`"),
        ("A: 1 or 2", "line 1, column 4"),
        ("A: D1/D2", "line 1, column 4"),
        ("A: 1, ..., 5", "line 1, column 7"),
        ("A: 1.5, -2", "line 1, column 4"),
        ("A: 1:3", "line 1, column 4"),
        ("A: \"cats, dogs", "line 1, column 4"),
        ("A: [1, 2], B: [2, 3]", "line 1, column 4"),
        ("A: all but 3\nB: all but 1", "line 1, column 4: `all but` may change"),
        ("A: range(1, 3)\nB: range(2, 4)", "line 1, column 9"),
        ("A: digits 1, 2\nB: letters 2, 3", "line 1, column 3: `digits` stands before this list"),
        ("A: [1, 1, 0]\nB: [0, 1, 1]", "line 1, column 8: `1` comes twice, like a mark"),
        ("A: 1, 2\nB 2 3\nC: 1, 3", "line 2"),
        ("North:\n  A: 1, 2\n  B: 2, 3", "line 1, column 1: `North` has indented lines"),
        ("x[a]: 1, 2", "line 1, column 1"),
        ("[[1, 2],\n [2, 3]", "line 1, column 1"),
        ("[[1, 2],\n [2, 3]].T", "line 2, column 9"),
        ("[[1, 2], 3]", "line 1, column 10: `3` is not a list"),
        ("[[1, 2], [[2], [3]]]", "line 1, column 2"),
        ("[[1, 3 .. 9], [2]]", "a range with a step"),
        ("[('A', 1), ('A', 2)]", "mixes names and numbers"),
        ("{0: {0: 50, 1: 50}}", "line 1, column 6"),
        ("{1:2, 2:3, [1 3]}", "line 1, column 12"),
        ("{\"held\": [[1, 2], [2, 3]]}", "may name a relay or the whole table"),
        ("{\"D1\": [\"A\", \"C\"]}", "`D1` is a dataset"),
        ("{\"A\": [1], \"A\": [2]}", "both describe user `A`"),
        ("held = {1, 2}", "is one list"),
        ("{[1 2]}  {1x9 double}", "line 1, column 11"),
        ("[[1, 0], [], [0, 1]]", "line 1, column 10"),
        ("client,datasets\nA,[1, 2]\nB,[2, 3]", "line 2, column 2: `[1` opens a bracket"),
        ("client,dataset\nA,D1]", "line 2, column 2"),
        ("client,dataset\nA,D1+D2", "line 2, column 2"),
        ("client,dataset\n[A,D1", "line 2: `[A` is not one label"),
        ("dataset,clients\nD1,\"A, C\"", "line 2: `A, C` is not one label"),
        ("Site,Node,Scans\nNorth,\"(1,1)\",maybe", "line 2, column 1: expected a header"),
        ("A: cats + dogs\nB: dogs", "line 1, column 4: `cats + dogs`"),
        ("A: cats\nB: cats or dogs", "line 2, column 4: `cats or dogs`"),
        ("A D1, D2\nB D2, D3", "line 1: `A D1` is not one label"),
        ("|Client|Classes|\n|--|--|\n|A|1, 2|\n|B|{2, 3|", "line 4, column 2"),
    ] {
        assert_refused(read(text.as_bytes()), message);
    }
    assert_refused(read("[".repeat(100_000).as_bytes()), "nested too deeply");
}

#[test]
fn bare_numbers_are_a_grid_or_lists_or_else_an_encoding_matrix() {
    let grid = design(r#"{"datasets": 2, "clusters": [{"users": [[2]]}, {"users": [[1]]}]}"#);
    for text in [
        "[[0, 1], [1, 0]]",
        "[(0, 1), (1, 0)]",
        "{[0 1], [1 0]}",
        "[[False  True]\n [ True False]]",
    ] {
        let table = imported(text);
        assert_eq!((&table.design, table.is_unlabelled), (&grid, true), "{text}");
    }
    for (text, first) in [
        ("[[0.5, 1, 0], [0, 1, -1]]", "X1 = 1/2 W1 + W2"),
        ("[[1, 1/2], [0, 1]]", "X1 = W1 + 1/2 W2"),
        ("[[1 -3]\n [0 1]]", "X1 = W1 - 3 W2"),
        ("[[1, 2, 1], [0, 1, 3]]", "X1 = W1 + 2 W2 + W3"),
        ("[1 2; 2 3; 1 3]", "X1 = W1 + 2 W2"),
        ("1 2; 2 3; 1 3", "X1 = W1 + 2 W2"),
        ("1 2\n2 3\n1 0", "X1 = W1 + 2 W2"),
        ("5,2,3\n1,0,1\n2,1,1", "X1 = 5 W1 + 2 W2 + 3 W3"),
        ("1,1,1,0\n1,2,0,1\n2,1,1,1", "X1 = W1 + W2 + W3"),
        ("3\n1\n0", "X1 = 3 W1"),
        ("\\begin{bmatrix}1&\\frac12\\\\0&1\\end{bmatrix}", "X1 = W1 + 1/2 W2"),
    ] {
        assert_eq!(imported(text).design.equations.unwrap()[0], first, "{text}");
    }
}
