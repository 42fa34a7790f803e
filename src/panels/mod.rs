//! The panels, and the page that holds them.

mod assignment;
mod checks;
mod costs;
mod equations;
mod files;
mod generator;
mod header;
mod inspector;
mod keyboard;
mod matrices;
mod open;
mod overlays;
mod round;
mod tour;
mod verdict;
mod worker_alert;

use crate::state::{App, View, address, workers};
use hsa_core::Design;
use leptos::prelude::*;
use std::time::Duration;

#[component]
pub fn Page() -> impl IntoView {
    let linked = address::design().transpose();
    let app = match App::new(
        linked.clone().ok().flatten().unwrap_or_else(|| crate::examples::OPENING.design()),
    ) {
        Ok(app) => app,
        Err(error) => return error.to_string().into_any(),
    };
    provide_context(app);
    address::connect(app);
    if let Err(message) = linked {
        app.refuse(message);
    }
    set_timeout(workers::warm_up, Duration::from_millis(50));
    let view = Memo::new(move |_| app.view.get());
    // The attribute is on the root, because the presenter view changes the root's font size.
    Effect::new(move || {
        if let Some(root) = document().document_element() {
            let _ = root.set_attribute("data-view", view.get().word());
        }
    });
    view! {
        <div class:touring=move || app.chapter.read().is_some()>
            <worker_alert::WorkerAlert />
            <header::Header />
            <main>
                <tour::Tour />
                <verdict::VerdictBar />
                <div class="panels">
                    <div class="side">
                        <assignment::Assignment />
                        <inspector::Inspector for_entries=false />
                        <checks::Checks />
                    </div>
                    <div class="wide">
                        <round::RoundPanel />
                        <checks::OpenCheck />
                        <Show
                            when=move || view.get() == View::Present
                            fallback=matrices_or_equations
                        >
                            <matrices::OneMatrix />
                            <inspector::Inspector for_entries=true />
                        </Show>
                    </div>
                </div>
                <overlays::Overlays />
            </main>
        </div>
    }
    .into_any()
}

/// The matrices of a built scheme, or the editor of a written one.
fn matrices_or_equations() -> impl IntoView {
    let app = crate::state::app();
    let matrices = || {
        view! {
            <matrices::Matrices>
                <inspector::Inspector for_entries=true />
            </matrices::Matrices>
        }
    };
    view! {
        <Show when=move || app.with_outline(Design::is_written) fallback=matrices>
            <equations::Equations>
                <inspector::Inspector for_entries=true />
            </equations::Equations>
        </Show>
    }
}
