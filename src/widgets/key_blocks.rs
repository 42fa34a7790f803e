//! Keys as a row of blocks.

use super::blocks::split_runs;
use leptos::prelude::*;

/// More blocks than this in a row merge into bars.
pub(super) const MOST_BLOCKS: usize = 30;

/// Runs of blocks, each with its length and its class.
pub type Runs = [(usize, &'static str)];

/// A row that has room for so many blocks.
pub fn key_row(columns: usize, runs: &Runs) -> AnyView {
    let blocks = split_runs(runs, columns > MOST_BLOCKS).into_iter();
    let block = |(length, class): (usize, &'static str)| {
        view! { <i class=class style=format!("width:{}%", 100.0 * length as f64 / columns as f64)></i> }
    };
    view! { <span class="run">{blocks.map(block).collect_view()}</span> }.into_any()
}
