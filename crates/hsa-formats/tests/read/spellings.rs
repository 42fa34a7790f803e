//! Random rows, printed in random spellings, read back the same. Seeded, so a failure recurs.

use crate::properties::config;
use crate::written::scheme;
use crate::{case, imported};
use hsa_core::{Design, MatrixName, construct::Plan};
use hsa_formats::{ReadOptions, Reading, read, read_with};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const ORDER: i64 = (1 << 31) - 1;

/// A coefficient counted in halves, and the choices of how to spell its term.
type Term = (i64, [Index; 3]);

/// The rows of a star on W1…W3 and N1, N2. No entry is 0, so every symbol is named.
fn rows() -> impl Strategy<Value = Vec<Vec<Term>>> {
    vec(vec((prop_oneof![-9..0i64, 1..10i64], any::<[Index; 3]>()), 5), 1..5)
}

fn residues(rows: &[Vec<Term>]) -> Vec<Vec<u32>> {
    let residue = |(halves, _): &Term| (halves * (ORDER + 1) / 2).rem_euclid(ORDER) as u32;
    rows.iter().map(|row| row.iter().map(residue).collect()).collect()
}

fn sent(design: &Design) -> Vec<Vec<u32>> {
    scheme(design).matrix(MatrixName::Y).rows().map(<[u32]>::to_vec).collect()
}

fn symbol(letter: char, number: usize, style: Index) -> String {
    let lowered = ['₁', '₂', '₃', '₄'][number - 1];
    let spellings = [
        format!("{letter}{number}"),
        format!("{letter}_{number}"),
        format!("{letter}_{{{number}}}"),
        format!("{letter}{lowered}"),
        format!("\\mathbf{{{letter}}}_{number}"),
    ];
    style.get(&spellings).clone()
}

fn term((column, &(halves, [sign, shape, style])): (usize, &Term)) -> String {
    let (letter, number) = if column < 3 { ('W', column + 1) } else { ('N', column - 2) };
    let (name, size) = (symbol(letter, number, style), halves.abs());
    let decimal = size as f64 / 2.0;
    let shapes = [
        format!("{decimal}{name}"),
        format!("{decimal}*{name}"),
        format!("{decimal}·{name}"),
        format!("{size}/2 {name}"),
        format!("{size}{name}/2"),
        format!("\\frac{{{size}}}{{2}} \\cdot {name}"),
        format!("\\tfrac12\\left({size} {name}\\right)"),
    ];
    let signs = if halves < 0 { [" - ", "−"] } else { [" + ", "+"] };
    format!("{}{}", sign.get(&signs), shape.get(&shapes))
}

/// What stands before the equations, in place of `=`, between them and after them.
const LAYOUTS: &[[&str; 4]] = &[
    ["", " = ", "\n", ""],
    ["# a draft\r\n", "=", "\r\n", "\r\n"],
    ["# a draft\r", " = ", "\r", ""],
    ["", " = ", ",  ", "."],
    ["```\n", " = ", "; % next\n", "\n```"],
    ["\\begin{align}\n", " &= ", ", \\label{eq} \\\\\n", ".\n\\end{align}\n"],
];

/// What stands before a matrix, between its entries, between its rows and after it.
const MATRICES: &[[&str; 4]] = &[
    ["", " ", "\n", "\n"],
    ["", ",", "\r\n", ""],
    ["", "\t", "\n", ""],
    ["B = [", " ", "; ", "];"],
    ["np.array([[", ", ", "],\n [", "]])"],
    ["\\begin{pmatrix}", " & ", " \\\\\n", "\\end{pmatrix}"],
];

fn encoded(text: &str, encoding: u8) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    }
}

const SAMPLES: &[&str] =
    &["one-key.txt", "ring-masks.txt", "three-workers.matrix.txt", "two-relays-over-f3.tex"];
const SCRAPS: &[&str] = &[
    "",
    "=",
    "(",
    ")",
    "{",
    "[2]",
    "\\",
    "\\frac",
    "/0",
    "−",
    "₉",
    "\r",
    "\n",
    "0",
    "999",
    "Y1",
    "Z1",
    "\nfield 2\n",
    "\npieces 3\n",
    "é",
];

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn equations_read_back(
        rows in rows(),
        [before, equals, between, after] in select(LAYOUTS),
        style: Index,
        encoding in 0..4u8,
    ) {
        let line = |(worker, row): (usize, &Vec<Term>)| {
            let sum = row.iter().enumerate().map(term).join("");
            format!("{}{equals}{sum}", symbol('X', worker, style))
        };
        let text = format!("{before}{}{after}", (1..).zip(&rows).map(line).join(between));
        prop_assert_eq!(sent(&imported(encoded(&text, encoding)).design), residues(&rows), "{}", text);
    }

    #[test]
    fn encoding_matrices_read_back(
        rows in rows(),
        [before, beside, between, after] in select(MATRICES),
        pieces in select(&[None, Some(1), Some(5)][..]),
        encoding in 0..4u8,
    ) {
        let entry = |&(halves, [shape, ..]): &Term| {
            let decimal = halves as f64 / 2.0;
            shape.get(&[format!("{halves}/2"), format!("{decimal}"), format!("{decimal:e}")]).clone()
        };
        let body = rows.iter().map(|row| row.iter().map(entry).join(beside)).join(between);
        let (text, mut options) = (format!("{before}{body}{after}"), ReadOptions::default());
        (options.reading, options.pieces) = (Some(Reading::Encoding), pieces);
        let matrix = read_with(&encoded(&text, encoding), options).expect(&text);
        prop_assert_eq!(sent(&matrix.design), residues(&rows), "{}", text);
    }

    #[test]
    fn mutated_text_is_refused_or_gives_a_plan(
        sample in select(SAMPLES),
        edits in vec((any::<Index>(), 0..4usize, select(SCRAPS)), 1..4),
    ) {
        let text = String::from_utf8(case(&format!("written/typed/{sample}"))).unwrap();
        let mut letters = text.chars().collect_vec();
        for (at, length, scrap) in edits {
            let at = at.index(letters.len());
            letters.splice(at..letters.len().min(at + length), scrap.chars());
        }
        let text = String::from_iter(letters);
        if let Ok(imported) = read(text.as_bytes()) {
            prop_assert_eq!(Plan::new(&imported.design).err(), None, "{}", text);
        }
    }
}
