//! One part of the tour: its words, its task and its buttons, or what was learnt.

use super::route::{Route, neighbour};
use super::{blocks::blocks, board::board_view};
use crate::browser::focus_soon;
use crate::examples::{OPENING, OWN};
use crate::state::App;
use crate::widgets::{button, formula, marked, prose};
use hsa_teaching::{LESSONS, PARTS, Task};
use itertools::Itertools;
use leptos::prelude::*;

/// A text in which no line ends inside backquotes, or between a symbol and its comma.
fn unbroken(text: &str) -> AnyView {
    let joined =
        |(at, piece): (usize, &str)| piece.replace(' ', if at % 2 == 1 { "\u{a0}" } else { " " });
    let word = |word: &str| match word.contains(['$', '\u{a0}']) {
        true => (view! { <span class="unbroken">{marked(word)}</span> }, " ").into_any(),
        false => format!("{word} ").into_any(),
    };
    text.split('`').enumerate().map(joined).join("").split(' ').map(word).collect_view().into_any()
}

pub fn part(app: App, route: Route, index: usize) -> AnyView {
    focus_soon(".tour h2".into());
    let back = move || {
        neighbour(index, false).map_or_else(|| app.show_chapter(None), |before| route.go(before))
    };
    let back = button("", "Back", back).into_any();
    match &PARTS[index].task {
        Some(task) => lesson(route, (index, task), back),
        None => summary(app, back),
    }
}

fn lesson(route: Route, (index, task): (usize, &'static Task), back: AnyView) -> AnyView {
    let (entries, has_hint) = (route.entries[index], RwSignal::new(false));
    let board = Memo::new(move |_| entries.board().unwrap_or_default());
    let is_done = Memo::new(move |_| board.read().is_right);
    Effect::new(move || {
        if is_done.get() {
            route.progress.add(index);
        }
    });
    let status = move || {
        let (lead, text) = if is_done.get() {
            ("Done. ", task.moral)
        } else {
            has_hint.get().then_some(("Hint: ", task.hint))?
        };
        Some(view! {
            <b>{lead}</b>
            {unbroken(text)}
        })
    };
    let help = move || if has_hint.get() { entries.reveal_all() } else { has_hint.set(true) };
    let aside = PARTS[index + 1]
        .aside
        .map(|title| button("link", format!("Aside: {title}"), move || route.go(index + 1)));
    let next = neighbour(index, true).unwrap_or(index);
    let label =
        if PARTS[next].chapter == PARTS[index].chapter { "Next part" } else { "Next chapter" };
    view! {
        <div class="lesson">
            <div class="text">
                {PARTS[index]
                    .paragraphs
                    .iter()
                    .map(|text| view! { <p>{unbroken(text)}</p> })
                    .collect_view()} <div class="task" class:done=is_done data-testid="task">
                    <p>
                        <b>"Try it. "</b>
                        {unbroken(task.question)}
                    </p>
                    <p role="status">{status}</p>
                </div>
            </div>
            {board_view(board, entries, task.exercise.clock)}
        </div>
        <footer class="actions">
            {back} {button("", move || if has_hint.get() { "Show me" } else { "Hint" }, help)}
            <p class="reply" role="status" data-testid="reply">
                {move || prose(&board.read().remark)}
            </p> {aside}
            <button type="button" class:primary=is_done on:click=move |_| route.go(next)>
                {label}
            </button>
        </footer>
    }
    .into_any()
}

fn summary(app: App, back: AnyView) -> AnyView {
    let line = |&(source, words): &(&str, &'static str)| {
        view! { <li>{(!source.is_empty()).then(|| formula(source))}" "<span>{words}</span></li> }
    };
    let lesson = |(heading, lines): (&'static str, &[(&str, &'static str)])| {
        view! {
            <div>
                <h3>{heading}</h3>
                <ul>{lines.iter().map(line).collect_view()}</ul>
            </div>
        }
    };
    let open = move || {
        app.open_unrelated(OPENING.design());
        app.say("This is the paper's Example 1. “Why?” beside the rates shows its cuts and its chain. Step through the round, change a cell, and then try your own under File.");
    };
    view! {
        <div class="learnt">{blocks(false)} {LESSONS.map(lesson)}</div>
        <footer class="actions">
            {back} {button("push", "Try your own", move || app.open_unrelated(OWN.design()))}
            {button("primary", "Open the paper's Example 1", open)}
        </footer>
    }
    .into_any()
}
