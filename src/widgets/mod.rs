//! Pieces that several panels use. None of them knows the page's state.

mod badge;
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
mod listing;
mod numbers;
pub mod parts;
mod popups;
mod prose;
mod residue;
mod sheet;
mod variable_strips;
mod when;
mod worksheet;

pub use badge::badge;
pub use blocks::split_runs;
pub use controls::{
    IconButton, NumberField, Stepper, Toggle, button, select, signal_switch, spinner, switch,
    whole_number,
};
pub use figure::{Cursor, Figure, Place};
pub use formula::{axis_symbol, focusable_symbol, formula};
pub use glossary::SYMBOLS;
pub use headings::DatasetNames;
pub use heat_map::DATA_PIXEL;
pub use icon::Icon;
pub use key_blocks::{Runs, key_row};
pub use listing::{Listing, Trouble, tinted};
pub use popups::{Dialog, Menu};
pub use prose::{marked, prose};
pub use residue::{digits_switch, is_long};
pub use sheet::sheet_view;
pub use variable_strips::variable_strips;
pub use when::When;
pub use worksheet::{
    column_class, titled_worksheet, worksheet_row, worksheet_table, worksheet_view,
};
