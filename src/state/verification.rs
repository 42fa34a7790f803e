//! Checking one draw across all workers, and putting their shares together.

use super::workers::{self, Ticket};
use hsa_core::{Check, Draw, Plan, Share};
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
    checks: Vec<Check>,
    running: usize,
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
    let tally =
        RefCell::new(Tally { progress: vec![0.0; parts], checks: Vec::new(), running: parts });
    let shared = Rc::new((tally, listener));
    let tickets = Share::split(parts).enumerate().map(|(index, share)| {
        let (job, shared) = (
            Job::Verify { design: design.clone(), seed, share, seconds, wants_draw: index == 0 },
            shared.clone(),
        );
        workers::start(&job, move |answer| {
            let news = shared.0.borrow_mut().add(index, answer);
            news.into_iter().for_each(&shared.1);
        })
    });
    tickets.collect()
}

impl Tally {
    fn add(&mut self, share: usize, answer: Answer) -> Option<News> {
        Some(match answer {
            Answer::Built(draw) => News::Built(draw),
            Answer::Progress(covered) => {
                self.progress[share] = covered;
                News::Progress(self.progress.iter().sum())
            }
            Answer::Checked(checks) => {
                self.checks.iter_mut().zip(&checks).for_each(|(all, part)| all.merge(part));
                if self.checks.is_empty() {
                    self.checks = checks;
                }
                self.running -= 1;
                News::Checked(self.checks.clone(), self.running == 0)
            }
            Answer::Refused(cause) => News::Failed(cause),
            _ => return None,
        })
    }
}
