//! The last step of a round: each coalition carries out its attack on the actual numbers.

use super::steps::{LINES, Step, StepKind};
use crate::algebra::Matrix;
use crate::build::Scheme;
use crate::design::{Coalition, Observer, UserId};
use crate::linear::LinearScheme;
use crate::round::Round;
use crate::verify::{Attack, Eavesdropper};
use crate::words::{capital, list};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The most attacks of one coalition that are worked out.
const MOST_ATTACKS: usize = 6;

/// What one coalition learns.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exposure {
    /// Who it is.
    pub coalition: Coalition,
    /// The leak, in pieces.
    pub leak: usize,
    pub(super) attacks: Vec<Attack>,
    /// The senders whose messages it does not have.
    pub(super) unsent: Vec<usize>,
}

impl Exposure {
    /// What it learns from every message but those of these senders.
    pub(super) fn new(scheme: &Scheme, coalition: Coalition, unsent: Vec<usize>) -> Self {
        let eavesdropper = Eavesdropper::without(scheme.linear(), coalition.with, &unsent);
        let mut attacks = eavesdropper.attacks(&coalition.users);
        let leak = attacks.len();
        attacks.truncate(MOST_ATTACKS);
        Self { coalition, leak, attacks, unsent }
    }
}

impl Round<'_> {
    /// What a coalition learns from the messages that were made in this round.
    pub(super) fn exposure(&self, coalition: Coalition) -> Exposure {
        let unsent = self.unsent(coalition.with);
        let mut exposure = Exposure::new(self.scheme, coalition, unsent);
        if !self.is_trusted() {
            let users = &exposure.coalition.users;
            exposure.attacks.iter_mut().for_each(|attack| self.forgo_sum(attack, users));
        }
        exposure
    }

    /// A server that has no sum cannot subtract it, so that part stays in what it finds.
    fn forgo_sum(&self, attack: &mut Attack, users: &[UserId]) {
        let LinearScheme { design, field, columns, .. } = self.scheme.linear();
        for dataset in design.dataset_ids() {
            let is_known = users.iter().any(|&user| design.holds(user, dataset));
            let part = if is_known { &mut attack.own_data } else { &mut attack.learns };
            for (column, &weight) in columns.of(dataset).zip(&attack.sum) {
                part[column] = field.add(part[column], weight);
            }
        }
        attack.sum.fill(0);
    }

    /// Whether a coalition's first attack needs a message that is late.
    pub(super) fn needs_late_message(
        &self,
        Exposure { coalition, attacks, .. }: &Exposure,
    ) -> bool {
        let late = self.scheme.design().scenario.late(coalition.with);
        let rows = self.scheme.linear().sent(coalition.with).rows_of(late);
        attacks.first().is_some_and(|attack| rows.iter().any(|&row| attack.messages[row] != 0))
    }

    pub(super) fn collude(&self, exposures: &[Exposure]) -> Step {
        let design = self.scheme.design();
        let remark = |Exposure { coalition, attacks, .. }: &Exposure| {
            let who = capital(&design.coalition_label(coalition.with, &coalition.users));
            let Some(attack) = attacks.first() else {
                let has_sum = coalition.with == Observer::Server && self.is_trusted();
                let beyond = if has_sum { "the sum and " } else { "" };
                return format!("{who} learns nothing beyond {beyond}what it held already.");
            };
            let (value, truth) = (
                self.perform(coalition, attack),
                self.first_symbol(&attack.learns, &self.inputs.pieces),
            );
            match value == truth {
                true => format!(
                    "{who} attacks and finds {value}. That is a secret, whose true value is {truth}."
                ),
                // A user leaves out the datasets that it lacks, whatever the matrices ask.
                false => format!(
                    "{who} would get {truth}, if every party could send what the matrices ask. One lacks a dataset or a key, so it gets {value}."
                ),
            }
        };
        let leaking = exposures.iter().filter(|exposure| exposure.leak > 0).collect_vec();
        let sentence = match leaking.as_slice() {
            _ if exposures.is_empty() => {
                "Nobody colludes in this round, and no party learns a secret alone.".into()
            }
            [] => "Each coalition pools its messages, datasets and keys, and no secret comes out."
                .into(),
            _ => {
                let names = leaking.iter().map(|exposure| {
                    design.coalition_label(exposure.coalition.with, &exposure.coalition.users)
                });
                let known = if leaking.iter().any(|exposure| !exposure.coalition.users.is_empty()) {
                    " Colluders lend their keys, and their data is known."
                } else {
                    ""
                };
                let late = match leaking.iter().any(|exposure| self.needs_late_message(exposure)) {
                    true => " A late message is used, since it may still arrive.",
                    false => "",
                };
                format!(
                    "A secret leaks to {}.{known}{late}",
                    if leaking.len() > 2 {
                        format!("{} observers", leaking.len())
                    } else {
                        list(names)
                    }
                )
            }
        };
        Step {
            kind: StepKind::Collude,
            sentence,
            lines: Vec::new(),
            remarks: exposures.iter().take(LINES).map(remark).collect(),
        }
    }

    fn first_symbol(&self, weights: &[u32], values: &Matrix) -> u32 {
        values.columns(0..1).combine(self.scheme.field(), weights)[0]
    }

    /// Carries an attack out from what the coalition has: the messages as they are when honest,
    /// its keys, its datasets and, for the server, the sum.
    fn perform(&self, coalition: &Coalition, attack: &Attack) -> u32 {
        let (field, pieces) = (self.scheme.field(), &self.inputs.pieces);
        let stack = |parts: Vec<Matrix>| {
            Matrix::from_rows(pieces.width(), parts.iter().flat_map(Matrix::rows))
        };
        let received = stack(
            self.hop(coalition.with).messages.iter().map(|m| m.data.plus(field, &m.mask)).collect(),
        );
        let keys = self.scheme.linear().keys_of(&coalition.users).times(field, &self.source_keys);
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
