//! Reading what people have. Every form takes one way: bytes, text, cells, meaning.

mod array;
mod columns;
mod delimited;
mod grid;
mod labels;
mod latex;
mod latex_rows;
mod lists;
mod marks;
mod notes;
mod numbers;
mod pairs;
mod roster;
mod sheet;
mod table;
mod tex;
mod text;
mod view;
mod xlsx;

pub use numbers::{read_gradients, read_matrix};

use hsa_core::{Design, Error, limits};
use notes::Notes;

/// A design, and how it was understood.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// The design. That of a table has no budgets.
    pub design: Design,
    /// For a table, first what was understood, then each thing that was skipped or assumed.
    pub notes: Vec<String>,
    /// False for a design file.
    pub is_table: bool,
    /// Whether it was a bare 0/1 matrix, whose rows were taken as users with a relay each.
    pub is_unlabelled: bool,
}

/// Reads a design file, or a table in any form. The content tells which.
pub fn read(bytes: &[u8]) -> Result<Imported, Error> {
    limits::FILE_BYTES.check(bytes.len())?;
    if bytes.starts_with(b"PK\x03\x04") {
        return xlsx::read(bytes);
    }
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        let cause =
            "it is an old or encrypted Office file; save it as xlsx or CSV, with no password";
        return Err(Error::Syntax(cause.into()));
    }
    let text::Decoded { text, assumption } = text::decode(bytes)?;
    let text = text::unwrapped(&text);
    if text.trim().is_empty() {
        return Err(Error::Syntax("it is empty: not valid JSON, and not a table".into()));
    }
    if is_design_file(text) {
        return design_file(text, assumption);
    }
    sheet::check_lines(text)?;
    if text.contains('\0') || text.starts_with("%PDF") {
        return Err(Error::Syntax("it is not text, and not an xlsx workbook".into()));
    }
    sheet::check_text(text)?;
    if let Some((end, _)) = text.match_indices(text::line_end(text)).nth(table::HEAD_ROWS)
        && let Ok((head, _)) = cells(&text[..end], &mut Notes::default())
    {
        table::check_head(&head)?;
    }
    let mut notes = Notes::default();
    if let Some(assumption) = assumption {
        notes.add(|| assumption + ".");
    }
    let (sheet, form) = cells(text, &mut notes)?;
    table::interpret(&sheet, form, notes)
}

/// Whether a name would be read as a number, a mark, a heading or a missing value.
pub(crate) fn is_reserved(name: &str) -> bool {
    let numbered = [labels::dataset_number, labels::relay_number, labels::user_number];
    numbered.into_iter().any(|kind| labels::Id::of(name, kind).number().is_some())
        || labels::pair(name).is_some()
        || labels::is_failure(name)
        || labels::Heading::of(name).is_some()
        || marks::Mark::of(name).is_some()
}

/// Whether the text is meant as JSON, even if it is broken.
fn is_design_file(text: &str) -> bool {
    let start = text.trim_start();
    let second = start.get(1..).unwrap_or("").trim_start();
    let has_field = |field: &str| {
        text.split_once(field).is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
    };
    start.starts_with('{') && !second.starts_with('\\')
        || start.starts_with('[') && second.starts_with('{')
        || has_field("\"clusters\"")
        || has_field("\"datasets\"")
}

fn design_file(text: &str, assumption: Option<String>) -> Result<Imported, Error> {
    let design = Design::from_json(text).map_err(|error| match (error, &assumption) {
        (Error::Syntax(cause), Some(assumption)) => {
            Error::Syntax(format!("{cause} ({assumption})"))
        }
        (error, _) => error,
    })?;
    let notes = assumption.iter().map(|note| hsa_core::words::capital(note) + ".").collect();
    Ok(Imported { design, notes, is_table: false, is_unlabelled: false })
}

/// The cells of a text, and the name of its form.
fn cells(text: &str, notes: &mut Notes) -> Result<(sheet::Sheet, &'static str), Error> {
    if delimited::header_separator(text).is_some() {
        delimited::cells(text)
    } else if latex::is_latex(text) {
        Ok((latex::Source::new(text)?.table(notes)?, "LaTeX"))
    } else if array::is_bracketed(text) {
        Ok((array::bracketed(text)?, "MATLAB or NumPy"))
    } else if delimited::is_markdown(text) {
        Ok((delimited::markdown(text, notes)?, "Markdown"))
    } else if lists::is_lists(text) {
        Ok((lists::cells(text, notes)?, "text"))
    } else if array::is_one_line_of_rows(text) {
        Ok((array::plain(text, false)?, "MATLAB"))
    } else {
        delimited::cells(text)
    }
}

fn fault(place: impl Into<String>, cause: impl Into<String>) -> Error {
    Error::Invalid { place: place.into(), cause: cause.into() }
}
