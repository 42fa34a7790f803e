//! From cells to a design: finds the header, and which kind of table stands under it.

use super::imported::Imported;
use super::layout::Layout;
use super::view::View;
use super::{grid, holders, pairs};
use crate::read::cells::sheet::{Sheet, TITLE_ROWS};
use crate::read::notes::Notes;
use crate::read::options::Rows;
use crate::read::refusal::{fault, unknown_kind};
use crate::read::vocabulary::labels::{self, Heading, is_dataset, is_user};
use crate::read::vocabulary::marks::Mark;
use crate::read::vocabulary::numbers::whole;
use hsa_core::design::{Design, Error, limits};

/// Whether the cells of a row are nearly all marks, as those of a title or a header are not.
fn is_marks(sheet: &Sheet, row: usize) -> bool {
    sheet.cells(row).skip(1).any(Mark::is_written)
        && sheet.cells(row).skip(2).all(|cell| Mark::of(cell).is_some())
}

/// The first row that is not a title.
fn top(sheet: &Sheet) -> usize {
    let rows = || 0..sheet.rows.len().min(TITLE_ROWS);
    let widest = rows().map(|row| sheet.row_width(row)).max().unwrap_or(0);
    let is_full = |&row: &usize| {
        let filled = sheet.filled(row).count();
        filled + 2 >= widest && (filled > 1 || sheet.get(row, 0).is_empty())
    };
    // A title can be nearly as wide as a narrow table, but then a wider header follows it.
    let has_wider_header_below = |row: usize| {
        let is_wider = sheet.row_width(row + 1) > sheet.row_width(row);
        is_wider && !sheet.filled(row + 1).any(|cell| Mark::of(cell).is_some())
    };
    let full =
        rows().find(|row| is_full(row) && !has_wider_header_below(*row) || is_marks(sheet, *row));
    match rows().find(|&row| sheet.row_has_labels(row)) {
        // Labels down the side alone leave the header, if there is one, above them.
        Some(labelled) if is_marks(sheet, labelled) && !is_header(sheet, labelled) => {
            full.map_or(labelled, |full| full.min(labelled))
        }
        Some(labelled) => {
            let has_marks_above = full.is_some_and(|full| full < labelled)
                && (0..labelled).any(|row| is_marks(sheet, row) && is_full(&row));
            let is_body =
                !is_header(sheet, labelled) && !sheet.cells(labelled).skip(1).any(is_dataset);
            full.filter(|&full| full < labelled && (has_marks_above || is_body)).unwrap_or(labelled)
        }
        None => full.unwrap_or(0),
    }
}

fn is_header(sheet: &Sheet, row: usize) -> bool {
    sheet.filled(row).any(|cell| Heading::of(cell).is_some_and(Heading::is_party))
        || sheet.filled(row).skip(1).any(|cell| labels::pair(cell).is_some())
            && !is_marks(sheet, row)
}

/// Whether the users are the columns, if anything says so either way.
fn is_transposed(view: View<'_>) -> Option<bool> {
    let header = || view.row(0).filter(|cell| !cell.is_empty());
    let side = || (1..view.height.min(5000)).flat_map(|row| [view.get(row, 0), view.get(row, 1)]);
    let says = |heading| header().any(|cell| Heading::of(cell) == Some(heading));
    let is_label = |cell| matches!(Heading::of(cell), Some(Heading::Relay | Heading::User));
    let (relay, user) = (says(Heading::Relay), says(Heading::User));
    let is_stacked = relay != user && is_label(view.first_filled(1));
    if header().any(is_dataset) || relay && user {
        Some(false)
    } else if is_stacked || side().any(is_dataset) && !view.row(1).skip(2).any(is_dataset) {
        Some(true)
    } else if side().any(is_user) || relay || user {
        Some(false)
    } else if header().any(is_user) || says(Heading::Corner { rows_are_datasets: true }) {
        Some(true)
    } else if says(Heading::Corner { rows_are_datasets: false }) {
        Some(false)
    } else if says(Heading::Dataset) {
        Some(true)
    } else {
        // The corner heads the first column.
        let first = || (0..view.height.min(5000)).map(|row| view.get(row, 0));
        let across = || view.row(0).skip(1);
        let rows_hold = first().any(labels::names_holder) || across().any(labels::names_dataset);
        let columns_hold = first().any(labels::names_dataset) || across().any(labels::names_holder);
        (rows_hold != columns_hold).then_some(columns_hold)
    }
}

/// The rows from which on there is nothing but marks, under titles of one cell at most.
fn bare_top(sheet: &Sheet) -> Option<usize> {
    let is_bare = |row: usize| sheet.cells(row).all(|cell| Mark::of(cell).is_some());
    let is_title = |row: usize| sheet.row_width(row) == 1 && !is_bare(row);
    let top = (0..sheet.rows.len()).find(|&row| !is_title(row))?;
    // The first row is enough: a bad mark below it is then refused by name.
    let is_numbered = sheet.get(top, 0).is_empty() && !(top..sheet.rows.len()).all(is_bare);
    let is_lone_text = sheet.width() == 1 && top > 0 && !(top..sheet.rows.len()).all(is_bare);
    (is_bare(top) && !is_numbered && !is_lone_text).then_some(top)
}

/// The first row of a table of lists with no known heading. A list such as `1, 2` also spells a
/// user, so `top` may take a later row for the header.
fn top_of_lists(sheet: &Sheet, top: usize) -> Option<usize> {
    let first = (0..top).find(|&row| sheet.row_width(row) == sheet.width())?;
    let is_headed = sheet.filled(top).any(|cell| Heading::of(cell).is_some());
    (!is_headed && Layout::inferred(View::new(sheet, first, false)).is_some()).then_some(first)
}

pub(super) fn note_titles(sheet: &Sheet, top: usize, notes: &mut Notes) {
    for row in 0..top {
        let (line, text) = (sheet.rows[row].line, sheet.filled(row).next().unwrap_or(""));
        notes.skipped(|| format!("line {line}"), text, "it stands above the table");
    }
}

fn contradiction(view: View<'_>) -> Error {
    fault(view.row_place(0), "the labels say what the rows are, and it is not what was chosen")
}

/// The design in a table that names things in its cells, and the table's shape in words.
fn read_lists(
    view: View<'_>,
    layout: &Layout,
    rows: Option<Rows>,
    notes: &mut Notes,
) -> Result<(Design, &'static str), Error> {
    match rows {
        Some(Rows::Datasets) if layout.body > 0 && !layout.is_inferred && view.line(0) > 0 => {
            return Err(contradiction(view));
        }
        Some(Rows::Datasets) => {
            return Ok((holders::read(view, layout, notes)?, "a list of users for each dataset"));
        }
        Some(Rows::Users) => {}
        None => holders::confirm_rows_are_users(view, layout)?,
    }
    Ok((pairs::read(view, layout, notes)?, layout.shape()))
}

/// Whether both edges have only numbers, as a data frame's do by default. That leaves a bare matrix.
fn is_numbered(view: View<'_>) -> bool {
    let mut edges = view.row(0).chain((1..view.height).map(|row| view.get(row, 0)));
    edges.all(|cell| cell.is_empty() || whole(cell).is_some())
}

/// The design in a labelled grid of marks, and its shape in words.
fn read_grid(
    view: View<'_>,
    rows: Option<Rows>,
    notes: &mut Notes,
) -> Result<(Design, &'static str), Error> {
    let said = match (is_transposed(view), rows.map(|rows| rows == Rows::Datasets)) {
        (Some(labelled), Some(chosen)) if labelled != chosen => return Err(contradiction(view)),
        (None, None) if is_numbered(view) => {
            notes.add(|| "The labels are only numbers, so each row was taken as a user.".into());
            Some(false)
        }
        (labelled, chosen) => labelled.or(chosen),
    };
    let (view, shape) = match said {
        Some(true) => (view.transposed(), "a column for each user and a row for each dataset"),
        _ => (view, "a row for each user and a column for each dataset"),
    };
    // Titles, totals and empty relays come on top of the limits.
    limits::USERS.check(view.height.saturating_sub(2048))?;
    limits::DATASETS.check(view.width.saturating_sub(1024))?;
    if view.height < 2 && !view.row(0).any(is_user) {
        return Err(fault(view.row_place(0), "there is a header, but no users under it"));
    }
    // A text that is no table at all is refused for that, before anything is asked.
    let design = grid::read(view, notes)?;
    if said.is_none() {
        let place = view.row_place(0);
        return Err(Error::RowsUnsaid(format!("{place}: no label says which side has the users")));
    }
    Ok((design, shape))
}

/// The design in an assignment table. `form` names what it was read from, for the first note.
pub(super) fn interpret(
    sheet: &Sheet,
    form: &str,
    mut notes: Notes,
    rows: Option<Rows>,
) -> Result<Imported, Error> {
    let bare = bare_top(sheet);
    if sheet.width() < 2 && bare.is_none() {
        return Err(unknown_kind());
    }
    let top = bare.unwrap_or_else(|| {
        let top = top(sheet);
        top_of_lists(sheet, top).unwrap_or(top)
    });
    note_titles(sheet, top, &mut notes);
    let view = View::new(sheet, top, false);
    let (design, shape) = if bare.is_some() && rows == Some(Rows::Datasets) {
        (grid::bare(view, true, &mut notes)?, "a bare matrix of datasets by users")
    } else if bare.is_some() {
        notes.add(|| "There are no labels, so each row was taken as a user.".into());
        (grid::bare(view, false, &mut notes)?, "a bare matrix of users by datasets")
    } else if let Some(layout) = Layout::find(view) {
        read_lists(view, &layout, rows, &mut notes)?
    } else if !sheet.has_labels() && !(top..sheet.rows.len()).any(|row| is_marks(sheet, row)) {
        return Err(unknown_kind());
    } else {
        read_grid(view, rows, &mut notes)?
    };
    let imported = Imported::new(design, &format!("{form}, with {shape}"), notes);
    Ok(Imported { is_unlabelled: bare.is_some(), ..imported })
}
