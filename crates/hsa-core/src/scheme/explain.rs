//! Where each entry of a matrix comes from.

use super::{Scheme, receiver_of};
use crate::words::{count, list};
use crate::{ClusterId, Construction, DatasetId, MatrixName, Observer, Seat, UserId};
use serde::{Deserialize, Serialize};

/// The part that an entry plays in the construction, whether it is pinned or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Role {
    /// An entry of A.
    Fixed,
    /// It must be zero, because a party lacks the dataset.
    ForcedZero,
    /// Drawn at random, or set by the structured construction.
    Drawn,
    /// Solved for, so that every party can encode.
    Solved,
    /// Copied from the layer above, or a product of other matrices.
    Derived,
}

/// Where an entry comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// What its row stands for.
    pub row: super::Axis,
    /// What its column multiplies.
    pub column: super::Axis,
    /// Its value, in full.
    pub value: String,
    /// One or two sentences.
    pub sentence: String,
    /// The equations that it was solved from, if it was.
    pub equations: Vec<String>,
}

impl Scheme {
    /// The role of an entry. Panics outside the matrix.
    #[doc(hidden)]
    pub fn role(&self, name: MatrixName, row: usize, column: usize) -> Role {
        let shape = self.shape();
        match name {
            _ if self.lacking(name, row, column).is_some() => Role::ForcedZero,
            MatrixName::S1 | MatrixName::S2(_) | MatrixName::B1 => Role::Drawn,
            MatrixName::F if row < shape.pieces => Role::Fixed,
            MatrixName::F2(_) | MatrixName::B2(_) if row < shape.relays.sends => Role::Derived,
            MatrixName::F | MatrixName::F2(_) => Role::Solved,
            MatrixName::B2(_) => Role::Drawn,
            MatrixName::F1 | MatrixName::X(_) | MatrixName::Y => Role::Derived,
        }
    }

    /// Whether an entry breaks a rule of the construction: a zero that is not zero, a copy that
    /// differs, a row of A that is not one, or a solved column that misses its equations.
    #[doc(hidden)]
    pub fn is_at_fault(&self, name: MatrixName, row: usize, column: usize) -> bool {
        let (shape, receiver) = (self.shape(), receiver_of(name));
        let (tier, top) = (self.tier(receiver), &self.tier(Observer::Server).sent);
        let task_row = |cluster: ClusterId| shape.relays.rows(cluster.0).start + row;
        match (name, self.role(name, row, column)) {
            (MatrixName::F2(_), Role::ForcedZero) if tier.data[(row, column)] != 0 => true,
            (MatrixName::F2(u), _) if row < shape.relays.sends => {
                tier.data[(row, column)] != top[(task_row(u), column)]
            }
            (MatrixName::B2(u), Role::Derived) => {
                tier.keys[(row, column)] != top[(task_row(u), shape.data() + column)]
            }
            (MatrixName::B1, _) => {
                let copy = &self.tier(Observer::Relay(ClusterId(row / shape.relays.sends))).keys;
                tier.keys[(row, column)] != copy[(row % shape.relays.sends, column)]
            }
            (MatrixName::F, Role::Fixed) => {
                tier.data[(row, column)] != u32::from(column / shape.datasets == row)
            }
            (MatrixName::F1 | MatrixName::X(_) | MatrixName::Y, Role::ForcedZero) => {
                tier.sent[(row, column)] != 0
            }
            (_, Role::Solved) => self
                .lacking_rows(receiver, shape.dataset_at(column))
                .any(|r| tier.sent[(r, column)] != 0),
            _ => false,
        }
    }

    /// The sender, as its receiver and its index there, whose lack of a dataset forces this entry.
    fn lacking(&self, name: MatrixName, row: usize, column: usize) -> Option<(Observer, usize)> {
        let shape = self.shape();
        let (receiver, sender) = match name {
            MatrixName::F1 | MatrixName::Y => (Observer::Server, row / shape.relays.sends),
            MatrixName::F2(cluster) => (Observer::Server, cluster.0),
            MatrixName::X(cluster) => {
                (Observer::Relay(cluster), row / shape.clusters[cluster.0].sends)
            }
            _ => return None,
        };
        (column < shape.data() && !self.sender_holds(receiver, sender, shape.dataset_at(column)))
            .then_some((receiver, sender))
    }

    fn sender_holds(&self, receiver: Observer, sender: usize, dataset: DatasetId) -> bool {
        match receiver {
            Observer::Server => self.plan.counting.clusters[sender].copies[dataset.0] > 0,
            Observer::Relay(cluster) => self.design().holds(UserId(cluster, Seat(sender)), dataset),
        }
    }

    /// A user's label, or "relay 2".
    pub(crate) fn sender_label(&self, receiver: Observer, sender: usize) -> String {
        match receiver {
            Observer::Server => self.design().relay_label(ClusterId(sender)),
            Observer::Relay(cluster) => self.design().users_label(&[UserId(cluster, Seat(sender))]),
        }
    }

    pub(super) fn lacking_rows(
        &self,
        receiver: Observer,
        dataset: DatasetId,
    ) -> impl Iterator<Item = usize> {
        let code = self.shape().code(receiver);
        let senders =
            (0..code.senders).filter(move |&sender| !self.sender_holds(receiver, sender, dataset));
        senders.flat_map(move |sender| code.rows(sender))
    }

    /// Says where an entry comes from. Panics outside the matrix.
    #[doc(hidden)]
    pub fn explain(&self, name: MatrixName, row: usize, column: usize) -> Explanation {
        let (design, shape) = (self.design(), self.shape());
        let (dataset, piece) =
            (design.dataset_label(shape.dataset_at(column)), column / shape.datasets + 1);
        let pinned = design.matrices.get(name).is_some();
        let mut equations = Vec::new();
        let mut sentence = match (self.role(name, row, column), self.lacking(name, row, column)) {
            (_, Some((receiver, sender))) => {
                format!(
                    "It must be 0, because {} does not hold {dataset}.",
                    self.sender_label(receiver, sender)
                )
            }
            (Role::Fixed, _) => format!(
                "Fixed: this row adds up piece {} of every gradient, and this column is piece {piece} of {dataset}.",
                row + 1
            ),
            (Role::Solved, _) => {
                self.explain_solved(receiver_of(name), row, column, &mut equations)
            }
            (Role::Drawn, _) => self.explain_drawn(name, pinned),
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
                _ if column >= shape.data() => "Copied from B1.".into(),
                _ => "A product: this relay's row of S1 times this column of F.".into(),
            },
        };
        if self.is_at_fault(name, row, column) {
            let fault = match name {
                MatrixName::B1 => "This entry and its copy in B2 differ, so one must change. ",
                _ => "This entry breaks its rule. ",
            };
            sentence.insert_str(0, fault);
        }
        let sheet = self.sheet(name);
        let value = self.field().show(sheet.matrix[(row, column)]);
        Explanation {
            row: sheet.rows[row],
            column: sheet.columns[column],
            value,
            sentence,
            equations,
        }
    }

    fn explain_drawn(&self, name: MatrixName, pinned: bool) -> String {
        let chosen = match (pinned, self.plan.construction(), name.parts().0) {
            (true, ..) => {
                "pinned by this design, where the paper's construction draws at random".into()
            }
            (_, Construction::Random, _) => format!("drawn at random, from seed {}", self.seed()),
            (_, Construction::Structured, 'S') => {
                "a power of the sender's number, in a Vandermonde matrix".into()
            }
            (_, Construction::Structured, _) => "a unit row of the structured construction".into(),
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
        equations: &mut Vec<String>,
    ) -> String {
        /// The most equations times unknowns that are worth reading.
        const LEGIBLE: usize = 16;
        let (tier, field, code) = (self.tier(receiver), self.field(), self.shape().code(receiver));
        let dataset = self.shape().dataset_at(column);
        let label = self.design().dataset_label(dataset);
        let rows: Vec<usize> = self.lacking_rows(receiver, dataset).collect();
        if rows.is_empty() {
            return format!(
                "Free: every sender here holds {label}, so no equation binds this column, and any value will do."
            );
        }
        let (axes, top) = (self.decoded_axes(receiver), self.task_axes(receiver).len());
        let is_legible = rows.len() * (axes.len() - top) <= LEGIBLE;
        for &equation in rows.iter().filter(|_| is_legible) {
            let weights = tier.mixer.row(equation);
            let known = (0..top)
                .fold(0, |sum, r| field.add(sum, field.mul(weights[r], tier.data[(r, column)])));
            let unknowns = field.combination(weights.iter().copied().zip(&axes).skip(top));
            equations.push(format!("{unknowns} = {}", field.show(field.neg(known))));
        }
        let senders = list(
            rows.iter()
                .step_by(code.sends)
                .map(|row| self.sender_label(receiver, row / code.sends)),
        );
        let spare = if rows.len() < axes.len() - top { ", with unknowns to spare" } else { "" };
        let end = if is_legible { ':' } else { '.' };
        format!(
            "Solved so that {senders} can do without {label}. It is {} in {}{spare}{end}",
            axes[row],
            count(rows.len(), "equation")
        )
    }
}
