//! Playback of the round: an index into its steps.

use super::analysis::Analysis;
use hsa_core::Subject;
use leptos::prelude::*;
use std::time::Duration;

/// At normal speed a step stays this long for its worksheet, and longer for each word, in seconds.
const LOOKING_SECONDS: f64 = 4.0;
const WORD_SECONDS: f64 = 0.3;

#[derive(Clone, Copy)]
pub struct Player {
    pub step: RwSignal<usize>,
    pub playing: RwSignal<bool>,
    pub speed: RwSignal<f64>,
    /// The worksheet that the reader chose. It holds in the steps that have it.
    pub subject: RwSignal<Option<Subject>>,
}

impl Player {
    pub const LAST: usize = hsa_core::StepKind::Collude as usize;

    pub(super) fn new(analysis: Analysis) -> Self {
        let player = Self {
            step: RwSignal::new(0),
            playing: RwSignal::new(false),
            speed: RwSignal::new(1.0),
            subject: RwSignal::new(None),
        };
        Effect::new(move || {
            let step = player.step.get();
            if player.playing.get() {
                let round = analysis.round.get_untracked().and_then(Result::ok);
                let words = round.map_or(0, |round| round.steps[step].sentence.split(' ').count());
                let seconds = LOOKING_SECONDS + WORD_SECONDS * words as f64;
                let advance = move || {
                    player.step.set((step + 1).min(Self::LAST));
                    player.playing.set(step + 1 < Self::LAST);
                };
                let timer = set_timeout_with_handle(
                    advance,
                    Duration::from_secs_f64(seconds / player.speed.get()),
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
