//! What each coalition learns in a round, and its attack carried out on the actual numbers.

use super::Round;
use crate::algebra::Matrix;
use crate::construct::Scheme;
use crate::design::{Coalition, Error, Observer, Place, UserId};
use crate::linear::LinearScheme;
use crate::verify::{Attack, Eavesdropper};
use serde::{Deserialize, Serialize};

/// The most attacks of one coalition that are worked out.
const MOST_ATTACKS: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exposure {
    pub coalition: Coalition,
    /// The leak, in pieces.
    pub leak: usize,
    pub(crate) attacks: Vec<Attack>,
    /// The senders whose messages it does not have.
    pub(crate) unsent: Vec<usize>,
}

impl Scheme {
    /// What an observer learns with these users beyond what it may know, in pieces. The coalition
    /// may exceed the budgets. It is an error to name a party that the design does not have.
    pub fn leak(&self, coalition: &Coalition) -> Result<usize, Error> {
        self.design().validate_coalition(coalition, Place::Field("coalition"))?;
        Ok(Eavesdropper::new(self.linear(), coalition.with).leak(&coalition.users))
    }
}

impl Exposure {
    /// What it learns from every message but those of these senders.
    pub(crate) fn new(scheme: LinearScheme, coalition: Coalition, unsent: Vec<usize>) -> Self {
        let eavesdropper = Eavesdropper::without(scheme, coalition.with, &unsent);
        let mut attacks = eavesdropper.attacks(&coalition.users);
        let leak = attacks.len();
        attacks.truncate(MOST_ATTACKS);
        Self { coalition, leak, attacks, unsent }
    }
}

impl Round<'_> {
    /// What a coalition learns from the messages that were made in this round.
    pub(crate) fn exposure(&self, coalition: Coalition) -> Exposure {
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
        let LinearScheme { design, field, columns, .. } = self.scheme;
        for dataset in design.dataset_ids() {
            let is_known = design.any_holds(users, dataset);
            let part = if is_known { &mut attack.own_data } else { &mut attack.learns };
            for (column, &weight) in columns.of(dataset).zip(&attack.sum) {
                part[column] = field.add(part[column], weight);
            }
        }
        attack.sum.fill(0);
    }

    /// Whether a coalition's first attack needs a message that is late.
    pub(crate) fn needs_late_message(
        &self,
        Exposure { coalition, attacks, .. }: &Exposure,
    ) -> bool {
        let late = self.scheme.design.scenario.late(coalition.with);
        let rows = self.scheme.sent(coalition.with).rows_of(late);
        attacks.first().is_some_and(|attack| rows.iter().any(|&row| attack.messages[row] != 0))
    }

    /// Carries an attack out from what the coalition has: the messages as they are when honest,
    /// its keys, its datasets and, for the server, the sum. Returns what it finds, and the true value.
    pub(crate) fn perform(&self, coalition: &Coalition, attack: &Attack) -> (u32, u32) {
        let (field, pieces) = (self.scheme.field, &self.inputs.pieces);
        let stack = |parts: Vec<Matrix>| {
            Matrix::from_rows(pieces.width(), parts.iter().flat_map(Matrix::rows))
        };
        let received = stack(
            self.hop(coalition.with).messages.iter().map(|m| m.data.plus(field, &m.mask)).collect(),
        );
        let keys = self.scheme.keys_of(&coalition.users).times(field, &self.source_keys);
        let sum =
            self.scheme.task(Observer::Server).columns(0..pieces.height()).times(field, pieces);
        let unmasked = field.add(
            self.first_symbol(&attack.messages, &received),
            self.first_symbol(&attack.keys, &keys),
        );
        let known = field
            .add(self.first_symbol(&attack.sum, &sum), self.first_symbol(&attack.own_data, pieces));
        (field.sub(unmasked, known), self.first_symbol(&attack.learns, pieces))
    }

    fn first_symbol(&self, weights: &[u32], values: &Matrix) -> u32 {
        values.columns(0..1).combine(self.scheme.field, weights)[0]
    }
}
