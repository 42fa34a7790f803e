//! The round's inputs: typing them, and what to do when their sum could wrap.

use crate::panels::files::{PasteDialog, import_text};
use crate::state::app;
use crate::widgets::button;
use hsa_core::{algebra::Field, words};
use hsa_worker::Target;
use itertools::Itertools;
use leptos::prelude::*;

const HINT: &str = "One row for each dataset, of whole or decimal numbers. They are summed \
    exactly. Leave it empty for small samples.";

#[component]
pub fn GradientsDialog(open: RwSignal<bool>) -> impl IntoView {
    let app = app();
    let initial = move || {
        app.design()
            .gradients
            .iter()
            .flat_map(|gradients| gradients.rows())
            .map(|row| row.iter().join(" "))
            .join("\n")
    };
    let apply = move |text: String| {
        if text.trim().is_empty() {
            app.edit(|design| design.gradients = None);
            return open.set(false);
        }
        let target = Target::Gradients { design: app.design().to_compact_json() };
        import_text(app, "The gradients", target, &text, Some(open));
    };
    view! { <PasteDialog title="Gradients" hint=HINT open initial apply /> }
}

#[component]
pub fn OverflowFixes() -> impl IntoView {
    let app = app();
    move || {
        let scheme = app
            .findings
            .scheme
            .get()
            .filter(|_| matches!(*app.findings.round.read(), Some(Err(_))))?;
        let overflow = scheme.design().gradients.as_ref()?.overflow(scheme.field())?;
        let round = overflow.decimals.map(|decimals| {
            let label = format!(
                "Round to {}, with an error of at most {}",
                words::count(decimals as usize, "decimal"),
                overflow.error_bound
            );
            button("", label, move || {
                app.edit(|d| d.gradients = d.gradients.as_ref().map(|g| g.rounded(decimals)))
            })
        });
        // Equations and pinned matrices are for their own field, and mean something else in another.
        let is_drawn = !scheme.design().is_written() && scheme.design().matrices.is_empty();
        let widen = (overflow.fits_largest_field && is_drawn).then(|| {
            button("", "Use the largest field", move || {
                app.edit(|design| design.field = Some(Field::MAX_ORDER.into()))
            })
        });
        Some(view! { <p class="actions ways-out">{round}{widen}</p> })
    }
}
