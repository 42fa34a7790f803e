//! The Share button.

use super::export::save;
use crate::state::{address, shell};
use crate::widgets::{Dialog, button};
use hsa_formats::Document;
use leptos::{ev, prelude::*, task::spawn_local};

const FROM_DISK: &str = "This page is a file on your disk, so its address works only here. It holds \
    all your work, and the part from # on opens it in any copy of the explorer. To pass it on, \
    send that part, or export the file from the File menu.";

#[component]
pub fn Share() -> impl IntoView {
    let (shell, open, link) = (shell(), RwSignal::new(false), RwSignal::new(String::new()));
    // In a frame the address bar is another page's, so a link that cannot be copied is shown.
    let show = move |text: String| {
        link.set(text);
        open.set(true);
    };
    let holds = move || match shell.document() {
        Document::Design(_) => "It holds the whole design and this round's scenario.",
        Document::Problem(_) => "It holds the whole problem.",
    };
    let copy = move |text: String| async move {
        match window().navigator().clipboard().write_text(&text).await {
            Ok(_) if shell.chapter.get_untracked().is_some() => shell.say(format!(
                "Link to this chapter copied. It holds your own {} too.",
                shell.document().kind()
            )),
            Ok(_) if shell.hides_answers.get_untracked() => shell.say(format!(
                "Link copied. It holds the whole {}, and opens with the answers hidden.",
                shell.document().kind()
            )),
            Ok(_) => shell.say(format!("Link copied. {}", holds())),
            Err(_) => show(text),
        }
    };
    let share = move || match address::link(shell, shell.view.get_untracked()) {
        None => {
            shell.say(format!(
                "This {} is too large for a link, so here is its file instead.",
                shell.document().kind()
            ));
            save(shell);
        }
        Some(text) if text.starts_with("file:") && !is_in_frame() => shell.say(FROM_DISK),
        // The clipboard exists only on secure origins.
        Some(text) if !window().is_secure_context() => show(text),
        Some(text) => spawn_local(copy(text)),
    };
    let label = move || {
        if shell.is_too_large_for_link.get() { "Too large for a link: save" } else { "Share" }
    };
    let select = |event: ev::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    view! {
        {button("", label, share)}
        <Dialog title="Share" open>
            <p class="quiet">"Copy this link. "{holds()}</p>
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
