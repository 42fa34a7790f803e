//! Why an information is above 0: a sum of what is seen and given that tells something new.

use super::stack::{Combination, Stack, coefficients, open_columns};
use crate::algebra::{Echelon, Matrix, Span};
use crate::linear::{Axis, LinearScheme};
use itertools::Itertools;

/// Rows that are seen or given, whose total lies in the span of the target and not in that of the
/// given rows alone.
pub(crate) struct Disclosure {
    pub(crate) terms: Vec<(u32, Axis)>,
}

impl Disclosure {
    /// The one with the fewest terms in a basis of them. There is one exactly when
    /// I(seen; target | given) is above 0.
    pub(super) fn find(
        scheme: LinearScheme,
        seen: &Stack,
        target: &Stack,
        given: &Stack,
    ) -> Option<Self> {
        let (field, inputs) = (scheme.field, scheme.input_axes());
        let on = |columns: &[usize], row: &Combination| {
            let row = coefficients(scheme, row);
            columns.iter().map(|&column| row[column]).collect_vec()
        };
        // On the columns that no list clears, such a sum cancels against a sum of the target's rows.
        let open = open_columns(scheme, &[seen, target, given]);
        let rows = [target, given, seen].into_iter().flat_map(|stack| &stack.rows).collect_vec();
        let span =
            Span::new(field, &Matrix::from_rows(open.len(), rows.iter().map(|row| on(&open, row))));
        let sums = span.each_relation().map(|relation| {
            let scaled = |&(row, factor): &(usize, u32)| {
                rows[row].iter().map(move |&(weight, axis)| (field.mul(factor, weight), axis))
            };
            // The inputs that are seen or given make up the rest.
            let rest = coefficients(scheme, &relation.iter().flat_map(scaled).collect_vec());
            let known =
                (0..rest.len()).filter(|&column| seen.inputs[column] || given.inputs[column]);
            let known = known.map(|column| (field.neg(rest[column]), inputs[column]));
            let own = relation.iter().filter(|&&(row, _)| row >= target.rows.len());
            own.flat_map(scaled).chain(known).filter(|&(weight, _)| weight != 0).collect_vec()
        });
        let shared =
            (0..inputs.len()).filter(|&column| seen.inputs[column] && target.inputs[column]);
        let shared = shared.map(|column| vec![(1, inputs[column])]);

        let unknown = open_columns(scheme, &[given]);
        let mut known = Echelon::new(field, unknown.len());
        given.rows.iter().for_each(|row| drop(known.insert(on(&unknown, row))));
        let is_new = |terms: &Combination| {
            let mut total = on(&unknown, terms);
            known.reduce(&mut total);
            total.iter().any(|&weight| weight != 0)
        };
        let terms =
            sums.filter(is_new).min_by_key(Vec::len).or_else(|| shared.into_iter().find(is_new))?;
        Some(Self { terms })
    }
}
