//! Checking one draw across all workers, and putting their shares together.

use super::workers::{self, Ticket};
use hsa_core::{Check, Draw, Plan, Share, SharedChecks};
use hsa_worker::{Answer, Job};
use std::{cell::RefCell, rc::Rc};

pub enum News {
    Built(Draw),
    /// The share of all cases that is covered.
    Progress(f64),
    /// The checks of the shares that are done, and whether that is all of them.
    Checked(Vec<Check>, bool),
    Failed(String),
}

struct Tally {
    progress: Vec<f64>,
    checks: SharedChecks,
}

pub fn start(
    plan: &Plan,
    seed: u64,
    seconds: f64,
    listener: impl Fn(News) + 'static,
) -> Vec<Ticket> {
    // More workers would add nothing to a proof by structure, or to a sample of so many cases.
    let parts = if plan.is_walkable() { workers::cores() } else { 1 };
    let design = plan.design().to_compact_json();
    let checks = SharedChecks::new(parts);
    let shares = checks.shares();
    let shared = Rc::new((RefCell::new(Tally { progress: vec![0.0; parts], checks }), listener));
    let tickets = shares.enumerate().map(|(index, share)| {
        let (job, shared) = (
            Job::Verify { design: design.clone(), seed, share, seconds, wants_draw: index == 0 },
            shared.clone(),
        );
        workers::start(&job, move |answer| {
            let news = shared.0.borrow_mut().add(index, share, answer);
            news.into_iter().for_each(&shared.1);
        })
    });
    tickets.collect()
}

impl Tally {
    fn add(&mut self, index: usize, share: Share, answer: Answer) -> Option<News> {
        Some(match answer {
            Answer::Built(draw) => News::Built(draw),
            Answer::Progress(covered) => {
                self.progress[index] = covered;
                News::Progress(self.progress.iter().sum())
            }
            Answer::Checked(checks) => {
                self.checks.add(share, checks);
                News::Checked(self.checks.checks(), self.checks.is_complete())
            }
            Answer::Refused(cause) => News::Failed(cause),
            _ => return None,
        })
    }
}
