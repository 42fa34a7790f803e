//! The state as one value, and the ways to change the design.

use super::file_jobs::{Choice, FileJobs};
use super::findings::{Findings, shown_design};
use super::{analysis::Analysis, history::History, notice::Notice, player::Player};
use super::{table::Table, view::View, view::Why, view::Zoom};
use crate::browser::now;
use hsa_core::design::{ClusterId, DatasetId, Design, MatrixName, Sizes, UserId};
use hsa_core::words::{Joined, Sentence};
use hsa_core::{construct::Dependents, verify::CheckName, words};
use hsa_formats::Reading;
use leptos::{html, prelude::*};
use std::{collections::HashMap, sync::Arc};

/// Keystrokes closer together than this are one step of undo, in seconds.
const BURST: f64 = 1.5;

/// What the inspector describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Server,
    Relay(ClusterId),
    User(UserId),
    Dataset(DatasetId),
    Entry(MatrixName, usize, usize),
}

impl Selection {
    /// Whether it is a party or a dataset, whose card is on the stage.
    pub fn is_party(self) -> bool {
        !matches!(self, Self::Entry(..))
    }
}

/// The last import, if it was of numbers with no labels. While one of the designs made from them is
/// on screen, the page offers the other readings.
pub struct BareNumbers {
    pub file: web_sys::Blob,
    pub reading: Reading,
    pub designs: Vec<Arc<Design>>,
}

/// The state of the page. Every field is a handle, so a copy refers to the same state.
#[derive(Clone, Copy)]
pub struct App {
    pub table: RwSignal<Arc<Table>>,
    /// The design without its holdings. Components that read only this are not updated when a cell
    /// is ticked.
    outline: RwSignal<Arc<Design>>,
    shown_outline: Signal<Arc<Design>>,
    pub history: RwSignal<History>,
    analysis: Analysis,
    pub findings: Findings,
    pub player: Player,
    pub selection: RwSignal<Option<Selection>>,
    /// The check whose cases are worked out on screen.
    pub open_check: RwSignal<Option<CheckName>>,
    /// Whether the questions are open although the design may have none.
    pub asks: RwSignal<bool>,
    /// The design that was last typed, and when.
    last_typed: StoredValue<Option<(Arc<Design>, f64)>>,
    /// How much of the table the user has asked for. `None` leaves it to the table's size.
    pub zoom: RwSignal<Option<Zoom>>,
    /// Whether long residues are written out. Otherwise a mark says that they are not 0.
    pub shows_digits: RwSignal<bool>,
    /// The matrices on screen, for a paste or a drop to find its own.
    pub matrix_figures: StoredValue<Vec<(MatrixName, NodeRef<html::Figure>)>>,
    pub notice: RwSignal<Option<Notice>>,
    /// Whether the user has asked for the controls that the design does not use.
    pub shows_all: RwSignal<bool>,
    pub view: RwSignal<View>,
    /// The reason for a cost that the user has asked the stage for, in place of the round.
    pub why: RwSignal<Option<Why>>,
    /// Whether a class is kept from the answers. What that hides is decided by [`Findings`].
    pub hides_answers: RwSignal<bool>,
    pub is_too_large_for_link: RwSignal<bool>,
    /// The open chapter of the tour.
    pub chapter: RwSignal<Option<usize>>,
    pub bare_numbers: RwSignal<Option<BareNumbers>, LocalStorage>,
    pub file_jobs: FileJobs,
    /// A question that an import waits on.
    pub choice: RwSignal<Option<Choice>, LocalStorage>,
    /// The undo steps of each entry of the browser's history that has been left, and the present entry.
    pub(super) entries: StoredValue<(HashMap<u64, History>, u64)>,
    /// Names the tab's storage for a design that is too large for a link.
    pub(super) storage_key: StoredValue<String>,
}

pub fn app() -> App {
    expect_context()
}

fn outline(design: &Design) -> Arc<Design> {
    let mut outline = design.clone();
    outline.clusters.iter_mut().for_each(|cluster| cluster.users.fill(Vec::new()));
    outline.into()
}

impl App {
    pub fn new(design: Design) -> Result<Self, hsa_core::Error> {
        let (table, notice) = (Table::new(design)?, RwSignal::new(None));
        let (analysis, hides_answers) = (Analysis::new(), RwSignal::new(false));
        let findings = Findings::new(analysis, hides_answers, notice);
        let outline = RwSignal::new(outline(&table.design));
        let app = Self {
            history: RwSignal::new(History::new(table.design.clone())),
            analysis,
            table: RwSignal::new(table.clone()),
            outline,
            shown_outline: shown_design(outline, hides_answers),
            findings,
            player: Player::new(findings, notice),
            selection: RwSignal::new(None),
            open_check: RwSignal::new(None),
            asks: RwSignal::new(false),
            last_typed: StoredValue::default(),
            zoom: RwSignal::new(None),
            shows_digits: RwSignal::new(false),
            matrix_figures: StoredValue::default(),
            notice,
            shows_all: RwSignal::new(false),
            view: RwSignal::new(View::Full),
            why: RwSignal::new(None),
            hides_answers,
            is_too_large_for_link: RwSignal::new(false),
            chapter: RwSignal::new(None),
            bare_numbers: RwSignal::new_local(None),
            file_jobs: FileJobs::new(),
            choice: RwSignal::new_local(None),
            entries: StoredValue::default(),
            storage_key: StoredValue::default(),
        };
        app.analysis.follow(&table, false);
        // A step that begins brings the round back.
        Effect::new(move || {
            app.player.run.track();
            app.why.set(None);
        });
        Ok(app)
    }

    /// Reads the design. The caller is updated on every change.
    pub fn with<T>(self, read: impl FnOnce(&Design) -> T) -> T {
        read(&self.table.get().design)
    }

    /// Reads the design without its holdings. The caller is not updated when a cell is ticked.
    pub fn with_outline<T>(self, read: impl FnOnce(&Design) -> T) -> T {
        read(&self.shown_outline.get())
    }

    /// Reads the sizes of the scheme, which a built one has even if it is too large to build.
    pub fn with_sizes<T>(self, read: impl FnOnce(&Sizes) -> T) -> Option<T> {
        let (table, scheme) = (self.table.get(), self.analysis.scheme.get());
        match table.design.is_written() {
            true => Some(read(scheme?.plan().sizes())),
            false => table.sizes.as_ref().map(read),
        }
    }

    /// The design as it is now.
    pub fn design(self) -> Arc<Design> {
        self.table.get_untracked().design.clone()
    }

    pub fn say(self, text: impl Into<Sentence>) {
        self.notice.set(Some(Notice { text: text.into(), is_error: false }));
    }

    /// Takes a design that advice offers, as its file.
    pub fn apply_offer(self, file: &str) {
        if let Ok(mut design) = Design::from_json(file) {
            // Advice is found without the scenario, which stays unless its parties have moved.
            if design.clusters.len() == self.design().clusters.len() {
                design.scenario = self.design().scenario.clone();
            }
            self.edit_with_fitted_pins(design);
        }
    }

    /// Puts a line before the present notice.
    pub fn add_to_notice(self, line: &str) {
        let Notice { text, is_error } = self.notice.get_untracked().unwrap_or_default();
        self.notice.set(Some(Notice { text: [line.into(), text].joined("\n"), is_error }));
    }

    pub fn refuse(self, text: impl Into<Sentence>) {
        self.notice.set(Some(Notice { text: text.into(), is_error: true }));
    }

    /// Shows the design with newly typed equations or questions. A burst of keys is one step of undo.
    pub fn show_typed(self, design: Design) {
        let goes_on = self
            .last_typed
            .get_value()
            .is_some_and(|(last, at)| Arc::ptr_eq(&last, &self.design()) && now() - at < BURST);
        self.show(design, true, if goes_on { History::replace_present } else { History::push });
        self.last_typed.set_value(Some((self.design(), now())));
    }

    /// Edits the design, as one step of undo.
    pub fn edit(self, change: impl FnOnce(&mut Design)) {
        self.revise(Dependents::Follow, change, History::push);
    }

    /// Edits the design, as part of the last step of undo.
    pub fn edit_in_last_step(self, change: impl FnOnce(&mut Design)) {
        self.revise(Dependents::Follow, change, History::replace_present);
    }

    /// Takes a changed design whose pins already fit it, as one step of undo.
    pub fn edit_with_fitted_pins(self, new: Design) {
        self.revise(Dependents::Stay, |design| *design = new, History::push);
    }

    fn revise(
        self,
        dependents: Dependents,
        change: impl FnOnce(&mut Design),
        record: fn(&mut History, Arc<Design>),
    ) {
        match self.design().edited(dependents, change) {
            Err(error) => {
                self.refuse(format!("Not changed. {}.", words::capital(&error.to_string())))
            }
            Ok((design, _)) if design == *self.design() => {}
            Ok((design, effects)) => {
                let told = effects.iter().map(|effect| effect.sentence(&design)).joined("\n");
                self.show(design, true, record);
                if !told.is_empty() {
                    self.say(told + " Undo takes it back.");
                }
            }
        }
    }

    /// Puts another design in this one's place, as one step of undo.
    pub fn replace_design(self, design: Design) {
        self.selection.set(None);
        self.zoom.set(None);
        self.asks.set(false);
        self.show(design, false, History::push);
    }

    fn show(self, design: Design, is_edit: bool, record: fn(&mut History, Arc<Design>)) {
        match Table::new(design) {
            Ok(table) => {
                self.notice.set(None);
                self.history.update(|history| record(history, table.design.clone()));
                self.analysis.follow(&table, is_edit);
                let outline = outline(&table.design);
                if outline != self.outline.get_untracked() {
                    self.outline.set(outline);
                }
                self.table.set(table);
            }
            Err(error) => self.refuse(error.to_string()),
        }
    }

    /// Undoes (−1) or redoes (+1) an edit.
    pub fn step_history(self, steps: isize) {
        if let Some(design) = self.history.try_update(|history| history.step(steps)).flatten() {
            self.show(Design::clone(&design), false, History::replace_present);
        }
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

    /// Turns the stage to the reason for a cost.
    pub fn ask_why(self, why: Why) {
        self.notice.set(None);
        self.player.playing.set(false);
        self.selection.set(None);
        self.why.set(Some(why));
    }

    /// Opens a chapter, or with `None` leaves the tour.
    pub fn show_chapter(self, index: Option<usize>) {
        self.notice.set(None);
        self.player.playing.set(false);
        self.chapter.set(index.filter(|&index| index < hsa_teaching::CHAPTERS.len()));
    }
}
