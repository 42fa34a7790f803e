//! The round: the network, the present step, and the controls.

mod ending;
mod glyphs;
mod gradients;
mod label;
mod layout;
mod network;
mod scene;
mod step;
mod values;

use crate::state::{Player, app};
use crate::widgets::{Icon, IconButton, button};
use leptos::prelude::*;

#[component]
pub fn RoundPanel() -> impl IntoView {
    let app = app();
    view! {
        <section class="panel round" aria-labelledby="round-title">
            <header>
                <h2 id="round-title">"Round"</h2>
                <Controls />
                <gradients::GradientsButton />
                {button("small", "New keys", move || app.analysis.play())}
            </header>
            <div class="stage">
                <network::Network />
                <step::StepView />
            </div>
            <ending::Ending />
        </section>
    }
}

#[component]
fn Controls() -> impl IntoView {
    let (app, player) = (app(), app().player);
    let at_start = Signal::derive(move || player.step.get() == 0);
    let cannot_play = move || app.analysis.scheme.read().is_none();
    let set_speed = move |event: leptos::ev::Event| {
        player.speed.set(
            event_target_value(&event).parse().map_or(1.0, |halves: u8| f64::from(halves) / 2.0),
        );
    };
    let speed = |(value, text): (&'static str, &'static str)| {
        view! {
            <option value=value selected=value == "2">
                {text}
            </option>
        }
    };
    view! {
        <div class="controls" role="group" aria-label="Playback">
            <IconButton
                icon=Icon::First
                label="First step"
                disabled=at_start
                action=move || player.seek(0)
            />
            <IconButton
                icon=Icon::Back
                label="Previous step"
                disabled=at_start
                action=move || player.advance(-1)
            />
            <button
                type="button"
                class="square"
                data-testid="step-next"
                aria-label="Next step"
                data-tip="Next step"
                disabled=move || player.step.get() == Player::LAST || cannot_play()
                on:click=move |_| player.advance(1)
            >
                {Icon::Next.view()}
            </button>
            <button
                type="button"
                class="primary"
                data-testid="play"
                disabled=cannot_play
                on:click=move |_| player.toggle()
            >
                {move || {
                    if player.playing.get() {
                        (Icon::Pause.view(), "Pause")
                    } else {
                        (Icon::Play.view(), "Play")
                    }
                }}
            </button>
            <input
                type="range"
                class="scrubber"
                min="1"
                max=Player::LAST + 1
                aria-label="Step"
                prop:value=move || player.step.get() + 1
                on:input=move |event| {
                    player
                        .seek(
                            event_target_value(&event)
                                .parse::<usize>()
                                .unwrap_or(1)
                                .saturating_sub(1),
                        )
                }
            />
            <select aria-label="Speed" on:change=set_speed>
                {[("1", "½×"), ("2", "1×"), ("4", "2×"), ("8", "4×")].map(speed)}
            </select>
        </div>
    }
}
