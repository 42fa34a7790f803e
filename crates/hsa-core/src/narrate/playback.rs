//! A whole round, ready to be shown: its steps, its accounts and its ending.

use super::account::Account;
use super::steps::{LINES, Step, StepKind};
use crate::algebra::Weights;
use crate::design::{Coalition, Observer, Protect};
use crate::round::Exposure;
use crate::round::Round;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// A round, ready to be shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Playback {
    /// The steps in which something happens.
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
    /// Whether this is a star in which nothing happens between a worker and its relay.
    pub is_flat: bool,
    /// The account of each user, by cluster.
    pub users: Vec<Vec<Account>>,
    /// The account of each relay.
    pub relays: Vec<Account>,
    /// The relays, by their index, that send nothing, a lie, or what a lie has spoilt.
    pub untrue_relays: Vec<usize>,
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
    /// False if it stops before anything is decoded, and marks no fault.
    pub has_answers: bool,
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
        // In a star, a relay that may learn anything is the worker itself.
        let is_worker = |with: Observer| {
            design.is_star() && with != Observer::Server && !design.protects_from(with)
        };
        let leaks_alone = |alone: &&Exposure| {
            alone.leak > 0
                && !coalitions.contains(&alone.coalition)
                && !is_worker(alone.coalition.with)
        };
        exposures.extend(alone.iter().filter(leaks_alone).cloned());
        let (ending, ends_well) = round.ending(&exposures);
        let (relays, server) = alone.split_at(design.clusters.len());
        let (scenario, columns) = (&design.scenario, round.scheme.columns);
        let is_flat = design.is_star()
            && scenario.stragglers.is_empty()
            && scenario.liars.is_empty()
            && round.relays.iter().all(|hop| hop.result.is_ok())
            && exposures.iter().all(|exposure| exposure.coalition.with == Observer::Server);
        let is_attacked =
            !coalitions.is_empty() || (!exposures.is_empty() && design.protect != Protect::None);
        let steps = [
            (columns.pieces > 1).then(|| round.cut()),
            (columns.keys > 0).then(|| round.deal()),
            Some(round.encode()),
            (!is_flat).then(|| round.users_send()),
            (!is_flat).then(|| round.relays_decode()),
            Some(round.relays_send()),
            Some(round.server_decodes()),
            is_attacked.then(|| round.collude(&exposures)),
        ];
        Self {
            steps: steps.into_iter().flatten().collect(),
            is_flat,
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
            untrue_relays: round.unsent(Observer::Server),
            server: round.receiver_account(&server[0]),
            decoders: design.receivers().map(|receiver| round.decoder(receiver)).collect(),
            leaks,
            exposures,
            ending,
            ends_well,
            has_answers: true,
        }
    }

    /// The step of this kind, if anything happens in it.
    pub fn step(&self, kind: StepKind) -> Option<&Step> {
        self.steps.iter().find(|step| step.kind == kind)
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
