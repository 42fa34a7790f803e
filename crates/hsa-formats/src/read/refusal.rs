//! Refusals: a fault at a place, and the limits that a table has beside those of a design.

use hsa_core::{Error, design::limits, words::grouped};

/// Enough for one row for each pair of the largest design.
const MOST_CELLS: usize = 1 << 23;
/// As many as the largest design has pairs, with room for titles.
const MOST_LINES: usize = (1 << 21) + 1024;
/// Twice what a spreadsheet allows.
const LONGEST_CELL: usize = 1 << 16;
const LONGEST_LINE: usize = 1 << 24;

pub(super) fn at_most(count: usize, most: usize, what: &str) -> Result<(), Error> {
    if count > most {
        return Err(Error::TooLarge(format!("too large: the limit is {} {what}", grouped(most))));
    }
    Ok(())
}

pub(super) fn check_rows(count: usize) -> Result<(), Error> {
    at_most(count, MOST_LINES, "lines in a table")
}

pub(super) fn check_cells(count: usize) -> Result<(), Error> {
    at_most(count, MOST_CELLS, "cells (2^23) in a table")
}

/// A table has room for a column for each user, and as many others.
pub(super) fn check_width(columns: usize) -> Result<(), Error> {
    at_most(
        columns,
        2 * limits::USERS.most,
        "columns in a table, for 1,024 datasets or 2,048 users",
    )
}

pub(super) fn check_cell_length(cell: &str) -> Result<(), Error> {
    at_most(cell.len(), LONGEST_CELL, "bytes in a cell")
}

/// No table needs a line this long, and telling the forms apart would scan it many times.
pub(super) fn check_line_length(text: &str) -> Result<(), Error> {
    let is_unbroken = |chunk: &[u8]| !chunk.contains(&b'\n') && !chunk.contains(&b'\r');
    let (chunks, _) = text.as_bytes().as_chunks::<LONGEST_LINE>();
    let is_long = chunks.iter().any(|chunk| is_unbroken(chunk));
    at_most(LONGEST_LINE + usize::from(is_long), LONGEST_LINE, "bytes in a line of a table")
}

/// Refuses a text with too many lines or cells, or a split number, before any of it is parsed.
pub(super) fn check_text(text: &str) -> Result<(), Error> {
    let count = |signs: &[u8]| text.bytes().filter(|byte| signs.contains(byte)).count();
    check_rows(count(b"\n").max(count(b"\r")))?;
    let splits_number = |&(at, sign): &(usize, &str)| {
        text[..at].ends_with(char::is_numeric)
            && text[at + sign.len()..].starts_with(char::is_numeric)
    };
    if let Some((at, _)) = text.match_indices('\u{200b}').find(splits_number) {
        let line = text[..at].matches('\n').count() + 1;
        return Err(fault(
            format!("line {line}"),
            "an invisible character splits a number; type it again",
        ));
    }
    check_cells(count(b",;\t|&"))
}

/// For a text that is of no kind that is read.
pub(super) fn unknown_kind() -> Error {
    let cause = "it is not a design file, and no other form fits it. These are read: \
        a design file, as `{\"datasets\": 2, \"clusters\": [{\"users\": [[1], [2]]}]}`; \
        a table, as `relay,user,D1,D2` over `1,1,1,0`; lists, as `(1,1): D1, D2`; \
        equations, as `X1 = W1 + N1`; and an encoding matrix, as `[1/2 1 0; 0 1 -1]`";
    Error::Syntax(cause.into())
}

pub(super) fn fault(place: impl Into<String>, cause: impl Into<String>) -> Error {
    Error::Invalid { place: place.into(), cause: cause.into() }
}
