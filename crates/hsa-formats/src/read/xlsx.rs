//! From a workbook to cells, with nothing unpacked past the limits.

use super::marks::Mark;
use super::notes::Notes;
use super::sheet::{self, Sheet};
use super::{Imported, labels, table};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use hsa_core::{Error, limits::FILE_BYTES, words};
use memchr::memmem;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use zip::{CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

const MOST_PARTS: usize = 4096;
/// The largest grid, with room for labels and totals.
const MOST_CELLS: usize = 2_500_000;
/// After so many rows, a sheet that is too wide or too long already is refused.
const CHECKPOINTS: [usize; 2] = [200, table::HEAD_ROWS];
/// How many sheets are tried for a table.
const MOST_SHEETS: usize = 8;

type Rows = BTreeMap<u32, Vec<Cow<'static, str>>>;
type Workbook = Xlsx<Cursor<Vec<u8>>>;

fn damaged(error: impl Display) -> Error {
    let error = error.to_string();
    Error::Syntax(format!("it is a zip archive, but not a readable xlsx workbook: {error:.100}"))
}

/// The parts that hold values, unpacked. An archive may understate its sizes, so they are counted.
fn unpacked(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let too_large = |limit: &str| Error::TooLarge(format!("too large: the limit is {limit}"));
    if memmem::find_iter(bytes, b"PK\x01\x02").count() > MOST_PARTS {
        return Err(too_large("4,096 parts in a workbook"));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut room = FILE_BYTES.most as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let lower = name.to_lowercase();
        if lower == "content.xml" {
            return Err(Error::Syntax("it is an OpenDocument file; save it as xlsx or CSV".into()));
        }
        if !["workbook", "sheet", "strings", ".rels"].iter().any(|word| lower.contains(word)) {
            continue;
        }
        let is_within = part.size() <= room && {
            out.start_file(name, stored).map_err(damaged)?;
            let size = io::copy(&mut part.take(room + 1), &mut out).map_err(damaged)?;
            room.checked_sub(size).map(|left| room = left).is_some()
        };
        if !is_within {
            return Err(too_large("64 MB for a workbook once it is unpacked"));
        }
    }
    let parts = out.finish().map_err(damaged)?.into_inner();
    // Counting tags is far quicker than parsing them.
    match memmem::find_iter(&parts, b"<c").count() > MOST_CELLS {
        true => Err(too_large("2,500,000 cells in a workbook")),
        false => Ok(parts),
    }
}

/// The table on the first visible sheet that has one.
pub(super) fn read(bytes: &[u8]) -> Result<Imported, Error> {
    let parts = unpacked(bytes)?;
    // Merged cells take a second pass through a sheet, which most workbooks can be spared.
    let has_merges = memmem::find(&parts, b"mergeCell").is_some();
    let mut workbook: Workbook = Xlsx::new(Cursor::new(parts)).map_err(damaged)?;
    let shown = workbook.sheets_metadata().iter().filter(|sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
    });
    let names: Vec<String> = shown.map(|sheet| format!("{:.200}", sheet.name)).collect();
    let mut refusal = None;
    for name in names.iter().take(MOST_SHEETS) {
        let sheet = cells(&mut workbook, name, has_merges)?;
        if sheet.rows.is_empty() {
            continue;
        }
        let mut notes = Notes::default();
        if names.len() > 1 {
            let others = names.iter().filter(|other| *other != name);
            let others = words::list(others.map(|other| format!("`{other:.40}`")));
            notes.add(|| format!("Only the sheet `{name:.40}` was read, and not {others}."));
        }
        let is_table = table::has_labels(&sheet);
        match table::interpret(&sheet, "an xlsx workbook", notes) {
            Ok(imported) => return Ok(imported),
            Err(Error::Invalid { place, cause }) if names.len() > 1 => {
                let error = super::fault(format!("sheet `{name:.40}`, {place}"), cause);
                // A table with a fault is refused. Only a cover sheet is passed over.
                if is_table {
                    return Err(error);
                }
                refusal.get_or_insert(error);
            }
            Err(error @ Error::TooLarge(_)) => return Err(error),
            Err(error) => _ = refusal.get_or_insert(error),
        }
    }
    Err(refusal.unwrap_or_else(|| Error::Syntax("the workbook has no cells".into())))
}

fn shown(value: &DataRef<'_>) -> Cow<'static, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::Float(1.0) | DataRef::Bool(true) => "1".into(),
        DataRef::Float(0.0) | DataRef::Bool(false) => "0".into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::DateTime(date) => date.as_f64().to_string().into(),
        DataRef::SharedString(text) => text.to_string().into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone().into()
        }
        DataRef::Error(error) => error.to_string().into(),
    }
}

/// Cells are streamed, since a dense range up to one far cell would fill the memory.
fn cells(workbook: &mut Workbook, name: &str, has_merges: bool) -> Result<Sheet, Error> {
    let mut rows = Rows::new();
    let (mut count, mut size) = (0, 0);
    let mut put =
        |rows: &mut BTreeMap<_, Vec<_>>, (row, column): (u32, u32), text: Cow<'static, str>| {
            let column = column as usize;
            sheet::check_width(column.saturating_add(1))?;
            let row = rows.entry(row).or_default();
            count += (column + 1).saturating_sub(row.len()).max(1);
            size += text.len();
            sheet::check_cells(count).and(FILE_BYTES.check(size))?;
            row.resize(row.len().max(column + 1), Cow::Borrowed(""));
            row[column] = text;
            Ok::<(), Error>(())
        };
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let is_uncomputed = cell.formula.is_some() && cell.value == DataRef::Empty;
        let text = if is_uncomputed { labels::UNCOMPUTED.into() } else { shown(&cell.value) };
        if !text.is_empty() {
            if CHECKPOINTS.contains(&rows.len()) && !rows.contains_key(&cell.pos.0) {
                table::check_head(&to_sheet(&rows)?)?;
            }
            put(&mut rows, cell.pos, text)?;
        }
    }
    drop(reader);
    let merges = has_merges.then(|| workbook.merge_cells_by_sheet_name(name));
    // A merged mark stands in each of its cells. Under a merged label, empty means "as above".
    for range in merges.transpose().map_err(damaged)?.unwrap_or_default() {
        let first = rows.get(&range.start.0).and_then(|row| row.get(range.start.1 as usize));
        let Some(mark) = first.filter(|text| Mark::is_written(text)).cloned() else { continue };
        for row in range.start.0..=range.end.0 {
            for column in range.start.1..=range.end.1.max(range.start.1) {
                put(&mut rows, (row, column), mark.clone())?;
            }
        }
    }
    to_sheet(&rows)
}

fn to_sheet(rows: &Rows) -> Result<Sheet, Error> {
    let (mut sheet, mut next) = (Sheet::default(), 0);
    for (&row, cells) in rows {
        if row > next {
            sheet.end_row(0)?;
        }
        next = row.saturating_add(1);
        sheet.push_row(next as usize, cells)?;
    }
    sheet.rows.iter_mut().for_each(|row| row.written = usize::MAX);
    Ok(sheet)
}
