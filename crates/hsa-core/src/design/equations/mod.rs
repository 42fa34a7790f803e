//! The text of a written scheme: its symbols, its grammar, and edits that keep the rest as typed.
//! `docs/equations.md` gives the spellings. `build` turns what is parsed here into rows.

mod fault;
mod grammar;
mod rewrite;
mod symbol;
mod tokens;

pub(crate) use fault::EquationFault;
pub(crate) use grammar::{Equation, Term};
pub use symbol::KeyName;
pub(crate) use symbol::Symbol;
pub use tokens::looks_like_equations;

use super::error::{Error, Fault};
use super::limits;
use crate::algebra::Field;
use itertools::Itertools;
use tokens::Setting;

/// The lines of a written scheme as one text. A place in it is a byte offset.
#[derive(Clone)]
pub(crate) struct Listing {
    text: String,
    /// The text with spaces in place of the lines that are settings.
    body: String,
    /// The offset of each line.
    starts: Vec<usize>,
    settings: Vec<(usize, Setting)>,
}

impl Listing {
    pub(crate) fn new(lines: &[String]) -> Self {
        let text = lines.join("\n").replace("\r\n", "\n").replace('\r', "\n");
        let (mut body, mut starts, mut settings) = (String::new(), Vec::new(), Vec::new());
        for line in text.split('\n') {
            starts.push(body.len());
            match tokens::setting(line) {
                Some(setting) => {
                    settings.push((body.len(), setting));
                    body += &" ".repeat(line.len());
                }
                None => body += line,
            }
            body.push('\n');
        }
        body.pop();
        Self { text, body, starts, settings }
    }

    /// The lines, with those that are settings left empty.
    pub(crate) fn without_settings(&self) -> Self {
        Self::new(&self.body.lines().map(|line| line.trim_end().into()).collect_vec())
    }

    /// The line of a place, counting from 1.
    pub(crate) fn line(&self, at: usize) -> usize {
        self.starts.partition_point(|&start| start <= at)
    }

    pub(crate) fn error(&self, at: usize, cause: impl ToString) -> Error {
        let line = self.line(at);
        let column = self.body[self.starts[line - 1]..at].chars().count() + 1;
        Error::Equation { line, column, cause: cause.to_string() }
    }

    /// The field: that of the design, which a `field` line must not contradict, or else the line's.
    pub(crate) fn field(&self, given: Option<u64>) -> Result<Option<u64>, Error> {
        self.settings.iter().try_fold(given, |known, &(at, setting)| match setting {
            Setting::Field(order) if Field::new(order).is_none() => {
                Err(self.error(at, Fault::NotPrime(order)))
            }
            Setting::Field(order) => self.agreed(at, "field", known, order),
            Setting::Pieces(_) => Ok(known),
        })
    }

    /// The same for the number of pieces.
    pub(crate) fn pieces(&self, given: Option<usize>) -> Result<Option<usize>, Error> {
        let known = given.map(|pieces| pieces as u64);
        let pieces =
            self.settings.iter().try_fold(known, |known, &(at, setting)| match setting {
                Setting::Pieces(0) => Err(self.error(at, Fault::Empty)),
                Setting::Pieces(pieces) => self.agreed(at, "number of pieces", known, pieces),
                Setting::Field(_) => Ok(known),
            })?;
        Ok(pieces.map(|pieces| usize::try_from(pieces).unwrap_or(usize::MAX)))
    }

    fn agreed(
        &self,
        at: usize,
        what: &'static str,
        known: Option<u64>,
        found: u64,
    ) -> Result<Option<u64>, Error> {
        match known {
            Some(known) if known != found => {
                Err(self.error(at, EquationFault::AlreadySet(what, known)))
            }
            _ => Ok(Some(found)),
        }
    }

    /// The equations, with their brackets multiplied out in this field.
    pub(crate) fn parse(&self, field: Field) -> Result<Vec<Equation>, Error> {
        limits::LINES.check(self.starts.len())?;
        limits::EQUATION_BYTES.check(self.text.len())?;
        grammar::equations(self, field)
    }
}
