//! The card of a matrix's entry: where it comes from.

use super::by_hand;
use crate::panels::inspector::{card, exists};
use crate::state::{App, Selection, app};
use crate::widgets::{axis_symbol, focusable_symbol, prose, titled_worksheet};
use hsa_core::MatrixName;
use leptos::prelude::*;

/// The card of the selected entry, if it is in a matrix that `is_own` accepts. The matrix keeps the
/// focus, so that the arrow keys go on working.
#[component]
pub fn EntryCard(#[prop(into)] is_own: Callback<(MatrixName,), bool>) -> impl IntoView {
    let app = app();
    let selection = Memo::new(move |_| {
        app.selection.get().filter(|&selection| {
            matches!(selection, Selection::Entry(name, ..) if is_own.run((name,)))
                && exists(app, selection)
        })
    });
    let content = move |selection: Selection| match selection {
        Selection::Entry(name, row, column) => {
            (move || entry(app, name, row, column), by_hand::actions(app, name)).into_any()
        }
        _ => ().into_any(),
    };
    card(selection, content, move || app.selection.set(None))
}

fn entry(app: App, name: MatrixName, row: usize, column: usize) -> Option<impl IntoView> {
    let explanation = app.findings.explanation(name, row, column)?;
    Some(view! {
        <h2>
            {focusable_symbol(&name.symbol())}", row "{axis_symbol(explanation.row)}", column "
            {axis_symbol(explanation.column)}" = "{explanation.value}
        </h2>
        <p>{prose(&explanation.sentence)}</p>
        <div class="equations">
            {explanation
                .equations
                .iter()
                .map(|sheet| titled_worksheet(sheet, "equation"))
                .collect_view()}
        </div>
    })
}
