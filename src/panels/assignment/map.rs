//! Users that are folded to a map, with a pixel for each cell. A click opens them.

use super::frame::Frame;
use crate::browser::paint;
use crate::panels::staging::geometry::Row;
use crate::state::Zoom;
use crate::widgets::{DATA_PIXEL, parts};
use hsa_core::Sorting;
use hsa_core::design::{DatasetId, Design, Seat, UserId};
use hsa_core::words;
use itertools::Itertools;
use leptos::{ev, html, prelude::*};

/// The least height of a row that has words.
const LINE: f64 = 15.0;
const EMPTY_PIXEL: [u8; 4] = [128, 136, 150, 36];

pub fn folded_row(frame: Frame, first: UserId, users: usize) -> impl IntoView {
    let (app, node, row) = (frame.app, NodeRef::<html::Canvas>::new(), Row::Folded(first, users));
    let user = move |row: usize| UserId(first.0, Seat(first.1.0 + row));
    let held = Memo::new(move |_| {
        let of =
            |design: &Design| (0..users).map(|row| design.holdings(user(row)).to_vec()).collect();
        app.with(|design| (design.datasets.len(), of(design)))
    });
    Effect::new(move || {
        let (datasets, held): &(usize, Vec<Vec<DatasetId>>) = &held.read();
        let colour = |row: usize, column: usize| {
            if held[row].binary_search(&DatasetId(column)).is_ok() {
                DATA_PIXEL
            } else {
                EMPTY_PIXEL
            }
        };
        node.get().and_then(|canvas| paint(&canvas, (users, *datasets), colour));
    });
    let open = move |event: ev::MouseEvent| {
        let Some(area) = node.get_untracked().map(|canvas| canvas.get_bounding_client_rect())
        else {
            return;
        };
        let index = |at: i32, start: f64, length: f64, all: usize| {
            (((f64::from(at) - start) / length * all as f64) as usize).min(all - 1)
        };
        let datasets = app.design().datasets.len();
        // A key press has no place of its own, and opens the first cell.
        let (row, dataset) = match event.detail() {
            0 => (0, 0),
            _ => (
                index(event.client_y(), area.top(), area.height(), users),
                index(event.client_x(), area.left(), area.width(), datasets),
            ),
        };
        frame.focused.set(Some((user(row), DatasetId(dataset))));
        app.zoom.set(Some(Zoom::At(user(row))));
        frame.sought.set(Some(dataset));
    };
    let name = move || app.with_outline(|design| design.relay_label(first.0)).capital().to_string();
    let count = move || words::count(users, app.with_outline(Design::user_noun));
    // Whoever misbehaves in this round is counted in place of the users.
    let conduct = move || {
        let is_own = |other: &&UserId| (first..user(users)).contains(other);
        let counts = app.with_outline(|Design { scenario, .. }| {
            let colluders = scenario.coalitions.iter().flat_map(|coalition| &coalition.users);
            [
                (scenario.stragglers.iter().filter(is_own).count(), "late"),
                (scenario.liars.iter().filter(is_own).count(), "lying"),
                (colluders.filter(is_own).ordered().dedup().count(), "colluding"),
            ]
        });
        let told =
            counts.iter().filter(|own| own.0 > 0).map(|(count, word)| format!("{count} {word}"));
        Some(told.collect_vec().join(", ")).filter(|told| !told.is_empty()).unwrap_or_else(count)
    };
    let is_low = move || frame.height(row) < LINE;
    view! {
        <tr
            class="folded"
            style=frame.style(row)
            data-is=parts::relay(first.0)
            data-of=parts::relay(first.0)
        >
            <th scope="row" class="first">
                <span class:unseen=is_low>{name}</span>
            </th>
            <td>
                <button
                    type="button"
                    data-testid=format!("open-{}", first.0)
                    aria-label=move || format!("{}: edit {}", name(), count())
                    on:click=open
                >
                    <canvas node_ref=node></canvas>
                </button>
            </td>
            <td class="last quiet">
                <span class:unseen=is_low>{conduct}</span>
            </td>
        </tr>
    }
}
