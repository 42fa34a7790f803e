//! One real round: keys are dealt, users encode, relays and the server decode.

mod account;
mod attack;
mod decode;
mod inputs;
mod outcome;
mod steps;

pub use account::{Account, Fate};
pub use outcome::{Outcome, View};
pub use steps::{Line, Playback, Step, StepKind};

use crate::algebra::uniform_below;
use crate::{ClusterId, Error, Field, Matrix, Observer, Scheme, Seat, UserId};
use decode::{Decoded, Failure, Inbox};
use inputs::Inputs;
use rand::{SeedableRng, rngs::ChaCha20Rng};

/// One sender's message. An honest one is its data part plus its mask.
#[derive(Clone, Debug)]
struct Message {
    data: Matrix,
    mask: Matrix,
    /// What goes out, or `None` from a relay that could not decode.
    sent: Option<Matrix>,
}

/// One receiver, with the messages meant for it.
#[derive(Clone, Debug)]
struct Hop {
    messages: Vec<Message>,
    result: Result<Decoded, Failure>,
}

/// A round that has been played.
#[derive(Clone, Debug)]
pub struct Round<'a> {
    scheme: &'a Scheme,
    inputs: Inputs,
    source_keys: Matrix,
    relays: Vec<Hop>,
    server: Hop,
}

impl<'a> Round<'a> {
    /// Plays the design's scenario on its gradients, with fresh keys.
    pub fn play(scheme: &'a Scheme) -> Result<Self, Error> {
        let mut entropy = [0; 32];
        getrandom::fill(&mut entropy).map_err(|error| Error::NoRandomness(error.to_string()))?;
        Self::play_from(scheme, entropy)
    }

    /// Plays it with keys and garbage made from `entropy`, so that a test can repeat a round.
    #[doc(hidden)]
    pub fn play_from(scheme: &'a Scheme, entropy: [u8; 32]) -> Result<Self, Error> {
        let (inputs, mut rng) = (Inputs::new(scheme)?, ChaCha20Rng::from_seed(entropy));
        let (field, shape) = (scheme.field(), scheme.shape());
        let source_keys =
            Matrix::from_fn(shape.keys, inputs.pieces.width(), |_, _| field.draw(&mut rng));
        let mut players =
            Players { scheme, pieces: &inputs.pieces, source_keys: &source_keys, rng };
        let relays: Vec<Hop> =
            scheme.design().cluster_ids().map(|cluster| players.cluster(cluster)).collect();
        let server = players.server(&relays);
        Ok(Self { scheme, inputs, source_keys, relays, server })
    }

    fn hop(&self, receiver: Observer) -> &Hop {
        match receiver {
            Observer::Server => &self.server,
            Observer::Relay(cluster) => &self.relays[cluster.0],
        }
    }

    fn sum(&self) -> Option<Vec<u32>> {
        Some(self.inputs.join(&self.server.result.as_ref().ok()?.values))
    }

    fn has_too_many_liars(&self) -> bool {
        let scenario = &self.scheme.design().scenario;
        self.scheme
            .receivers()
            .any(|receiver| scenario.lying(receiver).len() > adversaries(self.scheme, receiver))
    }

    /// Stragglers past their budget can let a liar within its budget through, so a wrong sum is
    /// never trusted either.
    fn is_trusted(&self) -> bool {
        !self.has_too_many_liars() && self.sum() == Some(self.inputs.true_sum())
    }
}

fn adversaries(scheme: &Scheme, receiver: Observer) -> usize {
    match receiver {
        Observer::Server => scheme.design().relay_adversaries,
        Observer::Relay(cluster) => scheme.design().clusters[cluster.0].adversaries,
    }
}

struct Players<'a> {
    scheme: &'a Scheme,
    pieces: &'a Matrix,
    source_keys: &'a Matrix,
    rng: ChaCha20Rng,
}

impl Players<'_> {
    fn cluster(&mut self, cluster: ClusterId) -> Hop {
        let (scheme, relay) = (self.scheme, Observer::Relay(cluster));
        let (shape, code) = (scheme.shape(), scheme.shape().code(relay));
        // A user has nothing of a dataset that it lacks, whatever the matrices ask of it.
        let mut rows = scheme.tier(relay).sent.clone();
        for row in 0..rows.height() {
            let user = UserId(cluster, Seat(row / code.sends));
            let lacked = scheme
                .design()
                .dataset_ids()
                .filter(|&dataset| !scheme.design().holds(user, dataset));
            lacked
                .flat_map(|dataset| shape.columns(dataset))
                .for_each(|column| rows[(row, column)] = 0);
        }
        let messages = (0..code.senders).map(|seat| self.honest(&rows, code.rows(seat))).collect();
        self.deliver(relay, &rows, messages)
    }

    fn server(&mut self, relays: &[Hop]) -> Hop {
        let (rows, code) = (&self.scheme.tier(Observer::Server).sent, self.scheme.shape().relays);
        // A relay sends what it decoded. The two parts are only there to be shown.
        let messages = relays.iter().enumerate().map(|(index, relay)| Message {
            sent: relay.result.as_ref().ok().map(|decoded| decoded.values.clone()),
            ..self.honest(rows, code.rows(index))
        });
        self.deliver(Observer::Server, rows, messages.collect())
    }

    fn honest(&self, rows: &Matrix, own: std::ops::Range<usize>) -> Message {
        let (field, shape) = (self.scheme.field(), self.scheme.shape());
        let data = rows.block(own.clone(), 0..shape.data()).times(field, self.pieces);
        let mask = rows.block(own, shape.key_columns()).times(field, self.source_keys);
        Message { sent: Some(data.plus(field, &mask)), data, mask }
    }

    fn deliver(&mut self, receiver: Observer, rows: &Matrix, mut messages: Vec<Message>) -> Hop {
        let (scheme, scenario) = (self.scheme, &self.scheme.design().scenario);
        for liar in scenario.lying(receiver) {
            messages[liar].sent = messages[liar]
                .sent
                .as_ref()
                .map(|sent| garbage(scheme.field(), sent, &mut self.rng));
        }
        let late = scenario.late(receiver);
        let on_time = messages.iter().enumerate().filter(|(sender, _)| !late.contains(sender));
        let inbox = Inbox {
            field: scheme.field(),
            code: scheme.shape().code(receiver),
            rows,
            messages: on_time
                .filter_map(|(sender, message)| Some((sender, message.sent.as_ref()?)))
                .collect(),
            adversaries: adversaries(scheme, receiver),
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
