//! A pass over the words of a text, for what must work whether the text parses or not.

use super::symbol::Symbol;
use super::tokens::{self, Parsed};
use itertools::Itertools;
use std::ops::Range;
use winnow::Parser;
use winnow::ascii::space0;
use winnow::combinator::alt;
use winnow::token::one_of;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Symbol(Symbol),
    Number,
    /// `+`, `−`, `=`, `*` or `/`, and whether it is a minus.
    Operator(bool),
    /// An opening bracket, by the one that must close it.
    Opening(char),
    Closing,
    Separator,
    Unknown,
    Blank,
    Comment,
    Tilde,
    Invisible,
    LineBreak,
    /// A `\begin` or an `\end` by its name, which is empty for `\[` and its like.
    Environment(&'a str),
}

impl Token<'_> {
    pub(super) fn is_skipped(self) -> bool {
        use Token::{Blank, Comment, Environment, Invisible, LineBreak, Tilde};
        matches!(self, Blank | Comment | Tilde | Invisible | LineBreak | Environment(_))
    }

    pub(super) fn ends_term(self) -> bool {
        matches!(self, Self::Symbol(_) | Self::Number | Self::Closing | Self::Unknown)
    }
}

fn token<'a>(input: &mut &'a str) -> Parsed<Token<'a>> {
    let operator = || alt((tokens::sign, '='.value(false), tokens::operator.value(false)));
    // Tildes on both sides of an operator are LaTeX's spacing, and mean nothing else.
    let spaced = ('~', space0, operator(), space0, '~').map(|(_, _, is_minus, ..)| is_minus);
    let skipped = alt((
        tokens::blank.value(Token::Blank),
        tokens::comment.value(Token::Comment),
        '~'.value(Token::Tilde),
        one_of(tokens::INVISIBLE).value(Token::Invisible),
        tokens::line_break.value(Token::LineBreak),
        tokens::environment.map(Token::Environment),
        tokens::math_delimiter.value(Token::Environment("")),
    ));
    let words = alt((
        tokens::symbol.map(Token::Symbol),
        tokens::number.value(Token::Number),
        operator().map(Token::Operator),
        tokens::separator.value(Token::Separator),
        tokens::opening.map(Token::Opening),
        one_of([')', ']', '}']).value(Token::Closing),
        tokens::word.value(Token::Unknown),
    ));
    alt((spaced.map(Token::Operator), skipped, words)).parse_next(input)
}

/// Every token of a text, with its bytes.
pub(super) fn scan(text: &str) -> impl Iterator<Item = (Token<'_>, Range<usize>)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let start = text.len() - rest.len();
        Some((token(&mut rest).ok()?, start..text.len() - rest.len()))
    })
}

/// Each symbol of a text, with its bytes. Comments have none.
pub(super) fn symbols(text: &str) -> impl Iterator<Item = (Symbol, Range<usize>)> {
    scan(text).filter_map(|(token, span)| match token {
        Token::Symbol(symbol) => Some((symbol, span)),
        _ => None,
    })
}

/// What each equation defines, with its bytes. One that is broken ends with its line.
pub(super) fn statements(text: &str) -> Vec<(Symbol, Range<usize>)> {
    let mut statements: Vec<(Symbol, Range<usize>)> = Vec::new();
    let (mut is_open, mut is_new_line, mut last) = (false, false, Token::Separator);
    for (token, span) in scan(text) {
        is_new_line |= token == Token::LineBreak;
        if token.is_skipped() || token == Token::Separator {
            continue;
        }
        let may_be_head = matches!(token, Token::Symbol(_) | Token::Opening('}'));
        if may_be_head && let Ok(head) = tokens::head(&mut &text[span.start..]) {
            statements.push((head, span));
            is_open = true;
        } else if is_new_line
            && last.ends_term()
            && !matches!(token, Token::Operator(_) | Token::Closing)
        {
            is_open = false;
        } else if let Some((_, statement)) = statements.last_mut().filter(|_| is_open) {
            statement.end = span.end;
        }
        (is_new_line, last) = (false, token);
    }
    statements
}

/// Whether a line says what a party sends, as `X1 = W1` does. `X1 = W1, W2` is a list of datasets.
pub fn defines_message(line: &str) -> bool {
    let Some((left, right)) = line.split_once('=') else { return false };
    let used = || symbols(right).map(|(symbol, _)| symbol);
    let is_list = used().all(|symbol| matches!(symbol, Symbol::Gradient(_, None)))
        && !right.contains('=')
        && symbols(right).tuple_windows().any(|(a, b)| right[a.1.end..b.1.start].contains(','));
    let is_message = |(symbol, _)| matches!(symbol, Symbol::Message(..) | Symbol::Relayed(..));
    symbols(left).any(is_message) && used().next().is_some() && !is_list
}
