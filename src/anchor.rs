//! Keeps a panel still in the window while what stands above it changes its height. A browser anchors
//! only what is at the window's top, and Safari nothing.

use leptos::{ev, html, prelude::*};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Event, ResizeObserver};

#[derive(Clone, Copy, Default)]
struct Place {
    in_page: i32,
    in_window: f64,
}

/// Holds a panel while it is in view and was used last, or fills most of the window.
pub fn hold_in_place(node: NodeRef<html::Section>) {
    let (last, is_in_use) = (StoredValue::new(Place::default()), StoredValue::new(false));
    let place = move || {
        let panel = node.try_get_untracked()??;
        Some(Place {
            in_page: panel.offset_top(),
            in_window: panel.get_bounding_client_rect().top(),
        })
    };
    let follow = move || {
        let (now, before) = (place()?, last.try_get_value()?);
        let height = f64::from(document().document_element()?.client_height());
        let lowest = if is_in_use.get_value() { height } else { height / 4.0 };
        if now.in_page != before.in_page && before.in_page > 0 && before.in_window < lowest {
            window().scroll_by_with_x_and_y(0.0, now.in_window - before.in_window);
        }
        last.set_value(place()?);
        Some(())
    };
    let note_use = move |event: &Event| {
        let target = event.target().and_then(|target| target.dyn_into().ok());
        is_in_use
            .set_value(node.get_untracked().is_some_and(|panel| panel.contains(target.as_ref())));
    };
    let listeners = [
        window_event_listener(ev::scroll, move |_| _ = follow()),
        window_event_listener(ev::pointerdown, move |event| note_use(&event)),
        window_event_listener(ev::focusin, move |event| note_use(&event)),
    ];
    let on_resize = Closure::<dyn Fn()>::new(move || _ = follow()).into_js_value();
    let observer = StoredValue::new_local(ResizeObserver::new(on_resize.unchecked_ref()).ok());
    observer.get_value().zip(document().body()).inspect(|(observer, body)| observer.observe(body));
    on_cleanup(move || {
        listeners.into_iter().for_each(WindowListenerHandle::remove);
        observer.try_get_value().flatten().inspect(ResizeObserver::disconnect);
    });
}
