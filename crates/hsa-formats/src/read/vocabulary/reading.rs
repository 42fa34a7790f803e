//! What numbers with no labels stand for.

use super::marks::Mark;
use super::numbers::whole;
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reading {
    /// A row for each user, with a mark for each dataset.
    Grid,
    /// A row for each user, with the numbers of its datasets.
    Lists,
    /// A row for each worker, with its coefficient for each dataset.
    Encoding,
}

impl Reading {
    /// `is_nested` says that each row has brackets of its own.
    pub(crate) fn of<'a, Row>(mut rows: impl Iterator<Item = Row> + Clone, is_nested: bool) -> Self
    where
        Row: Iterator<Item = &'a str>,
    {
        if rows.clone().flatten().all(|cell| Mark::of(cell).is_some()) {
            Self::Grid
        } else if is_nested && rows.all(Self::is_list) {
            Self::Lists
        } else {
            Self::Encoding
        }
    }

    pub(crate) fn is_list<'a>(row: impl Iterator<Item = &'a str>) -> bool {
        let numbers: Vec<_> = row.map(|cell| whole(cell).filter(|&n| n >= 0)).collect();
        numbers.iter().all(Option::is_some) && numbers.iter().all_unique()
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Grid => "a grid",
            Self::Lists => "lists of datasets",
            Self::Encoding => "an encoding matrix",
        }
    }
}

/// Why a row cannot be read as a list.
pub(crate) const NOT_A_LIST: &str =
    "is not a list of datasets, which has whole numbers from 0 and none twice";
