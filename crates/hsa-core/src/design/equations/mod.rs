//! The text of a written scheme: its symbols, its grammar, and edits that keep the rest as typed.
//! `docs/equations.md` gives the spellings. `construct` turns what is parsed here into rows.
//! `questions` reads entropies and informations in the same grammar.

mod doubts;
mod fault;
mod grammar;
mod questions;
mod rewrite;
mod scan;
mod settings;
mod sum;
mod symbol;
mod tokens;

pub(crate) use doubts::Doubt;
pub use doubts::reads_as_arithmetic;
pub(crate) use fault::EquationFault;
pub(crate) use grammar::Equation;
pub(super) use questions::bare_question;
pub(crate) use questions::{Item, Name, Question, QuestionFault, renumbered_question};
pub use questions::{is_question, split_comment, validate_question};
pub use scan::defines_message;
pub use settings::KeysHeld;
pub(crate) use sum::Term;
pub use symbol::KeyName;
pub(crate) use symbol::{Numbering, Symbol};

use super::error::Error;
use super::limits;
use crate::algebra::Field;

use tokens::Setting;

/// The lines of a written scheme as one text. A place in it is a byte offset.
#[derive(Clone)]
pub(crate) struct Listing {
    text: String,
    /// The text with spaces in place of the lines that are settings.
    body: String,
    starts: Vec<usize>,
    /// The lines that are settings, by their offsets, with their values.
    settings: Vec<(usize, Setting, u64)>,
}

impl Listing {
    pub(crate) fn new(lines: &[String]) -> Self {
        let text = lines.join("\n").replace("\r\n", "\n").replace('\r', "\n");
        let (mut body, mut starts, mut settings) = (String::new(), Vec::new(), Vec::new());
        for line in text.split('\n') {
            starts.push(body.len());
            match tokens::setting(line) {
                Some((setting, value)) => {
                    settings.push((body.len(), setting, value));
                    body += &" ".repeat(line.len());
                }
                None => body += line,
            }
            body.push('\n');
        }
        body.pop();
        Self { text, body, starts, settings }
    }

    /// The line of a place, counting from 1.
    pub(crate) fn line(&self, at: usize) -> usize {
        self.starts.partition_point(|&start| start <= at)
    }

    /// The character of a place in its line, counting from 1.
    pub(crate) fn column(&self, at: usize) -> usize {
        self.body[self.starts[self.line(at) - 1]..at].chars().count() + 1
    }

    pub(crate) fn error(&self, at: usize, cause: impl ToString) -> Error {
        Error::Equation { line: self.line(at), column: self.column(at), cause: cause.to_string() }
    }

    /// The equations, with their brackets multiplied out in this field.
    pub(crate) fn parse(&self, field: Field) -> Result<Vec<Equation>, Error> {
        limits::LINES.check(self.starts.len())?;
        limits::EQUATION_BYTES.check(self.text.len())?;
        grammar::equations(self, field)
    }
}
