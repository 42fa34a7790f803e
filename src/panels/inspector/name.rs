//! The heading of a card, with a box for the name.

use crate::state::App;
use hsa_core::Design;
use leptos::{ev, html, prelude::*};
use std::sync::Arc;

/// Each key renames at once, so that nothing moves when the box is left. The typing is one step of
/// undo, which Escape takes back.
pub fn named(
    app: App,
    heading: String,
    get: impl Fn(&Design) -> Option<&String> + Send + Sync + 'static,
    set: impl Fn(&mut Design, String) + 'static,
) -> impl IntoView {
    let (node, typed) = (NodeRef::<html::Input>::new(), StoredValue::new(None::<Arc<Design>>));
    let has_typed =
        move || typed.get_value().is_some_and(|typed| Arc::ptr_eq(&typed, &app.design()));
    Effect::new(move || {
        let name = app.with_outline(|design| get(design).cloned().unwrap_or_default());
        if let Some(input) = node.get().filter(|input| input.value().trim() != name) {
            input.set_value(&name);
        }
    });
    let rename = move |event: ev::Event| {
        let before = app.design();
        let change = |design: &mut Design| set(design, event_target_value(&event).trim().into());
        if has_typed() {
            app.edit_in_last_step(change)
        } else {
            app.edit(change)
        }
        if !Arc::ptr_eq(&before, &app.design()) {
            typed.set_value(Some(app.design()));
        }
    };
    let key = move |event: ev::KeyboardEvent| match event.key().as_str() {
        "Escape" if has_typed() => app.step_history(-1),
        "Enter" => typed.set_value(None),
        _ => {}
    };
    view! {
        <div class="named">
            <h2>{heading}</h2>
            <input
                type="text"
                node_ref=node
                aria-label="Name"
                placeholder="Give it a name"
                on:input=rename
                on:keydown=key
                on:focus=move |_| typed.set_value(None)
            />
        </div>
    }
}
