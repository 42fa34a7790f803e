//! Designs in the forms that people have them in, and results in the forms that they need.
mod document;
pub mod export;
pub mod link;
mod read;

pub use document::Document;
pub use read::{
    Imported, ReadOptions, Reading, Rows, decode, read, read_gradients, read_matrix, read_problem,
    read_with,
};
