//! What the rows need to know of the grid.

use super::cells::{Brush, Cell};
use crate::panels::staging::geometry::{Extras, Geometry, Row};
use crate::state::App;
use leptos::prelude::*;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Frame {
    pub app: App,
    pub geometry: Memo<Geometry>,
    pub extras: Memo<Extras>,
    /// The datasets that have cells, which in a large table are those in view.
    pub columns: Memo<Range<usize>>,
    /// The one cell that Tab stops at.
    pub tab_stop: Memo<Option<Cell>>,
    /// The cell that had the focus last.
    pub focused: RwSignal<Option<Cell>>,
    /// A dataset that the box is to scroll to.
    pub sought: RwSignal<Option<usize>>,
    pub brush: Brush,
}

impl Frame {
    /// A row's height, or 0 for one that has just been removed.
    pub fn height(self, row: Row) -> f64 {
        self.geometry.read().rows.iter().find(|own| own.0 == row).map_or(0.0, |own| own.1)
    }

    /// The style that gives a row its height.
    pub fn style(self, row: Row) -> impl Fn() -> String + Copy {
        move || format!("--height:{}", self.height(row))
    }
}
