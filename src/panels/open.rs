//! Where a chosen file, a drop or a paste goes.

use super::files::targets::{matrix_around, replaceable, target};
use super::files::{import, import_text};
use crate::browser::{TEXT_BOXES, find, focused_in};
use crate::state::{App, Selection, app};
use hsa_worker::{Answer, Job, Target};
use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, Element, File, HtmlTextAreaElement};

#[component]
pub fn Open() -> impl IntoView {
    let app = app();
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| dropped(app, &event));
    window_event_listener(ev::paste, move |event| pasted(app, event.unchecked_ref()));
    let chosen = move |event: ev::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            take_file(app, file);
        }
        input.set_value("");
    };
    view! {
        <label class="button">
            "Open a design, table, equations or problem…"
            <input type="file" class="unseen" data-testid="open-file" on:change=chosen />
        </label>
    }
}

/// A file opens wherever it is dropped. Text goes to what is under the pointer.
fn dropped(app: App, event: &ev::DragEvent) {
    let Some(data) = event.data_transfer() else { return };
    if let Some(file) = first_file(&data) {
        event.prevent_default();
        take_file(app, file);
    } else if !crate::browser::is_typing(event) {
        event.prevent_default();
        take_text(app, &text_of(&data), event.target().and_then(|target| target.dyn_into().ok()));
    }
}

/// A paste goes to what has the focus. In Firefox the event's target is the selection or the body.
fn pasted(app: App, event: &ClipboardEvent) {
    let Some(data) = event.clipboard_data().filter(|_| focused_in(TEXT_BOXES).is_none()) else {
        return;
    };
    event.prevent_default();
    let text = text_of(&data);
    // A spreadsheet puts a picture beside its text, and a file manager a path beside its file.
    match first_file(&data).filter(|_| !text.contains(['\n', '\t', ';', ']'])) {
        Some(file) => take_file(app, file),
        None => take_text(app, &text, document().active_element()),
    }
}

fn first_file(data: &DataTransfer) -> Option<File> {
    data.files()?.get(0)
}

fn text_of(data: &DataTransfer) -> String {
    data.get_data("text/plain").unwrap_or_default()
}

/// While a dialog asks for a matrix or gradients, its box takes everything that arrives.
fn dialog_box() -> Option<HtmlTextAreaElement> {
    find("dialog[open] textarea")
}

fn take_file(app: App, file: File) {
    let Some(text_box) = dialog_box() else {
        return import(app, file.name(), Target::Design, file.into(), None);
    };
    let name = file.name();
    app.file_jobs.start(
        &file.name(),
        &Job::Import(Target::Text),
        Some(file.into()),
        move |answer| match answer {
            Answer::Text(text) => text_box.set_value(&text),
            Answer::Refused(cause) => app.refuse(format!("{name} could not be read: {cause}")),
            _ => {}
        },
    );
}

fn take_text(app: App, text: &str, receiver: Option<Element>) {
    if text.trim().is_empty() {
        return;
    }
    if let Some(text_box) = dialog_box() {
        text_box.set_value(text);
    } else if !app.open_link(text)
        && let Some(target) = receiver.map_or(Some(Target::Design), |at| target_at(app, &at))
    {
        import_text(app, "The pasted text", target, text, None);
    }
}

/// Text in a matrix, or in the card of one of its entries, replaces that matrix. Anywhere else it
/// stands for a whole table, unless it may be a matrix on screen.
fn target_at(app: App, receiver: &Element) -> Option<Target> {
    let is_in = |selector| receiver.closest(selector).is_ok_and(|found| found.is_some());
    match (matrix_around(app, receiver), app.selection.get_untracked()) {
        (Some(name), _) => target(app, name),
        (None, Some(Selection::Entry(name, ..))) if is_in(".inspector") => target(app, name),
        _ if is_in(".sheet") => {
            app.refuse("This matrix is computed by the check, and cannot be replaced.");
            None
        }
        _ => Some(Target::Pasted {
            sizes: replaceable(app).into_iter().map(|(_, size)| size).collect(),
            is_among_matrices: is_in(".matrices"),
        }),
    }
}
