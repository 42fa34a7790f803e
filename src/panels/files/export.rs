//! The exports in the File menu.

use super::picture::{Picture, save_flow, save_written};
use crate::browser::download;
use crate::panels::staging::Staging;
use crate::state::{App, Shell, Standing, app, shell};
use crate::widgets::button;
use hsa_formats::Document;
use hsa_worker::{Form, Job};
use leptos::prelude::*;

pub(super) fn save(shell: Shell) {
    let document = shell.document();
    download(&format!("{}.json", document.kind()), document.to_json().as_bytes());
}

#[component]
pub fn ProblemExports() -> impl IntoView {
    let shell = shell();
    let save_text = move || {
        if let Document::Problem(problem) = shell.document() {
            download("problem.txt", (problem.lines.join("\n") + "\n").as_bytes());
        }
    };
    view! {
        {button("", "Problem file", move || save(shell))}
        {button("", "Problem as text", save_text)}
    }
}

/// Has a worker write a file, and downloads it.
pub fn export(app: App, form: Form, file: String) {
    let seed = app.findings.scheme.get_untracked().map_or(0, |scheme| scheme.seed());
    let checks = app
        .findings
        .standing
        .get_untracked()
        .report()
        .map(|report| report.checks.clone())
        .unwrap_or_default();
    // A file that is to be opened again stays whole.
    let design = match (form, app.findings.has_answers.get_untracked()) {
        (Form::Pinned, _) | (_, true) => app.design(),
        _ => app.design().without_answers().into(),
    };
    save_written(
        app.shell,
        file,
        &Job::Export { design: design.to_compact_json(), seed, checks, form },
        None,
    );
}

#[component]
pub fn ExportItems() -> impl IntoView {
    let (app, staging) = (app(), expect_context::<Staging>());
    let item = move |label: &'static str, form: Form, file: &'static str| {
        let is_ready = move || match form {
            Form::Csv | Form::LatexTable => true,
            Form::Latex => {
                matches!(*app.findings.standing.read(), Standing::Judged(_))
            }
            Form::Pinned => app.findings.scheme.read().is_some(),
            // These say which keys a user holds, and only a verdict shows that a default will do.
            _ => app.findings.scheme.get().is_some_and(|scheme| {
                scheme.keys_held_line() != Some(None) || app.findings.verdict().is_some()
            }),
        };
        button("", label, move || export(app, form, file.into()))
            .attr("disabled", move || !is_ready())
    };
    let picture = move |label: &'static str, kind: Picture| {
        button("", label, move || save_flow(app, staging, kind))
    };
    view! {
        {button("", "Design file", move || save(app.shell))}
        {item("Design file with its matrices", Form::Pinned, "design.json")}
        {item("Equations as text", Form::Equations, "equations.txt")}
        {item("Table as CSV", Form::Csv, "assignment.csv")}
        {item("Table as LaTeX", Form::LatexTable, "assignment.tex")}
        {item("Worked example as LaTeX", Form::Latex, "example.tex")}
        {item("Python script that checks it", Form::Python, "check_scheme.py")}
        {picture("Flow as SVG", Picture::Svg)}
        {picture("Flow as PNG", Picture::Png)}
    }
}
