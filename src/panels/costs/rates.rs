//! The choice of rates: the paper's, the least, or typed ones. And that of the keys.

use crate::state::{App, app};
use crate::widgets::switch;
use hsa_core::{Design, LinkRates, design::KeyChoice, design::RateChoice, words};
use leptos::{ev, prelude::*};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Paper,
    Least,
    Typed,
}

const KINDS: &[(Kind, &str)] =
    &[(Kind::Paper, "the paper's"), (Kind::Least, "least"), (Kind::Typed, "typed")];

/// Typing starts from the rates in use, or else from the least, or else from 1 everywhere.
fn first_typed(app: App) -> Option<LinkRates> {
    let table = app.table.get_untracked();
    let least = || app.findings.standing.get_untracked().report()?.region.as_ref()?.least.clone();
    let ones = || LinkRates::parse("1, 1", table.design.clusters.len()).ok();
    table.sizes.as_ref().map(|sizes| sizes.link_rates()).or_else(least).or_else(ones)
}

#[component]
pub fn RatesChoice() -> impl IntoView {
    let app = app();
    let choice = Memo::new(move |_| app.with_outline(|design| design.rates.clone()));
    // A file's cap gives rates that are none of these, and choosing one lifts it.
    let kind = move || match *choice.read() {
        None => (!app.with_outline(Design::has_cap)).then_some(Kind::Paper),
        Some(RateChoice::Least) => Some(Kind::Least),
        Some(_) => Some(Kind::Typed),
    };
    let choose = move |chosen: Kind| {
        let rates = match chosen {
            _ if Some(chosen) == untrack(kind) => return,
            Kind::Paper => None,
            Kind::Least => Some(RateChoice::Least),
            Kind::Typed => first_typed(app).map(RateChoice::Given),
        };
        app.edit(|design| design.set_rates(rates));
    };
    let text = move || match choice.get() {
        Some(RateChoice::Given(rates)) => rates.to_list(),
        _ => String::new(),
    };
    // A text that is refused stays in the box, to be mended.
    let typed = move |event: ev::Event| match LinkRates::parse(
        &event_target_value(&event),
        app.design().clusters.len(),
    ) {
        Ok(rates) => {
            app.notice.set(None);
            app.edit(|design| design.set_rates(Some(RateChoice::Given(rates))));
        }
        Err(error) => app.refuse(format!("Not changed. {}.", words::capital(&error.to_string()))),
    };
    view! {
        <span class="actions" hidden=move || app.with_outline(Design::is_written)>
            <span class="quiet">"rates"</span>
            {switch("Rates to build at", KINDS, kind, choose)}
            <input
                type="text"
                class="typed-rates"
                data-testid="typed-rates"
                aria-label="R1, and then R2 of each cluster"
                data-tip="R1, and then R2 of each cluster, as 1, 1/3, 1/2"
                spellcheck="false"
                hidden=move || kind() != Some(Kind::Typed)
                data-value=text
                prop:value=text
                on:change=typed
            />
        </span>
    }
}

/// A typed number of keys is neither of the two, and is set under Settings.
#[component]
pub fn KeysChoice() -> impl IntoView {
    const KEYS: &[(Option<KeyChoice>, &str)] =
        &[(None, "the formula's"), (Some(KeyChoice::Fewest), "fewest")];
    let app = app();
    let chosen = move || Some(app.with_outline(|design| design.keys));
    let choose = move |keys: Option<KeyChoice>| app.edit(|design| design.set_keys(keys));
    let is_moot = move || app.with_outline(|design| design.is_written() || !design.has_secrets());
    view! {
        <span class="actions" hidden=is_moot>
            <span class="quiet">"keys"</span>
            {switch("Keys to build with", KEYS, chosen, choose)}
        </span>
    }
}
