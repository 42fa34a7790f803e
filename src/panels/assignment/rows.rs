//! The rows of the table. After an edit, a removed user's row may be updated once more before it
//! is dropped, so every look-up here allows for a missing user, cluster or dataset.

use super::budgets::cluster_budgets;
use super::frame::Frame;
use super::map::folded_row;
use super::marks;
use crate::panels::staging::geometry::Row;
use crate::state::{App, Selection, Table, Zoom};
use crate::widgets::{Icon, When, formula, parts};
use hsa_core::design::{ClusterId, DatasetId, Design, Replication, Seat, UserId};
use hsa_core::words;
use hsa_core::words::{Joined, Sentence};
use leptos::prelude::*;

pub fn row_view(frame: Frame, row: Row) -> AnyView {
    match row {
        Row::Relay(cluster) => relay_row(frame, cluster).into_any(),
        Row::Budgets(cluster) => view! {
            <tr class="line" style=frame.style(row)>
                {budgets(frame, cluster)}
            </tr>
        }
        .into_any(),
        Row::User(user) => user_row(frame, user).into_any(),
        Row::Folded(first, users) => folded_row(frame, first, users).into_any(),
        Row::Copies(cluster) => copies_row(frame, cluster).into_any(),
    }
}

fn budgets(frame: Frame, cluster: ClusterId) -> impl IntoView {
    view! { <td class="budgets">{cluster_budgets(frame.app, cluster, frame.extras)}</td> }
}

/// One cell for each dataset in view, between gaps that stand for the others.
fn cells<V: IntoView + 'static>(
    frame: Frame,
    cell: impl Fn(DatasetId) -> V + Clone + Send + 'static,
) -> impl IntoView {
    view! {
        <td class="before" aria-hidden="true"></td>
        <For each=move || frame.columns.get().map(DatasetId) key=|&dataset| dataset children=cell />
        <td class="after" aria-hidden="true"></td>
    }
}

/// A name that opens the inspector.
fn name(
    app: App,
    selection: Selection,
    part: String,
    label: impl Fn(&Design) -> Sentence + Send + Sync + 'static,
) -> impl IntoView {
    let label = Memo::new(move |_| app.with_outline(&label).to_string());
    view! {
        <button
            type="button"
            class="name"
            id=format!("name-{part}")
            data-tip=move || Some(label.get()).filter(|label| label.chars().count() > 12)
            data-is=part.clone()
            data-of=part
            aria-haspopup="dialog"
            on:click=move |_| app.selection.set(Some(selection))
        >
            {label}
        </button>
    }
}

pub fn heading(frame: Frame) -> impl IntoView {
    let app = frame.app;
    let is_map = Memo::new(move |_| frame.geometry.read().zoom == Zoom::Map);
    let span = move || {
        app.with_outline(|design| {
            let ends = [0, design.datasets.len() - 1].map(|k| design.dataset_label(DatasetId(k)));
            ends.joined(" to ").to_string()
        })
    };
    let dataset = move |id: DatasetId| {
        view! {
            <th scope="col">
                {name(
                    app,
                    Selection::Dataset(id),
                    parts::dataset(id),
                    move |design| design.dataset_label(id),
                )}
            </th>
        }
    };
    view! {
        <tr>
            <th scope="col" class="first">
                <span class="unseen">
                    {move || words::capital(app.with_outline(Design::user_noun))}
                </span>
                <span id="word-holds" hidden>
                    "holds"
                </span>
            </th>
            {move || match is_map.get() {
                true => {
                    view! {
                        <th scope="col" class="span quiet">
                            {span}
                        </th>
                    }
                        .into_any()
                }
                false => cells(frame, dataset).into_any(),
            }}
            <th
                scope="col"
                class="last"
                data-tip="This round only. It may go past the budgets, and does not change the verdict."
            >
                <span class:unseen=is_map>{marks::heading(frame)}</span>
            </th>
        </tr>
    }
}

fn relay_row(frame: Frame, cluster: ClusterId) -> impl IntoView {
    let app = frame.app;
    let add_user = move |design: &mut Design| {
        design.insert_user(UserId(cluster, Seat(design.users_of(cluster).count())))
    };
    let marks = move || view! { <td class="last">{marks::of_relay(frame, cluster)}</td> };
    view! {
        <tr class="line relay" style=frame.style(Row::Relay(cluster))>
            <th scope="rowgroup">
                {name(
                    app,
                    Selection::Relay(cluster),
                    parts::relay(cluster),
                    move |design| design.relay_label(cluster).capital(),
                )}
                <button
                    type="button"
                    class="add-user"
                    data-testid=format!("add-user-{cluster}")
                    aria-label=format!("Add a user to cluster {cluster}")
                    data-tip="Add a user"
                    on:click=move |_| app.edit(add_user)
                >
                    {Icon::AddUser.view()}
                </button>
            </th>
            <When is=move || !frame.extras.read().has_budget_rows otherwise=marks>
                {budgets(frame, cluster)}
            </When>
        </tr>
    }
}

fn user_row(frame: Frame, user: UserId) -> impl IntoView {
    let app = frame.app;
    // The cells read this memo, so a tick or a move of the focus updates only the cells of its row.
    let row = Memo::new(move |_| {
        let stop = frame.tab_stop.get().filter(|stop| stop.0 == user).map(|stop| stop.1);
        let held = app.with(|design| design.holdings(user).to_vec());
        (held, stop)
    });
    let cell = move |dataset: DatasetId| {
        let (own, column) = (parts::user(user), parts::dataset(dataset));
        view! {
            <td data-of=format!("{own} {} {column}", parts::relay(user.0))>
                <button
                    type="button"
                    class="holds"
                    role="checkbox"
                    data-testid=format!("cell-{}-{}-{dataset}", user.0, user.1)
                    on:pointerdown=move |event| frame.brush.press((user, dataset), &event)
                    on:pointerover=move |event| frame.brush.drag((user, dataset), &event)
                    on:click=move |event| frame.brush.click((user, dataset), &event)
                    on:focus=move |_| frame.focused.set(Some((user, dataset)))
                    aria-labelledby=format!("name-{own} word-holds name-{column}")
                    aria-checked=move || {
                        if row.read().0.contains(&dataset) { "true" } else { "false" }
                    }
                    tabindex=move || if row.read().1 == Some(dataset) { "0" } else { "-1" }
                ></button>
            </td>
        }
    };
    view! {
        <tr style=frame.style(Row::User(user))>
            <th scope="row" class="first">
                {name(
                    app,
                    Selection::User(user),
                    parts::user(user),
                    move |design| design.user_heading(user),
                )}
            </th>
            {cells(frame, cell)}
            <td class="last">{marks::of_user(frame, user)}</td>
        </tr>
    }
}

fn copies_row(frame: Frame, cluster: Option<ClusterId>) -> impl IntoView {
    let app = frame.app;
    let layer = Memo::new(move |_| {
        let Table { counting, .. } = &*app.table.get();
        cluster.map_or(Some(&counting.relays), |cluster| counting.clusters.get(cluster.0)).cloned()
    });
    let cell = move |dataset: DatasetId| {
        let look = Memo::new(move |_| {
            let layer = layer.read();
            let (layer, copies): (&Replication, usize) =
                layer.as_ref().and_then(|layer| Some((layer, *layer.copies.get(dataset.0)?)))?;
            let class = match copies {
                0 if cluster.is_some() => return None,
                // At rates of the design's own, other clusters may make up for one that is short.
                _ if cluster.is_some() && app.with_outline(|design| design.rates.is_some()) => "",
                _ if app.findings.marks_as_short(copies, layer.slack) => "short",
                _ if copies == layer.least => "least",
                _ => "",
            };
            Some((copies, class))
        });
        view! {
            <td data-of=parts::dataset(
                dataset,
            )>
                {move || {
                    look.get().map(|(copies, class)| view! { <span class=class>{copies}</span> })
                }}
            </td>
        }
    };
    let replication = move || {
        layer.read().as_ref().map(|layer| {
            format!(
                " = {}{}",
                layer.replication,
                if layer.replication < layer.least { ", capped" } else { "" }
            )
        })
    };
    view! {
        <tr class="copies" class:total=cluster.is_none() style=frame.style(Row::Copies(cluster))>
            <th scope="row" class="first">
                {move || {
                    if cluster.is_some() || app.with_outline(Design::is_star) {
                        "copies"
                    } else {
                        "clusters"
                    }
                }}
            </th>
            {cells(frame, cell)}
            <td class="last">
                <span>{formula(if cluster.is_some() { "r_2" } else { "r_1" })}{replication}</span>
            </td>
        </tr>
    }
}
