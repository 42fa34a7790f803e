//! The numbers of a column sum as a reader gets them: few columns, and fractions where they add up.

use super::column_sum::{Column, Label, Mark};
use crate::algebra::{Field, Matrix};
use crate::design::Entry;
use crate::linear::Axis;
use crate::sorting::Sorting;
use itertools::Itertools;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul};
use std::collections::BTreeMap;

/// The most terms that are listed. The others are added up in one further row.
const MOST_TERMS: usize = 24;
/// The largest common denominator that is cleared from the weights.
const LARGEST_MULTIPLE: i64 = 1 << 20;

/// The numbers of a column sum, in the columns that are shown.
#[derive(Default)]
pub(crate) struct Figures {
    pub(crate) columns: Vec<Column>,
    pub(crate) folded: usize,
    /// Each with its whole weight, which its values include.
    pub(crate) terms: Vec<(i64, Label, Vec<Entry>)>,
    /// The total and the wanted row are this multiple of the true ones.
    pub(crate) multiple: i64,
    pub(crate) total: Option<Vec<Entry>>,
    pub(crate) wanted: Option<Vec<Entry>>,
    /// The prime q, if the columns add up only modulo it.
    pub(crate) modulus: Option<u32>,
}

/// Weighted rows in the field, with a name and a mark for each column.
pub(super) struct Addition {
    pub(super) field: Field,
    /// Whether a residue may stand for a small fraction.
    pub(super) as_fractions: bool,
    pub(super) axes: Vec<Axis>,
    pub(super) marks: Vec<Mark>,
    pub(super) terms: Vec<(u32, Label, Vec<u32>)>,
}

impl Addition {
    fn total(&self) -> Vec<u32> {
        add_up(self.field, self.axes.len(), &self.terms)
    }

    /// The rows as a plain list. `as_fractions` decides that for the entries that are shown.
    pub(super) fn listed(
        mut self,
        most_columns: usize,
        as_fractions: impl Fn(&Matrix) -> bool,
    ) -> Figures {
        let more = self.terms.split_off(MOST_TERMS.min(self.terms.len())).len();
        let (mut figures, shown) = self.columns(most_columns);
        let rows =
            Matrix::from_rows(shown.len(), self.terms.iter().map(|term| pick(&term.2, &shown)));
        let as_fractions = as_fractions(&rows);
        let values = rows.rows().map(|row| {
            row.iter().map(|&value| Entry::of_residue(self.field, value, as_fractions)).collect()
        });
        figures
            .terms
            .extend(self.terms.iter().zip(values).map(|(term, values)| (1, term.1, values)));
        figures.terms.extend((more > 0).then(|| (1, Label::More(more), Vec::new())));
        figures
    }

    /// The rows with their total, and with the row that this should have been.
    pub(super) fn added(mut self, most_columns: usize, wanted: Option<Vec<u32>>) -> Figures {
        let field = self.field;
        if self.terms.len() > MOST_TERMS + 1 {
            let rest = self.terms.split_off(MOST_TERMS);
            self.terms.push((1, Label::More(rest.len()), add_up(field, self.axes.len(), &rest)));
        }
        let (mut figures, shown) = self.columns(most_columns);
        if self.over_the_rationals(&shown, &mut figures).is_none() {
            self.as_residues(&shown, &mut figures);
        }
        let entry = |value: u32| {
            Entry::of_ratio(ratio(field, value, figures.modulus.is_none()) * figures.multiple)
        };
        let wanted = wanted.map(|row| pick(&row, &shown).into_iter().map(entry).collect());
        Figures { wanted, ..figures }
    }

    /// The columns that matter most, data and keys in turn, and their places.
    fn columns(&self, most: usize) -> (Figures, Vec<usize>) {
        let (marks, mut seen) = (&self.marks, BTreeMap::<(bool, Mark, bool), usize>::new());
        let is_unmarked = marks.iter().all(|&mark| mark == Mark::Plain);
        let ranks = self.axes.iter().enumerate().map(|(column, axis)| {
            let is_idle =
                marks[column] != Mark::Fault && self.terms.iter().all(|term| term.2[column] == 0);
            let is_key = axis.is_key();
            // Key columns rank with the marked ones, so that folding never hides them all.
            let mark =
                if is_key || is_unmarked { marks[column].min(Mark::Point) } else { marks[column] };
            let place =
                seen.entry((is_idle, mark, is_key)).and_modify(|place| *place += 1).or_default();
            (is_idle, mark.max(Mark::Point), *place, mark, column)
        });
        let shown = ranks.ordered().take(most).map(|rank| rank.4).ordered().collect_vec();
        let follows_gap = |at: usize| at > 0 && shown[at - 1] + 1 < shown[at];
        let columns = shown.iter().enumerate().map(|(at, &column)| Column {
            axis: self.axes[column],
            mark: marks[column],
            follows_gap: follows_gap(at),
        });
        let (columns, folded) = (columns.collect(), self.axes.len() - shown.len());
        (Figures { columns, folded, ..Figures::default() }, shown)
    }

    /// Fills in ordinary fractions with whole weights, if they truly add up as such.
    fn over_the_rationals(&self, shown: &[usize], figures: &mut Figures) -> Option<()> {
        let fraction = |value: u32| ratio(self.field, value, self.as_fractions);
        let multiple = self.terms.iter().try_fold(1, |multiple: i64, term| {
            Some(multiple.lcm(fraction(term.0).denom())).filter(|&lcm| lcm <= LARGEST_MULTIPLE)
        })?;
        let entries = |row: Vec<Ratio<i64>>| row.into_iter().map(Entry::of_ratio).collect_vec();
        let (mut terms, mut total) = (Vec::new(), vec![Ratio::from(0); shown.len()]);
        for (weight, label, row) in &self.terms {
            let weight = fraction(*weight) * multiple;
            let row: Vec<Ratio<i64>> = shown
                .iter()
                .map(|&column| fraction(row[column]).checked_mul(&weight))
                .collect::<Option<_>>()?;
            total = total
                .iter()
                .zip(&row)
                .map(|(sum, value)| sum.checked_add(value))
                .collect::<Option<_>>()?;
            terms.push((weight.to_integer(), *label, entries(row)));
        }
        let in_the_field =
            pick(&self.total(), shown).into_iter().map(|value| fraction(value) * multiple);
        in_the_field.eq(total.iter().copied()).then(|| {
            (figures.multiple, figures.terms, figures.total) =
                (multiple, terms, Some(entries(total)));
        })
    }

    fn as_residues(&self, shown: &[usize], figures: &mut Figures) {
        let field = self.field;
        let times = |weight: u32, row: &[u32]| {
            shown
                .iter()
                .map(|&column| field.signed(field.mul(weight, row[column])).into())
                .collect()
        };
        let terms =
            self.terms.iter().map(|term| (field.signed(term.0), term.1, times(term.0, &term.2)));
        (figures.terms, figures.total) = (terms.collect(), Some(times(1, &self.total())));
        (figures.multiple, figures.modulus) = (1, Some(field.order()));
    }
}

fn ratio(field: Field, residue: u32, as_fraction: bool) -> Ratio<i64> {
    Entry::of_residue(field, residue, as_fraction).parts().into()
}

fn pick(row: &[u32], columns: &[usize]) -> Vec<u32> {
    columns.iter().map(|&column| row[column]).collect()
}

pub(super) fn add_up(field: Field, width: usize, terms: &[(u32, Label, Vec<u32>)]) -> Vec<u32> {
    let weights = terms.iter().map(|term| term.0).collect_vec();
    Matrix::from_rows(width, terms.iter().map(|term| &term.2)).combine(field, &weights)
}
