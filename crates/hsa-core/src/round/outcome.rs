//! A round as plain data.

use super::{Message, Round};
use crate::algebra::Matrix;
use crate::design::{ClusterId, Observer, Plain, Seat, UserId};
use crate::verify::Eavesdropper;
use serde::{Serialize, Serializer};

/// What `hsa round --json` prints.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Outcome {
    /// The sum as the server decoded it, in decimal, or `None` when it cannot.
    #[serde(serialize_with = "as_numbers")]
    pub sum: Option<Vec<String>>,
    /// False when there is no sum, a wrong one, or more liars than the budget.
    pub trusted: bool,
    /// The sum of the gradients, in decimal.
    #[serde(serialize_with = "all_as_numbers")]
    pub true_sum: Vec<String>,
    /// Whether the sums are of sample gradients and have wrapped, so that they hold only mod q.
    pub wrapped: bool,
    /// The prime q.
    pub field: u32,
    /// The seed of the matrices.
    pub seed: u64,
    /// N: a row of residues for each source key.
    pub source_keys: Vec<Vec<u32>>,
    /// The rows that each user sent, on time or not.
    pub user_messages: Vec<Vec<Vec<Vec<u32>>>>,
    /// The rows that each relay sent, or `None` if it could not decode.
    pub relay_messages: Vec<Option<Vec<Vec<u32>>>>,
    pub found_liars: Vec<UserId>,
    pub found_lying_relays: Vec<ClusterId>,
    /// The leak to each coalition of the scenario.
    pub views: Vec<View>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct View {
    pub observer: Observer,
    pub users: Vec<UserId>,
    /// The leak, in pieces.
    pub leak: usize,
}

fn as_numbers<S: Serializer>(sum: &Option<Vec<String>>, serializer: S) -> Result<S::Ok, S::Error> {
    match sum {
        Some(sum) => all_as_numbers(sum, serializer),
        None => serializer.serialize_none(),
    }
}

// A sum has at most ten digits, so the nearest float prints as the same decimal.
fn all_as_numbers<S: Serializer>(sum: &[String], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(sum.iter().map(|text| text.parse().ok().map(Plain)))
}

fn rows(matrix: &Matrix) -> Vec<Vec<u32>> {
    matrix.rows().map(<[u32]>::to_vec).collect()
}

impl Round<'_> {
    pub fn outcome(&self) -> Outcome {
        let (scheme, design) = (self.scheme, self.scheme.design);
        let sent = |message: &Message| message.sent.as_ref().map(rows);
        let found = design.cluster_ids().flat_map(|u| {
            self.accused(Observer::Relay(u)).iter().map(move |&v| UserId(u, Seat(v)))
        });
        let views = design.scenario.coalitions.iter().map(|coalition| View {
            observer: coalition.with,
            users: coalition.users.clone(),
            leak: Eavesdropper::without(scheme, coalition.with, &self.unsent(coalition.with))
                .leak(&coalition.users),
        });
        Outcome {
            sum: self.sum().map(|sum| self.inputs.read(&sum)),
            trusted: self.is_trusted(),
            true_sum: self.inputs.read(&self.inputs.true_sum()),
            wrapped: self.inputs.wraps(),
            field: scheme.field.order(),
            seed: self.seed,
            source_keys: rows(&self.source_keys),
            user_messages: self
                .relays
                .iter()
                .map(|hop| hop.messages.iter().filter_map(sent).collect())
                .collect(),
            relay_messages: self.server.messages.iter().map(sent).collect(),
            found_liars: found.collect(),
            found_lying_relays: self
                .accused(Observer::Server)
                .iter()
                .copied()
                .map(ClusterId)
                .collect(),
            views: views.collect(),
        }
    }
}
