//! The flow of the present round or cut.

use crate::state::App;
use crate::widgets::flow::{Drawing, Frame, Played, Scene};
use hsa_core::{explain::CutPicture, explain::Strips, narrate::Playback};
use leptos::prelude::*;
use std::sync::Arc;

pub type Round = Option<(Arc<Playback>, Strips)>;

pub fn round(app: App) -> Round {
    let (scheme, round) = (app.findings.scheme.get()?, app.findings.round.get()?.ok()?);
    let strips = Strips::new(&scheme, &round.replay);
    Some((round, strips))
}

pub fn draw(app: App, frame: &Frame, round: &Round) -> Drawing {
    let played = round.as_ref().map(|(round, strips)| Played { round: &round.replay, strips });
    let step = app.player.step.get();
    app.with(|design| Scene::new(design, frame, played, step).drawing())
}

pub fn draw_cut(app: App, frame: &Frame, cut: &CutPicture) -> Drawing {
    app.with(|design| Scene::new(design, frame, None, None).cut(cut))
}
