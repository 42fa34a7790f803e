//! Matrices by hand: one entry typed, or a whole matrix pasted. Either pins them all.

use crate::panels::files::{PasteDialog, export, import_text, targets::target};
use crate::state::App;
use crate::widgets::{Place, button};
use hsa_core::{MatrixName, construct::Plan, design::Entry, explain::LabelledMatrix, words};
use hsa_worker::Form;
use itertools::Itertools;
use leptos::prelude::*;

pub fn write_entry(app: App, name: MatrixName, (row, column): Place, text: &str) {
    let Some(scheme) =
        app.findings.scheme.get_untracked().filter(|scheme| scheme.has_entry(name, row, column))
    else {
        return;
    };
    if text.trim() == LabelledMatrix::of(&scheme, name).entry(scheme.field(), (row, column)).show()
    {
        return;
    }
    let design = text.parse::<Entry>().and_then(|entry| {
        let design = scheme.pinned_with(name, |matrix| matrix.0[row][column] = entry);
        Plan::new(&design).map(|_| design).map_err(|error| error.to_string())
    });
    match design {
        Ok(design) => {
            app.edit(|old| *old = design);
            if scheme.design().matrices.is_empty() {
                app.say(
                    "The field and all matrices are now pinned as they stand, and the checks \
                     judge them as yours.",
                );
            }
        }
        Err(cause) => app.refuse(format!("Not changed. {}.", words::capital(&cause))),
    }
}

/// What can be done with the whole matrix of a selected entry.
pub fn actions(app: App, name: MatrixName) -> impl IntoView {
    let open = RwSignal::new(false);
    let initial = move || {
        let scheme = app.findings.scheme.get().filter(|scheme| scheme.has_matrix(name));
        let text = scheme.map(|scheme| {
            let matrix = LabelledMatrix::of(&scheme, name);
            let row = |row: usize| {
                (0..matrix.columns.len())
                    .map(|column| matrix.entry(scheme.field(), (row, column)))
                    .join(" ")
            };
            (0..matrix.rows.len()).map(row).join("\n")
        });
        text.unwrap_or_default()
    };
    let apply = move |text: String| {
        if let Some(target) = target(app, name) {
            import_text(app, "The matrix", target, &text, Some(open));
        }
    };
    view! {
        <p class="actions">
            {button("", format!("Paste {name}…"), move || open.set(true))
                .attr("hidden", name.is_derived())}
            {button(
                "",
                "LaTeX",
                move || export(app, Form::LatexMatrix(name), format!("{name}.tex")),
            )} <span class="quiet" hidden=name.is_derived()>
                "Type, or click again, to change the entry."
            </span>
        </p>
        <PasteDialog
            title="Matrix"
            hint="Plain rows, LaTeX, MATLAB or NumPy, with integers or fractions."
            open
            initial
            apply
        />
    }
}
