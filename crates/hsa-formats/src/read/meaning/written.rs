//! Schemes that the user wrote: equations, or an encoding matrix. The grammar is the core's.

use super::imported::Imported;
use super::matrix;
use crate::read::cells::sheet::Sheet;
use crate::read::notes::Notes;
use crate::read::options::ReadOptions;
use crate::read::refusal::fault;
use hsa_core::design::{Design, Entry, Error, limits};
use hsa_core::{construct::plain_equation, words::count};
use itertools::Itertools;

/// The design of a text of equations. `what` names the input, for the first note.
pub(crate) fn equations(
    text: &str,
    what: &str,
    mut notes: Notes,
    options: ReadOptions,
) -> Result<Imported, Error> {
    let (design, assumptions) = Design::from_equations(text, options.field, options.pieces)?;
    assumptions.into_iter().for_each(|note| notes.add(|| note));
    Ok(Imported::new(design, what, notes))
}

/// The star without keys whose workers each send one row of the sheet, from `top` down.
pub(super) fn encoding(
    sheet: &Sheet,
    top: usize,
    form: &str,
    mut notes: Notes,
    options: ReadOptions,
) -> Result<Imported, Error> {
    limits::RELAYS.check(sheet.rows.len() - top).map_err(|limit| {
        Error::TooLarge(format!("{limit}, and each row of an encoding matrix has its own"))
    })?;
    check_titles(sheet, top)?;
    let rows = matrix::coefficients(sheet, top)?;
    if let Some(entry) = rows.iter().flatten().find(|entry| entry.looks_rounded()) {
        notes.add(|| format!("Long decimals look rounded, and are taken exactly, such as {entry}. Write the fractions that they stand for."));
    }
    let (width, pieces) = (rows[0].len(), options.pieces.unwrap_or(1));
    if !width.is_multiple_of(pieces) {
        let (columns, pieces) = (count(width, "column"), count(pieces, "piece"));
        return Err(fault("pieces", format!("{columns} cannot be datasets of {pieces} each")));
    }
    let datasets = width / pieces;
    limits::DATASETS.check(datasets)?;
    options.field.map_or(Ok(()), |order| check_denominators(&rows, order))?;
    let name = |column: usize| match pieces {
        1 => format!("W{}", column + 1),
        _ => format!("W({},{})", column % datasets + 1, column / datasets + 1),
    };
    let is_used = |entry: &Entry| entry.parts().0 != 0;
    // The W that are named set the datasets, so an unused first or last one gets a 0.
    let is_unused_end = |column: usize| {
        [0, width - 1].contains(&column) && !rows.iter().any(|row| is_used(&row[column]))
    };
    let line = |(worker, row): (usize, &Vec<Entry>)| {
        let terms = row
            .iter()
            .enumerate()
            .filter(|&(column, entry)| is_used(entry) || worker == 1 && is_unused_end(column));
        plain_equation(&format!("X{worker}"), terms.map(|(column, &entry)| (entry, name(column))))
    };
    let column = if pieces == 1 { "dataset" } else { "piece" };
    let what = format!("{form}, with a row for each worker and a column for each {column}");
    equations(&(1..).zip(&rows).map(line).join("\n"), &what, notes, options)
}

/// A title is skipped, unless it says how to take the numbers, as `mod 7` does.
fn check_titles(sheet: &Sheet, top: usize) -> Result<(), Error> {
    const WORDS: [&str; 6] = ["f", "field", "gf", "mod", "modulo", "q"];
    for row in 0..top {
        let title = sheet.get(row, 0);
        let mut words = title.split(|letter: char| !letter.is_alphabetic());
        let names_field = title.contains(char::is_numeric)
            && words.any(|word| WORDS.contains(&&*word.to_lowercase()));
        if !title.starts_with(['#', '%'])
            && (names_field || title.ends_with('*') || title.to_lowercase().contains("transpose"))
        {
            let cause = format!(
                "`{title:.40}` may change the matrix; give its entries alone, and set the field apart"
            );
            return Err(fault(format!("line {}", sheet.rows[row].line), cause));
        }
    }
    Ok(())
}

/// The grammar would refuse these too, but at a place in lines that the user never saw.
fn check_denominators(rows: &[Vec<Entry>], order: u64) -> Result<(), Error> {
    let is_undefined = |entry: &&Entry| entry.parts().1.unsigned_abs().is_multiple_of(order);
    for (number, row) in (1..).zip(rows) {
        if let Some((column, entry)) = row.iter().find_position(is_undefined) {
            let cause = format!("it is {entry}, and q = {order} divides its denominator");
            return Err(fault(format!("row {number}, column {}", column + 1), cause));
        }
    }
    Ok(())
}
