//! Encodability: a user's message uses only the datasets that it holds.

use super::check::Witness;
use crate::design::{DatasetId, UserId};
use crate::linear::LinearScheme;

/// A dataset that the user's message needs and the user lacks.
pub(crate) fn missing_dataset(scheme: LinearScheme, user: UserId) -> Option<DatasetId> {
    let (design, columns) = (scheme.design, scheme.columns);
    let used = |dataset: DatasetId| {
        scheme.user_rows(user).any(|row| columns.of(dataset).any(|column| row[column] != 0))
    };
    design.dataset_ids().find(|&dataset| used(dataset) && !design.holds(user, dataset))
}

/// The first user who cannot encode.
pub(super) fn cannot_encode(scheme: LinearScheme) -> Option<Witness> {
    scheme.design.user_ids().find_map(|user| {
        Some(Witness {
            users: vec![user],
            dataset: Some(missing_dataset(scheme, user)?),
            ..Witness::default()
        })
    })
}
