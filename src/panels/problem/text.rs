//! A problem's text, with its parameters above it and each claim's result beside its line.

use super::Claims;
use crate::browser::follow_width;
use crate::examples;
use crate::state::OpenProblem;
use crate::widgets::{Icon, Listing, Trouble, badge, button, spinner};
use hsa_core::{narrate::Badge, notation::Dialect, problem::Error};
use itertools::Itertools;
use leptos::{html, prelude::*};

const MOST_STEPPERS: usize = 12;

fn stepper(open: OpenProblem, name: String) -> AnyView {
    let own = StoredValue::new(name.clone());
    let value = move || {
        open.parameters
            .read()
            .iter()
            .find(|(name, _)| *name == *own.read_value())
            .map_or(0, |own| own.1)
    };
    let set = Callback::new(move |value| open.set(&[(own.get_value(), value)]));
    view! {
        <span class="stepper">
            <span>{name.clone()}</span>
            {spinner(name.into(), Signal::derive(value), (i64::MIN, i64::MAX.into()), set)}
        </span>
    }
    .into_any()
}

/// A line that cannot be read, or else the claims that fail.
fn trouble(open: OpenProblem, claims: Claims) -> Trouble {
    if let Some(Error::Text(error)) = &*open.error.read() {
        return Trouble::unreadable(error.line, error.column, &error.cause);
    }
    let lines = claims.lines.read();
    let failing =
        lines.iter().filter(|own| own.badge.as_ref().and_then(Badge::holds) == Some(false));
    Trouble { lines: failing.map(|own| own.line).collect(), ..Trouble::default() }
}

fn result(claims: Claims, at: usize, most_letters: Signal<usize>) -> AnyView {
    let found = Memo::new(move |_| claims.lines.read().get(at)?.badge.clone());
    let is_chosen = Signal::derive(move || claims.chosen.get() == at);
    view! {
        {move || found.read().is_none().then(|| Icon::Busy.view())}
        {badge(found, most_letters, is_chosen, (move || claims.chosen.set(at)).into())}
    }
    .into_any()
}

/// The most letters of a result that fit beside a line, in an editor of so many ems.
fn most_letters(ems: f64) -> usize {
    match ems {
        ..28.0 => 3,
        ..48.0 => 12,
        _ => 24,
    }
}

pub fn text(open: OpenProblem, claims: Claims, guides: RwSignal<bool>) -> AnyView {
    let (node, frame) = (NodeRef::<html::Textarea>::new(), NodeRef::new());
    let width = follow_width(frame, 52.0);
    let letters = Signal::derive(move || most_letters(width.get()));
    let places = Memo::new(move |_| claims.lines.read().iter().map(|own| own.line).collect());
    let (text, trouble) = (
        Signal::derive(move || open.subject.read().lines.join("\n")),
        Memo::new(move |_| trouble(open, claims)),
    );
    let names = Memo::new(move |_| {
        open.parameters.get().into_iter().map(|own| own.0).take(MOST_STEPPERS).collect_vec()
    });
    // A click in a claim's text chooses it, as one on its result does.
    let choose_at_caret = move || {
        let area = node.get_untracked().filter(|area| area.matches(":focus").unwrap_or(false))?;
        let caret = area.selection_start().ok()?? as usize;
        let line = 1 + area
            .value()
            .encode_utf16()
            .take(caret)
            .filter(|&unit| unit == u16::from(b'\n'))
            .count();
        let at = claims.lines.read_untracked().iter().position(|own| own.line == line)?;
        claims.chosen.set(at);
        Some(())
    };
    let example = Memo::new(move |_| {
        examples::matching_problem(&open.subject.read()).map(|own| (own.note, own.citation))
    });
    let seed = Memo::new(move |_| open.with_judgement(|own| own.seed).flatten());
    let redraw = move || {
        open.shell.edit_problem(|problem| {
            problem.seed = seed.get_untracked().map(|seed| seed.wrapping_add(1));
            Ok(())
        })
    };
    let guide = button("plain push guides", "How to write one", move || {
        guides.update(|shown| *shown = !*shown)
    });
    view! {
        <section
            class="panel text"
            class:dimmed=move || open.error.read().is_some()
            aria-labelledby="problem-title"
        >
            <header>
                <h2 id="problem-title" tabindex="-1">
                    "The problem"
                </h2>
                {move || names.get().into_iter().map(|name| stepper(open, name)).collect_view()}
                {guide.attr("aria-expanded", move || guides.get().to_string())}
            </header>
            <div
                node_ref=frame
                style=move || format!("--result-letters:{}", letters.get())
                on:click=move |_| _ = choose_at_caret()
            >
                <Listing
                    node
                    label="The problem"
                    placeholder="input W_k for k in [3]"
                    dialect=Dialect::Problem
                    text
                    trouble
                    typed=move |text: String| open.show_typed(&text)
                    results=(places, Callback::new(move |at| result(claims, at, letters)))
                />
            </div>
            <p class="note" hidden=open.shell.hides_answers>
                {move || example.get().map(|own| own.0)}
            </p>
            <p class="quiet" data-testid="assumptions">
                <cite>{move || example.get().map(|own| format!("{}. ", own.1))}</cite>
                {move || {
                    open.with_judgement(|own| own.notes.clone())
                        .filter(|_| !open.shell.hides_answers.get())
                }}
                " "
                {button("link", "Draw the random numbers again", redraw)
                    .attr("hidden", move || seed.read().is_none())}
            </p>
        </section>
    }
    .into_any()
}
