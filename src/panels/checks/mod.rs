//! The five checks, and the advice that follows from them.

mod advice;
mod open_check;

pub use advice::{BestFix, offers};
pub use open_check::OpenCheck;

use super::questions;
use crate::state::{App, Standing, app};
use crate::widgets::{Icon, button, prose, split_runs};
use hsa_core::explain::StepKind;
use hsa_core::verify::{Check, CheckName, Status, Witness};
use leptos::prelude::*;

#[component]
pub fn Checks() -> impl IntoView {
    let app = app();
    let absent = move || {
        let standing = app.findings.standing.read();
        !matches!(*standing, Standing::Checking)
            && standing.report().is_none_or(|report| report.checks.is_empty())
    };
    let rows = CheckName::ALL.map(|name| check_row(app, name));
    view! {
        <section class="panel checks" aria-labelledby="checks-title">
            <header>
                <h2 id="checks-title">"Rank checks"</h2>
                {button("small link push", "Ask a question", move || questions::open(app))}
            </header>
            <ul class="check-list" hidden=absent>
                {rows}
            </ul>
            <advice::AdviceList />
        </section>
    }
}

/// A rank as blocks: one for each dimension that is needed, and hollow where it is missing. Too
/// many to count merge into a bar.
fn blocks(found: usize, needed: usize) -> impl IntoView {
    const MOST_BLOCKS: usize = 9;
    let (runs, is_bar) =
        ([(found, "found"), (needed.saturating_sub(found), "missing")], needed > MOST_BLOCKS);
    let blocks = split_runs(&runs, is_bar).into_iter();
    view! {
        <span class="blocks" class:merged=is_bar aria-hidden="true">
            {blocks
                .map(|(size, class)| {
                    view! { <i class=class style=format!("flex-grow:{size}")></i> }
                })
                .collect_view()}
        </span>
    }
}

fn check_row(app: App, name: CheckName) -> impl IntoView {
    let index = name as usize;
    let check: Memo<Option<Check>> =
        Memo::new(move |_| app.findings.standing.read().report()?.checks.get(index).cloned());
    let is_open = move || app.open_check.get() == Some(name);
    let failure = Memo::new(move |_| {
        // What is not required is told only on request.
        let check = check.get().filter(|check| check.required || is_open())?;
        Some((app.with_outline(|design| check.finding(design)), check.witness?))
    });
    let status = Memo::new(move |_| {
        match check.read().as_ref().map(|check| (check.status, check.required)) {
            Some((Status::Pass, _)) => ("pass", Icon::Pass, "passes"),
            Some((Status::Fail, true)) => ("fail", Icon::Fail, "fails"),
            Some((Status::Fail, false)) => ("waived", Icon::Minus, "leaks"),
            Some((Status::Unrefuted, _)) => ("unrefuted", Icon::Unknown, "is unrefuted"),
            None => ("checking", Icon::Busy, "is being checked"),
        }
    });
    let ranks = Memo::new(move |_| {
        let workings =
            app.findings.worked_cases.get().filter(|_| name != CheckName::Encodability)?;
        let typical = &workings.get(index)?.typical;
        // The exact leak decides. The paper's rank condition can fail without one, and matrices
        // that are not of its form can leak although it holds.
        let remark =
            match (typical.found == typical.needed, check.read().as_ref()?.witness.is_some()) {
                (true, true) => ", yet leaks",
                (false, false) if name.is_security() => ", yet no leak",
                _ => "",
            };
        Some((typical.found, typical.needed, remark))
    });
    let ranks = move || {
        ranks.get().map(|(found, needed, remark)| {
            view! {
                {blocks(found, needed)}
                <span class="ranks">
                    <span class="unseen">"rank "</span>
                    {format!("{found} of {needed}{remark}")}
                </span>
            }
        })
    };
    let coverage = move || {
        check.get().map(|check| {
            app.with_outline(|design| check.coverage(design)).to_string()
                + if check.required { "" } else { "; not required" }
        })
    };
    view! {
        <li
            class=move || {
                format!("{} {}", status.get().0, if name.is_security() { "of-keys" } else { "" })
            }
            data-testid=format!("check-{}", name.title().to_ascii_lowercase().replace(' ', "-"))
        >
            <button
                type="button"
                class="summary"
                aria-expanded=move || is_open().to_string()
                aria-controls="working"
                on:click=move |_| app.open_check.set((!is_open()).then_some(name))
            >
                {move || status.get().1.view()}
                <span class="title">
                    {name.title()} <span class="unseen">" "{move || status.get().2}</span> " "
                    <span class="quiet">{coverage}</span>
                </span>
                {ranks}
                {Icon::Next.view()}
            </button>
            {move || {
                failure
                    .get()
                    .map(|(finding, witness)| {
                        view! {
                            <p class="culprit">{prose(&finding)}" "{load_button(app, witness)}</p>
                        }
                    })
            }}
        </li>
    }
}

fn load_button(app: App, witness: Witness) -> impl IntoView {
    let play = move || {
        app.edit(|design| design.scenario = witness.scenario());
        app.player.subject.set(None);
        app.player.seek(Some(StepKind::showing(&witness)));
        crate::browser::focus_soon(".scrubber".into());
    };
    button("small link", "Show it in the round", play).attr("data-testid", "load-witness")
}
