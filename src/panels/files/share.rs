//! The Share button.

use super::export::save;
use crate::state::{address, app};
use crate::widgets::{Dialog, button};
use leptos::{ev, prelude::*, task::spawn_local};

const FROM_DISK: &str = "This page is a file on your disk, so its address works only here. It holds \
    the whole design, and the part from # on opens it in any copy of the explorer. To pass it on, \
    send that part, or export the design file from the File menu.";

#[component]
pub fn Share() -> impl IntoView {
    let (app, open, link) = (app(), RwSignal::new(false), RwSignal::new(String::new()));
    // In a frame the address bar is another page's, so a link that cannot be copied is shown.
    let show = move |text: String| {
        link.set(text);
        open.set(true);
    };
    let copy = move |text: String| async move {
        match window().navigator().clipboard().write_text(&text).await {
            Ok(_) if app.chapter.get_untracked().is_some() => {
                app.say("Link to this chapter copied. It holds your own design too.")
            }
            Ok(_) if app.hides_answers.get_untracked() => app
                .say("Link copied. It holds the whole design, and opens with the answers hidden."),
            Ok(_) => app.say("Link copied. It holds the whole design and this round's scenario."),
            Err(_) => show(text),
        }
    };
    let share = move || match address::link(app, app.view.get_untracked()) {
        None => {
            app.say("This design is too large for a link, so here is its file instead.");
            save(app);
        }
        Some(text) if text.starts_with("file:") && !is_in_frame() => app.say(FROM_DISK),
        // The clipboard exists only on secure origins.
        Some(text) if !window().is_secure_context() => show(text),
        Some(text) => spawn_local(copy(text)),
    };
    let label = move || {
        if app.is_too_large_for_link.get() { "Too large for a link: save" } else { "Share" }
    };
    let select = |event: ev::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    view! {
        {button("", label, share)}
        <Dialog title="Share" open>
            <p class="quiet">
                "Copy this link. It holds the whole design and this round's scenario."
            </p>
            <input
                type="text"
                class="link"
                readonly
                autofocus
                aria-label="Link"
                prop:value=link
                on:focus=select
            />
        </Dialog>
    }
}

fn is_in_frame() -> bool {
    window().top().ok().flatten().is_none_or(|top| top != window())
}
