//! Whether the proof of a written scheme rests on the assumption that users hold only their masks.

use crate::algebra::Matrix;
use crate::build::{KeysHeld, Scheme, keys_in};
use crate::design::{ClusterId, UserId};
use crate::linear::{LinearScheme, RowBlocks};
use crate::verify::{Share, Verdict, Verification};
use crate::watch::Watch;
use itertools::Itertools;

/// What is known of the scheme in which those users hold each key in their masks.
pub(crate) enum WithEachKey {
    NotTried,
    Leaks,
}

/// `None` if the assumption plays no part in the proof.
pub(crate) fn mask_proviso(scheme: &Scheme) -> Option<WithEachKey> {
    let (design, linear) = (scheme.design(), scheme.linear());
    let may_tell_more = |&&user: &&UserId| {
        design.total_colluders.unwrap_or(design.clusters[user.0.0].colluders) > 0
            && !KeysHeld::Each.describes_user(linear, user)
    };
    let users = scheme.written()?.mask_holders.iter().filter(may_tell_more).collect_vec();
    if users.is_empty() || !design.receivers().any(|party| design.protects_from(party)) {
        return None;
    }
    if !scheme.plan.is_small() {
        return Some(WithEachKey::NotTried);
    }
    let width = linear.columns.keys;
    let held = |user: UserId| match users.contains(&&user) {
        true => {
            let keys = keys_in(&linear.masks(user));
            Matrix::from_fn(keys.len(), width, |row, key| u32::from(keys[row] == key))
        }
        false => linear.keys_of(&[user]),
    };
    let of_cluster = |cluster: ClusterId| {
        let blocks = design.users_of(cluster).map(held).collect_vec();
        let matrix = Matrix::from_rows(width, blocks.iter().flat_map(Matrix::rows));
        RowBlocks::new(matrix, blocks.iter().map(Matrix::height))
    };
    let mut rows = linear.rows.clone();
    rows.held_keys = design.cluster_ids().map(of_cluster).collect();
    let each =
        Verification::new(LinearScheme { rows: &rows, ..linear }, Share::WHOLE, Watch::unlimited());
    (Verdict::of(&each.required_only().finish()) == Verdict::Fails).then_some(WithEachKey::Leaks)
}
