//! Matrices that a design gives, to be used as they are.

use super::bounded::{self, Bounded, Row};
use super::entry::Entry;
use super::error::Fault;
use super::limits::Limit;
use super::matrix_name::MatrixName;
use super::{is_default, limits};
use crate::algebra::{Field, Matrix};
use serde::{Deserialize, Deserializer, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Pinned(pub Vec<Vec<Entry>>);

impl Pinned {
    pub(crate) fn from_matrix(
        matrix: &Matrix,
        entry: impl Fn((usize, usize), u32) -> Entry,
    ) -> Self {
        let row = |row: usize| {
            (0..matrix.width()).map(|column| entry((row, column), matrix[(row, column)])).collect()
        };
        Self((0..matrix.height()).map(row).collect())
    }

    /// The residues, if the shape is right and q divides no denominator.
    pub(crate) fn to_matrix(&self, needed: (usize, usize), field: Field) -> Result<Matrix, Fault> {
        if self.0.len() != needed.0 {
            return Err(Fault::Height { found: self.0.len(), needed });
        }
        let mut matrix = Matrix::zeros(needed.0, needed.1);
        for (row, entries) in self.0.iter().enumerate() {
            if entries.len() != needed.1 {
                return Err(Fault::Width { row, found: entries.len(), needed });
            }
            for (column, &entry) in entries.iter().enumerate() {
                let fault = || Fault::Denominator {
                    row,
                    column,
                    entry: entry.to_string(),
                    order: field.order(),
                };
                matrix[(row, column)] = entry.residue(field).ok_or_else(fault)?;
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
        if let Some(u) = name.cluster() {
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
        while self.clusters.last() == Some(&ClusterPins::default()) {
            self.clusters.pop();
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (MatrixName, &Pinned)> {
        MatrixName::pinnable(self.clusters.len()).filter_map(|name| Some((name, self.get(name)?)))
    }

    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    /// The number of keys that a pinned B1 or B2 implies.
    pub(crate) fn keys(&self) -> Option<usize> {
        let mut key_matrices = self.iter().filter(|(name, _)| name.symbol().letter == 'B');
        key_matrices.find_map(|(_, matrix)| matrix.0.first().map(Vec::len))
    }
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
