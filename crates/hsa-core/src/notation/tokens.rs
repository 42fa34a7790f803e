//! The words of the notation, in plain text, Unicode and LaTeX. Every byte is in one token.

use winnow::Parser;
use winnow::ascii::{Caseless, alpha1, digit0, digit1, space0};
use winnow::combinator::{alt, delimited, dispatch, opt, peek, preceded, repeat};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_till, take_while};

type Parsed<T> = winnow::Result<T, EmptyError>;

/// Spaces of no width, which come with a formula that is copied from a web page.
pub(super) const INVISIBLE: [char; 2] = ['\u{200b}', '\u{feff}'];

/// In the order of Unicode, which has a second sigma.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho varsigma sigma tau upsilon phi chi psi omega";
const CALLIGRAPHIC: &str = "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// LaTeX's `\{`, which never only groups.
    Escaped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    More,
    AtLeast,
    In,
    NotIn,
    Subset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Blank,
    /// A command such as `\mathbf`. The braces after it only group.
    Font,
    Comment,
    Tilde,
    Invisible,
    /// The end of a line, or `\\`.
    LineBreak,
    /// A `\begin`, an `\end`, or `\[` and its like.
    Environment,
    Word,
    Number,
    /// Unicode's subscript digits, perhaps with commas.
    Lowered,
    Plus,
    Minus,
    Times,
    Divide,
    Mod,
    Cap,
    Cup,
    Without,
    Caret,
    Underscore,
    /// The `..` of a range.
    To,
    Compare(Relation),
    Bar,
    Comma,
    Colon,
    Semicolon,
    /// A full stop, or `\hline`.
    Stop,
    /// `and`, `where` or `with`.
    And,
    Open(Bracket),
    Close(Bracket),
    For,
    Let,
    Assume,
    Input,
    Key,
    Field,
    Pieces,
    KeysHeld,
    Random,
    Min,
    Max,
    Binom,
    Fraction,
    EmptySet,
    Unknown,
    End,
}

pub(crate) const EQUALS: Kind = Kind::Compare(Relation::Equal);

impl Kind {
    pub(crate) fn is_skipped(self) -> bool {
        use Kind::{Blank, Comment, Environment, Font, Invisible, LineBreak, Tilde};
        matches!(self, Blank | Font | Comment | Tilde | Invisible | LineBreak | Environment)
    }

    pub(super) fn ends_term(self) -> bool {
        use Kind::{Bar, Close, Lowered, Number, Random, Unknown, Word};
        matches!(self, Word | Number | Lowered | Close(_) | Bar | Random | Unknown)
    }

    pub(super) fn is_operator(self) -> bool {
        matches!(self, Self::Plus | Self::Minus | Self::Times | Self::Divide | Self::Compare(_))
    }

    pub(super) fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::Stop | Self::And)
    }

    /// The kind of a word, a sign or a command.
    fn spelt(text: &str) -> Self {
        use {Bracket::*, Relation::*};
        match text {
            "\n" => Self::LineBreak,
            "~" => Self::Tilde,
            "\u{200b}" | "\u{feff}" => Self::Invisible,
            "+" => Self::Plus,
            "-" | "−" | "–" => Self::Minus,
            "*" | "∗" | "·" | "⋅" | "×" | "•" | r"\ast" | r"\cdot" | r"\times" => {
                Self::Times
            }
            "/" => Self::Divide,
            "mod" | r"\mod" | r"\bmod" | r"\pmod" => Self::Mod,
            "cap" | r"\cap" | "∩" => Self::Cap,
            r"\cup" | "∪" => Self::Cup,
            r"\setminus" | r"\backslash" | "∖" => Self::Without,
            "^" => Self::Caret,
            "_" => Self::Underscore,
            ".." => Self::To,
            "=" | "==" | ":=" => Self::Compare(Equal),
            "!=" | r"\neq" | r"\ne" | "≠" => Self::Compare(Unequal),
            "<" => Self::Compare(Less),
            "<=" | r"\le" | r"\leq" | r"\leqslant" | "≤" | "⩽" => Self::Compare(AtMost),
            ">" => Self::Compare(More),
            ">=" | r"\ge" | r"\geq" | r"\geqslant" | "≥" | "⩾" => Self::Compare(AtLeast),
            "in" | r"\in" | "∈" => Self::Compare(In),
            "notin" | r"\notin" | "∉" => Self::Compare(NotIn),
            "subset" | r"\subset" | r"\subseteq" | "⊂" | "⊆" => Self::Compare(Subset),
            "|" | "∣" | r"\mid" | r"\vert" | r"\lvert" | r"\rvert" => Self::Bar,
            "," => Self::Comma,
            ":" => Self::Colon,
            ";" => Self::Semicolon,
            "." | r"\hline" => Self::Stop,
            "and" | "where" | "with" => Self::And,
            "(" => Self::Open(Round),
            ")" => Self::Close(Round),
            "[" => Self::Open(Square),
            "]" => Self::Close(Square),
            "{" => Self::Open(Curly),
            "}" => Self::Close(Curly),
            r"\{" => Self::Open(Escaped),
            r"\}" => Self::Close(Escaped),
            "for" | "for all" | r"\forall" | "∀" => Self::For,
            "let" => Self::Let,
            "assume" => Self::Assume,
            "input" => Self::Input,
            "key" => Self::Key,
            "random" => Self::Random,
            "min" | r"\min" => Self::Min,
            "max" | r"\max" => Self::Max,
            "binom" | r"\binom" => Self::Binom,
            r"\frac" | r"\dfrac" | r"\tfrac" => Self::Fraction,
            r"\emptyset" | r"\varnothing" | "∅" => Self::EmptySet,
            r"\sum" | "∑" | r"\prod" | "∏" => Self::Word,
            r"\[" | r"\]" | r"\(" | r"\)" => Self::Environment,
            r"\bm" | r"\boldsymbol" | r"\mathbf" | r"\mathit" | r"\mathrm" | r"\mathsf"
            | r"\textbf" | r"\text" | r"\vec" => Self::Font,
            r"\," | r"\;" | r"\:" | r"\!" | r"\ " | r"\bf" | r"\left" | r"\right" | r"\middle"
            | r"\quad" | r"\qquad" | r"\displaystyle" | r"\textstyle" | r"\limits"
            | r"\nonumber" | r"\notag" => Self::Blank,
            _ if text.starts_with(char::is_alphabetic) => match () {
                () if text.eq_ignore_ascii_case("field") => Self::Field,
                () if text.eq_ignore_ascii_case("pieces") => Self::Pieces,
                () => Self::Word,
            },
            _ if greek(text).is_some() => Self::Word,
            _ => match text.trim_end_matches(['l', 'r', 'm']) {
                r"\big" | r"\bigg" | r"\Big" | r"\Bigg" => Self::Blank,
                _ => Self::Unknown,
            },
        }
    }
}

/// A token starts where the one before it ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) end: u32,
}

fn greek(command: &str) -> Option<char> {
    let name = command.strip_prefix('\\')?;
    let place = GREEK.split(' ').position(|known| known.eq_ignore_ascii_case(name))?;
    (if name.starts_with(char::is_uppercase) { 'Α' } else { 'α' }..).nth(place)
}

/// The plain letter for one of Unicode's bold, italic and sans-serif letters of mathematics.
fn plain_letter(letter: char) -> char {
    let mut alphabet = ('A'..='Z').chain('a'..='z');
    match letter {
        '\u{1d400}'..='\u{1d49b}' | '\u{1d5a0}'..='\u{1d66f}' => {
            alphabet.nth((letter as usize - 0x1d400) % 52).unwrap_or(letter)
        }
        '′' => '\'',
        _ => letter,
    }
}

/// The name that a [`Kind::Word`] stands for, however it is spelt.
pub(crate) fn plain_word(text: &str) -> String {
    let script = text.strip_prefix(r"\mathcal").and_then(|rest| {
        let letter = rest.chars().find(char::is_ascii_uppercase)?;
        CALLIGRAPHIC.chars().nth(letter as usize - 'A' as usize)
    });
    match (text, script.or_else(|| greek(text))) {
        (r"\sum" | "∑", _) => "sum".into(),
        (r"\prod" | "∏", _) => "prod".into(),
        (_, Some(letter)) => letter.into(),
        _ => text.chars().map(plain_letter).collect(),
    }
}

fn argument(input: &mut &str) -> Parsed<()> {
    ('{', take_till(0.., ['{', '}', '\n']), '}').void().parse_next(input)
}

fn options(input: &mut &str) -> Parsed<()> {
    opt(('[', take_till(0.., ['[', ']', '\n', '=']), ']')).void().parse_next(input)
}

/// What follows a `\begin`: the name, and the columns.
fn environment(input: &mut &str) -> Parsed<()> {
    let name = argument.take().parse_next(input)?.trim_matches(['{', '}', '*']);
    if name.ends_with("array") && name != "eqnarray" {
        let text = || take_till(1.., ['{', '}', '\n']).void();
        let inner = ('{', repeat::<_, _, (), _, _>(0.., alt((text(), argument))), '}').void();
        let columns = repeat::<_, _, (), _, _>(0.., alt((text(), inner)));
        opt((space0, options, '{', columns, '}')).void().parse_next(input)
    } else {
        opt(('{', take_while(1.., ('l', 'c', 'r', '0'..='9')), '}')).void().parse_next(input)
    }
}

/// A command that takes the text after it into its token.
fn long_command(input: &mut &str) -> Parsed<Kind> {
    let capital = || one_of('A'..='Z');
    let keyword = delimited(('{', space0), alt(("for all", alpha1)), (space0, '}'));
    let mut keyword = keyword.map(Kind::spelt).verify(|kind| matches!(kind, Kind::And | Kind::For));
    dispatch! { preceded('\\', alt((alpha1, "\\")));
        "\\" => options.value(Kind::LineBreak),
        "begin" => environment.value(Kind::Environment),
        "end" => argument.value(Kind::Environment),
        "documentclass" | "usepackage" => (options, argument).value(Kind::Blank),
        "hspace" | "label" | "tag" => {
            (opt('*'), '{', take_till(0.., ['}', '\n']), '}').value(Kind::Blank)
        },
        "text" | "mbox" => keyword.by_ref(),
        "mathcal" => {
            (space0, alt((capital(), delimited(('{', space0), capital(), (space0, '}')))))
                .value(Kind::Word)
        },
        _ => winnow::combinator::fail,
    }
    .parse_next(input)
}

fn token(input: &mut &str) -> Parsed<Kind> {
    let is_blank = |c: char| (c.is_whitespace() && c != '\n') || c == '&' || c == '$';
    let number = || alt(((digit0, '.', digit1).void(), digit1.void())).value(Kind::Number);
    let comment = || (alt(("#", "%", "//")), take_till(0.., '\n')).value(Kind::Comment);
    let digits = || take_while(1.., '₀'..='₉');
    let sign = || alt(("...", "..", "==", ":=", "!=", "<=", ">=", any.take())).map(Kind::spelt);
    let word = || (take_while(1.., char::is_alphabetic), take_while(0.., ['\'', '′'])).take();
    let keys_held = || (Caseless("keys"), one_of(['-', '_', ' ']), Caseless("held"));
    let for_all = || ("for all", peek(' ')).value(Kind::For);
    dispatch! { peek(any);
        first if is_blank(first) => take_while(1.., is_blank).value(Kind::Blank),
        '0'..='9' | '.' => alt((number(), sign())),
        '#' | '%' | '/' => alt((comment(), sign())),
        '₀'..='₉' => (digits(), repeat::<_, _, (), _, _>(0.., (',', digits()))).value(Kind::Lowered),
        '\\' => {
            let short = ('\\', alt((alpha1.void(), one_of(|c| c != '\n').void()))).take();
            alt((long_command, short.map(Kind::spelt), sign()))
        },
        first if first.is_alphabetic() => {
            alt((keys_held().value(Kind::KeysHeld), for_all(), word().map(Kind::spelt)))
        },
        _ => sign(),
    }
    .parse_next(input)
}

/// The tokens of a text, and then [`Kind::End`].
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let (mut rest, mut tokens) = (text, Vec::new());
    while let Ok(kind) = token(&mut rest) {
        tokens.push(Token { kind, end: (text.len() - rest.len()) as u32 });
    }
    tokens.push(Token { kind: Kind::End, end: text.len() as u32 });
    blank_cells(&mut tokens);
    tokens
}

/// Braces with an `=` of their own are a cell of a LaTeX array, and mean nothing.
fn blank_cells(tokens: &mut [Token]) {
    // For each open bracket: its token if it may be a cell's, and whether it has an `=`.
    let (mut open, mut last): (Vec<(Option<u32>, bool)>, _) = (Vec::new(), Kind::Stop);
    for index in 0..tokens.len() {
        let kind = tokens[index].kind;
        match kind {
            Kind::Open(bracket) => {
                let is_free = last.is_separator() || last.ends_term();
                open.push(((bracket == Bracket::Curly && is_free).then_some(index as u32), false));
            }
            EQUALS => open.last_mut().into_iter().for_each(|(_, is_cell)| *is_cell = true),
            Kind::Close(bracket) => {
                if let (Some((Some(start), true)), Bracket::Curly) = (open.pop(), bracket) {
                    (tokens[start as usize].kind, tokens[index].kind) = (Kind::Blank, Kind::Blank);
                }
            }
            _ => {}
        }
        last = if kind.is_skipped() { last } else { kind };
    }
}

/// The length of `(4)`, `(4a)`, `(2.1)` or `(A.1)` at the start of a text.
pub(super) fn equation_number(mut text: &str) -> Option<usize> {
    let section = alt((digit1::<_, EmptyError>.void(), one_of('A'..='Z').void()));
    let number = ('(', opt((section, '.')), digit1, opt(one_of('a'..='z')), ')');
    number.take().parse_next(&mut text).ok().map(str::len)
}
