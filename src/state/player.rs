//! Playback of the round: an index into its steps.

use leptos::prelude::*;
use std::time::Duration;

/// How long a step stays at normal speed, in seconds.
const STEP_SECONDS: f64 = 2.4;

#[derive(Clone, Copy)]
pub struct Player {
    pub step: RwSignal<usize>,
    pub playing: RwSignal<bool>,
    pub speed: RwSignal<f64>,
}

impl Player {
    pub const LAST: usize = hsa_core::StepKind::Collude as usize;

    pub(super) fn new() -> Self {
        let player = Self {
            step: RwSignal::new(0),
            playing: RwSignal::new(false),
            speed: RwSignal::new(1.0),
        };
        Effect::new(move || {
            let step = player.step.get();
            if player.playing.get() {
                let advance = move || {
                    player.step.set((step + 1).min(Self::LAST));
                    player.playing.set(step + 1 < Self::LAST);
                };
                let timer = set_timeout_with_handle(
                    advance,
                    Duration::from_secs_f64(STEP_SECONDS / player.speed.get()),
                );
                if let Ok(timer) = timer {
                    on_cleanup(move || timer.clear());
                }
            }
        });
        player
    }

    /// Pauses on a step.
    pub fn seek(self, step: usize) {
        self.playing.set(false);
        self.step.set(step.min(Self::LAST));
    }

    pub fn advance(self, steps: isize) {
        self.seek(self.step.get_untracked().saturating_add_signed(steps));
    }

    pub fn toggle(self) {
        if self.step.get_untracked() == Self::LAST {
            self.step.set(0);
        }
        self.playing.update(|playing| *playing = !*playing);
    }
}
