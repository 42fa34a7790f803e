//! A sentence, with its symbols set as they are in formulas, and each long list as a count that opens.

use super::{controls::button, formula::symbol, formula::variable};
use hsa_core::words::{Part, Say, Sentence};
use leptos::prelude::*;

pub fn prose(text: &impl Say) -> AnyView {
    text.say().parts().iter().cloned().map(part).collect_view().into_any()
}

/// One of the page's own texts, in which `$R1$` marks a symbol.
pub fn marked(template: &str) -> AnyView {
    prose(&Sentence::fill(template, &[]))
}

fn part(part: Part) -> AnyView {
    match part {
        Part::Words(words) => words.into_any(),
        Part::Symbol(own) => symbol(&own, None),
        Part::Name(name) => view! { <bdi>{name}</bdi> }.into_any(),
        Part::Variable(word, index) => variable(&word, &index),
        Part::List(count, items) => {
            let is_open = RwSignal::new(false);
            let count = button("count", count, move || is_open.update(|open| *open = !*open));
            let items = move || is_open.get().then(|| (" (", prose(&items), ")"));
            (count.attr("aria-expanded", move || is_open.get().to_string()), items).into_any()
        }
    }
}
