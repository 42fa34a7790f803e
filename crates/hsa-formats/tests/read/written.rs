//! Equations, encoding matrices, and the choice of a reading.

use crate::{assert_noted, assert_refused, case, design, imported};
use hsa_core::{Design, Error, MatrixName, Scheme, Watch, judge};
use hsa_formats::{Imported, ReadOptions, Reading, export, read, read_with};
use itertools::Itertools;

pub fn scheme(design: &Design) -> Scheme {
    judge(design, Watch::unlimited()).unwrap().scheme.unwrap()
}

fn read_as(text: &str, change: impl FnOnce(&mut ReadOptions)) -> Result<Imported, Error> {
    let mut options = ReadOptions::default();
    change(&mut options);
    read_with(text.as_bytes(), options)
}

fn table(design: &Design) -> (usize, Vec<Vec<Vec<usize>>>) {
    let held = |user| design.holdings(user).iter().map(|dataset| dataset.0 + 1).collect();
    let users = |cluster| design.users_of(cluster).map(held).collect();
    (design.datasets.len(), design.cluster_ids().map(users).collect())
}

/// The columns of all that is sent and held. Those of the keys are sorted, to forget their names.
fn columns(design: &Design) -> Vec<Vec<u32>> {
    let scheme = scheme(design);
    let data = scheme.matrix(MatrixName::F1).width();
    let mut rows = Vec::new();
    for name in design.cluster_ids().map(MatrixName::X).chain([MatrixName::Y]) {
        rows.extend(scheme.matrix(name).rows().map(<[u32]>::to_vec));
    }
    for user in design.user_ids() {
        rows.extend(scheme.held_keys(user).rows().map(|key| [&vec![0; data], key].concat()));
    }
    let column = |at: usize| rows.iter().map(|row| row[at]).collect_vec();
    let mut columns = (0..rows[0].len()).map(column).collect_vec();
    columns[data..].sort();
    columns
}

#[test]
fn every_typed_sample_equals_its_design() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../cases/written/typed");
    let files = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name());
    let files = files.map(|name| name.into_string().unwrap()).collect_vec();
    assert!(files.len() >= 5);
    for file in files {
        let name = file.split('.').next().unwrap();
        let expected = imported(case(&format!("written/{name}.json"))).design;
        let text = String::from_utf8(case(&format!("written/typed/{file}"))).unwrap();
        let typed = read_as(&text, |options| options.field = expected.field).unwrap();
        assert_eq!(table(&typed.design), table(&expected), "{file}");
        assert_eq!(columns(&typed.design), columns(&expected), "{file}");
        assert!(!typed.is_table && typed.notes[0].starts_with("Read as "), "{file}");
        assert_eq!(typed.reading, file.contains("matrix").then_some(Reading::Encoding), "{file}");
    }
}

#[test]
fn an_encoding_matrix_reads_in_every_spelling() {
    for text in [
        "1 -7/3 0\n-4 5 1/2\n",
        "1,-7/3,0\r\n-4, 5, 1 / 2",
        "1\t−7/3\t0\n-4\t+5\t1/2",
        "Weights\n1;-7/3;0\n-4;5;0,5",
        "1 -7/3 0 # first\n-4 5 0.5 # second",
        "1 -7/3 0; -4 5 1/2",
        "| 1 | -7/3 | 0 |\n| -4 | 5 | 5e-1 |",
        "F = [1, -7/3, ...\n 0; % first\n -4 5 1/2];",
        "F = np.array([[1., -7/3,\n 0], # first\n [-4.000e+00, 5, \"1/2\"]], dtype=object)",
        "$\\mathbf{B} = \\begin{bmatrix} 1 & -\\frac{7}{3} & 0 \\\\ -4 & 5 & \\tfrac12 \\end{bmatrix}$",
        "1 & -7/3 & 0 \\\\ -4 & 5 & \\frac{1}{2}",
    ] {
        let matrix = imported(text);
        assert_noted(&matrix, "read as an encoding matrix");
        let lines = matrix.design.equations.unwrap();
        assert_eq!(lines, ["X1 = W1 - 7/3 W2", "X2 = -4 W1 + 5 W2 + 1/2 W3"], "{text}");
    }
}

#[test]
fn columns_of_zeros_are_datasets_or_pieces_too() {
    assert_eq!(table(&imported("0 2 0\n0 0 0").design), (3, vec![vec![vec![2]], vec![vec![]]]));
    let pieces = read_as("2 0 1 0\n0 0 3 0", |options| options.pieces = Some(2)).unwrap().design;
    assert_eq!((table(&pieces), pieces.pieces), ((2, vec![vec![vec![1]]; 2]), Some(2)));
    assert_eq!(scheme(&pieces).equations()[..2], ["X1 = 2 W(1,1) + W(1,2)", "X2 = 3 W(1,2)"]);
}

#[test]
fn a_bad_encoding_matrix_is_refused_with_its_place() {
    for (text, message) in [
        ("[[2], [1, 1]]", "row 2: it has 2 numbers, but row 1 has 1"),
        ("2\n1,-1\n1,2", "row 2: it has 2 numbers, but row 1 has 1"),
        ("1,,3\n4,5,6", "row 1, column 2: it is empty"),
        ("1 2/0\n1 1", "divides by zero"),
        ("1,000;2\n1;1", "decimals or thousands"),
        ("\\frac{1}{2}\\begin{bmatrix}1&2\\end{bmatrix}", "before the matrix"),
        ("\\begin{bmatrix}1&2\\end{bmatrix}^T", "after the matrix"),
        (&"1 2\n".repeat(129), "128 relays"),
        (&"2 ".repeat(1025), "1,024 datasets"),
    ] {
        assert_refused(read(text.as_bytes()), message);
    }
    assert_refused(read(b"np.array([[1, -2], [3, 4]]).T"), ".T");
    assert_refused(read_as("1 2 3", |options| options.pieces = Some(2)), "3 columns cannot be");
    assert_refused(read_as("1 2 3", |options| options.pieces = Some(0)), "0 pieces");
    assert_refused(read_as("1 1/3", |options| options.field = Some(3)), "row 1, column 2");
    assert_refused(read_as("1 1/3", |options| options.field = Some(0)), "not a prime");
}

#[test]
fn bare_numbers_name_their_reading_and_other_inputs_have_none() {
    for (text, reading) in [
        ("1 0\n1 1", Some(Reading::Grid)),
        (",1\n1,1", Some(Reading::Grid)),
        ("[[1, 0], [1, 1]]", Some(Reading::Grid)),
        ("[[1, 2], [2]]", Some(Reading::Lists)),
        ("[[1, 2], [2, 2]]", Some(Reading::Encoding)),
        ("x,x\nx,", None),
        ("[[True, False], [True, True]]", None),
        (",1,2\n1,1,0\n2,1,1", None),
        ("A: 1, 2\nB: 2", None),
    ] {
        assert_eq!(imported(text).reading, reading, "{text}");
    }
}

#[test]
fn a_chosen_reading_is_used_or_refused_with_the_cause() {
    let chosen = |text, reading| read_as(text, |options| options.reading = Some(reading));
    for text in ["1 2 3\n2", "2,1,3\n2", "[1 2 3; 2]", "[[1, 2, 3], [2]]"] {
        let lists = chosen(text, Reading::Lists).unwrap();
        assert_eq!(table(&lists.design), (3, vec![vec![vec![1, 2, 3]], vec![vec![2]]]), "{text}");
        assert_eq!((lists.is_table, lists.reading), (true, Some(Reading::Lists)));
    }
    for (text, line) in [("[[1, 2], [2, 3]]", "X1 = W1 + 2 W2"), ("1 1\n0 1", "X1 = W1 + W2")] {
        assert_eq!(chosen(text, Reading::Encoding).unwrap().design.equations.unwrap()[0], line);
    }
    for (text, reading, message) in [
        ("1 0\n1 2", Reading::Grid, "line 2, column 2: `2` is not 0 or 1"),
        ("[[1, 2], [2, 3]]", Reading::Grid, "`2` is not 0 or 1"),
        ("1 2\n1 -2", Reading::Lists, "line 2: it is not a list"),
        ("[[1, 1], [0, 1]]", Reading::Lists, "`[1, 1]` is not a list"),
        ("[[1, 2], []]", Reading::Encoding, "an empty row"),
        ("A: 1, 2", Reading::Encoding, "has labels"),
        ("X1 = W1 + W2", Reading::Grid, "these are equations"),
        (r#"{"datasets": 1}"#, Reading::Lists, "a design file"),
    ] {
        assert_refused(chosen(text, reading), message);
    }
}

#[test]
fn a_table_with_an_equation_in_it_stays_a_table() {
    for text in ["X1 = W1 + N1\nuser,D1,D2\nA,1,1\nB,0,1", "relay,user,X1 = W1 + W2\n1,1,1"] {
        assert!(imported(text).is_table, "{text}");
    }
    assert_refused(read(b"X1 = W1 W2\nX2 = W2"), "line 1, column 9");
}

#[test]
fn names_stay_inside_the_comments_of_exported_equations() {
    let plain = design(r#"{"datasets": 2, "clusters": [{"users": [[1]]}, {"users": [[2]]}]}"#);
    let long = "long ".repeat(300_000);
    for name in ["a\nX3 = W1\rfield 3", r#""datasets": 1"#, r"\begin{tabular}", "\0", &long] {
        let mut named = plain.clone();
        (named.title, named.datasets[0]) = (name.into(), name.into());
        named.clusters[0].user_names = vec![name.into()];
        let back = imported(export::equations(&scheme(&named))).design;
        assert_eq!(scheme(&back).equations(), scheme(&plain).equations(), "{name:.40}");
    }
}

#[test]
fn hostile_equations_meet_a_limit() {
    let start = "X1 = W1 + ";
    for (rest, message) in [
        ("(".repeat(1 << 20), "32"),
        ("W2\n".to_string() + &"Z1 = N1\n".repeat(1 << 17), "lines (2^16)"),
        ("W999999999".into(), "1,024 datasets"),
        ("W(1,999999999)".into(), "entries (2^22)"),
    ] {
        assert_refused(read(format!("{start}{rest}").as_bytes()), message);
    }
}
