//! Tells a sheet of bare numbers from a table with labels, and gives the numbers their reading.

use super::imported::Imported;
use super::view::View;
use super::{table, written};
use crate::read::cells::sheet::Sheet;
use crate::read::notes::Notes;
use crate::read::options::{ReadOptions, Rows};
use crate::read::refusal::{self, fault};
use crate::read::vocabulary::marks::Mark;
use crate::read::vocabulary::numbers::is_number;
use crate::read::vocabulary::reading::{NOT_A_LIST, Reading};
use hsa_core::design::{Error, limits};

/// The design in a sheet. `form` names what it was read from, for the first note.
pub(crate) fn interpret(
    sheet: &Sheet,
    form: &str,
    mut notes: Notes,
    options: ReadOptions,
) -> Result<Imported, Error> {
    refusal::check_width(sheet.width())?;
    let found = || usual_reading(sheet).map(|usual| options.reading.unwrap_or(usual));
    let Some(reading) = sheet.reading.or_else(found) else {
        refuse_reading(options, "this has labels or other words")?;
        return table::interpret(sheet, form, notes, options.rows);
    };
    notes.add(|| format!("The numbers have no labels, and were read as {}.", reading.name()));
    // A lone number is a short row here, though above a grid it passes for a title.
    let is_title = |&row: &usize| sheet.row_width(row) == 1 && !is_number(sheet.get(row, 0));
    let top = (0..sheet.rows.len()).take_while(is_title).count();
    let mut imported = match reading {
        Reading::Grid => {
            if options.reading.is_some() {
                check_marks(sheet, top)?;
            }
            table::interpret(sheet, form, notes, options.rows.or(Some(Rows::Users)))?
        }
        Reading::Lists if sheet.reading.is_some() => {
            table::interpret(sheet, form, notes, options.rows)?
        }
        Reading::Lists => {
            table::note_titles(sheet, top, &mut notes);
            table::interpret(&as_lists(sheet, top)?, form, notes, options.rows)?
        }
        Reading::Encoding => {
            table::note_titles(sheet, top, &mut notes);
            written::encoding(sheet, top, form, notes, options)?
        }
    };
    imported.reading = Some(reading);
    Ok(imported)
}

/// Refuses a chosen reading, for an input that is not bare numbers.
pub(crate) fn refuse_reading(options: ReadOptions, why: &str) -> Result<(), Error> {
    options.reading.map_or(Ok(()), |reading| {
        Err(Error::Syntax(format!(
            "only bare numbers can be read as {}, and {why}",
            reading.name()
        )))
    })
}

pub(crate) fn is_encoding(sheet: &Sheet) -> bool {
    usual_reading(sheet) == Some(Reading::Encoding)
}

/// The reading of a sheet that has only numbers under its titles. An empty corner makes numbers
/// labels, unless all are marks.
fn usual_reading(sheet: &Sheet) -> Option<Reading> {
    let is_title = |&row: &usize| {
        sheet.row_width(row) == 1 && (sheet.width() > 1 || !is_number(sheet.get(row, 0)))
    };
    let rows = (0..sheet.rows.len()).skip_while(is_title);
    let has_corner = !sheet.get(rows.clone().next()?, 0).is_empty();
    if !rows.clone().all(|row| sheet.filled(row).all(is_number)) {
        return None;
    }
    Some(Reading::of(rows.map(|row| sheet.cells(row)), false))
        .filter(|&reading| has_corner || reading == Reading::Grid)
}

fn check_marks(sheet: &Sheet, top: usize) -> Result<(), Error> {
    for row in top..sheet.rows.len() {
        if let Some(column) = sheet.cells(row).position(|cell| Mark::of(cell).is_none()) {
            let place = View::new(sheet, 0, false).cell_place(row, column, "");
            let cell = sheet.get(row, column);
            return Err(fault(place, format!("`{cell:.40}` is not 0 or 1, so this is not a grid")));
        }
    }
    Ok(())
}

/// The rows under the header that every form of lists is given.
fn as_lists(sheet: &Sheet, top: usize) -> Result<Sheet, Error> {
    limits::USERS.check(sheet.rows.len() - top)?;
    let mut lists = Sheet::default();
    lists.push_row(0, ["relay", "user", "datasets"])?;
    for (user, row) in (1..).zip(top..sheet.rows.len()) {
        let (line, user) = (sheet.rows[row].line, user.to_string());
        if !Reading::is_list(sheet.filled(row)) {
            return Err(fault(format!("line {line}"), format!("it {NOT_A_LIST}")));
        }
        lists.push_row(line as usize, ["", &user].into_iter().chain(sheet.filled(row)))?;
    }
    Ok(lists)
}
