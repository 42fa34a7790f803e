//! Checking one draw across all workers, and putting their shares together.

use super::workers::{self, JobHandle};
use hsa_core::construct::{Draw, Effort, Plan};
use hsa_core::verify::{Check, Share, SharedChecks};
use hsa_worker::{Answer, Job};
use std::{cell::RefCell, rc::Rc};

pub enum Update {
    Built(Draw),
    /// The share of all cases that is covered.
    Progress(f64),
    /// The checks of the shares that are done, and whether that is all of them.
    Checked(Vec<Check>, bool),
    Failed(String),
}

struct Gathered {
    progress: Vec<f64>,
    checks: SharedChecks,
}

pub fn start(
    plan: &Plan,
    seed: u64,
    seconds: f64,
    listener: impl Fn(Update) + 'static,
) -> Vec<JobHandle> {
    // More workers would add nothing to a proof by structure, or to a sample of so many cases.
    let parts = if Effort::of(plan).is_walkable { workers::cores() } else { 1 };
    let design = plan.design().to_compact_json();
    let checks = SharedChecks::new(parts);
    let shares = checks.shares();
    let shared = Rc::new((RefCell::new(Gathered { progress: vec![0.0; parts], checks }), listener));
    let handles = shares.enumerate().map(|(index, share)| {
        let (job, shared) = (
            Job::Verify { design: design.clone(), seed, share, seconds, wants_draw: index == 0 },
            shared.clone(),
        );
        workers::start(&job, move |answer| {
            let (gathered, listener) = &*shared;
            let update = gathered.borrow_mut().add(index, share, answer);
            if let Some(update) = update {
                listener(update);
            }
        })
    });
    handles.collect()
}

impl Gathered {
    fn add(&mut self, index: usize, share: Share, answer: Answer) -> Option<Update> {
        Some(match answer {
            Answer::Built(draw) => Update::Built(draw),
            Answer::Progress(covered) => {
                self.progress[index] = covered;
                Update::Progress(self.progress.iter().sum())
            }
            Answer::Checked(checks) => {
                self.checks.add(share, checks);
                Update::Checked(self.checks.checks(), self.checks.is_complete())
            }
            Answer::Refused(cause) => Update::Failed(cause),
            _ => return None,
        })
    }
}
