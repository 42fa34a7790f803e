//! The assignment as CSV.

use hsa_core::Design;
use std::fmt::Display;

/// Words that mean something in a table, alone or with a number: headings, labels and marks.
const TABLE_WORDS: &str = "\
    c cluster clusters count d data dataset datasets ds f false group helper id index k n na \
    name no node none o ok r relay relays server sum t total totals true u user users uv v w \
    worker workers x y yes";

/// The assignment table, one row for each user. It reads back the same, names included.
pub fn csv(design: &Design) -> String {
    let datasets = design.dataset_ids().map(|id| cell(design.datasets.get(id.0), format!("D{id}")));
    let mut rows = vec![["relay".into(), "user".into()].into_iter().chain(datasets).collect()];
    for (id, cluster) in design.cluster_ids().zip(&design.clusters) {
        let relay = cell(Some(&cluster.name), id);
        if cluster.users.is_empty() {
            let mut row = vec![String::new(); design.datasets.len() + 2];
            row[0].clone_from(&relay);
            rows.push(row);
        }
        for user in design.users_of(id) {
            let names = [relay.clone(), cell(cluster.user_names.get(user.1.0), user.1)];
            let marks = design.dataset_ids().map(|k| u8::from(design.holds(user, k)).to_string());
            rows.push(names.into_iter().chain(marks).collect());
        }
    }
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row).expect("rows of one length, in memory"));
    let bytes = writer.into_inner().expect("memory takes every byte");
    String::from_utf8(bytes).expect("the cells are text")
}

fn cell(name: Option<&String>, default: impl Display) -> String {
    match name.filter(|name| !name.is_empty()) {
        None => default.to_string(),
        Some(name) if needs_apostrophe(name) => format!("'{name}"),
        Some(name) => name.clone(),
    }
}

/// Whether a spreadsheet would run this name, or a reader take it for something else.
fn needs_apostrophe(name: &str) -> bool {
    let letters = name.to_lowercase().replace(|letter: char| !letter.is_alphabetic(), "");
    name.starts_with(['=', '+', '-', '@', '\''])
        || name.trim() != name
        || name.parse::<f64>().is_ok()
        || letters.is_empty()
        || TABLE_WORDS.split(' ').any(|word| word == letters)
}
