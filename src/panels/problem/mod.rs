//! The panels of a problem: its text, its sweep, and one claim at one case.

mod guide;
mod sweep;
mod text;

use super::banner::{Banner, Headline};
use super::{case::case_panel, keyboard::steps_of};
use crate::browser::closest;
use crate::state::{Grid, OpenProblem, follow_cases, shell, workers};
use crate::widgets::{Icon, When};
use hsa_core::narrate::JudgedLine;
use hsa_core::words;
use hsa_worker::Job;
use leptos::{ev, prelude::*};

fn headline(open: OpenProblem) -> Headline {
    let invalid = |cause: &str| Headline::new("invalid", Icon::Fail, words::capital(cause) + ".");
    if let Some(error) = &*open.error.read() {
        let headline = invalid(&error.to_string());
        let has_results = !open.lines().is_empty();
        return Headline {
            sentence: headline.sentence
                + has_results.then_some(" The grey results are from before."),
            ..headline
        };
    }
    let (verdict, summary) =
        open.with_judgement(|own| (own.verdict, own.summary.clone())).unwrap_or_default();
    let headline = match (verdict, workers::failure()) {
        (Some(verdict), _) => Headline::of_verdict(verdict, summary),
        (None, Some(cause)) => invalid(&cause),
        (None, None) => Headline::new("checking", Icon::Busy, summary),
    };
    match open.shell.hides_answers.get() {
        true => Headline::asking(
            headline.word,
            "Will it hold?",
            "Is every claim true, in every one of its cases?",
        ),
        false => headline,
    }
}

/// The claims and questions, and the one that is shown at a case.
#[derive(Clone, Copy)]
struct Claims {
    lines: Memo<Vec<JudgedLine>>,
    chosen: RwSignal<usize>,
}

impl Claims {
    fn new(open: OpenProblem) -> Self {
        let claims = Self { lines: Memo::new(move |_| open.lines()), chosen: RwSignal::new(0) };
        // The reader's choice holds until another claim is the first to fail, or the claims are others.
        let foremost = Memo::new(move |_| {
            open.with_judgement(|own| (own.foremost, own.failure().is_some(), own.lines.len()))
        });
        Effect::new(move || claims.chosen.set(foremost.get().map_or(0, |own| own.0)));
        claims
    }

    fn chosen_line(self) -> Option<JudgedLine> {
        self.lines.read().get(self.chosen.get()).cloned()
    }
}

fn chosen_case(open: OpenProblem, claims: Claims) -> AnyView {
    let wanted = Memo::new(move |_| {
        let case = claims.chosen_line()?.badge.map_or(1, |badge| badge.case);
        open.error.read().is_none().then(|| (open.subject.get(), claims.chosen.get(), case))
    });
    let cases = follow_cases(
        move || Some(wanted.get()?.2),
        move |case| {
            let (problem, claim, _) = wanted.get()?;
            Some(Job::ShowClaim { problem: problem.to_compact_json(), claim, case })
        },
    );
    let keys = window_event_listener(ev::keydown, move |event| {
        let is_free =
            closest(&event, "dialog").is_none() && open.shell.chapter.read_untracked().is_none();
        if let Some(steps) = steps_of(&event, open.shell.view.get_untracked()).filter(|_| is_free) {
            event.prevent_default();
            cases.step(steps as i64);
        }
    });
    on_cleanup(move || keys.remove());
    case_panel(
        cases,
        Signal::derive(move || {
            claims.chosen_line().filter(|_| open.error.read().is_none()).map(|own| own.label)
        }),
        "worksheet",
    )
}

#[component]
pub fn ProblemPanels() -> impl IntoView {
    let (open, guides) = (OpenProblem::new(shell()), RwSignal::new(false));
    let (claims, headline) = (Claims::new(open), Memo::new(move |_| headline(open)));
    view! {
        <Banner headline check_longer=move |seconds| open.check_in_worker(seconds) />
        <div class="workbench">
            {text::text(open, claims, guides)} <div class="results">
                <When is=move || guides.get()>{guide::guide(guides)}</When>
                <When is=move || {
                    !open.shell.hides_answers.get()
                }>
                    {sweep::sweep(open, Grid::new(open))}
                    <When is=move || {
                        !claims.lines.read().is_empty()
                    }>{chosen_case(open, claims)}</When>
                </When>
            </div>
        </div>
    }
}
