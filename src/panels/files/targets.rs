//! The matrices that a paste or a drop can replace.

use crate::state::App;
use hsa_core::MatrixName;
use hsa_worker::Target;
use leptos::{html, prelude::*};
use web_sys::Element;

/// The matrices on screen that can be replaced, each with its size.
pub fn replaceable(app: App) -> Vec<(MatrixName, (usize, usize))> {
    let Some(scheme) = app.findings.scheme.get_untracked() else { return Vec::new() };
    let figures = app.matrix_figures.get_value().into_iter();
    let shown = figures.filter(|(_, node)| {
        node.try_get_untracked().flatten().is_some_and(|figure| figure.offset_width() > 0)
    });
    let names =
        shown.map(|(name, _)| name).filter(|&name| !name.is_derived() && scheme.has_matrix(name));
    names
        .map(|name| (name, scheme.matrix(name)))
        .map(|(name, matrix)| (name, (matrix.height(), matrix.width())))
        .collect()
}

/// The matrix of the scheme whose figure holds this element.
pub fn matrix_around(app: App, element: &Element) -> Option<MatrixName> {
    let figures = app.matrix_figures.get_value();
    let holds = |node: &NodeRef<html::Figure>| {
        node.try_get_untracked().flatten().is_some_and(|figure| figure.contains(Some(element)))
    };
    figures.iter().find(|(_, node)| holds(node)).map(|&(name, _)| name)
}

/// Where a pasted matrix goes, if this one can be replaced.
pub fn target(app: App, name: MatrixName) -> Option<Target> {
    if name.is_derived() {
        app.refuse(format!("{name} is computed from the other matrices, and cannot be replaced."));
        return None;
    }
    let scheme = app.findings.scheme.get_untracked()?;
    Some(Target::Matrix { design: scheme.design().to_compact_json(), seed: scheme.seed(), name })
}
