//! Small helpers for writing sentences.

use itertools::Itertools;
use std::fmt::Display;

/// "1 key", "2 keys".
pub fn count(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// The most items that a sentence lists.
const LONGEST: usize = 8;

/// "a", "a and b", "a, b and c". A long list is cut short.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items = items.into_iter().map(|item| item.to_string()).collect_vec();
    if items.len() > LONGEST {
        let hidden = items.split_off(LONGEST - 2).len();
        items.push(format!("{hidden} more"));
    }
    whole_list(&items)
}

/// A short list, or else its count and then all of it in brackets: "9 users [a, b, … and i]".
pub fn counted_list(noun: &str, items: impl IntoIterator<Item = impl Display>) -> String {
    let items = items.into_iter().map(|item| item.to_string()).collect_vec();
    match items.len() {
        0..=LONGEST => whole_list(&items),
        all => format!("{} [{}]", count(all, noun), whole_list(&items)),
    }
}

/// "user a", "users a and b", or for a long list what `counted_list` gives.
pub fn noun_list(noun: &str, items: impl ExactSizeIterator<Item = impl Display>) -> String {
    match items.len() {
        1 => format!("{noun} {}", list(items)),
        0..=LONGEST => format!("{noun}s {}", list(items)),
        _ => counted_list(noun, items),
    }
}

/// Splits a text at its first counted list: what is before it, the count, the list and the rest.
pub fn split_at_list(text: &str) -> Option<[&str; 4]> {
    text.match_indices("s [").find_map(|(at, _)| {
        let number = text[..at].trim_end_matches(char::is_alphabetic).strip_suffix(' ')?;
        let start = number.trim_end_matches(|c: char| c.is_ascii_digit() || c == ',').len();
        let (inside, mut depth) = (&text[at + 3..], 1);
        let end = inside.find(|c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            depth == 0
        })?;
        (start < number.len())
            .then(|| [&text[..start], &text[start..=at], &inside[..end], &inside[end + 1..]])
    })
}

/// A text with only the counts of its counted lists, for a place that has no room for them.
pub fn without_lists(text: &str) -> String {
    match split_at_list(text) {
        Some([before, count, _, rest]) => format!("{before}{count}{}", without_lists(rest)),
        None => text.into(),
    }
}

fn whole_list(items: &[String]) -> String {
    match items.split_last() {
        None => "none".into(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}

/// A whole number with separators, or as a power of ten when it is too long to read.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    if digits.len() > 12 {
        let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
        let power: String = (digits.len() - 1).to_string().bytes().filter_map(raised).collect();
        return format!("{}.{} × 10{power}", &digits[..1], &digits[1..2]);
    }
    digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).join(",")
}

/// The text with its first letter in upper case.
pub fn capital(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().map(|first| first.to_ascii_uppercase()).chain(letters).collect()
}
