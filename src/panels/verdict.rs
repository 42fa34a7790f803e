//! The verdict and the rates.

use crate::browser::focus_soon;
use crate::examples;
use crate::state::{SideTab, Standing, app, workers};
use crate::widgets::{Icon, IconButton, button, formula, prose};
use hsa_core::{Verdict, words};
use leptos::prelude::*;

/// The word for tests and styles, the icon, and the sentence.
fn describe(standing: &Standing) -> (&'static str, Icon, String) {
    match standing {
        Standing::Checking => match workers::failure() {
            Some(cause) => describe(&Standing::Invalid(cause)),
            None => {
                ("checking", Icon::Busy, "Going through the straggler sets and coalitions.".into())
            }
        },
        Standing::Invalid(cause) => ("invalid", Icon::Fail, words::capital(cause)),
        Standing::Judged(report) => {
            let icon = match report.verdict {
                Verdict::Proved => Icon::Pass,
                Verdict::Unrefuted => Icon::Unknown,
                Verdict::Fails | Verdict::Infeasible => Icon::Fail,
            };
            (report.verdict.word(), icon, report.summary.clone())
        }
    }
}

#[component]
pub fn VerdictBar() -> impl IntoView {
    let analysis = app().analysis;
    let state = Memo::new(move |_| describe(&analysis.standing.read()));
    let word = move || state.read().0;
    let heading = Memo::new(move |_| {
        analysis
            .standing
            .read()
            .report()
            .map_or_else(|| words::capital(word()), |report| report.heading())
    });
    let is_checking = move || {
        matches!(*analysis.standing.read(), Standing::Checking) && workers::failure().is_none()
    };
    let verdict =
        Memo::new(move |_| analysis.standing.read().report().map(|report| report.verdict));
    let action = move || {
        let longer = move || analysis.check_longer(300.0);
        (verdict.get()? == Verdict::Unrefuted).then(|| button("", "Check for five minutes", longer))
    };
    view! {
        <div class="headline">
            <section class=move || format!("verdict {}", word()) aria-label="Verdict">
                <div class="outcome" role="status" data-testid="verdict" data-verdict=word>
                    <strong>{move || state.read().1.view()}{move || heading.get()}</strong>
                    " "
                    <span tabindex="0">{move || prose(&state.read().2)}</span>
                </div>
                <Show when=is_checking>
                    <progress
                        aria-label="Progress of the checks"
                        value=analysis.progress
                    ></progress>
                </Show>
                {action}
                <Rates />
            </section>
            <Notes />
        </div>
    }
}

#[component]
fn Rates() -> impl IntoView {
    let app = app();
    let figures = Memo::new(move |_| {
        let (table, scheme) = (app.table.get(), app.analysis.scheme.get());
        let sizes = match table.design.is_written() {
            true => scheme.as_ref()?.plan().sizes(),
            false => table.sizes.as_ref()?,
        };
        Some((sizes.rates(), sizes.keys(), sizes.pieces()))
    });
    let figure = |name: &'static str, symbol: &'static str, id: &'static str, value: String| {
        view! {
            <div>
                <dt>{name}</dt>
                <dd>{formula(symbol)}" = "<b data-testid=id>{value}</b></dd>
            </div>
        }
    };
    move || {
        figures.get().map(|(rates, keys, pieces)| {
            view! {
                <dl class="rates">
                    {figure("relays send", "R_1", "rate-relay", rates.relay.clone())}
                    {figure("users send", "R_2", "rate-users", rates.users_in_brief())}
                    {figure("key rate", "R_{Z_Σ}", "rate-key", rates.key)}
                    {figure("keys", "n", "keys", words::grouped(keys))}
                    {figure("pieces", "m", "pieces", words::grouped(pieces))} <Optimality />
                </dl>
            }
        })
    }
}

/// Whether the rates of a design that does not fail can fall. It leads to the cuts that say why.
#[component]
fn Optimality() -> impl IntoView {
    let app = app();
    let word = Memo::new(move |_| {
        let report = app
            .analysis
            .standing
            .read()
            .report()
            .filter(|report| report.verdict != Verdict::Fails)?;
        let region = report.region.as_ref().filter(|region| region.contains)?;
        Some(match (region.optimal, region.exact) {
            (true, true) => "Optimal",
            (true, false) => "Optimal for this construction",
            (false, _) => "Not optimal",
        })
    });
    let show_cuts = move |_| {
        app.side_tab.set(SideTab::Costs);
        focus_soon(".region".into());
    };
    view! {
        <div class="optimality" class:outdated=move || word.read().is_none()>
            <dt>"the rates are"</dt>
            <dd>
                <button type="button" class="small" data-testid="optimality" on:click=show_cuts>
                    {word}
                    ". Why?"
                </button>
            </dd>
        </div>
    }
}

/// The best fix, and beside it the last notice, or else what to know about the design. Its height is
/// fixed, so nothing moves when they come and go.
#[component]
fn Notes() -> impl IntoView {
    let (app, analysis) = (app(), app().analysis);
    let example = Memo::new(move |_| {
        examples::matching(&analysis.subject.read()).map(|e| (e.note, e.citation))
    });
    let example = move || {
        let (note, citation) = example.get()?;
        Some(view! {
            <span class="example">
                {prose(note)}" "<cite hidden=citation.is_empty()>{citation}". "</cite>
            </span>
        })
    };
    let is_opening = Memo::new(move |_| examples::is_opening(&analysis.subject.read()));
    let notes = Memo::new(move |_| {
        // The assumptions of a written scheme stand under its editor.
        let mut notes = analysis.standing.read().report()?.notes.clone();
        let assumptions = analysis.scheme.get().map(|scheme| scheme.plan().assumptions());
        notes.retain(|note| !assumptions.iter().flatten().any(|assumption| assumption == note));
        Some(first_notes(&notes))
    });
    let notice = move || {
        app.notice.get().map(|notice| view! {
            <div class="notice" class:error=notice.is_error data-testid="notice">
                <p>{notice.text}</p>
                <IconButton icon=Icon::Fail label="Dismiss" action=move || app.notice.set(None) />
            </div>
        })
    };
    view! {
        <div class="notes scrolls" role="group" tabindex="0" aria-label="Notes">
            <super::files::FileProgress />
            <super::checks::BestFix />
            <div role="status">{notice}</div>
            <p class="about" class:replaced=move || app.notice.read().is_some()>
                {example}
                {move || notes.get().map(|notes| prose(&notes))}
            </p>
            <Invitation is_wanted=Signal::derive(move || {
                is_opening.get() && app.notice.read().is_none()
            }) />
        </div>
    }
}

/// Invites those who have not opened the tour before.
#[component]
fn Invitation(is_wanted: Signal<bool>) -> impl IntoView {
    const KEY: &str = "has-seen-tour";
    let (app, storage) = (app(), || window().local_storage().ok().flatten());
    let is_new = RwSignal::new(storage().and_then(|storage| storage.get_item(KEY).ok()?).is_none());
    Effect::new(move || {
        if app.chapter.read().is_some() {
            is_new.set(false);
            storage().map(|storage| storage.set_item(KEY, "yes"));
        }
    });
    view! {
        <Show when=move || {
            is_wanted.get() && is_new.get()
        }>
            {button("invitation", "New here? Take the tour", move || app.show_chapter(Some(0)))}
        </Show>
    }
}

fn first_notes(notes: &[String]) -> String {
    const MOST: usize = 3;
    let more = notes.len().checked_sub(MOST + 1).map(|more| format!("And {} more.", more + 1));
    notes.iter().take(MOST).cloned().chain(more).collect::<Vec<_>>().join(" ")
}
