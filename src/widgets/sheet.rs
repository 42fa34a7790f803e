//! A labelled matrix: a grid of numbers, or a heat map with a window of numbers when it is large.

use super::{axis_symbol, heat_map::heat_map, parts};
use crate::browser::closest;
use hsa_core::{Axis, Field, Sheet};
use leptos::{ev, prelude::*};
use std::{ops::Range, sync::Arc};

/// A row and a column.
pub type Place = (usize, usize);

/// The most rows and columns that are shown as numbers.
const GRID: Place = (16, 26);
/// The rows and columns of the window into a heat map.
const WINDOW: Place = (5, 7);

#[derive(Clone)]
pub struct Figure {
    /// Unique on the page, and read out as the grid's name.
    pub name: String,
    pub sheet: Arc<Sheet>,
    pub field: Field,
    /// The CSS classes of an entry.
    pub look: Arc<dyn Fn(Place) -> String + Send + Sync>,
    /// Whether to use a heat map even for a matrix that would fit.
    pub is_crowded: bool,
    pub cursor: Signal<Option<Place>>,
    pub pick: Callback<Place>,
}

pub fn sheet_view(figure: Figure) -> AnyView {
    let (height, width) = (figure.sheet.rows.len(), figure.sheet.columns.len());
    if height == 0 || width == 0 {
        return ().into_any();
    }
    let cursor = figure.cursor;
    let cursor = move || cursor.get().filter(|&(row, column)| row < height && column < width);
    if height <= GRID.0 && width <= GRID.1 && !figure.is_crowded {
        return frame(
            &figure.clone(),
            (move || grid(&figure, 0..height, 0..width, cursor())).into_any(),
        );
    }
    let around = |at: usize, size: usize, all: usize| {
        let start = at.saturating_sub(size / 2).min(all.saturating_sub(size));
        start..all.min(start + size)
    };
    let (map, frame_of) = (heat_map(&figure), figure.clone());
    let window = move || {
        cursor().map(|at| {
            grid(&figure, around(at.0, WINDOW.0, height), around(at.1, WINDOW.1, width), Some(at))
        })
    };
    frame(&frame_of, (map, window).into_any())
}

/// Takes the focus for the whole matrix, and moves the cursor with the arrow keys.
fn frame(figure: &Figure, content: AnyView) -> AnyView {
    let (cursor, pick, last) =
        (figure.cursor, figure.pick, (figure.sheet.rows.len() - 1, figure.sheet.columns.len() - 1));
    let key = move |event: ev::KeyboardEvent| {
        let (down, right) = match event.key().as_str() {
            _ if crate::browser::is_typing(&event) => return,
            "ArrowUp" => (-1, 0),
            "ArrowDown" => (1, 0),
            "ArrowLeft" => (0, -1),
            "ArrowRight" => (0, 1),
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        let moved = |(row, column): Place| {
            (
                row.saturating_add_signed(down).min(last.0),
                column.saturating_add_signed(right).min(last.1),
            )
        };
        pick.run(cursor.get_untracked().map_or((0, 0), moved));
    };
    let click = move |event: ev::MouseEvent| {
        let place = closest(&event, "[data-at]").and_then(|cell| {
            let at = cell.get_attribute("data-at")?;
            let (row, column) = at.split_once(' ')?;
            Some((row.parse().ok()?, column.parse().ok()?))
        });
        place.into_iter().for_each(|place| pick.run(place));
    };
    let label = format!("{}. The arrow keys select an entry.", figure.name);
    view! { <div class="sheet" role="group" tabindex="0" aria-label=label on:keydown=key on:click=click>{content}</div> }.into_any()
}

fn grid(
    figure: &Figure,
    rows: Range<usize>,
    columns: Range<usize>,
    cursor: Option<Place>,
) -> impl IntoView + use<> {
    let sheet = &figure.sheet;
    let starts_block =
        |axes: &[Axis], at: usize, first: usize| at > first && axes[at - 1].ends_block(axes[at]);
    let heading = |axis: Axis, scope: &'static str| {
        view! { <th scope=scope data-is=parts::axis(axis) data-of=parts::axis(axis)>{axis_symbol(axis)}</th> }
    };
    let cell = |row: usize, column: usize| {
        let (text, is_key) = (
            figure.field.show(sheet.matrix[(row, column)]),
            matches!(sheet.columns[column], Axis::Key(_)),
        );
        let marks = [
            (is_key, " key"),
            (starts_block(&sheet.columns, column, columns.start), " divided"),
            (cursor == Some((row, column)), " selected"),
        ];
        let class: String = marks
            .iter()
            .filter(|mark| mark.0)
            .fold((figure.look)((row, column)), |class, mark| class + mark.1);
        let of = format!("{} {}", parts::axis(sheet.rows[row]), parts::axis(sheet.columns[column]));
        let short = shortened(&text);
        view! { <td class=class data-at=format!("{row} {column}") data-of=of data-tip=short.is_some().then(|| text.clone())>{short.clone().unwrap_or_else(|| text.clone())}</td> }
    };
    let line = |row: usize| {
        let cells = columns.clone().map(|column| cell(row, column)).collect_view();
        view! { <tr class=starts_block(&sheet.rows, row, rows.start).then_some("divided")>{heading(sheet.rows[row], "row")}{cells}</tr> }
    };
    view! {
        <table class="matrix" aria-label=figure.name.clone()>
            <thead><tr><td></td>{columns.clone().map(|column| heading(sheet.columns[column], "col")).collect_view()}</tr></thead>
            <tbody>{rows.clone().map(line).collect_view()}</tbody>
        </table>
    }
}

/// A long residue by its first digits, since a wall of them tells the reader nothing.
fn shortened(text: &str) -> Option<String> {
    let digits = text.chars().filter(char::is_ascii_digit).count();
    (digits > 5 && !text.contains('/')).then(|| format!("{}…", &text[..text.len() - digits + 2]))
}
