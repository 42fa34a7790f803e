//! From the pieces that a separator cuts a line into, to a row of cells.

use super::labels;
use super::memo::{Memo, Spellings};
use super::sheet::Sheet;
use super::texts::{Key, Texts};
use hsa_core::{Error, limits};

/// A column with more new spellings in a row is an index or the like, and not worth remembering.
const MOST_NEW: usize = 4 * limits::USERS.most;

#[derive(Default)]
pub(super) struct Pieces {
    pub sheet: Sheet,
    /// Whether a piece had a sign that only a CSV reader understands.
    pub has_quote_or_cr: bool,
    known: Spellings<(Key, bool)>,
    /// How many spellings in a row were new, for each of the first columns and for all the others.
    new: [usize; 8],
    joined: Memo<(Key, Key), Option<Key>>,
}

impl Pieces {
    /// Adds a row, putting together a label such as (1,2) that the separator cut in two.
    #[inline(never)]
    pub fn push_row<'a>(
        &mut self,
        line: usize,
        pieces: impl Iterator<Item = &'a [u8]>,
    ) -> Result<(), Error> {
        let mut half = None;
        for (column, piece) in pieces.enumerate() {
            let (key, is_half) = self.piece(column, piece)?;
            if let Some(half) = half.take() {
                let label = self.label(half, key)?;
                self.sheet.put(label.unwrap_or(half))?;
                if label.is_some() {
                    continue;
                }
            }
            match is_half {
                true => half = Some(key),
                false => self.sheet.put(key)?,
            }
        }
        self.sheet.put_row(line, half)
    }

    #[inline(always)]
    fn piece(&mut self, column: usize, piece: &[u8]) -> Result<(Key, bool), Error> {
        let (texts, new) = (&mut self.sheet.texts, &mut self.new[column.min(7)]);
        let mut add = || {
            self.has_quote_or_cr |= piece.iter().any(|byte| matches!(byte, b'"' | b'\r'));
            add(texts, piece)
        };
        if *new > MOST_NEW {
            return add();
        }
        let before = std::mem::take(new);
        self.known.recall(piece, || {
            *new = before + 1;
            add()
        })
    }

    fn label(&mut self, first: Key, second: Key) -> Result<Option<Key>, Error> {
        let texts = &mut self.sheet.texts;
        self.joined.recall((first, second), || {
            let label = format!("{},{}", texts.get(first).trim_end_matches(','), texts.get(second));
            labels::pair(&label).map(|_| texts.add(&label)).transpose()
        })
    }
}

/// The piece's text, and whether it leaves a bracket open.
fn add(texts: &mut Texts, piece: &[u8]) -> Result<(Key, bool), Error> {
    let cell = unquoted(str::from_utf8(piece).map_err(|error| Error::Syntax(error.to_string()))?);
    let is_half = cell.len() < 20 && cell.bytes().any(|byte| byte == b'(') && !cell.contains(')');
    Ok((texts.add(cell)?, is_half))
}

/// After a space, the CSV reader takes quotes for text.
fn unquoted(cell: &str) -> &str {
    let inner = cell.strip_prefix(' ').and_then(|rest| rest.trim().strip_prefix('"'));
    inner.and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
}
