//! What the core makes of the design: scheme, verdict, round, worked cases and advice. Small designs
//! are settled within the frame of the edit, and the others in workers.

use super::table::Table;
use super::verification::{self, Update};
use super::workers::{self, JobHandle};
use crate::browser::now;
use hsa_core::construct::{Draw, Effort, Plan, Scheme};
use hsa_core::judge::{Conclusion, SeedSearch};
use hsa_core::narrate::{Origin, Playback};
use hsa_core::verify::{Check, Share, Status, Verdict, Verification};
use hsa_core::{Design, Error, Report, Watch, design::Scenario, region::KeyBound, words::Sentence};
use hsa_worker::{Advice, Answer, CheckCases, Job};
use leptos::prelude::*;
use std::{sync::Arc, time::Duration};

/// The most multiplications that the main thread takes on.
const MAIN_THREAD_EFFORT: f64 = 5e5;
/// How long the main thread checks before it leaves the rest to the workers, in seconds.
const FRAME_SECONDS: f64 = 0.01;
/// How long the workers check at first, in seconds.
const CHECK_SECONDS: f64 = 10.0;
/// Advice waits for a pause in the editing, and for the round and the worked cases to free a worker.
const ADVICE_DELAY: Duration = Duration::from_millis(100);

/// Whether the design has a verdict yet.
#[derive(Clone)]
pub enum Standing {
    Checking,
    /// The design cannot be judged, and why.
    Invalid(String),
    Judged(Arc<Report>),
    /// It is settled, and kept back. This is its word, for tests.
    Hidden(&'static str),
}

impl Standing {
    pub fn report(&self) -> Option<Arc<Report>> {
        if let Self::Judged(report) = self { Some(report.clone()) } else { None }
    }
}

/// The jobs under way for the present design.
#[derive(Default)]
struct Jobs {
    verify: Vec<JobHandle>,
    play: Option<JobHandle>,
    explain: Option<JobHandle>,
    advise: Option<JobHandle>,
    advice_timer: Option<TimeoutHandle>,
    plan: Option<Plan>,
    /// How the checks came out, once they have.
    conclusion: Option<Conclusion>,
    /// The origin of the last scheme that got a verdict. Draws that are only tried do not count.
    last_origin: Option<Origin>,
}

/// Panels see it only through [`Findings`](super::findings::Findings).
#[derive(Clone, Copy)]
pub(super) struct Analysis {
    pub standing: RwSignal<Standing>,
    /// Why the design has no plan, which for equations includes the place.
    pub error: RwSignal<Option<Error>>,
    pub progress: RwSignal<f64>,
    pub scheme: RwSignal<Option<Arc<Scheme>>>,
    pub round: RwSignal<Option<Result<Arc<Playback>, String>>>,
    pub worked_cases: RwSignal<Option<Arc<Vec<CheckCases>>>>,
    pub advice: RwSignal<Option<Advice>>,
    pub key_bound: RwSignal<Option<Arc<KeyBound>>>,
    /// The design without its scenario: all that the verdict depends on.
    pub subject: RwSignal<Arc<Design>>,
    /// Why the last edit changed the seed or the field.
    pub why_redrawn: RwSignal<Option<Sentence>>,
    jobs: StoredValue<Jobs, LocalStorage>,
}

impl Analysis {
    pub(super) fn new() -> Self {
        Self {
            standing: RwSignal::new(Standing::Checking),
            error: RwSignal::new(None),
            progress: RwSignal::new(0.0),
            scheme: RwSignal::new(None),
            round: RwSignal::new(None),
            worked_cases: RwSignal::new(None),
            advice: RwSignal::new(None),
            key_bound: RwSignal::new(None),
            subject: RwSignal::default(),
            why_redrawn: RwSignal::new(None),
            jobs: StoredValue::new_local(Jobs::default()),
        }
    }

    /// Drops every result and job that the new design outdates, and starts again.
    pub(super) fn follow(self, table: &Table, is_edit: bool) {
        let (mut subject, plan) = (Design::clone(&table.design), table.plan.clone());
        subject.scenario = Scenario::default();
        let (new_plan, is_same_subject) =
            (plan.clone().ok().flatten(), subject == *self.subject.get_untracked());
        if !is_same_subject {
            self.subject.set(Arc::new(subject));
            self.cancel_advice_timer();
        }
        let has_same_checks = |jobs: &Jobs| {
            new_plan
                .as_ref()
                .zip(jobs.plan.as_ref())
                .is_some_and(|(new, old)| new.has_checks_of(old))
        };
        if is_same_subject || self.jobs.with_value(has_same_checks) {
            return self.keep_checks(new_plan, is_same_subject);
        }
        let last_origin =
            self.jobs.read_value().last_origin.filter(|_| is_edit && new_plan.is_some());
        self.jobs.set_value(Jobs { last_origin, plan: new_plan, ..Jobs::default() });
        self.forget_scheme();
        self.error.set(plan.as_ref().err().cloned());
        match plan {
            Err(error) => {
                self.standing.set(Standing::Invalid(error.to_string()));
                // Lower or rounder rates may bring the matrices within the limits.
                if matches!(error, Error::TooLarge(_)) && !table.design.is_written() {
                    self.advise_soon(Verdict::Infeasible);
                }
            }
            Ok(None) => self.conclude(Report::infeasible(
                &table.design,
                &table.counting,
                Watch::unlimited(),
            )),
            Ok(Some(plan)) if Effort::of(&plan).multiplications > MAIN_THREAD_EFFORT => {
                self.verify(SeedSearch::new(plan), now() + CHECK_SECONDS, Vec::new())
            }
            Ok(Some(plan)) => self.verify_here(SeedSearch::new(plan)),
        }
    }

    /// Ends every job. The next design is judged afresh.
    pub(super) fn stop(self) {
        self.cancel_advice_timer();
        self.jobs.set_value(Jobs::default());
        self.subject.set(Arc::default());
    }

    /// Goes on with the checks under way, or keeps their result, for a design that has the same ones.
    fn keep_checks(self, plan: Option<Plan>, is_same_subject: bool) {
        self.jobs.write_value().plan = plan;
        if let Some(scheme) = self.scheme.get_untracked() {
            self.show_draw(Draw::of(&scheme));
        }
        let conclusion = self.jobs.read_value().conclusion.clone();
        match conclusion.filter(|_| !is_same_subject) {
            // The report and the advice have the old names in them.
            Some(conclusion) => {
                self.jobs.write_value().advise = None;
                self.advice.set(None);
                self.report(&conclusion);
            }
            None => self.explain(),
        }
    }

    /// Checks on the main thread for one frame, and leaves what is unfinished to the workers.
    fn verify_here(self, mut search: SeedSearch) {
        let (scheme, checks) = search.run(Watch::new(&now, FRAME_SECONDS));
        if checks.iter().any(|check| check.status == Status::Unrefuted) {
            self.show_scheme(scheme);
            return self.verify(search, now() + CHECK_SECONDS, checks);
        }
        let conclusion = search.conclusion(checks);
        self.show_scheme(conclusion.scheme(scheme));
        self.report(&conclusion);
    }

    fn forget_scheme(self) {
        self.standing.set(Standing::Checking);
        self.scheme.set(None);
        self.round.set(None);
        self.worked_cases.set(None);
        self.advice.set(None);
        self.key_bound.set(None);
    }

    /// Checks the draw on screen again, for this many seconds.
    pub fn check_longer(self, seconds: f64) {
        let Some(plan) = self.jobs.read_value().plan.clone() else { return };
        let known = self.standing.get_untracked().report().map(|report| report.checks.clone());
        self.verify(SeedSearch::new(plan), now() + seconds, known.unwrap_or_default());
    }

    /// Goes on with a search in the workers. `known` is an earlier run on its present draw.
    fn verify(self, search: SeedSearch, deadline: f64, known: Vec<Check>) {
        let (plan, seed) = (search.plan().clone(), search.seed());
        self.run_workers(&plan, seed, deadline, move |mut checks| {
            checks.iter_mut().zip(&known).for_each(|(check, earlier)| check.merge(earlier));
            let mut search = search.clone();
            if search.advance(&checks) {
                return self.verify(search, deadline, Vec::new());
            }
            let end = search.conclusion(checks);
            if end.seed == seed {
                return self.report(&end);
            }
            // The search chose an earlier draw, so its matrices must be built again.
            self.run_workers(search.plan(), end.seed, now(), move |_| self.report(&end))
        });
    }

    /// Shows a draw, and checks it until the deadline. `checked` is called with the whole result,
    /// and before that with any partial result that has a failure.
    fn run_workers(
        self,
        plan: &Plan,
        seed: u64,
        deadline: f64,
        checked: impl Fn(Vec<Check>) + 'static,
    ) {
        if self.scheme.get_untracked().is_some_and(|scheme| scheme.seed() != seed) {
            self.jobs.update_value(|jobs| (jobs.play, jobs.explain) = (None, None));
            self.forget_scheme();
        }
        self.standing.set(Standing::Checking);
        self.progress.set(0.0);
        let (begun, seconds) = (now(), (deadline - now()).max(0.0));
        self.jobs.update_value(|jobs| (jobs.verify, jobs.conclusion) = Default::default());
        let handles = verification::start(plan, seed, seconds, move |update| match update {
            Update::Built(draw) if self.scheme.read_untracked().is_none() => self.show_draw(draw),
            Update::Built(_) => {}
            // The check ends when the cases or the time run out, whichever is first.
            Update::Progress(covered) => {
                self.progress.set(covered.max((now() - begun) / seconds).min(1.0))
            }
            Update::Checked(checks, is_all) if is_all || Verdict::of(&checks) == Verdict::Fails => {
                checked(checks)
            }
            Update::Checked(..) => {}
            Update::Failed(cause) => self.standing.set(Standing::Invalid(cause)),
        });
        self.jobs.write_value().verify = handles;
    }

    fn show_draw(self, draw: Draw) {
        let scheme = self.jobs.read_value().plan.as_ref().and_then(|plan| draw.into_scheme(plan));
        if let Some(scheme) = scheme {
            self.show_scheme(scheme);
        }
    }

    fn show_scheme(self, scheme: Scheme) {
        self.scheme.set(Some(Arc::new(scheme)));
        self.play();
    }

    /// Plays the round with fresh keys.
    pub fn play(self) {
        let Some(scheme) = self.scheme.get_untracked() else { return };
        self.round.set(None);
        let job = |design, seed| Job::Play { design, seed };
        let handle =
            run_here_or_in_worker(&scheme, hsa_worker::play, job, move |answer| match answer {
                Answer::Played(playback) => self.round.set(Some(Ok(playback.into()))),
                Answer::Refused(cause) => self.round.set(Some(Err(cause))),
                _ => {}
            });
        self.jobs.write_value().play = handle;
    }

    fn explain(self) {
        let (Some(scheme), Some(report)) =
            (self.scheme.get_untracked(), self.standing.get_untracked().report())
        else {
            return;
        };
        self.worked_cases.set(None);
        let job = |design, seed| Job::Explain { design, seed, checks: report.checks.clone() };
        let handle = run_here_or_in_worker(
            &scheme,
            |scheme| hsa_worker::explain(scheme, &report.checks),
            job,
            move |answer| {
                if let Answer::Explained(worked_cases) = answer {
                    self.worked_cases.set(Some(worked_cases.into()));
                }
            },
        );
        self.jobs.write_value().explain = handle;
    }

    fn report(self, conclusion: &Conclusion) {
        let Some(scheme) = self.scheme.get_untracked() else { return };
        let before =
            std::mem::replace(&mut self.jobs.write_value().last_origin, Origin::of(&scheme));
        if let Some(text) = before.and_then(|before| before.why_redrawn(&scheme)) {
            self.why_redrawn.set(Some(text));
        }
        let own = conclusion.clone();
        let settle = move |stands: bool| {
            // A name or the `keys-held` line may have changed while the other reading was checked.
            let Some(scheme) = self.scheme.get_untracked() else { return };
            let question =
                (!stands && scheme.keys_held_line() == Some(None)).then_some(Error::KeysHeldUnsaid);
            match &question {
                Some(question) => self.standing.set(Standing::Invalid(question.to_string())),
                None => self.conclude(own.report(&scheme, Watch::unlimited())),
            }
            self.error.set(question);
            self.explain();
        };
        match (Verdict::of(&conclusion.checks) == Verdict::Proved).then(|| scheme.with_each_key()) {
            Some(Ok(Some(other))) => self.confirm(&other, settle),
            Some(Err(_)) => settle(false),
            _ => settle(true),
        }
        self.jobs.write_value().conclusion = Some(conclusion.clone());
    }

    /// Checks the reading in which a user holds each key, and tells whether that is proved too.
    fn confirm(self, other: &Scheme, proved: impl Fn(bool) + 'static) {
        let is_small = Effort::of(other.plan()).multiplications <= MAIN_THREAD_EFFORT;
        let check = || {
            Verification::new(other.linear(), Share::WHOLE, Watch::new(&now, FRAME_SECONDS))
                .finish()
        };
        match is_small.then(|| Verdict::of(&check())) {
            None | Some(Verdict::Unrefuted) => {
                self.run_workers(other.plan(), other.seed(), now() + CHECK_SECONDS, move |checks| {
                    proved(Verdict::of(&checks) == Verdict::Proved)
                })
            }
            Some(verdict) => proved(verdict == Verdict::Proved),
        }
    }

    fn conclude(self, report: Report) {
        let verdict = report.verdict;
        self.standing.set(Standing::Judged(report.into()));
        self.advise_soon(verdict);
    }

    fn advise_soon(self, verdict: Verdict) {
        self.cancel_advice_timer();
        let timer = set_timeout_with_handle(move || self.advise(verdict), ADVICE_DELAY);
        self.jobs.write_value().advice_timer = timer.ok();
    }

    fn cancel_advice_timer(self) {
        if let Some(timer) = self.jobs.write_value().advice_timer.take() {
            timer.clear();
        }
    }

    fn advise(self, verdict: Verdict) {
        let is_busy =
            |jobs: &Jobs| jobs.play.iter().chain(&jobs.explain).any(JobHandle::is_running);
        if self.jobs.with_value(is_busy) {
            return self.advise_soon(verdict);
        }
        let rates = self.jobs.read_value().plan.as_ref().map(|plan| plan.sizes().link_rates());
        let job =
            Job::Advise { design: self.subject.get_untracked().to_compact_json(), verdict, rates };
        let handle = workers::start(&job, move |answer| match answer {
            Answer::Bounded(bound) => self.key_bound.set(Some(bound.into())),
            answer => self.advice.set(Some(Advice::of(answer))),
        });
        self.jobs.write_value().advise = Some(handle);
    }
}

/// Answers at once for a small scheme, and otherwise gives the handle of a worker's job.
fn run_here_or_in_worker(
    scheme: &Scheme,
    here: impl FnOnce(&Scheme) -> Answer,
    job: impl FnOnce(String, u64) -> Job,
    listener: impl Fn(Answer) + 'static,
) -> Option<JobHandle> {
    if Effort::of(scheme.plan()).multiplications > MAIN_THREAD_EFFORT {
        return Some(workers::start(
            &job(scheme.design().to_compact_json(), scheme.seed()),
            listener,
        ));
    }
    listener(here(scheme));
    None
}
