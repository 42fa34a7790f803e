//! The search through one party's cases, a task at a time.

use super::shares::Share;
use super::tasks::Tasks;
use super::walk::{Rows, walk};
use super::witness::Witness;
use crate::algebra::Field;
use crate::design::Cases;
use crate::watch::Watch;
use std::collections::VecDeque;
use std::ops::ControlFlow;

/// A claim about every case, which holds wherever the case's rows are independent.
pub(super) trait Claim: Rows + Sync {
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
    /// The results of the next tasks, which other cores have run ahead.
    ahead: VecDeque<Result<Option<u64>, Witness>>,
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
        Self {
            field,
            tasks: tasks_for(cases, &*claim),
            claim,
            share,
            done: 0,
            ahead: VecDeque::new(),
        }
    }

    fn task(&self, turn: u64) -> u64 {
        self.share.index + turn * self.share.of
    }

    pub(super) fn is_finished(&self) -> bool {
        self.task(self.done) >= self.tasks.count()
    }

    /// Runs the next task, and gives the cases that it covered: none if time ran out within it.
    pub(super) fn step(&mut self, watch: &Watch) -> Result<u64, Witness> {
        if self.ahead.is_empty() {
            // Results are taken in the order of one core, so the report is the same.
            let most = if self.done > 1 && watch.cores() > 1 {
                self.done.min(8 * watch.cores() as u64)
            } else {
                1
            };
            let turns = (self.done..self.done + most)
                .take_while(|&turn| self.task(turn) < self.tasks.count());
            self.ahead = watch
                .map(turns.count(), |later, watch| self.run(self.done + later as u64, &watch))
                .into();
        }
        let covered = self.ahead.pop_front().transpose()?.flatten();
        match covered {
            Some(_) => self.done += 1,
            None => self.ahead.clear(),
        }
        Ok(covered.unwrap_or(0))
    }

    fn run(&self, turn: u64, watch: &Watch) -> Result<Option<u64>, Witness> {
        const FIRST_PROBES: u64 = 4;
        let task = self.task(turn);
        let probes = if turn == 0 { FIRST_PROBES } else { turn.is_power_of_two().into() };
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
        witness.map_or(Ok(covered), Err)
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
