//! Reads design files, assignment tables, matrices and gradients. The content decides the form.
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
//! add to the [`notes`], or give a [`refusal`].

mod bytes;
mod cells;
mod meaning;
mod notes;
mod refusal;
mod vocabulary;
mod workbook;

pub use meaning::matrix::{read_gradients, read_matrix};
pub use meaning::table::Imported;

use bytes::{encoding, text};
use cells::Form;
use hsa_core::{Design, Error, limits};
use meaning::table;
use notes::Notes;
use vocabulary::{labels, marks};

/// How far a text that does not start like JSON is searched for the fields of a design file.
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

/// Reads a design file, or a table in any form. The content tells which.
pub fn read(bytes: &[u8]) -> Result<Imported, Error> {
    limits::FILE_BYTES.check(bytes.len())?;
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes);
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
        return design_file(text, assumption);
    }
    refusal::check_line_length(text)?;
    if text.contains('\0') || text.starts_with("%PDF") {
        return Err(Error::Syntax("it is not text, and not an xlsx workbook".into()));
    }
    refusal::check_text(text)?;
    let mut notes = Notes::default();
    if let Some(assumption) = assumption {
        notes.add(|| assumption + ".");
    }
    let (sheet, name) = Form::of(text).cells(text, &mut notes)?;
    table::interpret(&sheet, name, notes)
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
    Ok(Imported { design, notes, is_table: false, is_unlabelled: false })
}
