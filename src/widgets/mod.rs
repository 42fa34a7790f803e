//! Pieces that several panels use. None of them knows the page's state.

mod blocks;
mod controls;
mod editor;
mod figure;
pub mod flow;
mod formula;
mod glossary;
mod headings;
mod heat_map;
mod icon;
mod key_blocks;
mod numbers;
pub mod parts;
mod popups;
mod prose;
mod residue;
mod sheet;
mod worksheet;

pub use blocks::split_runs;
pub use controls::{
    IconButton, NumberField, Stepper, Toggle, button, select, signal_switch, switch,
};
pub use figure::{Cursor, Figure, Place};
pub use formula::{axis_symbol, focusable_symbol, formula};
pub use glossary::SYMBOLS;
pub use headings::DatasetNames;
pub use heat_map::DATA_PIXEL;
pub use icon::Icon;
pub use key_blocks::{Runs, key_blocks, key_row};
pub use popups::{Dialog, Menu};
pub use prose::{marked, prose};
pub use residue::is_long;
pub use sheet::sheet_view;
pub use worksheet::{column_class, worksheet_row, worksheet_table, worksheet_view};
