//! A whole round in words: its steps, its accounts, its ending and its worksheets.

use super::account::Account;
use super::steps::{LINES, Step, sending_to_server};
use super::worksheet::Worksheet;
use crate::construct::Scheme;
use crate::design::{Coalition, Design, Observer};
use crate::explain::{Line, Replay, StepKind, Subject};
use crate::linear::Axis;
use crate::round::{Exposure, Fate, Round};
use crate::words::{Sentence, say};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// A round, ready to be shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Playback {
    pub replay: Replay,
    /// The words and the numbers of each of its steps.
    pub steps: Vec<Step>,
    /// The server's sum if it has one, and the true sum, written out.
    pub sum: Option<String>,
    pub true_sum: String,
    pub users: Vec<Vec<Account>>,
    /// The account of each relay, and then of the server.
    pub receivers: Vec<Account>,
    /// How the round ends, and whether it gives all that the design requires.
    pub ending: Sentence,
    pub ends_well: bool,
}

impl Playback {
    pub fn new(round: &Round) -> Self {
        let design = round.scheme.design;
        let alone = design
            .receivers()
            .map(|with| round.exposure(Coalition { with, users: Vec::new() }))
            .collect_vec();
        let replay = Replay::new(round, &alone);
        let (ending, ends_well) = round.ending(&replay.exposures);
        let accounts = design
            .cluster_ids()
            .map(|u| design.users_of(u).map(|user| round.user_account(user)).collect());
        Self {
            steps: replay.steps.iter().map(|&kind| round.step(kind, &replay.exposures)).collect(),
            replay,
            sum: round.sum().map(|sum| written(round, &sum)),
            true_sum: written(round, &round.inputs.true_sum()),
            users: accounts.collect(),
            receivers: alone.iter().map(|own| round.receiver_account(own)).collect(),
            ending,
            ends_well,
        }
    }

    /// The round for a class that has yet to work it out. `design` must be the one that was played.
    pub fn without_answers(&self, design: &Design) -> Self {
        let replay = self.replay.without_answers(design);
        let step = |&kind: &StepKind| {
            let is_forwarded = kind == StepKind::RelaysSend;
            let mut step = self.step(if is_forwarded { StepKind::Encode } else { kind })?.clone();
            for Line { name, fate, .. } in step.lines.iter_mut().filter(|_| kind > StepKind::Encode)
            {
                let Axis::User(user, _) = *name else { continue };
                let relay = Observer::Relay(user.0);
                *fate = if is_forwarded {
                    replay.fate_of(relay)
                } else {
                    replay.fates(relay)[user.1.0]
                };
            }
            if is_forwarded {
                // What a liar sends is not what it encoded.
                step.lines.retain(|line| line.fate != Fate::Lie);
                (step.kind, step.sentence) = (kind, sending_to_server(design));
            }
            Some(step)
        };
        let account = |receiver: Observer| Account {
            holds: "Nothing of its own.".into(),
            receives: say!(
                "The messages of {}.",
                design.senders_label(receiver, 0..design.senders(receiver))
            ),
            works_out: "Hidden with the answers.".into(),
        };
        Self {
            steps: replay.steps.iter().filter_map(step).collect(),
            replay,
            sum: None,
            true_sum: String::new(),
            users: self.users.clone(),
            receivers: design.receivers().map(account).collect(),
            ending: Sentence::default(),
            ends_well: false,
        }
    }

    /// The step of this kind, if anything happens in it.
    pub fn step(&self, kind: StepKind) -> Option<&Step> {
        self.steps.iter().find(|step| step.kind == kind)
    }

    /// The worksheet of one of a step's subjects, folded to at most so many columns.
    pub fn worksheet(&self, scheme: &Scheme, subject: Subject, most_columns: usize) -> Worksheet {
        Worksheet::new(self.replay.column_sum(scheme, subject), most_columns)
    }

    /// A short name, to choose a subject by.
    pub fn subject_label(&self, scheme: &Scheme, subject: Subject) -> Sentence {
        let (design, linear) = (scheme.design(), scheme.linear());
        let part = |noun: &str, index: usize, all: usize| {
            (all > 1).then(|| say!(", {} {}", noun, index + 1))
        };
        let label = match subject {
            Subject::Wanted => "the sum".into(),
            Subject::Keys(u) | Subject::Sent(Observer::Relay(u)) => design.cluster_label(u),
            Subject::Sent(Observer::Server) => say!("the {}s", design.relay_noun()),
            Subject::Encoding(user, row) => {
                design.users_label(&[user]) + part("row", row, linear.user_rows(user).len())
            }
            Subject::Decoding(Observer::Server, row) => say!("piece {}", row + 1),
            Subject::Decoding(relay, row) => {
                design.observer_label(relay) + part("row", row, linear.task_axes(relay).len())
            }
            Subject::Coalition(index, attack) => {
                let Exposure { coalition, leak, .. } = &self.replay.exposures[index];
                design.coalition_label(coalition.with, &coalition.users)
                    + part("secret", attack.unwrap_or(0), *leak)
            }
        };
        label.brief().capital()
    }
}

fn written(round: &Round, sum: &[u32]) -> String {
    let mut numbers = round.inputs.read(&sum[..sum.len().min(LINES)]).join(", ").replace('-', "−");
    if sum.len() > LINES {
        numbers += &format!(", and {} more", sum.len() - LINES);
    }
    let modulus = round.inputs.wraps().then(|| format!(" mod {}", round.scheme.field.order()));
    format!("({numbers}){}", modulus.unwrap_or_default())
}
