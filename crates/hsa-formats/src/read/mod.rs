//! Reads design files, assignment tables, equations, matrices and gradients. The content decides the form.
//!
//! Every form takes the same stages, so a tolerance added at one stage serves them all. A stage
//! imports only those above it:
//!
//! | Stage | What it does |
//! | --- | --- |
//! | [`bytes`] | Decodes a text |
//! | [`vocabulary`] | Says what one cell spells: a label, a mark, a number or a list |
//! | [`cells`] | Tells the form (CSV, LaTeX, lists…), and cuts it into a sheet of text cells |
//! | [`meaning`] | Tells the sheet's shape (grid, pairs, lists), and builds the design or the matrix |
//!
//! [`read`] decides the [`kind`] of a text and runs the stages on it, and [`workbook`] runs them on
//! each sheet. Any stage may add to the [`notes`], or give a [`refusal`]. Equations have no cells,
//! and go straight to the core.

mod bytes;
mod cells;
mod kind;
mod meaning;
mod notes;
mod options;
mod refusal;
mod vocabulary;
mod workbook;

pub use bytes::encoding::decode;
pub use meaning::imported::Imported;
pub use meaning::matrix::{read_gradients, read_matrix};
pub use options::{ReadOptions, Rows};
pub use vocabulary::reading::Reading;

use bytes::text;
use cells::Form;
use hsa_core::design::{Design, Error, limits};
use hsa_core::problem::{self, Problem};
use kind::Kind;
use meaning::{matrix, numbers, written};
use notes::Notes;
use vocabulary::{labels, marks};

/// Reads a design file, a table in any form, equations or an encoding matrix. The content tells
/// which.
pub fn read(bytes: &[u8]) -> Result<Imported, Error> {
    read_with(bytes, ReadOptions::default())
}

pub fn read_with(bytes: &[u8], options: ReadOptions) -> Result<Imported, Error> {
    let imported = read_any(bytes, options)?;
    if options.rows == Some(Rows::Datasets) && !imported.is_table {
        return Err(Error::Syntax("only a table can have datasets as its rows".into()));
    }
    Ok(imported)
}

/// Reads a problem, as a text or as its file. `None` if the bytes are something else, or no text.
pub fn read_problem(bytes: &[u8]) -> Option<Result<Problem, problem::Error>> {
    let is_text = bytes.len() <= limits::FILE_BYTES.most && !bytes.starts_with(b"PK\x03\x04");
    let (text, _) = is_text.then(|| decode(bytes))?.ok()?;
    problem_in(text::unwrapped(&text))
}

fn problem_in(text: &str) -> Option<Result<Problem, problem::Error>> {
    Problem::from_json(text)
        .or_else(|| Problem::is_meant(text).then(|| Ok(Problem::from_text(text))))
}

fn read_any(bytes: &[u8], options: ReadOptions) -> Result<Imported, Error> {
    limits::FILE_BYTES.check(bytes.len())?;
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes, options);
    }
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        let cause =
            "it is an old or encrypted Office file; save it as xlsx or CSV, with no password";
        return Err(Error::Syntax(cause.into()));
    }
    let (text, assumption) = decode(bytes)?;
    let text = text::unwrapped(&text);
    if text.trim().is_empty() {
        return Err(Error::Syntax("it is empty: not valid JSON, and not a table".into()));
    }
    if problem_in(text).is_some() {
        return Err(Error::Syntax("it is a problem, with claims of its own, and no design".into()));
    }
    let mut notes = Notes::default();
    if let Some(assumption) = &assumption {
        notes.add(|| format!("{assumption}."));
    }
    match Kind::of(text, options.reading.is_some())? {
        Kind::DesignFile => {
            numbers::refuse_reading(options, "this is a design file")?;
            design_file(text, assumption, notes)
        }
        Kind::Equations => {
            numbers::refuse_reading(options, "these are equations")?;
            written::equations(text, "equations", notes, options)
        }
        Kind::Cells(form) => {
            let (sheet, name) = form.cells(text, options.reading, &mut notes)?;
            let imported = numbers::interpret(&sheet, name, notes, options)?;
            // A table is found among other formulas, but a matrix must not lose a factor or a transpose.
            if form == Form::Latex && !imported.is_table {
                matrix::cells(text, false)?;
            }
            Ok(imported)
        }
    }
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

fn design_file(text: &str, assumption: Option<String>, notes: Notes) -> Result<Imported, Error> {
    let design = Design::from_json(text).map_err(|error| match (error, &assumption) {
        (Error::Syntax(cause), Some(assumption)) => {
            Error::Syntax(format!("{cause} ({assumption})"))
        }
        (error, _) => error,
    })?;
    let notes = notes.finish();
    Ok(Imported { design, notes, is_table: false, is_unlabelled: false, reading: None })
}
