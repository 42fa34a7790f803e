//! Menus and dialogs.

use super::icon::Icon;
use crate::browser::closest;
use leptos::{ev, html, prelude::*};
use wasm_bindgen::JsCast;

/// A list of actions under a button. Choosing one, Escape or a click elsewhere closes it. With
/// `is_bare`, the button shows three dots in place of its label.
#[component]
pub fn Menu(
    label: &'static str,
    #[prop(optional)] is_bare: bool,
    children: Children,
) -> impl IntoView {
    let node = NodeRef::<html::Details>::new();
    let close = move |refocus: bool| {
        if let Some(details) = node.get_untracked().filter(|details| details.has_attribute("open"))
        {
            let _ = details.remove_attribute("open");
            if refocus && let Some(summary) = details.first_element_child() {
                let _ = summary.unchecked_into::<web_sys::HtmlElement>().focus();
            }
        }
    };
    let elsewhere = window_event_listener(ev::pointerdown, move |event| {
        let inside = closest(&event, "details.menu")
            .zip(node.get_untracked())
            .is_some_and(|(menu, own)| own.is_same_node(Some(&menu)));
        if !inside {
            close(false);
        }
    });
    on_cleanup(move || elsewhere.remove());
    view! {
        <details
            class="menu"
            name="menu"
            node_ref=node
            on:keydown=move |event| {
                if event.key() == "Escape" {
                    close(true)
                }
            }
        >
            <summary class="button" class:square=is_bare data-tip=is_bare.then_some(label)>
                <span class:unseen=is_bare>{label}</span>
                {if is_bare { Icon::More } else { Icon::Down }.view()}
            </summary>
            <div
                class="items"
                on:click=move |event| {
                    if closest(&event, "button, .button").is_some() {
                        close(true)
                    }
                }
            >
                {children()}
            </div>
        </details>
    }
}

/// A modal dialog, shown while `open` is true.
#[component]
pub fn Dialog(title: &'static str, open: RwSignal<bool>, children: ChildrenFn) -> impl IntoView {
    let node = NodeRef::<html::Dialog>::new();
    Effect::new(move || match (node.get(), open.get()) {
        (Some(dialog), true) => request_animation_frame(move || drop(dialog.show_modal())),
        (Some(dialog), false) => dialog.close(),
        (None, _) => {}
    });
    view! {
        <dialog node_ref=node aria-label=title on:close=move |_: ev::Event| open.set(false)>
            <Show when=move || open.get()>
                <h2>{title}</h2>
                {children()}
                <button
                    type="button"
                    class="square close"
                    aria-label="Close"
                    on:click=move |_| open.set(false)
                >
                    {Icon::Fail.view()}
                </button>
            </Show>
        </dialog>
    }
}
