//! The column sum behind a problem's H or I.

use super::addition::{Addition, Figures};
use super::column_sum::{Label, Mark};
use crate::design::{DatasetId, KeyName};
use crate::linear::Axis;
use crate::problem::Working;
use crate::words::Sentence;

impl Working {
    /// Its figures, and the name of each column that is shown. `mark` is for what the total has.
    pub(crate) fn figures(&self, most_columns: usize, mark: Mark) -> (Figures, Vec<Sentence>) {
        // The inputs stand where a design has its data.
        let axis = |at: usize| {
            if at < self.inputs {
                Axis::Piece(DatasetId(at), None)
            } else {
                Axis::Key(KeyName::Number(at))
            }
        };
        let terms = self
            .terms
            .iter()
            .enumerate()
            .map(|(at, term)| (term.weight, Label::Named(at), term.row.clone()));
        let mark = |&total: &u32| if total == 0 { Mark::Plain } else { mark };
        let (axes, marks) =
            ((0..self.columns.len()).map(axis).collect(), self.total().iter().map(mark).collect());
        let figures = Addition {
            field: self.field,
            as_fractions: !self.is_drawn,
            axes,
            marks,
            terms: terms.collect(),
        }
        .added(most_columns, None);
        let name = |axis: Axis| match axis {
            Axis::Piece(DatasetId(at), _) | Axis::Key(KeyName::Number(at)) => {
                self.columns[at].clone()
            }
            _ => Sentence::default(),
        };
        let names = figures.columns.iter().map(|column| name(column.axis)).collect();
        (figures, names)
    }
}
