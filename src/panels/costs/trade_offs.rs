//! Optimal rates for the table and the budgets.

use crate::state::{app, workers};
use crate::widgets::{button, prose};
use hsa_worker::{Advice, Goal, Job, Offer};
use leptos::prelude::*;

#[component]
pub fn TradeOffs() -> impl IntoView {
    let app = app();
    let (found, handle) = (RwSignal::new(None::<Advice>), StoredValue::new_local(None));
    Effect::new(move || {
        found.set(None);
        let job = Job::Search {
            design: app.analysis.subject.read().to_compact_json(),
            goal: Goal::TradeOffs,
        };
        handle.set_value(Some(workers::start(&job, move |answer| {
            found.set(Some(Advice::of(answer)))
        })));
    });
    let item = move |offer: Offer| {
        let report = app.analysis.standing.read().report();
        let is_in_use = report.and_then(|report| Some(report.rates.as_ref()?.to_string()))
            == Some(offer.rates.clone());
        let action = match app.design().is_written() {
            _ if is_in_use => "in use".into_any(),
            true => ().into_any(),
            false => button("small", "Apply", move || app.apply_offer(&offer.design)),
        };
        view! {
            <li>
                <span>{prose(&offer.rates)}</span>
                {action}
            </li>
        }
    };
    let is_exact = move || {
        let report = app.analysis.standing.read().report();
        report.is_some_and(|report| report.region.as_ref().is_some_and(|region| region.exact))
    };
    let list = move || match found.get() {
        None => view! { <p class="quiet">"Searching…"</p> }.into_any(),
        Some(Advice { offers, why_none }) => view! {
            <ul>{offers.into_iter().map(item).collect_view()}</ul>
            {why_none.map(|remark| view! { <p>{remark}</p> })}
        }
        .into_any(),
    };
    view! {
        <div class="trade-offs" data-testid="trade-offs">
            <h3>"Where no rate can fall unless another rises"</h3>
            <p class="quiet" hidden=is_exact>
                "With late relays or liars, that holds for this construction only."
            </p>
            {list}
        </div>
    }
}
