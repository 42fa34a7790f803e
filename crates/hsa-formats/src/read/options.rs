//! What the user says about an input, beside the input itself.

use super::vocabulary::reading::Reading;
use serde::{Deserialize, Serialize};

/// What the rows of a table stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rows {
    Users,
    Datasets,
}

/// Choices for [`read_with`](crate::read_with). The default leaves everything to the content.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How to read bare numbers. With it, any other input is refused.
    pub reading: Option<Reading>,
    /// What the rows of a table are. Without it, a table whose labels do not say gives
    /// [`Error::RowsUnsaid`](hsa_core::Error::RowsUnsaid).
    pub rows: Option<Rows>,
    /// The field of equations or of an encoding matrix, in place of a `field` line.
    pub field: Option<u64>,
    /// The pieces of a gradient in equations or in an encoding matrix, in place of a `pieces` line.
    /// The columns of a matrix are then W(1,1)…W(K,1), W(1,2) and so on.
    pub pieces: Option<usize>,
}
