//! The middle stage: from a text or a workbook to a [`sheet`] of text cells.
//!
//! [`Form::of`] tells the form of a text, and each form has a module that cuts it into cells. Lists
//! come out as a table with the header `relay`, `user`, `datasets`.

pub(super) mod array;
mod delimited;
pub(super) mod latex;
mod lists;
mod literal;
mod markdown;
mod separated;
pub(super) mod sheet;
mod texts;
pub(super) mod xlsx;

use super::notes::Notes;
use super::vocabulary::reading::Reading;
use hsa_core::Error;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Delimited,
    Latex,
    /// A set for each user, as `\mathcal{S}_1 = \{1, 2\}`.
    LatexSets,
    Literal,
    Bracketed,
    Markdown,
    Lists,
    Plain,
}

impl Form {
    /// The first form that the text looks like.
    pub fn of(text: &str, has_reading: bool) -> Self {
        if delimited::has_header(text) {
            Self::Delimited
        } else if latex::is_sets(text) {
            Self::LatexSets
        } else if latex::is_latex(text) {
            Self::Latex
        } else if literal::is_literal(text) {
            Self::Literal
        } else if array::is_bracketed(text) && !lists::has_several_users(text) {
            Self::Bracketed
        } else if markdown::is_markdown(text) {
            Self::Markdown
        } else if array::is_plain(text, has_reading) {
            Self::Plain
        } else if lists::is_lists(text) {
            Self::Lists
        } else {
            Self::Delimited
        }
    }

    /// The cells of a text, and the name of its form.
    pub fn cells(
        self,
        text: &str,
        reading: Option<Reading>,
        notes: &mut Notes,
    ) -> Result<(sheet::Sheet, &'static str), Error> {
        Ok(match self {
            Self::Delimited => delimited::cells(text)?,
            Self::Latex => (latex::Source::new(text)?.table(notes)?, "LaTeX"),
            Self::LatexSets => (lists::cells(&latex::printed_sets(text)?, notes)?, "LaTeX"),
            Self::Literal => (literal::cells(text, reading)?, "Python, JSON, MATLAB or GAP"),
            Self::Bracketed => (array::bracketed(text)?, "MATLAB or NumPy"),
            Self::Markdown => (markdown::cells(text, notes)?, "Markdown"),
            Self::Lists => (lists::cells(text, notes)?, "text"),
            Self::Plain => (array::plain(text, false)?, "rows of numbers"),
        })
    }
}
