//! The prime field F_q. Its elements are plain `u32` residues.

use num_integer::Integer;
use rand::Rng;

/// The largest numerator and denominator that are shown as a fraction.
const FRACTION_BOUND: i64 = 999;
/// From this order on, under 1% of all residues look like such a fraction by chance.
const FRACTION_ORDER: u32 = 1 << 27;

/// A prime field of order up to 2^31 − 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    order: u32,
    /// −1/q mod 2^32, for Montgomery reduction. Unused when q = 2.
    pub(super) montgomery_factor: u32,
}

impl Field {
    pub const MAX_ORDER: u32 = (1 << 31) - 1;

    /// The field of this order, if it is a prime within range.
    pub fn new(order: u64) -> Option<Self> {
        let order = u32::try_from(order).ok()?;
        let in_range = (2..=Self::MAX_ORDER).contains(&order);
        let prime = || order == Self::MAX_ORDER || (2..=order.isqrt()).all(|d| order % d != 0);
        (in_range && prime()).then(|| Self::of_prime(order))
    }

    pub(crate) fn largest() -> Self {
        Self::of_prime(Self::MAX_ORDER)
    }

    fn of_prime(order: u32) -> Self {
        // Each Newton step doubles the number of correct bits of 1/q.
        let inverse =
            (0..4).fold(order, |x, _| x.wrapping_mul(2u32.wrapping_sub(order.wrapping_mul(x))));
        Self { order, montgomery_factor: inverse.wrapping_neg() }
    }

    /// The prime q.
    pub fn order(self) -> u32 {
        self.order
    }

    pub(crate) fn add(self, a: u32, b: u32) -> u32 {
        (a + b) % self.order
    }

    pub(crate) fn neg(self, a: u32) -> u32 {
        if a == 0 { 0 } else { self.order - a }
    }

    pub(crate) fn sub(self, a: u32, b: u32) -> u32 {
        self.add(a, self.neg(b))
    }

    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.order)) as u32
    }

    pub(crate) fn inv(self, a: u32) -> u32 {
        if a == 1 || a == self.order - 1 {
            return a;
        }
        self.residue(i64::from(a).extended_gcd(&i64::from(self.order)).x)
    }

    pub(crate) fn residue(self, value: i64) -> u32 {
        value.rem_euclid(i64::from(self.order)) as u32
    }

    /// The representative between −q/2 and q/2.
    pub fn signed(self, a: u32) -> i64 {
        i64::from(a) - if a > self.order / 2 { i64::from(self.order) } else { 0 }
    }

    /// Numerator and denominator of `a` as a small fraction, or else its signed residue over 1.
    pub(crate) fn fraction(self, a: u32) -> (i64, i64) {
        let is_small = |&(above, below): &(i64, i64)| above.abs().max(below) <= FRACTION_BOUND;
        self.fractions(a).find(is_small).unwrap_or((self.signed(a), 1))
    }

    /// The fraction that `a` stands for, if it is one of the few with so small a numerator times
    /// denominator that under 1% of all residues are such by chance.
    pub(crate) fn plain_fraction(self, a: u32) -> Option<(i64, i64)> {
        self.fractions(a).find(|(above, below)| above.abs() * below <= i64::from(self.order >> 11))
    }

    /// Fractions congruent to `a`, by Euclid's algorithm, with falling numerators. A small field
    /// gives none, since every residue there looks like one.
    fn fractions(self, a: u32) -> impl Iterator<Item = (i64, i64)> {
        let first = ((i64::from(self.order), 0i64), (i64::from(a), 1i64));
        let steps = std::iter::successors(
            (self.order >= FRACTION_ORDER).then_some(first),
            |&(last, next)| {
                let times = last.0.checked_div(next.0)?;
                Some((next, (last.0 - times * next.0, last.1 - times * next.1)))
                    .filter(|(_, next)| next.0 > 0)
            },
        );
        steps.map(|(_, (above, below))| (above * below.signum(), below.abs()))
    }

    /// `a` for a reader: a small fraction where it is one, else a signed residue.
    pub fn show(self, a: u32) -> String {
        written(self.fraction(a))
    }

    /// A uniform element.
    pub(crate) fn draw(self, rng: &mut impl Rng) -> u32 {
        uniform_below(self.order, rng)
    }

    /// A uniform whole number within ± `bound`.
    pub(crate) fn draw_small(self, bound: u32, rng: &mut impl Rng) -> u32 {
        self.residue(i64::from(uniform_below(2 * bound + 1, rng)) - i64::from(bound))
    }
}

/// A uniform number below `bound`. Saved seeds depend on this exact rule, so it is not left to a
/// library whose sampling may change between versions.
pub(crate) fn uniform_below(bound: u32, rng: &mut impl Rng) -> u32 {
    let mask = bound.next_power_of_two() - 1;
    loop {
        let candidate = rng.next_u32() & mask;
        if candidate < bound {
            return candidate;
        }
    }
}

pub(crate) fn written((numerator, denominator): (i64, i64)) -> String {
    let sign = if numerator < 0 { "−" } else { "" };
    match denominator {
        1 => format!("{sign}{}", numerator.abs()),
        _ => format!("{sign}{}/{denominator}", numerator.abs()),
    }
}
