//! Play, the arrows, the named steps, and the round's menu.

use super::gradients::GradientsDialog;
use crate::state::app;
use crate::widgets::{Icon, IconButton, Menu, button, select};
use hsa_core::explain::StepKind;
use leptos::{ev, prelude::*};

fn name(kind: StepKind, is_flat: bool) -> &'static str {
    match kind {
        StepKind::Cut => "Split",
        StepKind::Deal => "Deal keys",
        StepKind::Encode => "Encode",
        StepKind::UsersSend => "Send",
        StepKind::RelaysDecode => "Relays decode",
        StepKind::RelaysSend if is_flat => "Send",
        StepKind::RelaysSend => "Forward",
        StepKind::ServerDecodes => "Server decodes",
        StepKind::Collude => "Attack",
    }
}

#[component]
pub fn Controls() -> impl IntoView {
    let (app, player, asks_gradients) = (app(), app().player, RwSignal::new(false));
    let cannot_play = move || app.findings.scheme.read().is_none();
    let play = move || {
        if player.playing.get() {
            (Icon::Pause.view(), "Pause")
        } else {
            (Icon::Play.view(), "Play")
        }
    };
    let play = button("primary", play, move || player.toggle()).attr("disabled", cannot_play);
    let speeds = || {
        [(0.5, "½×"), (1.0, "1×"), (2.0, "2×"), (4.0, "4×")]
            .map(|(speed, text)| (speed, text.into()))
            .into()
    };
    let speed =
        select("Speed", speeds, move || Some(player.speed.get()), move |own| player.speed.set(own));
    view! {
        <div class="controls" role="group" aria-label="Playback">
            {play.attr("data-testid", "play")}
            <IconButton
                icon=Icon::Back
                label="Previous step"
                disabled=Signal::derive(move || player.number() == 0)
                action=move || player.advance(-1)
            />
            <IconButton
                icon=Icon::Next
                label="Next step"
                disabled=Signal::derive(move || player.is_at_end() || cannot_play())
                action=move || player.advance(1)
                attr:data-testid="step-next"
            />
            <Steps />
            <Menu label="More of the round" is_bare=true>
                <label>"Speed"{speed}</label>
                {button("", "Back to the start", move || player.seek(None))}
                {button("", "Gradients…", move || asks_gradients.set(true))}
                {button("", "New keys", move || app.findings.play())}
            </Menu>
            <GradientsDialog open=asks_gradients />
        </div>
    }
}

/// The steps by name. An unseen slider lies over them, so they can be scrubbed and have one stop
/// for Tab.
#[component]
fn Steps() -> impl IntoView {
    let (app, player) = (app(), app().player);
    let count = move || player.steps.read().len();
    let named =
        move |kind: StepKind| name(kind, !player.steps.read().contains(&StepKind::UsersSend));
    let step = move |kind: StepKind| {
        let class = move || match player.step.get() {
            Some(step) if step == kind => "present",
            Some(step) if step > kind => "past",
            _ => "",
        };
        view! { <li class=class>{move || named(kind)}</li> }
    };
    // A click on the step that is shown changes no value, and plays its motion again.
    let was_moved = StoredValue::new(false);
    let scrub = move |event: ev::Event| {
        was_moved.set_value(true);
        player.seek_number(event_target_value(&event).parse().unwrap_or(0));
    };
    let replay = move |_| {
        if !was_moved.get_value() {
            player.advance(0);
        }
    };
    view! {
        <div
            class="steps"
            class:unplayable=move || app.findings.scheme.read().is_none()
            style=move || format!("--steps:{}", count())
        >
            <ul aria-hidden="true">
                <For each=move || player.steps.get() key=|&kind| kind as usize children=step />
            </ul>
            <input
                type="range"
                class="scrubber"
                min="0"
                max=count
                aria-label="Step"
                aria-valuetext=move || player.step.get().map_or("Before the first", named)
                prop:value=move || (count(), player.number()).1
                on:pointerdown=move |_| was_moved.set_value(false)
                on:input=scrub
                on:click=replay
            />
        </div>
    }
}
