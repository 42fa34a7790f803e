//! The flow of the present round, on the page and as a picture.

use super::layout::Staging;
use crate::panels::files::{Picture, save_drawing};
use crate::state::{App, Selection, Zoom, app};
use crate::widgets::flow::{Drawing, Flow, Frame, Margin, PartyId, Played, Scene};
use hsa_core::{Playback, Strips};
use leptos::prelude::*;
use std::sync::Arc;

/// The width of a picture's flow, beside its table.
const PICTURE_WIDTH: f64 = 520.0;

type Round = Option<(Arc<Playback>, Strips)>;

fn round(app: App) -> Round {
    let (scheme, round) = (app.analysis.scheme.get()?, app.analysis.round.get()?.ok()?);
    let strips = Strips::new(&scheme, &round);
    Some((round, strips))
}

fn draw(app: App, frame: &Frame, round: &Round) -> Drawing {
    let played = round.as_ref().map(|(round, strips)| Played { round, strips });
    app.with(|design| Scene::new(design, frame, played, app.player.step.get()).drawing())
}

#[component]
pub fn RoundFlow() -> impl IntoView {
    let (app, staging) = (app(), expect_context::<Staging>());
    let round = Memo::new_with_compare(move |_| round(app), |_, _| true);
    let drawing = Memo::new(move |last: Option<&Drawing>| {
        let run = app.player.run.get();
        let drawing = Drawing { run, ..draw(app, &staging.frame.read(), &round.read()) };
        // Only a step that begins moves. An edit shows its result at once.
        let begins = app.player.step.get().is_some() && last.is_some_and(|last| last.run != run);
        if begins { drawing } else { drawing.at_rest() }
    });
    let height = Memo::new(move |_| drawing.read().size.1);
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
        </div>
    }
}

/// Downloads the present step as it ends, with the table and the messages' names.
pub fn save_flow(app: App, staging: Staging, kind: Picture) {
    let drawing = untrack(|| {
        let lanes = staging.geometry.read().lanes(true);
        draw(app, &Frame { lanes, size: (PICTURE_WIDTH, 0.0), margin: Margin::Table }, &round(app))
    });
    save_drawing(app, "network", drawing.at_rest(), kind);
}
