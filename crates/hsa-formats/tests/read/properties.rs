//! Seeded, so a failure recurs.

use crate::{case, imported, workbooks};
use hsa_core::design::{Cluster, DatasetId, Design, Entry, Pinned, UserId};
use hsa_formats::{export, link, read, read_gradients, read_matrix};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

pub fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Every cluster has at least `least` users, and the first has one more.
fn tables(least: usize) -> impl Strategy<Value = Design> {
    (1..7usize).prop_flat_map(move |datasets| {
        vec(vec(vec(any::<bool>(), datasets), least..4), 1..4).prop_map(move |mut clusters| {
            clusters[0].push(vec![true; datasets]);
            let held = |marks: &Vec<bool>| marks.iter().positions(|&m| m).map(DatasetId).collect();
            let cluster = |users: &Vec<_>| Cluster::new(users.iter().map(held).collect());
            Design::new(datasets, clusters.iter().map(cluster).collect())
        })
    })
}

const PRINTABLE: &[&str] = &[
    "<b>",
    "50%_a&b",
    "=1+1",
    "say \"hi\"",
    "'tis",
    "a,b",
    "a;b;c;d;e;f",
    "a|b",
    "Zoë",
    "α",
    "a\\b",
    "[x] y",
    "a: b",
    "#5a",
    "{a}",
    "a--b",
    "Relay North",
    "\\begin{tabular}",
    "Client",
    "Notes",
    "oui",
];
const MISLEADING: &[&str] = &[
    "7",
    "1",
    "D2",
    "(2,1)",
    "Relay 2",
    "Total",
    "user",
    "dataset",
    "x",
    "✓",
    "-",
    " a ",
    "\ta",
    "a\nb",
    "a\r\nb",
    "NaN",
    "@a",
    "'",
    "#",
    "\"datasets\":",
    "数据",
];

/// Tables with some of these names, each at most once in a list.
fn named(pool: Vec<&'static str>) -> impl Strategy<Value = Design> {
    let names = Just([vec![""; 10], pool].concat()).prop_shuffle();
    (tables(0), vec(names, 5)).prop_map(|(mut design, lists)| {
        let first =
            |list: usize, count| lists[list][..count].iter().map(|&n| n.to_owned()).collect_vec();
        design.datasets = first(0, design.datasets.len());
        for (u, cluster) in design.clusters.iter_mut().enumerate() {
            cluster.name = lists[1][u].into();
            let names = first(2 + u, cluster.users.len());
            if names.iter().any(|name| !name.is_empty()) {
                cluster.user_names = names;
            }
        }
        design
    })
}

fn grid(design: &Design, [no, yes]: [&str; 2]) -> Vec<Vec<String>> {
    let labels = design.dataset_ids().map(|k| format!("D{k}"));
    let row = |user: UserId| {
        let marks =
            design.dataset_ids().map(|k| if design.holds(user, k) { yes } else { no }.into());
        [user.0.to_string(), user.1.to_string()].into_iter().chain(marks).collect()
    };
    let header = ["relay".into(), "user".into()].into_iter().chain(labels).collect();
    [header].into_iter().chain(design.user_ids().map(row)).collect()
}

fn joined(rows: &[Vec<String>], cell: &str, row: &str) -> String {
    rows.iter().map(|cells| cells.join(cell)).join(row)
}

fn spellings(rows: &[Vec<String>]) -> [String; 5] {
    [
        joined(rows, " ", "\n"),
        joined(rows, "\t", "\r\n"),
        format!("[{}]", joined(rows, " ", "; ")),
        format!("np.array([[{}]])", joined(rows, ", ", "],\n [")),
        format!("\\begin{{bmatrix}}{}\\end{{bmatrix}}", joined(rows, "&", "\\\\")),
    ]
}

fn cells<T: ToString>(rows: &[Vec<T>]) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.iter().map(T::to_string).collect()).collect()
}

fn rectangles<T: Strategy + Clone>(item: T) -> impl Strategy<Value = Vec<Vec<T::Value>>> {
    (1..5usize).prop_flat_map(move |width| vec(vec(item.clone(), width), 1..5))
}

/// Every reader gives an error or something valid.
fn survives(bytes: &[u8]) {
    if let Ok(imported) = read(bytes) {
        assert_eq!(imported.design.validate(), Ok(()));
    }
    let text = String::from_utf8_lossy(bytes);
    assert!(read_matrix(&text).map_or(true, |matrix| matrix.0.iter().map(Vec::len).all_equal()));
    assert!(
        read_gradients(&text).map_or(true, |g| g.rows().concat().iter().all(|x| x.is_finite()))
    );
    if let Ok(hsa_formats::Document::Design(design)) = link::decode(&text) {
        assert!(design.validate().is_ok());
    }
}

const SAMPLES: &[&str] = &[
    "grid.csv",
    "grid.md",
    "grid-draft.tex",
    "grid.xlsx",
    "grid-transposed.tsv",
    "pairs.csv",
    "lists.txt",
    "bare-matrix.txt",
    "grid-spreadsheet.csv",
    "ring/dict.txt",
    "ring/list-of-lists.txt",
    "ring/other-heading.md",
    "ring/word-before-list.txt",
];
const PIECES: &[&str] = &[
    "",
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    " ",
    "\"",
    "'",
    "|",
    "&",
    "\\\\",
    "\\",
    "{",
    "}",
    "[",
    "]",
    "(",
    ")",
    ":",
    "0",
    "1",
    "-",
    "/",
    "e",
    "é",
    "✓",
    "D1",
    "(1,1)",
    "relay",
    "user",
    "dataset",
    "total",
    "sep=",
    "=",
    " and ",
    " # ",
    "set(",
    "“",
    "99999999999999999999",
    "\\multirow{-9}",
    "\\multicolumn{3}",
    "\\begin{array}",
    "\\end",
    "\\frac",
];
const XML_PIECES: &[&str] = &[
    "",
    " ",
    "/",
    ">",
    "<",
    "\"",
    "'",
    " r=\"C2\"",
    " r=\"3\"",
    " t=\"b\"",
    "<c/>",
    "<c>",
    "</c>",
    "<row/>",
    "</row><row>",
    "<f/>",
    "<f>1</f>",
    "<v>1</v>",
    "<!--",
    "<![CDATA[</c>]]>",
];

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn each_grid_round_trips(design in tables(1), marks in select(vec![["0", "1"], ["", "x"], ["no", "✓"]])) {
        let rows = grid(&design, marks);
        let turned = (0..rows[0].len()).map(|c| rows.iter().map(|row| row[c].clone()).collect());
        for rows in [&rows, &turned.collect_vec()] {
            for text in [
                joined(rows, ",", "\n"),
                joined(rows, ";", "\r\n"),
                joined(rows, "\t", "\n"),
                format!("|{}|\n|---|\n|{}|", rows[0].join("|"), joined(&rows[1..], "|", "|\n|")),
                format!("\\begin{{tabular}}{{c}}{}\\end{{tabular}}", joined(rows, "&", "\\\\\n")),
            ] {
                prop_assert_eq!(&imported(&text).design, &design, "{}", text);
            }
            let workbook = workbooks::workbook(&[workbooks::sheet(rows, &[])]);
            prop_assert_eq!(&imported(workbook).design, &design);
        }
    }

    #[test]
    fn lists_and_pairs_round_trip(design in tables(1)) {
        let (mut lists, mut pairs) = (String::new(), String::from("relay,user,dataset\n"));
        for user in design.user_ids() {
            let held = design.holdings(user).iter().map(|k| format!("D{k}")).collect_vec();
            lists += &format!("{user}: {}\n", held.join(", "));
            let rows = held.into_iter().pad_using(1, |_| String::new());
            pairs.extend(rows.map(|dataset| format!("{},{},{dataset}\n", user.0, user.1)));
        }
        prop_assert_eq!(&imported(lists).design, &design);
        prop_assert_eq!(&imported(pairs).design, &design);
    }

    #[test]
    fn a_bare_matrix_round_trips(rows in rectangles(0..2u8)) {
        let held = |row: &Vec<u8>| row.iter().positions(|&mark| mark == 1).map(DatasetId).collect();
        let clusters = rows.iter().map(|row| Cluster::new(vec![held(row)])).collect();
        let star = Design::new(rows[0].len(), clusters);
        for text in spellings(&cells(&rows)) {
            prop_assert_eq!(&imported(&text).design, &star, "{}", text);
        }
    }

    #[test]
    fn csv_files_and_links_round_trip_with_names(design in named([PRINTABLE, MISLEADING].concat())) {
        prop_assert_eq!(&imported(export::csv(&design)).design, &design);
        prop_assert_eq!(&imported(design.to_json()).design, &design);
        prop_assert_eq!(link::decode(&link::encode(&design.clone().into()).unwrap()), Ok(design.into()));
    }

    #[test]
    fn the_latex_table_round_trips_with_names(design in named(PRINTABLE.to_vec())) {
        prop_assert_eq!(imported(export::latex_table(&design)).design, design);
    }

    #[test]
    fn matrices_round_trip(rows in rectangles((-i64::MAX.., 1..4i64))) {
        let entry = |(above, below): &(i64, i64)| format!("{above}/{below}").parse::<Entry>().unwrap();
        let matrix = Pinned(rows.iter().map(|row| row.iter().map(entry).collect()).collect());
        for text in spellings(&cells(&matrix.0)) {
            prop_assert_eq!(&read_matrix(&text).unwrap(), &matrix);
        }
    }

    #[test]
    fn gradients_round_trip(rows in rectangles(-1e6..1e6f64)) {
        for text in spellings(&cells(&rows)) {
            prop_assert_eq!(read_gradients(&text).unwrap().rows().to_vec(), rows.clone());
        }
    }
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn no_bytes_panic(bytes in vec(any::<u8>(), 0..60), pieces in vec(select(PIECES), 0..30)) {
        survives(&bytes);
        survives(pieces.concat().as_bytes());
    }

    #[test]
    fn no_damage_to_a_sheet_panics(
        design in tables(1),
        edits in vec((any::<Index>(), 0..4usize, select(XML_PIECES)), 1..3),
    ) {
        let mut xml = workbooks::sheet(&grid(&design, ["", "1"]), &[]);
        prop_assert_eq!(imported(workbooks::workbook(&[xml.clone()])).design, design);
        let start = "<worksheet><sheetData>".len();
        for (at, length, piece) in edits {
            let gaps = xml.match_indices(['<', '>']).map(|(at, _)| at).filter(|&at| at >= start).collect_vec();
            let at = *at.get(&gaps);
            xml.replace_range(at..xml.len().min(at + length / 3), piece);
        }
        survives(&workbooks::workbook(&[xml]));
    }

    #[test]
    fn no_damage_to_a_sample_panics(
        name in select(SAMPLES),
        edits in vec((any::<Index>(), 0..9usize, select(PIECES)), 1..5),
    ) {
        let mut bytes = case(&format!("tables/{name}"));
        for (at, length, piece) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + length), piece.bytes());
        }
        survives(&bytes);
    }
}
