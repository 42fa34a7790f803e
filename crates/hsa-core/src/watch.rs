//! A time limit for long work. The caller brings the clock and the threads, since the core does no I/O.

use std::cell::Cell;
use std::sync::OnceLock;

/// Threads on which work can be spread. No result depends on their number.
pub trait Cores {
    fn count(&self) -> usize;

    /// Runs `job` for each number below `jobs`, with a watch on the same clock as the caller's.
    fn run(&self, jobs: usize, job: &(dyn Fn(usize, Watch) + Sync));
}

/// A deadline, and a listener for progress.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    now: &'a dyn Fn() -> f64,
    deadline: f64,
    listener: &'a dyn Fn(f64),
    cores: Option<&'a dyn Cores>,
}

impl<'a> Watch<'a> {
    /// Allows `seconds` from now, on a clock that counts seconds.
    pub fn new(now: &'a dyn Fn() -> f64, seconds: f64) -> Self {
        Self { now, deadline: now() + seconds, listener: &|_| {}, cores: None }
    }

    pub fn unlimited() -> Self {
        Self::new(&|| 0.0, f64::INFINITY)
    }

    /// Tells `listener`, often, the share of the cases that is covered, from 0 to 1.
    pub fn reporting(self, listener: &'a dyn Fn(f64)) -> Self {
        Self { listener, ..self }
    }

    /// The same watch, under which work is spread on these threads.
    pub fn on(self, cores: &'a dyn Cores) -> Self {
        Self { cores: Some(cores), ..self }
    }

    /// Runs work that has no clock, and lets it read the watch so many times. It then stops at the
    /// same place on every machine.
    pub fn counted<T>(readings: u32, work: impl FnOnce(Watch) -> T) -> T {
        let count = Cell::new(0.0);
        work(Watch::new(&|| count.replace(count.get() + 1.0), readings.into()))
    }

    pub(crate) fn cores(&self) -> usize {
        self.cores.map_or(1, Cores::count)
    }

    /// The result of `job` for each number below `jobs`. Each runs on one core, with this deadline.
    pub(crate) fn map<T: Send + Sync>(
        &self,
        jobs: usize,
        job: impl Fn(usize, Watch) -> T + Sync,
    ) -> Vec<T> {
        let Some(cores) = self.cores.filter(|_| jobs > 1) else {
            return (0..jobs).map(|index| job(index, Self { cores: None, ..*self })).collect();
        };
        let (results, deadline): (Vec<OnceLock<T>>, f64) =
            ((0..jobs).map(|_| OnceLock::new()).collect(), self.deadline);
        cores.run(jobs, &|index, own| {
            _ = results[index].set(job(index, Watch { deadline, cores: None, ..own }))
        });
        results.into_iter().map(|result| result.into_inner().expect("every job has run")).collect()
    }

    pub(crate) fn seconds_left(&self) -> f64 {
        self.deadline - (self.now)()
    }

    /// The same watch, with a deadline at most `seconds` from now.
    pub(crate) fn within(self, seconds: f64) -> Self {
        Self { deadline: self.deadline.min((self.now)() + seconds), ..self }
    }

    /// The same watch, with this share of the time that is left.
    pub fn share(self, share: f64) -> Self {
        self.within(share * self.seconds_left())
    }

    pub(crate) fn expired(&self) -> bool {
        (self.now)() >= self.deadline
    }

    /// `None` if a long elimination should stop before this row. A short one never reads the clock.
    pub(crate) fn allows_row(&self, row: usize) -> Option<()> {
        (row % 32 < 31 || !self.expired()).then_some(())
    }

    pub(crate) fn report(&self, share: f64) {
        (self.listener)(share);
    }
}
