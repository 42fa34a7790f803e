//! Rows of text cells: what every form is turned into before it is given a meaning.

use super::texts::{Key, Texts};
use crate::read::refusal::{self, check_cells};
use crate::read::vocabulary::labels::{self, Heading};
use crate::read::vocabulary::reading::Reading;
use hsa_core::design::{Error, limits};

/// How far down the header is looked for.
pub(crate) const TITLE_ROWS: usize = 40;

#[derive(Clone, Copy)]
pub(crate) struct Row {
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
pub(crate) struct Sheet {
    pub texts: Texts,
    keys: Vec<Key>,
    pub rows: Vec<Row>,
    /// The reading of bare numbers, where their form has settled it. Lists then have their header.
    pub reading: Option<Reading>,
    /// The line and the words that stood over lists, where the first row has taken their place.
    pub headings: Option<(usize, [String; 2])>,
    width: usize,
    /// Where the row being added starts.
    row_start: usize,
    /// The cells of the rows that are ended, with the empty ones that were dropped.
    ended_cells: usize,
    /// The bytes in the rows that were put whole, with a shared text counted each time.
    bytes: usize,
    in_gap: bool,
}

impl Sheet {
    /// A sheet with no rows yet, for cells whose texts are known.
    pub fn of(texts: Texts) -> Self {
        Self { texts, ..Self::default() }
    }

    /// Adds a cell to the row being added.
    pub fn push(&mut self, cell: &str) -> Result<(), Error> {
        let key = self.texts.add(cell)?;
        self.put(key)
    }

    /// How many cells the row being added has.
    pub fn column(&self) -> usize {
        self.keys.len() - self.row_start
    }

    pub fn put(&mut self, key: Key) -> Result<(), Error> {
        self.keys.push(key);
        check_cells(self.ended_cells + self.column())
    }

    pub fn end_row(&mut self, line: usize) -> Result<(), Error> {
        let (start, written) = (self.row_start, self.column());
        let width =
            self.keys[start..].iter().rposition(|&key| key != Key::EMPTY).map_or(0, |c| c + 1);
        self.keys.truncate(start + width);
        (self.row_start, self.ended_cells, self.width) =
            (start + width, self.ended_cells + written, self.width.max(width));
        let follows_gap = std::mem::replace(&mut self.in_gap, width == 0);
        if width > 0 {
            let blanks = u16::try_from(written - width).unwrap_or(u16::MAX);
            self.rows.push(Row {
                line: line as u32,
                blanks,
                follows_gap,
                end: self.row_start as u32,
            });
        }
        refusal::check_rows(self.rows.len())
    }

    pub fn push_row(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(), Error> {
        cells.into_iter().try_for_each(|cell| self.push(cell.as_ref()))?;
        self.end_row(line)
    }

    /// Adds a row of known texts. A merge can repeat a long text in many cells, so bytes are counted.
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

    /// Whether the row has a label or a heading that only an assignment table would have.
    pub fn row_has_labels(&self, row: usize) -> bool {
        let is_label = |cell: &str| {
            labels::is_dataset(cell)
                || labels::is_user(cell)
                || Heading::of(cell).is_some_and(Heading::is_party)
        };
        let is_spanning = self.filled(row).all(|cell| Heading::of(cell) == Some(Heading::Dataset));
        let is_alone = self.filled(row).count() == 1 && !self.get(row, 0).is_empty();
        !is_alone && !is_spanning && self.filled(row).any(is_label)
    }

    /// Whether the sheet is meant as an assignment table, even if it has a fault.
    pub fn has_labels(&self) -> bool {
        (0..self.rows.len().min(TITLE_ROWS)).any(|row| self.row_has_labels(row))
    }
}
