//! A problem's sweep: its two axes, and its cells as the workers fill them in.

use super::OpenProblem;
use super::workers::{self, JobHandle};
use hsa_core::{Problem, problem::Sweep};
use hsa_worker::{Answer, Job, Ranges};
use itertools::Itertools;
use leptos::prelude::*;
use std::{cell::RefCell, ops::RangeInclusive, rc::Rc, time::Duration};

/// A sweep waits for a pause in the typing.
const DELAY: Duration = Duration::from_millis(150);
/// The most values on an axis, which keeps the grid quick to draw.
const MOST_VALUES: i64 = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Down,
    Across,
}

#[derive(Clone, Copy)]
pub struct Grid {
    open: OpenProblem,
    /// One range or two. The last runs across.
    pub ranges: RwSignal<Ranges>,
    /// The last sweep that had something to show.
    pub shown: RwSignal<Option<Sweep>>,
    /// Whether that is of an earlier text.
    pub is_outdated: RwSignal<bool>,
    /// How many workers are filling it in.
    pub workers: RwSignal<usize>,
}

/// The axes as an address has them: `D.1.4*T.0.6`.
pub(super) fn axes_to_text(ranges: &Ranges) -> String {
    ranges.iter().map(|(name, range)| format!("{name}.{}.{}", range.start(), range.end())).join("*")
}

/// Axes that are not as the page writes them are left out.
pub(super) fn axes_from_text(text: &str) -> Ranges {
    let axis = |text: &str| {
        let (name, first, last) = text.split('.').collect_tuple()?;
        let (first, last): (i64, i64) = (first.parse().ok()?, last.parse().ok()?);
        (0..MOST_VALUES)
            .contains(&last.checked_sub(first)?)
            .then(|| (name.to_string(), first..=last))
    };
    text.split('*').filter_map(axis).dedup_by(|a, b| a.0 == b.0).take(2).collect()
}

/// The range round a value that an axis starts with.
fn around(axis: Axis, name: &str, value: i64) -> (String, RangeInclusive<i64>) {
    let (floor, before, more) = if axis == Axis::Down { (1, 1, 3) } else { (0, 3, 6) };
    let first = value.saturating_sub(before).max(value.min(floor));
    (name.into(), first..=first.saturating_add(more))
}

/// The axes for these parameters. Those that are still there stay, and the others are the last ones.
/// A range moves only when its value leaves it.
fn fitted(old: &Ranges, before: &[(String, i64)], parameters: &[(String, i64)]) -> Ranges {
    let value = |name: &String| parameters.iter().find(|own| own.0 == *name);
    let kept: Vec<_> = old.iter().filter_map(|(name, _)| value(name)).collect();
    let count = parameters.len().min(2);
    let named = if kept.len() == count {
        kept
    } else {
        parameters[parameters.len() - count..].iter().collect()
    };
    let axes = [Axis::Down, Axis::Across].into_iter().skip(2 - count);
    let range = |(axis, own): (Axis, &(String, i64))| {
        let stays = |(name, range): &&(String, RangeInclusive<i64>)| {
            *name == own.0 && (range.contains(&own.1) || before.contains(own))
        };
        old.iter().find(stays).cloned().unwrap_or_else(|| around(axis, &own.0, own.1))
    };
    axes.zip(named).map(range).collect()
}

impl Grid {
    pub fn new(open: OpenProblem) -> Self {
        let grid @ Self { ranges, .. } = Self {
            open,
            ranges: RwSignal::new(open.shell.chosen_sweep.get_untracked()),
            shown: RwSignal::new(None),
            is_outdated: RwSignal::new(true),
            workers: RwSignal::new(0),
        };
        Effect::new(move |before: Option<Vec<(String, i64)>>| {
            let parameters = open.parameters.get();
            ranges.update(|ranges| {
                *ranges = fitted(ranges, before.as_ref().unwrap_or(&parameters), &parameters)
            });
            if !open.shell.chosen_sweep.read_untracked().is_empty() {
                grid.keep_choice();
            }
            parameters
        });
        // Choosing a cell changes only what is swept, so the sweep stays.
        let wanted = Memo::new(move |_| {
            let ranges = ranges.get();
            (open.subject.read().apart_from(ranges.iter().map(|own| &own.0)), ranges)
        });
        Effect::new(move || {
            wanted.track();
            grid.is_outdated.set(true);
            workers::start_after(DELAY, move || {
                wanted.with_untracked(|(problem, ranges)| grid.start(problem, ranges))
            });
        });
        grid
    }

    fn start(self, problem: &Problem, ranges: &Ranges) -> Vec<JobHandle> {
        let Ok(sweep) = Sweep::new(problem, ranges) else { return Vec::new() };
        // One core is left for the verdict.
        let (cells, shares) =
            (sweep.cells.len(), (workers::cores() - 1).clamp(1, sweep.cells.len()));
        let draft = Rc::new(RefCell::new(sweep));
        self.workers.set(shares);
        self.publish(&draft.borrow());
        let start = |share: usize| {
            let (draft, cells) = (draft.clone(), (share..cells).step_by(shares).collect());
            let job =
                Job::Sweep { problem: problem.to_compact_json(), ranges: ranges.clone(), cells };
            workers::start(&job, move |answer| {
                *self.workers.write() -= usize::from(answer.ends_job());
                if let Answer::Swept(judged, _) = answer {
                    for (at, verdict) in judged {
                        let cell = &mut draft.borrow_mut().cells[at];
                        (cell.verdict, cell.failing) = verdict;
                    }
                }
                self.publish(&draft.borrow());
            })
        };
        (0..shares).map(start).collect()
    }

    /// The last sweep stays until the new one has a verdict, so a half-typed line does not blank it.
    fn publish(self, sweep: &Sweep) {
        let has_verdict = sweep.cells.iter().any(|cell| cell.verdict.is_ok() && !cell.is_open());
        let is_done =
            self.workers.get_untracked() == 0 && self.open.error.read_untracked().is_none();
        let has_other_shape =
            self.shown.read_untracked().as_ref().is_none_or(|old| old.ranges != sweep.ranges);
        if has_verdict || is_done || has_other_shape || !self.is_outdated.get_untracked() {
            self.shown.set(Some(sweep.clone()));
            self.is_outdated.set(false);
        }
    }

    /// Puts the axes in the page's address.
    fn keep_choice(self) {
        self.open.shell.chosen_sweep.set(self.ranges.get_untracked());
    }

    /// The place of an axis among the ranges. With one parameter there is only the one across.
    pub fn place(self, axis: Axis) -> Option<usize> {
        self.ranges.read().len().checked_sub(if axis == Axis::Down { 2 } else { 1 })
    }

    /// Puts a parameter on an axis. If the other axis has it, the two change places.
    pub fn choose(self, axis: Axis, (name, value): &(String, i64)) {
        let Some(at) = untrack(|| self.place(axis)) else { return };
        self.ranges.update(|ranges| match ranges.iter().position(|own| own.0 == *name) {
            Some(other) => ranges.swap(at, other),
            None => ranges[at] = around(axis, name, *value),
        });
        self.keep_choice();
    }

    /// Moves one end of a range. The other follows as far as it must.
    pub fn set_end(self, at: usize, is_last: bool, end: i64) {
        if let Some((_, range)) = self.ranges.write().get_mut(at) {
            *range = match is_last {
                true => (*range.start()).clamp(end.saturating_sub(MOST_VALUES - 1), end)..=end,
                false => end..=(*range.end()).clamp(end, end.saturating_add(MOST_VALUES - 1)),
            };
        }
        self.keep_choice();
    }
}
