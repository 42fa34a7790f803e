//! The laws of the row operations. `cargo test` checks them natively, and `scripts/test` also runs
//! this program as WebAssembly, where rows of four or more entries take the SIMD128 path.
//!
//! WebAssembly has no output here, so the exit status names the law: 1 is `add_multiple` or
//! `add_sparse`, 2 is `cross`, and 3 is `long_combination`.

// The operations are private, so their source is compiled in.
#[allow(dead_code)]
#[path = "../src/algebra/field.rs"]
mod field;
#[path = "../src/algebra/rows.rs"]
mod rows;
#[cfg(target_arch = "wasm32")]
#[path = "../src/algebra/simd.rs"]
mod simd;

#[cfg(all(target_arch = "wasm32", not(target_feature = "simd128")))]
compile_error!("without simd128, this would compare the scalar path with itself");

use field::{Field, uniform_below};
use itertools::iproduct;
use rand::{SeedableRng, rngs::ChaCha20Rng};
use std::process::ExitCode;

/// 2^31 − 1 is its own inverse mod 2^31, which could hide a wrong Montgomery constant, so the
/// prime before it is here too.
const ORDERS: [u32; 5] = [2, 3, 101, 2_147_483_629, Field::MAX_ORDER];
const LONGEST: usize = 21;

#[derive(Debug)]
struct Case {
    field: Field,
    a: u32,
    x: Vec<u32>,
    b: u32,
    y: Vec<u32>,
}

/// Every pair of extreme factors at every length, on constant, extreme and uniform rows.
fn cases() -> Vec<Case> {
    let (mut rng, mut cases) = (ChaCha20Rng::seed_from_u64(0), Vec::new());
    for (q, length) in iproduct!(ORDERS, 0..=LONGEST) {
        let field = Field::new(q.into()).expect("a prime");
        let edges = [0, 1, q / 2, q - 2, q - 1, field.draw(&mut rng)];
        for (a, b, kind) in iproduct!(edges, edges, 0..3) {
            let mut entry = |_| match kind {
                0 => q - 1,
                1 => edges[uniform_below(edges.len() as u32, &mut rng) as usize],
                _ => field.draw(&mut rng),
            };
            let [x, y] = [(); 2].map(|()| (0..length).map(&mut entry).collect());
            cases.push(Case { field, a, x, b, y });
        }
    }
    cases
}

/// `a·x + b·y` by plain division.
fn plain(field: Field, (a, x): (u32, u32), (b, y): (u32, u32)) -> u32 {
    let product = |a, b| u64::from(a) * u64::from(b);
    ((product(a, x) + product(b, y)) % u64::from(field.order())) as u32
}

/// Also where either row is the shorter, which must leave the rest of the target alone.
fn add_multiple_holds(&Case { field, a, ref x, ref y, .. }: &Case) -> bool {
    let (all, half) = (x.len(), x.len() / 2);
    [(all, all), (all, half), (half, all)].into_iter().all(|(target, source)| {
        let [mut whole, mut scalar, mut expected] = [(); 3].map(|()| y[..target].to_vec());
        rows::add_multiple(field, &mut whole, a, &x[..source]);
        for i in 0..target.min(source) {
            // One entry is too short for SIMD.
            rows::add_multiple(field, &mut scalar[i..=i], a, &x[i..=i]);
            expected[i] = plain(field, (a, x[i]), (1, y[i]));
        }
        let (mut sparse, entries) = (y[..target].to_vec(), (0..).zip(x.iter().copied()));
        rows::add_sparse(field, &mut sparse, a, &Vec::from_iter(entries.take(target.min(source))));
        whole == scalar && whole == expected && sparse == expected
    })
}

fn cross_holds(&Case { field, a, ref x, b, ref y }: &Case) -> bool {
    let scalar = |(a, x): (u32, u32), (b, y): (u32, u32)| {
        let mut out = [u32::MAX];
        rows::cross(field, &mut out, (a, &[x]), (b, &[y]));
        out[0]
    };
    let (unit, mut whole) = (scalar((1, 1), (0, 0)), vec![u32::MAX; x.len()]);
    rows::cross(field, &mut whole, (a, x), (b, y));
    let agrees = |i: usize| {
        let (left, right) = ((a, x[i]), (b, y[i]));
        whole[i] == scalar(left, right)
            && whole[i] == plain(field, (unit, plain(field, left, right)), (0, 0))
    };
    (1..field.order()).contains(&unit) && (0..x.len()).all(agrees)
}

/// The two rows in turn, so that every remainder of four terms occurs, and a long sum too.
fn long_combination_holds(&Case { field, a, ref x, b, ref y }: &Case) -> bool {
    [0, 1, 2, 3, 4, 5, 131].into_iter().all(|height: usize| {
        let terms = || [(a, x), (b, y)].into_iter().cycle().take(height);
        let weights: Vec<u32> = terms().map(|(weight, _)| weight).collect();
        let rows: Vec<u32> = terms().flat_map(|(_, row)| row.iter().copied()).collect();
        let mut out = vec![u32::MAX; x.len()];
        rows::long_combination(field, &mut out, &weights, &rows);
        let expected = |i: usize| {
            terms().fold(0, |sum, (weight, row)| plain(field, (1, sum), (weight, row[i])))
        };
        (0..x.len()).all(|i| out[i] == expected(i))
    })
}

fn main() -> ExitCode {
    let cases = cases();
    for (status, law) in (1..).zip([add_multiple_holds, cross_holds, long_combination_holds]) {
        if let Some(case) = cases.iter().find(|case| !law(case)) {
            eprintln!("law {status} fails for {case:?}");
            return ExitCode::from(status);
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn the_row_operations_agree_with_plain_arithmetic() {
    assert_eq!(main(), ExitCode::SUCCESS);
}
