//! How the entries of a matrix are written: as the fractions that they are, or as residues.

use super::Scheme;
use crate::algebra::{Field, Matrix};
use crate::design::{Entry, MatrixName, Pins};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The way to write one matrix.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Numerals {
    pub(crate) as_fractions: bool,
    /// The pins and the matrix's name in them. A pinned fraction is shown as it was given.
    #[serde(skip)]
    pins: Option<(Arc<Pins>, MatrixName)>,
}

impl Numerals {
    /// For any rows that follow from a scheme.
    pub(crate) fn new(scheme: &Scheme, matrix: &Matrix) -> Self {
        Self {
            as_fractions: !scheme.is_uniform() && matrix.is_plain_fractions(scheme.field()),
            pins: None,
        }
    }

    pub(crate) fn of(scheme: &Scheme, name: MatrixName) -> Self {
        Self {
            pins: Some((scheme.design().matrices.clone(), name)),
            ..Self::new(scheme, &scheme.matrix(name))
        }
    }

    pub(crate) fn entry(&self, field: Field, (row, column): (usize, usize), residue: u32) -> Entry {
        let pinned =
            self.pins.as_ref().and_then(|(pins, name)| Some(pins.get(*name)?.0[row][column]));
        pinned
            .filter(|entry| entry.parts().1 > 1)
            .unwrap_or_else(|| Entry::of_residue(field, residue, self.as_fractions))
    }
}
