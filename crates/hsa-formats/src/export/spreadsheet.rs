//! The assignment as CSV.

use crate::read::is_reserved;
use csv::QuoteStyle;
use hsa_core::Design;
use std::{collections::HashSet, fmt::Display};

/// Words that mean something in a table, alone or with a number: headings, labels and marks.
const TABLE_WORDS: &str = "\
    c cluster clusters count d data dataset datasets ds f false group helper id index k n na \
    name no node none o ok r relay relays server sum t total totals true u user users uv v w \
    worker workers x y yes subtotal grandtotal copies replication straggler stragglers colluder \
    colluders adversaries σ ref div value num";

/// The assignment table, one row for each user. It reads back the same, with every name that is
/// not a repeat.
pub fn csv(design: &Design) -> String {
    let (mut datasets, mut relays) = (Names::default(), Names::default());
    let labels =
        design.dataset_ids().map(|k| datasets.cell(design.datasets.get(k.0), format!("D{k}")));
    let mut rows: Vec<Vec<String>> =
        vec![["relay".into(), "user".into()].into_iter().chain(labels).collect()];
    for (id, cluster) in design.cluster_ids().zip(&design.clusters) {
        let (relay, mut users) = (relays.cell(Some(&cluster.name), id), Names::default());
        if cluster.users.is_empty() {
            let mut row = vec![String::new(); design.datasets.len() + 2];
            row[0].clone_from(&relay);
            rows.push(row);
        }
        for user in design.users_of(id) {
            let names = [relay.clone(), users.cell(cluster.user_names.get(user.1.0), user.1)];
            let marks = design.dataset_ids().map(|k| u8::from(design.holds(user, k)).to_string());
            rows.push(names.into_iter().chain(marks).collect());
        }
    }
    written(&rows)
}

pub(super) fn written(rows: &[Vec<String>]) -> String {
    // A spreadsheet may split at these as well, and would run what follows one.
    let has_separator = rows
        .iter()
        .flatten()
        .any(|cell: &String| cell.contains([';', '\t', '|']) || cell.contains(" ="));
    let style = if has_separator { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
    let mut writer = csv::WriterBuilder::new().quote_style(style).from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row).expect("rows of one length, in memory"));
    let bytes = writer.into_inner().expect("memory takes every byte");
    String::from_utf8(bytes).expect("the cells are text")
}

/// The names written so far. A reader takes a repeated name for the same relay, user or dataset,
/// so a repeat gives way to its number.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn cell(&mut self, name: Option<&String>, number: impl Display) -> String {
        // A file with a NUL in it is taken for binary.
        let name = name.map(|name| name.replace('\0', "\u{fffd}"));
        match name.filter(|name| !name.is_empty() && self.0.insert(name.clone())) {
            None => number.to_string(),
            Some(name) if needs_apostrophe(&name) => format!("'{name}"),
            Some(name) => name,
        }
    }
}

/// Whether a spreadsheet would run this name, or a reader take it for something else.
fn needs_apostrophe(name: &str) -> bool {
    let letters = name.to_lowercase().replace(|letter: char| !letter.is_alphabetic(), "");
    name.starts_with(['=', '+', '-', '@', '\''])
        || name.trim().trim_matches(['\u{200b}', '\u{feff}']) != name
        || name.parse::<f64>().is_ok()
        || letters.is_empty()
        || is_reserved(name)
        || TABLE_WORDS.split(' ').any(|word| word == letters)
}
