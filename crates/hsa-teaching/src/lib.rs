//! What only the page needs of the model: the tour, and generated tables.

mod chapters;
mod exercise;
pub mod exercises;
mod patterns;

pub use chapters::{CHAPTERS, Kind};
pub use exercise::{Attempt, Cell, Exercise, Figure};
pub use patterns::{Pattern, Recipe};
