//! Fixes for a design that fails, and savings for one that works.

use crate::browser::focus_soon;
use crate::state::{App, app};
use crate::widgets::{button, prose};
use hsa_core::Verdict;
use hsa_worker::{Advice, Offer};
use leptos::prelude::*;

#[component]
pub fn AdviceList() -> impl IntoView {
    let app = app();
    let verdict = Memo::new(move |_| app.findings.verdict());
    let advice = move || {
        let is_proved = verdict.get() == Some(Verdict::Proved);
        let Some(advice) = app.findings.advice.get() else {
            return (verdict.get()? != Verdict::Proved)
                .then(|| view! { <p class="quiet">"Looking for fixes…"</p> }.into_any());
        };
        Some(
            offers(
                app,
                if is_proved { "This design could cost less" } else { "Fixes, each proved" },
                advice,
            )
            .into_any(),
        )
    };
    view! {
        <div class="advice" tabindex="-1" data-testid="advice">
            {advice}
        </div>
    }
}

/// The first fix, to stand on the stage.
#[component]
pub fn BestFix() -> impl IntoView {
    let app = app();
    let fix = Memo::new(move |_| {
        let first = app.findings.advice.get()?.offers.into_iter().next();
        match app.findings.verdict() {
            Some(verdict) => (verdict != Verdict::Proved).then_some(first),
            None => first.map(Some),
        }
    });
    let is_unrefuted = move || app.findings.verdict() == Some(Verdict::Unrefuted);
    let show_list = move || focus_soon(".advice".into());
    let offer = move |offer: Offer| {
        let file = offer.design.clone();
        let fix = move || {
            app.apply_offer(&file);
            focus_soon(".step footer".into());
        };
        view! {
            <b>{move || if is_unrefuted() { "To prove it: " } else { "Fix: " }}</b>
            {prose(&offer.text)}
            " "
            {button("small", "Apply the fix", fix)}
            " "
        }
    };
    move || {
        fix.get().map(|first| {
            view! {
                <p class="best-fix" data-testid="best-fix">
                    {first.map(offer)}
                    {button("small link", "What to change", show_list)}
                </p>
            }
        })
    }
}

pub fn offers(app: App, title: &'static str, advice: Advice) -> impl IntoView {
    let offer = move |offer: Offer| {
        let file = offer.design.clone();
        let apply = button("small", "Apply", move || {
            app.apply_offer(&file);
            focus_soon(".check-list .summary".into());
        });
        view! {
            <li>
                <p>{prose(&offer.text)}" "<span class="quiet">{prose(&offer.rates)}</span></p>
                {apply
                    .attr("data-testid", "apply-fix")
                    .attr("aria-label", format!("Apply: {}", offer.text.brief()))}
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
        {advice.why_none.map(|why| view! { <p>{prose(&why)}</p> })}
    }
}
