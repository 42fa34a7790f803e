//! The banner: the verdict and the rates.

use crate::browser::focus_soon;
use crate::state::{Standing, View, app, workers};
use crate::widgets::{Icon, button, formula, prose};
use hsa_core::{Design, Verdict, words};
use leptos::prelude::*;

/// The word for tests and styles, the icon, and the sentence.
fn describe(standing: &Standing) -> (&'static str, Icon, String) {
    match standing {
        Standing::Checking => match workers::failure() {
            Some(cause) => describe(&Standing::Invalid(cause)),
            None => {
                ("checking", Icon::Busy, "Going through the straggler sets and coalitions.".into())
            }
        },
        Standing::Invalid(cause) => ("invalid", Icon::Fail, words::capital(cause)),
        Standing::Judged(report) => {
            let icon = match report.verdict {
                Verdict::Proved => Icon::Pass,
                Verdict::Unrefuted => Icon::Unknown,
                Verdict::Fails | Verdict::Infeasible => Icon::Fail,
            };
            (report.verdict.word(), icon, report.summary.clone())
        }
    }
}

#[component]
pub fn VerdictBar() -> impl IntoView {
    let analysis = app().analysis;
    let state = Memo::new(move |_| describe(&analysis.standing.read()));
    let word = move || state.read().0;
    let heading = Memo::new(move |_| {
        analysis
            .standing
            .read()
            .report()
            .map_or_else(|| words::capital(word()), |report| report.heading())
    });
    let is_checking = move || {
        matches!(*analysis.standing.read(), Standing::Checking) && workers::failure().is_none()
    };
    let verdict = Memo::new(move |_| analysis.verdict());
    let action = move || {
        let longer = move || analysis.check_longer(300.0);
        (verdict.get()? == Verdict::Unrefuted).then(|| button("", "Check for five minutes", longer))
    };
    // A long sentence takes smaller type, so that the banner keeps its height.
    let length =
        move || format!("--letters:{}", words::without_lists(&state.read().2).chars().count());
    view! {
        <div class="headline">
            <section class=move || format!("verdict {}", word()) aria-label="Verdict">
                <div class="outcome" role="status" data-testid="verdict" data-verdict=word>
                    <strong>{move || state.read().1.view()}{move || heading.get()}</strong>
                    " "
                    <div style=length>
                        <p>{move || prose(&state.read().2)}</p>
                    </div>
                </div>
                <Show when=is_checking>
                    <progress
                        aria-label="Progress of the checks"
                        value=analysis.progress
                    ></progress>
                </Show>
                {action}
                <Rates />
            </section>
        </div>
    }
}

#[component]
fn Rates() -> impl IntoView {
    let app = app();
    let figures = Memo::new(move |_| app.with_sizes(|sizes| (sizes.rates(), sizes.keys())));
    let is_star = Memo::new(move |_| app.with_outline(Design::is_star));
    let figure = |symbol: &'static str, id: &'static str, value: String| {
        view! { <span>{formula(symbol)}" = "<b data-testid=id>{value}</b></span> }
    };
    move || {
        figures.get().map(|(rates, keys)| {
            // A worker that sends what its relay does has one rate.
            let has_one_rate = is_star.get() && rates.users.iter().all(|rate| *rate == rates.relay);
            view! {
                <p class="rates">
                    {figure("R_1", "rate-relay", rates.relay.clone())}
                    <span hidden=has_one_rate>
                        {figure("R_2", "rate-users", rates.users_in_brief())}
                    </span> <span hidden=keys == "0">
                        <b data-testid="keys">{words::grouped(&keys)}</b>
                        {if keys == "1" { " key" } else { " keys" }}
                    </span> <Optimality />
                </p>
            }
        })
    }
}

/// Whether the rates of a design that does not fail can fall. It leads to the cuts that say why.
#[component]
fn Optimality() -> impl IntoView {
    let app = app();
    let word = Memo::new(move |_| {
        let report = app
            .analysis
            .standing
            .read()
            .report()
            .filter(|report| report.verdict != Verdict::Fails)?;
        let region = report.region.as_ref().filter(|region| region.contains)?;
        Some(match (region.optimal, region.exact) {
            (true, true) => "Optimal rates",
            (true, false) => "Optimal for this construction",
            (false, _) => "Not optimal",
        })
    });
    let show_cuts = move |_| focus_soon(".costs".into());
    view! {
        <button
            type="button"
            class="link"
            hidden=move || word.read().is_none()
            disabled=move || app.view.get() != View::Full
            data-testid="optimality"
            on:click=show_cuts
        >
            {word}
            <span>". Why?"</span>
        </button>
    }
}
