//! The table as a whole, and which of its columns are drawn.

use super::cells::{Brush, Cell, neighbour};
use super::frame::Frame;
use super::rows::{heading, row_view};
use crate::browser::{closest, focus_in_place, focus_soon, focused_in};
use crate::panels::staging::geometry::{Geometry, Row};
use crate::state::{Zoom, app};
use hsa_core::design::DatasetId;
use leptos::task::{spawn_local, tick};
use leptos::{ev, html, prelude::*};
use std::time::Duration;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// Columns drawn beyond the edges, so that the keyboard always has a next cell.
const MARGIN: usize = 2;

/// Gives the focus back once the cells have been redrawn, since `<For>` drops it when it moves an
/// element. If the focused cell is no longer drawn, the scrolling box takes the focus.
fn restore_focus(area: NodeRef<html::Div>) {
    let (Some(area), Some(focused)) = (area.get_untracked(), focused_in(".grid :focus")) else {
        return;
    };
    spawn_local(async move {
        tick().await;
        let target: HtmlElement =
            if focused.is_connected() { focused.unchecked_into() } else { area.into() };
        focus_in_place(&target);
    });
}

#[component]
pub fn Grid(geometry: Memo<Geometry>) -> impl IntoView {
    let (app, node, scrolled) = (app(), NodeRef::<html::Div>::new(), RwSignal::new(0.0));
    // How many pixels a column is wide.
    let column_pixels = move |area: &HtmlElement| {
        let geometry = geometry.read_untracked();
        geometry.column * f64::from(area.client_width()) / geometry.width
    };
    let measure = move || {
        if let Some(area) =
            node.try_get_untracked().flatten().filter(|area| area.client_width() > 0)
        {
            scrolled.set(f64::from(area.scroll_left()) / column_pixels(&area));
            restore_focus(node);
        }
    };
    let datasets = Memo::new(move |_| app.with_outline(|design| design.datasets.len()));
    let columns = Memo::new(move |_| {
        let (geometry, all, first) = (geometry.read(), datasets.get(), scrolled.get() as usize);
        let in_view =
            ((geometry.width - geometry.first - geometry.last) / geometry.column) as usize;
        match geometry.zoom {
            Zoom::Whole => 0..all,
            Zoom::Map => 0..0,
            Zoom::At(_) => {
                first.min(all).saturating_sub(MARGIN)..all.min(first + in_view + 1 + MARGIN)
            }
        }
    });
    let rows = Memo::new(move |_| geometry.read().rows.iter().map(|row| row.0).collect::<Vec<_>>());
    let (focused, sought) = (RwSignal::new(None::<Cell>), RwSignal::new(None::<usize>));
    let tab_stop = Memo::new(move |_| {
        let (rows, columns) = (rows.read(), columns.get());
        let first = rows.iter().find_map(|row| {
            if let Row::User(user) = row { Some((*user, DatasetId(columns.start))) } else { None }
        });
        let is_drawn =
            |cell: &Cell| rows.contains(&Row::User(cell.0)) && columns.contains(&cell.1.0);
        focused.get().filter(is_drawn).or(first)
    });
    Effect::new(move || {
        let Some(dataset) = sought.get() else { return };
        request_animation_frame(move || {
            if let Some(area) = node.try_get_untracked().flatten() {
                area.set_scroll_left(
                    (dataset.saturating_sub(4) as f64 * column_pixels(&area)) as i32,
                );
                measure();
                focus_soon(".holds[tabindex='0']".into());
            }
        });
    });
    let extras = Memo::new(move |_| geometry.read().extras);
    let frame =
        Frame { app, geometry, extras, columns, tab_stop, focused, sought, brush: Brush::new(app) };
    let step = move |event: ev::KeyboardEvent| {
        let cell = focused.get_untracked().filter(|_| closest(&event, ".holds").is_some());
        if let Some(next) = cell.and_then(|cell| neighbour(&app.design(), cell, &event.key())) {
            event.prevent_default();
            event.stop_propagation();
            if !rows.read_untracked().contains(&Row::User(next.0)) {
                app.zoom.set(Some(Zoom::At(next.0)));
            }
            focused.set(Some(next));
            focus_soon(".holds[tabindex='0']".into());
        }
    };
    let sizes = move || {
        let (Geometry { first, column, last, heading, .. }, drawn) =
            (&*geometry.read(), columns.get());
        format!(
            "--first:{first};--column:{column};--last:{last};--heading:{heading};--all:{};--before:{};--after:{}",
            datasets.get(),
            drawn.start,
            datasets.get().saturating_sub(drawn.end),
        )
    };
    let rows_to_draw = move || {
        restore_focus(node);
        rows.get()
    };
    view! {
        <div
            class="grid"
            class:turned=move || geometry.read().has_turned_names
            class:wide=move || geometry.read().scrolls
            style=sizes
            tabindex="-1"
            node_ref=node
            // A timer puts the new cells in a task of their own, apart from the frame that scrolls.
            on:scroll=move |_| set_timeout(measure, Duration::ZERO)
            on:pointerdown:capture=move |_| frame.brush.lift()
            on:keydown=step
        >
            <table aria-labelledby="assignment-title">
                <thead>{heading(frame)}</thead>
                <tbody>
                    <For
                        each=rows_to_draw
                        key=|&row| row
                        children=move |row| row_view(frame, row)
                    />
                </tbody>
            </table>
        </div>
    }
}
