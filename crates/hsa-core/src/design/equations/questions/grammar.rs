//! The grammar of a question.
//!
//! ```text
//! question = ( "H(" list | "I(" list ";" list ) [ "|" list ] ")" [ "=" value ]
//! list     = sum { "," sum }
//! ```

use super::super::fault::EquationFault;
use super::super::scan::{self, Token};
use super::super::sum::{Reader, Value, Vocabulary};
use super::super::tokens::{self, Parsed, gap, space};
use super::super::{Doubt, Listing, reads_as_arithmetic};
use super::{Item, Name, Question, QuestionFault, name};
use crate::algebra::Field;
use crate::design::{Entry, Error};
use winnow::Parser;
use winnow::combinator::{alt, delimited, fail, opt, preceded, repeat, separated_pair};
use winnow::token::one_of;

impl Vocabulary for Name {
    fn symbol(input: &mut &str) -> Parsed<Self> {
        name::name(input)
    }

    fn head(input: &mut &str) -> Parsed<Self> {
        fail(input)
    }

    fn explain(fault: EquationFault) -> String {
        QuestionFault::from(fault).to_string()
    }
}

fn bar(input: &mut &str) -> Parsed<()> {
    let bar = alt((one_of(['|', '∣']).void(), tokens::command("mid vert")));
    preceded(opt(tokens::command("middle")), bar).parse_next(input)
}

/// The text of a number or a fraction. It is exact, and not a residue.
fn value(input: &mut &str) -> Parsed<String> {
    let half =
        || preceded(space, alt((delimited('{', tokens::number, '}'), one_of('0'..='9').take())));
    let parts = alt((
        preceded(tokens::fraction, (half(), half())),
        separated_pair(tokens::number, (space, '/', space), tokens::number),
    ));
    alt((parts.map(|(above, below)| format!("{above}/{below}")), tokens::number.map(String::from)))
        .parse_next(input)
}

/// What may close a formula that was copied from a paper.
fn ending(input: &mut &str) -> Parsed<()> {
    preceded(gap, repeat(0.., (one_of([',', ';', '.']), gap))).parse_next(input)
}

pub(super) fn question(listing: &Listing, field: Field) -> Result<Question, Error> {
    refuse_doubts(listing)?;
    Reader::new(listing, field).question()
}

/// A sum skips some text that may have been meant, as `doubts` tells for equations. A question has
/// no need of any of it.
fn refuse_doubts(listing: &Listing) -> Result<(), Error> {
    for (token, span) in scan::scan(&listing.text) {
        let text = &listing.text[span.clone()];
        let fault = match token {
            Token::Comment if reads_as_arithmetic(text) => QuestionFault::Arithmetic(text.into()),
            Token::LineBreak if text.starts_with('\n') => QuestionFault::RunsOn,
            Token::Tilde | Token::LineBreak => QuestionFault::Skipped(text.into()),
            Token::Environment(name) if !name.is_empty() => QuestionFault::Skipped(text.into()),
            Token::Invisible if span.start > 0 && span.end < listing.text.len() => {
                return Err(listing.error(span.start, Doubt::Invisible));
            }
            _ => continue,
        };
        return Err(listing.error(span.start, fault));
    }
    Ok(())
}

impl Reader<'_, Name> {
    fn refuse<T>(&self, at: usize, fault: QuestionFault) -> Result<T, Error> {
        Err(self.listing.error(at, fault))
    }

    fn question(&mut self) -> Result<Question, Error> {
        self.take(gap);
        let start = self.at();
        let Some((letter, closing)) =
            self.take(separated_pair(tokens::letter("HIhi"), space, tokens::opening))
        else {
            // A line such as `field 3` is blank to the reader, so its place is the line's start.
            return self
                .refuse(if self.rest.is_empty() { 0 } else { start }, QuestionFault::NoMeasure);
        };
        let (opening, is_information) = (self.at() - 1, "Ii".contains(letter));
        let mut sides = vec![self.list()?];
        if is_information && self.take(';').is_some() {
            sides.push(self.list()?);
        }
        let end_of_sides = self.at();
        let given = if self.take(bar).is_some() { self.list()? } else { Vec::new() };
        if self.take(closing).is_none() {
            return self.unclosed(opening, is_information);
        }
        if is_information && sides.len() == 1 {
            return self.refuse(end_of_sides, QuestionFault::Semicolons);
        }
        Ok(Question { sides, given, claim: self.claim()? })
    }

    /// The error for what stands in the place of the closing bracket.
    fn unclosed<T>(&mut self, opening: usize, is_information: bool) -> Result<T, Error> {
        let at = self.at();
        match self.rest.chars().next() {
            None | Some('=' | ')' | ']' | '}') => self.fail(opening, EquationFault::Unclosed),
            Some(';') if is_information => self.refuse(at, QuestionFault::Semicolons),
            Some(';') => self.refuse(at, QuestionFault::SemicolonInEntropy),
            _ if self.take(bar).is_some() => self.refuse(at, QuestionFault::SecondBar),
            _ => self.unexpected(),
        }
    }

    fn list(&mut self) -> Result<Vec<Item>, Error> {
        let mut items = vec![self.item()?];
        while self.take(',').is_some() {
            items.push(self.item()?);
        }
        Ok(items)
    }

    fn item(&mut self) -> Result<Item, Error> {
        self.take(space);
        let start = self.at();
        if self.rest.starts_with('[') {
            return self.refuse(start, QuestionFault::Vector);
        }
        let Value { terms, constant, at } = self.sum(0)?;
        self.take(space);
        match (terms.is_empty() || constant != 0, self.rest.starts_with(char::is_alphabetic)) {
            // In `2 Q1` the fault is the Q1, and not the 2.
            (true, true) => self.unexpected(),
            (true, false) => {
                self.fail(if constant == 0 { start } else { at }, EquationFault::Constant)
            }
            (false, _) => Ok(terms),
        }
    }

    fn claim(&mut self) -> Result<Option<Entry>, Error> {
        let is_claim = self.take((gap, '=', opt('='), space)).is_some();
        let at = self.at();
        let text = if is_claim { self.take(value) } else { None };
        self.take(ending);
        match (text, self.rest.is_empty()) {
            (Some(text), true) => {
                text.parse().map(Some).map_err(|cause| self.listing.error(at, cause))
            }
            _ if is_claim => self.refuse(at, QuestionFault::NoValue),
            (_, true) => Ok(None),
            (_, false) => self.refuse(self.at(), QuestionFault::RunsOn),
        }
    }
}
