//! The texts of a sheet's cells. Each is kept once, however many cells have it.

use crate::read::bytes::text::is_blank;
use crate::read::refusal;
use hsa_core::design::{Error, limits};
use string_interner::{DefaultStringInterner, DefaultSymbol};

/// Stands for a text. Equal texts have equal keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Key(Option<DefaultSymbol>);

impl Key {
    pub const EMPTY: Self = Self(None);
}

#[derive(Clone, Default)]
pub(crate) struct Texts {
    interner: DefaultStringInterner,
    /// The length of all that was added, with repeats, since each takes time to look up.
    bytes: usize,
}

impl Texts {
    /// Keeps a cell without the spaces round it.
    pub fn add(&mut self, cell: &str) -> Result<Key, Error> {
        refusal::check_cell_length(cell)?;
        self.bytes += cell.len();
        limits::FILE_BYTES.check(self.bytes)?;
        let cell = cell.trim_start_matches(is_blank);
        // After an apostrophe the text is literal, with its spaces.
        let cell = if cell.starts_with('\'') { cell } else { cell.trim_end_matches(is_blank) };
        Ok(Key((!cell.is_empty()).then(|| self.interner.get_or_intern(cell))))
    }

    pub fn get(&self, key: Key) -> &str {
        key.0.and_then(|symbol| self.interner.resolve(symbol)).unwrap_or("")
    }
}
