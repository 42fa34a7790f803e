//! The steps of a round in words.

use crate::design::{ClusterId, Design, Observer, UserId};
use crate::explain::{Line, StepKind};
use crate::round::{Exposure, Fate, Round};
use crate::sorting::Sorting;
use crate::words::{Joined, Sentence, count, say};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The most lines that a step lists.
pub(super) const LINES: usize = 48;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub kind: StepKind,
    pub sentence: Sentence,
    pub lines: Vec<Line>,
    /// What the lines leave out, or what a coalition computes.
    pub remarks: Vec<Sentence>,
}

impl Fate {
    /// A word for a message that does not arrive as it should.
    pub fn remark(self) -> &'static str {
        match self {
            Self::Delivered => "",
            Self::Late => "late",
            Self::Caught | Self::Lie => "a lie",
            Self::Stuck => "not sent",
        }
    }
}

impl Round<'_> {
    pub(super) fn step(&self, kind: StepKind, exposures: &[Exposure]) -> Step {
        let (design, keys) = (self.scheme.design, self.scheme.columns.keys);
        let (noun, decimals) = (design.user_noun(), self.inputs.decimals.filter(|&d| d > 0));
        let sentence = match kind {
            StepKind::Cut => {
                let (length, scaled) = (
                    count(self.inputs.gradients.width(), "number"),
                    decimals.map(|d| say!(", scaled by 10^{} to whole ones", d)),
                );
                say!(
                    "Each dataset gives a gradient of {}{}, which is split into {} pieces. The server wants their sum, piece by piece.",
                    length,
                    scaled,
                    self.scheme.columns.pieces
                )
            }
            StepKind::Deal => say!(
                "A dealer draws {} at random, and gives each {} only its own mix of them.",
                count(keys, "source key"),
                noun
            ),
            StepKind::Encode => {
                let mask = if keys > 0 { ", and adds its key as a mask" } else { "" };
                say!("Each {} mixes pieces of its own datasets{}.", noun, mask)
            }
            StepKind::UsersSend => {
                let some = |users: &[UserId]| (users.len(), design.users_label(users));
                sending(
                    &say!("The {}s send to their relays", noun),
                    some(&design.scenario.stragglers),
                    some(&design.scenario.liars),
                )
            }
            StepKind::RelaysDecode => self.relays_decode(),
            StepKind::RelaysSend => {
                let stuck =
                    design.cluster_ids().filter(|u| self.relays[u.0].result.is_err()).collect_vec();
                let silence = say!(
                    " Nothing comes from {}, which could not decode.",
                    design.relays_label(&stuck)
                );
                sending_to_server(design) + (!stuck.is_empty()).then_some(silence)
            }
            StepKind::ServerDecodes => self.server_decodes(),
            StepKind::Collude => return self.collude(exposures),
        };
        let (mut lines, symbols) = (self.lines(kind, LINES + 1), self.inputs.pieces.width());
        let remarks = [
            (lines.len() > LINES).then(|| say!("The first {} are listed.", LINES)),
            (!lines.is_empty() && symbols > 1).then(|| {
                say!("Each piece has {}, and the first is shown.", count(symbols, "symbol"))
            }),
            decimals
                .filter(|_| kind != StepKind::Deal)
                .map(|d| say!("The gradients are scaled by 10^{}, to whole numbers.", d)),
        ];
        lines.truncate(LINES);
        Step { kind, sentence, lines, remarks: remarks.into_iter().flatten().collect() }
    }

    /// Tells of the first few relays that are stuck, or cope with a missing message.
    fn relays_decode(&self) -> Sentence {
        let design = self.scheme.design;
        let is_notable = |&relay: &Observer| {
            self.hop(relay).result.is_err()
                || (0..design.senders(relay))
                    .any(|sender| self.fate(relay, sender) != Fate::Delivered)
        };
        let notable = design.cluster_ids().map(Observer::Relay).filter(is_notable);
        let notable = notable.ordered_by_key(|&relay| self.hop(relay).result.is_ok()).take(3);
        match notable.map(|relay| self.reception(relay)).joined("; ") {
            told if !told.is_empty() => told.capital() + ".",
            _ if design.is_star() => "Each worker's relay turns its message into the one that it owes the server.".into(),
            _ => "Each relay adds its users' messages, with weights, into the one that it owes the server.".into(),
        }
    }

    fn server_decodes(&self) -> Sentence {
        let result = match (self.is_trusted(), self.has_too_many_liars()) {
            _ if self.server.result.is_err() => "There is no sum.",
            (true, _) if self.scheme.columns.keys == 0 => {
                "Added with these weights, they give the sum."
            }
            (true, _) => {
                "No message is ever unmasked, but with these weights the keys cancel. Add up any column."
            }
            (_, true) => "There are more liars than the budget, so the result cannot be trusted.",
            _ => "A lie has got through unnoticed, so the result cannot be trusted.",
        };
        say!("{}. {}", self.reception(Observer::Server).capital(), result)
    }
}

pub(super) fn sending_to_server(design: &Design) -> Sentence {
    let some = |relays: &[ClusterId]| (relays.len(), design.relays_label(relays));
    sending(
        &say!("The {}s send to the server", design.relay_noun()),
        some(&design.scenario.straggling_relays),
        some(&design.scenario.lying_relays),
    )
}

/// A sentence on sending, from how many are late and lying, and their names.
fn sending(opening: &Sentence, late: (usize, Sentence), lying: (usize, Sentence)) -> Sentence {
    let clause = |(count, who): (usize, Sentence), one: &str, many: &str| {
        (count > 0).then(|| say!("{} {}", who, if count == 1 { one } else { many }))
    };
    let clauses =
        [clause(late, "is late", "are late"), clause(lying, "sends garbage", "send garbage")];
    match clauses.into_iter().flatten().collect::<Vec<_>>().joined(", and ") {
        clauses if clauses.is_empty() => say!("{}.", opening),
        clauses => say!("{}, but {}.", opening, clauses),
    }
}
