//! From the body of a LaTeX tabular or matrix to cells.

use super::cell::{self, Cursor};
use crate::read::cells::sheet::Sheet;
use crate::read::cells::texts::Key;
use crate::read::refusal;
use crate::read::vocabulary::marks::Mark;
use hsa_core::design::{Error, limits};
use std::collections::HashMap;

/// The rows up to the `\end` that closes them, and the text after it. `body` starts at `line`.
pub(super) fn rows(body: &str, mut line: usize) -> Result<(Sheet, Option<&str>), Error> {
    let (mut table, mut after) = (Table::default(), None);
    // A row is placed on the line where its first cell ends.
    let mut row_line = None;
    let (mut cell_start, mut at, mut depth) = (0, 0, 0usize);
    while let Some(&byte) = body.as_bytes().get(at) {
        let mut next = at + 1;
        match byte {
            b'\n' => line += 1,
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            b'&' if depth == 0 => {
                table.cell(&body[cell_start..at])?;
                row_line.get_or_insert(line);
                cell_start = next;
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
                        table.cell(&body[cell_start..at])?;
                        table.end_row(row_line.take().unwrap_or(line))?;
                        cursor.0 = cursor.0.strip_prefix('*').unwrap_or(cursor.0);
                        if cursor.0.starts_with('[') {
                            cursor.option();
                        }
                        cell_start = body.len() - cursor.0.len();
                        line += line_breaks(&body[at..cell_start]);
                    }
                    "\n" => line += 1,
                    _ => {}
                }
                next = body.len() - cursor.0.len();
            }
            _ => {}
        }
        at = next;
    }
    table.cell(&body[cell_start..at])?;
    table.end_row(row_line.unwrap_or(line))?;
    Ok((table.finish()?, after))
}

/// Rows being read, with the cells that `\multirow` spreads over several.
#[derive(Default)]
struct Table {
    sheet: Sheet,
    /// The row, column, height and text of each `\multirow`.
    multirows: Vec<(usize, usize, isize, Key)>,
    cells: usize,
}

impl Table {
    fn cell(&mut self, source: &str) -> Result<(), Error> {
        let texts = &mut self.sheet.texts;
        refusal::check_cell_length(source)?;
        let cell::Cell { text, columns, rows, .. } = cell::plain(source);
        let key = texts.add(&text)?;
        self.cells = self.cells.saturating_add(columns.max(rows.unsigned_abs()));
        limits::ENTRIES.check(self.cells.saturating_sub(1))?;
        // A mark is repeated in each column that it spans, and a label stands in the first only.
        let repeats = columns > 1 && texts.get(key).len() < 8 && Mark::is_written(texts.get(key));
        if rows != 1 {
            self.multirows.push((self.sheet.rows.len(), self.sheet.column(), rows, key));
        }
        self.sheet.put(key)?;
        (1..columns).try_for_each(|_| self.sheet.put(if repeats { key } else { Key::EMPTY }))
    }

    fn end_row(&mut self, line: usize) -> Result<(), Error> {
        self.cells += 1;
        self.sheet.end_row(line)
    }

    fn finish(self) -> Result<Sheet, Error> {
        if self.multirows.is_empty() {
            return Ok(self.sheet);
        }
        let mut covered = HashMap::new();
        for &(row, column, height, key) in &self.multirows {
            // Downwards, an empty label already means "as above".
            if height < 0 || Mark::is_written(self.sheet.texts.get(key)) {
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

pub(super) fn line_breaks(text: &str) -> usize {
    text.matches('\n').count()
}
