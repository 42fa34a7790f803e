//! The names of a scheme's matrices.

use super::ids::{ClusterId, Observer};
use crate::words::Symbol;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum MatrixName {
    /// How the relays mix the rows of F.
    S1,
    /// The rows that the server can decode: the sum, then virtual rows.
    F,
    /// The relays' key rows.
    B1,
    /// S1·F, the relays' data rows. It is derived, and cannot be pinned.
    F1,
    /// How the users of a cluster mix the rows of [F2 | B2].
    S2(ClusterId),
    /// The data rows that a relay can decode.
    F2(ClusterId),
    /// The key rows that a relay can decode.
    B2(ClusterId),
    /// S2·[F2 | B2], what the users of a cluster send. It is derived, and cannot be pinned.
    X(ClusterId),
    /// [F1 | B1], what the relays send. It is derived, and cannot be pinned.
    Y,
}

impl MatrixName {
    /// The matrices that make up a scheme and can be pinned, in the order of building.
    pub fn pinnable(clusters: usize) -> impl Iterator<Item = Self> {
        let of_cluster = |u| [Self::S2(u), Self::F2(u), Self::B2(u)];
        [Self::S1, Self::F, Self::B1]
            .into_iter()
            .chain((0..clusters).map(ClusterId).flat_map(of_cluster))
    }

    /// S1 for the server, and S2 for a relay.
    pub(crate) fn mixer(receiver: Observer) -> Self {
        receiver.cluster().map_or(Self::S1, Self::S2)
    }

    /// Whether it is computed from the others.
    pub fn is_derived(self) -> bool {
        matches!(self, Self::F1 | Self::X(_) | Self::Y)
    }

    /// The matrices that it is solved or copied from, directly or through others. At rates of the
    /// design's own, F depends on the S2 of so many clusters; at the paper's, on none.
    pub(super) fn sources(self, clusters_behind_f: usize) -> Vec<Self> {
        let mixers = (0..clusters_behind_f).map(|u| Self::S2(ClusterId(u)));
        match self {
            Self::F => [Self::S1].into_iter().chain(mixers).collect(),
            Self::B1 => vec![Self::S1],
            Self::F2(u) => [Self::S1, Self::F, Self::S2(u)].into_iter().chain(mixers).collect(),
            Self::B2(_) => vec![Self::S1, Self::B1],
            _ => Vec::new(),
        }
    }

    /// The party whose incoming messages it shapes.
    pub(crate) fn receiver(self) -> Observer {
        self.cluster().map_or(Observer::Server, Observer::Relay)
    }

    /// The cluster that it belongs to, unless it is the relays'.
    pub fn cluster(self) -> Option<ClusterId> {
        if let Self::S2(u) | Self::F2(u) | Self::B2(u) | Self::X(u) = self { Some(u) } else { None }
    }

    pub fn symbol(self) -> Symbol {
        let (letter, layer) = match self {
            Self::S1 => ('S', "1"),
            Self::F => ('F', ""),
            Self::B1 => ('B', "1"),
            Self::F1 => ('F', "1"),
            Self::S2(_) => ('S', "2"),
            Self::F2(_) => ('F', "2"),
            Self::B2(_) => ('B', "2"),
            Self::X(_) => ('X', ""),
            Self::Y => ('Y', ""),
        };
        Symbol {
            above: self.cluster().map(|u| format!("({u})")).unwrap_or_default(),
            ..Symbol::new(letter, layer)
        }
    }
}

impl fmt::Display for MatrixName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbol().fmt(f)
    }
}
