//! The tour. It takes the whole window, and leaves the user's design as it is.

mod clock;
mod cuts;
mod gaps;
mod picture;
mod tasks;

use crate::browser::{focus_soon, session_storage};
use crate::examples::{OPENING, OWN};
use crate::state::{App, app};
use crate::widgets::{Icon, When, button, marked, prose};
use gaps::Task;
use hsa_teaching::{CHAPTERS, Kind};
use leptos::prelude::*;

/// A chapter, and a part of it.
type Place = (usize, usize);

/// The parts that are done, which a reload keeps.
#[derive(Clone, Copy)]
struct Progress(RwSignal<String>);

impl Progress {
    const KEY: &str = "tour";

    fn load() -> Self {
        Self(RwSignal::new(
            session_storage()
                .and_then(|storage| storage.get_item(Self::KEY).ok()?)
                .unwrap_or_default(),
        ))
    }

    fn has(self, place: Place) -> bool {
        self.0.read().contains(&format!("{place:?}"))
    }

    fn add(self, place: Place) {
        if !untrack(|| self.has(place)) {
            self.0.write().push_str(&format!("{place:?}"));
            session_storage().map(|storage| storage.set_item(Self::KEY, &self.0.read_untracked()));
        }
    }

    fn first_undone(self, chapter: usize) -> Option<usize> {
        (0..CHAPTERS[chapter].parts.len()).find(|&part| !self.has((chapter, part)))
    }
}

/// Opens the tour at the first part that is not done.
pub fn open(app: App) {
    let progress = Progress::load();
    let is_open = |&chapter: &usize| untrack(|| progress.first_undone(chapter)).is_some();
    app.enter_tour((0..CHAPTERS.len()).find(is_open).unwrap_or(0));
}

/// A sentence whose sums and multiples stay on one line.
fn unbroken(text: &str) -> AnyView {
    let join = |text: String, sign: &str| {
        text.replace(&format!(" {sign} "), &format!("\u{a0}{sign}\u{a0}"))
    };
    let mut text = ["+", "−", "=", "≡"].into_iter().fold(text.into(), join);
    for digit in '0'..='9' {
        text = text.replace(&format!("{digit} $"), &format!("{digit}\u{a0}$"));
    }
    marked(&text)
}

#[component]
pub fn Tour() -> impl IntoView {
    let (app, progress) = (app(), Progress::load());
    let chapter = Memo::new(move |_| app.chapter.get());
    Effect::new(move |was_on: Option<bool>| {
        let is_on = chapter.get().is_some();
        if was_on == Some(true) && !is_on && !app.with_outline(hsa_core::Design::is_written) {
            focus_soon(".tours".into());
        }
        is_on
    });
    move || chapter.get().map(|chapter| untrack(|| chapter_view(app, progress, chapter)))
}

fn chapter_view(app: App, progress: Progress, chapter: usize) -> AnyView {
    let part = RwSignal::new(progress.first_undone(chapter).unwrap_or(0));
    let number = move |other: usize| {
        let is_done = move || progress.first_undone(other).is_none();
        view! {
            <button
                type="button"
                class="small"
                class:done=is_done
                aria-current=(other == chapter).then_some("step")
                aria-label=move || {
                    format!("Chapter {}{}", other + 1, if is_done() { ", done" } else { "" })
                }
                on:click=move |_| app.show_chapter(Some(other))
            >
                {other + 1}
                <When is=is_done>{Icon::Pass.view()}</When>
            </button>
        }
    };
    let parts = CHAPTERS[chapter].parts.len();
    view! {
        <section class="tour" data-testid="tour" aria-label="Tour">
            <header>
                <h2 tabindex="-1">
                    {format!("{}. ", chapter + 1)} {marked(CHAPTERS[chapter].title)}
                    <span class="remark" hidden=parts == 1>
                        {move || format!(" part {} of {parts}", part.get() + 1)}
                    </span>
                </h2>
                <span class="actions">{(0..CHAPTERS.len()).map(number).collect_view()}</span>
                {button("small", "Leave the tour", move || app.show_chapter(None))}
            </header>
            <For
                each=move || [part.get()]
                key=|&index| index
                children=move |index| part_view(app, progress, (chapter, index), part)
            />
        </section>
    }
    .into_any()
}

fn part_view(app: App, progress: Progress, place: Place, shown: RwSignal<usize>) -> AnyView {
    let (part, has_hint) = (&CHAPTERS[place.0].parts[place.1], RwSignal::new(false));
    let task = Task {
        is_revealed: RwSignal::new(false),
        remark: RwSignal::default(),
        solved: Callback::new(move |()| progress.add(place)),
    };
    let is_done = Memo::new(move |_| progress.has(place));
    let figure = match part.kind {
        Kind::Gaps(exercise) => gaps::exercise_view(exercise(), task, false),
        Kind::Clocks(exercise) => gaps::exercise_view(exercise(), task, true),
        Kind::ChooseColluder => tasks::choose_colluder(task),
        Kind::CountKeys(attacker) => tasks::count_keys(task, attacker),
        Kind::ShrinkMessages => cuts::shrink_messages(task),
        Kind::NameStuckDataset => cuts::name_stuck_dataset(task),
        Kind::CopyDataset => cuts::copy_dataset(task),
        Kind::WidenSecrecyCut => cuts::widen_secrecy_cut(task),
    };
    let help = move || if has_hint.get() { task.is_revealed.set(true) } else { has_hint.set(true) };
    focus_soon(".tour h2".into());
    view! {
        <div class="lesson">
            <div class="text">
                {part
                    .paragraphs
                    .iter()
                    .map(|text| view! { <p>{unbroken(text)}</p> })
                    .collect_view()} <div class="task" class:done=is_done data-testid="task">
                    <p>
                        <b hidden=is_done>"Try it. "</b>
                        {unbroken(part.task)}
                    </p>
                    <p role="status">
                        {move || match (is_done.get(), has_hint.get()) {
                            (true, _) => {
                                Some(
                                    view! {
                                        <b>"Done. "</b>
                                        {unbroken(part.moral)}
                                    },
                                )
                            }
                            (_, true) => {
                                Some(
                                    view! {
                                        <b>"Hint: "</b>
                                        {unbroken(part.hint)}
                                    },
                                )
                            }
                            _ => None,
                        }}
                    </p>
                </div>
                <p class="actions">
                    {(place.1 > 0).then(|| button("", "Back", move || shown.set(place.1 - 1)))}
                    {button("", move || if has_hint.get() { "Show me" } else { "Hint" }, help)}
                    {onward(app, place, shown, is_done)}
                </p>
            </div>
            <div class="work">
                {figure} <p class="reply" role="status" data-testid="reply">
                    {move || prose(&*task.remark.read())}
                </p>
            </div>
        </div>
    }
    .into_any()
}

/// The buttons that lead on: to the next part, to the next chapter, or out to the whole page.
fn onward(
    app: App,
    (chapter, part): Place,
    shown: RwSignal<usize>,
    is_done: Memo<bool>,
) -> AnyView {
    let (has_more, is_last) =
        (part + 1 < CHAPTERS[chapter].parts.len(), chapter + 1 == CHAPTERS.len());
    let go = move |_| match (has_more, is_last) {
        (true, _) => shown.set(part + 1),
        (_, false) => app.show_chapter(Some(chapter + 1)),
        (_, true) => {
            app.open_unrelated(OPENING.design());
            app.say("This is the paper's Example 1 on the whole page. The budgets s and T say how many may be late or collude, and “Why?” beside the rates shows its cuts and its keys. Step through the round, change a cell, and then try your own under File.");
        }
    };
    let label = match (has_more, is_last) {
        (true, _) => "Next part",
        (_, false) => "Next chapter",
        (_, true) => "Open the paper's Example 1",
    };
    view! {
        <button type="button" class="push" class:primary=is_done on:click=go>
            {label}
        </button>
        {(is_last && !has_more)
            .then(|| button("", "Try your own", move || app.open_unrelated(OWN.design())))}
    }
    .into_any()
}
