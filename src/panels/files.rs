//! Opening and saving files.

use crate::browser::{download, read_file};
use crate::state::{App, app};
use hsa_core::{Design, Error, Plan};
use leptos::{prelude::*, task::spawn_local};

async fn open(app: App, file: web_sys::File) {
    let read = |bytes: Vec<u8>| {
        let design = Design::from_json(&String::from_utf8_lossy(&bytes))
            .map_err(|error| error.to_string())?;
        match Plan::new(&design) {
            // A table that is too large to build can still be edited.
            Ok(_) | Err(Error::TooLarge(_)) => Ok(design),
            Err(error) => Err(error.to_string()),
        }
    };
    match read_file(&file).await.and_then(read) {
        Ok(design) => app.open(design),
        Err(cause) => app.refuse(format!("{} was not opened: {cause}", file.name())),
    }
}

#[component]
pub fn Open() -> impl IntoView {
    let app = app();
    let chosen = move |event: leptos::ev::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        input
            .files()
            .and_then(|files| files.get(0))
            .into_iter()
            .for_each(|file| spawn_local(open(app, file)));
        input.set_value("");
    };
    view! { <label class="button">"Open"<input type="file" class="unseen" data-testid="open-file" on:change=chosen /></label> }
}

#[component]
pub fn Export() -> impl IntoView {
    let app = app();
    view! { <button type="button" on:click=move |_| download("design.json", "application/json", &app.design().to_json())>"Save"</button> }
}
