//! From CSV, TSV, Markdown and columns of spaces to cells.

use super::labels::{self, Heading};
use super::notes::Notes;
use super::sheet::{self, Sheet};
use super::{fault, text};
use hsa_core::Error;

/// In order of preference: a comma is the likeliest to be part of a cell.
const SEPARATORS: [(u8, &str); 4] =
    [(b'\t', "TSV"), (b';', "CSV with semicolons"), (b'|', "columns between bars"), (b',', "CSV")];

/// The cells, and the name of the form.
pub(super) fn cells(text: &str) -> Result<(Sheet, &'static str), Error> {
    let first = text.split(['\r', '\n']).next().unwrap_or("");
    let declared = first.trim_matches('"').split_at_checked(4).and_then(|(key, rest)| {
        rest.bytes().next().filter(|byte| key.eq_ignore_ascii_case("sep=") && byte.is_ascii())
    });
    let text = if declared.is_some() { &text[first.len()..] } else { text };
    match declared.or_else(|| header_separator(text)).or_else(|| separator(text)) {
        Some(separator) => {
            let form = SEPARATORS.iter().find(|(known, _)| *known == separator);
            Ok((separated(text, separator)?, form.map_or("CSV", |(_, form)| form)))
        }
        None => Ok((spaced(text)?, "columns between spaces")),
    }
}

/// The separator after a first heading such as `relay,`. It settles the form, whatever the names
/// further on look like.
pub(super) fn header_separator(text: &str) -> Option<u8> {
    let at = text.bytes().take(20).position(|byte| matches!(byte, b',' | b';' | b'\t'))?;
    let separator = text.as_bytes()[at];
    let mut cells = text.split([char::from(separator), '\r', '\n']);
    let mut is_heading = || cells.next().and_then(Heading::of).is_some_and(Heading::is_party);
    (is_heading() && is_heading()).then_some(separator)
}

/// The separator that most lines have, outside quotes and labels such as (1,2).
fn separator(text: &str) -> Option<u8> {
    let mut scores = [(0usize, 0usize); SEPARATORS.len()];
    let (mut in_line, mut lines) = ([false; SEPARATORS.len()], 0);
    let (mut quoted, mut in_pair, mut last) = (false, false, b'\n');
    for byte in text.bytes().take(1 << 18).chain([b'\n']) {
        let found = SEPARATORS.iter().position(|&(separator, _)| separator == byte);
        match (byte, found) {
            (b'"', _) => quoted = !quoted && b"\n\r\t;|, \"".contains(&last),
            _ if quoted => {}
            (b'\n' | b'\r', _) => {
                lines += usize::from(!matches!(last, b'\n' | b'\r'));
                in_line.fill(false);
            }
            (b',', _) if in_pair && last.is_ascii_digit() => {}
            (b'\t', _) if matches!(last, b',' | b';') => {}
            (_, Some(at)) => {
                scores[at].0 += usize::from(!std::mem::replace(&mut in_line[at], true));
                scores[at].1 += 1;
            }
            _ => {}
        }
        in_pair = byte == b'(' || in_pair && byte.is_ascii_digit();
        last = byte;
    }
    let (&(with, _), (best, _)) = scores.iter().zip(SEPARATORS).rev().max_by_key(|(s, _)| **s)?;
    // One line of several is a title, unless a quote has swallowed the others.
    (with > 1 || with == 1 && (lines <= 2 || quoted)).then_some(best)
}

/// Adds a row, putting together a label such as (1,2) that the separator cut in two.
fn push_row<'a>(
    sheet: &mut Sheet,
    line: usize,
    cells: impl Iterator<Item = &'a str>,
) -> Result<(), Error> {
    let mut cells = cells.peekable();
    while let Some(cell) = cells.next() {
        let is_half = cell.len() < 20 && cell.contains('(') && !cell.contains(')');
        let next = cells.peek().filter(|_| is_half);
        let joined =
            next.map(|next| format!("{},{}", cell.trim().trim_end_matches(','), next.trim()));
        match joined.filter(|joined| labels::pair(joined).is_some()) {
            Some(joined) => {
                cells.next();
                sheet.push(&joined)?;
            }
            None => sheet.push(cell)?,
        }
    }
    sheet.end_row(line)
}

fn separated(text: &str, separator: u8) -> Result<Sheet, Error> {
    sheet::check_cells(text.bytes().filter(|&byte| byte == separator).count())?;
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let (mut sheet, mut record) = (Sheet::default(), csv::StringRecord::new());
    let (bytes, end) = (text.as_bytes(), text::line_end(text) as u8);
    let breaks = |part: &[u8]| part.iter().filter(|&&byte| byte == end).count();
    // The reader's own line numbers leave out empty lines.
    let (mut done, mut line) = (0, 1);
    while reader.read_record(&mut record).map_err(|error| Error::Syntax(error.to_string()))? {
        let raw = &bytes[done..reader.position().byte() as usize];
        let blank = raw.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        let (skipped, lines) = (breaks(&raw[..blank]), breaks(raw));
        let is_last = done + raw.len() == bytes.len();
        if is_last
            && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
            && record.iter().next_back().is_some_and(|cell| cell.contains(['\n', '\r']))
        {
            return Err(fault(format!("line {}", line + skipped), "a quote is not closed"));
        }
        if skipped > usize::from(done > 0 && bytes[done - 1] != end) {
            sheet.end_row(line)?;
        }
        push_row(&mut sheet, line + skipped, record.iter().map(unquoted))?;
        (done, line) = (done + raw.len(), line + lines);
    }
    Ok(sheet)
}

/// After a space, the reader takes quotes for text.
fn unquoted(cell: &str) -> &str {
    let inner = cell.strip_prefix(' ').and_then(|rest| rest.trim().strip_prefix('"'));
    inner.and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
}

/// Spaces cannot show an empty cell, so every row must be full.
fn spaced(text: &str) -> Result<Sheet, Error> {
    let mut words = Sheet::default();
    for (line, source) in text::lines(text) {
        push_row(&mut words, line, source.split_whitespace())?;
        sheet::check_width(words.rows.last().map_or(0, |row| row.width))?;
    }
    let is_row = |row| words.cells(row).last().is_some_and(super::marks::Mark::is_written);
    let Some(first) = (0..words.rows.len()).find(|&row| is_row(row)) else {
        // With no marks it is a table of pairs, or else prose.
        let is_label = |cell| {
            labels::dataset_number(cell).is_some() || Heading::of(cell) == Some(Heading::Dataset)
        };
        let is_pairs =
            (0..words.rows.len().min(40)).any(|row| words.cells(row).last().is_some_and(is_label));
        return Ok(if is_pairs { words } else { Sheet::default() });
    };
    let (mut sheet, width) = (Sheet::default(), words.rows[first].width);
    for (r, row) in words.rows.iter().enumerate() {
        let is_header = r + 1 == first
            && row.width + 2 >= width
            && words.cells(r).skip(1).any(|cell| Some(cell) != words.cells(r).next())
            && !words.cells(first).all(super::marks::Mark::is_written)
            || r + 1 == first && words.cells(r).any(|cell| labels::dataset_number(cell).is_some());
        if r >= first && row.width != width {
            let (has, other) = (row.width, words.rows[first].line);
            let cause = format!(
                "it has {has} cells, but line {other} has {width}; \
                 between spaces, write 0 for an empty cell"
            );
            return Err(fault(format!("line {}", row.line), cause));
        } else if is_header && row.width > width {
            let cause =
                "it has fewer cells than the header; between spaces, write 0 for an empty cell";
            return Err(fault(format!("line {}", words.rows[first].line), cause));
        } else if r >= first || is_header {
            // A printed data frame has no heading over its index.
            let padding = std::iter::repeat_n("", width - row.width);
            sheet.push_row(row.line, padding.chain(words.cells(r)))?;
        } else {
            sheet.push_row(row.line, [words.cells(r).collect::<Vec<_>>().join(" ")])?;
        }
    }
    Ok(sheet)
}

fn is_rule(line: &str) -> bool {
    line.contains("--") && line.contains(['|', '+']) && line.chars().all(|c| "|-:+= \t".contains(c))
        || line.contains(":-") && line.chars().all(|letter| "|-: ".contains(letter))
}

pub(super) fn is_markdown(text: &str) -> bool {
    let sample = text::lines(text).take(60).map(|(_, line)| line.trim());
    let is_row = |line: &&str| line.len() > 1 && line.starts_with('|') && line.ends_with('|');
    let (mut rules, rows) =
        (sample.clone().filter(|line| is_rule(line)), sample.clone().filter(is_row));
    rules.next().is_some() && sample.clone().any(|line| line.contains('|'))
        || rows.count() * 2 > sample.count()
}

pub(super) fn markdown(text: &str, notes: &mut Notes) -> Result<Sheet, Error> {
    let (mut sheet, mut ruled, mut last) = (Sheet::default(), false, 0);
    let mut after_break = None;
    for (line, source) in text::lines(text) {
        let source = source.trim();
        if let Some(line) = after_break.take().filter(|_| is_rule(source)) {
            return Err(fault(format!("line {line}"), "a second table begins; give one at a time"));
        }
        // Only under the header is a row of dashes a rule. Lower down they are marks.
        if is_rule(source) && (!ruled || source.contains("---") && !source.contains(' ')) {
            ruled = !sheet.rows.is_empty();
        } else if source.contains('|') {
            after_break = (ruled && last + 1 < line).then_some(line);
            let mut escaped = false;
            let inner = source.strip_prefix('|').unwrap_or(source);
            let inner =
                inner.strip_suffix('|').filter(|rest| !rest.ends_with('\\')).unwrap_or(inner);
            for cell in inner.split(|c| !std::mem::replace(&mut escaped, c == '\\') && c == '|') {
                sheet::check_length(cell)?;
                sheet.push(&unformatted(cell.trim()))?;
            }
            sheet.end_row(line)?;
        } else {
            notes.skipped(|| format!("line {line}"), source, "it is outside the table");
            continue;
        }
        last = line;
    }
    Ok(sheet)
}

fn unformatted(cell: &str) -> std::borrow::Cow<'_, str> {
    let inner =
        |mark: &&str| cell.strip_prefix(*mark)?.strip_suffix(*mark).filter(|s| !s.is_empty());
    let cell = ["**", "__", "*", "`"].iter().find_map(inner).unwrap_or(cell);
    if cell.len() > 1 && cell.starts_with('$') && cell.ends_with('$') {
        return super::tex::plain(cell).text.into();
    }
    match cell.contains('\\') {
        true => cell.replace("\\|", "|").replace("\\_", "_").replace("\\*", "*").into(),
        false => cell.into(),
    }
}
