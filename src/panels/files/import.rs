//! Reading bytes into the document. A refused import leaves it as it was.

use super::choice;
use crate::browser::blob;
use crate::state::{App, BareNumbers, Choice, Direction, app};
use crate::widgets::{Dialog, button, prose};
use hsa_core::{construct::Plan, words};
use hsa_formats::Document;
use hsa_worker::{Answer, Imported, Job, Target};
use js_sys::Uint8Array;
use leptos::{html, prelude::*, task::spawn_local};

use web_sys::Blob;

/// The largest design file that is read without a worker, in bytes.
const SMALL: f64 = 65_536.0;

pub fn import_text(
    app: App,
    source: &str,
    target: Target,
    text: &str,
    dialog: Option<RwSignal<bool>>,
) {
    import(app, source.into(), target, blob(text.as_bytes(), ""), dialog);
}

/// A small and plain file of this page's own, which opens even while no worker has loaded.
async fn small_document(file: &Blob) -> Option<Document> {
    let buffer = (file.size() <= SMALL).then(|| file.array_buffer())?.await.ok()?;
    let document =
        Document::from_json(str::from_utf8(&Uint8Array::new(&buffer).to_vec()).ok()?).ok()?;
    (!matches!(&document, Document::Design(design) if Plan::new(design).is_err()))
        .then_some(document)
}

/// Reads a file into the design or a part of it. `source` names it in messages, and the `dialog` that
/// it comes from is closed if it is taken.
pub fn import(
    app: App,
    source: String,
    target: Target,
    file: Blob,
    dialog: Option<RwSignal<bool>>,
) {
    let (before, is_whole) =
        (app.document(), !matches!(target, Target::Matrix { .. } | Target::Gradients { .. }));
    let (name, own) = (source.clone(), file.clone());
    let answered = move |answer: Answer| -> Result<(), String> {
        let (question, options) = match answer {
            Answer::AsksRows(question) => choice::of_rows(&question),
            Answer::AsksPlace(height, width) => choice::of_place(app, (height, width)),
            Answer::Refused(cause) => return Err(cause),
            Answer::Imported(_) if !is_whole && before != app.document() => {
                return Err("the design changed meanwhile".into());
            }
            Answer::Imported(imported) => return take(app, imported, is_whole, &own, dialog),
            Answer::TooLarge(cause) if is_whole => {
                app.refuse(format!("{name} is being opened for editing, but is {cause}"));
                return Ok(());
            }
            _ => return Ok(()),
        };
        app.choice.set(Some(Choice { source: name.clone(), file: own.clone(), question, options }));
        Ok(())
    };
    spawn_local(async move {
        let small = small_document(&file).await.filter(|_| is_whole);
        // Two imports would race for the one design, so the later one wins.
        let stopped = app.file_jobs.stop(Direction::Reading);
        let tell = move || {
            if !stopped.is_empty() {
                app.add_to_notice(&format!(
                    "Stopped reading {}, as another came after it.",
                    words::list(&stopped)
                ));
            }
        };
        if let Some(document) = small {
            app.open_unrelated(document);
            return tell();
        }
        app.file_jobs.start(&source.clone(), &Job::Import(target), Some(file), move |answer| {
            answered(answer)
                .unwrap_or_else(|cause| app.refuse(format!("{source} could not be read: {cause}")));
            tell();
        });
    });
}

fn take(
    app: App,
    imported: Imported,
    is_whole: bool,
    file: &Blob,
    dialog: Option<RwSignal<bool>>,
) -> Result<(), String> {
    match Document::from_json(&imported.document).map_err(|error| error.to_string())? {
        Document::Design(design) if !is_whole => {
            app.edit_with_fitted_pins(std::sync::Arc::unwrap_or_clone(design))
        }
        document => app.open_unrelated(document),
    }
    let numbers =
        |reading| BareNumbers { file: file.clone(), reading, designs: vec![app.design()] };
    app.bare_numbers.set(imported.reading.map(numbers));
    if !imported.notes.is_empty() {
        app.say(imported.notes.join("\n") + "\nUndo takes it back.");
    }
    dialog.inspect(|open| _ = open.try_set(false));
    Ok(())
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
    let area = NodeRef::<html::Textarea>::new();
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
            <Refusal />
            {button("primary", "Use", submit)}
        </Dialog>
    }
}

/// The last refusal, for a dialog, which covers the notice.
#[component]
pub fn Refusal() -> impl IntoView {
    let notice = app().notice;
    let text = move || notice.get().filter(|own| own.is_error).map(|own| prose(&own.text));
    view! {
        <p class="problem" role="alert">
            {text}
        </p>
    }
}
