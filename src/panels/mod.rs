//! The panels, and the page that holds them.

mod assignment;
mod banner;
mod case;
mod checks;
mod costs;
mod design;
mod equations;
mod files;
mod generator;
mod header;
mod homework;
mod inspector;
mod keyboard;
mod matrices;
mod notices;
mod open;
mod overlays;
mod problem;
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
use hsa_formats::Document;
use leptos::prelude::*;
use staging::Staging;
use std::time::Duration;

#[component]
pub fn Page() -> impl IntoView {
    let linked = address::document().transpose();
    let app = match App::new(
        linked.clone().ok().flatten().unwrap_or_else(|| crate::examples::OPENING.document()),
    ) {
        Ok(app) => app,
        Err(error) => return error.to_string().into_any(),
    };
    let (reason, prints) = (why::Reason::new(app), RwSignal::new(false));
    let staging = Staging::new(app, reason.shown);
    provide_context(reason);
    provide_context(app);
    provide_context(app.shell);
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
        let tour = if app.view.get() == View::Present { "tour lecture" } else { "tour" };
        set_on_root("data-view", app.chapter.get().map_or(app.view.get().word(), |_| tour))
    });
    Effect::new(move || {
        set_on_root("data-digits", if app.shows_digits.get() { "all" } else { "few" })
    });
    // Each problem that is opened gets panels of its own, so that nothing of the last one stays.
    let problem = Memo::new(move |_| {
        matches!(app.history.read().present(), Document::Problem(_)).then(|| app.openings.get())
    });
    let panels = move || match problem.get() {
        None => view! { <design::DesignPanels /> }.into_any(),
        Some(_) => view! { <problem::ProblemPanels /> }.into_any(),
    };
    Effect::new(move || {
        set_on_root("data-document", if problem.read().is_some() { "problem" } else { "design" })
    });
    view! {
        <div>
            <worker_alert::WorkerAlert />
            <header::Header prints />
            <homework::Homework open=prints />
            <main>
                <tour::Tour />
                <For
                    each=move || [problem.get()]
                    key=|&opening| opening
                    children=move |_| untrack(panels)
                />
                <notices::Notices />
                <files::ChoiceDialog />
                <overlays::Overlays />
            </main>
        </div>
    }
    .into_any()
}
