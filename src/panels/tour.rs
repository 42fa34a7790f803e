//! The tour's card: one chapter, its task, and the buttons to the other chapters.

use crate::chapters::CHAPTERS;
use crate::state::{App, app};
use crate::widgets::{Icon, button, formula};
use leptos::prelude::*;

#[component]
pub fn TourCard() -> impl IntoView {
    let app = app();
    let chapter = Memo::new(move |_| app.chapter.get());
    let mut was_on = false;
    Effect::new(move || {
        let is_on = chapter.get().is_some();
        if is_on || was_on {
            crate::browser::focus_soon(if is_on { ".tour h2" } else { ".tours" }.into());
        }
        was_on = is_on;
    });
    view! {
        <For each=move || chapter.get() key=|&index| index children=move |index| card(app, index) />
    }
}

fn card(app: App, index: usize) -> impl IntoView {
    let chapter = &CHAPTERS[index];
    let is_done = Memo::new(move |_| {
        let (report, round) =
            (app.analysis.standing.read().report(), app.analysis.round.get().and_then(Result::ok));
        report.zip(round).is_some_and(|(report, round)| {
            app.with(|design| (chapter.is_done)(design, &report, &round))
        })
    });
    let text = chapter
        .text
        .split('$')
        .enumerate()
        .map(|(at, part)| if at % 2 == 1 { formula(part) } else { part.into_any() });
    let number = move |other: usize| {
        view! {
            <button
                type="button"
                class="small"
                aria-current=(other == index).then_some("step")
                data-tip=CHAPTERS[other].title
                aria-label=format!("Chapter {}: {}", other + 1, CHAPTERS[other].title)
                on:click=move |_| app.show_chapter(Some(other))
            >
                {other + 1}
            </button>
        }
    };
    let is_last = index + 1 == CHAPTERS.len();
    view! {
        <section class="tour" data-testid="tour" aria-label="Tour">
            <header>
                <h2 tabindex="-1">{format!("{}. {}", index + 1, chapter.title)}</h2>
                <span class="actions">{(0..CHAPTERS.len()).map(number).collect_view()}</span>
                {button("small", "Leave the tour", move || app.show_chapter(None))}
            </header>
            <p>{text.collect_view()}</p>
            <div class="task" class:done=is_done data-testid="task">
                <p role="status">
                    {move || if is_done.get() { Icon::Pass } else { Icon::Next }.view()}
                    <b>{move || if is_done.get() { "Done. " } else { "Try it. " }}</b>
                    {move || if is_done.get() { chapter.moral } else { chapter.task }}
                </p>
                <button
                    type="button"
                    class:primary=is_done
                    on:click=move |_| app.show_chapter(Some(index + 1))
                >
                    {if is_last { "Finish" } else { "Next chapter" }}
                </button>
            </div>
        </section>
    }
}
