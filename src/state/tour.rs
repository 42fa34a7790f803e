//! The tour borrows the panels, and gives the user's own design back afterwards.

use super::{App, History};
use crate::chapters::CHAPTERS;
use hsa_core::Design;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy, Default)]
pub struct Tour {
    pub chapter: RwSignal<Option<usize>>,
    /// The user's design with its undo steps, while the tour is on.
    own: StoredValue<Option<History>>,
}

impl App {
    /// The user's own design, also during the tour.
    pub fn own_design(self) -> Arc<Design> {
        self.tour.own.read_value().as_ref().map_or_else(|| self.design(), History::present)
    }

    /// Opens a chapter, or with `None` leaves the tour.
    pub fn visit(self, index: Option<usize>) {
        let index = index.filter(|&index| index < CHAPTERS.len());
        let history = match index {
            Some(index) => Some(History::new((CHAPTERS[index].design)().into())),
            None => self.tour.own.write_value().take(),
        };
        let Some(history) = history else { return };
        let left = std::mem::replace(&mut *self.history.write(), history);
        if index.is_some() {
            self.tour.own.write_value().get_or_insert(left);
        }
        self.selection.set(None);
        self.travel(0);
        self.player.seek(index.map_or(0, |index| CHAPTERS[index].step as usize));
        self.tour.chapter.set(index);
    }
}
