//! Menus and dialogs.

use super::{controls::button, icon::Icon, when::When};
use crate::browser::closest;
use leptos::{ev, html, prelude::*};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A list of actions under a button, as the browser's popover. With `is_bare`, the button shows three
/// dots in place of its label.
#[component]
pub fn Menu(
    label: &'static str,
    #[prop(optional)] is_bare: bool,
    children: Children,
) -> impl IntoView {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let id = format!("menu-{}", COUNT.fetch_add(1, Ordering::Relaxed));
    let (items, corner) = (NodeRef::<html::Div>::new(), RwSignal::new(String::new()));
    // Not every browser can anchor a popover to its button by CSS.
    let place = move |event: ev::MouseEvent| {
        let area = closest(&event, "button")?.get_bounding_client_rect();
        corner.set(format!(
            "--x:{}px;--y:{}px",
            area.right(),
            area.bottom() + window().scroll_y().ok()?
        ));
        Some(())
    };
    let close = move |event: ev::MouseEvent| {
        _ = closest(&event, "button, .button").and_then(|_| items.get()?.hide_popover().ok())
    };
    view! {
        <div class="menu" style=corner>
            <button
                type="button"
                class:square=is_bare
                data-tip=is_bare.then_some(label)
                popovertarget=id.clone()
                on:click=move |event| _ = place(event)
            >
                <span class:unseen=is_bare>{label}</span>
                {if is_bare { Icon::More } else { Icon::Down }.view()}
            </button>
            <div class="items" id=id popover="auto" node_ref=items on:click=close>
                {children()}
            </div>
        </div>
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
            <When is=move || open.get()>
                <h2>{title}</h2>
                {children()}
                {button("square close", Icon::Fail.view(), move || open.set(false))
                    .attr("aria-label", "Close")}
            </When>
        </dialog>
    }
}
