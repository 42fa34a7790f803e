//! Numbers that are too long to read. The style sheets show a mark for each, until the reader asks
//! for the digits.

use super::controls::button;
use leptos::prelude::*;

/// The most digits of a number that can be read at a glance.
const MOST_DIGITS: usize = 6;

pub fn is_long(number: &str) -> bool {
    !number.contains('/') && number.bytes().filter(u8::is_ascii_digit).count() > MOST_DIGITS
}

pub(super) fn number(text: String) -> AnyView {
    if is_long(&text) {
        view! { <span class="long">{text}</span> }.into_any()
    } else {
        text.into_any()
    }
}

/// Says what the marks for long residues stand for, and switches between them and the digits.
pub fn digits_switch(digits: RwSignal<bool>) -> AnyView {
    let content = move || {
        let (lead, label) = match digits.get() {
            true => ("", "Hide long numbers"),
            false => ("A mark stands for a long number. ", "Show them"),
        };
        (lead, button("small link", label, move || digits.update(|shown| *shown = !*shown)))
    };
    content.into_any()
}
