use crate::{HOSTILE, case, design, named};
use hsa_formats::{export::csv, read};
use itertools::Itertools;
use serde_json::json;

#[test]
fn the_table_has_a_row_for_each_user_and_for_an_empty_cluster() {
    let file = json!({"datasets": ["", "MNIST"], "clusters": [
        {"users": [[1, 2], []], "name": "North", "user_names": ["Ann, B.", ""]},
        {"users": []},
    ]});
    let expected = "relay,user,D1,MNIST\nNorth,\"Ann, B.\",1,1\nNorth,2,0,0\n2,,,\n";
    assert_eq!(csv(&design(&file)), expected);
}

const MISLEADING: [&str; 17] = [
    "=1+1", "+a", "-a", "@SUM(A1)", "'a", "\tb", " b", "b ", "7", "1e3", "D3", "(2,4)", "Relay 2",
    "x", "✓", "Total", "user",
];

#[test]
fn a_name_that_would_be_run_or_misread_gets_one_apostrophe() {
    let table = csv(&design(&named(&MISLEADING)));
    let mut reader = ::csv::Reader::from_reader(table.as_bytes());
    let guarded = MISLEADING.map(|name| format!("'{name}"));
    assert_eq!(reader.headers().unwrap().iter().skip(2).collect::<Vec<_>>(), guarded);
    let rows = reader.records().map(Result::unwrap).map(|row| [0, 1].map(|at| row[at].to_owned()));
    assert_eq!(rows.collect::<Vec<_>>(), guarded.map(|name| [name.clone(), name]));
}

#[test]
fn the_table_reads_back_the_same() {
    let odd = [
        "a;b;c;d;e;f",
        "a|b|c",
        "a\tb\tc",
        "# note",
        "ja",
        "[x]",
        "Alice",
        "a  b",
        "$x$",
        "**b**",
        "sep=;",
        "{",
        "Gesamt",
        "Site 4",
        "a\u{a0}b",
        "\u{feff}a",
        "\\begin{tabular}",
        "a: 1, 2",
    ];
    let names = || {
        HOSTILE
            .iter()
            .chain(&MISLEADING)
            .chain(&odd)
            .copied()
            .filter(|name| !name.contains('\0'))
            .unique()
    };
    let mut files: Vec<_> =
        names().flat_map(|name| [named(&[name]), named(&["Ann", name])]).collect();
    files.extend([
        named(&names().collect::<Vec<_>>()),
        named(&["twin", "Twin"]),
        case("example-1"),
        case("bench/fleet"),
        json!({"datasets": 2, "clusters": [{"users": []}, {"users": [[], [2]]}, {"users": []}]}),
        json!({"datasets": ["", "b"], "clusters": [
            {"users": [[1], [2]], "name": "North", "user_names": ["", "Bo"]},
            {"users": [[1], [2]], "user_names": ["Bo", "Cy"]},
        ]}),
    ]);
    let table = |design: &hsa_core::Design| {
        let clusters =
            design.clusters.iter().map(|c| (c.name.clone(), c.users.clone(), c.user_names.clone()));
        (design.datasets.clone(), clusters.collect::<Vec<_>>())
    };
    let misread = files.iter().map(design).filter_map(|design| {
        let text = csv(&design);
        let found = read(text.as_bytes()).map(|imported| table(&imported.design));
        (found.as_ref().ok() != Some(&table(&design))).then(|| format!("{text:?}\n  {found:?}\n"))
    });
    let misread: String = misread.collect();
    assert!(misread.is_empty(), "{misread}");
}

#[test]
fn a_name_that_a_table_cannot_carry_leaves_the_assignment_intact() {
    let file = |again: &str, nul: &str| {
        json!({"datasets": ["twin", again], "clusters": [
            {"users": [[1], [2]], "name": "twin", "user_names": ["twin", again]},
            {"users": [[1, 2]], "name": again, "user_names": [nul]},
        ]})
    };
    let found = read(csv(&design(&file("twin", "a\0b"))).as_bytes()).unwrap().design;
    assert_eq!(found, design(&file("", "a\u{fffd}b")));
}
