//! Typing into one entry of a matrix.

use super::figure::Cursor;
use leptos::{ev, html, prelude::*};

/// What the box opens with: the first key typed, or the old value, selected so that typing
/// replaces it.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) text: String,
    pub(super) is_selected: bool,
}

/// A box laid over the selected entry. Enter or leaving it takes the text, and Escape drops it.
pub(super) fn editor(
    frame: web_sys::HtmlElement,
    draft: RwSignal<Option<Draft>>,
    Draft { text, is_selected }: Draft,
    cursor: Cursor,
) -> Option<AnyView> {
    let (place, write, input) =
        (cursor.at.get_untracked()?, cursor.write?, NodeRef::<html::Input>::new());
    let (cell, outer) = (
        frame.query_selector(".selected").ok()??.get_bounding_client_rect(),
        frame.get_bounding_client_rect(),
    );
    let (left, top) =
        (cell.left() - outer.left() + f64::from(frame.scroll_left()), cell.top() - outer.top());
    let is_open = StoredValue::new(true);
    input.on_load(move |input| {
        input.set_value(&text);
        let _ = input.focus();
        if is_selected {
            input.select();
        }
    });
    let finish = move |typed: Option<String>| {
        if is_open.try_update_value(std::mem::take) == Some(true) {
            draft.set(None);
            if let Some(typed) = typed {
                write.run((place, typed));
            }
        }
    };
    let key = move |event: ev::KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | "Escape") {
            event.stop_propagation();
            finish((event.key() == "Enter").then(|| event_target_value(&event)));
            let _ = frame.focus();
        }
    };
    let view = view! {
        <input
            type="text"
            class="entry"
            size="4"
            node_ref=input
            aria-label="New value"
            style=format!("left:{left:.0}px;top:{top:.0}px")
            on:keydown=key
            on:blur=move |event| finish(Some(event_target_value(&event)))
        />
    };
    Some(view.into_any())
}
