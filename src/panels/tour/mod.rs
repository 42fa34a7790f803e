//! The tour. It takes the whole window, and leaves the user's design as it is.

mod blocks;
mod board;
mod clock;
mod part;
mod picture;
mod route;

use super::keyboard::{steps_of, toggle_presenting};
use crate::browser::{closest, focus_soon};
use crate::state::{App, View, app};
use crate::widgets::{Icon, button, marked};
use hsa_teaching::{CHAPTERS, PARTS};
use leptos::{ev, prelude::*};
use route::{Progress, Route, parts_of};

/// Opens the tour at the first part that is not done.
pub fn open(app: App) {
    let progress = Progress::load();
    let is_open = |&chapter: &usize| untrack(|| progress.first_undone(chapter)).is_some();
    app.enter_tour((0..CHAPTERS.len()).find(is_open).unwrap_or(0));
}

#[component]
pub fn Tour() -> impl IntoView {
    let (app, route) = (app(), Route::new(app()));
    let is_on = Memo::new(move |_| app.chapter.read().is_some());
    Effect::new(move |was_on: Option<bool>| {
        if was_on == Some(true) && !is_on.get() && !app.with_outline(hsa_core::Design::is_written) {
            focus_soon(".tours".into());
        }
        is_on.get()
    });
    window_event_listener(ev::keydown, move |event| {
        let view = app.view.get_untracked();
        let is_lecture =
            is_on.get_untracked() && view != View::Full && closest(&event, "dialog").is_none();
        if let Some(steps) = steps_of(&event, view).filter(|_| is_lecture) {
            event.prevent_default();
            route.click(steps > 0);
        }
    });
    move || is_on.get().then(|| untrack(|| frame(app, route)))
}

/// "part 2 of 3", or the title of an aside.
fn place(index: usize) -> String {
    let parts: Vec<usize> = parts_of(PARTS[index].chapter).collect();
    match (PARTS[index].aside, parts.iter().position(|&own| own == index)) {
        (Some(title), _) => format!(" aside: {title}"),
        (_, Some(at)) if parts.len() > 1 => format!(" part {} of {}", at + 1, parts.len()),
        _ => String::new(),
    }
}

fn frame(app: App, route: Route) -> AnyView {
    let number = move |chapter: usize| {
        let is_done = move || route.progress.first_undone(chapter).is_none();
        let content = move || (chapter + 1, is_done().then(|| Icon::Pass.view()));
        button("small", content, move || route.open_chapter(chapter))
            .attr("aria-current", move || (app.chapter.get() == Some(chapter)).then_some("step"))
            .attr("aria-label", move || {
                format!("Chapter {}{}", chapter + 1, if is_done() { ", done" } else { "" })
            })
    };
    let heading = move || {
        let index = route.shown.get();
        let Some(chapter) = PARTS[index].task.as_ref().map(|_| PARTS[index].chapter) else {
            return "What we have learnt".into_any();
        };
        view! {
            {format!("{}. ", chapter + 1)}
            {marked(CHAPTERS[chapter])}
            <span class="remark">{place(index)}</span>
        }
        .into_any()
    };
    let presents = button("small", "Present", move || toggle_presenting(app))
        .attr("aria-pressed", move || (app.view.get() == View::Present).to_string())
        .attr("hidden", move || app.view.get() == View::Embed);
    view! {
        <section class="tour" data-testid="tour" aria-label="Tour">
            <header>
                <h2 tabindex="-1">{heading}</h2>
                <span class="actions chapters">
                    {(0..CHAPTERS.len()).map(number).collect_view()}
                </span>
                <span class="actions">
                    {presents} {button("small", "Leave the tour", move || app.show_chapter(None))}
                </span>
            </header>
            <For
                each=move || [route.shown.get()]
                key=|&index| index
                children=move |index| untrack(|| part::part(app, route, index))
            />
        </section>
    }
    .into_any()
}
