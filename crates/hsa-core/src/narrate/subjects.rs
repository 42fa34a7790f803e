//! Which worksheets a step of a round offers.

use super::account::Account;
use super::playback::Playback;
use super::steps::StepKind;
use super::sums::{
    attack_sheet, decoding_sheet, encoding_sheet, keys_sheet, list_sheet, unmarked_encoding_sheet,
    view_sheet,
};
use super::worksheet::Worksheet;
use crate::algebra::Weights;
use crate::build::Scheme;
use crate::design::{ClusterId, Observer, UserId};
use crate::linear::{LinearScheme, RowBlocks};
use crate::round::Exposure;
use crate::round::Fate;
use crate::verify::{missing_dataset, missing_key};
use crate::words::{capital, without_lists};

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

impl Playback {
    pub(super) fn decoder(&self, receiver: Observer) -> Option<&Weights> {
        self.decoders
            .get(receiver.cluster().map_or(self.relays.len(), |cluster| cluster.0))?
            .as_ref()
    }

    /// The rows that the senders can make. Without the answers, those that they are asked for.
    pub(super) fn sendable(&self, linear: LinearScheme, receiver: Observer) -> RowBlocks {
        if self.has_answers { linear.encodable(receiver) } else { linear.sent(receiver).clone() }
    }

    fn sender_fates(&self, receiver: Observer) -> impl Iterator<Item = Fate> {
        receiver
            .cluster()
            .map_or(&self.relays, |cluster| &self.users[cluster.0])
            .iter()
            .map(|account| account.fate)
    }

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
            |receiver: Observer| self.sender_fates(receiver).all(|fate| fate == Fate::Delivered);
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
                let is_right = self.account(receiver).fate != Fate::Stuck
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

    /// The account of a relay or the server.
    pub fn account(&self, receiver: Observer) -> &Account {
        receiver.cluster().map_or(&self.server, |cluster| &self.relays[cluster.0])
    }

    /// A short name, to choose a subject by.
    pub fn subject_label(&self, scheme: &Scheme, subject: Subject) -> String {
        let design = scheme.design();
        let part = |row: usize, rows: usize| {
            if rows > 1 { format!(", row {}", row + 1) } else { String::new() }
        };
        capital(&match subject {
            Subject::Wanted => "the sum".into(),
            Subject::Keys(cluster) | Subject::Sent(Observer::Relay(cluster)) => {
                design.cluster_label(cluster)
            }
            Subject::Sent(Observer::Server) => format!("the {}s", design.relay_noun()),
            Subject::Encoding(user, row) => {
                design.users_label(&[user]) + &part(row, scheme.linear().user_rows(user).len())
            }
            Subject::Decoding(Observer::Server, row) => format!("piece {}", row + 1),
            Subject::Decoding(Observer::Relay(u), row) => {
                design.observer_label(Observer::Relay(u))
                    + &part(row, scheme.linear().rows.relays.range(u.0).len())
            }
            Subject::Coalition(index, attack) => {
                let Exposure { coalition, leak, .. } = &self.exposures[index];
                let secret =
                    attack.filter(|_| *leak > 1).map(|attack| format!(", secret {}", attack + 1));
                without_lists(&design.coalition_label(coalition.with, &coalition.users))
                    + &secret.unwrap_or_default()
            }
        })
    }

    /// The worksheet of one of `subjects`, folded to at most so many columns.
    pub fn worksheet(&self, scheme: &Scheme, subject: Subject, most_columns: usize) -> Worksheet {
        let linear = scheme.linear();
        match subject {
            Subject::Wanted => {
                let names = scheme
                    .linear()
                    .task_axes(Observer::Server)
                    .into_iter()
                    .map(|axis| (Some(axis), String::new()));
                let sheet = list_sheet(
                    scheme,
                    "What the server wants".into(),
                    names,
                    &linear.task(Observer::Server),
                    most_columns,
                );
                let keys = if linear.columns.keys > 0 { "and no key" } else { "" };
                Worksheet { captions: ("every gradient once".into(), keys.into()), ..sheet }
            }
            Subject::Keys(cluster) => keys_sheet(scheme, cluster, most_columns),
            Subject::Encoding(user, row) if self.has_answers => {
                encoding_sheet(scheme, user, row, most_columns)
            }
            Subject::Encoding(user, row) => {
                unmarked_encoding_sheet(scheme, user, row, most_columns)
            }
            Subject::Sent(receiver) => {
                let names = self.sender_fates(receiver).enumerate().flat_map(|(sender, fate)| {
                    scheme
                        .linear()
                        .sender_axes(receiver, sender)
                        .map(move |axis| (Some(axis), fate.remark().into()))
                });
                let title = format!("What is sent to {}", scheme.design().observer_label(receiver));
                list_sheet(
                    scheme,
                    title,
                    names,
                    &self.sendable(linear, receiver).matrix,
                    most_columns,
                )
            }
            Subject::Decoding(receiver, row) => {
                let weights =
                    &self.decoder(receiver).map_or_else(Vec::new, |weights| weights.row(row));
                decoding_sheet(
                    scheme,
                    receiver,
                    &linear.encodable(receiver),
                    (row, weights),
                    most_columns,
                )
            }
            Subject::Coalition(index, attack) => {
                let Exposure { coalition, attacks, unsent, .. } = &self.exposures[index];
                match attack {
                    Some(attack) => attack_sheet(scheme, coalition, &attacks[attack], most_columns),
                    None => view_sheet(scheme, coalition, unsent, most_columns),
                }
            }
        }
    }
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
