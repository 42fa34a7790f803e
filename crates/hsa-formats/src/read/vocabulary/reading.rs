//! What numbers with no labels stand for.

use super::marks::Mark;
use super::numbers::whole;
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    /// A row for each user, with a mark for each dataset.
    Grid,
    /// A row for each user, with the numbers of its datasets.
    Lists,
    /// A row for each worker, with its coefficient for each dataset.
    Encoding,
}

impl Reading {
    /// `is_nested` says that each row has brackets of its own.
    pub fn of<'a, Row>(mut rows: impl Iterator<Item = Row> + Clone, is_nested: bool) -> Self
    where
        Row: Iterator<Item = &'a str>,
    {
        let is_list = |row: Row| {
            let numbers: Vec<_> = row.map(|cell| whole(cell).filter(|&n| n >= 0)).collect();
            numbers.iter().all(Option::is_some) && numbers.iter().all_unique()
        };
        if rows.clone().flatten().all(|cell| Mark::of(cell).is_some()) {
            Self::Grid
        } else if is_nested && rows.all(is_list) {
            Self::Lists
        } else {
            Self::Encoding
        }
    }
}

/// Why an encoding matrix is refused. It follows the first number that is no mark.
pub(crate) const ENCODING_REFUSED: &str = "is not 0 or 1, so these numbers are an encoding \
    matrix, which cannot be opened; write a grid with 0 and 1 or a header, or lists as \
    `[[1, 2], [2, 3]]` with no number twice in one";
