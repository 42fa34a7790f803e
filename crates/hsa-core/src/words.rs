//! Small helpers for writing sentences.

use itertools::Itertools;
use std::fmt::Display;

/// "1 key", "2 keys".
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// "a", "a and b", "a, b and c". A long list is cut short.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items = items.into_iter().map(|item| item.to_string()).collect_vec();
    const LONGEST: usize = 8;
    if items.len() > LONGEST {
        let hidden = items.split_off(LONGEST - 2).len();
        items.push(format!("{hidden} more"));
    }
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
