//! What happened in a round, as much as a picture or a worksheet needs.

use crate::algebra::Field;
use crate::algebra::Weights;
use crate::design::{ClusterId, Coalition, Design, Entry, Observer, Protect};
use crate::linear::{LinearScheme, RowBlocks};
use crate::round::{Exposure, Fate, Round};
use crate::verify::Witness;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum StepKind {
    Cut,
    Deal,
    Encode,
    UsersSend,
    RelaysDecode,
    RelaysSend,
    ServerDecodes,
    Collude,
}

impl StepKind {
    pub const ALL: [Self; 8] = [
        Self::Cut,
        Self::Deal,
        Self::Encode,
        Self::UsersSend,
        Self::RelaysDecode,
        Self::RelaysSend,
        Self::ServerDecodes,
        Self::Collude,
    ];

    pub fn showing(witness: &Witness) -> Self {
        match witness {
            Witness::CannotEncode { .. } => Self::Encode,
            Witness::CannotDecode { observer: Observer::Server, .. } => Self::ServerDecodes,
            Witness::CannotDecode { .. } => Self::RelaysDecode,
            Witness::Leak { .. } => Self::Collude,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Replay {
    /// The steps in which something happens.
    pub steps: Vec<StepKind>,
    /// Whether the server has a sum, and whether that can be trusted.
    pub has_sum: bool,
    pub trusted: bool,
    pub masked: bool,
    /// Whether this is a star in which nothing happens between a worker and its relay.
    pub is_flat: bool,
    /// The relays, by their index, that send nothing, a lie, or what a lie has spoilt.
    pub untrue_relays: Vec<usize>,
    /// The scenario's coalitions, and then every other receiver that learns a secret alone.
    pub exposures: Vec<Exposure>,
    /// False if it stops before anything is decoded, and marks no fault.
    pub has_answers: bool,
    /// For each relay and then the server: the fates of the messages to it, and its weights on them.
    fates: Vec<Vec<Fate>>,
    decoders: Vec<Option<Weights>>,
}

/// Whether the scenario has nothing happen between a worker and its relay.
fn is_calm_star(design: &Design) -> bool {
    design.is_star() && design.scenario.stragglers.is_empty() && design.scenario.liars.is_empty()
}

impl Replay {
    /// `alone` is what each receiver learns with no colluder.
    pub(crate) fn new(round: &Round, alone: &[Exposure]) -> Self {
        let (design, columns, coalitions) =
            (round.scheme.design, round.scheme.columns, &round.scheme.design.scenario.coalitions);
        // In a star, a relay that may learn anything is the worker itself.
        let is_worker = |with: Observer| {
            design.is_star() && with != Observer::Server && !design.protects_from(with)
        };
        let alone = alone.iter().filter(|own| {
            own.leak > 0 && !coalitions.contains(&own.coalition) && !is_worker(own.coalition.with)
        });
        let exposures = coalitions
            .iter()
            .map(|own| round.exposure(own.clone()))
            .chain(alone.cloned())
            .collect_vec();
        let is_flat = is_calm_star(design)
            && round.relays.iter().all(|hop| hop.result.is_ok())
            && exposures.iter().all(|exposure| exposure.coalition.with == Observer::Server);
        let happens = |step: &StepKind| match step {
            StepKind::Cut => columns.pieces > 1,
            StepKind::Deal => columns.keys > 0,
            StepKind::UsersSend | StepKind::RelaysDecode => !is_flat,
            StepKind::Collude => {
                !coalitions.is_empty() || (!exposures.is_empty() && design.protect != Protect::None)
            }
            _ => true,
        };
        let fates = |receiver: Observer| {
            (0..design.senders(receiver)).map(|sender| round.fate(receiver, sender)).collect()
        };
        Self {
            steps: StepKind::ALL.into_iter().filter(happens).collect(),
            has_sum: round.server.result.is_ok(),
            trusted: round.is_trusted(),
            masked: columns.keys > 0,
            is_flat,
            untrue_relays: round.unsent(Observer::Server),
            exposures,
            has_answers: true,
            fates: design.receivers().map(fates).collect(),
            decoders: design.receivers().map(|receiver| round.decoder(receiver)).collect(),
        }
    }

    /// The round up to the first messages that are sent. Nobody has decoded by then, and nothing in
    /// it depends on how the design fares. `design` must be the one that was played.
    pub(crate) fn without_answers(&self, design: &Design) -> Self {
        let is_server = |coalition: &Coalition| coalition.with == Observer::Server;
        let is_flat = is_calm_star(design) && design.scenario.coalitions.iter().all(is_server);
        let last = if is_flat { StepKind::RelaysSend } else { StepKind::UsersSend };
        let fates = |receiver: Observer| {
            let (late, lying) = (design.scenario.late(receiver), design.scenario.lying(receiver));
            let fate = |sender: usize| match (late.contains(&sender), lying.contains(&sender)) {
                (true, _) => Fate::Late,
                (_, true) => Fate::Lie,
                _ => Fate::Delivered,
            };
            (0..design.senders(receiver)).map(fate).collect()
        };
        Self {
            steps: self
                .steps
                .iter()
                .copied()
                .filter(|&step| step <= StepKind::Encode)
                .chain([last])
                .collect(),
            has_sum: false,
            trusted: false,
            masked: self.masked,
            is_flat,
            untrue_relays: Vec::new(),
            exposures: Vec::new(),
            has_answers: false,
            fates: design.receivers().map(fates).collect(),
            decoders: Vec::new(),
        }
    }

    fn index(&self, receiver: Observer) -> usize {
        receiver.cluster().map_or(self.fates.len() - 1, |ClusterId(index)| index)
    }

    /// What becomes of each message to a party.
    pub fn fates(&self, receiver: Observer) -> &[Fate] {
        &self.fates[self.index(receiver)]
    }

    /// What becomes of a relay's message, or of the server's sum.
    pub fn fate_of(&self, party: Observer) -> Fate {
        match party {
            Observer::Relay(u) => self.fates(Observer::Server)[u.0],
            Observer::Server if self.has_answers && !self.has_sum => Fate::Stuck,
            Observer::Server => Fate::Delivered,
        }
    }

    /// The weights on the rows sent to a party that give one row of its task.
    pub fn weights(&self, field: Field, receiver: Observer, row: usize) -> Option<Vec<Entry>> {
        Some(
            self.decoder(receiver)?
                .row(row)
                .into_iter()
                .map(|own| Entry::readable(field, own))
                .collect(),
        )
    }

    pub(super) fn decoder(&self, receiver: Observer) -> Option<&Weights> {
        self.decoders.get(self.index(receiver))?.as_ref()
    }

    /// The rows that the senders can make. Without the answers, those that they are asked for.
    pub(super) fn sendable(&self, linear: LinearScheme, receiver: Observer) -> RowBlocks {
        if self.has_answers { linear.encodable(receiver) } else { linear.sent(receiver).clone() }
    }
}
