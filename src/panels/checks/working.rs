//! A check's stacked matrix, eliminated pivot by pivot.

use crate::state::App;
use crate::widgets::{Cursor, Figure, Icon, IconButton, Place, sheet_view};
use hsa_core::{Field, Stage, Work, words};
use leptos::prelude::*;
use std::sync::Arc;

/// The cases of the present round, then the witness or a largest case.
pub fn cases(app: App, index: usize) -> impl IntoView {
    move || {
        let (field, workings) = (app.analysis.scheme.get()?.field(), app.analysis.workings.get()?);
        let working = workings.get(index)?;
        let present = working.present.iter().take(4).map(|work| ("This round", work));
        let typical = Some(("One case", &working.typical))
            .filter(|_| !working.present.contains(&working.typical));
        Some(present.chain(typical).map(|(kind, work)| case(field, kind, work)).collect_view())
    }
}

fn case(field: Field, kind: &'static str, work: &Work) -> impl IntoView + use<> {
    let (stack, name) = (work.stack.clone(), format!("Stacked matrix for {}", work.case));
    let (pivots, cursor) = (RwSignal::new(0), RwSignal::new(None));
    let stage = Memo::new(move |_| stack.eliminated(field, pivots.get()));
    let figure = Memo::new(move |_| {
        let Stage { sheet, pivots, .. } = stage.get();
        let (sheet, entries) = (Arc::new(sheet.clone()), sheet.matrix);
        let look = move |place: Place| match (pivots.contains(&place), entries[place]) {
            (true, _) => "pivot".into(),
            (_, 0) => "cleared".into(),
            _ => String::new(),
        };
        Some(Figure { sheet, field, look: Arc::new(look), is_crowded: false })
    });
    let matrix = sheet_view(
        name,
        figure,
        Cursor {
            at: Memo::new(move |_| cursor.get()),
            pick: Callback::new(move |place| cursor.set(Some(place))),
            write: None,
        },
    );
    let progress = move || match (pivots.get(), stage.read().is_last) {
        (done, true) => format!("No pivot is left: the rank is {done}."),
        (0, false) => "Step through the elimination.".into(),
        (done, false) => format!("{} so far.", words::count(done, "pivot")),
    };
    view! {
        <h3>
            {kind}": "{work.case.clone()}" "
            <span class="quiet">{format!("rank {}, needs {}", work.found, work.needed)}</span>
        </h3>
        {matrix}
        <p class="actions">
            <IconButton
                icon=Icon::Back
                label="Previous pivot"
                disabled=Signal::derive(move || pivots.get() == 0)
                action=move || *pivots.write() -= 1
            />
            <IconButton
                icon=Icon::Next
                label="Next pivot"
                disabled=Signal::derive(move || stage.read().is_last)
                action=move || *pivots.write() += 1
            />
            <span role="status">{progress}</span>
        </p>
        <p>{work.remarks.join(" ")}</p>
    }
}
