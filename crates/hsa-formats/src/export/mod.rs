//! Results to take away. Whatever a user typed stays text in each of them.

mod equations;
mod latex;
mod python;
mod spreadsheet;
mod svg;
mod sweep;
mod sweep_picture;

pub use equations::equations;
pub use latex::{latex, latex_homework, latex_matrix, latex_sweep, latex_table, latex_worksheet};
pub use python::python;
pub use spreadsheet::csv;
pub use svg::svg_worksheet;
pub use sweep::{csv_sweep, sweep_grid};
pub use sweep_picture::svg_sweep;

use hsa_core::{MatrixName, Scheme};

/// What wrote an export, so that a figure in a paper can be traced.
const MAKER: &str = concat!("HSA Explorer ", env!("CARGO_PKG_VERSION"));

/// m, which is the same for built and written schemes.
fn pieces(scheme: &Scheme) -> usize {
    scheme.matrix(MatrixName::F1).width() / scheme.design().datasets.len()
}
