//! Playback of the round: which of its steps is shown, and when the next one comes.

use super::{findings::Findings, notice::Notice};
use crate::browser::now;
use hsa_core::explain::{StepKind, Subject};
use leptos::prelude::*;
use std::time::Duration;

/// At normal speed a step moves for this long, and then rests before the next, in seconds.
const MOTION_SECONDS: f64 = 3.0;
const REST_SECONDS: f64 = 0.8;

#[derive(Clone, Copy)]
pub struct Player {
    /// The steps in which something happens. While there is no round, those of the last one.
    pub steps: Memo<Vec<StepKind>>,
    /// The step that was asked for, which an edit may since have made empty.
    wanted: RwSignal<Option<StepKind>>,
    /// The step that is shown. `None` is the opening, before the first.
    pub step: Memo<Option<StepKind>>,
    /// Counts the times that a step has begun, so that the same one can begin again.
    pub run: RwSignal<usize>,
    pub playing: RwSignal<bool>,
    /// For how many seconds the step had run when it was paused.
    pub paused_after: RwSignal<Option<f64>>,
    /// When the step began, if its pauses are left out.
    began: StoredValue<f64>,
    pub speed: RwSignal<f64>,
    /// The worksheet that the reader chose. It holds in the steps that have it.
    pub subject: RwSignal<Option<Subject>>,
    notice: RwSignal<Option<Notice>>,
}

impl Player {
    pub(super) fn new(findings: Findings, notice: RwSignal<Option<Notice>>) -> Self {
        let steps = Memo::new(move |last: Option<&Vec<StepKind>>| match findings.round.get() {
            Some(Ok(round)) => round.steps.iter().map(|step| step.kind).collect(),
            // Those of the last round would tell of another design, or of this one's ending.
            _ if !findings.has_answers.get() => {
                StepKind::ALL.into_iter().filter(|&step| step <= StepKind::UsersSend).collect()
            }
            _ => last.cloned().unwrap_or(StepKind::ALL.into()),
        });
        let wanted = RwSignal::new(None);
        let step = Memo::new(move |_| {
            let (wanted, steps) = (wanted.get()?, steps.read());
            steps.iter().find(|&&step| step >= wanted).or(steps.last()).copied()
        });
        let player = Self {
            steps,
            wanted,
            step,
            run: RwSignal::new(0),
            playing: RwSignal::new(false),
            paused_after: RwSignal::new(None),
            began: StoredValue::new(0.0),
            speed: RwSignal::new(1.0),
            subject: RwSignal::new(None),
            notice,
        };
        Effect::new(move || {
            player.run.track();
            if player.playing.get() {
                let seconds = player.motion_seconds() + REST_SECONDS / player.speed.get();
                let seconds = (seconds - (now() - player.began.get_value())).max(0.0);
                let timer = set_timeout_with_handle(
                    move || player.play_on(),
                    Duration::from_secs_f64(seconds),
                );
                if let Ok(timer) = timer {
                    on_cleanup(move || timer.clear());
                }
            }
        });
        player
    }

    pub fn motion_seconds(self) -> f64 {
        MOTION_SECONDS / self.speed.get()
    }

    /// The number of the step that is shown, counting from 1. The opening is 0.
    pub fn number(self) -> usize {
        self.steps
            .read()
            .iter()
            .position(|&step| Some(step) == self.step.get())
            .map_or(0, |at| at + 1)
    }

    pub fn is_at_end(self) -> bool {
        self.number() == self.steps.read().len()
    }

    /// Begins a step, and stays on it. The last notice goes, since it may cover the step.
    pub fn seek(self, step: Option<StepKind>) {
        self.notice.set(None);
        self.playing.set(false);
        self.wanted.set(step);
        self.paused_after.set(None);
        self.began.set_value(now());
        *self.run.write() += 1;
    }

    pub fn seek_number(self, number: usize) {
        let steps = self.steps.get_untracked();
        self.seek(number.min(steps.len()).checked_sub(1).map(|at| steps[at]));
    }

    pub fn advance(self, steps: isize) {
        let number = untrack(|| self.number()).checked_add_signed(steps);
        match number.filter(|&number| number <= self.steps.read_untracked().len()) {
            Some(number) => self.seek_number(number),
            None => self.playing.set(false),
        }
    }

    fn play_on(self) {
        let has_ended = untrack(|| self.is_at_end());
        self.advance(1);
        self.playing.set(!has_ended);
    }

    /// Pauses, or goes on with the motion that was paused, or else begins the next step at once. After
    /// the last comes the first.
    pub fn toggle(self) {
        if self.playing.get_untracked() {
            self.paused_after.set(Some(now() - self.began.get_value()));
            return self.playing.set(false);
        }
        if let Some(seconds) =
            self.paused_after.write().take().filter(|&own| own < untrack(|| self.motion_seconds()))
        {
            self.began.set_value(now() - seconds);
            return self.playing.set(true);
        }
        if untrack(|| self.is_at_end()) {
            self.wanted.set(None);
        }
        self.play_on();
    }
}
