//! A labelled matrix: a grid of numbers, or a heat map with a window of numbers when it is large.

use super::editor::{Draft, editor};
use super::figure::{Cursor, Figure, Place};
use super::headings::column_headings;
use super::heat_map::heat_map;
use super::numbers::{Numbers, Row};
use crate::browser::{closest, is_typing};
use leptos::{ev, html, prelude::*};
use wasm_bindgen::JsCast;

/// The whole matrix is one stop for Tab, and the arrow keys move the cursor inside it.
pub fn sheet_view(name: String, figure: Memo<Option<Figure>>, cursor: Cursor) -> AnyView {
    let size = Memo::new(move |_| {
        figure.read().as_ref().map(Figure::size).filter(|size| size.0 * size.1 > 0)
    });
    let picture = Memo::new(move |_| {
        figure.get().filter(|figure| figure.is_large() && figure.size().0 * figure.size().1 > 0)
    });
    let mapped = Memo::new(move |_| size.get().filter(|_| picture.read().is_some()));
    let numbers = Memo::new(move |_| {
        let numbers = figure.get().and_then(|figure| {
            Some(Numbers::new(&figure, figure.window(cursor.at.get())?, cursor.at.get()))
        });
        numbers.unwrap_or_default()
    });
    let columns = Memo::new(move |_| (numbers.read().columns.clone(), mapped.read().is_none()));
    let headings = move || {
        let (columns, is_whole) = columns.get();
        column_headings(&columns, is_whole, |_| None)
    };
    let rows = move || numbers.read().rows.iter().cloned().map(Row::view).collect_view();
    let (node, draft) = (NodeRef::<html::Div>::new(), RwSignal::new(None::<Draft>));
    let edit = move |start: Option<String>| {
        let (figure, at) = (
            figure.get_untracked()?,
            cursor.at.get_untracked().filter(|_| cursor.write.is_some())?,
        );
        let is_selected = start.is_none();
        let text = start.unwrap_or_else(|| figure.text(at));
        draft.set(Some(Draft { text, is_selected }));
        Some(())
    };
    let key = move |event: ev::KeyboardEvent| {
        let Some((height, width)) = size
            .get_untracked()
            .filter(|_| !is_typing(&event) && !event.ctrl_key() && !event.meta_key())
        else {
            return;
        };
        let step = |down: isize, right: isize| {
            let moved = |(row, column): Place| {
                (
                    row.saturating_add_signed(down).min(height - 1),
                    column.saturating_add_signed(right).min(width - 1),
                )
            };
            cursor.pick.run(cursor.at.get_untracked().map_or((0, 0), moved));
            Some(())
        };
        let handled = match event.key().as_str() {
            "ArrowUp" => step(-1, 0),
            "ArrowDown" => step(1, 0),
            "ArrowLeft" => step(0, -1),
            "ArrowRight" => step(0, 1),
            "Enter" | "F2" if closest(&event, "button").is_none() => edit(None),
            // Any sign starts the entry, so that none is dropped from the number. Letters are shortcuts.
            typed
                if typed
                    .parse()
                    .is_ok_and(|sign: char| !sign.is_alphabetic() && !" ?".contains(sign)) =>
            {
                edit(Some(typed.into()))
            }
            _ => None,
        };
        if handled.is_some() {
            event.prevent_default();
            event.stop_propagation();
        }
    };
    // A click on the selected entry edits it, which serves a double click and a second tap alike.
    let click = move |event: ev::MouseEvent| match place_at(&event) {
        Some(place) if Some(place) == cursor.at.get_untracked() => edit(None).unwrap_or_default(),
        Some(place) => cursor.pick.run(place),
        None => {}
    };
    view! {
        <div
            class="sheet scrolls"
            node_ref=node
            role="group"
            tabindex="0"
            aria-label=format!("{name}. The arrow keys select an entry.")
            hidden=move || size.get().is_none()
            on:keydown=key
            on:click=click
        >
            {move || mapped.get().map(|size| heat_map(size, picture, cursor))}
            <table
                class="matrix"
                aria-label=name.clone()
                hidden=move || numbers.read().rows.is_empty()
            >
                <thead>{headings}</thead>
                <tbody>{rows}</tbody>
            </table>
            {move || editor(node.get()?.unchecked_into(), draft, draft.get()?, cursor)}
        </div>
    }
    .into_any()
}

fn place_at(event: &web_sys::Event) -> Option<Place> {
    let at = closest(event, "[data-at]")?.get_attribute("data-at")?;
    let (row, column) = at.split_once(' ')?;
    Some((row.parse().ok()?, column.parse().ok()?))
}
