//! A sentence from the core, with its symbols set as they are in formulas, and each long list as
//! a count that opens.

use super::formula::symbol;
use hsa_core::words;
use leptos::prelude::*;

/// Splits off "(2,1)" or "[2]": digits and commas between these brackets.
fn bracketed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let (inside, rest) = text.strip_prefix(open)?.split_once(close)?;
    let is_index = !inside.is_empty() && inside.chars().all(|c| c.is_ascii_digit() || c == ',');
    is_index.then_some((inside, rest))
}

/// The formula for a word that is a symbol, and the text after it and its indices.
fn symbol_at<'a>(word: &str, after: &'a str) -> Option<(String, &'a str)> {
    let letter = word.chars().next()?;
    let digits = &word[letter.len_utf8()..];
    let index = bracketed(after, '(', ')');
    let (source, after) = match (letter, digits, index) {
        ('W' | 'X' | 'Z', "", Some((index, rest))) => (format!("{letter}_{{{index}}}"), rest),
        ('S' | 'F' | 'B' | 'R', "2", Some((index, rest))) => {
            (format!("{letter}_2^{{({index})}}"), rest)
        }
        ('R', "ZΣ", _) => ("R_{Z_Σ}".into(), after),
        (_, "", _) if "FMNTUVWXYZΣmnqrs".contains(letter) => (letter.to_string(), after),
        (_, "1" | "2", _) if "BFRSmrs".contains(letter) => (format!("{letter}_{digits}"), after),
        _ if "NVWXYZΣ".contains(letter) && digits.chars().all(|c| c.is_ascii_digit()) => {
            (format!("{letter}_{{{digits}}}"), after)
        }
        _ => return None,
    };
    Some(match bracketed(after, '[', ']') {
        Some((row, rest)) => (format!("{source}[{row}]"), rest),
        None => (source, after),
    })
}

pub fn prose(text: &str) -> AnyView {
    with_lists(text, with_symbols)
}

/// For a text that may quote what the user typed, where a letter need not be a symbol.
pub fn plain_prose(text: &str) -> AnyView {
    with_lists(text, |text| text.to_string().into_any())
}

fn with_lists(mut text: &str, write: fn(&str) -> AnyView) -> AnyView {
    let mut parts = Vec::new();
    while let Some([before, count, list, rest]) = words::split_at_list(text) {
        let (is_open, list) = (RwSignal::new(false), format!(" ({list})"));
        let count = view! {
            <button
                type="button"
                class="count"
                aria-expanded=move || is_open.get().to_string()
                on:click=move |_| is_open.set(!is_open.get_untracked())
            >
                {count.to_string()}
            </button>
            {move || is_open.get().then(|| with_lists(&list, write))}
        };
        parts.extend([write(before), count.into_any()]);
        text = rest;
    }
    parts.push(write(text));
    parts.into_any()
}

/// Only letters and digits of a symbol reach the markup, so names in the text stay text.
fn with_symbols(text: &str) -> AnyView {
    let is_in_word = |letter: char| letter.is_alphanumeric() || "'`_".contains(letter);
    let (mut parts, mut plain, mut rest) = (Vec::new(), String::new(), text);
    while let Some(start) = rest.find(is_in_word) {
        let end = rest[start..]
            .find(|letter| !is_in_word(letter))
            .map_or(rest.len(), |length| start + length);
        match symbol_at(&rest[start..end], &rest[end..]) {
            Some((source, after)) => {
                parts.extend([
                    (std::mem::take(&mut plain) + &rest[..start]).into_any(),
                    symbol(&source),
                ]);
                rest = after;
            }
            None => {
                plain += &rest[..end];
                rest = &rest[end..];
            }
        }
    }
    parts.push((plain + rest).into_any());
    parts.into_any()
}
