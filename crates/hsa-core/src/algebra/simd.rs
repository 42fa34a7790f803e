//! The row operations on four lanes of SIMD128. Each returns the leftovers for the scalar path.

use super::Field;
use core::arch::wasm32::*;

pub(super) fn add_multiple<'a>(
    field: Field,
    target: &'a mut [u32],
    lifted: u32,
    source: &'a [u32],
) -> (&'a mut [u32], &'a [u32]) {
    let length = target.len().min(source.len());
    let (target, target_rest) = target[..length].as_chunks_mut();
    let (source, source_rest) = source[..length].as_chunks();
    for (t, s) in target.iter_mut().zip(source) {
        let product = reduce(field, widen(u32x4_splat(lifted), load(s)));
        *t = store(fold(field, u32x4_add(load(t), product)));
    }
    (target_rest, source_rest)
}

#[inline]
pub(super) fn cross<'a>(
    field: Field,
    out: &'a mut [u32],
    (a, x): (u32, &'a [u32]),
    (b, y): (u32, &'a [u32]),
) -> (&'a mut [u32], &'a [u32], &'a [u32]) {
    let (x, x_rest) = x[..out.len()].as_chunks();
    let (y, y_rest) = y[..out.len()].as_chunks();
    let (out, out_rest) = out.as_chunks_mut();
    for (out, (x, y)) in out.iter_mut().zip(x.iter().zip(y)) {
        let sum = add_wide(widen(u32x4_splat(a), load(x)), widen(u32x4_splat(b), load(y)));
        *out = store(reduce(field, sum));
    }
    (out_rest, x_rest, y_rest)
}

/// Four 64-bit lanes.
type Wide = (v128, v128);

#[inline]
fn widen(a: v128, b: v128) -> Wide {
    (u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b))
}

#[inline]
fn add_wide(a: Wide, b: Wide) -> Wide {
    (u64x2_add(a.0, b.0), u64x2_add(a.1, b.1))
}

#[inline]
fn reduce(field: Field, wide: Wide) -> v128 {
    let low_halves = u32x4_shuffle::<0, 2, 4, 6>(wide.0, wide.1);
    let times = u32x4_mul(low_halves, u32x4_splat(field.montgomery_factor));
    let sum = add_wide(wide, widen(times, u32x4_splat(field.order())));
    fold(field, u32x4_shuffle::<1, 3, 5, 7>(sum.0, sum.1))
}

#[inline]
fn fold(field: Field, value: v128) -> v128 {
    u32x4_min(value, u32x4_sub(value, u32x4_splat(field.order())))
}

#[inline]
fn load(&[a, b, c, d]: &[u32; 4]) -> v128 {
    u32x4(a, b, c, d)
}

#[inline]
fn store(lanes: v128) -> [u32; 4] {
    [
        u32x4_extract_lane::<0>(lanes),
        u32x4_extract_lane::<1>(lanes),
        u32x4_extract_lane::<2>(lanes),
        u32x4_extract_lane::<3>(lanes),
    ]
}
