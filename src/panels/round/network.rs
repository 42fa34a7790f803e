//! The network diagram. A message is a block of data under a key's mask, and moves along its link.

use super::glyphs::{Node, Packet, Stroke};
use super::{layout::Layout, scene::Scene};
use crate::browser::closest;
use crate::state::{App, Selection, app};
use crate::widgets::parts;
use hsa_core::StepKind;
use leptos::{ev, prelude::*};

#[component]
pub fn Network() -> impl IntoView {
    let app = app();
    let picture = Memo::new(move |_| {
        let round = app.analysis.round.get().and_then(Result::ok);
        let step = round
            .as_ref()
            .and_then(|round| round.steps.get(app.player.step.get()))
            .map_or(StepKind::Cut, |step| step.kind);
        app.with_outline(|design| {
            Scene { design, layout: Layout::new(design), round: round.as_deref(), step }.picture()
        })
    });
    let size = Memo::new(move |_| picture.read().size);
    let strokes = Memo::new(move |_| picture.read().strokes.clone());
    let nodes = Memo::new(move |_| picture.read().nodes.clone());
    let packets = Memo::new(move |_| picture.read().packets.clone());
    let key = move |event: ev::KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | " ") && select(app, &event) {
            event.prevent_default();
            event.stop_propagation();
        }
    };
    view! {
        <div
            class="network"
            style=move || format!("--width:{:.0}", size.get().0)
            on:click=move |event| {
                select(app, &event);
            }
            on:keydown=key
        >
            <div class="canvas scrolls">
                <svg
                    node_ref=app.network
                    viewBox=move || format!("0 0 {:.0} {:.0}", size.get().0, size.get().1)
                    style=move || format!("min-width:{:.0}px", size.get().0 * 0.62)
                    role="group"
                    aria-label="The network"
                    data-testid="network"
                >
                    <g>{move || strokes.get().into_iter().map(Stroke::view).collect_view()}</g>
                    <g>{move || nodes.get().into_iter().map(Node::view).collect_view()}</g>
                    <g aria-hidden="true">
                        {move || packets.get().into_iter().map(Packet::view).collect_view()}
                    </g>
                </svg>
            </div>
            <p class="legend">
                <span class="swatch data">"data"</span>
                <span class="swatch key">"mask"</span>
                <span class="swatch collusion">"colludes"</span>
                <span class="quiet">"Select a party."</span>
            </p>
        </div>
    }
}

fn select(app: App, event: &web_sys::Event) -> bool {
    let Some(part) = closest(event, ".node").and_then(|node| node.get_attribute("data-is")) else {
        return false;
    };
    let design = app.design();
    let user = design.user_ids().find(|&user| parts::user(user) == part).map(Selection::User);
    let relay =
        design.cluster_ids().find(|&cluster| parts::relay(cluster) == part).map(Selection::Relay);
    app.selection.set(user.or(relay).or(Some(Selection::Server)));
    true
}
