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
    let first = text.split(['\r', '\n']).next().unwrap_or("");
    let declared = first.trim_matches('"').split_at_checked(4).and_then(|(key, rest)| {
        rest.bytes().next().filter(|byte| key.eq_ignore_ascii_case("sep=") && byte.is_ascii())
    });
    let text = if declared.is_some() { &text[first.len()..] } else { text };
    match declared.or_else(|| header_separator(text)).or_else(|| separator(text)) {
        Some(separator) => {
            let form = SEPARATORS.iter().find(|(known, _)| *known == separator);
            Ok((separated::cells(text, separator)?, form.map_or("CSV", |(_, form)| form)))
        }
        None => Ok((spaced(text)?, "columns between spaces")),
    }
}

/// The separator after a first heading such as `relay,`. It settles the form, whatever the names
/// further on look like.
pub(super) fn header_separator(text: &str) -> Option<u8> {
    let at = text.bytes().take(20).position(|byte| matches!(byte, b',' | b';' | b'\t'))?;
    let separator = text.as_bytes()[at];
    let mut cells = text.split([char::from(separator), '\r', '\n']);
    let mut is_heading = || {
        cells
            .next()
            .and_then(|cell| Heading::of(cell.trim_matches('"')))
            .is_some_and(Heading::is_party)
    };
    (is_heading() && is_heading()).then_some(separator)
}

/// The separator that most lines have, outside quotes and labels such as (1,2).
fn separator(text: &str) -> Option<u8> {
    let mut scores = [(0usize, 0usize); SEPARATORS.len()];
    let (mut in_line, mut lines) = ([false; SEPARATORS.len()], 0);
    let (mut quoted, mut in_pair, mut last) = (false, false, b'\n');
    for byte in text.bytes().take(1 << 18).chain([b'\n']) {
        let found = SEPARATORS.iter().position(|&(separator, _)| separator == byte);
        match (byte, found) {
            (b'"', _) => quoted = !quoted && b"\n\r\t;|, \"".contains(&last),
            _ if quoted => {}
            (b'\n' | b'\r', _) => {
                lines += usize::from(!matches!(last, b'\n' | b'\r'));
                in_line.fill(false);
            }
            (b',', _) if in_pair && last.is_ascii_digit() => {}
            (b'\t', _) if matches!(last, b',' | b';') => {}
            (_, Some(at)) => {
                scores[at].0 += usize::from(!std::mem::replace(&mut in_line[at], true));
                scores[at].1 += 1;
            }
            _ => {}
        }
        in_pair = byte == b'(' || in_pair && byte.is_ascii_digit();
        last = byte;
    }
    let (&(with, _), (best, _)) = scores.iter().zip(SEPARATORS).rev().max_by_key(|(s, _)| **s)?;
    // One line of several is a title, unless a quote has swallowed the others.
    (with > 1 || with == 1 && (lines <= 2 || quoted)).then_some(best)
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
