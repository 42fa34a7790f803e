//! The bar at the top: the title and the actions on the whole design.

use super::files;
use crate::examples::{Example, GROUPS};
use crate::state::app;
use crate::widgets::{Icon, Menu};
use leptos::prelude::*;

#[component]
pub fn Header() -> impl IntoView {
    let app = app();
    let travel = move |icon: Icon, label: &'static str, id: &'static str, steps: isize| {
        view! {
            <button type="button" class="square" data-testid=id aria-label=label data-tip=label
                disabled=move || !app.history.read().can_travel(steps) on:click=move |_| app.travel(steps)>{icon.view()}</button>
        }
    };
    view! {
        <header class="top">
            <h1>"HSA Explorer"</h1>
            <input type="text" class="title" aria-label="Title of the design" placeholder="Untitled design"
                prop:value=move || app.with(|design| design.title.clone())
                on:change=move |event| app.edit(|design| design.title = event_target_value(&event)) />
            <nav aria-label="Design">
                <Examples />
                <files::Open />
                <files::Export />
                {travel(Icon::Undo, "Undo", "undo", -1)}
                {travel(Icon::Redo, "Redo", "redo", 1)}
            </nav>
        </header>
    }
}

#[component]
fn Examples() -> impl IntoView {
    let app = app();
    let item = move |example: &'static Example| view! { <button type="button" on:click=move |_| app.open(example.design())>{example.name}</button> };
    let group = move |&(title, examples): &(&'static str, &'static [Example])| view! { <p>{title}</p>{examples.iter().map(item).collect_view()} };
    let generates = RwSignal::new(false);
    view! {
        <Menu label="Examples">
            {GROUPS.iter().map(group).collect_view()}
            <button type="button" on:click=move |_| generates.set(true)>"Generate a table…"</button>
        </Menu>
        <super::generator::Generator open=generates />
    }
}
