//! Exact numbers.

use super::refusal::Cause;
use super::tokens::Kind;
use crate::algebra::Field;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, Signed, ToPrimitive};
use serde::{Serialize, Serializer};
use std::{cmp::Ordering, fmt, sync::Arc};

const MOST_BITS: u64 = 4096;
const TOO_LONG: Cause = Cause::TooLarge("4,096 bits in a number");

/// A whole number or a fraction. In JSON it is a string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number(Exact);

/// A number that fits `Small` is never `Large`.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Exact {
    Small(i64),
    Large(Arc<BigRational>),
}

impl From<i64> for Number {
    fn from(whole: i64) -> Self {
        Self(Exact::Small(whole))
    }
}

impl Number {
    pub(crate) fn count(count: usize) -> Self {
        (count as i64).into()
    }

    /// Digits, perhaps with a point.
    pub(super) fn parse(text: &str) -> Result<Self, Cause> {
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(whole.into());
        }
        let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
        let digits = (text.len() as u64 <= MOST_BITS).then(|| format!("{whole}{decimals}"));
        let digits: BigInt = digits.and_then(|digits| digits.parse().ok()).ok_or(TOO_LONG)?;
        Self::of(BigRational::new(digits, BigInt::from(10).pow(decimals.len())))
    }

    fn of(ratio: BigRational) -> Result<Self, Cause> {
        let small = ratio.numer().to_i64().filter(|_| ratio.is_integer());
        let number = Self(small.map_or_else(|| Exact::Large(ratio.into()), Exact::Small));
        if number.bits() > MOST_BITS { Err(TOO_LONG) } else { Ok(number) }
    }

    fn ratio(&self) -> BigRational {
        match &self.0 {
            Exact::Small(whole) => BigInt::from(*whole).into(),
            Exact::Large(ratio) => BigRational::clone(ratio),
        }
    }

    /// Itself, if it is a whole number of 64 bits.
    pub fn whole(&self) -> Option<i64> {
        if let Exact::Small(whole) = self.0 { Some(whole) } else { None }
    }

    pub(super) fn bits(&self) -> u64 {
        match &self.0 {
            Exact::Small(whole) => {
                whole.unsigned_abs().checked_ilog2().map_or(0, |log| log + 1).into()
            }
            Exact::Large(ratio) => ratio.numer().bits().max(ratio.denom().bits()),
        }
    }

    /// Whether it is a long decimal, such as 0.333, which more likely stands for a fraction near it.
    pub(crate) fn looks_rounded(&self) -> bool {
        let Exact::Large(ratio) = &self.0 else { return false };
        *ratio.denom() > 256.into()
            && BigInt::from(10).pow(ratio.denom().bits()).is_multiple_of(ratio.denom())
    }

    /// `None` if q divides its denominator.
    pub(super) fn residue(&self, field: Field) -> Option<u32> {
        let ratio = match &self.0 {
            Exact::Small(whole) => return Some(field.residue(*whole)),
            Exact::Large(ratio) => ratio,
        };
        let residue = |part: &BigInt| part.mod_floor(&field.order().into()).to_u32();
        let below = residue(ratio.denom()).filter(|&below| below != 0)?;
        Some(field.mul(residue(ratio.numer())?, field.inv(below)))
    }

    /// `+`, `-`, `/`, `mod`, `^`, or else the product.
    pub(super) fn join(&self, operator: Kind, other: &Self) -> Result<Self, Cause> {
        if matches!(operator, Kind::Divide | Kind::Mod) && other.whole() == Some(0) {
            return Err(Cause::DividesByZero);
        }
        let small = self.whole().zip(other.whole()).and_then(|(a, b)| match operator {
            Kind::Plus => a.checked_add(b),
            Kind::Minus => a.checked_sub(b),
            Kind::Divide => a.checked_div(b).filter(|_| a % b == 0),
            Kind::Mod => a.checked_rem_euclid(b),
            Kind::Caret => a.checked_pow(b.try_into().ok()?),
            _ => a.checked_mul(b),
        });
        if let Some(whole) = small {
            return Ok(whole.into());
        }
        let (a, b) = (self.ratio(), other.ratio());
        Self::of(match operator {
            Kind::Plus => a + b,
            Kind::Minus => a - b,
            Kind::Divide => a / b,
            Kind::Mod if a.is_integer() && b.is_integer() => {
                a.numer().mod_floor(&b.numer().abs()).into()
            }
            Kind::Mod => return Err(Cause::Other("`mod` takes whole numbers".into())),
            Kind::Caret => self.power(other)?,
            _ => a * b,
        })
    }

    fn power(&self, exponent: &Self) -> Result<BigRational, Cause> {
        let exponent =
            exponent.whole().ok_or(Cause::Other("an exponent is a whole number".into()))?;
        let bits = self.bits().saturating_sub(1).saturating_mul(exponent.unsigned_abs());
        match self.whole() {
            Some(0) if exponent < 0 => Err(Cause::DividesByZero),
            _ if bits > MOST_BITS => Err(TOO_LONG),
            _ => Ok(Pow::pow(self.ratio(), exponent)),
        }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Exact::Small(a), Exact::Small(b)) => a.cmp(b),
            _ => {
                let (a, b) = (self.ratio(), other.ratio());
                (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
            }
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Exact::Small(whole) => whole.fmt(f),
            Exact::Large(ratio) => ratio.fmt(f),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
