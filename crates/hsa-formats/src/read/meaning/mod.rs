//! The last stage: from a sheet to a design, or to a [`matrix`] or gradients.
//!
//! [`table`] finds the header and the shape. A [`grid`] has a mark for each user and dataset, in the
//! [`columns`] found for it. A table of [`pairs`] or lists names the datasets in its cells, as its
//! [`layout`] says. Both enter what they find in a [`roster`], which orders it and builds the design.

mod columns;
mod grid;
mod holdings;
mod layout;
pub(super) mod matrix;
mod pairs;
mod roster;
pub(super) mod table;
mod view;
