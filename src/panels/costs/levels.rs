//! The three levels of protection side by side.

use crate::state::{app, workers};
use crate::widgets::formula;
use hsa_core::{Level, WorstLeak};
use hsa_worker::{Answer, Job};
use leptos::prelude::*;

fn leak(leak: WorstLeak) -> String {
    match (leak.exact, leak.pieces) {
        (true, pieces) => pieces.to_string(),
        (false, 0) => "none found".into(),
        (false, pieces) => format!("{pieces} or more"),
    }
}

#[component]
pub fn Levels() -> impl IntoView {
    let app = app();
    let (levels, handle) = (RwSignal::new(None::<Vec<Level>>), StoredValue::new_local(None));
    Effect::new(move || {
        levels.set(None);
        let job = Job::Compare { design: app.findings.subject.read().to_compact_json() };
        let listener = move |answer: Answer| {
            levels.set(Some(if let Answer::Compared(found) = answer { found } else { Vec::new() }))
        };
        handle.set_value(Some(workers::start(&job, listener)));
    });
    let table = move |levels: Vec<Level>| {
        let own = app.design().protect;
        // The comparison has little time, so the design's own verdict is the page's.
        let verdict = app.findings.verdict();
        let word = |level: &Level| {
            verdict.filter(|_| level.protect == own).unwrap_or(level.verdict).word().into()
        };
        let row = |name: AnyView, read: &dyn Fn(&Level) -> String| {
            view! {
                <tr>
                    <th scope="row">{name}<span class="unseen">" by protection"</span></th>
                    {levels.iter().map(|level| view! { <td>{read(level)}</td> }).collect_view()}
                </tr>
            }
        };
        let heading = |level: &Level| {
            let name = level.protect.word();
            view! { <th scope="col">{name}{(level.protect == own).then_some(" (this design)")}</th> }
        };
        view! {
            <table class="figures-table" data-testid="levels">
                <thead>
                    <tr>
                        <th scope="row">"protect"</th>
                        {levels.iter().map(heading).collect_view()}
                    </tr>
                </thead>
                <tbody>
                    {row(formula("R_1"), &|level| level.rates.relay.clone())}
                    {row(formula("R_2"), &|level| level.rates.users_in_brief())}
                    {row(
                        "keys (key rate)".into_any(),
                        &|level| format!("{} ({})", level.keys, level.rates.key),
                    )} {row("worst leak to a relay".into_any(), &|level| leak(level.relay_leak))}
                    {row("worst leak to the server".into_any(), &|level| leak(level.server_leak))}
                    {row("verdict".into_any(), &word)}
                </tbody>
            </table>
            <p class="quiet">
                "Leaks are in pieces, over all coalitions within the budgets. The other columns are the paper's scheme, built afresh."
            </p>
        }
    };
    view! {
        <h3>"What the keys buy"</h3>
        {move || match levels.get() {
            None => view! { <p class="quiet">"Measuring the leaks…"</p> }.into_any(),
            Some(levels) if levels.is_empty() => {
                view! {
                    <p class="quiet">
                        "There is nothing to compare until the design can be built."
                    </p>
                }
                    .into_any()
            }
            Some(levels) => table(levels).into_any(),
        }}
    }
}
