//! A time limit for long work. The caller brings the clock, since the core does no I/O.

/// A deadline, and a listener for progress.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    now: &'a dyn Fn() -> f64,
    deadline: f64,
    listener: &'a dyn Fn(f64),
}

impl<'a> Watch<'a> {
    /// Allows `seconds` from now, on a clock that counts seconds.
    pub fn new(now: &'a dyn Fn() -> f64, seconds: f64) -> Self {
        Self { now, deadline: now() + seconds, listener: &|_| {} }
    }

    pub fn unlimited() -> Self {
        Self::new(&|| 0.0, f64::INFINITY)
    }

    /// Tells `listener`, often, the share of the cases that is covered, from 0 to 1.
    pub fn reporting(self, listener: &'a dyn Fn(f64)) -> Self {
        Self { listener, ..self }
    }

    /// The same watch, with a deadline at most `seconds` from now.
    pub(crate) fn within(self, seconds: f64) -> Self {
        Self { deadline: self.deadline.min((self.now)() + seconds), ..self }
    }

    /// The same watch, with this share of the time that is left.
    pub(crate) fn share(self, share: f64) -> Self {
        self.within(share * (self.deadline - (self.now)()))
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
