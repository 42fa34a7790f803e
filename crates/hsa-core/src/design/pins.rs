//! Matrices that a design gives, to be used as they are.

use super::bounded::{self, Bounded, Row};
use super::limits::{self, Limit};
use super::{ClusterId, is_default};
use crate::{Error, Field, Matrix};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::{fmt, str::FromStr};

/// A matrix of a scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum MatrixName {
    /// How the relays mix the rows of F.
    S1,
    /// The rows that the server can decode: the sum, then virtual rows.
    F,
    /// The relays' key rows.
    B1,
    /// S1·F, the relays' data rows. It is derived, and cannot be pinned.
    F1,
    /// How the users of a cluster mix the rows of [F2 | B2].
    S2(ClusterId),
    /// The data rows that a relay can decode.
    F2(ClusterId),
    /// The key rows that a relay can decode.
    B2(ClusterId),
    /// S2·[F2 | B2], what the users of a cluster send. It is derived, and cannot be pinned.
    X(ClusterId),
    /// [F1 | B1], what the relays send. It is derived, and cannot be pinned.
    Y,
}

impl MatrixName {
    /// The matrices that make up a scheme and can be pinned, in the order of building.
    pub fn pinnable(clusters: usize) -> impl Iterator<Item = Self> {
        let of_cluster = |u| [Self::S2(u), Self::F2(u), Self::B2(u)];
        [Self::S1, Self::F, Self::B1]
            .into_iter()
            .chain((0..clusters).map(ClusterId).flat_map(of_cluster))
    }

    /// Whether it is computed from the others.
    pub fn is_derived(self) -> bool {
        matches!(self, Self::F1 | Self::X(_) | Self::Y)
    }

    /// Its letter, its layer (1 or 2) if the paper writes one, and its cluster if it has one.
    pub fn parts(self) -> (char, Option<u8>, Option<ClusterId>) {
        match self {
            Self::S1 => ('S', Some(1), None),
            Self::F => ('F', None, None),
            Self::B1 => ('B', Some(1), None),
            Self::F1 => ('F', Some(1), None),
            Self::S2(u) => ('S', Some(2), Some(u)),
            Self::F2(u) => ('F', Some(2), Some(u)),
            Self::B2(u) => ('B', Some(2), Some(u)),
            Self::X(u) => ('X', None, Some(u)),
            Self::Y => ('Y', None, None),
        }
    }
}

impl fmt::Display for MatrixName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (letter, layer, cluster) = self.parts();
        write!(f, "{letter}")?;
        layer.map_or(Ok(()), |layer| write!(f, "{layer}"))?;
        cluster.map_or(Ok(()), |cluster| write!(f, "({cluster})"))
    }
}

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

    /// The numerator, and the denominator, which is positive.
    pub fn parts(self) -> (i64, i64) {
        (self.numerator, self.denominator)
    }

    fn residue(self, field: Field) -> Option<u32> {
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
        let number =
            |part: &str| part.trim().replace('−', "-").parse().ok().filter(|&n| n != i64::MIN);
        match (number(above), number(below)) {
            (Some(_), Some(0)) => Err(format!("`{text:.40}` divides by zero")),
            (Some(a), Some(b)) => Ok(Self { numerator: a * b.signum(), denominator: b.abs() }),
            _ => {
                Err(format!("`{text:.40}` is not an integer or a fraction a/b of up to 18 digits"))
            }
        }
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
        f.write_str("an integer, or a fraction as \"a/b\"")
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Entry, E> {
        Ok(number.into())
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Entry, E> {
        i64::try_from(number).map(Entry::from).or_else(|_| self.visit_str(&number.to_string()))
    }

    // NumPy writes 3 as 3.0.
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Entry, E> {
        match number.fract() == 0.0 && number.abs() < 1e15 {
            true => Ok((number as i64).into()),
            false => Err(E::invalid_value(de::Unexpected::Float(number), &self)),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Entry, E> {
        text.parse().map_err(E::custom)
    }
}

/// The rows of a pinned matrix.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Pinned(pub Vec<Vec<Entry>>);

impl Pinned {
    pub(crate) fn from_matrix(matrix: &Matrix, entry: impl Fn(u32) -> Entry) -> Self {
        Self(matrix.rows().map(|row| row.iter().map(|&residue| entry(residue)).collect()).collect())
    }

    /// The residues, if the shape is right and q divides no denominator.
    pub(crate) fn to_matrix(
        &self,
        name: MatrixName,
        (height, width): (usize, usize),
        field: Field,
    ) -> Result<Matrix, Error> {
        let refuse = |cause: String| Err(Error::invalid(format!("matrix {name}"), cause));
        let needed = format!("but this design needs {height} × {width}");
        if self.0.len() != height {
            return refuse(format!(
                "it has {}, {needed}",
                crate::words::count(self.0.len(), "row")
            ));
        }
        let mut matrix = Matrix::zeros(height, width);
        for (r, row) in self.0.iter().enumerate() {
            if row.len() != width {
                return refuse(format!(
                    "row {} has {}, {needed}",
                    r + 1,
                    crate::words::count(row.len(), "column")
                ));
            }
            for (c, entry) in row.iter().enumerate() {
                let Some(residue) = entry.residue(field) else {
                    let (r, c, q) = (r + 1, c + 1, field.order());
                    return refuse(format!(
                        "row {r}, column {c} is {entry}, and q = {q} divides its denominator"
                    ));
                };
                matrix[(r, c)] = residue;
            }
        }
        Ok(matrix)
    }
}

impl<'de> Deserialize<'de> for Pinned {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows: Vec<Row<Entry>> = bounded::list(deserializer)?;
        Ok(Self(rows.into_iter().map(|row| row.0).collect()))
    }
}

/// The pinned matrices of a design.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "the pinned matrices: an object")]
pub struct Pins {
    #[serde(rename = "S1", skip_serializing_if = "is_default")]
    s1: Option<Pinned>,
    #[serde(rename = "F", skip_serializing_if = "is_default")]
    f: Option<Pinned>,
    #[serde(rename = "B1", skip_serializing_if = "is_default")]
    b1: Option<Pinned>,
    #[serde(skip_serializing_if = "is_default", deserialize_with = "bounded::list")]
    pub(super) clusters: Vec<ClusterPins>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a cluster's pinned matrices: an object")]
pub(super) struct ClusterPins {
    #[serde(rename = "S2", skip_serializing_if = "is_default")]
    s2: Option<Pinned>,
    #[serde(rename = "F2", skip_serializing_if = "is_default")]
    f2: Option<Pinned>,
    #[serde(rename = "B2", skip_serializing_if = "is_default")]
    b2: Option<Pinned>,
}

impl Pins {
    /// The matrix, if it is pinned.
    pub fn get(&self, name: MatrixName) -> Option<&Pinned> {
        match name {
            MatrixName::S1 => self.s1.as_ref(),
            MatrixName::F => self.f.as_ref(),
            MatrixName::B1 => self.b1.as_ref(),
            MatrixName::S2(u) => self.clusters.get(u.0)?.s2.as_ref(),
            MatrixName::F2(u) => self.clusters.get(u.0)?.f2.as_ref(),
            MatrixName::B2(u) => self.clusters.get(u.0)?.b2.as_ref(),
            MatrixName::F1 | MatrixName::X(_) | MatrixName::Y => None,
        }
    }

    /// Pins or releases a matrix. A derived one is left alone.
    pub(crate) fn set(&mut self, name: MatrixName, matrix: Option<Pinned>) {
        if let (.., Some(u)) = name.parts() {
            self.clusters.resize_with(self.clusters.len().max(u.0 + 1), ClusterPins::default);
        }
        match name {
            MatrixName::S1 => self.s1 = matrix,
            MatrixName::F => self.f = matrix,
            MatrixName::B1 => self.b1 = matrix,
            MatrixName::S2(u) => self.clusters[u.0].s2 = matrix,
            MatrixName::F2(u) => self.clusters[u.0].f2 = matrix,
            MatrixName::B2(u) => self.clusters[u.0].b2 = matrix,
            MatrixName::F1 | MatrixName::X(_) | MatrixName::Y => {}
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (MatrixName, &Pinned)> {
        MatrixName::pinnable(self.clusters.len()).filter_map(|name| Some((name, self.get(name)?)))
    }

    /// Whether nothing is pinned.
    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    /// The number of keys that a pinned B1 or B2 implies.
    pub(crate) fn keys(&self) -> Option<usize> {
        let mut key_matrices = self.iter().filter(|(name, _)| name.parts().0 == 'B');
        key_matrices.find_map(|(_, matrix)| matrix.0.first().map(Vec::len))
    }
}

impl Bounded for Entry {
    const COUNT: Limit = limits::ENTRIES;
}

impl Bounded for Row<Entry> {
    const COUNT: Limit = limits::ENTRIES;

    fn weight(&self) -> usize {
        self.0.len()
    }
}

impl Bounded for ClusterPins {
    const COUNT: Limit = limits::RELAYS;
    const WEIGHT: Limit = limits::ENTRIES;

    fn weight(&self) -> usize {
        let matrices = [&self.s2, &self.f2, &self.b2].into_iter().flatten();
        matrices.flat_map(|matrix| &matrix.0).map(|row| row.len().max(1)).sum()
    }
}
