//! A matrix to be shown, the cursor in it, and which part of it is shown as numbers.

use hsa_core::{algebra::Field, explain::LabelledMatrix};
use leptos::prelude::*;
use std::{ops::Range, sync::Arc};

/// A row and a column.
pub type Place = (usize, usize);

/// The most rows and columns that are shown as numbers.
const GRID: Place = (20, 40);
/// The most entries that are shown as numbers when they are long residues.
const LONG_ENTRIES: usize = 72;
/// The rows and columns of the window into a heat map.
const WINDOW: Place = (5, 7);

#[derive(Clone)]
pub struct Figure {
    pub sheet: Arc<LabelledMatrix>,
    pub field: Field,
    /// The CSS classes of an entry.
    pub look: Arc<dyn Fn(Place) -> String + Send + Sync>,
    /// Which entries a heat map marks. `None` where no entry can be at fault.
    pub is_at_fault: Option<Arc<dyn Fn(Place) -> bool + Send + Sync>>,
    /// Whether to use a heat map even for a matrix that would fit.
    pub is_crowded: bool,
}

// Closures cannot be compared, so a figure equals only its own clones.
impl PartialEq for Figure {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.look, &other.look)
    }
}

#[derive(Clone, Copy)]
pub struct Cursor {
    pub at: Memo<Option<Place>>,
    pub pick: Callback<Place>,
    /// Takes what is typed into an entry, where entries can be edited.
    pub write: Option<Callback<(Place, String)>>,
}

impl Figure {
    pub(super) fn size(&self) -> Place {
        (self.sheet.rows.len(), self.sheet.columns.len())
    }

    pub(super) fn text(&self, place: Place) -> String {
        self.sheet.entry(self.field, place).show()
    }

    pub(super) fn is_large(&self) -> bool {
        let (height, width) = self.size();
        let is_long = |column: usize| self.text((height - 1, column)).chars().count() > 7;
        height > GRID.0
            || width > GRID.1
            || self.is_crowded
            || (height * width > LONG_ENTRIES && (0..width).any(is_long))
    }

    /// The part that is shown as numbers.
    pub(super) fn window(&self, cursor: Option<Place>) -> Option<(Range<usize>, Range<usize>)> {
        let (height, width) = self.size();
        let around = |at: usize, size: usize, all: usize| {
            let start = at.saturating_sub(size / 2).min(all.saturating_sub(size));
            start..all.min(start + size)
        };
        match self.is_large() {
            true => {
                cursor.map(|at| (around(at.0, WINDOW.0, height), around(at.1, WINDOW.1, width)))
            }
            false => Some((0..height, 0..width)),
        }
    }
}
