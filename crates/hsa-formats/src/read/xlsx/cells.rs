//! From a worksheet to cells.

use super::Workbook;
use super::parts::damaged;
use super::repeats::Placed;
use crate::read::notes::Notes;
use crate::read::sheet::{self, Sheet};
use crate::read::texts::{Key, Texts};
use crate::read::{labels, table};
use calamine::{DataRef, Dimensions};
use hsa_core::Error;
use std::borrow::Cow;

/// A sheet with so many different cells is most likely data of another kind.
const MANY_SPELLINGS: usize = 1 << 16;

/// The sheet of this name. Of one that is plainly no table, the first rows are enough to say why.
pub(super) fn read(
    workbook: &mut Workbook,
    name: &str,
    places: Option<&[Vec<Placed>]>,
    has_merges: bool,
    is_stale: bool,
) -> Result<Sheet, Error> {
    let (mut cells, mut keys, mut waiting) = (Cells::default(), Vec::new(), None);
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let is_uncomputed = cell.formula.is_some()
            // Libraries that write formulas save 0 in place of the result.
            && (cell.value == DataRef::Empty || is_stale && shown(&cell.value) == "0");
        let text = if is_uncomputed { labels::UNCOMPUTED.into() } else { shown(&cell.value) };
        let key = cells.texts.add(&text)?;
        let Some(places) = places else {
            cells.put(cell.pos, key)?;
            continue;
        };
        if cell.pos.1 as usize != keys.len() {
            return Err(damaged("a cell is out of place"));
        }
        keys.push(key);
        let part = places.get(cell.pos.0 as usize).map_or(&[][..], Vec::as_slice);
        let waiting = waiting.get_or_insert(part);
        // As far as the first cell whose spelling is still to be read.
        while let Some((place, rest)) = waiting.split_first()
            && let Some(&key) = keys.get(place.spelling as usize)
        {
            cells.put(place.at, key)?;
            *waiting = rest;
        }
        if keys.len() == MANY_SPELLINGS {
            let mut head = cells.sheet()?;
            // The last row may be unfinished.
            head.rows.pop();
            if !head.rows.is_empty() && table::interpret(&head, "", Notes::default()).is_err() {
                return Ok(head);
            }
        }
    }
    drop(reader);
    if waiting.is_some_and(|cells| !cells.is_empty()) {
        return Err(damaged("a tag in a cell is not closed"));
    }
    if has_merges {
        cells.spread_marks(&workbook.merge_cells_by_sheet_name(name).map_err(damaged)?)?;
    }
    cells.sheet()
}

/// Refuses a formula that was never calculated, unless it is in a total, which is skipped anyway.
pub(super) fn check_formulas(sheet: &Sheet) -> Result<(), Error> {
    let is_total = |key: Key| sheet.texts.is_total(key);
    let is_total_column = |column| {
        (0..sheet.rows.len().min(40)).any(|row| column > 1 && is_total(sheet.key(row, column)))
    };
    let totals: Vec<bool> = (0..sheet.width()).map(is_total_column).collect();
    for row in (0..sheet.rows.len())
        .filter(|&row| !sheet.keys(row).iter().take(3).any(|&key| is_total(key)))
    {
        if let Some(column) = sheet
            .cells(row)
            .zip(&totals)
            .position(|(cell, is_total)| cell == labels::UNCOMPUTED && !is_total)
        {
            let place = format!("line {}, column {}", sheet.rows[row].line, column + 1);
            let cause = "its formula was never calculated, so it has no saved value, or 0 as a \
                         placeholder; open the workbook in a spreadsheet and save it";
            return Err(crate::read::fault(place, cause));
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
        DataRef::DateTime(date) => date.as_f64().to_string().into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::Error(error) => error.to_string().into(),
    }
}

/// The filled cells by row and column, since a dense range up to one far cell would fill the memory.
#[derive(Default)]
struct Cells {
    texts: Texts,
    filled: Vec<((u32, u32), Key)>,
    rows: usize,
}

impl Cells {
    #[inline(never)]
    fn put(&mut self, at: (u32, u32), key: Key) -> Result<(), Error> {
        if key == Key::EMPTY {
            return Ok(());
        }
        sheet::check_width((at.1 as usize).saturating_add(1))?;
        if self.filled.last().is_none_or(|(last, _)| last.0 != at.0) {
            if table::CHECKPOINTS.contains(&self.rows) {
                table::check_head(&self.sheet()?)?;
            }
            self.rows += 1;
        }
        self.filled.push((at, key));
        sheet::check_cells(self.filled.len())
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
            if !self.texts.is_written_mark(key) {
                continue;
            }
            sheet::check_width((range.end.1 as usize).saturating_add(1))?;
            for row in range.start.0..=range.end.0 {
                let columns = range.start.1..=range.end.1.max(range.start.1);
                self.filled.extend(columns.map(|column| ((row, column), key)));
                sheet::check_cells(self.filled.len())?;
            }
        }
        Ok(())
    }

    fn sheet(&mut self) -> Result<Sheet, Error> {
        // Stable, so that of two cells in one place the later counts.
        self.filled.sort_by_key(|&(at, _)| at);
        let (mut sheet, mut keys, mut next) = (Sheet::of(self.texts.clone()), Vec::new(), 0);
        for cells in self.filled.chunk_by(|(one, _), (other, _)| one.0 == other.0) {
            let ((row, last), _) = cells[cells.len() - 1];
            if row > next {
                sheet.end_row(0)?;
            }
            next = row.saturating_add(1);
            keys.resize(last as usize + 1, Key::EMPTY);
            cells.iter().for_each(|&((_, column), key)| keys[column as usize] = key);
            sheet.put_row(next as usize, keys.drain(..))?;
        }
        sheet.rows.iter_mut().for_each(|row| row.blanks = u16::MAX);
        Ok(sheet)
    }
}
