//! Names that link elements across panels. Pointing at an element whose `data-is` lists x lights
//! up every element whose `data-of` lists x.

use hsa_core::design::{ClusterId, DatasetId, UserId};
use hsa_core::linear::Axis;

pub fn relay(cluster: ClusterId) -> String {
    format!("u{cluster}")
}

pub fn user(UserId(cluster, seat): UserId) -> String {
    format!("v{cluster}-{seat}")
}

pub fn dataset(dataset: DatasetId) -> String {
    format!("d{dataset}")
}

/// The party, dataset or key that a row or column belongs to.
pub fn axis(axis: Axis) -> String {
    match axis {
        Axis::Piece(id, _) => dataset(id),
        Axis::Key(key) => format!("n{key}"),
        Axis::Relay(cluster, _) | Axis::Virtual(Some(cluster), _) => relay(cluster),
        Axis::User(id, _) | Axis::UserKey(id, _) => user(id),
        _ => "server".into(),
    }
}
