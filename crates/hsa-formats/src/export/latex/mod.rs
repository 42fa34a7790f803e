//! LaTeX. The parts to paste need no package, and the document only those of every installation.

mod appendix;
mod assignment;
mod converse;
mod document;
mod equations;
mod grid;
mod homework;
mod matrix;
mod page;
mod questions;
mod summary;
mod sweep;
mod text;
mod worksheet;

pub use assignment::latex_table;
pub use document::latex;
pub use homework::latex_homework;
pub use matrix::latex_matrix;
pub use sweep::latex_sweep;
pub use worksheet::latex_worksheet;

fn stamp() -> String {
    format!("% Written by {}.\n", super::MAKER)
}
