//! What the round shows now: the step, and which of its worksheets.

use super::app::{App, Selection};
use hsa_core::narrate::{Playback, Step};
use hsa_core::{Scheme, design::Observer, explain::Subject};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone)]
pub struct Moment {
    pub scheme: Arc<Scheme>,
    pub round: Arc<Playback>,
    pub step: usize,
    pub subjects: Vec<Subject>,
    pub subject: Option<Subject>,
}

// Each playing makes a new round, so the pointer tells rounds apart.
impl PartialEq for Moment {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.round, &other.round)
            && (self.step, self.subject) == (other.step, other.subject)
    }
}

impl Moment {
    /// The present one, if a round is under way. A caller is updated when it changes.
    pub fn now(app: App) -> Option<Self> {
        let (scheme, round) = (app.findings.scheme.get()?, app.findings.round.get()?.ok()?);
        let kind = app.player.step.get()?;
        let step = round.steps.iter().position(|step| step.kind == kind)?;
        let subjects = round.replay.subjects(&scheme, kind);
        let chosen = app.player.subject.get().filter(|subject| subjects.contains(subject));
        let selection = app.selection.get();
        let selected = subjects.iter().copied().find(|&subject| {
            selection.is_some_and(|selection| concerns(&round, subject, selection))
        });
        let subject =
            chosen.or(selected).or_else(|| round.replay.first_subject(&scheme, &subjects));
        Some(Self { scheme, round, step, subjects, subject })
    }

    pub fn step(&self) -> &Step {
        &self.round.steps[self.step]
    }

    /// The party whose incoming rows the worksheet is about.
    pub fn receiver(&self) -> Observer {
        self.subject.map_or(Observer::Server, |subject| receiver(&self.round, subject))
    }
}

fn receiver(round: &Playback, subject: Subject) -> Observer {
    match subject {
        Subject::Wanted => Observer::Server,
        Subject::Keys(cluster) => Observer::Relay(cluster),
        Subject::Encoding(user, _) => Observer::Relay(user.0),
        Subject::Sent(receiver) | Subject::Decoding(receiver, _) => receiver,
        Subject::Coalition(index, _) => round.replay.exposures[index].coalition.with,
    }
}

fn concerns(round: &Playback, subject: Subject, selection: Selection) -> bool {
    match (selection, subject) {
        (Selection::User(user), Subject::Encoding(sender, _)) => user == sender,
        (Selection::User(user), Subject::Coalition(index, _)) => {
            round.replay.exposures[index].coalition.users.contains(&user)
        }
        (Selection::User(user), _) => receiver(round, subject) == Observer::Relay(user.0),
        (Selection::Relay(cluster), _) => receiver(round, subject) == Observer::Relay(cluster),
        (Selection::Server, Subject::Coalition(..)) => receiver(round, subject) == Observer::Server,
        _ => false,
    }
}
