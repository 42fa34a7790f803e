//! Reads lines with a known separator, by the `csv` crate.

use super::sheet::Sheet;
use crate::read::bytes::text;
use crate::read::refusal::fault;
use crate::read::vocabulary::labels;
use hsa_core::Error;

pub(super) fn cells(text: &str, separator: u8) -> Result<Sheet, Error> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let (mut reader, mut record) = (builder.from_reader(text.as_bytes()), csv::StringRecord::new());
    // The reader's own count of lines leaves out empty lines and lone CRs.
    let (mut sheet, mut line, mut start) = (Sheet::default(), 1, 0);
    let line_end = text::line_end(text);
    while reader.read_record(&mut record).map_err(|error| Error::Syntax(error.to_string()))? {
        let end = reader.position().byte() as usize;
        let source = text[start..end].trim_start_matches(['\r', '\n']);
        let (above, breaks) = text[..end - source.len()].split_at(start);
        let skipped = breaks.matches(line_end).count();
        line += skipped;
        if end == text.len()
            && source.matches('"').count() % 2 == 1
            && record.iter().next_back().is_some_and(|cell| cell.contains(['\r', '\n']))
        {
            return Err(fault(format!("line {line}"), "a quote is not closed"));
        }
        // The LF of a CR LF comes with the next record, and is no empty line.
        if skipped > usize::from(start > 0 && !above.ends_with(line_end)) {
            sheet.end_row(line)?;
        }
        push_row(&mut sheet, line, record.iter())?;
        (line, start) = (line + source.matches(line_end).count(), end);
    }
    Ok(sheet)
}

/// Adds a row, joining a label such as (1,2) that the separator cut in two.
pub(super) fn push_row<'a>(
    sheet: &mut Sheet,
    line: usize,
    cells: impl Iterator<Item = &'a str>,
) -> Result<(), Error> {
    let trimmed = |cell: &'a str| cell.trim_matches(text::is_blank);
    let mut cells = cells.map(unquoted).peekable();
    while let Some(cell) = cells.next() {
        if cell.len() < 20
            && cell.contains('(')
            && !cell.contains(')')
            && let Some(next) = cells.peek()
            && let label = format!("{},{}", trimmed(cell).trim_end_matches(','), trimmed(next))
            && labels::pair(&label).is_some()
        {
            cells.next();
            sheet.push(&label)?;
        } else {
            sheet.push(cell)?;
        }
    }
    sheet.end_row(line)
}

/// After a space, the CSV reader takes quotes for text.
fn unquoted(cell: &str) -> &str {
    let inner = cell.strip_prefix(' ').and_then(|rest| rest.trim().strip_prefix('"'));
    inner.and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
}
