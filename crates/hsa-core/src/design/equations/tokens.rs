//! The words of the equations' grammar, in plain text and in LaTeX.

use super::symbol::Symbol;
use itertools::Itertools;
use winnow::Parser;
use winnow::ascii::{Caseless, alpha1, digit0, digit1, space0};
use winnow::combinator::{alt, delimited, eof, opt, peek, preceded, repeat, separated, terminated};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_till, take_while};

type Parsed<T> = winnow::Result<T, EmptyError>;

/// LaTeX commands that change only how a formula looks.
const LAYOUT: &str = "Big Bigl Bigr bf big bigg biggl biggr bigl bigr bm boldsymbol displaystyle \
    left mathbf mathit mathrm mathsf nonumber notag qquad quad right textbf textstyle vec";

fn command<'a>(names: &'static str) -> impl Parser<&'a str, (), EmptyError> {
    preceded('\\', alpha1)
        .verify(move |name: &str| names.split(' ').any(|known| known == name))
        .void()
}

fn argument(input: &mut &str) -> Parsed<()> {
    ('{', take_till(0.., ['}', '\n']), '}').void().parse_next(input)
}

fn options(input: &mut &str) -> Parsed<()> {
    opt(('[', take_till(0.., [']', '\n', '=']), ']')).void().parse_next(input)
}

fn comment(input: &mut &str) -> Parsed<()> {
    (alt(("#", "%", "//")), take_till(0.., '\n')).void().parse_next(input)
}

/// `% 7` at the end of a line, which a programmer means as a modulus and LaTeX as a comment.
pub(super) fn modulus(input: &mut &str) -> Parsed<()> {
    (space0, '%', space0, digit1, space0, alt(("\n", eof))).void().parse_next(input)
}

/// What means nothing within a line.
pub(super) fn space(input: &mut &str) -> Parsed<()> {
    let is_blank = |c: char| (c.is_whitespace() && c != '\n') || "&~$\u{200b}\u{feff}".contains(c);
    let blank = alt((
        take_while(1.., is_blank).void(),
        command(LAYOUT),
        ('\\', one_of([',', ';', ':', '!', ' '])).void(),
        (command("hspace label tag"), opt('*'), argument).void(),
        comment,
    ));
    repeat(0.., blank).parse_next(input)
}

/// The dash of a list, before an equation.
pub(super) fn bullet(input: &mut &str) -> Parsed<()> {
    (space, one_of(['-', '*', '•']), ' ', space, peek(head)).void().parse_next(input)
}

/// The same as `space`, across lines.
pub(super) fn gap(input: &mut &str) -> Parsed<()> {
    let columns = ('{', take_while(1.., ('l', 'c', 'r', '0'..='9')), '}');
    let line_break = alt((
        ('\n', opt(bullet)).void(),
        ("\\\\", options).void(),
        ('\\', one_of(['[', ']', '(', ')'])).void(),
        (command("begin end"), argument, opt(columns)).void(),
        (command("documentclass usepackage"), options, argument).void(),
    ));
    preceded(space, repeat(0.., (line_break, space))).parse_next(input)
}

/// What may stand between equations.
pub(super) fn separators(input: &mut &str) -> Parsed<()> {
    let word = || alpha1.verify(|word: &str| ["and", "where", "with"].contains(&word)).void();
    let separator = alt((
        one_of([',', ';', '.']).void(),
        ('\\', one_of(['{', '}'])).void(),
        word(),
        (command("mbox text"), '{', space, word(), space, '}').void(),
    ));
    preceded(gap, repeat(0.., (separator, gap))).parse_next(input)
}

fn index(input: &mut &str) -> Parsed<usize> {
    digit1.verify(|digits: &str| digits.len() < 10).parse_to().parse_next(input)
}

fn indices(input: &mut &str) -> Parsed<Vec<usize>> {
    let list = || separated(1..=2, delimited(space, index, space), ',');
    let round = || delimited('(', list(), ')');
    let one = || index.map(|index| vec![index]);
    let lowered = take_while(1..10, '₀'..='₉').map(|digits: &str| {
        digits.chars().fold(0, |number, digit| number * 10 + (digit as usize - '₀' as usize))
    });
    let subscript = alt((delimited('{', alt((list(), round())), '}'), round(), one()));
    alt((
        round(),
        preceded((space0, '_', space0), subscript),
        one(),
        separated(1..=2, lowered, ','),
    ))
    .parse_next(input)
}

pub(super) fn symbol(input: &mut &str) -> Parsed<Symbol> {
    let letter = || one_of(|letter: char| "WNZXYwnzxyg".contains(letter));
    let name = alt((letter(), delimited(('{', space), letter(), (space, '}'))));
    (name, indices, opt(delimited(('[', space), index, (space, ']'))))
        .verify_map(|(letter, indices, row)| Symbol::new(letter, &indices, row))
        .parse_next(input)
}

/// What an equation defines, with its `=`.
pub(super) fn head(input: &mut &str) -> Parsed<Symbol> {
    let braced = delimited(('{', space), symbol, (space, '}'));
    terminated(alt((symbol, braced)), (gap, alt(("=", ":=")))).parse_next(input)
}

pub(super) fn number<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    alt(((digit0, '.', digit1).take(), digit1)).parse_next(input)
}

/// Gives whether the sign is a minus.
pub(super) fn sign(input: &mut &str) -> Parsed<bool> {
    one_of(['+', '-', '−', '–']).map(|sign| sign != '+').parse_next(input)
}

/// Gives whether the operator divides.
pub(super) fn operator(input: &mut &str) -> Parsed<bool> {
    let times = alt((one_of(['*', '·', '⋅', '×']).void(), command("cdot times")));
    alt((times.value(false), '/'.value(true))).parse_next(input)
}

pub(super) fn fraction(input: &mut &str) -> Parsed<()> {
    command("frac dfrac tfrac").parse_next(input)
}

/// Gives the bracket that must close it.
pub(super) fn opening(input: &mut &str) -> Parsed<char> {
    alt(('('.value(')'), '['.value(']'), '{'.value('}'))).parse_next(input)
}

/// A word, a command or one character: what an error quotes, and what a scan steps over.
pub(super) fn word<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    alt(((opt('\\'), alpha1).take(), any.take())).parse_next(input)
}

/// A line such as `field 3`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Setting {
    Field(u64),
    Pieces(u64),
}

pub(super) fn setting(line: &str) -> Option<Setting> {
    let value = || preceded((space, opt(one_of([':', '='])), space), digit1.parse_to());
    let setting = alt((
        preceded(alt((Caseless("field"), "q")), value()).map(Setting::Field),
        preceded(Caseless("pieces"), value()).map(Setting::Pieces),
    ));
    delimited(space, setting, (opt(one_of([',', ';', '.'])), space, eof)).parse(line).ok()
}

/// Each symbol of a text with its bytes, whether the text parses or not. Comments have none.
pub(super) fn symbols(text: &str) -> impl Iterator<Item = (Symbol, std::ops::Range<usize>)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            gap(&mut rest).ok()?;
            let start = text.len() - rest.len();
            match opt(symbol).parse_next(&mut rest).ok()? {
                Some(symbol) => return Some((symbol, start..text.len() - rest.len())),
                None => word(&mut rest).ok()?,
            };
        }
    })
}

/// Whether a text is meant as equations, even if they are broken, and not as a table. Lists such as
/// `X1 = W1, W2` have no sum in them.
pub fn looks_like_equations(text: &str) -> bool {
    let (mut sends, mut adds, mut lists) = (false, false, false);
    let lines = text.split(['\n', '\r']).filter(|line| !line.trim_start().starts_with(['#', '%']));
    for (left, right) in lines.filter_map(|line| line.split_once('=')) {
        let is_message = |(symbol, _)| matches!(symbol, Symbol::Message(..));
        sends |= symbols(left).any(is_message) && symbols(right).next().is_some();
        for ((_, first), (_, second)) in symbols(right).tuple_windows() {
            let joint = &right[first.end..second.start];
            adds |= joint.contains(['+', '−']) || joint.contains(" - ");
            lists |= joint.contains(',') && !right.contains('=');
        }
    }
    !text.contains("\\begin{tabular") && (adds || (sends && !lists))
}
