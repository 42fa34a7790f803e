//! Before the first step: the problem, or what to notice in an example.

use crate::examples;
use crate::panels::tour;
use crate::state::app;
use crate::widgets::{button, marked};
use hsa_core::design::{Design, Protect};
use leptos::prelude::*;

/// Why gradients are secret or coded, and why the network is as it is.
fn problem(design: &Design) -> [&'static str; 2] {
    let need = match design.protect {
        Protect::None => {
            "To train a model, a server needs the sum of the gradients of all datasets, and cannot wait for the slowest sender."
        }
        _ => {
            "To train a model, a server needs the sum of many gradients, but a single gradient can betray the data behind it."
        }
    };
    let network = match (design.is_star(), design.protect) {
        (true, Protect::None) => "Each worker sends it one mix of the gradients that it holds.",
        (true, _) => "Each worker sends it a masked mix, and only the sum may come out.",
        (_, Protect::None) => {
            "The users are too many for one server to hear, so relays gather their messages."
        }
        _ => {
            "The users are too many for one server to hear, so relays gather their masked messages, and only the sum may come out."
        }
    };
    [need, network]
}

#[component]
pub fn Opening() -> impl IntoView {
    let app = app();
    let example = Memo::new(move |_| {
        let subject = app.findings.subject.read();
        let example = examples::matching(&subject);
        example.map(|e| (e.note, e.citation, examples::is_opening(&subject)))
    });
    let problem = Memo::new(move |_| {
        let is_wanted = example.get().is_none_or(|(.., is_opening)| is_opening);
        is_wanted.then(|| app.with_outline(problem))
    });
    let note = move |(note, citation, is_opening): (&'static str, &'static str, bool)| {
        view! {
            <p class=if is_opening { "quiet" } else { "large" }>{marked(note)}</p>
            <p class="quiet" hidden=citation.is_empty()>
                <cite>{citation}</cite>
            </p>
        }
    };
    let play = button("", "Play a round", move || app.player.toggle());
    let invitation = format!("New here? Take the tour, about {} minutes", hsa_teaching::minutes());
    view! {
        <div class="opening" data-testid="opening">
            {move || {
                problem.get().map(|lines| lines.map(|line| view! { <p class="large">{line}</p> }))
            }}
            {move || example.get().map(note)}
            <p class="actions">
                {play.attr("disabled", move || app.findings.scheme.read().is_none())}
                {button("invitation", invitation, move || tour::open(app))}
            </p>
        </div>
    }
}
