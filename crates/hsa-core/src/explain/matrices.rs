//! Matrices with names for their rows and columns.

use crate::algebra::{Field, Matrix};
use crate::construct::{Numerals, Scheme};
use crate::design::{Entry, MatrixName};
use crate::linear::Axis;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LabelledMatrix {
    pub matrix: Matrix,
    pub rows: Vec<Axis>,
    pub columns: Vec<Axis>,
    pub(super) numerals: Numerals,
}

impl LabelledMatrix {
    /// A matrix with its labels. Panics for a cluster that the design does not have.
    pub fn of(scheme: &Scheme, name: MatrixName) -> Self {
        let (receiver, matrix) = (name.receiver(), scheme.matrix(name).into_owned());
        let linear = scheme.linear();
        let (sent, inputs) =
            (|| linear.sent_axes(receiver), || linear.input_axes()[..matrix.width()].to_vec());
        let (rows, columns) = match (name, scheme.built()) {
            (MatrixName::F1 | MatrixName::X(_) | MatrixName::Y, _) => (sent(), inputs()),
            (MatrixName::B1, _) => (sent(), linear.source_key_axes()),
            (_, None) => Default::default(),
            (MatrixName::S1 | MatrixName::S2(_), Some(built)) => {
                (sent(), built.decoded_axes(receiver))
            }
            (MatrixName::F | MatrixName::F2(_), Some(built)) => {
                (built.decoded_axes(receiver), inputs())
            }
            (MatrixName::B2(_), Some(built)) => {
                (built.decoded_axes(receiver), linear.source_key_axes())
            }
        };
        Self { matrix, rows, columns, numerals: Numerals::of(scheme, name) }
    }

    pub(super) fn new(
        scheme: &Scheme,
        matrix: Matrix,
        rows: Vec<Axis>,
        columns: Vec<Axis>,
    ) -> Self {
        Self { numerals: Numerals::new(scheme, &matrix), matrix, rows, columns }
    }

    /// The matrix after so many pivots.
    pub fn eliminated(&self, field: Field, steps: usize) -> Elimination {
        let mut sheet = self.clone();
        let (pivots, is_last) = sheet.matrix.eliminate(field, steps);
        sheet.numerals.as_fractions &= sheet.matrix.is_plain_fractions(field);
        Elimination { sheet, pivots, is_last }
    }

    /// An entry as a fraction where that is what it is, else as a signed residue.
    pub fn entry(&self, field: Field, place: (usize, usize)) -> Entry {
        self.numerals.entry(field, place, self.matrix[place])
    }
}

/// A matrix part of the way through its elimination.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Elimination {
    /// The entries so far.
    pub sheet: LabelledMatrix,
    /// Row and column of each pivot so far.
    pub pivots: Vec<(usize, usize)>,
    /// Whether no further pivot exists.
    pub is_last: bool,
}
