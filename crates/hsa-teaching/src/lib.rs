//! What only the page needs of the model: the tour, and generated tables.

mod chapters;
mod counting;
mod exercise;
pub mod exercises;
mod network;
mod patterns;

pub use chapters::{CHAPTERS, Kind, minutes};
pub use counting::{KeyTrial, key_trial, scarce_table, secrecy_cut};
pub use exercise::{Attempt, Cell, Exercise, Figure};
pub use network::Network;
pub use patterns::{Pattern, Recipe};
