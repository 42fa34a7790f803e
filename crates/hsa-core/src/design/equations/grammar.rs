//! The grammar of equations.
//!
//! ```text
//! equations = { symbol "=" sum }
//! ```
//!
//! An equation ends where the next begins, so a line may hold several, and a sum may run on.

use super::fault::EquationFault;
use super::sum::{Reader, Term, Value, Vocabulary};
use super::symbol::Symbol;
use super::tokens::Parsed;
use super::{Listing, tokens};
use crate::algebra::Field;
use crate::design::{Error, limits};
use std::ops::Range;
use winnow::combinator::peek;

#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(crate) head: Symbol,
    pub(crate) terms: Vec<Term>,
    pub(crate) span: Range<usize>,
    /// The line of its head, counting from 1.
    pub(crate) line: usize,
}

impl Vocabulary for Symbol {
    fn symbol(input: &mut &str) -> Parsed<Self> {
        tokens::symbol(input)
    }

    fn head(input: &mut &str) -> Parsed<Self> {
        tokens::head(input)
    }

    fn explain(fault: EquationFault) -> String {
        fault.to_string()
    }
}

pub(super) fn equations(listing: &Listing, field: Field) -> Result<Vec<Equation>, Error> {
    let mut reader = Reader::new(listing, field);
    let mut equations = Vec::new();
    reader.take(tokens::bullet);
    loop {
        reader.take(tokens::separators);
        if reader.rest.is_empty() {
            return Ok(equations);
        }
        equations.push(reader.equation()?);
        limits::LINES.check(equations.len())?;
    }
}

impl Reader<'_, Symbol> {
    fn equation(&mut self) -> Result<Equation, Error> {
        let start = self.at();
        let Some(head) = self.take(tokens::head) else {
            let line = self.listing.body[..start].rsplit('\n').next();
            let is_first_in_line = line.is_none_or(|line| !line.contains('='));
            return match self.take(tokens::symbol) {
                Some(symbol) if is_first_in_line => {
                    self.fail(self.at(), EquationFault::NoEquals(symbol))
                }
                Some(symbol) => self.fail(start, EquationFault::StrayRow(symbol)),
                None => self.unexpected(),
            };
        };
        let Value { terms, constant, at } = self.sum(0)?;
        let span = start..self.at();
        if self.take(tokens::modulus).is_some() {
            return self.fail(span.end, EquationFault::Modulus);
        }
        // In `2 Q1` the fault is the Q1, and not the 2.
        self.take(tokens::space);
        if self.rest.starts_with(char::is_alphabetic)
            && constant != 0
            && self.take(peek(tokens::head)).is_none()
        {
            return self.unexpected();
        }
        if constant != 0 {
            return self.fail(at, EquationFault::Constant);
        }
        Ok(Equation { head, terms, span, line: self.listing.line(start) })
    }
}
