//! The state in which a tree is worked out: the bound names, the clock and the room.

use super::DEEPEST;
use super::measure::Measurer;
use super::outcome::{Measured, binders_label};
use super::refusal::{Cause, Read, Refusal};
use super::scope::Scope;
use super::tree::{Node, Span, Word};
use super::value::Value;
use crate::algebra::Field;
use crate::watch::Watch;
use rand::rngs::ChaCha20Rng;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// All that is in memory at once is counted in coefficients of 8 bytes.
pub(super) const ROOM: usize = 1 << 26;
/// The watch is read once for so many steps, each of which takes some nanoseconds.
const STEPS_PER_READING: usize = 1 << 12;

/// A binder's name with its present value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Binding {
    pub(super) word: Word,
    pub(super) value: Value,
    /// It is new for each value that this binder, or an outer one, takes. The names of one tuple
    /// share it.
    pub(super) stamp: u64,
}

pub(crate) struct Evaluator<'a> {
    pub(crate) scope: Cow<'a, Scope>,
    pub(crate) field: Field,
    pub(crate) watch: Watch<'a>,
    /// The source of `random`, where there is one.
    pub(crate) draws: Option<ChaCha20Rng>,
    pub(super) may_draw: bool,
    pub(super) bound: Vec<Binding>,
    pub(super) stamp: u64,
    /// While the sizes of a subset are picked, its name and the size that is tried.
    pub(super) tried_size: Option<(Word, usize)>,
    /// Each name with a `*` that has been looked up, and whether it ever matched.
    pub(super) stars: BTreeMap<Span, bool>,
    pub(super) measurer: Option<Box<dyn Measurer + 'a>>,
    /// The H and I of the present case, with their lists spelled out if `spells`.
    pub(super) measured: Vec<Measured>,
    pub(super) spells: bool,
    /// Room that stays taken, room that is taken for the moment, and the most of both together.
    pub(super) kept: usize,
    pub(super) held: usize,
    pub(super) peak: usize,
    steps: usize,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(scope: Cow<'a, Scope>, field: Field, watch: Watch<'a>) -> Self {
        let (bound, stars, measured) = Default::default();
        Self {
            kept: scope.room,
            scope,
            field,
            watch,
            draws: None,
            may_draw: false,
            bound,
            stamp: 0,
            tried_size: None,
            stars,
            measurer: None,
            measured,
            spells: false,
            held: 0,
            peak: 0,
            steps: 0,
        }
    }

    /// A refusal with the present values of the binders.
    pub(crate) fn refuse(&self, node: &Node, cause: Cause) -> Box<Refusal> {
        let is_limit = matches!(cause, Cause::TooLarge(_) | Cause::OutOfTime);
        let case = if is_limit { String::new() } else { binders_label(&self.bound) };
        Box::new(Refusal { span: node.span, cause, case })
    }

    pub(super) fn binding(&self, word: &Word) -> Option<&Binding> {
        self.bound.iter().find(|binding| binding.word == *word)
    }

    /// Counts work, and stops it when the watch runs out.
    pub(crate) fn step(&mut self, node: &Node, steps: usize) -> Read<()> {
        self.steps += steps;
        while self.steps >= STEPS_PER_READING {
            self.steps -= STEPS_PER_READING;
            if self.watch.expired() {
                return Err(self.refuse(node, Cause::OutOfTime));
            }
            self.watch.report(0.0);
        }
        Ok(())
    }

    pub(crate) fn room(&self) -> usize {
        self.kept + self.held
    }

    /// Takes room for the moment, before it is filled.
    pub(crate) fn hold(&mut self, node: &Node, room: usize) -> Read<()> {
        self.held = self.held.saturating_add(room).min(2 * ROOM);
        self.peak = self.peak.max(self.room());
        if self.room() > ROOM {
            let limit = "2^26 coefficients kept, with sets and terms counted by their room";
            return Err(self.refuse(node, Cause::TooLarge(limit)));
        }
        self.step(node, room / 4)
    }

    /// Takes room for good.
    pub(crate) fn keep(&mut self, node: &Node, room: usize) -> Read<()> {
        self.kept += room;
        self.hold(node, 0)
    }

    /// Takes the room of one member of a family.
    pub(crate) fn keep_member(&mut self, name: &Node, index: &[Value]) -> Read<()> {
        self.keep(name, 24 + index.iter().map(|place| place.weight().0).sum::<usize>())
    }

    /// Gives back the room that this work holds.
    pub(crate) fn briefly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (before, result) = (self.held, work(self));
        self.held = before;
        result
    }

    /// A value that goes into another, and holds its room even if it is shared. Names could
    /// otherwise build one that takes for ever to compare or to print.
    pub(super) fn inner_value(&mut self, node: &Node) -> Read<Value> {
        let value = self.briefly(|own| own.value(node))?;
        let (room, depth) = value.weight();
        if depth >= DEEPEST {
            return Err(self.refuse(node, Cause::TooDeep));
        }
        self.hold(node, room).map(|()| value)
    }

    pub(super) fn kept_value(&mut self, node: &Node) -> Read<Value> {
        let value = self.briefly(|own| own.value(node))?;
        self.keep(node, value.weight().0).map(|()| value)
    }

    /// Refuses a `*` that has matched nothing since this was last asked.
    pub(crate) fn check_stars(&mut self) -> Read<()> {
        let idle =
            std::mem::take(&mut self.stars).into_iter().find(|&(_, has_matched)| !has_matched);
        idle.map_or(Ok(()), |(span, _)| Err(span.refuse(Cause::MatchesNothing)))
    }
}
