//! Encodability: a user's message uses only the datasets and the keys that it holds.

use super::witness::Witness;
use crate::algebra::Span;
use crate::design::{DatasetId, KeyName, UserId};
use crate::linear::LinearScheme;
use itertools::Itertools;

/// A dataset that the user's message needs and the user lacks.
pub(crate) fn missing_dataset(scheme: LinearScheme, user: UserId) -> Option<DatasetId> {
    let (design, columns) = (scheme.design, scheme.columns);
    let used = |dataset: DatasetId| {
        scheme.user_rows(user).any(|row| columns.of(dataset).any(|column| row[column] != 0))
    };
    design.dataset_ids().find(|&dataset| used(dataset) && !design.holds(user, dataset))
}

/// A source key in a mask that the user cannot make from the keys that it holds.
pub(crate) fn missing_key(scheme: LinearScheme, user: UserId) -> Option<KeyName> {
    let (keys, masks) = (scheme.keys_of(&[user]), scheme.masks(user));
    if keys == masks {
        return None;
    }
    let span = Span::new(scheme.field, &keys);
    let mask = masks.rows().find(|mask| !span.approach(mask).1)?;
    let is_held = |key: usize| {
        span.approach(&(0..keys.width()).map(|other| u32::from(other == key)).collect_vec()).1
    };
    let lacked = mask.iter().positions(|&weight| weight != 0).filter(|&key| !is_held(key));
    // A key that is in none of the user's rows is the plainest to blame.
    lacked.min_by_key(|&key| keys.rows().any(|row| row[key] != 0)).map(|key| scheme.key_name(key))
}

/// The first user who cannot encode.
pub(super) fn cannot_encode(scheme: LinearScheme) -> Option<Witness> {
    scheme.design.user_ids().find_map(|user| {
        let (dataset, key) =
            (missing_dataset(scheme, user), missing_key(scheme, user).map(|key| key.to_string()));
        (dataset.is_some() || key.is_some()).then(|| Witness::CannotEncode {
            users: vec![user],
            dataset,
            key,
        })
    })
}
