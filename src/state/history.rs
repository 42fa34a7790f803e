//! Undo and redo, as a list of designs and a place in it.

use hsa_core::Design;
use std::sync::Arc;

/// The most steps that are kept.
const DEPTH: usize = 500;

#[derive(Clone)]
pub struct History {
    designs: Vec<Arc<Design>>,
    at: usize,
}

impl History {
    pub fn new(design: Arc<Design>) -> Self {
        Self { designs: vec![design], at: 0 }
    }

    pub(super) fn push(&mut self, design: Arc<Design>) {
        if design == self.designs[self.at] {
            return;
        }
        self.designs.truncate(self.at + 1);
        self.designs.push(design);
        self.designs.drain(..self.designs.len().saturating_sub(DEPTH));
        self.at = self.designs.len() - 1;
    }

    pub(super) fn replace_present(&mut self, design: Arc<Design>) {
        self.designs[self.at] = design;
    }

    /// The designs before the present one, latest first.
    pub fn earlier(&self) -> impl Iterator<Item = &Arc<Design>> {
        self.designs[..self.at].iter().rev()
    }

    pub(super) fn present(&self) -> Arc<Design> {
        self.designs[self.at].clone()
    }

    pub fn can_step(&self, steps: isize) -> bool {
        self.at.checked_add_signed(steps).is_some_and(|to| to < self.designs.len())
    }

    pub(super) fn step(&mut self, steps: isize) -> Option<Arc<Design>> {
        self.can_step(steps).then(|| {
            self.at = self.at.saturating_add_signed(steps);
            self.present()
        })
    }
}
