//! The row operations under all products and elimination, which keep division out of their loops.

use super::Field;

/// `target += factor · source`, as far as the shorter row goes.
pub(crate) fn add_multiple(field: Field, target: &mut [u32], factor: u32, source: &[u32]) {
    if factor == 0 {
        return;
    }
    let order = field.order();
    if order == 2 {
        return target.iter_mut().zip(source).for_each(|(t, s)| *t ^= s);
    }
    // Reduction divides by 2^32, so the factor is multiplied by it first.
    let lifted = ((u64::from(factor) << 32) % u64::from(order)) as u32;
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    let (target, source) = super::simd::add_multiple(field, target, lifted, source);
    for (t, &s) in target.iter_mut().zip(source) {
        *t = fold(order, *t + reduce(field, u64::from(lifted) * u64::from(s)));
    }
}

/// The same for a source that lists its columns.
pub(crate) fn add_sparse(field: Field, target: &mut [u32], factor: u32, source: &[(u32, u32)]) {
    let order = field.order();
    if order == 2 {
        return source.iter().for_each(|&(column, s)| target[column as usize] ^= s & factor);
    }
    let lifted = (u64::from(factor) << 32) % u64::from(order);
    for &(column, s) in source {
        let t = &mut target[column as usize];
        *t = fold(order, *t + reduce(field, lifted * u64::from(s)));
    }
}

/// `out = unit · (a·x + b·y)`, for one fixed non-zero unit of the field. Ranks ignore the unit.
#[inline]
pub(crate) fn cross(field: Field, out: &mut [u32], (a, x): (u32, &[u32]), (b, y): (u32, &[u32])) {
    let sum = |x: u32, y: u32| u64::from(a) * u64::from(x) + u64::from(b) * u64::from(y);
    if field.order() == 2 {
        for (out, (&x, &y)) in out.iter_mut().zip(x.iter().zip(y)) {
            *out = sum(x, y) as u32 & 1;
        }
        return;
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    let (out, x, y) = super::simd::cross(field, out, (a, x), (b, y));
    for (out, (&x, &y)) in out.iter_mut().zip(x.iter().zip(y)) {
        *out = reduce(field, sum(x, y));
    }
}

/// The combination of `rows`, each as long as `out`, with these weights. It reduces once for each
/// entry and not once for each term, which pays when there are many rows.
pub(crate) fn long_combination(field: Field, out: &mut [u32], weights: &[u32], rows: &[u32]) {
    let (width, order) = (out.len(), u64::from(field.order()));
    let (mut low, mut high) = (vec![0u64; width], vec![0u64; width]);
    let term = |index: usize| match weights.get(index) {
        Some(&weight) => (weight, &rows[index * width..][..width]),
        None => (0, &rows[..width]),
    };
    let product = |a: u32, b: u32| u64::from(a) * u64::from(b);
    // Four products fit in 64 bits. Their halves are summed apart, so nothing overflows.
    for first in (0..weights.len()).step_by(4) {
        let [(a, w), (b, x)] = [term(first), term(first + 1)];
        let [(c, y), (d, z)] = [term(first + 2), term(first + 3)];
        if a | b | c | d == 0 {
            continue;
        }
        for i in 0..width {
            let sum = product(a, w[i]) + product(b, x[i]) + product(c, y[i]) + product(d, z[i]);
            low[i] += sum & u64::from(u32::MAX);
            high[i] += sum >> 32;
        }
    }
    for (out, (low, high)) in out.iter_mut().zip(low.into_iter().zip(high)) {
        *out = ((((high % order) << 32) + low) % order) as u32;
    }
}

/// `wide / 2^32` in the field, for `wide` below 2q².
#[inline]
fn reduce(field: Field, wide: u64) -> u32 {
    let multiple =
        u64::from((wide as u32).wrapping_mul(field.montgomery_factor)) * u64::from(field.order());
    fold(field.order(), ((wide + multiple) >> 32) as u32)
}

/// Brings a value below 2q into range.
#[inline]
fn fold(order: u32, value: u32) -> u32 {
    value.min(value.wrapping_sub(order))
}
