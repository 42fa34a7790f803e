//! The table as a whole, and which part of it is drawn.

use super::budgets::{has_late_relays, has_relay_liars, has_user_liars, shows_control};
use super::cells::{Brush, Cell, neighbour};
use super::frame::Frame;
use super::rows::{Row, heading, row_view};
use crate::browser::{closest, focus_soon, focused_in};
use crate::state::app;
use hsa_core::{Cluster, ClusterId, DatasetId, Design, words};
use leptos::task::{spawn_local, tick};
use leptos::{ev, html, prelude::*};
use std::time::Duration;
use wasm_bindgen::JsCast;
use web_sys::{FocusOptions, HtmlElement};

/// In CSS pixels, as in the style sheet: a row, a column, the box, and the two fixed columns.
const ROW: f64 = 27.0;
const COLUMN: f64 = 32.0;
const HEIGHT: f64 = 620.0;
const FIXED: f64 = 174.0;
/// A table with more rows scrolls in its box.
const MOST_ROWS: usize = 40;
/// A table with more cells is drawn only where it is in view.
const MOST_CELLS: usize = 1200;
/// Rows and columns drawn beyond the edges, so that the keyboard always has a next cell.
const MARGIN: usize = 2;

fn all_rows(design: &Design, is_compact: bool) -> Vec<Row> {
    let cluster = |id: ClusterId| {
        [Row::Relay(id)]
            .into_iter()
            .chain(design.users_of(id).map(Row::User))
            .chain([Row::Copies(Some(id))])
    };
    let rows = design
        .cluster_ids()
        .flat_map(cluster)
        .filter(|row| !is_compact || matches!(row, Row::User(_)));
    rows.chain([Row::Copies(None)]).collect()
}

/// Whether the clusters need rows of their own. In a plain star they do not.
fn has_layers(design: &Design) -> bool {
    let has_own =
        |cluster: &Cluster| cluster.stragglers + cluster.colluders > 0 || !cluster.name.is_empty();
    !design.is_star()
        || has_user_liars(design)
        || !design.scenario.stragglers.is_empty()
        || design.clusters.iter().any(has_own)
}

/// Gives the focus back once the cells have been redrawn, since `<For>` drops it when it moves an
/// element. If the focused cell is no longer drawn, the scrolling box takes the focus.
fn restore_focus(area: NodeRef<html::Div>) {
    let (Some(area), Some(focused)) = (area.get_untracked(), focused_in(".grid :focus")) else {
        return;
    };
    spawn_local(async move {
        tick().await;
        let options = FocusOptions::new();
        options.set_prevent_scroll(true);
        let target: HtmlElement =
            if focused.is_connected() { focused.unchecked_into() } else { area.into() };
        let _ = target.focus_with_options(&options);
    });
}

#[component]
pub fn Grid(shows_liars: Memo<bool>) -> impl IntoView {
    let (app, node) = (app(), NodeRef::<html::Div>::new());
    let (scroll, width) = (RwSignal::new((0.0, 0.0)), RwSignal::new(0.0));
    let overflow = RwSignal::new((false, false));
    let measure = move || {
        if let Some(area) = node.get_untracked() {
            overflow.set((
                area.scroll_height() > area.client_height() + 1,
                area.scroll_width() > area.client_width() + 1,
            ));
            scroll.set((f64::from(area.scroll_top()), f64::from(area.scroll_left())));
            width.set(f64::from(area.client_width()));
            restore_focus(node);
        }
    };
    // A timer puts the new rows in a task of their own, apart from the frame that scrolls.
    let scrolled = move |_| set_timeout(measure, Duration::ZERO);
    window_event_listener(ev::resize, move |_| measure());
    // The view, the table and the budgets on show decide how wide the panel is.
    Effect::new(move || {
        app.view.track();
        app.shows_all.track();
        app.with_outline(|_| request_animation_frame(measure));
    });
    let focused = RwSignal::new(None::<Cell>);
    let is_compact = Memo::new(move |_| !app.shows_all.get() && !app.with_outline(has_layers));
    let rows = Memo::new(move |_| app.with_outline(|design| all_rows(design, is_compact.get())));
    let datasets = Memo::new(move |_| app.with_outline(|design| design.datasets.len()));
    let is_whole = move || rows.read().len() * datasets.get() <= MOST_CELLS;
    let visible = move |all: usize, offset: f64, length: f64, unit: f64| {
        let (first, end) = ((offset / unit) as usize, ((offset + length) / unit) as usize);
        if is_whole() {
            0..all
        } else {
            first.min(all).saturating_sub(MARGIN)..all.min(end + MARGIN)
        }
    };
    let lines = Memo::new(move |_| visible(rows.with(Vec::len), scroll.get().0, HEIGHT, ROW));
    let columns =
        Memo::new(move |_| visible(datasets.get(), scroll.get().1, width.get() - FIXED, COLUMN));
    let shown = Memo::new(move |_| rows.get().get(lines.get()).unwrap_or_default().to_vec());
    let tab_stop = Memo::new(move |_| {
        let (shown, columns) = (shown.get(), columns.get());
        let first = shown.iter().find_map(|row| {
            if let Row::User(user) = row { Some((*user, DatasetId(columns.start))) } else { None }
        });
        focused
            .get()
            .filter(|(user, dataset)| {
                shown.contains(&Row::User(*user)) && columns.contains(&dataset.0)
            })
            .or(first)
    });
    let frame = Frame {
        app,
        columns,
        tab_stop,
        focused,
        brush: Brush::new(app),
        is_compact,
        shows_lies: shows_control(app, |design| has_user_liars(design) || has_relay_liars(design)),
        shows_liars,
        shows_relays: shows_control(app, |design| {
            has_late_relays(design) || has_relay_liars(design)
        }),
    };
    let gap = |rows: usize| format!("height:{}px", rows as f64 * ROW);
    let step = move |event: ev::KeyboardEvent| {
        let cell = focused.get_untracked().filter(|_| closest(&event, ".holds").is_some());
        if let Some(next) = cell.and_then(|cell| neighbour(&app.design(), cell, &event.key())) {
            event.prevent_default();
            event.stop_propagation();
            focused.set(Some(next));
            focus_soon(".holds[tabindex='0']".into());
        }
    };
    let column_gaps = move || {
        let (before, after) =
            (columns.get().start, datasets.get().saturating_sub(columns.get().end));
        format!("--before:{}px;--after:{}px", before as f64 * COLUMN, after as f64 * COLUMN)
    };
    let rows_to_draw = move || {
        restore_focus(node);
        shown.get()
    };
    let beyond = move || {
        let users = || words::count(app.with_outline(|design| design.user_ids().count()), "user");
        let all = match overflow.get() {
            (false, false) => return None,
            (true, false) => users(),
            (false, true) => words::count(datasets.get(), "dataset"),
            (true, true) => format!("{} and {}", users(), words::count(datasets.get(), "dataset")),
        };
        Some(view! { <p class="hint">"Scroll the table to see all "{all}"."</p> })
    };
    let is_empty = Memo::new(move |_| {
        app.with(|design| design.user_ids().all(|user| design.holdings(user).is_empty()))
    });

    view! {
        <div
            class="grid"
            class:boxed=move || !is_whole() || { rows.read().len() > MOST_ROWS }
            tabindex="-1"
            node_ref=node
            on:scroll=scrolled
            on:pointerdown:capture=move |_| frame.brush.lift()
            on:keydown=step
        >
            <table aria-labelledby="assignment-title">
                <thead style=column_gaps>{heading(frame)}</thead>
                <tbody>
                    <tr aria-hidden="true" style=move || gap(lines.get().start)></tr>
                    <For
                        each=rows_to_draw
                        key=|&row| row
                        children=move |row| row_view(frame, row)
                    />
                    <tr
                        aria-hidden="true"
                        style=move || gap(rows.with(Vec::len).saturating_sub(lines.get().end))
                    ></tr>
                </tbody>
            </table>
        </div>
        {beyond}
        <p class="hint" hidden=move || !is_empty.get()>
            "Tick the datasets that each user holds. Or paste a table, or drop a file anywhere."
        </p>
        <p class="partial quiet" hidden=is_whole>
            "Only a part of this table is printed. Its CSV and LaTeX exports have all of it."
        </p>
    }
}
