//! The datasets in one list: numbers, ranges and names. A piece of syntax is never a name.

use super::arithmetic::does_arithmetic;
use super::grammar::{self, Entry, Fault};
use super::labels::{self, Id, range};
use super::marks::Mark;
use itertools::Itertools;
use std::borrow::Cow;

/// More than fit in a cell.
const MOST_ITEMS: usize = 1 << 16;
/// With one of these before it, a list is not what its user holds.
const QUALIFIERS: &str = "between but except excluding first from lacks last minus missing no not \
    range than to without";
/// Between two names, these may or may not mean "and".
const JOINERS: &str = "+ / ∪ minus mod or plus times xor";
const NOT_NAMES: &str = "all etc etc. false true";

/// One user's datasets.
#[derive(Default)]
pub(crate) struct List<'a> {
    /// What stands before its bracket or its numbers, such as "digits".
    pub words: &'a str,
    /// Each as written: a number, a range, or a name with or without quotes.
    pub items: Vec<&'a str>,
    pub is_bracketed: bool,
    /// The words and a single number together, which may be a name such as "covid 19".
    pub as_name: Option<&'a str>,
}

impl<'a> List<'a> {
    pub fn parse(text: &'a str) -> Result<Self, Fault<'a>> {
        if is_marked_name(text) {
            return Ok(Self { items: vec![text], ..Self::default() });
        }
        let (words, rest) = grammar::words_before_bracket(text).unwrap_or(("", text));
        let is_row = |part: &str| {
            part.split([' ', ',']).filter(|word| word.contains(char::is_numeric)).count() > 1
        };
        if rest.starts_with('[') && rest.split(';').filter(|part| is_row(part)).count() > 1 {
            return Err(Fault::new(rest, "is a matrix among other lines; give one matrix alone"));
        }
        let mut entries = grammar::entries(rest)?;
        let mut list = Self { words, ..Self::default() };
        if let [Entry { key: None, group: Some(group), .. }] = &entries[..] {
            (list.items, list.is_bracketed) = (items(group)?, true);
        } else {
            if let Some((first, others)) = entries.split_first_mut()
                && others.iter().all(|entry| numbers(entry.source).is_some())
                && let Some((words, rest)) = words_before_numbers(first.source)
            {
                list.as_name = (others.is_empty() && is_numbered(rest)).then_some(first.source);
                (list.words, first.source) = (words, rest);
            }
            list.items = items(&entries)?;
        }
        if list.words.split(' ').any(|word| has(QUALIFIERS, word) || is_numbered(word)) {
            return Err(Fault::new(
                list.words,
                "may change what the list means; give the datasets alone",
            ));
        }
        Ok(list)
    }

    pub fn is_numbers(&self) -> bool {
        !self.items.is_empty() && self.items.iter().all(|item| is_numbered(item))
    }

    /// Whether it could not be one dataset, one label or one mark.
    pub fn is_collection(&self) -> bool {
        self.is_bracketed
            || self.items.len() > 1
            || self.items.iter().any(|item| range(item).is_some())
    }
}

/// The items of entries that have no keys and no further brackets.
pub(crate) fn items<'a>(entries: &[Entry<'a>]) -> Result<Vec<&'a str>, Fault<'a>> {
    let mut items = Vec::new();
    for &Entry { key, source, ref group } in entries {
        if let Some(key) = key {
            return Err(Fault::new(
                key,
                "is a label inside a list; give each user a line of its own",
            ));
        } else if group.is_some() {
            return Err(Fault::new(
                source,
                "is a bracket inside a list; if it is part of a name, quote the name",
            ));
        }
        match numbers(source) {
            Some(numbers) => items.extend(numbers.take(MOST_ITEMS + 1)),
            None if is_nothing(source) => {}
            None => items.push(source),
        }
        if items.len() > MOST_ITEMS {
            return Err(Fault::new(source, "passes the limit of 65,536 items in a list"));
        }
    }
    check_items(&items)?;
    Ok(items)
}

fn check_items<'a>(items: &[&'a str]) -> Result<(), Fault<'a>> {
    if let [_, last] = items
        && last.contains("..")
        && range(last).is_some()
    {
        return Err(Fault::new(last, "may be a range with a step; write each number"));
    }
    if items.iter().all(|item| Mark::is_written(item))
        && let Some(twice) = items.iter().duplicates().next()
    {
        return Err(Fault::new(
            twice,
            "comes twice, like a mark; list the datasets that are held, or give a grid with a header",
        ));
    }
    let has_numbers = items.iter().any(|item| is_numbered(item));
    let is_unclear = |item: &&&str| match unquoted(item) {
        Some(name) => name.is_empty(),
        None => !item.starts_with('\'') && !is_numbered(item) && !is_name(item, has_numbers),
    };
    match items.iter().find(is_unclear) {
        Some(item) => Err(Fault::new(item, "is not a dataset's number; if it is a name, quote it")),
        None => Ok(()),
    }
}

/// Whether an item without quotes is plainly a name, and not numbers in an unknown spelling.
fn is_name(item: &str, is_beside_numbers: bool) -> bool {
    let parts = || item.split(|letter: char| !letter.is_alphanumeric()).filter(|p| !p.is_empty());
    let first = item.split(' ').next().unwrap_or(item);
    // MATLAB prints `1x2 double` in place of a long list.
    let is_size =
        first.split_once(['x', '×']).is_some_and(|(a, b)| is_numbered(a) && is_numbered(b));
    let numbered_words = item.split(' ').filter(|word| is_numbered(word)).count();
    labels::is_failure(item)
        || !parts().all(is_numbered)
            && numbered_words <= usize::from(!is_beside_numbers)
            && labels::dataset_number(first).is_none()
            && !is_size
            && !does_arithmetic(item)
            && !has(NOT_NAMES, item)
            && !item.split(' ').skip(1).any(|word| has(JOINERS, word))
            && !item.contains(['\\', '$', '{', '<', '>', '|', '*', '`', '…', '→', '（', '）'])
            && !item.contains("..")
            && !item.ends_with(['\'', '’'])
}

/// Whether a cell that is no list has brackets or quotes that a name would not have.
pub(crate) fn has_syntax(cell: &str) -> bool {
    let count = |sign| cell.matches(sign).count();
    !cell.starts_with('\'')
        && (cell.contains(['[', ']', '{', '}']) || count('(') != count(')') || count('"') % 2 == 1)
}

/// A leading apostrophe makes the rest a name, unless it opens a quotation.
fn is_marked_name(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('\'') else { return false };
    rest == "'" || !rest.ends_with('\'') && !rest.contains("',")
}

fn is_nothing(item: &str) -> bool {
    matches!(item, "-" | "–" | "—" | "∅") || has("none nothing null", item)
}

fn has(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

pub(crate) fn is_numbered(item: &str) -> bool {
    Id::of(item, labels::dataset_number).number().is_some() || range(item).is_some()
}

/// The numbers and ranges of a phrase that has nothing else. Spaces separate only these.
fn numbers(phrase: &str) -> Option<impl Iterator<Item = &str>> {
    let is_one = is_numbered(phrase);
    let words =
        phrase.split(move |letter: char| !is_one && (letter.is_whitespace() || letter == '&'));
    let words = words.filter(|word| !word.is_empty());
    (is_one || words.clone().all(is_numbered)).then_some(words)
}

/// "digits" and "1 2" in "digits 1 2".
fn words_before_numbers(phrase: &str) -> Option<(&str, &str)> {
    if numbers(phrase).is_some() || unquoted(phrase).is_some() {
        return None;
    }
    let mut splits = phrase.match_indices(' ').take(8).map(|(at, _)| phrase.split_at(at));
    let (words, rest) = splits.find(|(_, rest)| numbers(rest.trim()).is_some())?;
    let is_words = words.starts_with(char::is_alphabetic);
    is_words.then_some((words, rest.trim()))
}

/// What stands between the quotes, if the text is one quotation.
pub(crate) fn unquoted(text: &str) -> Option<&str> {
    let (quoted, "") = grammar::split_quoted(text)? else { return None };
    let mut letters = quoted.chars();
    letters.next();
    letters.next_back();
    Some(letters.as_str())
}

/// An item or a label as a cell. A quoted name loses its escapes, and gets the leading apostrophe.
pub(crate) fn as_cell(text: &str) -> Result<Cow<'_, str>, Fault<'_>> {
    let Some(name) = unquoted(text) else { return Ok(text.into()) };
    let kinds = [labels::dataset_number, labels::relay_number, labels::user_number];
    if labels::pair(name).is_some()
        || kinds.iter().any(|&kind| Id::of(name, kind).number().is_some())
    {
        return Ok(name.into());
    } else if !name.contains('\\') {
        return Ok(format!("'{name}").into());
    }
    match serde_json::from_str::<String>(&format!("\"{}\"", name.replace("\\'", "'"))) {
        Ok(name) => Ok(format!("'{name}").into()),
        Err(_) => Err(Fault::new(text, "has an escape that is not known; write the letter itself")),
    }
}
