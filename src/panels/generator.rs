//! The dialog that generates an assignment.

use crate::state::app;
use crate::widgets::{Dialog, Stepper, button, signal_switch};
use hsa_core::design::limits;
use hsa_teaching::{Pattern, Recipe};
use leptos::prelude::*;

const PATTERNS: &[(Pattern, &str)] = &[
    (Pattern::Cyclic, "Cyclic"),
    (Pattern::Fractional, "Fractional repetition"),
    (Pattern::Random(0), "Random"),
];

#[component]
pub fn Generator(open: RwSignal<bool>) -> impl IntoView {
    let app = app();
    let recipe = RwSignal::new(Recipe {
        datasets: 6,
        relays: 4,
        users: 4,
        cluster_copies: 2,
        user_copies: 2,
    });
    let (kind, seed) = (RwSignal::new(Pattern::Cyclic), RwSignal::new(1));
    let design = move || match kind.get() {
        Pattern::Random(_) => Pattern::Random(seed.get()).generate(recipe.get()),
        pattern => pattern.generate(recipe.get()),
    };
    let count = move |symbol: &'static str,
                      label: &'static str,
                      most: usize,
                      field: fn(&mut Recipe) -> &mut usize| {
        let value = Signal::derive(move || *field(&mut recipe.get()));
        view! {
            <div class="field">
                {label}
                <Stepper
                    symbol
                    label=label.to_string()
                    value
                    most
                    set=move |value| *field(&mut recipe.write()) = value
                />
            </div>
        }
    };
    let generate = move || {
        if let Ok(mut design) = design() {
            design.small_numbers = true;
            app.open_unrelated(design);
            *seed.write() += 1;
            open.set(false);
        }
    };
    view! {
        <Dialog title="Generate an assignment" open>
            <p>{signal_switch("Pattern", PATTERNS, kind)}</p>
            <div class="fields">
                {count("K", "datasets", limits::DATASETS.most, |r| &mut r.datasets)}
                {count("U", "relays", limits::RELAYS.most, |r| &mut r.relays)}
                {count("V_u", "users for each relay", limits::USERS.most, |r| &mut r.users)}
                {count(
                    "r_1",
                    "clusters for each dataset",
                    limits::RELAYS.most,
                    |r| &mut r.cluster_copies,
                )}
                {count(
                    "r_2",
                    "holders in each of them",
                    limits::USERS.most,
                    |r| &mut r.user_copies,
                )}
            </div>
            <p class="problem" role="alert">
                {move || design().err().map(|error| error.to_string())}
            </p>
            {button("primary", "Generate", generate)}
        </Dialog>
    }
}
