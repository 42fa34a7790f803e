//! The last step of a round: each coalition carries out its attack on the actual numbers.

use super::steps::{Step, StepKind};
use crate::algebra::Matrix;
use crate::design::{Coalition, Observer, Seat, UserId};
use crate::round::Round;
use crate::verify::Attack;
use crate::words::{capital, count};

impl Round<'_> {
    pub(super) fn collude(&self, attacks: &[Vec<Attack>]) -> Step {
        let design = self.scheme.design();
        let mut remarks = Vec::new();
        for (coalition, attacks) in design.scenario.coalitions.iter().zip(attacks) {
            let who = capital(&design.coalition_label(coalition.with, &coalition.users));
            let beyond = if coalition.with == Observer::Server { "the sum and " } else { "" };
            if attacks.is_empty() {
                remarks.push(format!("{who} learns nothing beyond {beyond}what it held already."));
            }
            for attack in attacks.iter().take(3) {
                let (computes, gets) =
                    self.scheme.attack_texts(coalition.with, &coalition.users, attack);
                let (value, truth) = (
                    self.perform(coalition, attack),
                    self.first_symbol(&attack.learns, &self.inputs.pieces),
                );
                let (value, truth) =
                    (self.scheme.field().show(value), self.scheme.field().show(truth));
                remarks.push(match value == truth {
                    true => format!("{who} computes {computes} and finds {value}. That is {gets}, whose true value is {truth}."),
                    // A user leaves out the datasets that it lacks, whatever the matrices ask.
                    false => format!("{who} computes {computes} and would get {gets}, if every party could send what the matrices ask. One lacks a dataset, so it gets {value} in place of {truth}."),
                });
            }
        }
        let sentence =
            match (attacks.len(), attacks.iter().filter(|attacks| !attacks.is_empty()).count()) {
                (0, _) => "Nobody colludes in this round.".into(),
                (_, 0) => {
                    "Each coalition pools its messages, datasets and keys, and no secret comes out."
                        .into()
                }
                (_, leaking) => format!(
                    "Each coalition pools its messages, datasets and keys. A secret leaks to {}.",
                    count(leaking, "coalition")
                ),
            };
        Step { kind: StepKind::Collude, sentence, lines: Vec::new(), remarks }
    }

    fn first_symbol(&self, weights: &[u32], values: &Matrix) -> u32 {
        values.columns(0..1).combine(self.scheme.field(), weights)[0]
    }

    /// Carries a attack out from what the coalition has: the messages as they are when honest,
    /// its keys, its datasets and, for the server, the sum.
    fn perform(&self, coalition: &Coalition, attack: &Attack) -> u32 {
        let (field, pieces) = (self.scheme.field(), &self.inputs.pieces);
        let stack = |parts: Vec<Matrix>| {
            Matrix::from_rows(pieces.width(), parts.iter().flat_map(Matrix::rows))
        };
        let received = stack(
            self.hop(coalition.with).messages.iter().map(|m| m.data.plus(field, &m.mask)).collect(),
        );
        let keys = stack(
            coalition
                .users
                .iter()
                .map(|&UserId(u, Seat(v))| self.relays[u.0].messages[v].mask.clone())
                .collect(),
        );
        let sum = self
            .scheme
            .linear()
            .task(Observer::Server)
            .columns(0..pieces.height())
            .times(field, pieces);
        let unmasked = field.add(
            self.first_symbol(&attack.messages, &received),
            self.first_symbol(&attack.keys, &keys),
        );
        field.sub(
            unmasked,
            field.add(
                self.first_symbol(&attack.sum, &sum),
                self.first_symbol(&attack.own_data, pieces),
            ),
        )
    }
}
