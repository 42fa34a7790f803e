//! From lines such as `(1,2): D1, D2, D6` to cells.

use super::labels::{self, Id};
use super::notes::Notes;
use super::sheet::{self, Sheet};
use super::{fault, text};
use hsa_core::Error;

/// The user and its datasets.
fn parts(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_matches(text::is_blank);
    let line = ["- ", "* ", "• "].iter().find_map(|dot| line.strip_prefix(dot)).unwrap_or(line);
    let (label, rest) = [":", "->", "→", "="].iter().find_map(|sign| line.split_once(sign))?;
    let label = label.trim();
    let is_one_cell =
        !label.contains([',', ';', '\t', '|', '"', '#']) || labels::pair(label).is_some();
    (is_one_cell && !label.is_empty()).then_some((label, rest.trim().trim_end_matches(['.', ';'])))
}

pub(super) fn is_lists(text: &str) -> bool {
    let sample = text::lines(text).take(200).filter(|(_, line)| line.len() < 1 << 16);
    let (mut lists, mut rows) = (0, 0);
    for (_, line) in sample.filter(|(_, line)| !line.starts_with('#')) {
        match parts(line) {
            // Titles with a colon stand above a table, so only the lines after its rows count.
            Some(_) => lists += 1,
            None if line.contains([',', ';', '\t', '|']) => (lists, rows) = (lists / 2, rows + 1),
            None if line.split_whitespace().any(|word| matches!(word, "0" | "1" | "x")) => {
                rows += usize::from(labels::section(line.trim()).is_none());
            }
            None => {}
        }
    }
    lists > 0 && lists >= rows
}

fn has_numbered_dataset(text: &str) -> bool {
    text.split([',', ';'])
        .any(|item| Id::of(item.trim(), labels::dataset_number).number().is_some())
        || text.split(' ').any(|word| labels::dataset_number(word).is_some())
}

pub(super) fn cells(text: &str, notes: &mut Notes) -> Result<Sheet, Error> {
    let mut sheet = Sheet::default();
    sheet.push_row(0, ["relay", "user", "datasets"])?;
    let is_numbered =
        |label: &str| labels::pair(label).is_some() || labels::user_number(label).is_some();
    let mut sample = text::lines(text).take(200).filter_map(|(_, line)| parts(line));
    let has_numbers = sample.any(|(label, rest)| is_numbered(label) && has_numbered_dataset(rest));
    let mut relay = "";
    for (line, source) in text::lines(text) {
        sheet::check_length(source)?;
        let (source, place) = (source.trim_matches(text::is_blank), || format!("line {line}"));
        match parts(source) {
            None | Some((_, "")) if labels::section(source).is_some() => {
                relay = labels::section(source).unwrap_or("");
            }
            // `Cluster 1: [1, 3] [1, 2]` has a pair of brackets for each user.
            Some((label, rest)) if labels::section(label).is_some() && !is_numbered(label) => {
                for (seat, held) in (1..).zip(rest.split_inclusive([']', '}'])) {
                    let relay = labels::section(label).unwrap_or("");
                    let held = held.trim_start_matches([',', ';', ' ']);
                    sheet.push_row(line, [relay, &format!("{seat}"), held])?;
                }
            }
            Some((label, rest))
                if has_numbers
                    && relay.is_empty()
                    && !is_numbered(label)
                    && !has_numbered_dataset(rest) =>
            {
                notes.skipped(place, source, "it names no user");
            }
            Some((label, rest)) => sheet.push_row(line, [relay, label, rest])?,
            None if !source.starts_with('#')
                && sheet.rows.len() > 1
                && (source.contains(',') || has_numbered_dataset(source))
                || has_numbered_dataset(source) && source.contains('(') =>
            {
                let cause = format!("`{source:.40}` is not a user, a colon and its datasets");
                return Err(fault(place(), cause));
            }
            None => notes.skipped(place, source, "it has no colon"),
        }
    }
    Ok(sheet)
}
