//! The numbers of a round, step by step.

use super::replay::StepKind;
use crate::algebra::Matrix;
use crate::design::Observer;
use crate::linear::Axis;
use crate::round::{Fate, Message, Round};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// One quantity of a step, by the signed residue of its first symbol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub name: Axis,
    /// Its data part and its mask, for a message that is their sum.
    pub parts: Option<(String, String)>,
    pub value: String,
    pub fate: Fate,
}

impl Round<'_> {
    /// The first lines of a step, up to so many.
    pub(crate) fn lines(&self, step: StepKind, most: usize) -> Vec<Line> {
        let (scheme, design) = (self.scheme, self.scheme.design);
        let lines = |axes: Vec<Axis>, values: &Matrix| {
            axes.into_iter()
                .take(most.min(values.height()))
                .enumerate()
                .map(|(row, name)| self.line(name, values, row))
                .collect_vec()
        };
        match step {
            StepKind::Cut => lines(scheme.input_axes(), &self.inputs.pieces),
            StepKind::Deal => {
                let users = design.user_ids().take(most).collect_vec();
                let dealt = scheme.keys_of(&users).times(scheme.field, &self.source_keys);
                lines(
                    [scheme.source_key_axes(), scheme.key_axes(&users)].concat(),
                    &self.source_keys.above(&dealt),
                )
            }
            StepKind::Encode | StepKind::UsersSend => {
                let relays = design.cluster_ids().map(Observer::Relay);
                relays
                    .flat_map(|relay| self.messages(relay, step == StepKind::UsersSend))
                    .take(most)
                    .collect()
            }
            StepKind::RelaysDecode | StepKind::RelaysSend => {
                self.messages(Observer::Server, step == StepKind::RelaysSend).take(most).collect()
            }
            StepKind::ServerDecodes => {
                let Ok(decoded) = &self.server.result else { return Vec::new() };
                let combined = |part: fn(&Message) -> &Matrix| {
                    let rows = self.server.messages.iter().flat_map(|message| part(message).rows());
                    decoded
                        .weights
                        .times(scheme.field, &Matrix::from_rows(decoded.values.width(), rows))
                };
                let (data, mask) =
                    (combined(|message| &message.data), combined(|message| &message.mask));
                let parts = |row: usize| {
                    (data == decoded.values).then(|| (self.show(&data, row), self.show(&mask, row)))
                };
                let sums = lines(scheme.task_axes(Observer::Server), &decoded.values).into_iter();
                sums.enumerate().map(|(row, line)| Line { parts: parts(row), ..line }).collect()
            }
            StepKind::Collude => Vec::new(),
        }
    }

    fn line(&self, name: Axis, values: &Matrix, row: usize) -> Line {
        Line { name, parts: None, value: self.show(values, row), fate: Fate::Delivered }
    }

    /// A residue as the number nearest to 0, so that a negative gradient reads as one.
    pub(crate) fn signed(&self, residue: u32) -> String {
        self.scheme.field.signed(residue).to_string().replace('-', "−")
    }

    fn show(&self, values: &Matrix, row: usize) -> String {
        self.signed(values[(row, 0)])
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
}
