//! Where each entry of a matrix comes from.

use super::axes::{Axis, LabelledMatrix};
use super::worksheet::Worksheet;
use crate::build::{Choice, Role, Scheme};
use crate::design::{MatrixName, Observer};
use crate::words::{count, list};

/// Where an entry comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// What its row stands for.
    pub row: Axis,
    /// What its column multiplies.
    pub column: Axis,
    /// Its value, in full.
    pub value: String,
    /// One or two sentences.
    pub sentence: String,
    /// The equations that it was solved from, if it was.
    pub equations: Vec<Worksheet>,
}

impl Explanation {
    /// Says where an entry comes from. Panics outside the matrix.
    pub fn new(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> Self {
        let (design, shape) = (scheme.design(), scheme.shape());
        let (dataset, piece) = (
            design.dataset_label(shape.columns.dataset_at(column)),
            column / shape.columns.datasets + 1,
        );
        let pinned = design.matrices.get(name).is_some();
        let (sheet, mut equations) = (LabelledMatrix::of(scheme, name), Vec::new());
        let mut sentence = match (
            Role::of(scheme, name, row, column),
            scheme.lacking(name, row, column),
        ) {
            (_, Some((receiver, sender))) => {
                format!(
                    "It must be 0, because {} does not hold {dataset}.",
                    scheme.design().sender_label(receiver, sender)
                )
            }
            _ if design.is_written() => scheme.explain_written(sheet.rows[row]),
            (Role::Fixed, _) => format!(
                "Fixed: this row adds up piece {} of every gradient, and this column is piece {piece} of {dataset}.",
                row + 1
            ),
            (Role::Solved, _) => {
                scheme.explain_solved(name.receiver(), row, column, &mut equations)
            }
            (Role::Drawn, _) => scheme.explain_drawn(name, pinned),
            _ => match name {
                MatrixName::F2(u) => format!(
                    "Copied from F1 = S1·F: it is part of what {} must send.",
                    design.relay_label(u)
                ),
                MatrixName::B2(u) => format!(
                    "Copied from B1: it is part of the mask that {} must send.",
                    design.relay_label(u)
                ),
                MatrixName::X(_) => {
                    "A product: this user's row of S2 times this column of [F2 | B2].".into()
                }
                _ if column >= shape.columns.data() => "Copied from B1.".into(),
                _ => "A product: this relay's row of S1 times this column of F.".into(),
            },
        };
        if Role::is_at_fault(scheme, name, row, column) {
            let fault = match name {
                MatrixName::B1 => "This entry and its copy in B2 differ, so one must change. ",
                _ => "This entry breaks its rule. ",
            };
            sentence.insert_str(0, fault);
        }
        let value = sheet.entry(scheme.field(), (row, column)).show();
        Self { row: sheet.rows[row], column: sheet.columns[column], value, sentence, equations }
    }
}

impl Scheme {
    fn explain_drawn(&self, name: MatrixName, pinned: bool) -> String {
        let chosen = match (pinned, self.choice(), name.parts().0) {
            (true, ..) => {
                "pinned by this design, where the paper's construction draws at random".into()
            }
            (_, Some(Choice::Uniform), _) => format!("drawn at random, from seed {}", self.seed()),
            (_, _, 'S') => "a power of the sender's number, in a Vandermonde matrix".into(),
            (_, Some(Choice::Small(_)), _) => {
                format!("a small whole number, drawn from seed {}", self.seed())
            }
            _ => "a unit row of the structured construction".into(),
        };
        match name {
            MatrixName::B1 => format!(
                "B1 must be S1·[0; M], so that the keys miss the rows of the sum, and B2 must repeat its rows. M is free: {chosen}."
            ),
            _ => format!("A free choice: {chosen}."),
        }
    }

    fn explain_solved(
        &self,
        receiver: Observer,
        row: usize,
        column: usize,
        equations: &mut Vec<Worksheet>,
    ) -> String {
        const MOST_EQUATIONS: usize = 4;
        let layer = self.shape().layer(receiver);
        let dataset = self.shape().columns.dataset_at(column);
        let label = self.design().dataset_label(dataset);
        let rows: Vec<usize> = self.lacking_rows(receiver, dataset).collect();
        if rows.is_empty() {
            return format!(
                "Free: every sender here holds {label}, so no equation binds this column, and any value will do."
            );
        }
        let (axes, top) = (self.decoded_axes(receiver), self.task_axes(receiver).len());
        equations.extend(
            rows.iter()
                .take(MOST_EQUATIONS)
                .map(|&equation| self.equation_sheet(receiver, equation, column)),
        );
        let senders = list(
            rows.iter()
                .step_by(layer.sends)
                .map(|row| self.design().sender_label(receiver, row / layer.sends)),
        );
        let spare = if rows.len() < axes.len() - top { ", with unknowns to spare" } else { "" };
        let end = if rows.len() > MOST_EQUATIONS {
            format!(". The first {MOST_EQUATIONS}:")
        } else {
            ":".into()
        };
        format!(
            "Solved so that {senders} can do without {label}. It is {} in {}{spare}{end}",
            axes[row],
            count(rows.len(), "equation")
        )
    }
}
