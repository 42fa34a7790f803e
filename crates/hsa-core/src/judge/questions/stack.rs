//! The rows of a list, and the rank of several lists together.

use crate::algebra::{Echelon, rows::add_multiple};
use crate::linear::{Axis, LinearScheme};
use crate::watch::Watch;

/// One row, as weights on rows of the scheme.
pub(super) type Combination = Vec<(u32, Axis)>;

/// A piece or a source key that stands by itself adds 1 to a rank and clears its column, so it is
/// kept as that column. `W` would otherwise be an identity matrix, which can take gigabytes.
pub(super) struct Stack {
    /// For each column of \[W; N\], whether it stands by itself.
    pub(super) inputs: Vec<bool>,
    pub(super) rows: Vec<Combination>,
}

impl Stack {
    pub(super) fn new(scheme: LinearScheme) -> Self {
        Self { inputs: vec![false; scheme.columns.width()], rows: Vec::new() }
    }

    pub(super) fn push(&mut self, scheme: LinearScheme, row: Combination) {
        let input = if let [(1.., axis)] = row[..] { scheme.column_of(axis) } else { None };
        match input {
            Some(column) => self.inputs[column] = true,
            None => self.rows.push(row),
        }
    }

    /// Whether no key is in any of it.
    pub(super) fn is_data(&self, scheme: LinearScheme) -> bool {
        let has_key = |row: &Combination| {
            coefficients(scheme, row)[scheme.columns.key_range()].iter().any(|&weight| weight != 0)
        };
        !self.inputs[scheme.columns.key_range()].contains(&true) && !self.rows.iter().any(has_key)
    }
}

/// A combination as a row on \[W; N\].
pub(super) fn coefficients(scheme: LinearScheme, row: &[(u32, Axis)]) -> Vec<u32> {
    let mut total = vec![0; scheme.columns.width()];
    for &(weight, axis) in row {
        add_multiple(scheme.field, &mut total, weight, &scheme.row_of(axis));
    }
    total
}

/// The columns that none of these stacks clears.
pub(super) fn open_columns(scheme: LinearScheme, stacks: &[&Stack]) -> Vec<usize> {
    (0..scheme.columns.width())
        .filter(|&column| stacks.iter().all(|stack| !stack.inputs[column]))
        .collect()
}

/// `None` if the watch runs out first.
pub(super) fn rank(scheme: LinearScheme, stacks: &[&Stack], watch: &Watch) -> Option<usize> {
    let open = open_columns(scheme, stacks);
    let mut echelon = Echelon::new(scheme.field, open.len());
    for row in stacks.iter().flat_map(|stack| &stack.rows) {
        if watch.expired() {
            return None;
        }
        let row = coefficients(scheme, row);
        echelon.insert(open.iter().map(|&column| row[column]).collect());
    }
    Some(scheme.columns.width() - open.len() + echelon.rows().len())
}
