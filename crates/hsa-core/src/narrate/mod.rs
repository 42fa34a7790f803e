//! Puts the data of the modules above into words. It computes nothing of its own.

mod account;
mod advice;
mod attack;
mod cause;
mod chain;
mod checks;
mod cut;
mod definitions;
mod ending;
mod entry;
mod key_count;
mod labels;
mod notes;
mod playback;
mod questions;
mod reading;
mod redraw;
mod region;
mod steps;
mod sums;
mod verdict;
mod worked_case;
mod worksheet;
mod written;

pub use account::Account;
pub(crate) use advice::suggestion;
pub use advice::{Advice, Suggestion};
pub use entry::Explanation;
pub use labels::lines_label;
pub use playback::Playback;
pub use questions::{Reply, question_sheet};
pub use redraw::Origin;
pub use steps::Step;
pub(crate) use verdict::summary;
pub use worked_case::WorkedCase;
pub use worksheet::{Term, Worksheet};
