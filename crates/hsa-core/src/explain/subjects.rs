//! Which worksheets a step of a round offers.

use super::column_sum::{ColumnSum, Label, Topic};
use super::replay::{Replay, StepKind};
use super::sums::{attack_sum, decoding_sum, encoding_sum, key_list, row_list, view_list};
use crate::construct::Scheme;
use crate::design::{ClusterId, Observer, UserId};
use crate::round::{Exposure, Fate};
use crate::verify::{missing_dataset, missing_key};

/// What one worksheet of a round is about. Rows count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The rows that the server wants.
    Wanted,
    /// The keys of a cluster's users.
    Keys(ClusterId),
    /// A row of a user's message.
    Encoding(UserId, usize),
    /// The messages on their way to a party.
    Sent(Observer),
    /// A row of a party's task.
    Decoding(Observer, usize),
    /// One of the round's coalitions, and one of its attacks if it has any.
    Coalition(usize, Option<usize>),
}

impl Replay {
    /// The subjects of a step. `scheme` must be the one that was played.
    pub fn subjects(&self, scheme: &Scheme, step: StepKind) -> Vec<Subject> {
        let (design, linear) = (scheme.design(), scheme.linear());
        let decodings = |receiver: Observer| match self.decoder(receiver) {
            Some(weights) => {
                (0..weights.height()).map(|row| Subject::Decoding(receiver, row)).collect()
            }
            None => vec![Subject::Sent(receiver)],
        };
        let relays = design.cluster_ids().map(Observer::Relay);
        match step {
            StepKind::Cut => vec![Subject::Wanted],
            StepKind::Deal => design
                .cluster_ids()
                .filter(|u| {
                    linear.columns.keys > 0 && linear.rows.held_keys[u.0].matrix.height() > 0
                })
                .map(Subject::Keys)
                .collect(),
            StepKind::Encode => design
                .user_ids()
                .flat_map(|user| {
                    (0..linear.user_rows(user).len()).map(move |row| Subject::Encoding(user, row))
                })
                .collect(),
            StepKind::UsersSend => relays
                .filter(|&relay| linear.sent(relay).matrix.height() > 0)
                .map(Subject::Sent)
                .collect(),
            StepKind::RelaysDecode => relays.flat_map(decodings).collect(),
            StepKind::RelaysSend => vec![Subject::Sent(Observer::Server)],
            StepKind::ServerDecodes => decodings(Observer::Server),
            StepKind::Collude => {
                let subjects = self.exposures.iter().enumerate().flat_map(|(index, exposure)| {
                    (0..exposure.attacks.len().max(1)).map(move |attack| {
                        Subject::Coalition(index, (exposure.leak > 0).then_some(attack))
                    })
                });
                subjects.collect()
            }
        }
    }

    /// The one of these subjects to show first: what goes wrong, else what copes with a missing
    /// message, else the one with the fewest terms.
    pub fn first_subject(&self, scheme: &Scheme, subjects: &[Subject]) -> Option<Subject> {
        let is_calm =
            |receiver: Observer| self.fates(receiver).iter().all(|&fate| fate == Fate::Delivered);
        let dullness = |subject: &&Subject| match **subject {
            Subject::Coalition(_, attack) => (attack.is_none(), false, 0),
            Subject::Sent(receiver) => (true, is_calm(receiver), 0),
            Subject::Encoding(user, _) => (
                !self.has_answers
                    || missing_dataset(scheme.linear(), user).is_none()
                        && missing_key(scheme.linear(), user).is_none(),
                false,
                scheme.linear().user_rows(user).len(),
            ),
            Subject::Decoding(receiver, row) => {
                let weights =
                    &self.decoder(receiver).map_or_else(Vec::new, |weights| weights.row(row));
                let is_right = self.fate_of(receiver) != Fate::Stuck
                    || scheme.linear().sent(receiver).matrix.combine(scheme.field(), weights)
                        == scheme.linear().task(receiver).row(row);
                // A try that adds no row shows nothing.
                let terms = weights.iter().filter(|&&weight| weight != 0).count();
                (is_right, is_calm(receiver), if terms == 0 { usize::MAX } else { terms })
            }
            Subject::Wanted | Subject::Keys(_) => (true, false, 0),
        };
        subjects.iter().min_by_key(dullness).copied()
    }

    pub(crate) fn column_sum<'a>(&self, scheme: &'a Scheme, subject: Subject) -> ColumnSum<'a> {
        let linear = scheme.linear();
        match subject {
            Subject::Wanted => {
                let labels = linear.task_axes(Observer::Server).into_iter().map(Label::Row);
                row_list(scheme, Topic::Wanted, labels, &linear.task(Observer::Server))
            }
            Subject::Keys(cluster) => key_list(scheme, cluster),
            Subject::Encoding(user, row) => encoding_sum(scheme, user, row, self.has_answers),
            Subject::Sent(receiver) => {
                let labels = self.fates(receiver).iter().enumerate().flat_map(|(sender, &fate)| {
                    linear.sender_axes(receiver, sender).map(move |axis| Label::Sent(axis, fate))
                });
                row_list(
                    scheme,
                    Topic::Sent(receiver),
                    labels,
                    &self.sendable(linear, receiver).matrix,
                )
            }
            Subject::Decoding(receiver, row) => {
                let weights =
                    &self.decoder(receiver).map_or_else(Vec::new, |weights| weights.row(row));
                decoding_sum(scheme, receiver, &linear.encodable(receiver), (row, weights))
            }
            Subject::Coalition(index, attack) => {
                let Exposure { coalition, attacks, unsent, .. } = &self.exposures[index];
                match attack {
                    Some(attack) => attack_sum(scheme, coalition, &attacks[attack]),
                    None => view_list(scheme, coalition, unsent),
                }
            }
        }
    }
}
