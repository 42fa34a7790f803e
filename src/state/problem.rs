//! The problem on screen, the ways to change it, and how its lines came out.

use super::workers::{self, JobHandle};
use super::{history::History, shell::Shell};
use crate::browser::now;
use hsa_core::narrate::{JudgedLine, Judgement};
use hsa_core::{Problem, Watch, problem::Error, words};
use hsa_formats::Document;
use hsa_worker::{Answer, Job};
use itertools::Itertools;
use leptos::prelude::*;
use std::sync::Arc;

/// How long the main thread runs the claims before it leaves them to a worker, in seconds.
const FRAME_SECONDS: f64 = 0.008;
/// How long a worker runs them at first.
const CHECK_SECONDS: f64 = 10.0;

/// Every field is a handle, so a copy refers to the same state.
#[derive(Clone, Copy)]
pub struct OpenProblem {
    pub shell: Shell,
    /// The problem without its title: all that the verdict depends on.
    pub subject: Memo<Arc<Problem>>,
    /// While the text cannot be read, those that a half-typed `let` has lost stay.
    pub parameters: Memo<Vec<(String, i64)>>,
    /// Why the text cannot be read.
    pub error: RwSignal<Option<Error>>,
    /// The last text that could be read, and how it came out.
    judged: RwSignal<Option<(Arc<Problem>, Judgement)>>,
    job: StoredValue<Option<JobHandle>, LocalStorage>,
}

/// Where a line of an earlier text stands now: at the nearest that reads the same, or else, if none
/// was added or removed, where it stood.
fn moved(line: usize, old: &[String], new: &[String]) -> Option<usize> {
    let same = new.iter().positions(|own| Some(own) == old.get(line - 1)).map(|at| at + 1);
    same.min_by_key(|own| own.abs_diff(line)).or((old.len() == new.len()).then_some(line))
}

impl OpenProblem {
    /// Follows the shell's document for as long as that is a problem.
    pub fn new(shell: Shell) -> Self {
        let subject =
            Memo::new(move |last: Option<&Arc<Problem>>| match shell.history.read().present() {
                Document::Problem(problem) => {
                    Problem { title: String::new(), ..Problem::clone(problem) }.into()
                }
                Document::Design(_) => last.cloned().unwrap_or_default(),
            });
        let (error, parameters) = (RwSignal::new(None), RwSignal::new(Vec::new()));
        let open = Self {
            shell,
            subject,
            parameters: Memo::new(move |_| parameters.get()),
            error,
            judged: RwSignal::new(None),
            job: StoredValue::new_local(None),
        };
        Effect::new(move || {
            let problem = subject.get();
            let report = problem.check(Watch::new(&now, FRAME_SECONDS));
            let found = report
                .as_ref()
                .map_or_else(|_| problem.parameters(), |report| report.parameters.clone());
            if report.is_ok() || found.len() >= parameters.read_untracked().len() {
                parameters.set(found);
            }
            let judgement = report.map(|report| Judgement::new(&report, true));
            let goes_on = judgement.as_ref().is_ok_and(|own| !own.is_finished());
            open.job.set_value(None);
            open.take(judgement);
            if goes_on {
                open.check_in_worker(CHECK_SECONDS);
            }
        });
        open
    }

    fn take(self, judgement: Result<Judgement, Error>) {
        self.error.set(
            judgement.map(|own| self.judged.set(Some((self.subject.get_untracked(), own)))).err(),
        );
    }

    /// Runs the claims again, for this many seconds.
    pub fn check_in_worker(self, seconds: f64) {
        let job = Job::Judge { problem: self.subject.read_untracked().to_compact_json(), seconds };
        self.job.set_value(Some(workers::start(&job, move |answer| match answer {
            Answer::Judged(judgement) => self.take(judgement),
            Answer::Refused(cause) => self.take(Err(Error::Invalid(cause))),
            _ => {}
        })));
    }

    /// Reads the judgement of the last text that could be read.
    pub fn with_judgement<T>(self, read: impl FnOnce(&Judgement) -> T) -> Option<T> {
        self.judged.read().as_ref().map(|(_, judgement)| read(judgement))
    }

    /// Its claims and questions, each in the line where it stands now, or else in line 0. There are
    /// none while the answers are hidden.
    pub fn lines(self) -> Vec<JudgedLine> {
        let (judged, problem) = (self.judged.read(), self.subject.read());
        let Some((old, judgement)) = judged.as_ref().filter(|_| !self.shell.hides_answers.get())
        else {
            return Vec::new();
        };
        let place = |line: usize| {
            if *old == *problem { Some(line) } else { moved(line, &old.lines, &problem.lines) }
        };
        judgement
            .lines
            .iter()
            .map(|own| JudgedLine { line: place(own.line).unwrap_or(0), ..own.clone() })
            .collect()
    }

    /// Takes the text of the editor.
    pub fn show_typed(self, text: &str) {
        if let Document::Problem(problem) = self.shell.document() {
            let typed = Problem {
                lines: text.split('\n').map(String::from).collect(),
                ..Arc::unwrap_or_clone(problem)
            };
            self.shell.record_typing(|record| self.shell.record(typed.into(), record));
        }
    }

    /// Rewrites the `let` of these parameters, as one step of undo.
    pub fn set(self, values: &[(String, i64)]) {
        self.shell.edit_problem(|problem| {
            values.iter().try_for_each(|(name, value)| problem.set(name, *value))
        });
    }
}

impl Shell {
    /// Edits the problem, as one step of undo.
    pub fn edit_problem(self, change: impl FnOnce(&mut Problem) -> Result<(), Error>) {
        let Document::Problem(mut problem) = self.document() else { return };
        match change(Arc::make_mut(&mut problem)) {
            Ok(()) => self.record(Document::Problem(problem), History::push),
            Err(error) => {
                self.refuse(format!("Not changed. {}.", words::capital(&error.to_string())))
            }
        }
    }
}
