//! From lines with a known separator to cells.

use super::pieces::Pieces;
use super::sheet::{self, Sheet};
use super::{fault, text};
use hsa_core::Error;

pub(super) fn cells(text: &str, separator: u8) -> Result<Sheet, Error> {
    let (bytes, end) = (text.as_bytes(), text::line_end(text) as u8);
    let (lines, separators) = (text::count(bytes, &[end]) + 1, text::count(bytes, &[separator]));
    sheet::check_cells(separators)?;
    let start = || {
        let mut pieces = Pieces::default();
        pieces.sheet.reserve(lines, lines + separators, bytes.len());
        pieces
    };
    match plain(bytes, separator, start())? {
        Some(sheet) => Ok(sheet),
        None => any(bytes, separator, end, start()),
    }
}

fn any(bytes: &[u8], separator: u8, end: u8, mut pieces: Pieces) -> Result<Sheet, Error> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let reader = builder.from_reader(bytes);
    let mut records = Records { bytes, end, reader, record: csv::ByteRecord::new(), line: 1 };
    while records.push_next(&mut pieces)? {}
    Ok(pieces.sheet)
}

/// The cells, unless there is a lone CR, or a quote that does more than stand round a plain cell.
/// Cutting at each separator is much quicker than the CSV reader, which takes the other texts.
fn plain(mut bytes: &[u8], separator: u8, mut pieces: Pieces) -> Result<Option<Sheet>, Error> {
    for line in 1.. {
        let result = push_plain(&mut bytes, separator, line, &mut pieces);
        if pieces.has_quote_or_cr {
            return Ok(None);
        } else if !result? {
            break;
        }
    }
    Ok(Some(pieces.sheet))
}

/// Adds the first line, and says whether another follows.
#[inline(never)]
fn push_plain(
    bytes: &mut &[u8],
    separator: u8,
    line: usize,
    pieces: &mut Pieces,
) -> Result<bool, Error> {
    let (source, rest) = bytes.split_at(memchr::memchr(b'\n', bytes).unwrap_or(bytes.len()));
    let cells = source.strip_suffix(b"\r").unwrap_or(source).split(|&byte| byte == separator);
    pieces.push_row(
        line,
        cells.map(|cell| if let [b'"', inner @ .., b'"'] = cell { inner } else { cell }),
    )?;
    *bytes = rest.get(1..).unwrap_or_default();
    Ok(!bytes.is_empty())
}

/// A CSV reader that knows its line. The reader's own count leaves out empty lines and lone CRs.
struct Records<'a> {
    bytes: &'a [u8],
    /// The sign that ends a line.
    end: u8,
    reader: csv::Reader<&'a [u8]>,
    record: csv::ByteRecord,
    line: usize,
}

impl Records<'_> {
    /// Adds the next record, if there is one.
    #[inline(never)]
    fn push_next(&mut self, pieces: &mut Pieces) -> Result<bool, Error> {
        let Self { bytes, end, reader, record, line } = self;
        let start = reader.position().byte() as usize;
        if !reader.read_byte_record(record).map_err(|error| Error::Syntax(error.to_string()))? {
            return Ok(false);
        }
        let raw = &bytes[start..reader.position().byte() as usize];
        let is_break = |byte: &u8| matches!(byte, b'\r' | b'\n');
        let skipped =
            raw.iter().take_while(|byte| is_break(byte)).filter(|&byte| byte == end).count();
        if start + raw.len() == bytes.len()
            && text::count(raw, b"\"") % 2 == 1
            && record.iter().next_back().is_some_and(|cell| cell.iter().any(is_break))
        {
            return Err(fault(format!("line {}", *line + skipped), "a quote is not closed"));
        }
        if skipped > usize::from(start > 0 && bytes[start - 1] != *end) {
            pieces.sheet.end_row(*line)?;
        }
        pieces.push_row(*line + skipped, record.iter())?;
        *line = match end {
            b'\n' => reader.position().line() as usize,
            _ => *line + text::count(raw, b"\r"),
        };
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(sheet: &Sheet) -> Vec<(u32, u16, bool, Vec<&str>)> {
        let rows = sheet.rows.iter().enumerate();
        rows.map(|(at, row)| (row.line, row.blanks, row.follows_gap, sheet.cells(at).collect()))
            .collect()
    }

    #[test]
    fn each_short_plain_text_has_the_cells_that_the_csv_reader_finds() {
        const SIGNS: &[u8] = b"a, \"\r\n";
        let mut compared = 0;
        for number in 0..SIGNS.len().pow(5) {
            let sign = |at: u32| SIGNS[number / SIGNS.len().pow(at) % SIGNS.len()];
            let text: Vec<u8> = (0..5).map(sign).collect();
            if let Some(sheet) = plain(&text, b',', Pieces::default()).unwrap() {
                let end = text::line_end(str::from_utf8(&text).unwrap()) as u8;
                let other = any(&text, b',', end, Pieces::default()).unwrap();
                assert_eq!(shown(&sheet), shown(&other), "{}", text.escape_ascii());
                compared += 1;
            }
        }
        assert!(compared > 4usize.pow(5));
    }
}
