//! The whole construction in blocks, and its copy inside a cluster.

use crate::widgets::marked;
use leptos::prelude::*;

/// What is sent, the weights, the four blocks row by row, and the names of their two columns.
type Layer = (&'static str, [&'static str; 2], [&'static str; 4], [&'static str; 2]);

const RELAYS: Layer = (
    "The relays send",
    ["$Y$", "$S1$"],
    ["the sum $Σ$", "0", "virtual rows $V$", "$M$"],
    ["$F$", "keys"],
);
const USERS: Layer = (
    "Relay 1's users send",
    ["$X$", "$S2$"],
    ["the data of $Y1$", "its mask", "virtual rows $V$", "new masks"],
    ["$F2$", "$B2$"],
);

fn layer((title, [sent, weights], cells, names): Layer) -> AnyView {
    let cell = |text: &str| view! { <span>{marked(text)}</span> };
    view! {
        <div class="layer">
            <b>{title}</b>
            <span class="block sent">{marked(sent)}</span>
            "="
            <span class="block">{marked(weights)}</span>
            "·"
            <span class="mixed">{cells.map(cell)}{names.map(cell)}</span>
            "·"
            <span class="inputs">{["$W$", "$N$"].map(cell)}</span>
        </div>
    }
    .into_any()
}

pub fn blocks(has_cluster: bool) -> AnyView {
    view! {
        <figure class="construction" aria-label="The construction in blocks" data-testid="blocks">
            {layer(RELAYS)}
            {has_cluster.then(|| layer(USERS))}
        </figure>
    }
    .into_any()
}
