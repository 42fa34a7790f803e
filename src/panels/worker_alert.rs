//! The banner for a worker that failed.

use crate::state::workers;
use crate::widgets::button;
use hsa_core::words;
use leptos::prelude::*;

#[component]
pub fn WorkerAlert() -> impl IntoView {
    move || {
        let cause = workers::failure()?;
        Some(view! {
            <div class="worker-alert" role="alert" data-testid="worker-alert">
                <strong>{words::capital(&cause)}"."</strong>
                " Large checks, sweeps, advice, imports and exports wait for it. "
                {button("", "Try again", workers::retry)}
            </div>
        })
    }
}
