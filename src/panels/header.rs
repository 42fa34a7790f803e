//! The bar at the top: the title and the actions on the whole design.

use super::files;
use crate::examples::{EMPTY, Example, GROUPS, OWN};
use crate::state::{View, address, app};
use crate::widgets::{Icon, IconButton, Menu, button};
use leptos::prelude::*;

#[component]
pub fn Header() -> impl IntoView {
    let app = app();
    let view = app.view;
    let title = move || app.with_outline(|design| design.title.clone());
    let is_presenting = move || view.get() == View::Present;
    let in_full =
        move || _ = address::link(app, View::Full).map(|link| window().open_with_url(&link));
    let history_button = move |icon: Icon, label: &'static str, id: &'static str, steps: isize| {
        let (disabled, action) =
            (Signal::derive(move || !app.history.read().can_step(steps)), move || {
                app.step_history(steps)
            });
        view! { <IconButton icon label disabled action attr:data-testid=id /> }
    };
    let presents = move || if is_presenting() { "Leave the presenter view" } else { "Present" };
    view! {
        <header class="top">
            <h1>"HSA Explorer"</h1>
            <input
                type="text"
                class="title"
                class:moot=app.hides_answers
                aria-label="Title of the design"
                placeholder="Untitled design"
                data-value=title
                prop:value=title
                on:change=move |event| app.edit(|design| design.title = event_target_value(&event))
            />
            <nav aria-label="Design">
                <Examples />
                <FileMenu />
                <files::Share />
                <span class="actions">
                    {history_button(Icon::Undo, "Undo", "undo", -1)}
                    {history_button(Icon::Redo, "Redo", "redo", 1)}
                </span>
                <Show when=is_presenting>
                    <AnswersButton />
                </Show>
                {button("presents", presents, move || super::keyboard::toggle_presenting(app))}
                {button("tours", "Tour", move || super::tour::open(app))}
                <super::keyboard::Help />
                {button("full-page", "Open in full", in_full)}
            </nav>
        </header>
    }
}

/// It is gone while the answers are hidden, when the banner offers to show them.
#[component]
fn AnswersButton() -> impl IntoView {
    let app = app();
    button("hides", "Hide the answers", move || app.hide_answers(true))
        .attr("hidden", app.hides_answers)
}

#[component]
fn Examples() -> impl IntoView {
    let app = app();
    let item = move |example: &'static Example| {
        button("", example.design().title, move || app.open_unrelated(example.design()))
    };
    let group = move |&(title, examples): &(&'static str, &'static [Example])| {
        view! {
            <p hidden=app.hides_answers>{title}</p>
            {examples.iter().map(item).collect_view()}
        }
    };
    view! {
        <div class="examples">
            <Menu label="Examples">{GROUPS.iter().map(group).collect_view()}</Menu>
        </div>
    }
}

#[component]
fn FileMenu() -> impl IntoView {
    let (app, generates) = (app(), RwSignal::new(false));
    let write = move || {
        app.open_unrelated(OWN.design());
        crate::browser::focus_soon(".listing textarea".into());
    };
    view! {
        <Menu label="File">
            <super::open::Open />
            <p>"New"</p>
            {button("", "Empty table", move || app.open_unrelated(EMPTY.design()))}
            {button("", "Write your own", write)}
            {button("", "Generate a table…", move || generates.set(true))}
            <p>"Export"</p>
            <files::ExportItems />
            <p>"For a link or a handout"</p>
            <AnswersButton />
        </Menu>
        <super::generator::Generator open=generates />
    }
}
