//! Chooses the sheet of a workbook: the first visible one that reads as a table, or else as an
//! encoding matrix.

use super::notes::Notes;
use super::options::ReadOptions;
use super::refusal::fault;
use crate::read::cells::xlsx::{self, Workbook};
use crate::read::meaning::{imported::Imported, numbers};
use hsa_core::{Error, words};

/// How many sheets are tried for a table.
const MOST_SHEETS: usize = 8;

pub(super) fn read(bytes: &[u8], options: ReadOptions) -> Result<Imported, Error> {
    let mut workbook = Workbook::open(bytes)?;
    let names = workbook.visible_sheets();
    let (mut refusal, mut matrix) = (None, None);
    for name in names.iter().take(MOST_SHEETS) {
        let sheet = workbook.sheet(name)?;
        if sheet.rows.is_empty() {
            continue;
        }
        let mut notes = Notes::default();
        if names.len() > 1 {
            let others = names.iter().filter(|other| *other != name);
            let others = words::list(others.map(|other| format!("`{other:.40}`")));
            notes.add(|| format!("Only the sheet `{name:.40}` was read, and not {others}."));
        }
        match xlsx::check_formulas(&sheet)
            .and_then(|()| xlsx::check_dates(&sheet))
            .and_then(|()| numbers::interpret(&sheet, "an xlsx workbook", notes, options))
        {
            Ok(imported) if imported.is_table || options.reading.is_some() => return Ok(imported),
            // A sheet of other numbers, such as results, may stand before the table.
            Ok(imported) => _ = matrix.get_or_insert(imported),
            Err(Error::Invalid { place, cause }) if names.len() > 1 => {
                let error = fault(format!("sheet `{name:.40}`, {place}"), cause);
                // A table with a fault is refused. Only a cover sheet is passed over.
                if sheet.has_labels() {
                    return Err(error);
                }
                refusal.get_or_insert(error);
            }
            Err(error @ Error::RowsUnsaid(_)) => return Err(error),
            Err(error @ Error::TooLarge(_)) if !numbers::is_encoding(&sheet) => return Err(error),
            Err(error) => _ = refusal.get_or_insert(error),
        }
    }
    matrix
        .ok_or_else(|| refusal.unwrap_or_else(|| Error::Syntax("the workbook has no cells".into())))
}
