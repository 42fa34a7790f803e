//! What the rows need to know of the grid.

use super::cells::{Brush, Cell};
use crate::state::App;
use leptos::prelude::*;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Frame {
    pub app: App,
    pub columns: Memo<Range<usize>>,
    /// The one cell that Tab stops at.
    pub tab_stop: Memo<Option<Cell>>,
    /// The cell that had the focus last.
    pub focused: RwSignal<Option<Cell>>,
    pub brush: Brush,
    pub is_compact: Memo<bool>,
    /// Whether to show the marks for lying, the clusters' budgets for it, and the relays' marks.
    pub shows_lies: Memo<bool>,
    pub shows_liars: Memo<bool>,
    pub shows_relays: Memo<bool>,
}
