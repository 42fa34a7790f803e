//! One line at one of its cases, for a problem or for a design's questions. Only a worker works it
//! out, which keeps that code out of the first download.

use super::workers;
use hsa_core::narrate::ShownCase;
use hsa_worker::{Answer, Job};
use leptos::prelude::*;
use std::time::Duration;

/// The frame that has the verdict is painted first.
const DELAY: Duration = Duration::from_millis(30);

#[derive(Clone, Copy)]
pub struct Cases {
    /// The case that is wanted, counting from 1.
    pub number: RwSignal<Option<u64>>,
    /// The last one that was worked out, or why it was not.
    pub shown: Memo<Option<Result<Box<ShownCase>, String>>>,
    pub is_outdated: RwSignal<bool>,
}

/// `first` gives the case to start from, whenever the line or its subject changes.
pub fn follow_cases(
    first: impl Fn() -> Option<u64> + 'static,
    job: impl Fn(u64) -> Option<Job> + 'static,
) -> Cases {
    let (number, answered, is_outdated) =
        (RwSignal::new(None), RwSignal::new(None), RwSignal::new(true));
    Effect::new(move || number.set(first()));
    let listener = move |answer: Answer| {
        answered.set(match answer {
            Answer::Shown(case) => Some(Ok(case)),
            Answer::Refused(cause) => Some(Err(cause)),
            _ => None,
        });
        is_outdated.set(false);
    };
    Effect::new(move || {
        is_outdated.set(true);
        if let Some(job) = number.get().and_then(|wanted| untrack(|| job(wanted))) {
            workers::start_after(DELAY, move || vec![workers::start(&job, listener)]);
        }
    });
    Cases { number, shown: Memo::new(move |_| answered.get()), is_outdated }
}

impl Cases {
    /// The case so many steps on, if there may be one.
    pub fn neighbour(self, steps: i64) -> Option<u64> {
        let next = self.number.get()?.checked_add_signed(steps)?;
        (1..=self.count().unwrap_or(u64::MAX)).contains(&next).then_some(next)
    }

    /// How many cases the line has, if that is known.
    pub fn count(self) -> Option<u64> {
        self.with(|case| case.cases)?
    }

    /// Reads the last case that was worked out.
    pub fn with<T>(self, read: impl FnOnce(&ShownCase) -> T) -> Option<T> {
        Some(read(self.shown.read().as_ref()?.as_ref().ok()?))
    }

    pub fn step(self, steps: i64) {
        if let Some(next) = untrack(|| self.neighbour(steps)) {
            self.number.set(Some(next));
        }
    }
}
