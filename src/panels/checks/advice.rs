//! Fixes for a design that fails, and savings for one that works.

use crate::browser::focus_soon;
use crate::state::{App, SideTab, app, workers};
use crate::widgets::{button, prose};
use hsa_core::Verdict;
use hsa_worker::{Advice, Goal, Job, Offer};
use leptos::prelude::*;

#[component]
pub fn AdviceList() -> impl IntoView {
    let app = app();
    let verdict =
        Memo::new(move |_| app.analysis.standing.read().report().map(|report| report.verdict));
    let advice = move || {
        let is_proved = verdict.get() == Some(Verdict::Proved);
        let Some(advice) = app.analysis.advice.get() else {
            return (verdict.get()? != Verdict::Proved)
                .then(|| view! { <p class="quiet">"Looking for fixes…"</p> }.into_any());
        };
        Some(
            offers(
                app,
                if is_proved { "This design could send less" } else { "Fixes, each proved" },
                advice,
            )
            .into_any(),
        )
    };
    let is_proved = move || verdict.get() == Some(Verdict::Proved);
    view! {
        <div class="advice" tabindex="-1" data-testid="advice">
            {advice}
            <Show when=is_proved>{searches(app)}</Show>
        </div>
    }
}

/// The first fix, to stand with the verdict.
#[component]
pub fn BestFix() -> impl IntoView {
    let app = app();
    let fix = Memo::new(move |_| {
        let first = app.analysis.advice.get()?.offers.into_iter().next();
        match app.analysis.standing.read().report() {
            Some(report) => (report.verdict != Verdict::Proved).then_some(first),
            None => first.map(Some),
        }
    });
    // The list may lie below the screen's edge, or behind the Costs tab.
    let show_list = move || {
        app.side_tab.set(SideTab::Checks);
        focus_soon(".advice".into());
    };
    let offer = move |offer: Offer| {
        let file = offer.design.clone();
        let fix = move || {
            app.apply_offer(&file);
            focus_soon(".notes".into());
        };
        view! {
            <span>
                <b>"Fix: "</b>
                {prose(&offer.text)}
            </span>
            {button("small", "Apply the fix", fix)}
        }
    };
    move || {
        fix.get().map(|first| {
            view! {
                <p class="best-fix" data-testid="best-fix">
                    {first.map(offer)}
                    {button("small", "What to change", show_list)}
                </p>
            }
        })
    }
}

fn offers(app: App, title: &'static str, advice: Advice) -> impl IntoView {
    let offer = move |offer: Offer| {
        let file = offer.design.clone();
        view! {
            <li>
                <p>{prose(&offer.text)}" "<span class="quiet">{prose(&offer.rates)}</span></p>
                <button
                    type="button"
                    class="small"
                    data-testid="apply-fix"
                    aria-label=format!("Apply: {}", offer.text)
                    on:click=move |_| {
                        app.apply_offer(&file);
                        focus_soon(".tabs button".into());
                    }
                >
                    "Apply"
                </button>
            </li>
        }
    };
    view! {
        {(!advice.offers.is_empty())
            .then(|| {
                view! {
                    <h3>{title}</h3>
                    <ul>{advice.offers.into_iter().map(offer).collect_view()}</ul>
                }
            })}
        {advice.why_none.map(|why| view! { <p>{why}</p> })}
    }
}

/// The buttons that look for fewer keys and for a smaller field, and what the last one found.
fn searches(app: App) -> impl IntoView {
    let (handle, result, asked) =
        (StoredValue::new_local(None), RwSignal::new(None), RwSignal::new(None));
    // A new design drops the search under way, and its result.
    Effect::new(move || {
        app.analysis.subject.track();
        if asked.get_untracked().is_some() {
            handle.set_value(None);
            result.set(None);
            asked.set(None);
        }
    });
    let search = move |label: &'static str, goal: Goal| {
        button("small", label, move || {
            asked.set(Some(goal));
            result.set(None);
            let job = Job::Search {
                design: app.analysis.subject.get_untracked().to_compact_json(),
                goal,
            };
            handle.set_value(Some(workers::start(&job, move |answer| {
                result.set(Some(Advice::of(answer)))
            })));
        })
    };
    let has_keys = move || {
        app.analysis
            .standing
            .read()
            .report()
            .is_some_and(|report| report.keys > Some(0) && report.construction.is_some())
    };
    let found = move || match (result.get(), asked.get()) {
        (Some(advice), asked) => offers(
            app,
            if asked == Some(Goal::FewestKeys) { "The fewest found" } else { "The smallest found" },
            advice,
        )
        .into_any(),
        (None, asked) => asked.map(|_| view! { <p class="quiet">"Searching…"</p> }).into_any(),
    };
    view! {
        <p class="actions">
            <span class="quiet">"Search for the"</span>
            <Show when=has_keys>{search("Fewest keys", Goal::FewestKeys)}</Show>
            {search("Smallest field", Goal::SmallestField)}
        </p>
        <div role="status">{found}</div>
    }
}
