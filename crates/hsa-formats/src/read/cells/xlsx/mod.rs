//! Reads the worksheets of an xlsx workbook, by calamine. A formula counts by its saved value.

mod xml;

use super::sheet::{Sheet, TITLE_ROWS};
use super::texts::{Key, Texts};
use crate::read::bytes::archive::{self, Archive, damaged};
use crate::read::refusal::{self, fault};
use crate::read::vocabulary::labels;
use crate::read::vocabulary::marks::Mark;
use crate::read::vocabulary::numbers::is_number;
use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};
use hsa_core::Error;
use std::borrow::Cow;
use std::io::Cursor;

pub(crate) struct Workbook {
    reader: Xlsx<Cursor<Vec<u8>>>,
    parts: Vec<(String, Vec<u8>)>,
}

impl Workbook {
    pub fn open(bytes: &[u8]) -> Result<Self, Error> {
        let Archive { zipped, parts } = archive::unpack(bytes)?;
        Ok(Self { reader: Xlsx::new(Cursor::new(zipped)).map_err(damaged)?, parts })
    }

    pub fn visible_sheets(&self) -> Vec<String> {
        let shown = self.reader.sheets_metadata().iter().filter(|sheet| {
            sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
        });
        shown.map(|sheet| format!("{:.200}", sheet.name)).collect()
    }

    pub fn sheet(&mut self, name: &str) -> Result<Sheet, Error> {
        let (mut cells, is_stale) = (Cells::default(), xml::awaits_calculation(&self.parts));
        let mut dates = xml::dates(&self.parts, name).into_iter();
        let mut reader = self.reader.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let is_date = dates.next() == Some(true)
                && matches!(cell.value, DataRef::Int(_) | DataRef::Float(_));
            let text = if is_date { labels::DATE.into() } else { shown(&cell.value) };
            // Libraries that write formulas save 0 in place of the result.
            let is_uncomputed =
                cell.formula.is_some() && (cell.value == DataRef::Empty || is_stale && text == "0");
            cells.add(cell.pos, if is_uncomputed { labels::UNCOMPUTED } else { &text })?;
        }
        drop(reader);
        // Merged cells take a second pass through the sheet, which most workbooks do not need.
        if self.parts.iter().any(|(_, xml)| memchr::memmem::find(xml, b"mergeCell").is_some()) {
            cells.spread_marks(&self.reader.merge_cells_by_sheet_name(name).map_err(damaged)?)?;
        }
        cells.into_sheet()
    }

    pub fn note_on_hidden(&self, name: &str, sheet: &Sheet) -> Option<String> {
        let lines: Vec<u32> = sheet.rows.iter().map(|row| row.line).collect();
        xml::hidden(&self.parts, name, &lines, sheet.width())
    }

    /// Refuses a tag that is open at the end of its cell. Calamine reads on into the next cell.
    pub fn check_tags(&self, name: &str) -> Result<(), Error> {
        if xml::has_unclosed_tag(&self.parts, name) {
            return Err(damaged("a tag in a cell is not closed"));
        }
        Ok(())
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
