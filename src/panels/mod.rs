//! The panels, and the page that holds them.

mod assignment;
mod checks;
mod costs;
mod files;
mod generator;
mod header;
mod inspector;
mod matrices;
mod overlays;
mod round;
mod verdict;

use crate::state::{App, workers};
use leptos::prelude::*;
use std::time::Duration;

#[component]
pub fn Page() -> impl IntoView {
    let app = match App::new(crate::examples::OPENING.design()) {
        Ok(app) => app,
        Err(error) => return error.to_string().into_any(),
    };
    provide_context(app);
    set_timeout(workers::warm_up, Duration::from_millis(50));
    view! {
        <header::Header />
        <main>
            <verdict::VerdictBar />
            <div class="panels">
                <assignment::Assignment />
                <round::RoundPanel />
                <matrices::Matrices />
                <checks::Checks />
            </div>
            <inspector::Inspector />
            <overlays::Overlays />
        </main>
    }
    .into_any()
}
