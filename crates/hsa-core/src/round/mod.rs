//! One real round: keys are dealt, users encode, relays and the server decode.

mod attack;
mod decode;
mod inputs;
mod outcome;

pub use attack::Exposure;
pub(crate) use decode::Failure;
pub use outcome::{Outcome, View};

use crate::algebra::{Field, Matrix, Weights, uniform_below};

use crate::construct::Scheme;
use crate::design::{ClusterId, Error, Observer};
use crate::linear::{LinearScheme, RowBlocks};
use decode::{Decoded, Inbox};
use inputs::Inputs;
use itertools::Itertools;
use rand::SeedableRng;
use rand::rngs::ChaCha20Rng;
use serde::{Deserialize, Serialize};

/// One sender's message. An honest one is its data part plus its mask.
#[derive(Clone, Debug)]
pub(crate) struct Message {
    pub(crate) data: Matrix,
    pub(crate) mask: Matrix,
    /// What goes out, or `None` from a relay that could not decode.
    pub(crate) sent: Option<Matrix>,
}

/// One receiver, with the messages meant for it.
#[derive(Clone, Debug)]
pub(crate) struct Hop {
    pub(crate) messages: Vec<Message>,
    pub(crate) result: Result<Decoded, Failure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    Delivered,
    Late,
    /// It is garbage, and the receiver finds that out.
    Caught,
    /// It is garbage, and the receiver does not know whose it is.
    Lie,
    /// There is none, because the party could not decode.
    Stuck,
}

#[derive(Clone, Debug)]
pub struct Round<'a> {
    pub(crate) scheme: LinearScheme<'a>,
    /// Only to be reported.
    seed: u64,
    pub(crate) inputs: Inputs,
    pub(crate) source_keys: Matrix,
    pub(crate) relays: Vec<Hop>,
    pub(crate) server: Hop,
}

impl<'a> Round<'a> {
    /// Plays the design's scenario on its gradients, with fresh keys.
    pub fn play(scheme: &'a Scheme) -> Result<Self, Error> {
        let mut entropy = [0; 32];
        getrandom::fill(&mut entropy).map_err(|error| Error::NoRandomness(error.to_string()))?;
        Self::play_from(scheme, entropy)
    }

    /// Plays it with keys and garbage made from `entropy`, so that it can be repeated.
    pub fn play_from(scheme: &'a Scheme, entropy: [u8; 32]) -> Result<Self, Error> {
        let (seed, scheme) = (scheme.seed(), scheme.linear());
        let (inputs, mut rng) = (Inputs::new(scheme)?, ChaCha20Rng::from_seed(entropy));

        let source_keys = Matrix::from_fn(scheme.columns.keys, inputs.pieces.width(), |_, _| {
            scheme.field.draw(&mut rng)
        });
        let mut players =
            Players { scheme, pieces: &inputs.pieces, source_keys: &source_keys, rng };
        let relays: Vec<Hop> =
            scheme.design.cluster_ids().map(|cluster| players.cluster(cluster)).collect();
        let server = players.server(&relays);
        Ok(Self { scheme, seed, inputs, source_keys, relays, server })
    }

    pub(crate) fn hop(&self, receiver: Observer) -> &Hop {
        match receiver {
            Observer::Server => &self.server,
            Observer::Relay(cluster) => &self.relays[cluster.0],
        }
    }

    pub(crate) fn fate(&self, receiver: Observer, sender: usize) -> Fate {
        let scenario = &self.scheme.design.scenario;
        if self.hop(receiver).messages[sender].sent.is_none() {
            Fate::Stuck
        } else if scenario.late(receiver).contains(&sender) {
            Fate::Late
        } else if !scenario.lying(receiver).contains(&sender) {
            Fate::Delivered
        } else if self.accused(receiver).contains(&sender) {
            Fate::Caught
        } else {
            Fate::Lie
        }
    }

    /// The senders whose messages reach a party in time.
    pub(crate) fn arrivals(&self, receiver: Observer) -> Vec<usize> {
        let senders = 0..self.hop(receiver).messages.len();
        senders
            .filter(|&sender| !matches!(self.fate(receiver, sender), Fate::Late | Fate::Stuck))
            .collect()
    }

    /// The senders whose true message to a party was never made: they are stuck, or they lie or
    /// pass a lie on. A late message is made, and may still arrive.
    pub(crate) fn unsent(&self, receiver: Observer) -> Vec<usize> {
        let is_unsent = |message: &Message| {
            message.sent != Some(message.data.plus(self.scheme.field, &message.mask))
        };
        self.hop(receiver).messages.iter().positions(is_unsent).collect()
    }

    pub(crate) fn accused(&self, receiver: Observer) -> &[usize] {
        self.hop(receiver).result.as_ref().map_or(&[], |decoded| &decoded.accused)
    }

    /// The weights that a receiver used, or its best try. `None` if lies are what stopped it.
    pub(crate) fn decoder(&self, receiver: Observer) -> Option<Weights> {
        let linear = self.scheme;
        match &self.hop(receiver).result {
            Ok(decoded) => Some(decoded.weights.clone()),
            Err(_) => {
                let sent = linear.encodable(receiver);
                let weights = linear.closest_weights(receiver, &sent, &self.arrivals(receiver));
                (weights.times(linear.field, &sent.matrix) != linear.task(receiver))
                    .then_some(weights)
            }
        }
    }

    pub(crate) fn sum(&self) -> Option<Vec<u32>> {
        Some(self.inputs.join(&self.server.result.as_ref().ok()?.values))
    }

    pub(crate) fn has_too_many_liars(&self) -> bool {
        let scenario = &self.scheme.design.scenario;
        self.scheme.design.receivers().any(|receiver| {
            scenario.lying(receiver).len() > self.scheme.design.adversaries(receiver)
        })
    }

    /// Stragglers past their budget can let a liar within its budget through, so a wrong sum is
    /// never trusted either.
    pub(crate) fn is_trusted(&self) -> bool {
        !self.has_too_many_liars() && self.sum() == Some(self.inputs.true_sum())
    }
}

struct Players<'a> {
    scheme: LinearScheme<'a>,
    pieces: &'a Matrix,
    source_keys: &'a Matrix,
    rng: ChaCha20Rng,
}

impl Players<'_> {
    fn cluster(&mut self, cluster: ClusterId) -> Hop {
        let (scheme, relay) = (self.scheme, Observer::Relay(cluster));
        let rows = scheme.encodable(relay);
        let messages = (0..rows.owners()).map(|seat| self.honest(&rows.stack([seat]))).collect();
        self.deliver(relay, &rows, messages)
    }

    fn server(&mut self, relays: &[Hop]) -> Hop {
        let rows = self.scheme.sent(Observer::Server);
        // A relay sends what it decoded. The two parts are only there to be shown.
        let messages = relays.iter().enumerate().map(|(index, relay)| Message {
            sent: relay.result.as_ref().ok().map(|decoded| decoded.values.clone()),
            ..self.honest(&rows.stack([index]))
        });
        self.deliver(Observer::Server, rows, messages.collect())
    }

    fn honest(&self, rows: &Matrix) -> Message {
        let LinearScheme { field, columns, .. } = self.scheme;
        let data = rows.columns(0..columns.data()).times(field, self.pieces);
        let mask = rows.columns(columns.key_range()).times(field, self.source_keys);
        Message { sent: Some(data.plus(field, &mask)), data, mask }
    }

    fn deliver(&mut self, receiver: Observer, rows: &RowBlocks, mut messages: Vec<Message>) -> Hop {
        let (scheme, scenario) = (self.scheme, &self.scheme.design.scenario);
        for liar in scenario.lying(receiver) {
            messages[liar].sent =
                messages[liar].sent.as_ref().map(|sent| garbage(scheme.field, sent, &mut self.rng));
        }
        let late = scenario.late(receiver);
        let on_time = messages.iter().enumerate().filter(|(sender, _)| !late.contains(sender));
        let inbox = Inbox {
            field: scheme.field,
            slack: scheme.design.slack(receiver),
            rows,
            messages: on_time
                .filter_map(|(sender, message)| Some((sender, message.sent.as_ref()?)))
                .collect(),
            length: self.pieces.width(),
            adversaries: scheme.design.adversaries(receiver),
        };
        Hop { result: inbox.decode(&scheme.task(receiver)), messages }
    }
}

/// Symbols that all differ from the true ones.
fn garbage(field: Field, truth: &Matrix, rng: &mut ChaCha20Rng) -> Matrix {
    Matrix::from_fn(truth.height(), truth.width(), |r, c| {
        field.add(truth[(r, c)], 1 + uniform_below(field.order() - 1, rng))
    })
}
