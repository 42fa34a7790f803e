//! Keys that are made-up gradients which add up to 0. They mask only what the data can reach, and
//! so may be fewer than the formula's.

use super::numerals::Numerals;

use super::scheme::Scheme;
use crate::algebra::Matrix;
use crate::design::{Design, Entry, MatrixName, Pinned};
use rand::SeedableRng;
use rand::rngs::ChaCha20Rng;

/// Beside matrices of small numbers, the entries of G stay within ± this.
const SMALL_BOUND: u32 = 9;

/// The scheme with B1 = F1·G and B2 = F2·G pinned, for a drawn G with so many columns and A·G = 0.
pub(crate) fn with_made_up_gradients(scheme: &Scheme, keys: usize, seed: u64) -> Design {
    let (field, columns) = (scheme.field(), scheme.columns());
    let mut rng = ChaCha20Rng::seed_from_u64(seed);
    let mut gradients = Matrix::from_fn(columns.data(), keys, |_, _| match scheme.is_uniform() {
        true => field.draw(&mut rng),
        false => field.draw_small(SMALL_BOUND, &mut rng),
    });
    // The first dataset takes up the sum of each piece.
    let sums = columns.sum_rows().times(field, &gradients);
    for (row, sum) in (0..columns.data()).step_by(columns.datasets).zip(sums.rows()) {
        gradients
            .row_mut(row)
            .iter_mut()
            .zip(sum)
            .for_each(|(entry, &sum)| *entry = field.sub(*entry, sum));
    }
    let masks = |data: MatrixName| {
        let masks = scheme.matrix(data).times(field, &gradients);
        let as_fractions = Numerals::new(scheme, &masks).as_fractions;
        Pinned::from_matrix(&masks, |_, residue| Entry::of_residue(field, residue, as_fractions))
    };
    let mut design = scheme.pinned_with(MatrixName::B1, |pinned| *pinned = masks(MatrixName::F1));
    design.cluster_ids().for_each(|u| design.pin(MatrixName::B2(u), masks(MatrixName::F2(u))));
    (design.keys, design.typed_matrices) = (None, scheme.design().typed_matrices.clone());
    design
}
