//! From the body of a LaTeX tabular or matrix to cells.

use super::marks::Mark;
use super::sheet::{self, Sheet};
use super::tex::{self, Cursor};
use hsa_core::{Error, limits};

/// The rows up to the `\end` that closes them, and the text after it.
pub(super) fn rows(body: &str, mut line: usize) -> Result<(Sheet, Option<&str>), Error> {
    let mut table = Spans::default();
    let (bytes, mut at, mut start, mut depth) = (body.as_bytes(), 0, 0, 0usize);
    let (mut row_line, mut after) = (None, None);
    while at < bytes.len() {
        let mut next = at + 1;
        match bytes[at] {
            b'\n' => line += 1,
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            b'&' if depth == 0 => {
                table.cell(&body[start..at])?;
                row_line.get_or_insert(line);
                start = next;
            }
            b'\\' => {
                let mut cursor = Cursor(&body[next..]);
                match cursor.command() {
                    "begin" => depth += 1,
                    "end" if depth > 0 => depth -= 1,
                    "CodeAfter" if depth == 0 => {
                        // What follows it is drawing.
                        after = cursor
                            .0
                            .split_once("\\end{")
                            .and_then(|(_, rest)| rest.split_once('}'))
                            .map(|(_, rest)| rest);
                        break;
                    }
                    "end" => {
                        cursor.argument();
                        after = Some(cursor.0);
                        break;
                    }
                    "\\" | "cr" | "tabularnewline" if depth == 0 => {
                        table.cell(&body[start..at])?;
                        table.end_row(row_line.take().unwrap_or(line))?;
                        cursor.0 = cursor.0.strip_prefix('*').unwrap_or(cursor.0);
                        if cursor.0.starts_with('[') {
                            cursor.option();
                        }
                        start = body.len() - cursor.0.len();
                    }
                    _ => {}
                }
                next = body.len() - cursor.0.len();
                line += breaks(&body[at..next]);
            }
            _ => {}
        }
        if at > start + (1 << 16) {
            sheet::check_length(&body[start..])?;
        }
        at = next;
    }
    table.cell(&body[start..at])?;
    table.end_row(row_line.unwrap_or(line))?;
    Ok((table.finish()?, after))
}

/// Rows being read, with the cells that `\multirow` spreads over several.
#[derive(Default)]
struct Spans {
    sheet: Sheet,
    row: Vec<String>,
    /// The row, column, height and text of each `\multirow`.
    tall: Vec<(usize, usize, isize, String)>,
    cells: usize,
}

impl Spans {
    fn cell(&mut self, source: &str) -> Result<(), Error> {
        sheet::check_length(source)?;
        let cell = tex::plain(source);
        self.cells = self.cells.saturating_add(cell.columns.max(cell.rows.unsigned_abs()));
        limits::ENTRIES.check(self.cells.saturating_sub(1))?;
        if cell.rows != 1 {
            self.tall.push((self.sheet.rows.len(), self.row.len(), cell.rows, cell.text.clone()));
        }
        // A wide mark is a mark in each column. A wide label is said once.
        let repeats = cell.columns > 1 && cell.text.len() < 8 && Mark::is_written(&cell.text);
        let rest = if repeats { cell.text.clone() } else { String::new() };
        self.row.push(cell.text);
        self.row.extend(std::iter::repeat_n(rest, cell.columns - 1));
        Ok(())
    }

    fn end_row(&mut self, line: usize) -> Result<(), Error> {
        self.cells += 1;
        self.sheet.push_row(line, self.row.drain(..))
    }

    fn finish(self) -> Result<Sheet, Error> {
        if self.tall.is_empty() {
            return Ok(self.sheet);
        }
        let mut covered = std::collections::HashMap::new();
        for (row, column, height, text) in &self.tall {
            // Downwards, an empty label already means "as above".
            if *height < 0 || Mark::is_written(text) {
                let rows = (0..height.unsigned_abs().min(limits::USERS.most))
                    .filter_map(|step| row.checked_add_signed(step as isize * height.signum()));
                covered.extend(rows.map(|row| ((row, *column), text.as_str())));
            }
        }
        let mut sheet = Sheet::default();
        for (r, row) in self.sheet.rows.iter().enumerate() {
            let cell = |c| match self.sheet.get(r, c) {
                "" => covered.get(&(r, c)).copied().unwrap_or(""),
                text => text,
            };
            sheet.push_row(row.line, (0..row.written).map(cell))?;
        }
        Ok(sheet)
    }
}

pub(super) fn breaks(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}
