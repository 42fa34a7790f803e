//! The five checks, and the advice that follows from them.

mod advice;
mod open_check;

pub use advice::BestFix;
pub use open_check::OpenCheck;

use crate::state::{App, SideTab, Standing, app};
use crate::widgets::{Icon, prose, signal_switch};
use hsa_core::{Check, CheckName, Status, StepKind, Verdict, Witness};
use leptos::prelude::*;

#[component]
pub fn Checks() -> impl IntoView {
    let app = app();
    let absent = move || {
        let standing = app.analysis.standing.read();
        !matches!(*standing, Standing::Checking)
            && standing.report().is_none_or(|report| report.checks.is_empty())
    };
    let fails =
        move || app.analysis.standing.read().report().is_some_and(|r| r.verdict == Verdict::Fails);
    let tab = app.side_tab;
    let rows = CheckName::ALL.map(|name| check_row(app, name));
    view! {
        <section class="panel checks" aria-labelledby="checks-title">
            <header>
                <h2 id="checks-title" class="unseen">
                    "Checks"
                </h2>
                <span class="tabs">
                    {signal_switch(
                        "Panel",
                        &[(SideTab::Checks, "Checks"), (SideTab::Costs, "Costs")],
                        tab,
                    )}
                </span>
            </header>
            <div hidden=move || tab.get() != SideTab::Checks>
                <ul class="check-list" class:failing=fails hidden=absent>
                    {rows}
                </ul>
                <advice::AdviceList />
            </div>
            <Show when=move || tab.get() == SideTab::Costs>
                <super::costs::CostsView />
            </Show>
        </section>
    }
}

fn check_row(app: App, name: CheckName) -> impl IntoView {
    let index = name as usize;
    let check: Memo<Option<Check>> =
        Memo::new(move |_| app.analysis.standing.read().report()?.checks.get(index).cloned());
    let is_open = move || app.open_check.get() == Some(name);
    let finding = Memo::new(move |_| {
        check
            .get()
            .map_or(name.claim().into(), |check| app.with_outline(|design| check.finding(design)))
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
    let ranks = move || {
        let workings = app.analysis.worked_cases.get()?;
        let (found, needed) =
            workings.get(index).map(|working| (working.typical.found, working.typical.needed))?;
        let stray = if name == CheckName::Encodability { "lacking: " } else { "" };
        // The exact leak decides. The paper's rank condition can fail without one, and matrices
        // that are not of its form can leak although it holds.
        Some(match (found == needed, check.read().as_ref()?.witness.is_some()) {
            (true, false) if name == CheckName::Encodability => "nothing is lacking".into(),
            (true, true) => format!("rank {found}, yet leaks"),
            (false, false) if name.is_security() => {
                format!("rank {found} of {needed}, yet no leak")
            }
            _ => format!("{stray}rank {found}, needs {needed}"),
        })
    };
    let coverage = move || {
        check
            .get()
            .map(|check| check.coverage() + if check.required { "" } else { "; not required" })
    };
    view! {
        <li
            class=move || status.get().0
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
                <span>
                    <b>{name.title()}</b>
                    <span class="unseen">" "{move || status.get().2}</span>
                    " "
                    <span class="quiet">{coverage}</span>
                </span>
                <span class="ranks">{ranks}</span>
                {Icon::Down.view()}
                <span class="claim quiet">{move || prose(&finding.read())}</span>
            </button>
            {move || check.get()?.witness.map(|witness| load_button(app, witness))}
        </li>
    }
}

fn load_button(app: App, witness: Witness) -> impl IntoView {
    let play = move |_| {
        app.edit(|design| design.scenario = witness.scenario());
        app.player.subject.set(None);
        app.player.seek(StepKind::showing(&witness) as usize);
        crate::browser::focus_soon(".scrubber".into());
    };
    view! {
        <button type="button" class="small culprit" data-testid="load-witness" on:click=play>
            "Show it in the round"
        </button>
    }
}
