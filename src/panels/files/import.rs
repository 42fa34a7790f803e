//! Reading bytes into the design. A refused import leaves the design as it was.

use super::choice;
use crate::state::{App, BareNumbers, Choice, Direction, app};
use crate::widgets::{Dialog, button};
use hsa_core::{Design, Plan, words};
use hsa_worker::{Answer, Imported, Job, ReadAs, Target};
use js_sys::Uint8Array;
use leptos::{html, prelude::*};
use std::sync::Arc;

/// The largest design file that is read without a worker, in bytes.
const SMALL: u32 = 1 << 16;

/// Reads bytes into the design or a part of it. `source` names them in messages, and the `dialog`
/// that they come from is closed if they are taken.
pub fn import(
    app: App,
    source: String,
    target: Target,
    bytes: Uint8Array,
    dialog: Option<RwSignal<bool>>,
) {
    let (before, is_whole) =
        (app.design(), !matches!(target, Target::Matrix { .. } | Target::Gradients { .. }));
    // Two imports would race for the one design, so the later one wins.
    let stopped = Some(app.file_jobs.stop(Direction::Reading)).filter(|names| !names.is_empty());
    let stopped = stopped
        .map(|names| format!("Stopped reading {}, as another came after it.", words::list(names)));
    let tell = move || {
        if let Some(stopped) = &stopped {
            app.add_to_notice(stopped);
        }
    };
    let small = (is_whole && bytes.length() <= SMALL).then(|| bytes.to_vec());
    let text = small.as_deref().and_then(|bytes| str::from_utf8(bytes).ok());
    if let Some(Ok(design)) = text.map(Design::from_json)
        && Plan::new(&design).is_ok()
    {
        app.open_unrelated(design);
        return tell();
    }
    // The bytes themselves are handed over to the worker.
    let source_bytes = bytes.slice(0, bytes.length());
    let asked_bytes = source_bytes.clone();
    let take = move |imported: Imported| -> Result<(), String> {
        let design = Design::from_json(&imported.design).map_err(|error| error.to_string())?;
        match is_whole {
            true => app.open_unrelated(design),
            false if Arc::ptr_eq(&before, &app.design()) => app.edit_with_fitted_pins(design),
            false => return Err("the design changed meanwhile".into()),
        }
        app.bare_numbers.set(imported.reading.map(|ReadAs(reading)| BareNumbers {
            bytes: source_bytes.to_vec(),
            reading,
            designs: vec![app.design()],
        }));
        if !imported.notes.is_empty() {
            app.say(imported.notes.join("\n") + "\nUndo takes it back.");
        }
        if let Some(open) = dialog {
            open.try_set(false);
        }
        Ok(())
    };
    let name = source.clone();
    let listener = move |answer: Answer| {
        let ask = |(question, options): (String, Vec<(String, Target)>)| {
            app.choice.set(Some(Choice {
                source: source.clone(),
                bytes: asked_bytes.to_vec(),
                question,
                options,
            }));
            Ok(())
        };
        let result = match answer {
            Answer::AsksRows(question) => ask(choice::of_rows(&question)),
            Answer::AsksPlace(height, width) => ask(choice::of_place(app, (height, width))),
            Answer::Imported(imported) => take(imported),
            Answer::Refused(cause) => Err(cause),
            Answer::TooLarge(cause) if is_whole => {
                return app.refuse(format!("{source} is being opened for editing, but is {cause}"));
            }
            _ => Ok(()),
        };
        result.unwrap_or_else(|cause| app.refuse(format!("{source} could not be read: {cause}")));
        tell();
    };
    app.file_jobs.start(&name, &Job::Import(target), Some(bytes), listener);
}

/// A box to type or paste a matrix or gradients into. It stays open while they are refused.
#[component]
pub fn PasteDialog(
    title: &'static str,
    hint: &'static str,
    open: RwSignal<bool>,
    #[prop(into)] initial: Callback<(), String>,
    #[prop(into)] apply: Callback<String>,
) -> impl IntoView {
    let (app, area) = (app(), NodeRef::<html::Textarea>::new());
    let submit = move || {
        if let Some(area) = area.get() {
            apply.run(area.value());
        }
    };
    view! {
        <Dialog title open>
            <p class="quiet">{hint}</p>
            <textarea
                node_ref=area
                rows="9"
                aria-label=title
                spellcheck="false"
                prop:value=untrack(|| initial.run(()))
            ></textarea>
            <p class="problem" role="alert">
                {move || {
                    app.notice.get().filter(|notice| notice.is_error).map(|notice| notice.text)
                }}
            </p>
            {button("primary", "Use", submit)}
        </Dialog>
    }
}
