//! The state that both kinds of document have: the undo steps, the view and the notice.

use super::{file_jobs::FileJobs, history::History, notice::Notice, view::View};
use crate::browser::now;
use hsa_core::words::{Joined, Sentence};
use hsa_formats::Document;
use hsa_worker::Ranges;
use leptos::prelude::*;
use std::collections::HashMap;

/// Keystrokes closer together than this are one step of undo, in seconds.
const BURST: f64 = 1.5;

/// How a new document enters the undo steps.
pub(super) type Record = fn(&mut History, Document);

/// Every field is a handle, so a copy refers to the same state.
#[derive(Clone, Copy)]
pub struct Shell {
    /// Its present step is the document on screen.
    pub history: RwSignal<History>,
    /// Counts the times that a document has been put in another's place.
    pub openings: RwSignal<usize>,
    /// The document that was last typed, and when.
    last_typed: StoredValue<Option<(Document, f64)>>,
    pub notice: RwSignal<Option<Notice>>,
    pub view: RwSignal<View>,
    /// Whether a class is kept from the answers.
    pub hides_answers: RwSignal<bool>,
    /// Whether long residues are written out. Otherwise a mark says that they are not 0.
    pub shows_digits: RwSignal<bool>,
    pub is_too_large_for_link: RwSignal<bool>,
    /// The axes of a problem's sweep, once the user has chosen them.
    pub(super) chosen_sweep: RwSignal<Ranges>,
    /// The open chapter of the tour.
    pub chapter: RwSignal<Option<usize>>,
    pub file_jobs: FileJobs,
    /// The undo steps of each entry of the browser's history that has been left, and the present entry.
    pub(super) entries: StoredValue<(HashMap<u64, History>, u64)>,
    /// Names the tab's storage for a document that is too large for a link.
    pub(super) storage_key: StoredValue<String>,
}

pub fn shell() -> Shell {
    expect_context()
}

impl Shell {
    pub(super) fn new(document: Document) -> Self {
        Self {
            history: RwSignal::new(History::new(document)),
            openings: RwSignal::new(0),
            last_typed: StoredValue::default(),
            notice: RwSignal::new(None),
            view: RwSignal::new(View::Full),
            hides_answers: RwSignal::new(false),
            shows_digits: RwSignal::new(false),
            is_too_large_for_link: RwSignal::new(false),
            chosen_sweep: RwSignal::default(),
            chapter: RwSignal::new(None),
            file_jobs: FileJobs::new(),
            entries: StoredValue::default(),
            storage_key: StoredValue::default(),
        }
    }

    /// The document as it is now.
    pub fn document(self) -> Document {
        self.history.read_untracked().present().clone()
    }

    /// Puts a document among the undo steps. The last notice was about the one before it.
    pub(super) fn record(self, document: Document, record: Record) {
        self.notice.set(None);
        record(&mut self.history.write(), document);
    }

    /// Has `show` record what was typed. A burst of keys is one step of undo.
    pub(super) fn record_typing(self, show: impl FnOnce(Record)) {
        let last = self.last_typed.get_value();
        let goes_on = last.is_some_and(|(last, at)| now() - at < BURST && last == self.document());
        show(if goes_on { History::replace_present } else { History::push });
        self.last_typed.set_value(Some((self.document(), now())));
    }

    pub fn say(self, text: impl Into<Sentence>) {
        self.notice.set(Some(Notice { text: text.into(), is_error: false }));
    }

    pub fn refuse(self, text: impl Into<Sentence>) {
        self.notice.set(Some(Notice { text: text.into(), is_error: true }));
    }

    /// Puts a line before the present notice.
    pub fn add_to_notice(self, line: &str) {
        let Notice { text, is_error } = self.notice.get_untracked().unwrap_or_default();
        self.notice.set(Some(Notice { text: [line.into(), text].joined("\n"), is_error }));
    }

    /// Changes the view. A notice belongs to the view that it was given in.
    pub fn show_view(self, view: View) {
        self.notice.set(None);
        self.view.set(view);
    }

    pub fn hide_answers(self, hides: bool) {
        self.notice.set(None);
        self.hides_answers.set(hides);
    }
}
