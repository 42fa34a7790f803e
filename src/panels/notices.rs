//! The last notice and the files under way, at the foot of the window.

use crate::state::app;
use crate::widgets::{Icon, IconButton, prose};
use leptos::prelude::*;

#[component]
pub fn Notices() -> impl IntoView {
    let app = app();
    let notice = move || {
        app.notice.get().map(|notice| view! {
            <div class="notice" class:error=notice.is_error data-testid="notice">
                <p>{prose(&notice.text)}</p>
                <IconButton icon=Icon::Fail label="Dismiss" action=move || app.notice.set(None) />
            </div>
        })
    };
    view! {
        <div class="notices">
            <super::files::FileProgress />
            <div role="status">{notice}</div>
        </div>
    }
}
