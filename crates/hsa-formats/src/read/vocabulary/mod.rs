//! What a piece of text spells, wherever it stands: a label, a mark, a number or a list.
//!
//! Nothing here knows of rows or columns. Both [`cells`](super::cells) and
//! [`meaning`](super::meaning) use it, so they agree on every spelling.

pub(super) mod arithmetic;
pub(super) mod grammar;
pub(super) mod items;
pub(super) mod labels;
pub(super) mod marks;
pub(super) mod numbers;
pub(super) mod reading;
