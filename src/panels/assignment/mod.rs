//! The assignment: who holds what, the budgets, and this round's stragglers and colluders.

mod budgets;
mod cells;
mod frame;
mod grid;
mod marks;
mod rates;
mod rows;

use crate::state::app;
use crate::widgets::{Icon, Toggle};
use hsa_core::{ClusterId, DatasetId};
use leptos::prelude::*;

#[component]
pub fn Assignment() -> impl IntoView {
    let app = app();
    let shows_liars = budgets::shows_control(app, budgets::has_user_liars);
    view! {
        <section class="panel assignment" aria-labelledby="assignment-title">
            <header>
                <h2 id="assignment-title">"Assignment"</h2>
                <button
                    type="button"
                    class="small"
                    data-testid="add-dataset"
                    aria-label="Add a dataset"
                    on:click=move |_| {
                        app.edit(|design| design.insert_dataset(DatasetId(design.datasets.len())))
                    }
                >
                    {Icon::Plus.view()}
                    "dataset"
                </button>
                <button
                    type="button"
                    class="small"
                    data-testid="add-relay"
                    aria-label="Add a relay"
                    on:click=move |_| {
                        app.edit(|design| design.insert_cluster(ClusterId(design.clusters.len())))
                    }
                >
                    {Icon::Plus.view()}
                    "relay"
                </button>
                <span data-tip="Late relays, liars, colluders anywhere, and what to protect">
                    <Toggle on=app.shows_all set=move |on| app.shows_all.set(on)>
                        "More"
                    </Toggle>
                </span>
            </header>
            <super::files::Readings />
            <budgets::NetworkBudgets />
            <grid::Grid shows_liars />
        </section>
    }
}
