//! The words of the equations' grammar, in plain text and in LaTeX.

use super::settings::KeysHeld;
use super::symbol::Symbol;

use winnow::Parser;
use winnow::ascii::{Caseless, alpha1, digit0, digit1, space0};
use winnow::combinator::{alt, delimited, eof, opt, peek, preceded, repeat, separated, terminated};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_till, take_while};

pub(super) type Parsed<T> = winnow::Result<T, EmptyError>;

/// Spaces of no width, which come with a formula that is copied from a web page.
pub(super) const INVISIBLE: [char; 2] = ['\u{200b}', '\u{feff}'];

/// LaTeX commands that change only how a formula looks.
const LAYOUT: &str = "Big Bigl Bigr bf big bigg biggl biggr bigl bigr bm boldsymbol displaystyle \
    left mathbf mathit mathrm mathsf nonumber notag qquad quad right textbf textstyle vec";

pub(super) fn command<'a>(names: &'static str) -> impl Parser<&'a str, (), EmptyError> {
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

pub(super) fn comment(input: &mut &str) -> Parsed<()> {
    (alt(("#", "%", "//")), take_till(0.., '\n')).void().parse_next(input)
}

/// `% 7` at the end of a line, which a programmer means as a modulus and LaTeX as a comment.
pub(super) fn modulus(input: &mut &str) -> Parsed<()> {
    (space0, '%', space0, digit1, space0, alt(("\n", eof))).void().parse_next(input)
}

/// One blank, or one command that changes only the look.
pub(super) fn blank(input: &mut &str) -> Parsed<()> {
    let is_blank = |c: char| (c.is_whitespace() && c != '\n') || "&$".contains(c);
    alt((
        take_while(1.., is_blank).void(),
        command(LAYOUT),
        ('\\', one_of([',', ';', ':', '!', ' '])).void(),
        (command("hspace label tag"), opt('*'), argument).void(),
    ))
    .parse_next(input)
}

/// What is skipped within a line. `doubts` finds the places where that could change the meaning.
pub(super) fn space(input: &mut &str) -> Parsed<()> {
    repeat(0.., alt((blank, '~'.void(), one_of(INVISIBLE).void(), comment))).parse_next(input)
}

/// The dash or the number of a list's item, before an equation.
pub(super) fn bullet(input: &mut &str) -> Parsed<()> {
    let mark = alt((one_of(['-', '*', '•']).void(), (digit1, one_of(['.', ')'])).void()));
    (space, mark, ' ', space, peek(head)).void().parse_next(input)
}

pub(super) fn line_break(input: &mut &str) -> Parsed<()> {
    alt((('\n', opt(bullet)).void(), ("\\\\", options).void())).parse_next(input)
}

/// A `\begin` or an `\end`, with its columns. Gives the environment's name, without a star.
pub(super) fn environment<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let (which, name) = (command("begin end").take(), argument.take()).parse_next(input)?;
    let name = name.trim_matches(['{', '}', '*']);
    if which == "\\begin" && name.ends_with("array") && name != "eqnarray" {
        let text = || take_till(1.., ['{', '}', '\n']).void();
        let inner = ('{', repeat::<_, _, (), _, _>(0.., alt((text(), argument))), '}').void();
        let columns = repeat::<_, _, (), _, _>(0.., alt((text(), inner)));
        opt((space0, options, '{', columns, '}')).parse_next(input)?;
    } else {
        opt(('{', take_while(1.., ('l', 'c', 'r', '0'..='9')), '}')).parse_next(input)?;
    }
    Ok(name)
}

/// What opens or closes a formula in LaTeX.
pub(super) fn math_delimiter(input: &mut &str) -> Parsed<()> {
    ('\\', one_of(['[', ']', '(', ')'])).void().parse_next(input)
}

/// The same as `space`, across lines.
pub(super) fn gap(input: &mut &str) -> Parsed<()> {
    let preamble = (command("documentclass usepackage"), options, argument).void();
    let skipped = alt((line_break, math_delimiter, environment.void(), preamble));
    preceded(space, repeat(0.., (skipped, space))).parse_next(input)
}

/// `(4)`, `(4a)`, `(2.1)` or `(A.1)`, at the end of a line or before an equation.
pub(super) fn equation_number(input: &mut &str) -> Parsed<()> {
    let section = alt((digit1.void(), one_of('A'..='Z').void()));
    let number = ('(', opt((section, '.')), digit1, opt(one_of('a'..='z')), ')');
    let end = alt((eof.void(), line_break, head.void()));
    (number, peek((opt(one_of([',', ';', '.'])), space, end))).void().parse_next(input)
}

pub(super) fn separator(input: &mut &str) -> Parsed<()> {
    let word = || alpha1.verify(|word: &str| ["and", "where", "with"].contains(&word)).void();
    alt((
        one_of([',', ';', '.']).void(),
        ('\\', one_of(['{', '}'])).void(),
        word(),
        (command("mbox text"), '{', space, word(), space, '}').void(),
        command("hline"),
        equation_number,
    ))
    .parse_next(input)
}

pub(super) fn separators(input: &mut &str) -> Parsed<()> {
    preceded(gap, repeat(0.., (separator, gap))).parse_next(input)
}

pub(super) fn index(input: &mut &str) -> Parsed<usize> {
    digit1.verify(|digits: &str| digits.len() < 10).parse_to().parse_next(input)
}

pub(super) fn indices(input: &mut &str) -> Parsed<Vec<usize>> {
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

/// The plain letter for one of Unicode's bold, italic and sans-serif letters of mathematics.
pub(super) fn plain_letter(letter: char) -> char {
    let mut alphabet = ('A'..='Z').chain('a'..='z');
    match letter {
        '\u{1d400}'..='\u{1d49b}' | '\u{1d5a0}'..='\u{1d66f}' => {
            alphabet.nth((letter as usize - 0x1d400) % 52).unwrap_or(letter)
        }
        _ => letter,
    }
}

/// One of these letters, which may be in braces.
pub(super) fn letter<'a>(letters: &'static str) -> impl Parser<&'a str, char, EmptyError> {
    let letter = move || any.map(plain_letter).verify(move |&letter| letters.contains(letter));
    alt((letter(), delimited(('{', space), letter(), (space, '}'))))
}

/// The number of a row, as in `[2]`.
pub(super) fn row(input: &mut &str) -> Parsed<usize> {
    delimited(('[', space), index, (space, ']')).parse_next(input)
}

pub(super) fn symbol(input: &mut &str) -> Parsed<Symbol> {
    (letter("WNZXYwnzxyg"), indices, opt(row))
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

/// What a line such as `field 3` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setting {
    Field,
    Pieces,
    /// Its value is the index of a [`KeysHeld`].
    KeysHeld,
}

pub(super) fn setting(line: &str) -> Option<(Setting, u64)> {
    let name = alt((
        alt((Caseless("field"), "q")).value(Setting::Field),
        Caseless("pieces").value(Setting::Pieces),
    ));
    let between = || (space, opt(one_of([':', '='])), space);
    let held = |held: KeysHeld| Caseless(held.word()).value((Setting::KeysHeld, held as u64));
    let keys_held = (Caseless("keys"), one_of(['-', '_', ' ']), Caseless("held"), between());
    let setting = alt((
        (name, preceded(between(), digit1.parse_to())),
        preceded(keys_held, alt((held(KeysHeld::Masks), held(KeysHeld::Each)))),
    ));
    delimited(space, setting, (opt(one_of([',', ';', '.'])), space, eof)).parse(line).ok()
}
