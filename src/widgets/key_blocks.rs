//! Keys as blocks, and the formula's count in them: the masks that each attacker has.

use super::{blocks::split_runs, prose::prose};
use hsa_core::explain::{KeyCount, KeyNeed};
use hsa_core::{Design, design::Observer};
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

pub fn key_blocks(design: &Design, count: &KeyCount) -> AnyView {
    let columns = count.needs.iter().map(|need| need.seen + need.held).fold(count.keys, usize::max);
    let need = |need: &KeyNeed| {
        let KeyNeed { seen, held, needed, .. } = *need;
        let own = seen.min(needed);
        let runs = [(own, "seen"), (needed - own, "held"), (seen + held - needed, "dependent")];
        let total = if needed == seen + held { " = " } else { ", of which " };
        view! {
            <li>
                <span>
                    <b>{prose(&design.observer_label(need.observer).capital())}</b>
                    {(need.observer != Observer::Server).then_some(", the worst relay")}
                </span>
                <b>{format!("{seen} + {held}{total}{needed}")}</b>
                {key_row(columns, &runs)}
                <p class="quiet">{prose(&need.sentence(design))}</p>
            </li>
        }
    };
    let lacking = count.needed().saturating_sub(count.keys);
    let short = (lacking > 0).then(|| format!(", {lacking} fewer"));
    view! {
        <ul class="key-blocks" data-testid="key-count">
            {count.needs.iter().map(need).collect_view()}
            <li>
                <b>"Keys"</b>
                <b>{count.keys}{short}</b>
                {key_row(columns, &[(count.keys, "source"), (lacking, "lacking")])}
            </li>
            <li class="legend quiet">
                <i class="seen"></i>
                "a mask that it sees"
                <i class="held"></i>
                "a colluder's"
            </li>
        </ul>
    }
    .into_any()
}
