//! The last step of a round: what each coalition finds.

use super::steps::{LINES, Step};
use crate::design::Observer;
use crate::explain::StepKind;
use crate::round::{Exposure, Round};
use crate::words::{count, list, say};
use itertools::Itertools;

impl Round<'_> {
    pub(super) fn collude(&self, exposures: &[Exposure]) -> Step {
        let design = self.scheme.design;
        let remark = |Exposure { coalition, attacks, .. }: &Exposure| {
            let who = design.coalition_label(coalition.with, &coalition.users).capital();
            let Some(attack) = attacks.first() else {
                let has_sum = coalition.with == Observer::Server && self.is_trusted();
                let beyond = if has_sum { "the sum and " } else { "" };
                return say!("{} learns nothing beyond {}what it held already.", who, beyond);
            };
            let (value, truth) = self.perform(coalition, attack);
            let (value, truth) = (self.signed(value), self.signed(truth));
            match value == truth {
                true => say!(
                    "{} attacks and finds {}. That is a secret, whose true value is {}.",
                    who,
                    value,
                    truth
                ),
                // A user leaves out the datasets that it lacks, whatever the matrices ask.
                false => say!(
                    "{} would get {}, if every party could send what the matrices ask. One lacks a dataset or a key, so it gets {}.",
                    who,
                    truth,
                    value
                ),
            }
        };
        let has_keys = self.scheme.columns.keys > 0;
        let leaking = exposures.iter().filter(|exposure| exposure.leak > 0).collect_vec();
        let sentence = match leaking.as_slice() {
            [] if has_keys => {
                "Each coalition pools its messages, datasets and keys, and no secret comes out."
                    .into()
            }
            [] => "Each coalition pools its messages and datasets, and no secret comes out.".into(),
            _ => {
                let names = leaking.iter().map(|exposure| {
                    design.coalition_label(exposure.coalition.with, &exposure.coalition.users)
                });
                let known =
                    match leaking.iter().any(|exposure| !exposure.coalition.users.is_empty()) {
                        true if has_keys => " Colluders lend their keys, and their data is known.",
                        true => " The colluders' data is known.",
                        false => "",
                    };
                let late = match leaking.iter().any(|exposure| self.needs_late_message(exposure)) {
                    true => " A late message is used, since it may still arrive.",
                    false => "",
                };
                say!(
                    "A secret leaks to {}.{}{}",
                    if leaking.len() > 2 {
                        count(leaking.len(), "observer").into()
                    } else {
                        list(names)
                    },
                    known,
                    late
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
}
