//! What floats over the panels: the tooltip and the linked highlight.

use crate::browser::{closest, find_all};
use crate::state::app;
use itertools::Itertools;
use leptos::{ev, prelude::*};
use std::time::Duration;

#[derive(Clone, PartialEq)]
struct Tip {
    text: String,
    position: String,
}

fn tip_at(event: &web_sys::Event) -> Option<Tip> {
    /// The tooltip's greatest width, as in the style sheet.
    const WIDTH: f64 = 340.0;
    let source = closest(event, "[data-tip]")?;
    let (text, area) = (
        source.get_attribute("data-tip").filter(|text| !text.is_empty())?,
        source.get_bounding_client_rect(),
    );
    let root = document().document_element()?;
    let (width, height) = (f64::from(root.client_width()), f64::from(root.client_height()));
    let across = match area.left() + WIDTH < width {
        true => format!("left:{}px", area.left()),
        false => format!("right:{}px", (width - area.right()).min(width - WIDTH - 8.0).max(8.0)),
    };
    let down = match area.top() < height / 2.0 {
        true => format!("top:{}px", area.bottom() + 6.0),
        false => format!("bottom:{}px", height - area.top() + 6.0),
    };
    Some(Tip { text, position: format!("{across};{down}") })
}

/// Lights up the elements of these parts, and no others.
fn light(parts: Option<String>) {
    for element in find_all("[data-lit]") {
        let _ = element.remove_attribute("data-lit");
    }
    if let Some(parts) = parts {
        let selector = parts.split(' ').map(|part| format!("[data-of~=\"{part}\"]")).join(",");
        for element in find_all(&selector) {
            let _ = element.set_attribute("data-lit", "");
        }
    }
}

#[component]
pub fn Overlays() -> impl IntoView {
    let app = app();
    let (tip, lit) = (RwSignal::new(None), StoredValue::new(None));
    // The meaning of a symbol that was clicked stays when the pointer leaves it.
    let pinned = RwSignal::new(None);
    let hide = move || {
        tip.set(None);
        pinned.set(None);
    };
    // A redraw may reuse a highlighted element for another part, so the highlight is set again.
    Effect::new(move || {
        app.table.track();
        app.findings.round.track();
        app.player.run.track();
        app.selection.track();
        set_timeout(move || light(lit.get_value()), Duration::from_millis(30));
    });
    let point = move |event: &web_sys::Event| {
        tip.set(tip_at(event));
        lit.set_value(
            closest(event, "[data-is]").and_then(|source| source.get_attribute("data-is")),
        );
        light(lit.get_value());
    };
    window_event_listener(ev::pointerover, move |event| point(&event));
    window_event_listener(ev::focusin, move |event| {
        if closest(&event, ":focus-visible").is_some() {
            point(&event)
        }
    });
    window_event_listener(ev::click, move |event| {
        let is_on_button = closest(&event, "button").is_some();
        if is_on_button {
            tip.set(None);
        }
        let is_on_symbol = !is_on_button && closest(&event, ".formula, .symbol").is_some();
        pinned.set(tip_at(&event).filter(|_| is_on_symbol));
    });
    window_event_listener(ev::scroll, move |_| hide());
    window_event_listener(ev::keydown, move |event| match event.key().as_str() {
        "Escape" => hide(),
        _ => pinned.set(None),
    });
    let tip = Memo::new(move |_| tip.get().or_else(|| pinned.get()));
    view! {
        <div aria-live="polite">
            {move || {
                tip.get()
                    .map(|tip: Tip| {
                        view! {
                            <div class="tip" role="tooltip" style=tip.position>
                                {tip.text}
                            </div>
                        }
                    })
            }}
        </div>
    }
}
