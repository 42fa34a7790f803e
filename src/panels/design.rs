//! The panels of a design.

use super::staging::{Arrangement, Staging};
use super::{checks, costs, equations, matrices, questions, stage, verdict};
use crate::state::{View, app};
use hsa_core::{Design, MatrixName};
use leptos::prelude::*;

#[component]
pub fn DesignPanels() -> impl IntoView {
    let (app, staging) = (app(), expect_context::<Staging>());
    let is_written = move || app.with_outline(Design::is_written);
    let has_answers = move || app.findings.has_answers.get();
    let is_card_beside = move |_: MatrixName| staging.arrangement.get() == Arrangement::Beside;
    view! {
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
    }
}
