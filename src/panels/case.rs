//! A claim or a question at one case: its worksheet, its variables and its ranks.

use crate::state::{Cases, shell};
use crate::widgets::{
    Icon, IconButton, digits_switch, is_long, prose, variable_strips, whole_number, worksheet_view,
};
use hsa_core::{narrate::ShownCase, words};
use leptos::prelude::*;

/// Lists of more letters than this are folded at first.
const SHORT: usize = 200;

pub const OUTDATED: &str = "This is from the last text that could be read.";

pub const RANKS: &str = "In pieces, or symbols of the field, H(A | C) is rank[A; C] − rank[C].\n\
    I(A; B | C) is rank[A; C] + rank[B; C] − rank[A; B; C] − rank[C].";

fn working(case: &ShownCase, test_id: &'static str, digits: RwSignal<bool>) -> AnyView {
    let sheet = case.sheet.as_ref().map(|sheet| {
        let has_marks =
            sheet.lines().flat_map(|term| &term.values).any(|value| is_long(&value.show()));
        view! {
            {worksheet_view(sheet, test_id)}
            <p class="quiet">
                {prose(&sheet.footnote())}" "{has_marks.then(|| digits_switch(digits))}
            </p>
        }
    });
    let measures = case.measures.iter().cloned().map(|[spelled, ranks]| {
        view! {
            <p>
                <code>{spelled}</code>
            </p>
            <p data-tip=RANKS>{ranks}</p>
        }
    });
    view! {
        {sheet}
        {case.strips.as_ref().map(variable_strips)}
        <details
            class="quiet"
            open=case.sheet.is_none() && case.measures.iter().all(|own| own[0].len() < SHORT)
        >
            <summary>"The lists, spelled out, and their ranks"</summary>
            {measures.collect_view()}
        </details>
    }
    .into_any()
}

/// `label` says which line it is, or is `None` while the text cannot be read. `test_id` is its worksheet's.
pub fn case_panel(cases: Cases, label: Signal<Option<String>>, test_id: &'static str) -> AnyView {
    let digits = shell().shows_digits;
    let step = move |icon: Icon, label: &'static str, steps: i64| {
        let disabled = Signal::derive(move || cases.neighbour(steps).is_none());
        view! { <IconButton icon label disabled action=move || cases.step(steps) /> }
    };
    let number = whole_number(
        "Case".to_string().into(),
        Signal::derive(move || {
            cases.number.get().or(cases.with(|case| case.number)).unwrap_or(1) as i64
        }),
        (1, Signal::derive(move || cases.count().map_or(i64::MAX, |count| count as i64))),
        Callback::new(move |number: i64| cases.number.set(Some(number as u64))),
    );
    let outcome = move || match cases.shown.read().as_ref()? {
        Ok(case) => Some((case.holds, case.outcome.clone())),
        Err(cause) => Some((None, format!("is not shown: {cause}"))),
    };
    view! {
        <section
            class="panel case"
            class:dimmed=cases.is_outdated
            aria-label="One case"
            data-testid="case"
        >
            <header>
                <h2>
                    {move || cases.with(|case| prose(&case.title)).unwrap_or("One case".into_any())}
                </h2>
                <span class="actions push quiet" hidden=move || cases.count() == Some(1)>
                    {step(Icon::Back, "Previous case", -1)}
                    "case"
                    {number}
                    {move || cases.count().map(|count| format!("of {}", words::grouped(count)))}
                    {step(Icon::Next, "Next case", 1)}
                </span>
            </header>
            <p class:problem=move || {
                outcome().is_some_and(|own| own.0 == Some(false))
            }>
                {move || {
                    outcome()
                        .map(|own| {
                            label
                                .get()
                                .map_or(OUTDATED.into(), |label| format!("{label} {}.", own.1))
                        })
                }}
            </p>
            {move || cases.with(|case| working(case, test_id, digits))}
        </section>
    }
    .into_any()
}
