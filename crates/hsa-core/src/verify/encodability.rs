//! Encodability: a user's message uses only the datasets that it holds.

use super::Witness;
use crate::{DatasetId, Scheme, UserId};

/// A dataset that the user's message needs and the user lacks.
pub(super) fn missing(scheme: &Scheme, user: UserId) -> Option<DatasetId> {
    let (design, shape) = (scheme.design(), scheme.shape());
    let used = |dataset: DatasetId| {
        scheme.user_rows(user).any(|row| shape.columns(dataset).any(|column| row[column] != 0))
    };
    design.dataset_ids().find(|&dataset| used(dataset) && !design.holds(user, dataset))
}

/// The first user who cannot encode.
pub(super) fn witness(scheme: &Scheme) -> Option<Witness> {
    scheme.design().user_ids().find_map(|user| {
        Some(Witness {
            users: vec![user],
            dataset: Some(missing(scheme, user)?),
            ..Witness::default()
        })
    })
}
