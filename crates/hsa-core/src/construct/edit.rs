//! An edit as one transaction: it gives a valid design and all that it did besides, or nothing.

use crate::design::{Counting, DatasetId, Design, Error, Question};
use crate::region::sizes_in_use;
use crate::watch::Watch;

/// What becomes of the pinned matrices and of a chosen key count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dependents {
    /// They are solved again or released, as the edit requires.
    Follow,
    /// They are taken as the edit leaves them.
    Stay,
}

/// What an edit did that the user may not have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The columns of these datasets were solved again in F and F2.
    PinsSolved(Vec<DatasetId>),
    PinsReleased,
    KeysReleased,
    CapsLifted,
    EquationsReplaced,
    EquationsRewritten,
    QuestionsRewritten,
    /// The table changed its shape under equations, or questions, that cannot be renumbered.
    EquationsLeft,
    QuestionsLeft,
}

impl Design {
    /// The design after a change, unless that makes it invalid.
    pub fn edited(
        &self,
        dependents: Dependents,
        change: impl FnOnce(&mut Self),
    ) -> Result<(Self, Vec<Effect>), Error> {
        let (mut new, mut effects) = (self.clone(), Vec::new());
        change(&mut new);
        if dependents == Dependents::Follow {
            new.follow_keys(self);
            effects.extend(new.follow_pins(self));
        }
        new.validate()?;
        let (is_built, was_written) = (!new.is_written(), self.is_written());
        // Only renumbering changes a question and keeps their count.
        let has_same_count = self.questions.len() == new.questions.len();
        let shape = |design: &Self| (design.datasets.len(), design.user_ids().collect::<Vec<_>>());
        let is_reshaped = shape(self) != shape(&new);
        let is_left = |line: &String| {
            self.questions.contains(line) && Question::new(line).has_fixed_numbers()
        };
        let others = [
            (
                self.key_count().is_some()
                    && new.keys.is_none()
                    && new.matrices.is_empty()
                    && is_built,
                Effect::KeysReleased,
            ),
            (self.has_cap() && !new.has_cap() && is_built, Effect::CapsLifted),
            (was_written && is_built, Effect::EquationsReplaced),
            (
                was_written && !is_built && self.equations != new.equations,
                Effect::EquationsRewritten,
            ),
            (has_same_count && self.questions != new.questions, Effect::QuestionsRewritten),
            (
                is_reshaped
                    && !is_built
                    && self.equations == new.equations
                    && new.plain_listing().is_none(),
                Effect::EquationsLeft,
            ),
            (is_reshaped && new.questions.iter().any(is_left), Effect::QuestionsLeft),
        ];
        effects.extend(others.into_iter().filter_map(|(holds, effect)| holds.then_some(effect)));
        Ok((new, effects))
    }

    /// Drops a key count that was chosen for other rates.
    fn follow_keys(&mut self, before: &Self) {
        let rates = |design: &Self| {
            let sizes = sizes_in_use(design, &Counting::new(design).ok()?, Watch::unlimited());
            Some(sizes.ok()??.link_rates())
        };
        let keeps_count = self.key_count().is_some() && self.keys == before.keys;
        if keeps_count && self.rates.is_some() && rates(self) != rates(before) {
            self.keys = None;
        }
    }
}
