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
mod notices;
mod open;
mod overlays;
mod questions;
mod round;
mod stage;
mod staging;
mod tour;
mod verdict;
mod why;
mod worker_alert;

use crate::browser::set_on_root;
use crate::state::{App, View, address, workers};
use crate::widgets::DatasetNames;
use hsa_core::{Design, MatrixName};
use leptos::prelude::*;
use staging::{Arrangement, Staging};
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
    let reason = why::Reason::new(app);
    let staging = Staging::new(app, reason.shown);
    provide_context(reason);
    provide_context(app);
    provide_context(staging);
    provide_context(DatasetNames(Memo::new(move |_| {
        app.with_outline(|design| design.datasets.clone())
    })));
    address::connect(app);
    if let Err(message) = linked {
        app.refuse(message);
    }
    set_timeout(workers::warm_up, Duration::from_millis(50));
    Effect::new(move || {
        set_on_root("data-view", app.chapter.get().map_or(app.view.get().word(), |_| "tour"))
    });
    Effect::new(move || {
        set_on_root("data-digits", if app.shows_digits.get() { "all" } else { "few" })
    });
    let is_written = move || app.with_outline(Design::is_written);
    let has_answers = move || app.findings.has_answers.get();
    let is_card_beside = move |_: MatrixName| staging.arrangement.get() == Arrangement::Beside;
    view! {
        <div>
            <worker_alert::WorkerAlert />
            <header::Header />
            <main>
                <tour::Tour />
                <verdict::VerdictBar />
                <stage::Stage />
                <div class="below">
                    <questions::Questions />
                    // The presenter view has a matrix of its own, and a test id names one element.
                    <Show when=move || app.view.get() != View::Present>
                        <Show when=is_written fallback=matrices::Matrices>
                            <equations::Equations />
                        </Show>
                        <div class="beside">
                            <matrices::EntryCard is_own=is_card_beside />
                            <Show when=has_answers>
                                <checks::Checks />
                            </Show>
                        </div>
                    </Show>
                    <Show when=has_answers>
                        <checks::OpenCheck />
                        <costs::CostsPanel />
                    </Show>
                </div>
                <notices::Notices />
                <files::ChoiceDialog />
                <overlays::Overlays />
            </main>
        </div>
    }
    .into_any()
}
