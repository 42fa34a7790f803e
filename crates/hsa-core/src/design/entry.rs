//! An entry of a pinned matrix, as a file or a person writes it.

use super::decimal::Decimal;
use super::error::Fault;
use crate::algebra::{Field, written};

use num_rational::Ratio;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::{fmt, str::FromStr};

/// An integer or a fraction, which means a residue once the field is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    numerator: i64,
    denominator: i64,
}

impl Entry {
    /// A residue as a small fraction where it is one, else as a signed residue.
    pub fn readable(field: Field, residue: u32) -> Self {
        let (numerator, denominator) = field.fraction(residue);
        Self { numerator, denominator }
    }

    /// A residue as its plain fraction, if fractions are wanted and it has one, else signed.
    pub(crate) fn of_residue(field: Field, residue: u32, as_fraction: bool) -> Self {
        let fraction = field.plain_fraction(residue).filter(|_| as_fraction);
        let (numerator, denominator) = fraction.unwrap_or((field.signed(residue), 1));
        Self { numerator, denominator }
    }

    pub fn of_ratio(ratio: Ratio<i64>) -> Self {
        Self { numerator: *ratio.numer(), denominator: *ratio.denom() }
    }

    /// For a reader, with a true minus sign.
    pub fn show(self) -> String {
        written(self.parts())
    }

    /// The numerator, and the denominator, which is positive.
    pub fn parts(self) -> (i64, i64) {
        (self.numerator, self.denominator)
    }

    /// As a coefficient in a sum: the sign that leads its term, and its size unless that is 1.
    pub fn as_coefficient(self, is_first: bool) -> (&'static str, Option<Self>) {
        let sign = match (is_first, self.numerator < 0) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let size = Self { numerator: self.numerator.saturating_abs(), ..self };
        (sign, Some(size).filter(|&size| size != 1.into()))
    }

    /// Whether it is a long decimal, such as 0.333, which more likely stands for a fraction near it.
    pub fn looks_rounded(self) -> bool {
        self.denominator > 256 && 10i64.pow(18) % self.denominator == 0
    }

    pub(crate) fn residue(self, field: Field) -> Option<u32> {
        let numerator = field.residue(self.numerator);
        match field.residue(self.denominator) {
            0 => None,
            1 => Some(numerator),
            denominator => Some(field.mul(numerator, field.inv(denominator))),
        }
    }
}

impl From<i64> for Entry {
    fn from(numerator: i64) -> Self {
        Self { numerator, denominator: 1 }
    }
}

impl FromStr for Entry {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let unreadable = || Fault::NotANumber(text.into()).to_string();
        let decimal = |text: &str| Some(Decimal::parse(text.trim())?.to_ratio()?.into_raw());
        let ((a, a_scale), (b, b_scale)) =
            decimal(above).zip(decimal(below)).ok_or_else(unreadable)?;
        if b == 0 {
            return Err(Fault::DividesByZero(text.into()).to_string());
        }
        let (numerator, denominator) = a
            .checked_mul(b_scale * b.signum())
            .zip(b.abs().checked_mul(a_scale))
            .ok_or_else(unreadable)?;
        Ok(Self { numerator, denominator })
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => write!(f, "{}", self.numerator),
            _ => write!(f, "{}/{}", self.numerator, self.denominator),
        }
    }
}

impl Serialize for Entry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.denominator {
            1 => serializer.serialize_i64(self.numerator),
            _ => serializer.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(EntryVisitor)
    }
}

struct EntryVisitor;

impl de::Visitor<'_> for EntryVisitor {
    type Value = Entry;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, a decimal, or a fraction as \"a/b\"")
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Entry, E> {
        Ok(number.into())
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Entry, E> {
        i64::try_from(number).map(Entry::from).or_else(|_| self.visit_str(&number.to_string()))
    }

    // Past 15 digits on either side of the point, a float has lost some.
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Entry, E> {
        let text = number.to_string();
        match text.trim_start_matches('-').split('.').all(|digits| digits.len() <= 15) {
            true => self.visit_str(&text),
            false => Err(E::invalid_value(de::Unexpected::Float(number), &self)),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Entry, E> {
        text.parse().map_err(E::custom)
    }
}
