//! From cells to a matrix or to gradients. No number is rounded on the way, except back to the
//! fraction that a spreadsheet rounded.

use crate::read::bytes::text;
use crate::read::cells::sheet::Sheet;
use crate::read::cells::{array, latex};
use crate::read::refusal::{self, fault};
use crate::read::vocabulary::numbers::{fraction, fraction_of_double, whole};
use hsa_core::design::{Decimal, Entry, Error, Gradients, Pinned, limits};
use hsa_core::words::count;

/// Reads a matrix of integers, fractions and decimals in plain, CSV, LaTeX, MATLAB or NumPy spelling.
pub fn read_matrix(text: &str) -> Result<Pinned, Error> {
    rectangle(&cells(text, false)?, 0, entry).map(Pinned)
}

/// Reads one row of whole or decimal numbers for each dataset, in the spellings of a matrix.
pub fn read_gradients(text: &str) -> Result<Gradients, Error> {
    let sheet = cells(text, true)?;
    limits::DATASETS.check(sheet.rows.len())?;
    rectangle(&sheet, 0, gradient).map(Gradients::new)
}

/// The rows from `top` down as an encoding matrix. A table's cell may have a decimal comma.
pub(super) fn coefficients(sheet: &Sheet, top: usize) -> Result<Vec<Vec<Entry>>, Error> {
    rectangle(sheet, top, |cell| match cell.contains(',') {
        true => gradient(cell).and_then(|_| entry(&cell.replacen(',', ".", 1))),
        false => entry(cell),
    })
}

/// The cells of a matrix. With `decimals`, a comma may be a decimal one.
pub(crate) fn cells(text: &str, decimals: bool) -> Result<Sheet, Error> {
    limits::FILE_BYTES.check(text.len())?;
    let text = text::unwrapped(text);
    refusal::check_text(text)?;
    if array::is_bracketed(text) {
        return array::bracketed(text);
    }
    if !text.contains(['&', '\\']) {
        return array::plain(text, decimals);
    }
    let source = latex::Source::new(text)?;
    let tabular = source.first()?;
    if let Some(line) = tabular.next_environment() {
        return Err(fault(format!("line {line}"), "a second matrix begins; give one at a time"));
    }
    match operation(tabular.before, tabular.after) {
        Some(place) => {
            Err(fault(place, "a factor, a transpose or a modulus is not applied; give the entries"))
        }
        None => Ok(tabular.sheet),
    }
}

/// Where something stands that would change a LaTeX matrix.
fn operation(before: &str, after: &str) -> Option<&'static str> {
    let factor = before.rsplit(['=', '$']).next().unwrap_or("");
    let is_factor = before.contains('=') || factor.contains("frac");
    let is_bare = factor.trim() == "-" || whole(factor.trim()).is_some();
    if is_bare || is_factor && factor.contains(|c: char| c.is_ascii_digit() || c == '-') {
        return Some("before the matrix");
    }
    let after =
        after.trim_start().trim_start_matches("\\right").trim_start_matches([']', ')', ' ']);
    let has_modulus = text::head(after, 20).contains("mod");
    (after.starts_with(['^', '\'', '/', '+', '-']) || has_modulus).then_some("after the matrix")
}

fn rectangle<T>(
    sheet: &Sheet,
    top: usize,
    number: fn(&str) -> Result<T, String>,
) -> Result<Vec<Vec<T>>, Error> {
    if sheet.rows.len() <= top {
        return Err(Error::Syntax("there are no numbers".into()));
    }
    limits::ENTRIES.check((top..sheet.rows.len()).map(|row| sheet.row_width(row)).sum())?;
    let read_row = |r: usize| {
        let read_cell = |(c, cell): (usize, &str)| {
            let value = if cell.is_empty() { Err("it is empty".into()) } else { number(cell) };
            value.map_err(|cause| fault(format!("row {}, column {}", r - top + 1, c + 1), cause))
        };
        let row: Vec<T> = sheet.cells(r).enumerate().map(read_cell).collect::<Result<_, _>>()?;
        if row.len() != sheet.row_width(top) {
            let has = count(row.len(), "number");
            let cause = format!("it has {has}, but row 1 has {}", sheet.row_width(top));
            return Err(fault(format!("row {}", r - top + 1), cause));
        }
        Ok(row)
    };
    (top..sheet.rows.len()).map(read_row).collect()
}

/// `1,000` splits into 1 and 000, and `1,05` into 1 and 05.
fn check_leading_zero(cell: &str) -> Result<(), String> {
    match cell.as_bytes() {
        [b'0', b'0'..=b'9', ..] => Err(format!(
            "`{cell:.40}` looks like the end of a number with a comma in it; \
             use a decimal point, and no thousands separators"
        )),
        _ => Ok(()),
    }
}

fn entry(cell: &str) -> Result<Entry, String> {
    check_leading_zero(cell)?;
    fraction_of_double(cell)
        .map_or_else(|| cell.parse(), |(above, below)| format!("{above}/{below}").parse())
}

fn gradient(cell: &str) -> Result<f64, String> {
    check_leading_zero(cell)?;
    let not_a_number = || format!("`{cell:.40}` is not a whole or decimal number");
    if let Some((whole, places)) = cell.split_once(',') {
        let whole = whole.trim_start_matches(['-', '−', '+']);
        if places.len() == 3 && (1..=3).contains(&whole.len()) && whole != "0" {
            return Err(format!(
                "the comma in `{cell:.40}` may mark decimals or thousands; use a point, or nothing"
            ));
        }
    }
    let spelt = match cell.contains('/') {
        true => fraction(cell).and_then(terminating).ok_or_else(not_a_number)?,
        false => cell.replacen(',', ".", 1),
    };
    let given = Decimal::parse(&spelt).ok_or_else(not_a_number)?;
    let value = given.to_f64();
    let surely_exact = given.digits.abs() < 10i128.pow(15) && given.exponent.abs() < 200;
    match surely_exact || Decimal::of(value) == given {
        true => Ok(value),
        false => Err(format!(
            "`{cell:.40}` has more digits than can be kept exactly; round it to 15 significant digits"
        )),
    }
}

/// The fraction as a decimal, if that has an end.
fn terminating((above, below): (i64, i64)) -> Option<String> {
    let scaled = i128::from(above) * 10i128.pow(18);
    (scaled.checked_rem(below.into())? == 0).then(|| format!("{}e-18", scaled / i128::from(below)))
}
