//! Reads design files, assignment tables, equations, matrices and gradients. The content decides the form.
//!
//! Every form takes the same stages, so a tolerance added at one stage serves them all. A stage
//! imports only those above it:
//!
//! | Stage | What it does |
//! | --- | --- |
//! | [`bytes`] | Decodes a text, or unpacks a workbook |
//! | [`vocabulary`] | Says what one cell spells: a label, a mark, a number or a list |
//! | [`cells`] | Tells the form (CSV, LaTeX, lists…), and cuts it into a sheet of text cells |
//! | [`meaning`] | Tells the sheet's shape (grid, pairs, lists), and builds the design or the matrix |
//!
//! [`read`] runs the stages on a text, and [`workbook`] on each sheet of a workbook. Any stage may
//! add to the [`notes`], or give a [`refusal`]. Equations have no cells, and go straight to the core.

mod bytes;
mod cells;
mod meaning;
mod notes;
mod options;
mod refusal;
mod vocabulary;
mod workbook;

pub use meaning::imported::Imported;
pub use meaning::matrix::{read_gradients, read_matrix};
pub use options::ReadOptions;
pub use vocabulary::reading::Reading;

use bytes::{encoding, text};
use cells::Form;
use hsa_core::{Design, Error, limits, looks_like_equations};
use meaning::{matrix, numbers, written};
use notes::Notes;
use vocabulary::{labels, marks, numbers::is_number};

/// How far a text is searched for the fields of a design file, and for equations.
const HEAD_BYTES: usize = 1 << 20;
/// With one of these keys, a dict is a design file and not a list for each user.
const DESIGN_FIELDS: [&str; 9] = [
    "clusters",
    "datasets",
    "users",
    "format",
    "title",
    "field",
    "matrices",
    "gradients",
    "scenario",
];

/// Reads a design file, a table in any form, equations or an encoding matrix. The content tells
/// which.
pub fn read(bytes: &[u8]) -> Result<Imported, Error> {
    read_with(bytes, ReadOptions::default())
}

/// The same as [`read`], with the user's choices.
pub fn read_with(bytes: &[u8], options: ReadOptions) -> Result<Imported, Error> {
    limits::FILE_BYTES.check(bytes.len())?;
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes, options);
    }
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        let cause =
            "it is an old or encrypted Office file; save it as xlsx or CSV, with no password";
        return Err(Error::Syntax(cause.into()));
    }
    let encoding::Decoded { text, assumption } = encoding::decode(bytes)?;
    let text = text::unwrapped(&text);
    if text.trim().is_empty() {
        return Err(Error::Syntax("it is empty: not valid JSON, and not a table".into()));
    }
    if is_design_file(text) {
        numbers::refuse_reading(options, "this is a design file")?;
        return design_file(text, assumption);
    }
    refusal::check_line_length(text)?;
    if text.contains('\0') || text.starts_with("%PDF") {
        return Err(Error::Syntax("it is not text, and not an xlsx workbook".into()));
    }
    let mut notes = Notes::default();
    if let Some(assumption) = assumption {
        notes.add(|| assumption + ".");
    }
    if !is_equations(text) {
        return table_or_matrix(text, notes, options);
    }
    numbers::refuse_reading(options, "these are equations")?;
    match written::equations(text, "equations", notes.clone(), options) {
        Err(error @ Error::Equation { .. }) => labelled_table(text, notes).ok_or(error),
        result => result,
    }
}

fn is_equations(text: &str) -> bool {
    // An export lists its table in comments first, and that can be longer than the head.
    let comments = text.split_inclusive('\n').take_while(|line| line.starts_with('#'));
    let code = &text[comments.filter(|line| line.ends_with('\n')).map(str::len).sum()..];
    looks_like_equations(text::head(code, HEAD_BYTES))
}

/// A table that only has an equation in a title or a name. Lists do not count, since a broken
/// equation can pass for one.
fn labelled_table(text: &str, mut notes: Notes) -> Option<Imported> {
    refusal::check_text(text).ok()?;
    let form = Some(Form::of(text)).filter(|form| !matches!(form, Form::Lists | Form::Literal))?;
    let (sheet, name) = form.cells(text, None, &mut notes).ok().filter(|(s, _)| s.has_labels())?;
    numbers::interpret(&sheet, name, notes, ReadOptions::default()).ok()
}

fn table_or_matrix(text: &str, notes: Notes, options: ReadOptions) -> Result<Imported, Error> {
    refusal::check_text(text)?;
    let (form, mut table_notes) = (Form::of(text), notes.clone());
    let table = form
        .cells(text, options.reading, &mut table_notes)
        .and_then(|(sheet, name)| numbers::interpret(&sheet, name, table_notes, options));
    match table {
        // A table is found among other formulas, but a matrix must not lose a factor or a transpose.
        Ok(imported) if form == Form::Latex && !imported.is_table => {
            matrix::cells(text, false).map(|_| imported)
        }
        Ok(_) | Err(Error::TooLarge(_)) => table,
        Err(error) => match matrix_alone(text, form, notes, options) {
            Some(matrix) if matrix.is_ok() || matches!(error, Error::Syntax(_)) => matrix,
            _ => Err(error),
        },
    }
}

/// Bare numbers in a spelling that only matrices have, such as `1 / 2` or a comment after a row.
fn matrix_alone(
    text: &str,
    form: Form,
    notes: Notes,
    options: ReadOptions,
) -> Option<Result<Imported, Error>> {
    let sheet = matrix::cells(text, true).ok()?;
    let rows = (0..sheet.rows.len()).map(|row| sheet.cells(row));
    // A sheet drops an empty row, and with it a user.
    let has_empty_row = text.split('[').skip(1).any(|rest| rest.trim_start().starts_with(']'));
    if sheet.rows.is_empty() || has_empty_row || !rows.clone().flatten().all(is_number) {
        return None;
    }
    let usual = Reading::of(rows, form == Form::Literal);
    let reading = options.reading.or((usual == Reading::Encoding).then_some(usual))?;
    let options = ReadOptions { reading: Some(reading), ..options };
    Some(numbers::interpret(&sheet, "rows of numbers", notes, options))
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
    let head = text::head(text, HEAD_BYTES).trim_start();
    let has_key = |key: &str, before: &[char]| {
        head.match_indices(key).any(|(at, _)| {
            let after = &head[at + key.len()..];
            let after = after.strip_prefix(['"', '\'', '”']).unwrap_or(after);
            head[..at].ends_with(before) && after.trim_start().starts_with(':')
        })
    };
    // A broken file may have other quotes, or none.
    let has_field = |field: &str| has_key(field, &['"', '\'', '“', '{', ',', ' ', '\t', '\n']);
    match head.split_at_checked(1).map(|(first, rest)| (first, rest.trim_start())) {
        Some(("{", rest)) if !rest.starts_with('\\') => {
            !rest.contains(['[', '{', '(']) || DESIGN_FIELDS.into_iter().any(has_field)
        }
        Some(("[", rest)) if rest.starts_with('{') => has_field("clusters") || has_field("users"),
        _ => has_key("clusters", &['"']) || has_key("datasets", &['"']),
    }
}

fn design_file(text: &str, assumption: Option<String>) -> Result<Imported, Error> {
    let design = Design::from_json(text).map_err(|error| match (error, &assumption) {
        (Error::Syntax(cause), Some(assumption)) => {
            Error::Syntax(format!("{cause} ({assumption})"))
        }
        (error, _) => error,
    })?;
    let notes = assumption.iter().map(|note| hsa_core::words::capital(note) + ".").collect();
    Ok(Imported { design, notes, is_table: false, is_unlabelled: false, reading: None })
}
