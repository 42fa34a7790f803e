//! The address bar, as `#d=DOCUMENT&view=VIEW&answers=hidden&tour=CHAPTER&sweep=AXES`. It is
//! rewritten after every change, so a reload or a crash loses nothing.

use super::sweep::{axes_from_text, axes_to_text};
use super::{app::App, history::History, shell::Shell, view::View};
use crate::browser::session_storage;
use hsa_core::Sorting;
use hsa_formats::{Document, link};
use leptos::{ev, prelude::*};
use std::{collections::HashMap, time::Duration};
use wasm_bindgen::{JsValue, UnwrapThrowExt};
use web_sys::UrlSearchParams;

/// A key that starts with this stands in the address for a document that is too large, and names it
/// in the tab's storage.
const STORED: &str = "stored";
/// Browsers limit how often the address may change.
const PAUSE: Duration = Duration::from_millis(100);
/// How long to wait after the browser has refused a change.
const RETRY: Duration = Duration::from_secs(1);

fn hash() -> String {
    window().location().hash().unwrap_or_default()
}

fn part(hash: &str, name: &str) -> Option<String> {
    UrlSearchParams::new_with_str(hash.trim_start_matches('#')).ok()?.get(name)
}

/// The key in the address, or else a new one, so that each entry of the history keeps its document.
fn storage_key() -> String {
    part(&hash(), "d").filter(|key| key.starts_with(STORED)).unwrap_or_else(new_storage_key)
}

fn new_storage_key() -> String {
    match session_storage().is_some_and(|storage| !stored_keys(&storage).is_empty()) {
        true => format!("{STORED}-{}", js_sys::Date::now() as u64),
        false => STORED.into(),
    }
}

fn stored_keys(storage: &web_sys::Storage) -> Vec<String> {
    let keys = (0..).map_while(|index| storage.key(index).ok()?);
    keys.filter(|key| key.starts_with(STORED)).collect()
}

/// The document in the address, if there is one.
pub fn document() -> Option<Result<Document, String>> {
    document_in(&hash())
}

fn document_in(hash: &str) -> Option<Result<Document, String>> {
    let document = match part(hash, "d") {
        Some(key) if key.starts_with(STORED) => {
            match session_storage().and_then(|storage| storage.get_item(&key).ok()?) {
                Some(file) => {
                    Document::from_json(&file).map_err(|_| "its stored design is damaged".into())
                }
                None => Err("its design was too large for a link, so it needs the file".into()),
            }
        }
        Some(text) => link::decode(&text).map_err(|error| error.to_string()),
        None if hash.len() > 1
            && ["view", "answers", "tour"].iter().all(|name| part(hash, name).is_none()) =>
        {
            Err("it is damaged".into())
        }
        None => return None,
    };
    Some(document.map_err(|cause| format!("The link could not be opened: {cause}.")))
}

/// The text after `#`, and whether the document is in it.
fn fragment(shell: Shell, view: View) -> (String, bool) {
    let text = link::encode(&shell.document());
    let (fits, parts) = (text.is_some(), UrlSearchParams::new().unwrap_throw());
    parts.set("d", &text.unwrap_or_else(|| shell.storage_key.get_value()));
    (view != View::Full).then(|| parts.set("view", view.word()));
    shell.hides_answers.get_untracked().then(|| parts.set("answers", "hidden"));
    shell.chapter.get_untracked().inspect(|index| parts.set("tour", &(index + 1).to_string()));
    let axes = axes_to_text(&shell.chosen_sweep.read_untracked());
    (!axes.is_empty()).then(|| parts.set("sweep", &axes));
    (format!("#{}", parts.to_string()), fits)
}

/// The link to the page as it stands, in this view, unless the document is too large for one.
pub fn link(shell: Shell, view: View) -> Option<String> {
    let (here, (fragment, fits)) = (window().location().href().ok()?, fragment(shell, view));
    fits.then(|| format!("{}{fragment}", here.split('#').next().unwrap_or_default()))
}

/// Returns whether the browser took the new address. Past their limits, Safari and Firefox throw,
/// and Chromium ignores the call.
fn replace_fragment(entry: u64, fragment: &str) -> bool {
    let _ = window().history().and_then(|history| {
        history.replace_state_with_url(&(entry as f64).into(), "", Some(fragment))
    });
    window().location().hash().is_ok_and(|hash| hash == fragment)
}

/// Returns whether the tab's storage took the document. If it is full, the oldest others make room,
/// and come back if that was not enough.
fn store(shell: Shell) -> bool {
    let Some(storage) = session_storage() else { return false };
    let (key, file) = (shell.storage_key.get_value(), shell.document().to_compact_json());
    let mut others = stored_keys(&storage).into_iter().filter(|other| *other != key).ordered();
    let mut removed = Vec::new();
    while storage.set_item(&key, &file).is_err() {
        let Some(other) = others.next() else {
            removed
                .into_iter()
                .for_each(|(key, file): (String, String)| _ = storage.set_item(&key, &file));
            return false;
        };
        removed.extend(storage.get_item(&other).ok().flatten().map(|file| (other.clone(), file)));
        let _ = storage.remove_item(&other);
    }
    true
}

/// The number of the present entry of the browser's history, or a new one for an entry that has none.
fn entry_number(shell: Shell) -> u64 {
    let own = window()
        .history()
        .and_then(|history| history.state())
        .ok()
        .and_then(|state| state.as_f64());
    own.map_or_else(
        || (js_sys::Date::now() as u64).max(shell.entries.read_value().1 + 1),
        |own| own as u64,
    )
}

/// Puts the undo steps by with the entry that was left, and gives those of the one that is reached.
fn change_entry(shell: Shell) -> Option<History> {
    let (reached, history) = (entry_number(shell), shell.history.get_untracked());
    let (histories, present) = &mut *shell.entries.write_value();
    histories.insert(std::mem::replace(present, reached), history);
    histories.remove(&reached)
}

/// Writes the address now. Returns whether the browser took it, and whether the document is saved.
fn write(shell: Shell) -> (bool, bool) {
    let (fragment, fits) = fragment(shell, shell.view.get_untracked());
    let is_written = replace_fragment(shell.entries.read_value().1, &fragment);
    shell.is_too_large_for_link.set(!fits);
    (is_written, (fits || store(shell)) && is_written)
}

/// Leaves the present document in the browser's history, and goes on in a new entry.
fn add_history_entry(shell: Shell) {
    write(shell);
    let _ = window().history().and_then(|history| history.push_state(&JsValue::NULL, ""));
    change_entry(shell);
    shell.storage_key.set_value(new_storage_key());
}

impl App {
    /// Loads an unrelated document: leaves the tour, and rewinds the round. The browser's Back returns
    /// to the old one.
    pub fn open_unrelated(self, document: impl Into<Document>) {
        self.show_chapter(None);
        let document = document.into();
        if document != self.document() {
            add_history_entry(self.shell);
        }
        self.player.seek(None);
        self.replace(document);
        // Back may come before the next write, and Forward must still find this document.
        write(self.shell);
    }

    /// Opens the document of a link that is given as text, and says whether the text is one.
    pub fn open_link(self, text: &str) -> bool {
        let text = text.trim();
        let is_link = |&at: &usize| {
            (at == 0 || text[..at].contains("://")) && !text.contains(char::is_whitespace)
        };
        let hash = text.find("#d=").filter(is_link).map_or("", |at| &text[at..]);
        match document_in(hash) {
            Some(Ok(document)) => {
                follow_hiding(self, hash);
                self.open_unrelated(document);
                follow_sweep(self, hash);
            }
            Some(Err(message)) => self.refuse(message),
            None => return false,
        }
        true
    }

    /// Opens the tour at a chapter. The browser's Back leaves it.
    pub fn enter_tour(self, chapter: usize) {
        add_history_entry(self.shell);
        self.show_chapter(Some(chapter));
        write(self.shell);
    }
}

/// An address may hide the answers. Only a person shows them.
fn follow_hiding(app: App, hash: &str) {
    if part(hash, "answers").as_deref() == Some("hidden") {
        app.hides_answers.set(true);
    }
}

fn follow_sweep(app: App, hash: &str) {
    app.chosen_sweep.set(axes_from_text(&part(hash, "sweep").unwrap_or_default()));
}

fn follow_settings(app: App) {
    let hash = hash();
    let view = [View::Present, View::Embed]
        .into_iter()
        .find(|view| part(&hash, "view").as_deref() == Some(view.word()));
    app.view.set(view.unwrap_or(View::Full));
    follow_hiding(app, &hash);
    app.show_chapter(
        part(&hash, "tour").and_then(|number| number.parse::<usize>().ok()?.checked_sub(1)),
    );
}

/// Shows the entry of the browser's history that has been reached. Undo stays within it, except
/// after an address that was typed.
fn follow_entry(app: App) {
    let is_typed =
        window().history().and_then(|history| history.state()).is_ok_and(|state| state.is_null());
    app.storage_key.set_value(storage_key());
    follow_settings(app);
    let own = change_entry(app.shell);
    match own.as_ref().map(|own| Ok(own.present().clone())).or_else(document) {
        Some(Ok(document)) => app.replace(document),
        Some(Err(message)) => return app.refuse(message),
        None => {}
    }
    follow_sweep(app, &hash());
    if !is_typed {
        app.history.set(own.unwrap_or_else(|| History::new(app.document())));
    }
}

/// Keeps the page and the address in step from now on.
pub fn connect(app: App) {
    app.entries.set_value((HashMap::new(), entry_number(app.shell)));
    app.storage_key.set_value(storage_key());
    follow_settings(app);
    follow_sweep(app, &hash());
    // `hashchange` comes a task later, by when a waiting write may have replaced the new address.
    window_event_listener(ev::popstate, move |_| follow_entry(app));
    let (is_saved, written_at) = (StoredValue::new(true), StoredValue::new(f64::MIN));
    let retry = Trigger::new();
    Effect::new(move || {
        app.history.track();
        app.view.track();
        app.hides_answers.track();
        app.chapter.track();
        app.chosen_sweep.track();
        retry.track();
        let is_too_soon = crate::browser::now() - written_at.get_value() < PAUSE.as_secs_f64();
        let retry_timer = StoredValue::new(None);
        let write_or_retry = move || {
            written_at.set_value(crate::browser::now());
            let (is_written, is_kept) = write(app.shell);
            is_saved.set_value(is_kept);
            if !is_written {
                retry_timer.set_value(set_timeout_with_handle(move || retry.notify(), RETRY).ok());
            }
        };
        let timer = set_timeout_with_handle(
            write_or_retry,
            if is_too_soon { PAUSE } else { Duration::ZERO },
        );
        on_cleanup(move || {
            for timer in [timer.ok(), retry_timer.get_value()].into_iter().flatten() {
                timer.clear();
            }
        });
    });
    window_event_listener(ev::beforeunload, move |event| {
        if !is_saved.get_value() {
            event.prevent_default()
        }
    });
}
