//! Reading what people have. Every form takes one way: bytes, text, cells, meaning.
//!
//! A step that is taken millions of times is `#[inline(never)]`. A browser optimises a function
//! only for its next call, so one long loop would stay slow to its end.

mod array;
mod columns;
mod delimited;
mod grammar;
mod grid;
mod holdings;
mod items;
mod labels;
mod latex;
mod latex_rows;
mod layout;
mod lists;
mod literal;
mod markdown;
mod marks;
mod memo;
mod notes;
mod numbers;
mod pairs;
mod pieces;
mod reading;
mod roster;
mod separated;
mod sheet;
mod table;
mod tex;
mod text;
mod texts;
mod view;
mod xlsx;

pub use numbers::{read_gradients, read_matrix};

use hsa_core::{Design, Error, limits};
use notes::Notes;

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
    if memchr::memchr(0, text.as_bytes()).is_some() || text.starts_with("%PDF") {
        return Err(Error::Syntax("it is not text, and not an xlsx workbook".into()));
    }
    sheet::check_text(text)?;
    let form = Form::of(text);
    // The start of a LaTeX draft need not have its table.
    for rows in table::CHECKPOINTS.into_iter().filter(|_| form != Form::Latex) {
        if let Some((end, _)) = text.match_indices(text::line_end(text)).nth(rows)
            && let Ok((head, _)) = form.cells(&text[..end], &mut Notes::default())
        {
            table::check_head(&head)?;
        }
    }
    let mut notes = Notes::default();
    if let Some(assumption) = assumption {
        notes.add(|| assumption + ".");
    }
    let (sheet, name) = form.cells(text, &mut notes)?;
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

/// How a text marks its cells.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Delimited,
    Latex,
    Literal,
    Bracketed,
    Markdown,
    Lists,
    OneLine,
}

impl Form {
    fn of(text: &str) -> Self {
        match () {
            () if delimited::header_separator(text).is_some() => Self::Delimited,
            () if latex::is_latex(text) => Self::Latex,
            () if literal::is_literal(text) => Self::Literal,
            () if array::is_bracketed(text) && !lists::has_several_users(text) => Self::Bracketed,
            () if markdown::is_markdown(text) => Self::Markdown,
            () if lists::is_lists(text) => Self::Lists,
            () if array::is_one_line_of_rows(text) => Self::OneLine,
            () => Self::Delimited,
        }
    }

    /// The cells of a text, and the name of its form.
    fn cells(self, text: &str, notes: &mut Notes) -> Result<(sheet::Sheet, &'static str), Error> {
        Ok(match self {
            Self::Delimited => delimited::cells(text)?,
            Self::Latex => (latex::Source::new(text)?.table(notes)?, "LaTeX"),
            Self::Literal => (literal::cells(text)?, "Python, JSON, MATLAB or GAP"),
            Self::Bracketed => (array::bracketed(text)?, "MATLAB or NumPy"),
            Self::Markdown => (markdown::cells(text, notes)?, "Markdown"),
            Self::Lists => (lists::cells(text, notes)?, "text"),
            Self::OneLine => (array::plain(text, false)?, "MATLAB"),
        })
    }
}

fn fault(place: impl Into<String>, cause: impl Into<String>) -> Error {
    Error::Invalid { place: place.into(), cause: cause.into() }
}
