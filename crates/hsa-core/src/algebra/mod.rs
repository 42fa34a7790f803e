//! Linear algebra over a prime field that is chosen at run time.

mod echelon;
mod field;
mod matrix;
pub(crate) mod rows;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd;
mod span;
mod sparse;

pub(crate) use echelon::Echelon;
pub use field::Field;
pub(crate) use field::{uniform_below, written};
pub use matrix::Matrix;
pub(crate) use span::{Span, Weights};
pub(crate) use sparse::{SparseEchelon, SparseRow};
