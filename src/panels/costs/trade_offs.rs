//! The best trade-offs for the table. Selecting one marks the holdings that it leaves unused.

use crate::state::{app, workers};
use crate::widgets::{button, prose};
use hsa_core::{Counting, Design};
use hsa_worker::{Advice, Goal, Job, Offer};
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn TradeOffs() -> impl IntoView {
    let app = app();
    let (found, chosen, handle) =
        (RwSignal::new(None::<Advice>), RwSignal::new(None), StoredValue::new_local(None));
    Effect::new(move || {
        found.set(None);
        chosen.set(None);
        let job = Job::Search {
            design: app.analysis.subject.read().to_compact_json(),
            goal: Goal::TradeOffs,
        };
        handle.set_value(Some(workers::start(&job, move |answer| {
            found.set(Some(Advice::of(answer)))
        })));
    });
    Effect::new(move || {
        let offer =
            chosen.get().and_then(|index: usize| found.read().as_ref()?.offers.get(index).cloned());
        app.preview
            .set(offer.and_then(|offer| Design::from_json(&offer.design).ok()).map(Arc::new));
    });
    on_cleanup(move || app.preview.set(None));
    let paper = move || {
        let sizes = Counting::new(&app.analysis.subject.read().with_paper_rates()).ok()?.sizes;
        Some(prose(&sizes.map_or("infeasible".into(), |sizes| sizes.rates().to_string())))
    };
    let item = move |(index, offer): (usize, Offer)| {
        let is_chosen = move || chosen.get() == Some(index);
        let is_present = offer.design == app.analysis.subject.get_untracked().to_compact_json();
        view! {
            <li>
                <button
                    type="button"
                    class="choice"
                    aria-pressed=move || is_chosen().to_string()
                    on:click=move |_| chosen.set((!is_chosen()).then_some(index))
                >
                    <span>{prose(&offer.rates)}</span>
                    <span class="quiet">{prose(&offer.text)}</span>
                </button>
                {if is_present {
                    "in use".into_any()
                } else {
                    button("small", "Apply", move || app.apply_offer(&offer.design))
                }}
            </li>
        }
    };
    let list = move || match found.get() {
        None => view! { <p class="quiet">"Searching…"</p> }.into_any(),
        Some(Advice { offers, why_none }) => view! {
            <ul>{offers.into_iter().enumerate().map(item).collect_view()}</ul>
            {why_none.map(|remark| view! { <p>{remark}</p> })}
        }
        .into_any(),
    };
    view! {
        <div class="trade-offs" data-testid="trade-offs">
            <h3>"Best trade-offs at these budgets"</h3>
            <p>
                <span class="quiet">"The paper's rates for the whole table: "</span>
                {paper}
            </p>
            {list}
            <p class="quiet">
                "Select one, and the table crosses out the holdings that it leaves unused."
            </p>
        </div>
    }
}
