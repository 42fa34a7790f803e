//! Changes to a listing that leave the rest of it as it was typed.

use super::Listing;
use super::scan::{self, Token};
use super::symbol::Symbol;
use crate::design::UserId;
use itertools::Itertools;
use std::ops::Range;

/// A new name, with one number for its user if the old text had only one and that still serves.
pub(super) fn as_short_as(old: &str, new: String, user: Option<UserId>) -> String {
    match user.filter(|user| user.1.0 == 0 && !old.contains(',')) {
        Some(user) => new.replace(&user.to_string(), &user.0.to_string()),
        None => new,
    }
}

impl Listing {
    pub(crate) fn into_lines(self) -> Vec<String> {
        self.text.split('\n').map(String::from).collect()
    }

    /// The lines with these spans replaced, apart from their comments. A span within an earlier one
    /// is ignored, and a line that loses all its equations goes.
    pub(crate) fn replaced(
        &self,
        changes: impl IntoIterator<Item = (Range<usize>, String)>,
    ) -> Vec<String> {
        /// Marks where something was deleted. A listing has none of its own.
        const CUT: char = '\r';
        let (mut text, mut done) = (String::new(), 0);
        for (span, new) in changes.into_iter().sorted_by_key(|(span, _)| span.start) {
            if span.start >= done {
                text += &self.text[done..span.start];
                // A symbol must not run into a LaTeX command before it.
                if text.ends_with(|last: char| last.is_ascii_alphabetic()) {
                    text.push(' ');
                }
                text.extend(new.is_empty().then_some(CUT).into_iter().chain(new.chars()));
                let old = &self.text[span.clone()];
                for (_, comment) in scan::scan(old).filter(|(token, _)| *token == Token::Comment) {
                    text.extend([" ", &old[comment], "\n", CUT.encode_utf8(&mut [0; 4])]);
                }
                done = span.end;
            }
        }
        text += &self.text[done..];
        let is_emptied = |line: &&str| line.contains(CUT) && !line.contains(char::is_alphanumeric);
        text.split('\n')
            .filter(|line| !is_emptied(line))
            .map(|line| line.replace(CUT, ""))
            .collect()
    }

    /// The lines with the other sign before the term at this place, if a sign or `=` stands right
    /// before its coefficient.
    pub(crate) fn with_sign_changed(&self, term: usize) -> Option<Vec<String>> {
        let words = scan::scan(&self.body[..term]).filter(|(token, span)| {
            !token.is_skipped()
                && *token != Token::Number
                && !self.body[span.clone()].contains(['*', '/'])
        });
        let (Token::Operator(is_minus), span) = words.last()? else { return None };
        let new = match &self.body[span.clone()] {
            "=" => "= -",
            "+" => "-",
            _ if is_minus => "+",
            _ => return None,
        };
        Some(self.replaced([(span, new.into())]))
    }

    /// The lines after each symbol is renamed. One that is gone takes its equation with it, and
    /// leaves a `?` wherever it is used, which the grammar refuses with an explanation.
    pub(crate) fn renamed(&self, rename: impl Fn(Symbol) -> Option<Symbol>) -> Vec<String> {
        let statements = scan::statements(&self.body).into_iter();
        let gone = statements.filter(|&(head, _)| rename(head).is_none());
        let symbols = scan::symbols(&self.body).filter_map(|(symbol, span)| {
            let new = match rename(symbol) {
                Some(new) if new == symbol => return None,
                Some(new) => as_short_as(&self.body[span.clone()], new.to_string(), new.user()),
                None => format!("{:.1}?", symbol.to_string()),
            };
            Some((span, new))
        });
        self.replaced(gone.map(|(_, span)| (span, String::new())).chain(symbols))
    }
}
