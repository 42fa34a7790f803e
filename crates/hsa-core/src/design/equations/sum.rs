//! The grammar of a sum with coefficients. Each is worked out in the field as it is read.
//!
//! ```text
//! sum     = product { ( "+" | "-" ) product }
//! product = factor { [ "*" | "/" ] factor }
//! factor  = [ "+" | "-" ] ( number | symbol | "(" sum ")" | "\frac" argument argument )
//! ```

use super::fault::EquationFault;
use super::symbol::Symbol;
use super::tokens::Parsed;
use super::{Listing, tokens};
use crate::algebra::Field;
use crate::design::{Entry, Error, limits};
use std::{marker::PhantomData, ops::Range};
use winnow::Parser;
use winnow::combinator::{alt, opt, peek, preceded};
use winnow::error::EmptyError;
use winnow::token::one_of;

/// The most brackets and fractions that may be open at once.
const DEEPEST: usize = 32;

/// What a sum adds up: the symbols of equations, or the names of questions.
pub(super) trait Vocabulary: Sized {
    fn symbol(input: &mut &str) -> Parsed<Self>;

    /// The start of the next statement, which ends a sum.
    fn head(input: &mut &str) -> Parsed<Self>;

    /// A fault, in words that fit the kind of text.
    fn explain(fault: EquationFault) -> String;
}

#[derive(Clone, Debug)]
pub(crate) struct Term<S = Symbol> {
    pub(crate) weight: u32,
    pub(crate) symbol: S,
    pub(crate) span: Range<usize>,
}

/// A part of a sum, multiplied out.
pub(super) struct Value<S> {
    pub(super) terms: Vec<Term<S>>,
    pub(super) constant: u32,
    pub(super) at: usize,
}

pub(super) struct Reader<'a, S> {
    pub(super) listing: &'a Listing,
    pub(super) rest: &'a str,
    field: Field,
    symbols_read: usize,
    vocabulary: PhantomData<S>,
}

impl<'a, S: Vocabulary> Reader<'a, S> {
    pub(super) fn new(listing: &'a Listing, field: Field) -> Self {
        Self { listing, rest: &listing.body, field, symbols_read: 0, vocabulary: PhantomData }
    }

    pub(super) fn at(&self) -> usize {
        self.listing.body.len() - self.rest.len()
    }

    pub(super) fn take<T>(&mut self, token: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
        opt(token).parse_next(&mut self.rest).ok().flatten()
    }

    pub(super) fn fail<T>(&self, at: usize, fault: EquationFault) -> Result<T, Error> {
        Err(self.listing.error(at, S::explain(fault)))
    }

    pub(super) fn unexpected<T>(&self) -> Result<T, Error> {
        let is_end = |letter: char| letter.is_whitespace() || "+=−&".contains(letter);
        let first = self.rest.chars().next().map_or(0, char::len_utf8);
        let end = self.rest[first..].find(is_end).map_or(self.rest.len(), |end| first + end);
        let text = self.rest[..end].to_string();
        if let Some(letter) = text.chars().next().filter(|c| c.escape_debug().len() > 2) {
            return self.fail(self.at(), EquationFault::Unprintable(letter));
        }
        self.fail(
            self.at(),
            match text.as_bytes() {
                [b'=', ..] => EquationFault::SecondEquals,
                b"field" | b"pieces" | b"q" | b"keys-held" => EquationFault::BadSetting,
                [b'W' | b'X' | b'Y' | b'Z', b'?', ..] => EquationFault::Removed(text[..2].into()),
                _ if text.starts_with(char::is_alphabetic) => EquationFault::UnknownSymbol(text),
                _ => EquationFault::Unexpected(text),
            },
        )
    }

    pub(super) fn sum(&mut self, depth: usize) -> Result<Value<S>, Error> {
        let mut sum = self.product(depth)?;
        while let Some(is_minus) = self.take(preceded(tokens::gap, tokens::sign)) {
            let next = self.product(depth)?;
            let next = if is_minus { self.scaled(next, self.field.neg(1)) } else { next };
            sum.at = if sum.constant == 0 { next.at } else { sum.at };
            sum.constant = self.field.add(sum.constant, next.constant);
            sum.terms.extend(next.terms);
        }
        Ok(sum)
    }

    /// The numbers are multiplied first, so that the one factor with symbols is scaled once.
    fn product(&mut self, depth: usize) -> Result<Value<S>, Error> {
        let (mut value, mut scale) = (self.factor(depth)?, 1);
        loop {
            let before = self.rest;
            self.take(tokens::space);
            let (at, from) = (self.at(), self.rest);
            let divides = self.take(tokens::operator);
            let starts_factor = alt((S::symbol.void(), tokens::opening.void(), tokens::fraction));
            let is_apart = from.len() < before.len();
            if divides.is_none()
                && (self.take(peek(starts_factor)).is_none()
                    || self.take(peek(S::head)).is_some()
                    || is_apart && self.take(peek(tokens::equation_number)).is_some())
            {
                self.rest = before;
                return Ok(self.scaled(value, scale));
            }
            let next = self.factor(depth)?;
            let number = match (divides, value.terms.is_empty(), next.terms.is_empty()) {
                (Some(true), ..) => self.inverse(&next)?,
                (_, false, false) => return self.fail(at, EquationFault::Product),
                (_, true, false) => std::mem::replace(&mut value, next).constant,
                (Some(false), _, true) => next.constant,
                // `W1(2)` and `2\frac{1}{2}` do not mean products.
                (None, _, true) => {
                    self.rest = from;
                    return self.unexpected();
                }
            };
            scale = self.field.mul(scale, number);
        }
    }

    fn factor(&mut self, depth: usize) -> Result<Value<S>, Error> {
        let is_minus = self.take(preceded(tokens::gap, tokens::sign));
        let before = self.at();
        self.take(tokens::gap);
        let at = self.at();
        let is_next_line = self.listing.line(at) > self.listing.line(before);
        if self.rest.is_empty() || self.take(peek(S::head)).is_some() {
            return match is_next_line || self.rest.is_empty() {
                true => self.fail(before, EquationFault::NoTerm),
                false => self.fail(at, EquationFault::SecondEquals),
            };
        }
        let value = if let Some(symbol) = self.take(S::symbol) {
            self.symbols_read += 1;
            limits::TERMS.check(self.symbols_read)?;
            Value { terms: vec![Term { weight: 1, symbol, span: at..self.at() }], constant: 0, at }
        } else if let Some(number) = self.take(tokens::number) {
            self.constant(at, number)?
        } else if self.take(tokens::fraction).is_some() {
            let above = self.argument(depth)?;
            let below = self.argument(depth)?;
            self.scaled(above, self.inverse(&below)?)
        } else {
            self.bracket(depth)?
        };
        Ok(if is_minus == Some(true) { self.scaled(value, self.field.neg(1)) } else { value })
    }

    fn bracket(&mut self, depth: usize) -> Result<Value<S>, Error> {
        let at = self.at();
        let Some(closing) = self.take(tokens::opening) else { return self.unexpected() };
        if depth == DEEPEST {
            return self.fail(at, EquationFault::TooDeep(DEEPEST));
        }
        let value = self.sum(depth + 1)?;
        self.take(tokens::gap);
        match self.take(closing) {
            Some(_) => Ok(value),
            None if self.rest.is_empty() || self.take(S::head).is_some() => {
                self.fail(at, EquationFault::Unclosed)
            }
            None => self.unexpected(),
        }
    }

    /// One half of a `\frac`: a group, or a single digit.
    fn argument(&mut self, depth: usize) -> Result<Value<S>, Error> {
        self.take(tokens::space);
        let at = self.at();
        match self.take(one_of('0'..='9').take()) {
            Some(digit) => self.constant(at, digit),
            None if self.rest.is_empty() => self.fail(at, EquationFault::NoTerm),
            None => self.bracket(depth),
        }
    }

    fn constant(&self, at: usize, number: &str) -> Result<Value<S>, Error> {
        let entry: Entry = number.parse().map_err(|cause| self.listing.error(at, cause))?;
        match entry.residue(self.field) {
            Some(constant) => Ok(Value { terms: Vec::new(), constant, at }),
            None => self.fail(at, EquationFault::Denominator(self.field.order())),
        }
    }

    fn inverse(&self, below: &Value<S>) -> Result<u32, Error> {
        match (below.terms.first(), below.constant) {
            (Some(term), _) => self.fail(term.span.start, EquationFault::Quotient),
            (None, 0) => self.fail(below.at, EquationFault::Denominator(self.field.order())),
            (None, constant) => Ok(self.field.inv(constant)),
        }
    }

    fn scaled(&self, mut value: Value<S>, factor: u32) -> Value<S> {
        value.constant = self.field.mul(value.constant, factor);
        for term in &mut value.terms {
            term.weight = self.field.mul(term.weight, factor);
        }
        value
    }
}
