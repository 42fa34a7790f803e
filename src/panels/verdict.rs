//! The verdict and the rates.

use crate::browser::{find, focus_soon};
use crate::examples;
use crate::state::{Standing, app, workers};
use crate::widgets::{Icon, button, formula};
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

/// The fixes may lie below the screen's edge, or behind the Costs tab.
fn show_advice() {
    if let Some(tab) = find::<web_sys::HtmlElement>(".tabs button") {
        tab.click();
    }
    focus_soon(".advice".into());
}

#[component]
pub fn VerdictBar() -> impl IntoView {
    let analysis = app().analysis;
    let state = Memo::new(move |_| describe(&analysis.standing.read()));
    let word = move || state.read().0;
    let is_checking = move || {
        matches!(*analysis.standing.read(), Standing::Checking) && workers::failure().is_none()
    };
    let verdict =
        Memo::new(move |_| analysis.standing.read().report().map(|report| report.verdict));
    let action = move || match verdict.get()? {
        Verdict::Proved => None,
        Verdict::Unrefuted => {
            Some(button("", "Check for five minutes", move || analysis.check_longer(300.0)))
        }
        Verdict::Fails | Verdict::Infeasible => {
            Some(button("small to-advice", "What to change", show_advice))
        }
    };
    view! {
        <section class=move || format!("verdict {}", word()) aria-label="Verdict">
            <div class="outcome" role="status" data-testid="verdict" data-verdict=word>
                <strong>{move || state.read().1.view()}{move || words::capital(word())}</strong>
                " "
                <span>{move || state.read().2.clone()}</span>
            </div>
            <Show when=is_checking>
                <progress aria-label="Progress of the checks" value=analysis.progress></progress>
            </Show>
            {action}
            <Rates />
        </section>
        <Notes />
    }
}

#[component]
fn Rates() -> impl IntoView {
    let app = app();
    let figures = Memo::new(move |_| {
        app.table
            .read()
            .counting
            .sizes
            .as_ref()
            .map(|sizes| (sizes.rates(), sizes.keys(), sizes.pieces()))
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
                    {figure("key rate", "R_Z", "rate-key", rates.key)}
                    {figure("keys", "n", "keys", words::grouped(keys))}
                    {figure("pieces", "m", "pieces", words::grouped(pieces))}
                </dl>
            }
        })
    }
}

/// What to notice in an example, and the report's own notes.
#[component]
fn Notes() -> impl IntoView {
    let analysis = app().analysis;
    let example = Memo::new(move |_| {
        examples::matching(&analysis.subject.read()).map(|e| (e.note, e.citation))
    });
    let example = move || {
        example.get().map(|(note, citation)| {
            view! {
                <p>
                    {note}
                    {(!citation.is_empty())
                        .then(|| {
                            view! {
                                " "
                                <cite>{citation}"."</cite>
                            }
                        })}
                </p>
            }
        })
    };
    let notes = move || analysis.standing.read().report().map(|report| first_notes(&report.notes));
    view! { <div class="notes">{example}<p>{notes}</p></div> }
}

fn first_notes(notes: &[String]) -> String {
    const MOST: usize = 3;
    let more = notes.len().checked_sub(MOST + 1).map(|more| format!("And {} more.", more + 1));
    notes.iter().take(MOST).cloned().chain(more).collect::<Vec<_>>().join(" ")
}
