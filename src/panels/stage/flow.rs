//! The flow of the present round or cut, on the page and as a picture.

use super::layout::Staging;
use crate::panels::files::{Picture, save_drawing};
use crate::panels::why::{Caption, Reason};
use crate::state::{App, Selection, Why, Zoom, app};
use crate::widgets::flow::{Drawing, Flow, Frame, Margin, PartyId, Played, Scene};
use hsa_core::{Coalition, LimitingCut, Playback, Strips, words};
use leptos::prelude::*;
use std::sync::Arc;

/// The width of a picture's flow, beside its table.
const PICTURE_WIDTH: f64 = 520.0;

type Round = Option<(Arc<Playback>, Strips)>;

fn round(app: App) -> Round {
    let (scheme, round) = (app.findings.scheme.get()?, app.findings.round.get()?.ok()?);
    let strips = Strips::new(&scheme, &round);
    Some((round, strips))
}

fn draw(app: App, frame: &Frame, round: &Round) -> Drawing {
    let played = round.as_ref().map(|(round, strips)| Played { round, strips });
    let step = app.player.step.get();
    app.with(|design| Scene::new(design, frame, played, step).drawing())
}

fn draw_cut(app: App, frame: &Frame, cut: &LimitingCut) -> Drawing {
    app.with(|design| Scene::new(design, frame, None, None).cut(cut))
}

#[component]
pub fn StageFlow() -> impl IntoView {
    let (app, staging, reason) = (app(), expect_context::<Staging>(), expect_context::<Reason>());
    let round = Memo::new_with_compare(move |_| round(app), |_, _| true);
    let drawing = Memo::new(move |last: Option<&Drawing>| {
        if let Some(cut) = &*reason.cut.read() {
            return Drawing {
                run: app.player.run.get(),
                ..draw_cut(app, &staging.frame.read(), cut)
            };
        }
        let run = app.player.run.get();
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
            <Show when=move || matches!(reason.shown.get(), Some(Why::Rate(_)))>
                <Caption />
            </Show>
        </div>
    }
}

/// The frame of a picture, which has the table in it.
fn picture_frame(staging: Staging) -> Frame {
    let lanes = staging.geometry.read_untracked().lanes(true);
    Frame { lanes, size: (PICTURE_WIDTH, 0.0), margin: Margin::Table }
}

/// Downloads the present step as it ends, and says under it who colludes.
pub fn save_flow(app: App, staging: Staging, kind: Picture) {
    let drawing = untrack(|| draw(app, &picture_frame(staging), &round(app)));
    let design = app.design();
    let coalitions =
        design.scenario.coalitions.iter().filter(|coalition| !coalition.users.is_empty());
    let told = coalitions.map(|Coalition { with, users }| {
        let verb = if users.len() == 1 { "colludes" } else { "collude" };
        let users = words::without_lists(&design.users_label(users));
        words::capital(&format!("{users} {verb} with {}.", design.observer_label(*with)))
    });
    save_drawing(app, "network", drawing.at_rest().captioned(&Vec::from_iter(told)), kind);
}

/// Downloads a cut with its words.
pub fn save_cut(app: App, staging: Staging, cut: &LimitingCut, kind: Picture) {
    let design = app.design();
    let caption = [cut.heading(&design), words::without_lists(&cut.argument(&design)), cut.line()];
    let drawing = untrack(|| draw_cut(app, &picture_frame(staging), cut));
    save_drawing(app, "cut", drawing.captioned(&caption), kind);
}
