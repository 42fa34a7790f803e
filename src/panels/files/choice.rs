//! The question about an input that can be meant in several ways, with a button for each.

use super::import::import;
use super::targets::{replaceable, target};
use crate::state::{App, Choice, app};
use crate::widgets::{Dialog, button};
use hsa_core::words;
use hsa_formats::Rows;
use hsa_worker::Target;
use leptos::prelude::*;

type Question = (String, Vec<(String, Target)>);

pub(super) fn of_rows(question: &str) -> Question {
    let options = [("Each row is a user", Rows::Users), ("Each row is a dataset", Rows::Datasets)];
    (
        words::capital(question),
        options.map(|(label, rows)| (label.into(), Target::Table(rows))).into(),
    )
}

/// For a pasted matrix of this size.
pub(super) fn of_place(app: App, size: (usize, usize)) -> Question {
    let fitting = replaceable(app).into_iter().filter(|own| own.1 == size);
    let mut options: Vec<(String, Target)> = fitting
        .filter_map(|(name, _)| Some((format!("Replace {name}"), target(app, name)?)))
        .collect();
    let fit = if options.is_empty() {
        "which fits no matrix on screen"
    } else {
        "as is a matrix on screen"
    };
    options.push(("Open it as a new design".into(), Target::Design));
    (format!("The pasted matrix is {} × {}, {fit}.", size.0, size.1), options)
}

#[component]
pub fn ChoiceDialog() -> impl IntoView {
    let (app, open) = (app(), RwSignal::new(false));
    Effect::new(move || open.set(app.choice.read().is_some()));
    let option = move |(label, target): (String, Target)| {
        button("", label, move || {
            if let Some(Choice { source, file, .. }) = app.choice.try_update(Option::take).flatten()
            {
                import(app, source, target.clone(), file, None);
            }
        })
    };
    let content = move || {
        let Choice { question, options, .. } = app.choice.get()?;
        Some(view! {
            <p data-testid="choice">{question}</p>
            <p class="actions">{options.into_iter().map(option).collect_view()}</p>
        })
    };
    view! {
        <Dialog title="Which is meant?" open>
            {content}
        </Dialog>
    }
}
