//! The bar at the top: the title and the actions on the whole document.

use super::files;
use crate::examples::{EMPTY, Example, GROUPS, OWN, OWN_PROBLEM};
use crate::state::{View, address, app};
use crate::widgets::{Icon, IconButton, Menu, When, button};
use hsa_formats::Document;
use leptos::prelude::*;

/// `prints` opens the homework.
#[component]
pub fn Header(prints: RwSignal<bool>) -> impl IntoView {
    let app = app();
    let view = app.view;
    let title = move || {
        if app.hides_answers.get() {
            String::new()
        } else {
            app.history.read().present().title().into()
        }
    };
    let kind = Memo::new(move |_| app.history.read().present().kind());
    let rename = move |title: String| match app.document() {
        Document::Design(_) => app.edit(|design| design.title = title),
        Document::Problem(_) => app.edit_problem(|problem| {
            problem.title = title;
            Ok(())
        }),
    };
    let is_presenting = move || view.get() == View::Present;
    let in_full =
        move || _ = address::link(app.shell, View::Full).map(|link| window().open_with_url(&link));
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
                aria-label=move || format!("Title of the {}", kind.get())
                placeholder=move || format!("Untitled {}", kind.get())
                data-value=title
                prop:value=title
                on:change=move |event| rename(event_target_value(&event))
            />
            <nav aria-label="Design">
                <Examples />
                <FileMenu prints />
                <files::Share />
                <span class="actions">
                    {history_button(Icon::Undo, "Undo", "undo", -1)}
                    {history_button(Icon::Redo, "Redo", "redo", 1)}
                </span>
                <When is=is_presenting>
                    <AnswersButton />
                </When>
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
        button("", example.document().title().to_string(), move || {
            app.open_unrelated(example.document())
        })
    };
    let group = move |&(title, examples): &(&'static str, &'static [Example])| {
        view! {
            <div>
                <p hidden=app.hides_answers>{title}</p>
                {examples.iter().map(item).collect_view()}
            </div>
        }
    };
    view! {
        <div class="examples">
            <Menu label="Examples">{GROUPS.iter().map(group).collect_view()}</Menu>
        </div>
    }
}

#[component]
fn FileMenu(prints: RwSignal<bool>) -> impl IntoView {
    let (app, generates) = (app(), RwSignal::new(false));
    let write = move |example: &Example| {
        app.open_unrelated(example.document());
        crate::browser::focus_soon(".listing textarea".into());
    };
    let is_design = move || matches!(app.history.read().present(), Document::Design(_));
    view! {
        <Menu label="File">
            <super::open::Open />
            <p>"New"</p>
            {button("", "Empty table", move || app.open_unrelated(EMPTY.design()))}
            {button("", "Write your own equations", move || write(&OWN))}
            {button("", "Write your own problem", move || write(&OWN_PROBLEM))}
            {button("", "Generate a table…", move || generates.set(true))}
            <p>"Export"</p>
            <When is=is_design otherwise=files::ProblemExports>
                <files::ExportItems />
            </When>
            {button("", "Print this page", move || drop(window().print()))}
            <p>"For a class"</p>
            {button("", "Print a worksheet", move || prints.set(true))
                .attr("hidden", move || !is_design())}
            <AnswersButton />
        </Menu>
        <super::generator::Generator open=generates />
    }
}
