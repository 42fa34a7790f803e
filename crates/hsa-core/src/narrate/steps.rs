//! A round as a list of steps, each with its sentence and its numbers.

use crate::algebra::Matrix;
use crate::design::{ClusterId, Design, Observer, UserId};
use crate::linear::Axis;
use crate::round::{Fate, Message, Round};
use crate::verify::{Counterexample, Witness};
use crate::words::{capital, count};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The most lines that a step lists.
pub(super) const LINES: usize = 48;

/// The steps of a round, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum StepKind {
    /// The gradients are cut into pieces.
    Cut,
    /// The keys are dealt.
    Deal,
    /// The users encode.
    Encode,
    /// The users send, and stragglers drop.
    UsersSend,
    /// The relays decode.
    RelaysDecode,
    /// The relays send.
    RelaysSend,
    /// The server decodes, and the keys cancel.
    ServerDecodes,
    /// Each coalition attacks.
    Collude,
}

impl StepKind {
    /// Every step, in order.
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

    /// The step in which a witness's failure shows.
    pub fn showing(witness: &Witness) -> Self {
        match witness.case() {
            Counterexample::CannotEncode { .. } => Self::Encode,
            Counterexample::CannotDecode { receiver: Observer::Server, .. } => Self::ServerDecodes,
            Counterexample::CannotDecode { .. } => Self::RelaysDecode,
            Counterexample::Leak { .. } => Self::Collude,
        }
    }
}

/// One quantity of a step, by the signed residue of its first symbol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Line {
    /// What it is.
    pub name: Axis,
    /// Its data part and its mask, for a message that is their sum.
    pub parts: Option<(String, String)>,
    /// Its value.
    pub value: String,
    /// What becomes of it.
    pub fate: Fate,
}

/// One step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// Which one.
    pub kind: StepKind,
    /// What happens, in plain words.
    pub sentence: String,
    /// The numbers.
    pub lines: Vec<Line>,
    /// Further sentences: what the lines leave out, or what a coalition computes.
    pub remarks: Vec<String>,
}

impl Round<'_> {
    fn each_relay(&self) -> impl Iterator<Item = Observer> + use<> {
        self.scheme.design.cluster_ids().map(Observer::Relay)
    }

    fn step(
        &self,
        kind: StepKind,
        sentence: String,
        mut lines: impl Iterator<Item = Line>,
    ) -> Step {
        let shown: Vec<Line> = lines.by_ref().take(LINES).collect();
        let mut remarks: Vec<String> =
            lines.next().map(|_| format!("The first {LINES} are listed.")).into_iter().collect();
        if !shown.is_empty() && self.inputs.pieces.width() > 1 {
            remarks.push(format!(
                "Each piece has {}, and the first is shown.",
                count(self.inputs.pieces.width(), "symbol")
            ));
        }
        if let Some(decimals) = self.inputs.decimals.filter(|&d| d > 0 && kind != StepKind::Deal) {
            remarks.push(format!("The gradients are scaled by 10^{decimals}, to whole numbers."));
        }
        Step { kind, sentence, lines: shown, remarks }
    }

    fn line(&self, name: Axis, values: &Matrix, row: usize) -> Line {
        Line { name, parts: None, value: self.show(values, row), fate: Fate::Delivered }
    }

    /// A residue as the number nearest to 0, so that a negative gradient reads as one.
    pub(super) fn signed(&self, residue: u32) -> String {
        self.scheme.field.signed(residue).to_string().replace('-', "−")
    }

    fn show(&self, values: &Matrix, row: usize) -> String {
        self.signed(values[(row, 0)])
    }

    pub(super) fn cut(&self) -> Step {
        let (columns, length) = (self.scheme.columns, self.inputs.gradients.width());
        let gradient = format!("Each dataset gives a gradient of {}", count(length, "number"));
        let scaled = self
            .inputs
            .decimals
            .filter(|&d| d > 0)
            .map_or_else(String::new, |d| format!(", scaled by 10^{d} to whole ones"));
        let sentence = match columns.pieces {
            1 => format!("{gradient}{scaled}."),
            pieces => format!("{gradient}{scaled}, which is split into {pieces} pieces."),
        } + " The server wants their sum, piece by piece.";
        let pieces = self.scheme.input_axes().into_iter().take(columns.data()).enumerate();
        self.step(
            StepKind::Cut,
            sentence,
            pieces.map(|(row, name)| self.line(name, &self.inputs.pieces, row)),
        )
    }

    pub(super) fn deal(&self) -> Step {
        let (design, keys) = (self.scheme.design, self.source_keys.height());

        let sources =
            (0..keys).map(|row| self.line(self.scheme.key_axis(row), &self.source_keys, row));
        let users = design.user_ids().take(LINES).collect_vec();
        let values = self.scheme.keys_of(&users).times(self.scheme.field, &self.source_keys);
        let dealt = self
            .scheme
            .key_axes(&users)
            .into_iter()
            .enumerate()
            .map(|(row, name)| self.line(name, &values, row));
        let sentence = format!(
            "A dealer draws {} at random, and gives each {} only its own mix of them.",
            count(keys, "source key"),
            design.user_noun()
        );
        self.step(StepKind::Deal, sentence, sources.chain(dealt))
    }

    /// The messages to one receiver. Before sending, each is still the honest one.
    fn messages(&self, receiver: Observer, sent: bool) -> impl Iterator<Item = Line> {
        self.hop(receiver).messages.iter().enumerate().flat_map(move |(sender, message)| {
            let honest = message.data.plus(self.scheme.field, &message.mask);
            let (fate, values) = match (sent, receiver) {
                (true, _) => (self.fate(receiver, sender), message.sent.clone()),
                (false, Observer::Relay(_)) => (Fate::Delivered, Some(honest.clone())),
                (false, Observer::Server) => (
                    Fate::Delivered,
                    self.relays[sender].result.as_ref().ok().map(|d| d.values.clone()),
                ),
            };
            self.scheme.sender_axes(receiver, sender).enumerate().filter_map(move |(row, name)| {
                let parts = (values.as_ref()? == &honest)
                    .then(|| (self.show(&message.data, row), self.show(&message.mask, row)));
                Some(Line { parts, fate, ..self.line(name, values.as_ref()?, row) })
            })
        })
    }

    pub(super) fn encode(&self) -> Step {
        let mask = if self.source_keys.height() > 0 { ", and adds its key as a mask" } else { "" };
        let sentence = format!(
            "Each {} mixes pieces of its own datasets{mask}.",
            self.scheme.design.user_noun()
        );
        self.step(
            StepKind::Encode,
            sentence,
            self.each_relay().flat_map(|relay| self.messages(relay, false)),
        )
    }

    pub(super) fn users_send(&self) -> Step {
        let (design, scenario) = (self.scheme.design, &self.scheme.design.scenario);
        let some = |users: &[UserId]| (users.len(), design.users_label(users));
        let sentence = sending(
            &format!("The {}s send to their relays", design.user_noun()),
            some(&scenario.stragglers),
            some(&scenario.liars),
        );
        self.step(
            StepKind::UsersSend,
            sentence,
            self.each_relay().flat_map(|relay| self.messages(relay, true)),
        )
    }

    pub(super) fn relays_decode(&self) -> Step {
        let is_plain = |&relay: &Observer| {
            self.hop(relay).result.is_ok()
                && (0..self.hop(relay).messages.len())
                    .all(|s| self.fate(relay, s) == Fate::Delivered)
        };
        let (mut notable, coping): (Vec<Observer>, Vec<Observer>) = self
            .each_relay()
            .filter(|relay| !is_plain(relay))
            .partition(|&relay| self.hop(relay).result.is_err());
        notable.extend(coping);
        let sentence = match notable.as_slice() {
            [] => "Each relay adds its users' messages, with weights, into the one that it owes the server"
                .into(),
            _ => capital(
                &notable
                    .iter()
                    .take(3)
                    .map(|&relay| self.reception(relay))
                    .collect::<Vec<_>>()
                    .join("; "),
            ),
        };
        let lines = self.messages(Observer::Server, false);
        self.step(StepKind::RelaysDecode, sentence + ".", lines)
    }

    pub(super) fn relays_send(&self) -> Step {
        let design = self.scheme.design;
        let mut sentence = sending_to_server(design);
        let stuck: Vec<_> =
            design.cluster_ids().filter(|relay| self.relays[relay.0].result.is_err()).collect();
        if !stuck.is_empty() {
            sentence += &format!(
                " Nothing comes from {}, which could not decode.",
                design.relays_label(&stuck)
            );
        }
        self.step(StepKind::RelaysSend, sentence, self.messages(Observer::Server, true))
    }

    pub(super) fn server_decodes(&self) -> Step {
        let (field, reception) = (self.scheme.field, capital(&self.reception(Observer::Server)));
        let Ok(decoded) = &self.server.result else {
            return self.step(
                StepKind::ServerDecodes,
                format!("{reception}. There is no sum."),
                [].into_iter(),
            );
        };
        let combined = |part: fn(&Message) -> &Matrix| {
            let rows = self.server.messages.iter().flat_map(|message| part(message).rows());
            decoded.weights.times(field, &Matrix::from_rows(decoded.values.width(), rows))
        };
        let (data, mask) = (combined(|message| &message.data), combined(|message| &message.mask));
        let lines =
            self.scheme.task_axes(Observer::Server).into_iter().enumerate().map(|(row, name)| {
                Line {
                    parts: (data == decoded.values)
                        .then(|| (self.show(&data, row), self.show(&mask, row))),
                    ..self.line(name, &decoded.values, row)
                }
            });
        let result = match (self.is_trusted(), self.has_too_many_liars(), self.source_keys.height())
        {
            (true, _, 0) => "Added with these weights, they give the sum.",
            (true, ..) => {
                "No message is ever unmasked, but with these weights the keys cancel. Add up any column."
            }
            (false, true, _) => {
                "There are more liars than the budget, so the result cannot be trusted."
            }
            (false, false, _) => {
                "A lie has got through unnoticed, so the result cannot be trusted."
            }
        };
        self.step(StepKind::ServerDecodes, format!("{reception}. {result}"), lines)
    }
}

pub(super) fn sending_to_server(design: &Design) -> String {
    let some = |relays: &[ClusterId]| (relays.len(), design.relays_label(relays));
    sending(
        &format!("The {}s send to the server", design.relay_noun()),
        some(&design.scenario.straggling_relays),
        some(&design.scenario.lying_relays),
    )
}

/// A sentence on sending, from how many are late and lying, and their names.
fn sending(opening: &str, late: (usize, String), lying: (usize, String)) -> String {
    let clause = |(count, who): (usize, String), one: &str, many: &str| {
        (count > 0).then(|| format!("{who} {}", if count == 1 { one } else { many }))
    };
    let clauses =
        [clause(late, "is late", "are late"), clause(lying, "sends garbage", "send garbage")];
    match clauses.into_iter().flatten().collect::<Vec<_>>().join(", and ") {
        clauses if clauses.is_empty() => format!("{opening}."),
        clauses => format!("{opening}, but {clauses}."),
    }
}
