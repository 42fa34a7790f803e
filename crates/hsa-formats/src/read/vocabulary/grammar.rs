//! The grammar of lists, which covers what people type and what Python, JSON, MATLAB and GAP print.
//!
//! ```text
//! sequence = { entry [ "," | ";" ] [ "and" | "&" ] }
//! entry    = value [ ( ":" | ":=" | "=" | "=>" ) value ]
//! value    = group | constructor group | quoted | phrase
//! group    = "[" sequence "]" | "{" sequence "}" | "(" sequence ")"
//! phrase   = word { " " word }
//! ```

use crate::read::bytes::text;
use crate::read::refusal::fault;
use hsa_core::Error;
use winnow::ascii::digit1;
use winnow::combinator::{alt, delimited, eof, not, opt, peek, preceded, repeat, terminated};
use winnow::error::ParserError;
use winnow::stream::Offset;
use winnow::token::{any, none_of, one_of, take_till, take_while};
use winnow::{Parser, Result};

/// Relays, users and datasets, each inside a constructor.
const DEEPEST: usize = 8;
/// The pairs of the largest design, with room for its labels.
const MOST_ENTRIES: usize = 2_200_000;
/// Calls that leave their argument as it is. Any other, such as `range`, would change the list.
const COLLECTIONS: &str = "array asarray c defaultdict dict dict_items dict_values frozenset \
    list Matrix matrix OrderedDict rec Set set tensor tuple";
const CHANGES_ENTRIES: &str = "may change the entries; give them alone, and set a field apart";
const SCALARS: &str = "int32 int64 str_";

/// A text, or a group of further entries.
pub(crate) struct Entry<'a> {
    /// What stands before its colon.
    pub key: Option<&'a str>,
    /// The value as written, with its quotes or brackets.
    pub source: &'a str,
    pub group: Option<Vec<Entry<'a>>>,
}

/// What the grammar does not account for.
pub(crate) struct Fault<'a> {
    /// A slice of the text that was parsed.
    at: &'a str,
    /// `None` while another rule may still match.
    cause: Option<&'static str>,
}

impl<'a> Fault<'a> {
    /// `cause` completes a sentence whose subject is the text `at`.
    pub fn new(at: &'a str, cause: &'static str) -> Self {
        Self { at, cause: Some(cause) }
    }

    pub fn cause(&self) -> String {
        match self.at.lines().next().unwrap_or("") {
            "" => "the list ends too early".into(),
            piece => {
                let unexpected =
                    "does not belong in a list; if it is part of a name, quote the name";
                format!("`{piece:.40}` {}", self.cause.unwrap_or(unexpected))
            }
        }
    }

    /// The refusal, with its line and column. `text` holds what was parsed, and starts at `line`.
    pub fn placed_in(&self, text: &str, line: usize) -> Error {
        let before = text.get(..self.at.offset_from(&text)).unwrap_or("");
        let end = text::line_end(text);
        let column = before.chars().rev().take_while(|&letter| letter != end).count() + 1;
        fault(format!("line {}, column {column}", line + before.matches(end).count()), self.cause())
    }
}

impl<'a> ParserError<&'a str> for Fault<'a> {
    type Inner = Self;

    fn from_input(input: &&'a str) -> Self {
        Self { at: input, cause: None }
    }

    fn is_backtrack(&self) -> bool {
        self.cause.is_none()
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

type Parsed<'a, T = &'a str> = Result<T, Fault<'a>>;

pub(crate) fn entries(mut text: &str) -> Parsed<'_, Vec<Entry<'_>>> {
    let entries = sequence(&mut text, 0, &mut 0)?;
    match text {
        "" => Ok(entries),
        _ => Err(Fault::new(text, "closes a bracket that is not open")),
    }
}

/// The words that stand before a bracket, as in `datasets [1, 2]`, and the text from the bracket.
pub(crate) fn words_before_bracket(mut text: &str) -> Option<(&str, &str)> {
    let words = terminated(phrase, (not('('), spaces, opt(sign), spaces, peek(opening)));
    let words = preceded(blanks, words).parse_next(&mut text).ok()?;
    Some((words, text))
}

/// The quoted text at the start, with its quotes, and what follows it.
pub(crate) fn split_quoted(mut text: &str) -> Option<(&str, &str)> {
    let quoted = quoted(&mut text).ok()?;
    Some((quoted, text))
}

/// Whether the text opens a collection, with or without a constructor.
pub(crate) fn opens_group(mut text: &str) -> bool {
    (opt(constructor), opening).parse_next(&mut text).is_ok()
}

/// The name before a bracket in this text, unless it leaves its argument as it is.
pub(crate) fn changing_call(text: &str) -> Option<&str> {
    let calls = text.rsplit('=').next()?.split('(').rev().skip(1);
    calls.filter_map(|call| call.rsplit(['.', ' ']).next()).find(|name| !has(COLLECTIONS, name))
}

/// Whether some entry in this text is written with a fraction or a decimal place.
pub(crate) fn has_fraction(text: &str) -> bool {
    text.split(['.', '/']).skip(1).any(|rest| rest.starts_with(char::is_numeric))
}

/// Whether a keyword argument only says how the entries are stored. `order=7` names a field,
/// and whole numbers would cut a fraction short.
pub(crate) fn is_idle_keyword(key: &str, value: &str, has_fraction: bool) -> bool {
    let is_word = value.chars().all(|c| c.is_alphanumeric() || "._'\"".contains(c));
    is_word
        && (key == "dtype" && !(value.contains("int") && has_fraction)
            || key == "order" && !value.contains(char::is_numeric))
}

fn sequence<'a>(
    input: &mut &'a str,
    depth: usize,
    count: &mut usize,
) -> Parsed<'a, Vec<Entry<'a>>> {
    let is_at_end = |mut rest: &'a str| alt((eof, closing)).parse_next(&mut rest).is_ok();
    let mut entries = Vec::new();
    blanks(input)?;
    while !is_at_end(input) {
        *count += 1;
        if *count > MOST_ENTRIES {
            return Err(Fault::new(input, "passes the limit of 2,200,000 entries in lists"));
        }
        let mut entry = value(input, depth, count)?;
        if opt((spaces, sign, blanks)).parse_next(input)?.is_some() {
            entry = Entry { key: Some(entry.source), ..value(input, depth, count)? };
        }
        let comma = (blanks, opt(one_of([',', ';', '，', '、'])), blanks);
        let gap =
            (comma, opt((conjunction, blanks, not(eof), not(closing)))).take().parse_next(input)?;
        let is_between_groups = entry.group.is_some() && opens_group(input);
        if gap.is_empty() && !is_between_groups && !is_at_end(input) {
            return Err(Fault::from_input(input));
        }
        entries.push(entry);
    }
    entries.shrink_to_fit();
    Ok(entries)
}

fn value<'a>(input: &mut &'a str, depth: usize, count: &mut usize) -> Parsed<'a, Entry<'a>> {
    let start = *input;
    let Some((call, open)) = opt((opt(constructor), opening)).parse_next(input)? else {
        let source = alt((quoted, phrase)).parse_next(input)?;
        return Ok(Entry { key: None, source, group: None });
    };
    if depth == DEEPEST {
        return Err(Fault::new(start, "is nested too deeply"));
    }
    let mut group = sequence(input, depth + 1, count)?;
    match (open, opt(closing).parse_next(input)?) {
        ("[", Some("]")) | ("(", Some(")")) | ("{", Some("}")) | ("\\{", Some("\\}")) => {}
        _ => return Err(Fault::new(start, "opens a bracket that is not closed")),
    }
    if let Some(call) = call {
        let has_fraction = has_fraction(&start[..start.len() - input.len()]);
        group.retain(|entry| {
            !entry.key.is_some_and(|key| is_idle_keyword(key, entry.source, has_fraction))
        });
        let takes_keywords = ["dict", "OrderedDict", "list", "rec"].contains(&call);
        if let Some(key) = group.iter().find_map(|entry| entry.key).filter(|_| !takes_keywords) {
            return Err(Fault::new(key, CHANGES_ENTRIES));
        }
        if call == "defaultdict" && !group.is_empty() {
            group.remove(0);
        }
    }
    // In a MATLAB cell array such as `{[1 2], 3}`, a number is a list of one.
    if open == "{" && group.iter().any(|cell| cell.key.is_none() && cell.source.starts_with('[')) {
        let is_number =
            |cell: &&mut Entry<'_>| cell.key.is_none() && cell.source.parse::<u32>().is_ok();
        for cell in group.iter_mut().filter(is_number) {
            cell.group = Some(vec![Entry { key: None, source: cell.source, group: None }]);
        }
    }
    // `set([1, 2])` and `int64(1)` are their argument, and MATLAB prints a cell as `{[1 2]}`.
    let is_wrapper = match (&group[..], call) {
        ([Entry { key: None, group, .. }], Some(call)) => group.is_some() || has(SCALARS, call),
        ([Entry { key: None, source, .. }], None) => open == "{" && source.starts_with('['),
        _ => false,
    };
    if is_wrapper {
        return Ok(group.remove(0));
    }
    Ok(Entry { key: None, source: &start[..start.len() - input.len()], group: Some(group) })
}

fn has(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// A call such as `np.array`, without its module.
fn constructor<'a>(input: &mut &'a str) -> Parsed<'a> {
    let path = take_while(1..30, ('a'..='z', 'A'..='Z', '0'..='9', '_', '.'));
    terminated(path, peek('('))
        .map(|path: &'a str| path.rsplit('.').next().unwrap_or(path))
        .verify(|name: &str| has(COLLECTIONS, name) || has(SCALARS, name))
        .parse_next(input)
}

fn quoted<'a>(input: &mut &'a str) -> Parsed<'a> {
    let between = |open: char, close: char| {
        let letter = alt((preceded('\\', any), none_of([close, '\n', '\r'])));
        delimited(open, repeat::<_, _, (), _, _>(0.., letter), close).take()
    };
    alt((between('"', '"'), between('\'', '\''), between('“', '”'), between('‘', '’')))
        .parse_next(input)
}

fn phrase<'a>(input: &mut &'a str) -> Parsed<'a> {
    let word = || preceded(not(conjunction), word);
    (word(), repeat::<_, _, (), _, _>(0.., (spaces, word()))).take().parse_next(input)
}

/// The braces of `D_{1}` and `\mathcal{D}` are part of the word.
fn word<'a>(input: &mut &'a str) -> Parsed<'a> {
    let subscript = ("_{", digit1, '}').take();
    let letters = take_till(1.., |letter| letter == '_' || ends_word(letter));
    let part = alt((letters, subscript, "_", "\\mathcal{D}"));
    repeat::<_, _, (), _, _>(1.., part).take().parse_next(input)
}

fn ends_word(letter: char) -> bool {
    matches!(letter, ',' | ';' | ':' | '=' | '"' | '\\' | '，' | '、' | '“' | '”')
        || matches!(letter, '[' | ']' | '{' | '}' | '(' | ')')
        || text::is_blank(letter)
}

fn conjunction<'a>(input: &mut &'a str) -> Parsed<'a> {
    alt(("&", terminated(alt(("and", "AND", "And")), not(word)))).parse_next(input)
}

fn sign<'a>(input: &mut &'a str) -> Parsed<'a> {
    alt((":=", "=>", ":", "=")).parse_next(input)
}

fn opening<'a>(input: &mut &'a str) -> Parsed<'a> {
    alt(("[", "{", "(", "\\{")).parse_next(input)
}

fn closing<'a>(input: &mut &'a str) -> Parsed<'a> {
    alt(("]", "}", ")", "\\}")).parse_next(input)
}

/// Tabs and line breaks are left, since they separate entries.
fn spaces<'a>(input: &mut &'a str) -> Parsed<'a> {
    take_while(0.., |letter| text::is_blank(letter) && !matches!(letter, '\t' | '\n' | '\r'))
        .parse_next(input)
}

fn blanks<'a>(input: &mut &'a str) -> Parsed<'a> {
    take_while(0.., text::is_blank).parse_next(input)
}
