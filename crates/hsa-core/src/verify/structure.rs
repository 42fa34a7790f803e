//! Proofs that cover all cases at once, from structure that is recognised in the matrices. The
//! design's `construction` field is never consulted.

use crate::algebra::Span;
use crate::scheme::{private_columns, vandermonde};
use crate::{Observer, Scheme};

/// Whether every mixer is Vandermonde ⊗ I, on points that are distinct and non-zero.
pub(super) fn has_vandermonde_mixers(scheme: &Scheme) -> bool {
    scheme.receivers().all(|receiver| {
        let (field, code) = (scheme.field(), scheme.shape().code(receiver));
        field.order() as usize > code.senders
            && scheme.tier(receiver).mixer == vandermonde(field, code)
    })
}

/// Whether a receiver decodes despite any stragglers, given Vandermonde mixers.
///
/// Any square stack of the mixer's senders is invertible. So if the messages are the mixer times
/// some rows, any large enough set of them spans those rows, and the task need only be among them.
pub(super) fn decodes(scheme: &Scheme, receiver: Observer) -> bool {
    let (field, tier) = (scheme.field(), scheme.tier(receiver));
    // Only B1 is not such a product by definition.
    let is_mixed = receiver != Observer::Server
        || tier.mixer.beside(&tier.keys).rank(field) == tier.mixer.width();
    let enough = tier.sent.block(0..tier.mixer.width(), 0..tier.sent.width());
    is_mixed && Span::new(field, &enough).express(&scheme.task(receiver)).is_some()
}

/// Whether each cluster's colluders have keys independent of all that an observer outside the
/// cluster sees, whoever they are.
///
/// It holds when the cluster has T·c key columns that neither B1 nor another cluster touches, and
/// on which user v's key is a non-zero multiple of (1, v, …, v^(T−1)) ⊗ I. Any T users are then
/// an invertible block there, and every stack of Constraints 2 and 3 is block triangular.
pub(super) fn has_private_keys(scheme: &Scheme) -> bool {
    let (design, field) = (scheme.design(), scheme.field());
    let Some(private) =
        private_columns(&scheme.plan).filter(|_| design.total_colluders.unwrap_or(0) == 0)
    else {
        return false;
    };
    design.cluster_ids().zip(private).filter(|(_, columns)| !columns.is_empty()).all(
        |(cluster, columns)| {
            let code = scheme.shape().clusters[cluster.0];
            let mut others =
                scheme.receivers().filter(|&receiver| receiver != Observer::Relay(cluster));
            let untouched = others.all(|other| {
                scheme
                    .tier(other)
                    .keys
                    .rows()
                    .all(|row| row[columns.clone()].iter().all(|&entry| entry == 0))
            });
            let powers = vandermonde(
                field,
                crate::scheme::Code {
                    slack: code.senders - design.clusters[cluster.0].colluders,
                    ..code
                },
            );
            let is_scaled_powers = design.users_of(cluster).all(|user| {
                let scale = scheme.key_rows(user).next().map_or(0, |row| row[columns.start]);
                let mut rows = scheme.key_rows(user).zip(powers.band(code.rows(user.1.0)));
                scale != 0
                    && rows.all(|(row, powers)| {
                        row[columns.clone()]
                            .iter()
                            .copied()
                            .eq(powers.iter().map(|&p| field.mul(scale, p)))
                    })
            });
            field.order() as usize >= code.senders && untouched && is_scaled_powers
        },
    )
}
