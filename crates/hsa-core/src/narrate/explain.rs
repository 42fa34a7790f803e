//! Where each entry of a matrix comes from.

use super::lines::explain_written;
use super::matrices::LabelledMatrix;
use super::sums::equation_sheet;
use super::worksheet::Worksheet;
use crate::build::{Built, Choice, Role, Scheme, lacking_sender};
use crate::design::{MatrixName, Observer};
use crate::linear::Axis;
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
        let (design, columns) = (scheme.design(), scheme.columns());
        let (dataset, piece) =
            (design.dataset_label(columns.dataset_at(column)), column / columns.datasets + 1);

        let (sheet, mut equations) = (LabelledMatrix::of(scheme, name), Vec::new());
        let mut sentence = match (
            Role::of(scheme, name, row, column),
            lacking_sender(scheme, name, row, column),
            scheme.built(),
        ) {
            (_, Some((receiver, sender)), _) => {
                format!(
                    "It must be 0, because {} does not hold {dataset}.",
                    scheme.design().sender_label(receiver, sender)
                )
            }
            (.., None) => explain_written(scheme, sheet.rows[row]),
            (Role::Fixed, ..) => format!(
                "Fixed: this row adds up piece {} of every gradient, and this column is piece {piece} of {dataset}.",
                row + 1
            ),
            (Role::Solved, _, Some(built)) => {
                explain_solved(scheme, built, name.receiver(), row, column, &mut equations)
            }
            (Role::Drawn, _, Some(built)) => explain_drawn(built, name),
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
                _ if column >= columns.data() => "Copied from B1.".into(),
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

fn explain_drawn(built: &Built, name: MatrixName) -> String {
    let (is_pinned, seed) = (built.design().matrices.get(name).is_some(), built.matrices.seed);
    let chosen = match (is_pinned, built.matrices.choice, name.parts().0) {
        (true, ..) => {
            "pinned by this design, where the paper's construction draws at random".into()
        }
        (_, Choice::Uniform, _) => format!("drawn at random, from seed {seed}"),
        (_, _, 'S') => "a power of the sender's number, in a Vandermonde matrix".into(),
        (_, Choice::Small(_), _) => {
            format!("a small whole number, drawn from seed {seed}")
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
    scheme: &Scheme,
    built: &Built,
    receiver: Observer,
    row: usize,
    column: usize,
    equations: &mut Vec<Worksheet>,
) -> String {
    const MOST_EQUATIONS: usize = 4;
    let layer = built.shape().layer(receiver);
    let dataset = scheme.columns().dataset_at(column);
    let label = scheme.design().dataset_label(dataset);
    let rows: Vec<usize> = built.lacking_rows(receiver, dataset).collect();
    if rows.is_empty() {
        return format!(
            "Free: every sender here holds {label}, so no equation binds this column, and any value will do."
        );
    }
    let (axes, top) = (built.decoded_axes(receiver), scheme.linear().task_axes(receiver).len());
    equations.extend(
        rows.iter()
            .take(MOST_EQUATIONS)
            .map(|&equation| equation_sheet(scheme, built, receiver, equation, column)),
    );
    let senders = list(
        rows.iter()
            .step_by(layer.sends)
            .map(|row| scheme.design().sender_label(receiver, row / layer.sends)),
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
