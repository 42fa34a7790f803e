//! Says which files are being read or written.

use crate::state::{Direction, app};
use crate::widgets::{Icon, button};
use hsa_core::words;
use leptos::prelude::*;

#[component]
pub fn FileProgress() -> impl IntoView {
    let jobs = app().file_jobs;
    let line = move |direction: Direction, verb: &'static str| {
        move || {
            let names = Some(jobs.names(direction)).filter(|names| !names.is_empty())?;
            Some(view! {
                <p>
                    {Icon::Busy.view()} {format!("{verb} {}…", words::list(names))}
                    {button("small", "Cancel", move || drop(jobs.stop(direction)))}
                </p>
            })
        }
    };
    view! {
        <div class="file-jobs" role="status" data-testid="file-jobs">
            {line(Direction::Reading, "Reading")}
            {line(Direction::Writing, "Writing")}
        </div>
    }
}
