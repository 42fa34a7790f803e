//! The text of a question, such as `I(X(1,*); W | user(2,1)) = 0`. `docs/questions.md` gives the
//! names. `judge` turns what is parsed here into ranks.

mod fault;
mod grammar;
mod name;

pub(crate) use fault::QuestionFault;
pub(crate) use name::Name;

use super::rewrite::as_short_as;
use super::scan::{self, Token};
use super::sum::Term;
use super::{Listing, tokens};
use crate::algebra::Field;
use crate::design::{Entry, Error, limits};
use std::ops::Range;
use winnow::Parser;
use winnow::combinator::alt;

/// A sum of names with coefficients. Most often it is one name.
pub(crate) type Item = Vec<Term<Name>>;

#[derive(Debug)]
pub(crate) struct Question {
    /// The one list of an entropy, or the two of an information.
    pub(crate) sides: Vec<Vec<Item>>,
    pub(crate) given: Vec<Item>,
    /// The value that is claimed, in gradients.
    pub(crate) claim: Option<Entry>,
}

impl Question {
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term<Name>> {
        self.sides.iter().chain([&self.given]).flatten().flatten()
    }

    /// Reads a line, with its coefficients worked out in this field.
    pub(crate) fn parse(line: &str, field: Field) -> Result<Self, Error> {
        limits::QUESTION_LENGTH.check(line.chars().count())?;
        let listing = Listing::new(&[line.trim_end().into()]);
        grammar::question(&listing, field).map_err(|error| match error {
            Error::Equation { column, cause, .. } => Error::Question { column, cause },
            other => other,
        })
    }
}

impl QuestionFault {
    /// The fault as an error at a byte of a line.
    pub(crate) fn at(self, line: &str, at: usize) -> Error {
        Error::Question { column: line[..at].chars().count() + 1, cause: self.to_string() }
    }
}

/// Whether a line of [`Design::questions`](crate::Design::questions) asks anything. One that is
/// blank, or only a comment, does not.
pub fn is_question(line: &str) -> bool {
    scan::scan(line).any(|(token, _)| !token.is_skipped())
}

/// Reads a question as far as that is possible without a scheme.
pub fn validate_question(line: &str) -> Result<(), Error> {
    Question::parse(line, Field::largest()).map(drop)
}

/// A line before its comment, and the comment with its mark.
pub fn split_comment(line: &str) -> (&str, &str) {
    let comment = scan::scan(line).find(|&(token, _)| token == Token::Comment);
    line.split_at(comment.map_or(line.len(), |(_, span)| span.start))
}

/// What a line asks, without its comment and its claimed value. `None` if it asks nothing.
pub(crate) fn bare_question(line: &str) -> Option<String> {
    let question = split_comment(line).0.split('=').next()?.trim();
    is_question(question).then(|| question.into())
}

/// Each name of a text, with its bytes, whether the text parses or not. Comments have none.
fn names(text: &str) -> impl Iterator<Item = (Name, Range<usize>)> {
    let mut rest = text;
    let words = std::iter::from_fn(move || {
        let start = text.len() - rest.len();
        let skipped = alt((tokens::blank, tokens::comment));
        let mut word = alt((skipped.value(None), name::name.map(Some), tokens::word.value(None)));
        Some((word.parse_next(&mut rest).ok()?, start..text.len() - rest.len()))
    });
    words.filter_map(|(name, span)| Some((name?, span)))
}

/// A line after each name is renamed, and otherwise as typed. One that is gone leaves a `?`, which
/// the grammar refuses with an explanation.
pub(crate) fn renumbered_question(line: &str, rename: &dyn Fn(Name) -> Option<Name>) -> String {
    let listing = Listing::new(&[line.into()]);
    let changes = names(&listing.text).filter_map(|(name, span)| {
        let new = match rename(name) {
            Some(new) if new == name => return None,
            Some(new) => as_short_as(&listing.text[span.clone()], new.to_string(), new.user()),
            None => name
                .to_string()
                .chars()
                .take_while(char::is_ascii_alphabetic)
                .chain(['?'])
                .collect(),
        };
        Some((span, new))
    });
    let changes: Vec<_> = changes.collect();
    if changes.is_empty() { line.into() } else { listing.replaced(changes).join("\n") }
}
