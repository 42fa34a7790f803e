//! The equations that fix a column of F or F2.

use super::column_sum::{ColumnSum, Label, Mark, Topic};
use crate::algebra::Matrix;
use crate::construct::{Built, Numerals, Scheme};
use crate::design::Observer;
use itertools::Itertools;

/// The most equations that are worked out.
const MOST_SUMS: usize = 4;

pub(crate) struct SolvedColumn<'a> {
    /// The senders that do without the dataset, and those that do with a part of it.
    pub(crate) without: Vec<usize>,
    pub(crate) in_part: Vec<usize>,
    pub(crate) equations: usize,
    pub(crate) unknowns: usize,
    /// The first few equations: weights on the rows of the matrix, times this column.
    pub(crate) sums: Vec<ColumnSum<'a>>,
}

impl<'a> SolvedColumn<'a> {
    pub(crate) fn new(
        scheme: &'a Scheme,
        built: &Built,
        receiver: Observer,
        column: usize,
    ) -> Self {
        let (linear, field, factors) = (scheme.linear(), scheme.field(), built.factors(receiver));
        let (sent, dataset) = (linear.sent(receiver), linear.columns.dataset_at(column));
        let (lacking, sent_axes) =
            (built.lacking_rows(receiver, dataset), linear.sent_axes(receiver));
        let partial = if receiver == Observer::Server {
            built.supply_equations(dataset)
        } else {
            Matrix::default()
        };
        let owner = |weights: &[u32]| {
            sent.owner_of(weights.iter().position(|&weight| weight != 0).unwrap_or(0))
        };
        let whole = lacking.iter().map(|&row| {
            (sent.owner_of(row), Some(sent_axes[row]), factors.mixer.row(row).to_vec())
        });
        let in_part = partial
            .rows()
            .map(|weights| (owner(weights), None, factors.mixer.combine(field, weights)));
        let (axes, numerals) = (built.decoded_axes(receiver), Numerals::new(scheme, &factors.data));
        let sums = whole.chain(in_part).take(MOST_SUMS).map(|(sender, aim, weights)| {
            let mut sum = ColumnSum::new(
                scheme,
                Topic::Equation(receiver, sender),
                vec![linear.input_axes()[column]],
            );
            for (row, &axis) in axes.iter().enumerate() {
                let value = factors.data[(row, column)];
                sum.push(
                    weights[row],
                    Label::Entry(axis, numerals.entry(field, (row, column), value)),
                    vec![value],
                );
            }
            ColumnSum { aim, ..sum }
                .marked(|_, total| if total == 0 { Mark::Point } else { Mark::Fault })
        });
        Self {
            without: lacking.iter().map(|&row| sent.owner_of(row)).dedup().collect(),
            in_part: partial.rows().map(owner).dedup().collect(),
            equations: lacking.len() + partial.height(),
            unknowns: axes.len() - built.shape().layer(receiver).task,
            sums: sums.collect(),
        }
    }
}
