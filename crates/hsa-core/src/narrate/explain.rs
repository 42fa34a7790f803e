//! Where each entry of a matrix comes from.

use super::lines::explain_written;
use super::matrices::LabelledMatrix;
use super::sums::equation_sheet;
use super::worksheet::{Mark, Worksheet};
use crate::algebra::Matrix;
use crate::build::{Built, Choice, EntryFault, Role, Scheme, lacking_sender};
use crate::design::{MatrixName, Observer};
use crate::linear::Axis;
use crate::words::count;
use itertools::Itertools;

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
    /// Says which rule an entry breaks, if any, and where it comes from. Panics outside the matrix.
    pub fn new(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> Self {
        let mut explanation = Self::of_origin(scheme, name, row, column);
        if let Some(fault) = EntryFault::of(scheme, name, row, column) {
            explanation.sentence = format!("{} {}", breach(fault, name), explanation.sentence);
        }
        explanation
    }

    /// The same, with no word or mark on whether it is right.
    pub fn without_answers(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> Self {
        let mut explanation = Self::of_origin(scheme, name, row, column);
        let columns = explanation.equations.iter_mut().flat_map(|sheet| &mut sheet.columns);
        columns.for_each(|column| column.mark = Mark::Point);
        explanation
    }

    fn of_origin(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> Self {
        let (design, columns) = (scheme.design(), scheme.columns());
        let (dataset, piece) =
            (design.dataset_label(columns.dataset_at(column)), column / columns.datasets + 1);

        let (sheet, mut equations) = (LabelledMatrix::of(scheme, name), Vec::new());
        let sentence = match (
            Role::of(scheme, name, row, column),
            lacking_sender(scheme, name, row, column),
            scheme.built(),
        ) {
            (_, Some((receiver, sender)), _)
                if scheme.plan.sender_holds(receiver, sender, columns.dataset_at(column)) =>
            {
                format!(
                    "It must be 0, because every holder of {dataset} at {} may be late.",
                    design.sender_label(receiver, sender)
                )
            }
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
            (Role::Drawn, _, Some(built)) => explain_drawn(built, name, column),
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
        let value = sheet.entry(scheme.field(), (row, column)).show();
        Self { row: sheet.rows[row], column: sheet.columns[column], value, sentence, equations }
    }
}

fn breach(fault: EntryFault, name: MatrixName) -> &'static str {
    match (fault, name) {
        (EntryFault::NotZero | EntryFault::NotSum, _) => "This entry breaks its rule.",
        (EntryFault::Copy, MatrixName::B1) => {
            "This entry and its copy in B2 differ, so one must change."
        }
        (EntryFault::Copy, _) => "This entry differs from the one that it must copy.",
        (EntryFault::Singular, _) => {
            "This column depends on those before it, so the matrix is singular."
        }
        (EntryFault::Uncancelled, _) => "The masks of this column do not cancel at the server.",
        (EntryFault::Unsolved, _) => "This column does not meet its equations.",
    }
}

fn is_private_key(built: &Built, name: MatrixName, column: usize) -> bool {
    name.parts().0 == 'B'
        && built.blueprint.private_keys().is_some_and(|private| column >= private[0].start)
}

fn explain_drawn(built: &Built, name: MatrixName, column: usize) -> String {
    let (is_pinned, seed) = (built.design().matrices.get(name).is_some(), built.matrices.seed);
    let has_rates = built.design().rates.is_some();
    let is_vandermonde = name.parts().0 == 'S' && !(has_rates && name == MatrixName::S1);
    let chosen = match built.matrices.choice {
        _ if is_pinned => {
            "pinned by this design, where the paper's construction draws at random".into()
        }
        Choice::Uniform => format!("drawn at random, from seed {seed}"),
        _ if is_vandermonde => "a power of the sender's number, in a Vandermonde matrix".into(),
        _ if has_rates && is_private_key(built, name, column) => {
            "a key that one cluster has to itself, so it is 0 outside that cluster's unit rows"
                .into()
        }
        Choice::Small(_) => format!("a small whole number, drawn from seed {seed}"),
        Choice::Structured if has_rates => format!("drawn at random, from seed {seed}"),
        Choice::Structured => "a unit row of the structured construction".into(),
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
    let (design, sent) = (scheme.design(), scheme.linear().sent(receiver));
    let dataset = scheme.columns().dataset_at(column);
    let label = design.dataset_label(dataset);
    let lacking = built.lacking_rows(receiver, dataset);
    let partial = if receiver == Observer::Server {
        built.supply_equations(dataset)
    } else {
        Matrix::default()
    };
    let all = lacking.len() + partial.height();
    if all == 0 {
        return format!(
            "Free: every sender here holds {label}, so no equation binds this column, and any value will do."
        );
    }
    let (mixer, axes) = (&built.factors(receiver).mixer, built.decoded_axes(receiver));
    let sent_axes = scheme.linear().sent_axes(receiver);
    let owner = |weights: &[u32]| {
        sent.owner_of(weights.iter().position(|&weight| weight != 0).unwrap_or(0))
    };
    let whole = lacking.iter().map(|&row| {
        (sent.owner_of(row), (Some(sent_axes[row]), String::new()), mixer.row(row).to_vec())
    });
    let in_part = partial.rows().map(|weights| {
        (owner(weights), (None, "a mix of its rows".into()), mixer.combine(scheme.field(), weights))
    });
    equations.extend(whole.chain(in_part).take(MOST_EQUATIONS).map(|(sender, name, weights)| {
        equation_sheet(scheme, built, (receiver, sender), name, &weights, column)
    }));
    let names = |senders: Vec<usize>| {
        Some(design.senders_label(receiver, senders.iter().copied().dedup()))
            .filter(|_| !senders.is_empty())
    };
    let without = names(lacking.iter().map(|&row| sent.owner_of(row)).collect())
        .map(|senders| format!("{senders} can do without {label}"));
    let in_part = names(partial.rows().map(owner).collect()).map(|senders| {
        format!("{senders} can do with the part of {label} that few holders can send")
    });
    let purpose = without.into_iter().chain(in_part).join(", and ");
    let spare = if all < axes.len() - built.shape().layer(receiver).task {
        ", with unknowns to spare"
    } else {
        ""
    };
    let end =
        if all > MOST_EQUATIONS { format!(". The first {MOST_EQUATIONS}:") } else { ":".into() };
    format!(
        "Solved so that {purpose}. It is {} in {}{spare}{end}",
        axes[row],
        count(all, "equation")
    )
}
