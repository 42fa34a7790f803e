//! Cells: what every form is turned into before it is given a meaning.

use super::memo::Spellings;
use super::text;
use super::texts::{Key, Texts};
use hsa_core::{Error, limits, words::grouped};
use std::borrow::Cow;

/// Enough for one row for each pair of the largest design.
const MOST_CELLS: usize = 1 << 23;
/// As many as the largest design has pairs, with room for titles.
const MOST_LINES: usize = (1 << 21) + 1024;
/// Twice what a spreadsheet allows.
const LONGEST_CELL: usize = 1 << 16;
const LONGEST_LINE: usize = 1 << 24;

#[inline]
pub(super) fn at_most(count: usize, most: usize, what: &str) -> Result<(), Error> {
    if count > most { Err(too_large(most, what)) } else { Ok(()) }
}

#[cold]
fn too_large(most: usize, what: &str) -> Error {
    Error::TooLarge(format!("too large: the limit is {} {what}", grouped(most)))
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

/// Refuses a text with too many lines or cells, by counting signs before any is parsed.
pub(super) fn check_text(text: &str) -> Result<(), Error> {
    let count = |signs: &[u8]| text::count(text.as_bytes(), signs);
    at_most(count(b"\n").max(count(b"\r")), MOST_LINES, "lines in a table")?;
    check_cells(count(b",;\t|&"))
}

/// Small, since there may be millions, and fresh memory is a large part of the time to read them.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Where it is in the file, from 1.
    pub line: u32,
    /// How many empty cells were written at its end. It saturates far beyond a table's width.
    pub blanks: u16,
    /// Whether an empty row stands above it.
    pub follows_gap: bool,
    /// Where its keys end, and those of the next row start.
    end: u32,
}

/// The rows that are not empty.
#[derive(Default)]
pub(super) struct Sheet {
    pub texts: Texts,
    spellings: Spellings<Key>,
    keys: Vec<Key>,
    pub rows: Vec<Row>,
    width: usize,
    /// Where the row being added starts.
    open: usize,
    /// The cells of the rows that are ended, with the empty ones that were dropped.
    seen: usize,
    /// The bytes in the rows that were put whole, with a shared text counted each time.
    bytes: usize,
    in_gap: bool,
}

impl Sheet {
    /// A sheet with no rows yet, for cells whose texts are known.
    pub fn of(texts: Texts) -> Self {
        Self { texts, ..Self::default() }
    }

    /// Makes room at once, which spares copying a large sheet as it grows.
    pub fn reserve(&mut self, rows: usize, cells: usize, bytes: usize) {
        self.texts.reserve(cells, bytes);
        self.rows.reserve(rows);
        self.keys.reserve(cells);
    }

    #[inline]
    pub fn push(&mut self, cell: &str) -> Result<(), Error> {
        self.push_as(cell, |cell| cell.into())
    }

    /// Adds a cell with markup. All cells of a sheet must have the same kind.
    #[inline]
    pub fn push_as(
        &mut self,
        cell: &str,
        plain: impl Fn(&str) -> Cow<'_, str>,
    ) -> Result<(), Error> {
        let key = self.spellings.recall(cell.as_bytes(), || {
            check_length(cell)?;
            self.texts.add(&plain(cell))
        })?;
        self.put(key)
    }

    /// How many cells the row being added has.
    pub fn column(&self) -> usize {
        self.keys.len() - self.open
    }

    #[inline]
    pub fn put(&mut self, key: Key) -> Result<(), Error> {
        self.keys.push(key);
        check_cells(self.seen + self.column())
    }

    pub fn end_row(&mut self, line: usize) -> Result<(), Error> {
        let (start, written) = (self.open, self.column());
        let width =
            self.keys[start..].iter().rposition(|&key| key != Key::EMPTY).map_or(0, |c| c + 1);
        self.keys.truncate(start + width);
        (self.open, self.seen, self.width) =
            (start + width, self.seen + written, self.width.max(width));
        let follows_gap = std::mem::replace(&mut self.in_gap, width == 0);
        if width > 0 {
            let blanks = u16::try_from(written - width).unwrap_or(u16::MAX);
            self.rows.push(Row { line: line as u32, blanks, follows_gap, end: self.open as u32 });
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

    /// A merge or a shared string spreads one text over any number of cells, and each is read.
    pub fn put_row(
        &mut self,
        line: usize,
        keys: impl IntoIterator<Item = Key>,
    ) -> Result<(), Error> {
        for key in keys {
            self.bytes += self.texts.get(key).len();
            limits::FILE_BYTES.check(self.bytes)?;
            self.put(key)?;
        }
        self.end_row(line)
    }

    /// A row's cells up to the last filled one.
    #[inline]
    pub fn keys(&self, row: usize) -> &[Key] {
        let Some(Row { end, .. }) = self.rows.get(row) else { return &[] };
        let start = row.checked_sub(1).map_or(0, |above| self.rows[above].end);
        &self.keys[start as usize..*end as usize]
    }

    /// How many cells a row has, up to the last filled one.
    pub fn row_width(&self, row: usize) -> usize {
        self.keys(row).len()
    }

    /// How many cells were written in a row, counting the empty ones at its end.
    pub fn written(&self, row: usize) -> usize {
        self.row_width(row) + usize::from(self.rows[row].blanks)
    }

    /// A cell outside the sheet is empty.
    #[inline]
    pub fn key(&self, row: usize, column: usize) -> Key {
        self.keys(row).get(column).copied().unwrap_or(Key::EMPTY)
    }

    pub fn get(&self, row: usize, column: usize) -> &str {
        self.texts.get(self.key(row, column))
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.keys(row).iter().map(|&key| self.texts.get(key))
    }

    pub fn filled(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells(row).filter(|cell| !cell.is_empty())
    }

    pub fn width(&self) -> usize {
        self.width
    }
}
