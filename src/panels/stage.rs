//! The stage: the table, the flow that its rows run on into, and the round's controls and step.

use super::staging::drawing::{self, draw, draw_cut};
use super::why::{self, Caption, Reason};
use super::{assignment::Assignment, round, staging::Staging};
use crate::state::{Selection, Why, Zoom, app};
use crate::widgets::{
    When,
    flow::{Drawing, Flow, PartyId, Scene},
};
use hsa_core::Design;
use leptos::prelude::*;

#[component]
pub fn Stage() -> impl IntoView {
    let (app, staging, reason) = (app(), expect_context::<Staging>(), expect_context::<Reason>());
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
            class:paused=move || app.player.paused_after.read().is_some()
            class:plot-beside=staging.has_plot_beside
            style=sizes
            node_ref=staging.node
        >
            <Assignment geometry=staging.geometry />
            <round::Controls />
            <When is=move || reason.is_shown()>
                <why::ReasonBar />
            </When>
            <StageFlow />
            <round::StepView />
        </div>
    }
}

#[component]
fn StageFlow() -> impl IntoView {
    let (app, staging, reason) = (app(), expect_context::<Staging>(), expect_context::<Reason>());
    let round = Memo::new_with_compare(move |_| drawing::round(app), |_, _| true);
    let drawing = Memo::new(move |last: Option<&Drawing>| {
        if let Some(cut) = &*reason.picture.read() {
            return Drawing {
                run: app.player.run.get(),
                ..draw_cut(app, &staging.frame.read(), cut)
            };
        }
        let run = app.player.run.get();
        // The chain is on its way, or has no link.
        if let Some(rates) =
            (reason.shown.get() == Some(Why::Keys)).then(|| why::own_rates(app)).flatten()
        {
            let bands = |design: &Design| {
                Scene::new(design, &staging.frame.read(), None, None).at_rates(&rates)
            };
            return Drawing { run, ..app.with(bands) };
        }
        let drawing = Drawing { run, ..draw(app, &staging.frame.read(), &round.read()) };
        // Only a step that begins moves. An edit shows its result at once.
        let begins = app.player.step.get().is_some() && last.is_some_and(|last| last.run != run);
        if begins { drawing } else { drawing.at_rest() }
    });
    // An audience's type follows this height, so a cut keeps that of the round.
    let height = Memo::new(move |_| {
        app.with_outline(|design| Scene::new(design, &staging.frame.read(), None, None).height())
    });
    Effect::new(move || staging.publish_size(height.get()));
    let pick = move |party: PartyId| match party {
        PartyId::Server => app.selection.set(Some(Selection::Server)),
        PartyId::Relay(cluster) => app.selection.set(Some(Selection::Relay(cluster))),
        PartyId::User(user) => app.selection.set(Some(Selection::User(user))),
        PartyId::Folded(user) => app.zoom.set(Some(Zoom::At(user))),
    };
    view! {
        <div class="flow" data-testid="flow">
            <Flow drawing pick test_id="network" />
            <When is=move || reason.is_shown()>
                <Caption />
            </When>
        </div>
    }
}
