//! The Export menu and the Share button.

use super::picture::{Picture, save_picture};
use crate::browser::download;
use crate::state::{App, address, app, workers};
use crate::widgets::{Menu, button};
use hsa_worker::{Answer, Form, Job};
use leptos::{prelude::*, task::spawn_local};

fn save(app: App) {
    download("design.json", app.design().to_json().as_bytes());
}

/// Has a worker write a file, and downloads it.
pub fn export(app: App, form: Form, file: String) {
    let seed = app.analysis.scheme.get_untracked().map_or(0, |scheme| scheme.seed());
    let checks = app
        .analysis
        .standing
        .get_untracked()
        .report()
        .map(|report| report.checks.clone())
        .unwrap_or_default();
    let handle = workers::start(
        &Job::Export { design: app.design().to_compact_json(), seed, checks, form },
        move |answer| match answer {
            Answer::Exported(bytes) => download(&file, &bytes),
            Answer::Refused(cause) => app.refuse(format!("{file} was not written: {cause}")),
            _ => {}
        },
    );
    app.file_job.set_value(Some(handle));
}

#[component]
pub fn ExportMenu() -> impl IntoView {
    let app = app();
    let item = move |label: &'static str, form: Form, file: &'static str| {
        let is_ready = move || match form {
            Form::Csv | Form::LatexTable => true,
            Form::Latex => app.analysis.standing.read().report().is_some(),
            _ => app.analysis.scheme.read().is_some(),
        };
        view! {
            <button
                type="button"
                disabled=move || !is_ready()
                on:click=move |_| export(app, form, file.into())
            >
                {label}
            </button>
        }
    };
    let picture = move |label: &'static str, kind: Picture| {
        button("", label, move || save_picture(app, "network", kind))
    };
    view! {
        <Menu label="Export">
            {button("", "Design file", move || save(app))}
            {item("Design file with its matrices", Form::Pinned, "design.json")}
            {item("Equations as text", Form::Equations, "equations.txt")}
            {item("Table as CSV", Form::Csv, "assignment.csv")}
            {item("Table as LaTeX", Form::LatexTable, "assignment.tex")}
            {item("Worked example as LaTeX", Form::Latex, "example.tex")}
            {item("Python script that checks it", Form::Python, "check_scheme.py")}
            {picture("Network as SVG", Picture::Svg)} {picture("Network as PNG", Picture::Png)}
            {button("", "Print a handout", move || drop(window().print()))}
        </Menu>
    }
}

#[component]
pub fn Share() -> impl IntoView {
    let app = app();
    let share = move |_| {
        match address::link(app) {
        None => {
            app.say("This design is too large for a link, so here is its file instead.");
            save(app);
        }
        Some(link) if link.starts_with("file:") => app.say(
            "This page is a file on your disk, so its address works only here. It holds the whole design, and \
             the part from # on opens it in any copy of the explorer. To pass it on, send that part, or use \
             Export for the design file.",
        ),
        // The clipboard exists only on secure origins.
        Some(_) if !window().is_secure_context() => {
            app.say("Copy the link from the address bar. It holds the whole design.")
        }
        Some(link) => spawn_local(async move {
            app.say(match window().navigator().clipboard().write_text(&link).await {
                Ok(_) if app.chapter.get_untracked().is_some() => {
                    "Link to this chapter copied. It holds your own design too."
                }
                Ok(_) => "Link copied. It holds the whole design and this round's scenario.",
                Err(_) => "Copy the link from the address bar. It holds the whole design.",
            });
        }),
    }
    };
    view! {
        <button type="button" on:click=share>
            {move || {
                if app.is_too_large_for_link.get() { "Too large for a link: save" } else { "Share" }
            }}
        </button>
    }
}
