//! Proofs that cover all cases at once, from structure that is recognised in the rows.

use crate::algebra::{Matrix, Span};
use crate::design::{ClusterId, Observer};
use crate::linear::{LinearScheme, RowBlocks};
use crate::watch::Watch;
use itertools::Itertools;
use std::ops::Range;

/// Each message as one long row, on which a mixer M ⊗ I acts as M. `None` if their heights differ.
fn messages_as_rows(sent: &RowBlocks) -> Option<Matrix> {
    let width = sent.even_height()? * sent.matrix.width();
    let row = |sender: usize| sent.of(sender).collect::<Vec<_>>().concat();
    Some(Matrix::from_rows(width, (0..sent.owners()).map(row)))
}

/// Whether every receiver's task is the first rows of what Vandermonde ⊗ I mixes into its messages,
/// as in the structured construction.
pub(super) fn has_structured_mixers(scheme: LinearScheme, watch: &Watch) -> bool {
    let has_form = |receiver: Observer| {
        let (field, sent, task) = (scheme.field, scheme.sent(receiver), scheme.task(receiver));
        let needed = sent.owners().saturating_sub(scheme.design.slack(receiver));
        if task.height() == 0 {
            return Some(true);
        }
        let (height, mixer) = (sent.even_height()?, Matrix::vandermonde(field, needed, needed, 1));
        let first =
            Matrix::from_fn(task.height().div_ceil(height), needed, |r, c| u32::from(r == c));
        let weights = Span::watched(field, &mixer, watch)?.express(&first)?;
        let unmixed = weights.times(field, &messages_as_rows(sent)?);
        Some(unmixed.rows().flatten().take(task.height() * task.width()).eq(task.rows().flatten()))
    };
    // At rates of the design's own, S1 is drawn.
    let mut mixed = scheme
        .design
        .receivers()
        .filter(|&party| party != Observer::Server || scheme.design.rates.is_none());
    mixed.all(|receiver| has_form(receiver) == Some(true))
}

/// Whether a receiver decodes despite any stragglers, because its messages are Vandermonde ⊗ I
/// times some rows.
///
/// On distinct non-zero points, any square stack of that matrix's senders is invertible. So every
/// large enough set of senders spans the same rows, and one set decides for all.
pub(super) fn decodes_by_structure(
    scheme: LinearScheme,
    receiver: Observer,
    watch: &Watch,
) -> bool {
    let (field, sent) = (scheme.field, scheme.sent(receiver));
    let needed = sent.owners().saturating_sub(scheme.design.slack(receiver));
    let span = |rows: &Matrix| Span::watched(field, rows, watch);
    // The relay of an idle cluster has nothing to decode.
    scheme.task(receiver).height() == 0
        || messages_as_rows(sent).is_some_and(|messages| {
            let mixer = Matrix::vandermonde(field, sent.owners(), needed, 1);
            field.order() as usize > sent.owners()
                && span(&mixer.beside(&messages))
                    .is_some_and(|span| span.basis().len() == mixer.width())
                && span(&sent.stack(0..needed))
                    .is_some_and(|span| span.express(&scheme.task(receiver)).is_some())
        })
}

/// Whether each cluster's colluders have keys independent of all that an observer outside the
/// cluster sees, whoever they are.
///
/// It holds when the cluster has T·c key columns that neither the relays nor another cluster touch,
/// and on which user v's key is a non-zero multiple of (1, v, …, v^(T−1)) ⊗ I. Any T users are then
/// an invertible block there, and every stack of Constraints 2 and 3 is block triangular.
pub(super) fn has_private_keys(scheme: LinearScheme) -> bool {
    let design = scheme.design;
    let heights: Option<Vec<usize>> =
        scheme.rows.held_keys.iter().map(|keys| keys.heights().all_equal_value().ok()).collect();
    let runs = heights.and_then(|heights| scheme.columns.private_keys(design, heights.into_iter()));
    let is_private = |(cluster, keys): (ClusterId, Range<usize>)| {
        scheme.holds_only_masks(cluster)
            && (keys.is_empty()
                || (is_untouched(scheme, cluster, &keys)
                    && is_scaled_vandermonde(scheme, cluster, &keys)))
    };
    design.total_colluders.unwrap_or(0) == 0
        && runs.is_some_and(|runs| design.cluster_ids().zip(runs).all(is_private))
}

/// Whether no message outside the cluster uses these keys.
fn is_untouched(scheme: LinearScheme, cluster: ClusterId, keys: &Range<usize>) -> bool {
    let others = scheme.design.receivers().filter(|&other| other != Observer::Relay(cluster));
    let mut rows = others.flat_map(|other| scheme.sent(other).matrix.rows());
    rows.all(|row| row[scheme.columns.key_range()][keys.clone()].iter().all(|&entry| entry == 0))
}

fn is_scaled_vandermonde(scheme: LinearScheme, cluster: ClusterId, keys: &Range<usize>) -> bool {
    let (field, held) = (scheme.field, scheme.rows.held_keys[cluster.0].columns(keys.clone()));
    let colluders = scheme.design.clusters[cluster.0].colluders;
    let powers = Matrix::vandermonde(field, held.owners(), colluders, keys.len() / colluders);
    let is_multiple = |user: usize| {
        let scale = held.matrix[(held.range(user).start, 0)];
        let scaled = powers.band(held.range(user)).flatten().map(|&power| field.mul(scale, power));
        scale != 0 && held.of(user).flatten().copied().eq(scaled)
    };
    field.order() as usize >= held.owners() && (0..held.owners()).all(is_multiple)
}
