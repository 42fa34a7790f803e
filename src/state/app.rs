//! The state of a design's panels, and the ways to change the design or to replace it.

use super::file_jobs::Choice;
use super::findings::{Findings, shown_design};
use super::shell::{Record, Shell};
use super::{analysis::Analysis, history::History, player::Player};
use super::{table::Table, view::Why, view::Zoom};

use hsa_core::design::{ClusterId, DatasetId, Design, MatrixName, Sizes, UserId};
use hsa_core::words::Joined;
use hsa_core::{construct::Dependents, verify::CheckName, words};
use hsa_formats::{Document, Reading};
use leptos::{html, prelude::*};
use std::{ops::Deref, sync::Arc};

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

/// Every field is a handle, so a copy refers to the same state. While a problem is open, no panel
/// reads the design, and it rests.
#[derive(Clone, Copy)]
pub struct App {
    pub shell: Shell,
    pub table: RwSignal<Arc<Table>>,
    /// The design without its holdings. Components that read only this are not updated when a cell
    /// is ticked.
    outline: RwSignal<Arc<Design>>,
    shown_outline: Signal<Arc<Design>>,

    analysis: Analysis,
    pub findings: Findings,
    pub player: Player,
    pub selection: RwSignal<Option<Selection>>,
    /// The check whose cases are worked out on screen.
    pub open_check: RwSignal<Option<CheckName>>,
    /// Whether the questions are open although the design may have none.
    pub asks: RwSignal<bool>,

    /// How much of the table the user has asked for. `None` leaves it to the table's size.
    pub zoom: RwSignal<Option<Zoom>>,

    /// The matrices on screen, for a paste or a drop to find its own.
    pub matrix_figures: StoredValue<Vec<(MatrixName, NodeRef<html::Figure>)>>,

    /// Whether the user has asked for the controls that the design does not use.
    pub shows_all: RwSignal<bool>,

    /// The reason for a cost that the user has asked the stage for, in place of the round.
    pub why: RwSignal<Option<Why>>,

    pub bare_numbers: RwSignal<Option<BareNumbers>, LocalStorage>,

    /// A question that an import waits on.
    pub choice: RwSignal<Option<Choice>, LocalStorage>,
}

impl Deref for App {
    type Target = Shell;

    fn deref(&self) -> &Shell {
        &self.shell
    }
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
    pub fn new(document: Document) -> Result<Self, hsa_core::Error> {
        let table = Table::new(match &document {
            Document::Design(design) => Design::clone(design),
            Document::Problem(_) => crate::examples::EMPTY.design(),
        })?;
        let shell @ Shell { notice, hides_answers, .. } = Shell::new(document);
        let analysis = Analysis::new();
        let findings = Findings::new(analysis, hides_answers, notice);
        let outline = RwSignal::new(outline(&table.design));
        let app = Self {
            shell,
            analysis,
            table: RwSignal::new(table.clone()),
            outline,
            shown_outline: shown_design(outline, hides_answers),
            findings,
            player: Player::new(findings, notice),
            selection: RwSignal::new(None),
            open_check: RwSignal::new(None),
            asks: RwSignal::new(false),

            zoom: RwSignal::new(None),

            matrix_figures: StoredValue::default(),
            shows_all: RwSignal::new(false),

            why: RwSignal::new(None),

            bare_numbers: RwSignal::new_local(None),

            choice: RwSignal::new_local(None),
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

    /// Shows the design with newly typed equations or questions. A burst of keys is one step of undo.
    pub fn show_typed(self, design: Design) {
        self.record_typing(|record| self.show(design, true, record));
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

    fn revise(self, dependents: Dependents, change: impl FnOnce(&mut Design), record: Record) {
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

    /// Puts another document in this one's place, as one step of undo.
    pub fn replace(self, document: impl Into<Document>) {
        self.selection.set(None);
        self.zoom.set(None);
        self.asks.set(false);
        self.chosen_sweep.set(Vec::new());
        *self.openings.write() += 1;
        self.show_document(document.into(), History::push);
    }

    fn show_document(self, document: Document, record: Record) {
        match document {
            Document::Design(design) => self.show(Arc::unwrap_or_clone(design), false, record),
            Document::Problem(_) => {
                self.player.playing.set(false);
                self.analysis.stop();
                self.record(document, record);
            }
        }
    }

    fn show(self, design: Design, is_edit: bool, record: Record) {
        match Table::new(design) {
            Ok(table) => {
                self.record(Document::Design(table.design.clone()), record);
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
        if let Some(document) = self.history.try_update(|history| history.step(steps)).flatten() {
            self.show_document(document, History::replace_present);
        }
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
