//! The dimensions of a scheme that is small enough to build.

use crate::algebra::{Field, Matrix};
use crate::design::{
    Counting, Design, Error, MatrixName, Observer, Replication, SizeCause, Sizes, limits,
};
use crate::linear::Columns;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::ops::Range;

/// The sizes of one layer: the relays and the server, or the users and relay of one cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LayerShape {
    /// U or V.
    pub(crate) senders: usize,
    /// s1 or s2: the senders that the receiver can do without.
    pub(crate) slack: usize,
    /// c1 or c(u): the pieces that one sender sends.
    pub(crate) sends: usize,
}

impl LayerShape {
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

    /// The structured construction's S1 or S2.
    pub(crate) fn vandermonde(self, field: Field) -> Matrix {
        Matrix::vandermonde(field, self.senders, self.senders - self.slack, self.sends)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) columns: Columns,
    pub(crate) relays: LayerShape,
    pub(crate) clusters: Vec<LayerShape>,
}

impl Shape {
    /// Refuses a design past the limits, before anything is allocated.
    pub(crate) fn new(design: &Design, counting: &Counting, sizes: &Sizes) -> Result<Self, Error> {
        if let Some(limit) = passed_limit(counting, sizes, &sizes.keys) {
            return Err(limit.passed_because(size_cause(design, counting, sizes)));
        }
        let small = |number: &BigUint| number.to_usize().unwrap_or(0);
        let shape = |layer: &Replication, sends: &BigUint| LayerShape {
            senders: layer.senders,
            slack: layer.slack,
            sends: small(sends),
        };
        Ok(Self {
            columns: Columns {
                datasets: design.datasets.len(),
                pieces: small(&sizes.pieces),
                keys: small(&sizes.keys),
            },
            relays: shape(&counting.relays, &sizes.relay_sends),
            clusters: counting
                .clusters
                .iter()
                .zip(&sizes.user_sends)
                .map(|(l, c)| shape(l, c))
                .collect(),
        })
    }

    /// The layer that sends to an observer.
    pub(crate) fn layer(&self, observer: Observer) -> LayerShape {
        match observer {
            Observer::Server => self.relays,
            Observer::Relay(cluster) => self.clusters[cluster.0],
        }
    }

    /// Rows and columns of a matrix.
    pub(crate) fn of(&self, name: MatrixName) -> (usize, usize) {
        let layer = name.parts().2.map_or(self.relays, |cluster| self.clusters[cluster.0]);
        match name {
            MatrixName::S1 | MatrixName::S2(_) => (layer.sent(), layer.needs()),
            MatrixName::F | MatrixName::F2(_) => (layer.needs(), self.columns.data()),
            MatrixName::F1 => (layer.sent(), self.columns.data()),
            MatrixName::B1 => (layer.sent(), self.columns.keys),
            MatrixName::B2(_) => (layer.needs(), self.columns.keys),
            MatrixName::X(_) | MatrixName::Y => {
                (layer.sent(), self.columns.data() + self.columns.keys)
            }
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

fn size_cause(design: &Design, counting: &Counting, sizes: &Sizes) -> SizeCause {
    let formula = sizes.key_terms(design).required;
    if passed_limit(counting, sizes, &formula).is_none() {
        return SizeCause::Keys { keys: sizes.keys.clone(), formula };
    }
    let (pieces, relays) = (sizes.pieces.clone(), &counting.relays);
    match design.cluster_ids().zip(&counting.clusters).max_by_key(|(_, layer)| layer.margin()) {
        Some((cluster, widest)) if widest.margin() > 1 => {
            let least = counting.clusters.iter().map(Replication::margin).min();
            let margin = least.filter(|&least| least < widest.margin()).unwrap_or(1);
            let (cluster, cap) = (design.cluster_name(cluster), widest.slack + margin);
            SizeCause::ClusterReplication {
                pieces,
                margin,
                cluster,
                cap,
                capped: relays.margin() * margin,
            }
        }
        _ if relays.margin() > 1 => SizeCause::RelayReplication { pieces, cap: relays.slack + 1 },
        _ => SizeCause::Table,
    }
}
