//! Pieces that several panels use. None of them knows the page's state.

mod controls;
mod formula;
mod glossary;
mod heat_map;
mod icon;
pub mod parts;
mod sheet;

pub use controls::{Dialog, IconButton, Menu, NumberField, Stepper, Switch, Toggle};
pub use formula::{axis_symbol, formula, matrix_symbol};
pub use icon::Icon;
pub use sheet::{Figure, Place, sheet_view};
