//! Results to take away. Whatever a user typed stays text in each of them.

mod equations;
mod latex;
mod python;
mod spreadsheet;

pub use equations::equations;
pub use latex::{latex, latex_matrix, latex_table};
pub use python::python;
pub use spreadsheet::csv;

use hsa_core::{MatrixName, Protect, Scheme};

/// m, which is the same for built and written schemes.
fn pieces(scheme: &Scheme) -> usize {
    scheme.matrix(MatrixName::F1).width() / scheme.design().datasets.len()
}

/// As the design file spells it.
fn protect_word(protect: Protect) -> &'static str {
    match protect {
        Protect::All => "all",
        Protect::Relays => "relays",
        Protect::None => "none",
    }
}
