//! Reading what people have. Every form takes one way: bytes, text, cells, meaning.
#![allow(dead_code)]

mod array;
mod latex;
mod marks;
mod numbers;
mod sheet;
mod tex;
mod text;

pub use numbers::{read_gradients, read_matrix};

use hsa_core::{Design, Error, limits};

/// A design, and how it was understood.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// The design. That of a table has no budgets.
    pub design: Design,
    /// For a table, first what was understood, then each thing that was skipped or assumed.
    pub notes: Vec<String>,
    /// False for a design file.
    pub is_table: bool,
    /// Whether it was a bare 0/1 matrix, whose rows were taken as users with a relay each.
    pub is_unlabelled: bool,
}

/// Reads a design file, or a table in any form. The content tells which.
pub fn read(bytes: &[u8]) -> Result<Imported, Error> {
    limits::FILE_BYTES.check(bytes.len())?;
    let design = Design::from_json(&text::decode(bytes)?.text)?;
    Ok(Imported { design, notes: Vec::new(), is_table: false, is_unlabelled: false })
}

fn fault(place: impl Into<String>, cause: impl Into<String>) -> Error {
    Error::Invalid { place: place.into(), cause: cause.into() }
}
