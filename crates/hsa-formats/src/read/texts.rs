//! The texts of a sheet's cells, in one buffer. Cells that are spelt alike share theirs.

use super::marks::Mark;
use super::text::is_blank;
use super::{labels, sheet};
use hsa_core::{Error, limits};
use std::cell::OnceCell;

/// Stands for a text. Equal keys have the same text, but a text may have several keys.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key(u32);

impl Key {
    /// The only key of the empty text.
    pub const EMPTY: Self = Self(0);

    /// Keys are numbered from 0, with no gaps.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone)]
struct Entry {
    /// Where its text ends, and that of the next starts.
    end: u32,
    mark: OnceCell<Option<Mark>>,
    is_total: OnceCell<bool>,
}

#[derive(Clone)]
pub(super) struct Texts {
    buffer: String,
    entries: Vec<Entry>,
}

impl Entry {
    fn new(end: usize) -> Self {
        Self { end: end as u32, mark: OnceCell::new(), is_total: OnceCell::new() }
    }
}

impl Default for Texts {
    fn default() -> Self {
        Self { buffer: String::new(), entries: vec![Entry::new(0)] }
    }
}

impl Texts {
    pub fn reserve(&mut self, count: usize, bytes: usize) {
        self.entries.reserve(count);
        self.buffer.reserve(bytes);
    }

    /// Keeps a cell without the spaces round it.
    pub fn add(&mut self, cell: &str) -> Result<Key, Error> {
        sheet::check_length(cell)?;
        let cell = cell.trim_start_matches(is_blank);
        // After an apostrophe the text is literal, with its spaces.
        let cell = if cell.starts_with('\'') { cell } else { cell.trim_end_matches(is_blank) };
        if cell.is_empty() {
            return Ok(Key::EMPTY);
        }
        limits::FILE_BYTES.check(self.buffer.len() + cell.len())?;
        self.buffer.push_str(cell);
        self.entries.push(Entry::new(self.buffer.len()));
        Ok(Key(self.entries.len() as u32 - 1))
    }

    #[inline]
    pub fn get(&self, key: Key) -> &str {
        let start = self.entries[key.index().saturating_sub(1)].end;
        &self.buffer[start as usize..self.entries[key.index()].end as usize]
    }

    #[inline]
    pub fn mark(&self, key: Key) -> Option<Mark> {
        *self.entries[key.index()].mark.get_or_init(|| Mark::of(self.get(key)))
    }

    pub fn is_written_mark(&self, key: Key) -> bool {
        key != Key::EMPTY && self.mark(key).is_some()
    }

    #[inline]
    pub fn is_total(&self, key: Key) -> bool {
        *self.entries[key.index()].is_total.get_or_init(|| labels::is_total(self.get(key)))
    }
}
