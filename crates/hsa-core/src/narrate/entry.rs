//! Where each entry of a matrix comes from.

use super::labels::lines_label;
use super::worksheet::Worksheet;
use crate::construct::{Built, Choice, EntryFault, Role, Scheme, lacking_sender};
use crate::design::{MatrixName, Observer};
use crate::explain::{LabelledMatrix, Mark, SolvedColumn, lines_behind};
use crate::linear::Axis;
use crate::words::{Joined, Sentence, count, say};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    pub row: Axis,
    pub column: Axis,
    /// Its value, in full.
    pub value: String,
    pub sentence: Sentence,
    /// The equations that it was solved from, if it was.
    pub equations: Vec<Worksheet>,
}

impl Explanation {
    /// Says which rule an entry breaks, if any, and where it comes from. Panics outside the matrix.
    pub fn new(scheme: &Scheme, name: MatrixName, row: usize, column: usize) -> Self {
        let mut explanation = Self::of_origin(scheme, name, row, column);
        if let Some(fault) = EntryFault::of(scheme, name, row, column) {
            explanation.sentence = say!("{} {}", breach(fault, name), explanation.sentence);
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
                say!(
                    "It must be 0, because every holder of {} at {} may be late.",
                    dataset,
                    design.sender_label(receiver, sender)
                )
            }
            (_, Some((receiver, sender)), _) => {
                say!(
                    "It must be 0, because {} does not hold {}.",
                    scheme.design().sender_label(receiver, sender),
                    dataset
                )
            }
            (.., None) => say!(
                "It follows from {} of the equations.",
                lines_label(&lines_behind(scheme, [sheet.rows[row]].into_iter()))
            ),
            (Role::Fixed, ..) => say!(
                "Fixed: this row adds up piece {} of every gradient, and this column is piece {} of {}.",
                row + 1,
                piece,
                dataset
            ),
            (Role::Solved, _, Some(built)) => {
                let solved = SolvedColumn::new(scheme, built, name.receiver(), column);
                let sentence =
                    explain_solved(scheme, name.receiver(), &solved, sheet.rows[row], dataset);
                equations.extend(solved.sums.into_iter().map(|sum| Worksheet::new(sum, 1)));
                sentence
            }
            (Role::Drawn, _, Some(built)) => explain_drawn(built, name, column),
            _ => match name {
                MatrixName::F2(u) => say!(
                    "Copied from $F1$ = $S1$·$F$: it is part of what {} must send.",
                    design.relay_label(u)
                ),
                MatrixName::B2(u) => say!(
                    "Copied from $B1$: it is part of the mask that {} must send.",
                    design.relay_label(u)
                ),
                MatrixName::X(_) => say!(
                    "A product: this {}'s row of $S2$ times this column of [$F2$ | $B2$].",
                    design.user_noun()
                ),
                _ if column >= columns.data() => say!("Copied from $B1$."),
                _ => say!(
                    "A product: this {}'s row of $S1$ times this column of $F$.",
                    design.relay_noun()
                ),
            },
        };
        let value = sheet.entry(scheme.field(), (row, column)).show();
        Self { row: sheet.rows[row], column: sheet.columns[column], value, sentence, equations }
    }
}

fn breach(fault: EntryFault, name: MatrixName) -> Sentence {
    let text = match (fault, name) {
        (EntryFault::NotZero | EntryFault::NotSum, _) => "This entry breaks its rule.",
        (EntryFault::Copy, MatrixName::B1) => {
            "This entry and its copy in $B2$ differ, so one must change."
        }
        (EntryFault::Copy, _) => "This entry differs from the one that it must copy.",
        (EntryFault::Singular, _) => {
            "This column depends on those before it, so the matrix is singular."
        }
        (EntryFault::Uncancelled, _) => "The masks of this column do not cancel at the server.",
        (EntryFault::Unsolved, _) => "This column does not meet its equations.",
    };
    Sentence::fill(text, &[])
}

fn is_private_key(built: &Built, name: MatrixName, column: usize) -> bool {
    name.symbol().letter == 'B'
        && built.blueprint.private_keys().is_some_and(|private| column >= private[0].start)
}

fn explain_drawn(built: &Built, name: MatrixName, column: usize) -> Sentence {
    let (is_pinned, seed) = (built.design().matrices.get(name).is_some(), built.matrices.seed);
    if built.blueprint.routes().is_some() && name.symbol().letter == 'B' {
        return say!(
            "This key's column is a detour: it adds nothing to the sum, and it mixes only the routes that the cuts share. The mix is drawn from seed {}.",
            seed
        );
    }
    let has_rates = built.design().rates.is_some();
    let is_vandermonde = name.symbol().letter == 'S' && !(has_rates && name == MatrixName::S1);
    let chosen = match built.matrices.choice {
        _ if is_pinned => {
            "pinned by this design, where the paper's construction draws at random".into()
        }
        Choice::Uniform => say!("drawn at random, from seed {}", seed),
        _ if is_vandermonde => "a power of the sender's number, in a Vandermonde matrix".into(),
        _ if has_rates && is_private_key(built, name, column) => {
            say!(
                "a key that one {} has to itself, so it is 0 outside its unit rows",
                built.design().cluster_noun()
            )
        }
        Choice::Small(_) => say!("a small whole number, drawn from seed {}", seed),
        Choice::Structured if has_rates => say!("drawn at random, from seed {}", seed),
        Choice::Structured => "a unit row of the structured construction".into(),
    };
    match name {
        MatrixName::B1 => say!(
            "$B1$ must be $S1$·[0; $M$], so that the keys miss the rows of the sum, and $B2$ must repeat its rows. $M$ is free: {}.",
            chosen
        ),
        _ => say!("A free choice: {}.", chosen),
    }
}

fn explain_solved(
    scheme: &Scheme,
    receiver: Observer,
    solved: &SolvedColumn,
    row: Axis,
    dataset: Sentence,
) -> Sentence {
    let (all, shown) = (solved.equations, solved.sums.len());
    let shares_routes = scheme.plan.shares_routes();
    if all == 0 && shares_routes {
        return say!(
            "Every sender here holds {}, so no equation binds this column. It follows a route that the cuts share, which saves keys.",
            dataset
        );
    } else if all == 0 {
        return say!(
            "Free: every sender here holds {}, so no equation binds this column, and any value will do.",
            dataset
        );
    }
    let names = |senders: &[usize]| {
        (!senders.is_empty())
            .then(|| scheme.design().senders_label(receiver, senders.iter().copied()))
    };
    let without = names(&solved.without).map(|who| say!("{} can do without {}", who, dataset));
    let in_part = names(&solved.in_part)
        .map(|who| say!("{} can do with the part of {} that few holders can send", who, dataset));
    let spare = (all < solved.unknowns).then_some(match shares_routes {
        true => ", and the spare unknowns follow a route that the cuts share",
        false => ", with unknowns to spare",
    });
    let first = (all > shown).then(|| say!(". The first {}", shown));
    let (purpose, equations) = ([without, in_part].joined(", and "), count(all, "equation"));
    say!("Solved so that {}. It is {} in {}{}{}:", purpose, row, equations, spare, first)
}
