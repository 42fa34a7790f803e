//! The panels of a design.

use super::staging::{Arrangement, Staging};
use super::{checks, costs, equations, matrices, questions, stage, verdict};
use crate::state::{View, app};
use crate::widgets::When;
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
            <When is=move || app.view.get() != View::Present>
                <When is=is_written otherwise=matrices::Matrices>
                    <equations::Equations />
                </When>
                <div class="beside">
                    <matrices::EntryCard is_own=is_card_beside />
                    <When is=has_answers>
                        <checks::Checks />
                    </When>
                </div>
            </When>
            <When is=has_answers>
                <checks::OpenCheck />
                <costs::CostsPanel />
            </When>
        </div>
    }
}
