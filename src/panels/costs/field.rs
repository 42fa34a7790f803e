//! The button that looks for a smaller field, and what it found.

use crate::panels::checks::offers;
use crate::state::{app, workers};
use crate::widgets::button;
use hsa_core::Verdict;
use hsa_worker::{Advice, Job};
use leptos::prelude::*;

#[component]
pub fn FieldSearch() -> impl IntoView {
    let app = app();
    let (handle, result) = (RwSignal::new_local(None), RwSignal::new(None));
    // A new design drops the search under way, and its result.
    Effect::new(move || {
        app.findings.subject.track();
        if handle.read_untracked().is_some() {
            handle.set(None);
            result.set(None);
        }
    });
    let search = move || {
        result.set(None);
        let job = Job::SeekSmallestField {
            design: app.findings.subject.get_untracked().to_compact_json(),
        };
        handle.set(Some(workers::start(&job, move |answer| result.set(Some(Advice::of(answer))))));
    };
    let found = move || match result.get() {
        Some(advice) => offers(app, "The smallest found", advice).into_any(),
        None => {
            handle.read().is_some().then(|| view! { <p class="quiet">"Searching…"</p> }).into_any()
        }
    };
    view! {
        <p class="actions" hidden=move || app.findings.verdict() != Some(Verdict::Proved)>
            <span class="quiet">"Search for the"</span>
            {button("small", "Smallest field", search)}
        </p>
        <div class="advice" role="status">
            {found}
        </div>
    }
}
