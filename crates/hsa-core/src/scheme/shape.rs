//! The dimensions of a scheme that is small enough to build.

use crate::design::{Layer, Sizes, limits};
use crate::words::grouped;
use crate::{ClusterId, Counting, DatasetId, Design, Error, MatrixName, Observer};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::ops::Range;

/// The code of one layer: the relays' to the server, or the users' to one relay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Code {
    /// U or V.
    pub(crate) senders: usize,
    /// s1 or s2: the senders that the receiver can do without.
    pub(crate) slack: usize,
    /// c1 or c(u): the pieces that one sender sends.
    pub(crate) sends: usize,
}

impl Code {
    /// d1 or d(u): the pieces that the receiver needs.
    pub(crate) fn needs(self) -> usize {
        (self.senders - self.slack) * self.sends
    }

    /// The pieces of all senders together.
    pub(crate) fn sent(self) -> usize {
        self.senders * self.sends
    }

    /// The rows of one sender.
    pub(crate) fn rows(self, sender: usize) -> Range<usize> {
        sender * self.sends..(sender + 1) * self.sends
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) datasets: usize,
    /// m.
    pub(crate) pieces: usize,
    /// n.
    pub(crate) keys: usize,
    pub(crate) relays: Code,
    pub(crate) clusters: Vec<Code>,
}

impl Shape {
    /// Refuses a design past the limits, before anything is allocated.
    pub(crate) fn new(design: &Design, counting: &Counting, sizes: &Sizes) -> Result<Self, Error> {
        if let Some(limit) = passed_limit(counting, sizes, &sizes.keys) {
            return Err(Error::TooLarge(format!(
                "{}. {}",
                limit.refusal(),
                advice(design, counting, sizes)
            )));
        }
        let small = |number: &BigUint| number.to_usize().unwrap_or(0);
        let code = |layer: &Layer, sends: &BigUint| Code {
            senders: layer.senders,
            slack: layer.slack,
            sends: small(sends),
        };
        Ok(Self {
            datasets: design.datasets.len(),
            pieces: small(&sizes.pieces),
            keys: small(&sizes.keys),
            relays: code(&counting.relays, &sizes.relay_sends),
            clusters: counting
                .clusters
                .iter()
                .zip(&sizes.user_sends)
                .map(|(l, c)| code(l, c))
                .collect(),
        })
    }

    /// K·m, the columns that multiply W.
    pub(crate) fn data(&self) -> usize {
        self.datasets * self.pieces
    }

    /// The columns that multiply N, in a row on [W; N].
    pub(crate) fn key_columns(&self) -> Range<usize> {
        self.data()..self.data() + self.keys
    }

    /// The columns of a dataset's pieces.
    pub(crate) fn columns(
        &self,
        dataset: DatasetId,
    ) -> impl Iterator<Item = usize> + Clone + use<> {
        (dataset.0..self.data()).step_by(self.datasets)
    }

    pub(crate) fn dataset_at(&self, column: usize) -> DatasetId {
        DatasetId(column % self.datasets)
    }

    /// The code of the messages that an observer receives.
    pub(crate) fn code(&self, observer: Observer) -> Code {
        match observer {
            Observer::Server => self.relays,
            Observer::Relay(cluster) => self.clusters[cluster.0],
        }
    }

    /// Rows and columns of a matrix.
    pub(crate) fn of(&self, name: MatrixName) -> (usize, usize) {
        let code = name.parts().2.map_or(self.relays, |cluster| self.clusters[cluster.0]);
        match name {
            MatrixName::S1 | MatrixName::S2(_) => (code.sent(), code.needs()),
            MatrixName::F | MatrixName::F2(_) => (code.needs(), self.data()),
            MatrixName::F1 => (code.sent(), self.data()),
            MatrixName::B1 => (code.sent(), self.keys),
            MatrixName::B2(_) => (code.needs(), self.keys),
            MatrixName::X(_) | MatrixName::Y => (code.sent(), self.data() + self.keys),
        }
    }
}

/// The entries of the matrices, and of the rows sent with the room to check them.
pub(crate) fn bulk(counting: &Counting, sizes: &Sizes, keys: &BigUint) -> (BigUint, BigUint) {
    let data = &sizes.pieces * counting.relays.copies.len();
    let layers =
        counting.clusters.iter().zip(&sizes.user_sends).map(|(layer, sends)| (layer, sends, false));
    let (mut entries, mut work) = (BigUint::ZERO, BigUint::ZERO);
    for (layer, sends, top) in layers.chain([(&counting.relays, &sizes.relay_sends, true)]) {
        let (sent, needs) = (sends * layer.senders, sends * (layer.senders - layer.slack));
        entries += &sent * &needs + &needs * &data + if top { &sent } else { &needs } * keys;
        work += &sent * (&data + keys + &sent);
    }
    (entries, work)
}

fn passed_limit(counting: &Counting, sizes: &Sizes, keys: &BigUint) -> Option<limits::Limit> {
    let (entries, work) = bulk(counting, sizes, keys);
    let counts = [(entries, limits::ENTRIES), (work, limits::WORK)];
    counts.into_iter().find(|(count, limit)| *count > limit.most.into()).map(|(_, limit)| limit)
}

/// Names the cause of a refusal: the key count, m, or the table itself.
fn advice(design: &Design, counting: &Counting, sizes: &Sizes) -> String {
    if passed_limit(counting, sizes, &sizes.formula_keys).is_none() {
        return format!(
            "The cause is the {} keys; the formula asks for {}.",
            grouped(&sizes.keys),
            sizes.formula_keys
        );
    }
    let cause = format!("Each gradient is cut into m = {} pieces", sizes.pieces);
    let widest = |a: &(ClusterId, &Layer), b: &(ClusterId, &Layer)| a.1.margin().cmp(&b.1.margin());
    let margins = || counting.clusters.iter().map(Layer::margin);
    match design.cluster_ids().zip(&counting.clusters).max_by(widest) {
        Some((cluster, layer)) if layer.margin() > 1 => {
            let least = margins().min().filter(|&least| least < layer.margin()).unwrap_or(1);
            let (cluster, cap, m) = (
                design.cluster_label(cluster),
                layer.slack + least,
                counting.relays.margin() * least,
            );
            format!(
                "{cause}. Cap each cluster's replication at s2 + {least} ({cap} in {cluster}) to bring m down to {m}."
            )
        }
        _ if counting.relays.margin() > 1 => {
            format!(
                "{cause}. Cap the replication r1 at {} to bring m down to 1.",
                counting.relays.slack + 1
            )
        }
        _ => "Use fewer users, datasets or colluders.".into(),
    }
}
