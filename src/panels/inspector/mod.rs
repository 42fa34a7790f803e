//! The card that describes and edits whatever is selected. It takes room of its own, beside or
//! under what it describes.

mod name;
mod party;

pub use party::PartyCard;

use crate::state::{App, Selection};
use crate::widgets::{Icon, IconButton};
use leptos::{ev, prelude::*};

pub fn exists(app: App, selection: Selection) -> bool {
    app.with(|design| match selection {
        Selection::Server => true,
        Selection::Relay(cluster) => cluster.0 < design.clusters.len(),
        Selection::User(user) => design.users_of(user.0).any(|other| other == user),
        Selection::Dataset(dataset) => dataset.0 < design.datasets.len(),
        Selection::Entry(name, row, column) => {
            app.findings.scheme.get().is_some_and(|scheme| scheme.has_entry(name, row, column))
        }
    })
}

/// The card of a selection, while there is one. Escape closes it too.
pub fn card(
    selection: Memo<Option<Selection>>,
    content: impl Fn(Selection) -> AnyView + Send + Sync + 'static,
    close: impl Fn() + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let escape = window_event_listener(ev::keydown, move |event| {
        if event.key() == "Escape" && selection.get_untracked().is_some() {
            close()
        }
    });
    on_cleanup(move || escape.remove());
    let card = move |selection: Selection| {
        view! {
            <div
                class="inspector"
                role="dialog"
                aria-label="Selection"
                tabindex="-1"
                data-testid="inspector"
            >
                {content(selection)}
                <span class="close">
                    <IconButton icon=Icon::Fail label="Close" action=close />
                </span>
            </div>
        }
    };
    view! {
        <div class="inspector-place" hidden=move || selection.read().is_none() aria-live="polite">
            {move || selection.get().map(&card)}
        </div>
    }
}
