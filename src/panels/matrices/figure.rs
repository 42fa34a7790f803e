//! One matrix of the scheme, with its caption.

use crate::examples::is_opening;
use crate::state::{App, Selection};
use crate::widgets::{Cursor, Figure, Place, focusable_symbol, parts, sheet_view};
use hsa_core::{
    Design, MatrixName, Scheme, construct::Role, design::ClusterId, explain::LabelledMatrix,
};
use leptos::prelude::*;
use std::sync::Arc;

/// With more clusters than this, their matrices are pictures unless they are tiny.
const MANY_CLUSTERS: usize = 8;

fn test_id(name: MatrixName) -> String {
    format!("matrix-{}", name.to_string().replace('(', "-").replace(')', ""))
}

fn purpose(name: MatrixName, design: &Design) -> String {
    let (relay, cluster, user) = (design.relay_noun(), design.cluster_noun(), design.user_noun());
    match name {
        MatrixName::F => "the sum, then virtual rows".into(),
        MatrixName::B1 => format!("the {relay}s' masks"),
        MatrixName::B2(_) => format!("the {cluster}'s masks"),
        MatrixName::S1 => format!("how the {relay}s mix"),
        MatrixName::S2(_) => format!("how the {user}s mix"),
        MatrixName::F1 => format!("the {relay}s' data"),
        MatrixName::F2(_) => format!("the {cluster}'s data"),
        MatrixName::Y => format!("what the {relay}s send"),
        MatrixName::X(_) => format!("what the {user}s send"),
    }
}

fn role(scheme: &Scheme, name: MatrixName, (row, column): Place) -> &'static str {
    match Role::of(scheme, name, row, column) {
        Role::ForcedZero => "forced",
        Role::Drawn => "drawn",
        Role::Solved => "solved",
        _ => "fixed",
    }
}

pub fn matrix_figure(app: App, name: MatrixName) -> impl IntoView {
    let node = NodeRef::new();
    app.matrix_figures.update_value(|figures| {
        figures.retain(|(_, other)| other.try_with_untracked(|_| ()).is_some());
        figures.push((name, node));
    });
    let cursor = Memo::new(move |_| match app.selection.get() {
        Some(Selection::Entry(selected, row, column)) if selected == name => Some((row, column)),
        _ => None,
    });
    let pick = Callback::new(move |(row, column): Place| {
        app.selection.set(Some(Selection::Entry(name, row, column)))
    });
    // Entries that differ from the last sheet flash. Two classes alternate to restart the flash.
    let last = StoredValue::new((None::<Arc<LabelledMatrix>>, false));
    let figure = Memo::new(move |shown: Option<&Option<Figure>>| {
        let Some(scheme) = app.findings.scheme.get() else {
            return shown.cloned().flatten();
        };
        if !scheme.has_matrix(name) {
            return None;
        }
        let (sheet, (before, turn)) =
            (Arc::new(LabelledMatrix::of(&scheme, name)), last.get_value());
        last.set_value((Some(sheet.clone()), !turn));
        let (height, width, now) = (sheet.rows.len(), sheet.columns.len(), sheet.clone());
        let is_crowded = name.cluster().is_some()
            && scheme.design().clusters.len() > MANY_CLUSTERS
            && height * width > 40;
        let field = scheme.field();
        let judged = app.findings.judged_scheme.get();
        let is_at_fault = move |(row, column): Place| {
            judged.as_ref().is_some_and(|judged| Role::is_at_fault(judged, name, row, column))
        };
        // Looking for faults in a large matrix takes time, so drawn ones are taken to have none.
        let is_by_hand = scheme.design().is_written() || !scheme.design().matrices.is_empty();
        let in_heat_map = is_by_hand.then(|| Arc::new(is_at_fault.clone()) as Arc<_>);
        let look = move |place: Place| {
            let old = before.as_ref().map(|old| {
                (place.0 < old.rows.len() && place.1 < old.columns.len()).then(|| old.matrix[place])
            });
            let flash = match old.is_some_and(|old| old != Some(now.matrix[place])) {
                true if turn => " changed",
                true => " changed-again",
                false => "",
            };
            [role(&scheme, name, place), if is_at_fault(place) { " fault" } else { "" }, flash]
                .concat()
        };
        Some(Figure { sheet, field, look: Arc::new(look), is_at_fault: in_heat_map, is_crowded })
    });
    let size = Memo::new(move |_| {
        figure.read().as_ref().map(|figure| (figure.sheet.rows.len(), figure.sheet.columns.len()))
    });
    let about = move || match size.get() {
        Some((0, _)) => "idle: nothing is sent".into(),
        _ => app.with_outline(|design| purpose(name, design)),
    };
    let is_unprinted = matches!(name, MatrixName::S2(ClusterId(1)) | MatrixName::F2(ClusterId(1)));
    let tag = move || match is_unprinted && is_opening(&app.findings.subject.read()) {
        true => ", ours: the paper does not print it",
        false => ", pinned",
    };
    let write = (!name.is_derived()).then(|| {
        Callback::new(move |(place, text): (Place, String)| {
            super::by_hand::write_entry(app, name, place, &text)
        })
    });
    view! {
        <figure
            node_ref=node
            data-testid=test_id(name)
            class:outdated=move || app.findings.scheme.read().is_none()
            hidden=move || size.get().is_none_or(|(height, width)| height > 0 && width == 0)
        >
            <figcaption data-is=name
                .cluster()
                .map(
                    parts::relay,
                )>
                {focusable_symbol(&name.symbol())}
                <span class="quiet">
                    {about}<br />
                    {move || size.get().map(|(height, width)| format!("{height} × {width}"))}
                    <span hidden=move || {
                        app.with_outline(|design| design.matrices.get(name).is_none())
                    }>{tag}</span>
                </span>
            </figcaption>
            {sheet_view(format!("Matrix {name}"), figure, Cursor { at: cursor, pick, write })}
        </figure>
    }
}
