//! Sentences as typed parts, and small helpers for writing them.

mod sentence;
mod symbol;

pub use crate::say;
pub(crate) use sentence::said_as;
pub use sentence::{Joined, Part, Say, Sentence};
pub use symbol::Symbol;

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
pub fn list(items: impl IntoIterator<Item = impl Say>) -> Sentence {
    let mut items = items.into_iter().map(|item| item.say()).collect_vec();
    if items.len() > LONGEST {
        let hidden = items.split_off(LONGEST - 2).len();
        items.push(say!("{} more", hidden));
    }
    whole_list(&items)
}

/// A short list, or else one that is folded behind its count.
pub fn counted_list(noun: &str, items: impl IntoIterator<Item = impl Say>) -> Sentence {
    let items = items.into_iter().map(|item| item.say()).collect_vec();
    match items.len() {
        0..=LONGEST => whole_list(&items),
        all => Part::List(count(all, noun), whole_list(&items)).into(),
    }
}

/// "user a", "users a and b", or for a long list what `counted_list` gives.
pub fn noun_list(noun: &str, items: impl ExactSizeIterator<Item = impl Say>) -> Sentence {
    match items.len() {
        1 => say!("{} {}", noun, list(items)),
        0..=LONGEST => say!("{}s {}", noun, list(items)),
        _ => counted_list(noun, items),
    }
}

fn whole_list(items: &[Sentence]) -> Sentence {
    match items.split_last() {
        None => "none".into(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => say!("{} and {}", rest.joined(", "), last),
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
