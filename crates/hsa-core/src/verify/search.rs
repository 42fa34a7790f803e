//! The search through one party's cases, a task at a time.

use super::shares::Share;
use super::tasks::Tasks;
use super::walk::{Rows, walk};
use super::witness::Witness;
use crate::algebra::Field;
use crate::design::Cases;
use crate::watch::Watch;
use std::ops::ControlFlow;

/// A claim about every case, which holds wherever the case's rows are independent.
pub(super) trait Claim: Rows {
    /// The exact judgement of a case whose rows are dependent.
    fn examine(&self, case: &[usize]) -> Option<Witness>;

    /// Tries a case that is likelier to fail than a uniform one.
    fn probe(&self, _number: u64) -> Option<Witness> {
        None
    }
}

pub(super) struct Search<'a> {
    field: Field,
    claim: Box<dyn Claim + 'a>,
    tasks: Tasks,
    share: Share,
    done: u64,
}

/// Tasks small enough that the watch is asked about every millisecond.
pub(super) fn tasks_for(cases: &Cases, rows: &dyn Rows) -> Tasks {
    let members = cases.0.iter().flat_map(|group| group.members.clone());
    let tallest = members.map(|member| rows.of(member).len()).fold(1, usize::max);
    Tasks::new(cases, (1 << 15) / tallest / tallest)
}

impl<'a> Search<'a> {
    pub(super) fn new(
        field: Field,
        claim: Box<dyn Claim + 'a>,
        cases: &Cases,
        share: Share,
    ) -> Self {
        Self { field, tasks: tasks_for(cases, &*claim), claim, share, done: 0 }
    }

    fn next_task(&self) -> u64 {
        self.share.index + self.done * self.share.of
    }

    pub(super) fn is_finished(&self) -> bool {
        self.next_task() >= self.tasks.count()
    }

    /// Runs the next task, and gives the cases that it covered: none if time ran out within it.
    pub(super) fn step(&mut self, watch: &Watch) -> Result<u64, Witness> {
        const FIRST_PROBES: u64 = 4;
        let task = self.next_task();
        let probes = if self.done == 0 { FIRST_PROBES } else { self.done.is_power_of_two().into() };
        if self.tasks.count() > 1 {
            let mut numbers = (0..probes)
                .map(|probe| task * FIRST_PROBES + probe)
                .take_while(|_| !watch.expired());
            numbers.find_map(|number| self.claim.probe(number)).map_or(Ok(()), Err)?;
        }
        let ((head, tail), mut witness) = (self.tasks.task(task), None);
        let covered = walk(self.field, &*self.claim, head, &tail, &mut |case| {
            witness = self.claim.examine(case);
            if witness.is_some() || watch.expired() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        self.done += u64::from(covered.is_some());
        witness.map_or(Ok(covered.unwrap_or(0)), Err)
    }
}

/// Drops members while the rest still fail, until none can be left out.
pub(super) fn shrink<T: Copy>(mut members: Vec<T>, fails: impl Fn(&[T]) -> bool) -> Vec<T> {
    loop {
        let before = members.len();
        for index in (0..before).rev() {
            let member = members.remove(index);
            if !fails(&members) {
                members.insert(index, member);
            }
        }
        if members.len() == before {
            return members;
        }
    }
}
