//! A written scheme: the editor, and beside it what was understood.

mod listing;
mod typeset;

use super::matrices::{Sent, settings};
use crate::state::{App, app};
use crate::widgets::{button, prose, switch};
use hsa_core::design::KeysHeld;
use hsa_core::words::{Joined, Say};
use leptos::prelude::*;

const KEYS_HELD: &[(KeysHeld, &str)] =
    &[(KeysHeld::Masks, "only its masks"), (KeysHeld::Each, "each key in them")];

#[component]
pub fn Equations() -> impl IntoView {
    let app = app();
    let notes = Memo::new(move |_| {
        app.findings.scheme.get().map(|scheme| scheme.assumptions().joined(" "))
    });
    view! {
        <section class="panel written" aria-labelledby="equations-title">
            <header>
                <h2 id="equations-title">"Equations"</h2>
                <settings::FieldAndSeed />
                <settings::SettingsButton />
            </header>
            <div class="halves">
                <div>
                    <listing::Listing />
                    <p class="actions">
                        <listing::Refit />
                        <KeysSwitch />
                    </p>
                    <p class="quiet" data-testid="assumptions">
                        {move || notes.get().map(|notes| prose(&notes))}
                    </p>
                    {move || comparison(app)}
                </div>
                <div>
                    <typeset::Typeset />
                    <Sent />
                </div>
            </div>
        </section>
    }
}

/// Sets the `keys-held` line, where it makes a difference.
#[component]
fn KeysSwitch() -> impl IntoView {
    let app = app();
    let line = Memo::new(move |_| app.findings.scheme.get()?.keys_held_line());
    // Unsaid, it is masks, except where the page is asking.
    let chosen =
        move || line.get()?.or(app.findings.error.read().is_none().then_some(KeysHeld::Masks));
    let choose = move |held: KeysHeld| app.edit(|design| design.set_keys_held(held));
    view! {
        <span
            class="actions"
            hidden=move || line.get().is_none()
            data-tip="A colluder hands over every key that it holds, so this can decide the verdict."
        >
            <span class="quiet">"a user holds"</span>
            {switch("A user holds", KEYS_HELD, chosen, choose)}
        </span>
    }
}

/// The rates beside the paper's and the least for the same table and budgets.
fn comparison(app: App) -> Option<impl IntoView> {
    let scheme = app.findings.judged_scheme.get().filter(|scheme| scheme.design().is_written())?;
    let paper = scheme.design().paper_rates();
    let build = paper.is_some().then(|| {
        button("small", "Build the paper's scheme instead", move || {
            app.edit_with_fitted_pins(app.design().without_equations())
        })
    });
    let paper = paper.map_or("its construction does not apply".into(), |rates| rates.say());
    let least = app.findings.standing.read().report().and_then(|report| {
        let region = report.region.as_ref()?;
        let rates = region.least.as_ref().map_or("none".into(), hsa_core::LinkRates::in_brief);
        Some(rates + if region.exact { "" } else { ", for this construction" })
    });
    Some(view! {
        <dl class="comparison" data-testid="comparison">
            <dt>"These equations"</dt>
            <dd>{prose(&scheme.plan().sizes().rates())}</dd>
            <dt>"The paper's scheme"</dt>
            <dd>{prose(&paper)}</dd>
            <dt hidden=least.is_none()>"The least rates"</dt>
            <dd hidden=least.is_none()>{prose(&least)}</dd>
        </dl>
        <p>{build}</p>
    })
}
