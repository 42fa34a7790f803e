//! The stage: the table, the flow that its rows run on into, and the round's controls and step.

mod flow;
mod layout;

pub use flow::{save_cut, save_flow};
pub use layout::{Arrangement, Staging};

use super::{assignment::Assignment, round, why};
use crate::state::app;
use leptos::prelude::*;

#[component]
pub fn Stage() -> impl IntoView {
    let (app, staging, reason) =
        (app(), expect_context::<Staging>(), expect_context::<why::Reason>());
    let sizes = move || {
        let (geometry, flow) = (staging.geometry.read(), staging.frame.read().size.0);
        format!(
            "--table:{};--flow:{flow};--figure:{};--beat:{}s",
            geometry.width,
            geometry.height(),
            app.player.motion_seconds()
        )
    };
    view! {
        <div
            class="stage"
            class:explaining=move || reason.is_shown()
            class:asked=move || reason.is_shown() && app.why.read().is_some()
            class:plot-beside=staging.has_plot_beside
            style=sizes
            node_ref=staging.node
        >
            <Assignment geometry=staging.geometry />
            <round::Controls />
            <Show when=move || reason.is_shown()>
                <why::ReasonBar />
            </Show>
            <flow::StageFlow />
            <round::StepView />
        </div>
    }
}
