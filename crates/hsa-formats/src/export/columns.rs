//! How a worksheet's columns are grouped and divided, in every form of it.

use hsa_core::{Axis, Column, Worksheet};
use itertools::Itertools;
use std::ops::Range;

pub fn is_key(column: &Column) -> bool {
    matches!(column.axis, Axis::Key(_))
}

/// "piece 1", "piece 2" and "keys", each with its columns.
pub fn groups(sheet: &Worksheet) -> Vec<(Range<usize>, String)> {
    let names = sheet.columns.iter().map(|column| match column.axis {
        Axis::Piece(_, Some(piece)) => format!("piece {piece}"),
        Axis::Piece(..) => "data".into(),
        _ => "keys".into(),
    });
    let mut end = 0;
    let group = |(span, name)| {
        end += span;
        (end - span..end, name)
    };
    names.dedup_with_count().map(group).collect()
}

/// The captions of the data and of the keys, each with its columns, if it has any.
pub fn captions(sheet: &Worksheet) -> impl Iterator<Item = (Range<usize>, &str)> {
    let data = sheet.columns.iter().filter(|column| !is_key(column)).count();
    [(0..data, &*sheet.captions.0), (data..sheet.columns.len(), &*sheet.captions.1)]
        .into_iter()
        .filter(|(columns, _)| !columns.is_empty())
}

/// Whether a group begins at this column.
pub fn starts_group(sheet: &Worksheet, at: usize) -> bool {
    at == 0 || sheet.columns[at - 1].axis.ends_block(sheet.columns[at].axis)
}
