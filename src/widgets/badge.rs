//! How a claim or a question came out, as a button beside its line.

use super::{controls::button, icon::Icon};
use hsa_core::{narrate::Badge, verify::Status, words::capital};
use leptos::prelude::*;

fn content(badge: Badge, most_letters: usize) -> AnyView {
    let icon = match badge.status {
        Status::Pass => badge.is_claim.then_some(Icon::Pass),
        Status::Fail => Some(Icon::Fail),
        Status::Unrefuted => Some(Icon::Unknown),
    };
    let [_, words, after] = badge.words;
    let words = match words.chars().count() <= most_letters {
        true => words,
        false if badge.status == Status::Fail => format!("case {}", badge.case),
        false if badge.is_claim => String::new(),
        false => "…".into(),
    };
    view! {
        {icon.map(Icon::view)}
        <span>{words}<span class="rest">{after}</span></span>
    }
    .into_any()
}

/// The button shows the line at a case. Words of more than `most_letters` give way to the case's number.
pub fn badge(
    badge: Memo<Option<Badge>>,
    most_letters: Signal<usize>,
    is_chosen: Signal<bool>,
    choose: Callback<()>,
) -> AnyView {
    let class = move || match badge.read().as_ref().and_then(Badge::holds) {
        Some(true) => "answer true",
        Some(false) => "answer false",
        None => "answer",
    };
    let told = move || badge.get().map(|own| own.words.concat());
    let button = button(
        "",
        move || badge.get().map(|own| content(own, most_letters.get())),
        move || choose.run(()),
    );
    let button = button
        .attr("hidden", move || badge.read().is_none())
        .attr("aria-label", told)
        .attr("data-tip", move || {
            told().map(|told| format!("{}.\nChoose it to see its working.", capital(&told)))
        })
        .attr("aria-pressed", move || is_chosen.get().to_string());
    view! { <span class=class>{button}</span> }.into_any()
}
