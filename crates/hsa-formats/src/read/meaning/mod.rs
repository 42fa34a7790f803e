//! The last stage: from a sheet to a design, or to a [`matrix`] or gradients.
//!
//! Bare [`numbers`] are told first, and may be the encoding matrix of a [`written`] scheme. Otherwise
//! [`table`] finds the header and the shape. A [`grid`] has a mark for each user and dataset, in the
//! [`columns`] found for it. A table of [`pairs`] or lists names the datasets in its cells, as its
//! [`layout`] says, unless it lists their [`holders`]. Each enters what it finds in a [`roster`], which
//! orders it and builds the design.

mod columns;
mod grid;
mod holders;
mod holdings;
pub(super) mod imported;
mod layout;
pub(super) mod matrix;
pub(super) mod numbers;
mod pairs;
mod roster;
mod table;
mod view;
pub(super) mod written;
