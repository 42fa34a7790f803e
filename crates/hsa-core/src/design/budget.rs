//! The budgets of a design, each by name.

use super::ids::ClusterId;
use super::{Cluster, Design};

/// A budget that can be varied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    /// s of a cluster, or among the relays.
    Stragglers(Option<ClusterId>),
    /// T of a cluster, or of the whole network.
    Colluders(Option<ClusterId>),
    /// a of a cluster, or among the relays.
    Liars(Option<ClusterId>),
}

impl Budget {
    /// Its value in a design, and the most that it can be.
    pub fn read(self, design: &Design) -> (usize, usize) {
        let cluster = |id: ClusterId, get: fn(&Cluster) -> usize| {
            design.clusters.get(id.0).map_or((0, 0), |c| (get(c), c.users.len()))
        };
        match self {
            Self::Stragglers(Some(id)) => cluster(id, |cluster| cluster.stragglers),
            Self::Colluders(Some(id)) => cluster(id, |cluster| cluster.colluders),
            Self::Liars(Some(id)) => cluster(id, |cluster| cluster.adversaries),
            Self::Liars(None) => (design.relay_adversaries, design.clusters.len()),
            Self::Stragglers(None) => (design.relay_stragglers, design.clusters.len()),
            Self::Colluders(None) => {
                (design.total_colluders.unwrap_or(0), design.user_ids().count())
            }
        }
    }

    /// Sets it. The network's budget of colluders and those of the clusters replace each other.
    pub fn set(self, design: &mut Design, value: usize) {
        let budget = match self {
            Self::Stragglers(Some(u)) => design.clusters.get_mut(u.0).map(|c| &mut c.stragglers),
            Self::Colluders(Some(u)) => {
                design.total_colluders = None;
                design.clusters.get_mut(u.0).map(|c| &mut c.colluders)
            }
            Self::Liars(Some(u)) => design.clusters.get_mut(u.0).map(|c| &mut c.adversaries),
            Self::Stragglers(None) => Some(&mut design.relay_stragglers),
            Self::Liars(None) => Some(&mut design.relay_adversaries),
            Self::Colluders(None) => {
                design.clusters.iter_mut().for_each(|cluster| cluster.colluders = 0);
                Some(design.total_colluders.insert(0))
            }
        };
        if let Some(budget) = budget {
            *budget = value;
        }
    }
}
