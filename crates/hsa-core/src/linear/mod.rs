//! Any linear scheme: the rows that each party sends, and the key rows that each user holds.
//!
//! A row lists coefficients on \[W; N\], the pieces of the gradients and then the source keys. The
//! checks and the round see a scheme only in this form, however it was made.

mod axis;
mod columns;
mod row_blocks;

pub use axis::Axis;
pub(crate) use axis::if_several;
pub(crate) use columns::Columns;
pub(crate) use row_blocks::RowBlocks;

use crate::algebra::{Field, Matrix, Span, Weights};
use crate::design::{ClusterId, Design, KeyName, Observer, UserId};
use serde::{Deserialize, Serialize};

/// The rows of a scheme.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SchemeRows {
    /// Y, with a block for each relay.
    pub(crate) relays: RowBlocks,
    /// X of each cluster, with a block for each user.
    pub(crate) users: Vec<RowBlocks>,
    /// Z of each cluster, on N alone, with a block for each user.
    pub(crate) held_keys: Vec<RowBlocks>,
    /// The name of each source key, or none if they are N1, N2 and so on.
    pub(crate) key_names: Vec<KeyName>,
    /// The keys that a constraint gives in terms of those, in order, each with its row on N.
    pub(crate) derived_keys: Vec<(KeyName, Vec<u32>)>,
}

/// A scheme's rows, with the design and the field that give them their meaning.
#[derive(Clone, Copy, Debug)]
pub struct LinearScheme<'a> {
    pub(crate) design: &'a Design,
    pub(crate) field: Field,
    pub(crate) columns: Columns,
    pub(crate) rows: &'a SchemeRows,
}

impl<'a> LinearScheme<'a> {
    /// The rows that are sent to a party.
    pub(crate) fn sent(self, receiver: Observer) -> &'a RowBlocks {
        receiver.cluster().map_or(&self.rows.relays, |cluster| &self.rows.users[cluster.0])
    }

    pub(crate) fn key_name(self, key: usize) -> KeyName {
        self.rows.key_names.get(key).copied().unwrap_or(KeyName::Number(key + 1))
    }

    /// The rows sent with zeros for the datasets and keys that a user lacks, since it cannot send
    /// those even if its rows ask for them.
    pub(crate) fn encodable(self, receiver: Observer) -> RowBlocks {
        let mut rows = self.sent(receiver).clone();
        for user in receiver.cluster().into_iter().flat_map(|cluster| self.design.users_of(cluster))
        {
            let lacked =
                self.design.dataset_ids().filter(|&dataset| !self.design.holds(user, dataset));
            for column in lacked.flat_map(|dataset| self.columns.of(dataset)) {
                rows.range(user.1.0).for_each(|row| rows.matrix[(row, column)] = 0);
            }
            let keys = self.keys_of(&[user]);
            if keys != self.masks(user) {
                let masks = self.mask_weights(user).times(self.field, &keys);
                for (row, mask) in rows.range(user.1.0).zip(masks.rows()) {
                    rows.matrix.row_mut(row)[self.columns.key_range()].copy_from_slice(mask);
                }
            }
        }
        rows
    }

    /// Weights on a user's keys that give each of its masks, or come close if they cannot.
    pub(crate) fn mask_weights(self, user: UserId) -> Weights {
        let span = Span::new(self.field, &self.keys_of(&[user]));
        span.weights(self.masks(user).rows().map(|mask| span.approach(mask).0))
    }

    /// Weights on the rows sent that bring these senders' messages closest to the receiver's task:
    /// right on the data or right on the keys, whichever leaves fewer columns wrong.
    pub(crate) fn closest_weights(
        self,
        receiver: Observer,
        sent: &RowBlocks,
        senders: &[usize],
    ) -> Weights {
        let (arrived, task) = (sent.stack(senders.iter().copied()), self.task(receiver));
        let keys_first = |rows: &Matrix| {
            rows.columns(self.columns.key_range()).beside(&rows.columns(0..self.columns.data()))
        };
        let orders = [
            (Span::new(self.field, &arrived), task.clone()),
            (Span::new(self.field, &keys_first(&arrived)), keys_first(&task)),
        ];
        // The order of the columns does not change which rows are the basis.
        let span = &orders[0].0;
        let basis = arrived.select(span.basis());
        let best = task.rows().enumerate().filter_map(|(row, wanted)| {
            let badness = |weights: &Vec<u32>| {
                let total = basis.combine(self.field, weights);
                (
                    weights.iter().all(|&weight| weight == 0),
                    total.iter().zip(wanted).filter(|(a, b)| a != b).count(),
                )
            };
            orders.iter().map(|(span, task)| span.approach(task.row(row)).0).min_by_key(badness)
        });
        span.weights(best).placed(&sent.rows_of(senders.iter().copied()), sent.matrix.height())
    }

    /// What a party must decode: the pieces of the sum, or the relay's own message.
    pub(crate) fn task(self, receiver: Observer) -> Matrix {
        match receiver {
            Observer::Server => self
                .columns
                .sum_rows()
                .beside(&Matrix::zeros(self.columns.pieces, self.columns.keys)),
            Observer::Relay(cluster) => self.rows.relays.stack([cluster.0]),
        }
    }

    pub(crate) fn user_rows(
        self,
        UserId(cluster, seat): UserId,
    ) -> impl ExactSizeIterator<Item = &'a [u32]> {
        self.rows.users[cluster.0].of(seat.0)
    }

    /// The rows on N of the keys that a user holds.
    pub(crate) fn key_rows(
        self,
        UserId(cluster, seat): UserId,
    ) -> impl ExactSizeIterator<Item = &'a [u32]> {
        self.rows.held_keys[cluster.0].of(seat.0)
    }

    /// The keys of these users, one under another.
    pub(crate) fn keys_of(self, users: &[UserId]) -> Matrix {
        Matrix::from_rows(self.columns.keys, users.iter().flat_map(|&user| self.key_rows(user)))
    }

    /// The key part of each row that a user sends.
    pub(crate) fn masks(self, user: UserId) -> Matrix {
        Matrix::from_rows(
            self.columns.keys,
            self.user_rows(user).map(|row| &row[self.columns.key_range()]),
        )
    }

    /// Key rows as rows on \[W; N\].
    pub(crate) fn on_inputs(self, keys: &Matrix) -> Matrix {
        Matrix::zeros(keys.height(), self.columns.data()).beside(keys)
    }

    /// Whether each user of a cluster holds the masks of its messages and no other key.
    pub(crate) fn holds_only_masks(self, cluster: ClusterId) -> bool {
        self.design
            .users_of(cluster)
            .all(|user| self.keys_of(&[user]).has_same_span(self.field, &self.masks(user)))
    }
}
