//! Reads CSV, TSV and columns between spaces, after finding which separator the text has.

use super::separated;
use super::sheet::Sheet;
use super::texts::Key;
use crate::read::bytes::text;
use crate::read::refusal::{self, fault};
use crate::read::vocabulary::labels::{self, Heading};
use crate::read::vocabulary::marks::Mark;
use crate::read::vocabulary::numbers::is_number;
use hsa_core::Error;

/// In order of preference: a comma is the likeliest to be part of a cell.
const SEPARATORS: [(u8, &str); 4] =
    [(b'\t', "TSV"), (b';', "CSV with semicolons"), (b'|', "columns between bars"), (b',', "CSV")];

/// The cells, and the name of the form.
pub(super) fn cells(text: &str) -> Result<(Sheet, &'static str), Error> {
    let (first, head) = (text.split(['\r', '\n']).next().unwrap_or(""), text::head(text, 1 << 18));
    let (text, separator) = match first.trim_matches('"').to_ascii_lowercase().as_bytes() {
        // Excel's way to declare it.
        &[b's', b'e', b'p', b'=', declared @ ..0x80, ..] => (&text[first.len()..], declared),
        _ => {
            let scores = SEPARATORS.map(|(separator, _)| (score(head, separator), separator));
            let ((lines, _), best) =
                scores.into_iter().rev().max_by_key(|own| own.0).unwrap_or_default();
            // One line of several is a title.
            if lines <= usize::from(text::lines(head).nth(2).is_some()) {
                return Ok((spaced(text)?, "columns between spaces"));
            }
            (text, best)
        }
    };
    let form = SEPARATORS.iter().find(|(known, _)| *known == separator);
    Ok((separated::cells(text, separator)?, form.map_or("CSV", |(_, form)| form)))
}

/// How many lines a separator splits, and into how many cells. One that meets a fault scores as
/// for two lines, so that the fault is reported unless another does better.
fn score(head: &str, separator: u8) -> (usize, usize) {
    let Ok(sheet) = separated::cells(head, separator) else {
        return (2 * usize::from(head.contains(char::from(separator))), 0);
    };
    // A wrong one cuts into a quote or a label such as (1,2), or only pads, as a tab after a comma.
    let is_torn = |cell: &str| {
        cell.contains('"') || cell.rfind('(') > cell.rfind(')') || cell.ends_with([',', ';'])
    };
    let rows = (0..sheet.rows.len()).filter(|&row| !is_torn(sheet.get(row, 0)));
    let widths = rows.map(|row| sheet.written(row)).filter(|&cells| cells > 1);
    (widths.clone().count(), widths.sum())
}

/// Whether the text opens with two headings such as `relay,user`. That settles its form, whatever
/// the names further on look like.
pub(super) fn has_header(text: &str) -> bool {
    let headings = text
        .split([',', ';', '\t', '\r', '\n'])
        .take(2)
        .map(|cell| Heading::of(cell.trim_matches('"')));
    headings.filter(|heading| heading.is_some_and(Heading::is_party)).count() == 2
}

/// Spaces cannot show an empty cell, so every row must be full.
fn spaced(text: &str) -> Result<Sheet, Error> {
    let mut words = Sheet::default();
    for (line, source) in text::lines(text) {
        separated::push_row(&mut words, line, source.split_whitespace())?;
        refusal::check_width(words.width())?;
    }
    // A header of numbers is shorter than the row under it, which has a label too.
    let is_numbers =
        |row| words.cells(row).all(is_number) && words.row_width(row) >= words.row_width(row + 1);
    let is_row = |row| words.cells(row).last().is_some_and(Mark::is_written) || is_numbers(row);
    let Some(first) = (0..words.rows.len()).find(|&row| is_row(row)) else {
        // With no marks it is a table of pairs, or else prose.
        let is_label =
            |cell| labels::is_dataset(cell) || Heading::of(cell) == Some(Heading::Dataset);
        let is_pairs =
            (0..words.rows.len().min(40)).any(|row| words.cells(row).last().is_some_and(is_label));
        return Ok(if is_pairs { words } else { Sheet::default() });
    };
    // A line of prose may end in `1` or `no`.
    if (first..words.rows.len()).filter(|&row| is_row(row)).count() * 2 < words.rows.len() - first {
        return Err(refusal::unknown_kind());
    }
    let (mut sheet, width) = (Sheet::of(words.texts.clone()), words.row_width(first));
    for (r, row) in words.rows.iter().enumerate() {
        let is_header = r + 1 == first
            && !words.cells(r).any(|cell| cell.ends_with(':'))
            && words.row_width(r) + 2 >= width
            && words.cells(r).skip(1).any(|cell| Some(cell) != words.cells(r).next())
            && !words.cells(first).all(Mark::is_written)
            && (!words.cells(first).all(is_number) || words.row_has_labels(r))
            || r + 1 == first && words.cells(r).any(labels::is_dataset);
        if r >= first && words.row_width(r) != width {
            let (has, other) = (words.row_width(r), words.rows[first].line);
            let cause = format!(
                "it has {has} cells, but line {other} has {width}; \
                 between spaces, write 0 for an empty cell"
            );
            return Err(fault(format!("line {}", row.line), cause));
        } else if is_header && words.row_width(r) > width {
            let cause =
                "it has fewer cells than the header; between spaces, write 0 for an empty cell";
            return Err(fault(format!("line {}", words.rows[first].line), cause));
        } else if r >= first || is_header {
            // A printed data frame has no heading over its index.
            let padding = std::iter::repeat_n(Key::EMPTY, width - words.row_width(r));
            sheet.put_row(row.line as usize, padding.chain(words.keys(r).iter().copied()))?;
        } else {
            sheet.push_row(row.line as usize, [words.cells(r).collect::<Vec<_>>().join(" ")])?;
        }
    }
    Ok(sheet)
}
