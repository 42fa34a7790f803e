//! Gradients that a design gives, and their exact form in fixed point.

use super::bounded::{self, Bounded, Row};
use super::decimal::Decimal;
use super::error::Error;
use super::limits;
use super::limits::Limit;
use crate::algebra::{Field, Matrix};
use crate::words::count;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use std::sync::Arc;

/// One row of numbers for each dataset. Each number stands for the shortest decimal that names it.
#[derive(Clone, Debug, PartialEq)]
pub struct Gradients(Arc<Vec<Vec<f64>>>);

/// A sum that could wrap round the field, and the ways out.
#[derive(Clone, Debug, PartialEq)]
pub struct Overflow {
    pub(super) given: u32,
    pub(super) position: usize,
    pub(super) order: u32,
    /// The most decimals that fit, if any number of them does.
    pub decimals: Option<u32>,
    /// How far rounding to those decimals can move a sum.
    pub error_bound: String,
    /// Whether the largest field would hold the sum as it is.
    pub fits_largest_field: bool,
}

/// The number `scaled / 10^decimals`, written out.
pub(crate) fn fixed_point(scaled: i64, decimals: u32) -> String {
    let digits = format!("{:0>1$}", scaled.unsigned_abs(), decimals as usize + 1);
    let (whole, places) = digits.split_at(digits.len() - decimals as usize);
    let places = places.trim_end_matches('0');
    let (sign, point) =
        (if scaled < 0 { "-" } else { "" }, if places.is_empty() { "" } else { "." });
    format!("{sign}{whole}{point}{places}")
}

impl Gradients {
    /// Gradients of these rows. `Design::validate` checks their shape.
    pub fn new(rows: Vec<Vec<f64>>) -> Self {
        Self(Arc::new(rows))
    }

    pub fn rows(&self) -> &[Vec<f64>] {
        &self.0
    }

    pub(crate) fn decimals(&self) -> u32 {
        self.0
            .iter()
            .flatten()
            .map(|&value| (-Decimal::of(value).exponent).max(0) as u32)
            .max()
            .unwrap_or(0)
    }

    pub fn rounded(&self, decimals: u32) -> Self {
        let round = |&value: &f64| {
            let exact = Decimal::of(value);
            if -i64::from(exact.exponent) <= i64::from(decimals) {
                return value;
            }
            Decimal { digits: exact.scaled(decimals), exponent: -(decimals as i32) }.to_f64()
        };
        Self::new(self.0.iter().map(|row| row.iter().map(round).collect()).collect())
    }

    /// The first position whose positive or negative terms alone would pass q/2.
    fn wrapping_position(&self, order: u32, decimals: u32) -> Option<usize> {
        (0..self.0.first()?.len()).find(|&position| {
            let terms = self.0.iter().map(|row| Decimal::of(row[position]).scaled(decimals));
            let (up, down) = terms.fold((0, 0), |(up, down), t| (up + t.max(0), down - t.min(0)));
            up.max(down) > i128::from((order - 1) / 2)
        })
    }

    /// Says so if a sum could wrap round this field.
    pub fn overflow(&self, field: Field) -> Option<Overflow> {
        let (order, given) = (field.order(), self.decimals());
        let position = self.wrapping_position(order, given)?;
        let counts: Vec<u32> = (0..given).collect();
        let fitting = counts.partition_point(|&d| self.wrapping_position(order, d).is_none());
        let decimals = (fitting as u32).checked_sub(1);
        let error_bound =
            decimals.map_or_else(String::new, |d| fixed_point(5 * self.0.len() as i64, d + 1));
        let fits_largest_field = self.wrapping_position(Field::MAX_ORDER, given).is_none();
        Some(Overflow { given, position, order, decimals, error_bound, fits_largest_field })
    }

    /// Refuses gradients whose sum could wrap.
    pub(crate) fn check(&self, field: Field) -> Result<(), Error> {
        let refusal = |overflow: Overflow| Error::Invalid {
            place: "gradients".into(),
            cause: overflow.to_string(),
        };
        self.overflow(field).map(refusal).map_or(Ok(()), Err)
    }

    /// The gradients times 10^decimals, as residues. They must have passed `check`.
    pub(crate) fn residues(&self, field: Field, decimals: u32) -> Matrix {
        let length = self.0.first().map_or(0, Vec::len);
        Matrix::from_fn(self.0.len(), length, |k, i| {
            field.residue(Decimal::of(self.0[k][i]).scaled(decimals) as i64)
        })
    }
}

/// A number that is written without ".0" when it is whole.
pub(crate) struct Plain(pub(crate) f64);

impl Serialize for Plain {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.fract() == 0.0 && self.0.abs() < 1e15 {
            true => serializer.serialize_i64(self.0 as i64),
            false => serializer.serialize_f64(self.0),
        }
    }
}

impl Serialize for Gradients {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.0.iter().map(|row| row.iter().copied().map(Plain).collect::<Vec<_>>()),
        )
    }
}

impl<'de> Deserialize<'de> for Gradients {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows: Vec<Row<f64>> = bounded::list(deserializer)?;
        Ok(Self::new(rows.into_iter().map(|row| row.0).collect()))
    }
}

impl Bounded for Row<f64> {
    const COUNT: Limit = limits::DATASETS;
    const WEIGHT: Limit = limits::GRADIENT_VALUES;

    fn weight(&self) -> usize {
        self.0.len()
    }
}

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = |number: u32| count(number as usize, "decimal");
        let (given, position, order) = (decimals(self.given), self.position + 1, self.order);
        write!(
            f,
            "with {given}, the sum at position {position} could wrap round the field q = {order}; "
        )?;
        match self.decimals.map(decimals) {
            Some(fewer) => write!(
                f,
                "{fewer} would fit, with an error of at most {} in each sum",
                self.error_bound
            )?,
            None => {
                f.write_str("it would not fit even with 0 decimals, so scale the gradients down")?
            }
        }
        if self.fits_largest_field {
            write!(f, "; the field {} holds it as it is", Field::MAX_ORDER)?;
        }
        Ok(())
    }
}
