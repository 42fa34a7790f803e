//! Finding the table in a workbook.

mod cells;
mod parts;
mod repeats;
mod settings;

use super::notes::Notes;
use super::{Imported, table};
use calamine::{Reader, SheetType, SheetVisible, Xlsx};
use hsa_core::{Error, words};
use memchr::memmem;
use parts::{Parts, damaged};
use std::io::Cursor;

/// How many sheets are tried for a table.
const MOST_SHEETS: usize = 8;

type Workbook = Xlsx<Cursor<Vec<u8>>>;

/// The table on the first visible sheet that has one.
pub(super) fn read(bytes: &[u8]) -> Result<Imported, Error> {
    let Parts { archive, unpacked, places } = parts::read(bytes)?;
    let is_stale = settings::awaits_calculation(&unpacked);
    // Merged cells take a second pass through a sheet, which most workbooks can be spared.
    let has_merges = memmem::find(&archive, b"mergeCell").is_some();
    let mut workbook: Workbook = Xlsx::new(Cursor::new(archive)).map_err(damaged)?;
    let shown = workbook.sheets_metadata().iter().filter(|sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
    });
    let names: Vec<String> = shown.map(|sheet| format!("{:.200}", sheet.name)).collect();
    let mut refusal = None;
    for name in names.iter().take(MOST_SHEETS) {
        let sheet = cells::read(&mut workbook, name, places.as_deref(), has_merges, is_stale)?;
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
        let lines: Vec<u32> = sheet.rows.iter().map(|row| row.line).collect();
        if let Some(note) = settings::hidden(&unpacked, name, &lines, sheet.width()) {
            notes.add(|| note);
        }
        match cells::check_formulas(&sheet)
            .and_then(|()| table::interpret(&sheet, "an xlsx workbook", notes))
        {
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
