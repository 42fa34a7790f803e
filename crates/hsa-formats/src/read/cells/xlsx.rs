//! Reads the worksheets of an xlsx workbook, by calamine. A formula counts by its saved value.

use super::sheet::{Sheet, TITLE_ROWS};
use super::texts::{Key, Texts};

use crate::read::refusal::{self, fault};
use crate::read::vocabulary::labels;
use crate::read::vocabulary::marks::Mark;
use crate::read::vocabulary::numbers::is_number;
use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};
use hsa_core::Error;
use std::borrow::Cow;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

/// Calamine keeps these parts in memory, in up to 30 times their size.
const KEPT_PARTS: [&str; 3] = ["styles.xml", "workbook.xml", ".rels"];
const KEPT_MEGABYTES: u64 = 16;

pub(crate) struct Workbook<'a> {
    reader: Xlsx<Cursor<&'a [u8]>>,
    /// Whether its writer left the formulas to be calculated on opening.
    is_stale: bool,
}

fn damaged(error: impl ToString) -> Error {
    let error = error.to_string();
    Error::Syntax(format!("it is a zip archive, but not a readable xlsx workbook: {error:.100}"))
}

/// Calamine has no limit of its own. An archive may understate its sizes, so the bytes are counted.
/// A small file gets less room, which keeps its refusal within a second.
fn check_unpacked_size(
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    packed: usize,
) -> Result<(), Error> {
    let (megabytes, which) = if packed > 1 << 20 { (64, "") } else { (24, " of up to 1 MB") };
    let (mut all, mut kept) = (0, 0);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = part.name().map_err(damaged)?.to_lowercase();
        let size =
            io::copy(&mut part.take((megabytes << 20) + 1), &mut io::sink()).map_err(damaged)?;
        all += size;
        kept += if KEPT_PARTS.iter().any(|kept| name.ends_with(kept)) { size } else { 0 };
        for (size, megabytes, what) in
            [(all, megabytes, which), (kept, KEPT_MEGABYTES, "'s styles and list of sheets")]
        {
            if size > megabytes << 20 {
                let limit = format!("{megabytes} MB for a workbook{what}");
                return Err(Error::TooLarge(format!(
                    "too large: the limit is {limit} once it is unpacked"
                )));
            }
        }
    }
    Ok(())
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        if archive.index_for_name("content.xml").is_some() {
            return Err(Error::Syntax("it is an OpenDocument file; save it as xlsx or CSV".into()));
        }
        check_unpacked_size(&mut archive, bytes.len())?;
        let xml =
            archive.by_name("xl/workbook.xml").ok().and_then(|part| io::read_to_string(part).ok());
        let value = xml.as_ref().and_then(|xml| xml.split("fullCalcOnLoad=").nth(1)?.get(1..));
        let is_stale = value.is_some_and(|value| value.starts_with(['1', 't']));
        Ok(Self { reader: Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, is_stale })
    }

    pub fn visible_sheets(&self) -> Vec<String> {
        let shown = self.reader.sheets_metadata().iter().filter(|sheet| {
            sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
        });
        shown.map(|sheet| format!("{:.200}", sheet.name)).collect()
    }

    pub fn sheet(&mut self, name: &str) -> Result<Sheet, Error> {
        let mut cells = Cells::default();
        let mut reader = self.reader.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let text = shown(&cell.value);
            // Libraries that write formulas save 0 in place of the result.
            let is_uncomputed = cell.formula.is_some()
                && (cell.value == DataRef::Empty || self.is_stale && text == "0");
            cells.add(cell.pos, if is_uncomputed { labels::UNCOMPUTED } else { &text })?;
        }
        drop(reader);
        cells.spread_marks(&self.reader.merge_cells_by_sheet_name(name).map_err(damaged)?)?;
        cells.into_sheet()
    }
}

/// Refuses a formula that was never calculated, unless it is in a total, which is skipped anyway.
pub(crate) fn check_formulas(sheet: &Sheet) -> Result<(), Error> {
    let is_total_column = |column| {
        (0..sheet.rows.len().min(TITLE_ROWS))
            .any(|row| column > 1 && labels::is_total(sheet.get(row, column)))
    };
    let totals: Vec<bool> = (0..sheet.width()).map(is_total_column).collect();
    for row in (0..sheet.rows.len()).filter(|&row| !sheet.cells(row).take(3).any(labels::is_total))
    {
        if let Some(column) = sheet
            .cells(row)
            .zip(&totals)
            .position(|(cell, is_total)| cell == labels::UNCOMPUTED && !is_total)
        {
            let place = format!("line {}, column {}", sheet.rows[row].line, column + 1);
            let cause = "its formula was never calculated, so it has no saved value, or 0 as a \
                         placeholder; open the workbook in a spreadsheet and save it";
            return Err(fault(place, cause));
        }
    }
    Ok(())
}

/// Refuses a date among bare numbers. In a table with labels, its place decides whether it matters.
pub(crate) fn check_dates(sheet: &Sheet) -> Result<(), Error> {
    let is_bare = !sheet.has_labels();
    for row in (0..sheet.rows.len()).filter(|&row| is_bare && sheet.filled(row).any(is_number)) {
        if let Some(column) = sheet.cells(row).position(|cell| cell == labels::DATE) {
            let cause = "it is a date, which a spreadsheet makes of `1/2`; type `=1/2`, or the fraction as text";
            return Err(fault(
                format!("line {}, column {}", sheet.rows[row].line, column + 1),
                cause,
            ));
        }
    }
    Ok(())
}

fn shown<'a>(value: &'a DataRef<'_>) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::Float(1.0) | DataRef::Bool(true) => "1".into(),
        DataRef::Float(0.0) | DataRef::Bool(false) => "0".into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
            labels::DATE.into()
        }
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) => text.into(),
        DataRef::Error(error) => error.to_string().into(),
    }
}

/// The filled cells by row and column, since a dense range up to one far cell would fill the memory.
#[derive(Default)]
struct Cells {
    texts: Texts,
    filled: Vec<((u32, u32), Key)>,
}

impl Cells {
    fn add(&mut self, at: (u32, u32), text: &str) -> Result<(), Error> {
        let key = self.texts.add(text)?;
        if key != Key::EMPTY {
            refusal::check_width((at.1 as usize).saturating_add(1))?;
            self.filled.push((at, key));
        }
        refusal::check_cells(self.filled.len())
    }

    /// A merged mark stands in each of its cells. Under a merged label, empty means "as above".
    fn spread_marks(&mut self, merges: &[Dimensions]) -> Result<(), Error> {
        self.filled.sort_by_key(|&(at, _)| at);
        let written = self.filled.len();
        for range in merges {
            let Ok(first) =
                self.filled[..written].binary_search_by_key(&range.start, |&(at, _)| at)
            else {
                continue;
            };
            let (_, key) = self.filled[first];
            if !Mark::is_written(self.texts.get(key)) {
                continue;
            }
            refusal::check_width((range.end.1 as usize).saturating_add(1))?;
            for row in range.start.0..=range.end.0 {
                let columns = range.start.1..=range.end.1.max(range.start.1);
                self.filled.extend(columns.map(|column| ((row, column), key)));
                refusal::check_cells(self.filled.len())?;
            }
        }
        Ok(())
    }

    fn into_sheet(mut self) -> Result<Sheet, Error> {
        // Stable, so that of two cells in one place the later counts.
        self.filled.sort_by_key(|&(at, _)| at);
        let (mut sheet, mut keys, mut next) = (Sheet::of(self.texts), Vec::new(), 0);
        for cells in self.filled.chunk_by(|(one, _), (other, _)| one.0 == other.0) {
            let ((row, last), _) = cells[cells.len() - 1];
            if row > next {
                sheet.end_row(0)?;
            }
            next = row.saturating_add(1);
            keys.resize(last as usize + 1, Key::EMPTY);
            for &((_, column), key) in cells {
                keys[column as usize] = key;
            }
            sheet.put_row(next as usize, keys.drain(..))?;
        }
        // A row of a worksheet never ends early: its other cells are empty.
        for row in &mut sheet.rows {
            row.blanks = u16::MAX;
        }
        Ok(sheet)
    }
}
