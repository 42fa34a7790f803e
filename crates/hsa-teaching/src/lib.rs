//! What only the page needs of the model: the tour, and generated tables.

mod board;
pub mod exercises;
mod figure;
mod lecture;
mod patterns;
mod picture;

pub use board::{Board, Choice, Exercise, Item};
pub use figure::{Cell, Figure};
pub use lecture::{CHAPTERS, LESSONS, PARTS, Part, Task, minutes};
pub use patterns::{Pattern, Recipe};
pub use picture::{Network, Picture};
