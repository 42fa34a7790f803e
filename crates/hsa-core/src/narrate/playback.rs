//! A whole round, ready to be shown: its steps, its accounts and its ending.

use super::account::Account;
use super::steps::{LINES, Step};
use crate::algebra::Weights;
use crate::design::Coalition;
use crate::round::Exposure;
use crate::round::Round;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// A round, ready to be shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Playback {
    /// The steps.
    pub steps: Vec<Step>,
    /// The server's sum, written out, if it has one.
    pub sum: Option<String>,
    /// The true sum, written out.
    pub true_sum: String,
    /// Whether the server's sum can be trusted.
    pub trusted: bool,
    /// Whether some layer has more liars than its budget.
    pub has_too_many_liars: bool,
    /// Whether the messages have masks at all.
    pub masked: bool,
    /// The account of each user, by cluster.
    pub users: Vec<Vec<Account>>,
    /// The account of each relay.
    pub relays: Vec<Account>,
    /// The account of the server.
    pub server: Account,
    /// The leak to each coalition of the scenario, in pieces.
    pub leaks: Vec<usize>,
    /// The scenario's coalitions, and then every other receiver that learns a secret alone.
    pub exposures: Vec<Exposure>,
    /// How the round ends, in a line.
    pub ending: String,
    /// Whether it gives all that the design requires.
    pub ends_well: bool,
    /// For each relay and then the server, the weights that it gives to the rows sent to it.
    pub(super) decoders: Vec<Option<Weights>>,
}

impl Playback {
    /// The round step by step.
    pub fn new(round: &Round) -> Self {
        let design = round.scheme.design;
        let alone = design
            .receivers()
            .map(|with| round.exposure(Coalition { with, users: Vec::new() }))
            .collect_vec();
        let coalitions = &design.scenario.coalitions;
        let mut exposures =
            coalitions.iter().map(|coalition| round.exposure(coalition.clone())).collect_vec();
        let leaks = exposures.iter().map(|exposure| exposure.leak).collect();
        exposures.extend(
            alone
                .iter()
                .filter(|alone| alone.leak > 0 && !coalitions.contains(&alone.coalition))
                .cloned(),
        );
        let (ending, ends_well) = round.ending(&exposures);
        let (relays, server) = alone.split_at(design.clusters.len());
        let steps = [
            round.cut(),
            round.deal(),
            round.encode(),
            round.users_send(),
            round.relays_decode(),
            round.relays_send(),
        ];
        Self {
            steps: steps
                .into_iter()
                .chain([round.server_decodes(), round.collude(&exposures)])
                .collect(),
            sum: round.sum().map(|sum| round.written(&sum)),
            true_sum: round.written(&round.inputs.true_sum()),
            trusted: round.is_trusted(),
            has_too_many_liars: round.has_too_many_liars(),
            masked: round.scheme.columns.keys > 0,
            users: design
                .cluster_ids()
                .map(|u| design.users_of(u).map(|user| round.user_account(user)).collect())
                .collect(),
            relays: relays.iter().map(|relay| round.receiver_account(relay)).collect(),
            server: round.receiver_account(&server[0]),
            decoders: design.receivers().map(|receiver| round.decoder(receiver)).collect(),
            leaks,
            exposures,
            ending,
            ends_well,
        }
    }
}

impl Round<'_> {
    fn written(&self, sum: &[u32]) -> String {
        let mut numbers =
            self.inputs.read(&sum[..sum.len().min(LINES)]).join(", ").replace('-', "−");
        if sum.len() > LINES {
            numbers += &format!(", and {} more", sum.len() - LINES);
        }
        let modulus = if self.inputs.wraps() {
            format!(" mod {}", self.scheme.field.order())
        } else {
            String::new()
        };
        format!("({numbers}){modulus}")
    }
}
