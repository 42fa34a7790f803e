//! The assignment: who holds what, the budgets, and this round's stragglers and colluders.

mod budgets;
mod cells;
mod frame;

mod grid;
mod map;
mod marks;
mod rows;

use super::staging::geometry::Geometry;

use crate::state::{App, Zoom, app};
use crate::widgets::{Menu, Toggle, button};
use hsa_core::design::{ClusterId, DatasetId, Design};
use hsa_core::words;
use leptos::prelude::*;

#[component]
pub fn Assignment(geometry: Memo<Geometry>) -> impl IntoView {
    let app = app();
    let add =
        move |id: &'static str, noun: fn(&Design) -> &'static str, insert: fn(&mut Design)| {
            let noun = move || app.with_outline(noun);
            let add = button("small plain resizes", ("+ ", noun), move || app.edit(insert));
            add.attr("data-testid", id).attr("aria-label", move || format!("Add a {}", noun()))
        };
    let is_empty = Memo::new(move |_| {
        app.with(|design| design.user_ids().all(|user| design.holdings(user).is_empty()))
    });
    let is_map = Signal::derive(move || geometry.read().zoom == Zoom::Map);
    view! {
        <section class="assignment" aria-labelledby="assignment-title">
            <header>
                <h2 id="assignment-title">"Who holds what"</h2>
                {add(
                    "add-dataset",
                    |_| "dataset",
                    |d| d.insert_dataset(DatasetId(d.datasets.len())),
                )}
                {add(
                    "add-relay",
                    Design::relay_noun,
                    |d| d.insert_cluster(ClusterId(d.clusters.len())),
                )}
                <Menu label="More of the table" is_bare=true>
                    <Toggle on=app.shows_all set=move |on| app.shows_all.set(on)>
                        "Liars, late relays and what to protect"
                    </Toggle>
                    <Toggle on=is_map set=move |on| fold(app, on)>
                        "Fold the table to a map"
                    </Toggle>
                </Menu>
            </header>
            <grid::Grid geometry />
            {move || extent(app, &geometry.read())}
            <p class="hint" hidden=move || !is_empty.get()>
                "Tick who holds which dataset. Or paste a table, or drop a file anywhere."
            </p>
            <budgets::NetworkBudgets />
            <super::files::Readings />
        </section>
    }
}

fn fold(app: App, is_folded: bool) {
    app.zoom.set(if is_folded {
        Some(Zoom::Map)
    } else {
        app.design().user_ids().next().map(Zoom::At)
    });
}

/// Says so when the table does not show all its cells.
fn extent(app: App, geometry: &Geometry) -> Option<AnyView> {
    let (users, datasets) = app.with_outline(|design| {
        let users = words::count(design.user_ids().count(), design.user_noun());
        (users, words::count(design.datasets.len(), "dataset"))
    });
    let (text, whole) = match geometry.zoom {
        Zoom::Whole if !geometry.scrolls => return None,
        Zoom::Map => (format!("All {users} and {datasets}. Select a place to edit it."), None),
        _ => (
            if geometry.scrolls {
                format!("Scroll the table to see all {datasets}. ")
            } else {
                String::new()
            },
            Some(button("small link", "See it whole", move || fold(app, true))),
        ),
    };
    Some(view! { <p class="quiet extent">{text}{whole}</p> }.into_any())
}
