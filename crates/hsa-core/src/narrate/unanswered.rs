//! A round for a class that has yet to work it out.

use super::account::Account;
use super::playback::Playback;
use super::steps::{Line, Step, StepKind, sending_to_server};
use crate::design::{ClusterId, Design, Observer};
use crate::linear::Axis;
use crate::round::Fate;

/// What the scenario alone says of a relay's message.
fn relay_fate(design: &Design, relay: ClusterId) -> Fate {
    match &design.scenario {
        scenario if scenario.straggling_relays.contains(&relay) => Fate::Late,
        scenario if scenario.lying_relays.contains(&relay) => Fate::Lie,
        _ => Fate::Delivered,
    }
}

fn receiver(fate: Fate, rows: usize, senders: &str) -> Account {
    Account {
        fate,
        rows,
        holds: "Nothing of its own.".into(),
        receives: format!("The messages of {senders}."),
        works_out: "Hidden with the answers.".into(),
    }
}

impl Playback {
    /// The round up to the first messages that are sent. Nobody has decoded by then, and nothing in
    /// it depends on how the design fares. `design` must be the one that was played.
    pub fn without_answers(&self, design: &Design) -> Self {
        let scenario = &design.scenario;
        let is_flat = design.is_star()
            && scenario.stragglers.is_empty()
            && scenario.liars.is_empty()
            && scenario.coalitions.iter().all(|coalition| coalition.with == Observer::Server);
        let last = if is_flat { StepKind::Encode } else { StepKind::UsersSend };
        let mut steps: Vec<Step> = self.steps.iter().filter(|s| s.kind <= last).cloned().collect();
        let sent = self.step(StepKind::Encode).filter(|_| is_flat).map(|encoded| {
            let sent = |line: &Line| match line.name {
                Axis::User(user, _) => Line { fate: relay_fate(design, user.0), ..line.clone() },
                _ => line.clone(),
            };
            // What a liar sends is not what it encoded.
            let lines = encoded.lines.iter().map(sent).filter(|line| line.fate != Fate::Lie);
            let (sentence, remarks) = (sending_to_server(design), encoded.remarks.clone());
            Step { kind: StepKind::RelaysSend, sentence, lines: lines.collect(), remarks }
        });
        steps.extend(sent);
        let mut users = self.users.clone();
        let lines = steps.iter_mut().flat_map(|step| &mut step.lines).map(|line| &mut line.fate);
        let fates = users.iter_mut().flatten().map(|account| &mut account.fate).chain(lines);
        fates.filter(|fate| **fate == Fate::Caught).for_each(|fate| *fate = Fate::Lie);
        let relays = design.cluster_ids().zip(&self.relays);
        Self {
            steps,
            sum: None,
            true_sum: String::new(),
            trusted: false,
            has_too_many_liars: false,
            masked: self.masked,
            is_flat,
            users,
            relays: relays
                .map(|(u, own)| receiver(relay_fate(design, u), own.rows, "its users"))
                .collect(),
            untrue_relays: Vec::new(),
            server: receiver(
                Fate::Delivered,
                self.server.rows,
                &format!("the {}s", design.relay_noun()),
            ),
            leaks: Vec::new(),
            exposures: Vec::new(),
            ending: String::new(),
            ends_well: false,
            has_answers: false,
            decoders: Vec::new(),
        }
    }
}
