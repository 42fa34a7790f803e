//! From a LaTeX tabular or matrix to cells.

use super::marks::Mark;
use super::sheet::{self, Sheet};
use super::tex::{self, Cursor};
use super::{fault, text};
use hsa_core::{Error, limits};

/// The environments with cells, and how many arguments each has before them.
const ENVIRONMENTS: &[(&str, usize)] = &[
    ("tabular", 1),
    ("tabular*", 2),
    ("tabularx", 2),
    ("tabulary", 2),
    ("longtable", 1),
    ("tblr", 1),
    ("array", 1),
    ("NiceTabular", 1),
];

fn arguments(name: &str) -> Option<usize> {
    let known = ENVIRONMENTS.iter().find(|(known, _)| *known == name).map(|&(_, count)| count);
    let is_matrix = name.trim_end_matches('*').ends_with("matrix") || name.ends_with("NiceMatrix");
    known.or(name.ends_with("NiceArray").then_some(1)).or(is_matrix.then_some(0))
}

/// Whether the text has an environment with cells, or is the rows of one.
pub(super) fn is_latex(text: &str) -> bool {
    let is_row = |line: &str| {
        let line = line.trim_end().trim_end_matches("\\hline").trim_end();
        line.contains('&') && (line.ends_with("\\\\") || line.ends_with("\\cr"))
    };
    let is_one_line = || text::lines(text).nth(1).is_none() && text.contains("\\\\");
    environment(text).is_some()
        || text::lines(text).take(20).any(|(_, line)| is_row(line))
        || text.contains('&') && is_one_line()
}

/// The first environment with cells: where it begins, its name, and what follows the name.
fn environment(text: &str) -> Option<(usize, &str, &str)> {
    text.match_indices("\\begin{").find_map(|(at, begin)| {
        let rest = &text[at + begin.len()..];
        let end = rest.bytes().take(24).position(|byte| byte == b'}')?;
        arguments(&rest[..end]).map(|_| (at, &rest[..end], &rest[end + 1..]))
    })
}

/// The text without comments, with every line where it was.
fn uncommented(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.split(text::line_end(text)) {
        let mut escaped = false;
        let comment = line.bytes().position(|byte| {
            let found = byte == b'%' && !escaped;
            escaped = byte == b'\\' && !escaped;
            found
        });
        out.push_str(&line[..comment.unwrap_or(line.len())]);
        out.push('\n');
    }
    out
}

/// The cells of the first environment, and what stands round it.
pub(super) struct Tabular {
    pub sheet: Sheet,
    pub before: String,
    pub after: String,
    /// The line of a second environment.
    pub another: Option<usize>,
}

pub(super) fn cells(text: &str) -> Result<Tabular, Error> {
    limits::ENTRIES.check(text.bytes().filter(|&byte| byte == b'&').count())?;
    let text = uncommented(text);
    let line_at = |at: usize| text[..at].bytes().filter(|&byte| byte == b'\n').count() + 1;
    let Some((begin, name, rest)) = environment(&text) else {
        let (sheet, _) = rows(&text, 1)?;
        return Ok(Tabular { sheet, before: String::new(), after: String::new(), another: None });
    };
    let mut cursor = Cursor(rest);
    for _ in 0..arguments(name).unwrap_or(0) {
        cursor.option();
        cursor.argument();
    }
    cursor.option();
    if cursor.0.trim_start().starts_with("\\CodeBefore") {
        cursor.0 = cursor.0.split_once("\\Body").map_or(cursor.0, |(_, body)| body);
    }
    let (sheet, after) = rows(cursor.0, line_at(text.len() - cursor.0.len()))?;
    let Some(after) = after else {
        let place = format!("line {}", line_at(begin));
        return Err(fault(place, format!("\\begin{{{name}}} has no \\end{{{name}}}")));
    };
    let another = environment(after).map(|(at, ..)| line_at(text.len() - after.len() + at));
    Ok(Tabular { sheet, before: text[..begin].into(), after: after.into(), another })
}

/// The rows up to the `\end` that closes them, and the text after it.
fn rows(body: &str, mut line: usize) -> Result<(Sheet, Option<&str>), Error> {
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
                line += bytes[at..next].iter().filter(|&&byte| byte == b'\n').count();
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
