//! From the body of a LaTeX tabular or matrix to cells.

use super::memo::Spellings;
use super::sheet::{self, Sheet};
use super::tex::{self, Cursor};
use super::texts::Key;
use hsa_core::{Error, limits};
use std::ops::ControlFlow;

/// The rows up to the `\end` that closes them, and the text after it.
pub(super) fn rows(body: &str, line: usize) -> Result<(Sheet, Option<&str>), Error> {
    let mut reader = Reader { body, start: 0, line, row_line: None, table: Spans::default() };
    loop {
        if let ControlFlow::Break(after) = reader.cell()? {
            return Ok((reader.table.finish()?, after));
        }
    }
}

struct Reader<'a> {
    body: &'a str,
    /// Where the next cell starts.
    start: usize,
    line: usize,
    /// The line on which the row's first cell ended.
    row_line: Option<usize>,
    table: Spans,
}

impl<'a> Reader<'a> {
    /// Reads one cell. After the last comes the text that follows the `\end`, if there is one.
    #[inline(never)]
    fn cell(&mut self) -> Result<ControlFlow<Option<&'a str>>, Error> {
        let (body, start) = (self.body, self.start);
        let (mut at, mut depth, mut after) = (start, 0usize, None);
        while let Some(&byte) = body.as_bytes().get(at) {
            let mut next = at + 1;
            match byte {
                b'\n' => self.line += 1,
                b'{' => depth += 1,
                b'}' => depth = depth.saturating_sub(1),
                b'&' if depth == 0 => {
                    self.table.cell(&body[start..at])?;
                    self.row_line.get_or_insert(self.line);
                    self.start = next;
                    return Ok(ControlFlow::Continue(()));
                }
                b'\\' => {
                    let mut cursor = Cursor(&body[next..]);
                    match cursor.command() {
                        "begin" => depth += 1,
                        "end" if depth > 0 => depth -= 1,
                        "CodeAfter" if depth == 0 => {
                            // What follows it is drawing.
                            let end = cursor.0.split_once("\\end{");
                            after = end.and_then(|(_, rest)| Some(rest.split_once('}')?.1));
                            break;
                        }
                        "end" => {
                            cursor.argument();
                            after = Some(cursor.0);
                            break;
                        }
                        "\\" | "cr" | "tabularnewline" if depth == 0 => {
                            self.end_row(at)?;
                            cursor.0 = cursor.0.strip_prefix('*').unwrap_or(cursor.0);
                            if cursor.0.starts_with('[') {
                                cursor.option();
                            }
                            self.start = body.len() - cursor.0.len();
                            self.line += breaks(&body[at..self.start]);
                            return Ok(ControlFlow::Continue(()));
                        }
                        "\n" => self.line += 1,
                        _ => {}
                    }
                    next = body.len() - cursor.0.len();
                }
                _ => {}
            }
            if at > start + (1 << 16) {
                sheet::check_length(&body[start..])?;
            }
            at = next;
        }
        self.end_row(at)?;
        Ok(ControlFlow::Break(after))
    }

    /// Ends the row, and its last cell at this place.
    fn end_row(&mut self, at: usize) -> Result<(), Error> {
        self.table.cell(&self.body[self.start..at])?;
        self.table.end_row(self.row_line.take().unwrap_or(self.line))
    }
}

/// A cell's text, and how many columns and rows it covers.
type Span = (Key, usize, isize);

/// Rows being read, with the cells that `\multirow` spreads over several.
#[derive(Default)]
struct Spans {
    sheet: Sheet,
    known: Spellings<Span>,
    /// The row, column, height and text of each `\multirow`.
    tall: Vec<(usize, usize, isize, Key)>,
    cells: usize,
}

impl Spans {
    fn cell(&mut self, source: &str) -> Result<(), Error> {
        let texts = &mut self.sheet.texts;
        let (key, columns, rows) = self.known.recall(source.as_bytes(), || {
            sheet::check_length(source)?;
            let cell = tex::plain(source);
            Ok::<Span, Error>((texts.add(&cell.text)?, cell.columns, cell.rows))
        })?;
        self.cells = self.cells.saturating_add(columns.max(rows.unsigned_abs()));
        limits::ENTRIES.check(self.cells.saturating_sub(1))?;
        // A wide mark is a mark in each column. A wide label is said once.
        let repeats = columns > 1 && texts.get(key).len() < 8 && texts.is_written_mark(key);
        if rows != 1 {
            self.tall.push((self.sheet.rows.len(), self.sheet.column(), rows, key));
        }
        self.sheet.put(key)?;
        (1..columns).try_for_each(|_| self.sheet.put(if repeats { key } else { Key::EMPTY }))
    }

    fn end_row(&mut self, line: usize) -> Result<(), Error> {
        self.cells += 1;
        self.sheet.end_row(line)
    }

    fn finish(self) -> Result<Sheet, Error> {
        if self.tall.is_empty() {
            return Ok(self.sheet);
        }
        let mut covered = foldhash::HashMap::default();
        for &(row, column, height, key) in &self.tall {
            // Downwards, an empty label already means "as above".
            if height < 0 || self.sheet.texts.is_written_mark(key) {
                let rows = (0..height.unsigned_abs().min(limits::USERS.most))
                    .filter_map(|step| row.checked_add_signed(step as isize * height.signum()));
                covered.extend(rows.map(|row| ((row, column), key)));
            }
        }
        let mut sheet = Sheet::of(self.sheet.texts.clone());
        for (r, row) in self.sheet.rows.iter().enumerate() {
            let cell = |c| match self.sheet.key(r, c) {
                Key::EMPTY => covered.get(&(r, c)).copied().unwrap_or(Key::EMPTY),
                key => key,
            };
            sheet.put_row(row.line as usize, (0..self.sheet.written(r)).map(cell))?;
        }
        Ok(sheet)
    }
}

pub(super) fn breaks(text: &str) -> usize {
    super::text::count(text.as_bytes(), b"\n")
}
