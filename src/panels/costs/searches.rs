//! The buttons that look for fewer keys and for a smaller field, and what the last one found.

use crate::panels::checks::offers;
use crate::state::{app, workers};
use crate::widgets::button;
use hsa_core::Verdict;
use hsa_worker::{Advice, Goal, Job};
use leptos::prelude::*;

#[component]
pub fn Searches() -> impl IntoView {
    let app = app();
    let (handle, result, asked) =
        (StoredValue::new_local(None), RwSignal::new(None), RwSignal::new(None));
    // A new design drops the search under way, and its result.
    Effect::new(move || {
        app.findings.subject.track();
        if asked.get_untracked().is_some() {
            handle.set_value(None);
            result.set(None);
            asked.set(None);
        }
    });
    let search = move |label: &'static str, goal: Goal| {
        button("small", label, move || {
            asked.set(Some(goal));
            result.set(None);
            let job = Job::Search {
                design: app.findings.subject.get_untracked().to_compact_json(),
                goal,
            };
            handle.set_value(Some(workers::start(&job, move |answer| {
                result.set(Some(Advice::of(answer)))
            })));
        })
    };
    let is_proved = move || app.findings.verdict() == Some(Verdict::Proved);
    let has_keys = move || {
        app.findings
            .standing
            .read()
            .report()
            .is_some_and(|report| report.keys > Some(0) && report.construction.is_some())
    };
    let found = move || match (result.get(), asked.get()) {
        (Some(advice), asked) => offers(
            app,
            if asked == Some(Goal::FewestKeys) { "The fewest found" } else { "The smallest found" },
            advice,
        )
        .into_any(),
        (None, asked) => asked.map(|_| view! { <p class="quiet">"Searching…"</p> }).into_any(),
    };
    view! {
        <p class="actions" hidden=move || !is_proved()>
            <span class="quiet">"Search for the"</span>
            <Show when=has_keys>{search("Fewest keys", Goal::FewestKeys)}</Show>
            {search("Smallest field", Goal::SmallestField)}
        </p>
        <div class="advice" role="status">
            {found}
        </div>
    }
}
