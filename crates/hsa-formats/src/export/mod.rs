//! Results to take away. Whatever a user typed stays text in each of them.

mod latex;
mod python;
mod spreadsheet;

pub use latex::{latex, latex_matrix, latex_table};
pub use python::python;
pub use spreadsheet::csv;
