//! Cells: what every form is turned into before it is given a meaning.

use super::text::is_blank;
use hsa_core::{Error, limits, words::grouped};

/// Enough for one row for each pair of the largest design.
const MOST_CELLS: usize = 1 << 23;
/// As many as the largest design has pairs, with room for titles.
const MOST_LINES: usize = (1 << 21) + 1024;
/// Twice what a spreadsheet allows.
const LONGEST_CELL: usize = 1 << 16;
const LONGEST_LINE: usize = 1 << 24;

fn at_most(count: usize, most: usize, what: &str) -> Result<(), Error> {
    match count > most {
        true => Err(Error::TooLarge(format!("too large: the limit is {} {what}", grouped(most)))),
        false => Ok(()),
    }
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

pub(super) fn check_length(cell: &str) -> Result<(), Error> {
    at_most(cell.len(), LONGEST_CELL, "bytes in a cell")
}

/// No table needs a line this long, and telling the forms apart would scan it many times.
pub(super) fn check_lines(text: &str) -> Result<(), Error> {
    let is_unbroken = |chunk: &[u8]| !chunk.contains(&b'\n') && !chunk.contains(&b'\r');
    let (chunks, _) = text.as_bytes().as_chunks::<LONGEST_LINE>();
    let is_long = chunks.iter().any(|chunk| is_unbroken(chunk));
    at_most(LONGEST_LINE + usize::from(is_long), LONGEST_LINE, "bytes in a line of a table")
}

/// Refuses a text with too many lines or cells, in one quick pass before any is parsed.
pub(super) fn check_text(text: &str) -> Result<(), Error> {
    let count = |wanted: fn(u8) -> bool| -> usize {
        // Counting in bytes lets the compiler vectorise.
        let in_chunk =
            |chunk: &[u8]| chunk.iter().fold(0u8, |n, &b| n.wrapping_add(u8::from(wanted(b))));
        text.as_bytes().chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
    };
    at_most(count(|b| b == b'\n').max(count(|b| b == b'\r')), MOST_LINES, "lines in a table")?;
    check_cells(count(|b| matches!(b, b',' | b';' | b'\t' | b'|' | b'&')))
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Where it is in the file, from 1.
    pub line: usize,
    /// How many cells were written, counting the empty ones at its end.
    pub written: usize,
    /// The cells up to the last filled one.
    pub width: usize,
    /// Whether an empty row stands above it.
    pub follows_gap: bool,
    start: usize,
}

/// The rows that are not empty. All their text is in one buffer, as there may be millions of cells.
#[derive(Default)]
pub(super) struct Sheet {
    text: String,
    ends: Vec<u32>,
    pub rows: Vec<Row>,
    /// The cells of the row being added.
    open: usize,
    /// The cells ever added, with the empty ones that were dropped.
    seen: usize,
    in_gap: bool,
}

impl Sheet {
    pub fn push(&mut self, cell: &str) -> Result<(), Error> {
        check_length(cell)?;
        let cell = cell.trim_start_matches(is_blank);
        // After an apostrophe the text is literal, with its spaces.
        let cell = if cell.starts_with('\'') { cell } else { cell.trim_end_matches(is_blank) };
        self.seen += 1;
        check_cells(self.seen)?;
        limits::FILE_BYTES.check(self.text.len() + cell.len())?;
        self.text.push_str(cell);
        self.ends.push(self.text.len() as u32);
        self.open += 1;
        Ok(())
    }

    pub fn end_row(&mut self, line: usize) -> Result<(), Error> {
        let written = std::mem::take(&mut self.open);
        let start = self.ends.len() - written;
        let width = (0..written).rfind(|at| !self.cell(start + at).is_empty()).map_or(0, |c| c + 1);
        self.ends.truncate(start + width);
        let follows_gap = std::mem::replace(&mut self.in_gap, width == 0);
        if width > 0 {
            self.rows.push(Row { line, written, width, follows_gap, start });
        }
        at_most(self.rows.len(), MOST_LINES, "lines in a table")
    }

    pub fn push_row(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(), Error> {
        cells.into_iter().try_for_each(|cell| self.push(cell.as_ref()))?;
        self.end_row(line)
    }

    fn cell(&self, at: usize) -> &str {
        let start = at.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[at] as usize]
    }

    /// A cell outside the sheet is empty.
    pub fn get(&self, row: usize, column: usize) -> &str {
        let row = self.rows.get(row).filter(|row| column < row.width);
        row.map_or("", |row| self.cell(row.start + column))
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        let width = self.rows.get(row).map_or(0, |row| row.width);
        (0..width).map(move |column| self.get(row, column))
    }

    pub fn filled(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells(row).filter(|cell| !cell.is_empty())
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.width).max().unwrap_or(0)
    }
}
