//! Runs claims and questions through their cases. No case is kept.
//!
//! The cases come in blocks, which are dealt to the shares in turn. Each share runs its own in
//! order, so the first failing case is the lowest that any share finds, however many there are.

use super::evaluator::{Evaluator, ROOM};
use super::measure::{Meters, Variables};
use super::number::Number;
use super::outcome::{Case, Outcome};
use super::refusal::{Cause, Read};
use super::scope::Scope;
use super::tokens::{Kind, Relation};
use super::tree::{Fold, Form, Node, Span, Statement};
use super::value::Value;
use crate::verdict::Status;
use crate::watch::Watch;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const BLOCK: u64 = 256;

/// Variables of any kind.
pub(crate) trait Model: Sync {
    fn evaluator<'a>(&'a self, scope: &'a Scope, watch: Watch<'a>) -> Evaluator<'a>;
}

impl<V: Variables> Model for V {
    fn evaluator<'a>(&'a self, scope: &'a Scope, watch: Watch<'a>) -> Evaluator<'a> {
        let mut evaluator = Evaluator::new(Cow::Borrowed(scope), self.field(), watch);
        evaluator.measurer = Some(Box::new(Meters::new(self)));
        evaluator
    }
}

/// A claim or a question whose names have been checked.
#[derive(Clone, Copy)]
pub(crate) struct Claim<'a> {
    pub(crate) statement: &'a Statement,
    pub(crate) scope: &'a Scope,
    pub(crate) model: &'a dyn Model,
}

/// What one share has found.
#[derive(Clone, Default)]
struct Tally {
    /// It has run all its cases before this one. Cases count from 0 here.
    next: u64,
    is_done: bool,
    /// Why it stopped at `next` for good: a failing case, or a refusal.
    stop: Option<Read<Case>>,
    first: Option<Case>,
    trivial: u64,
    range: Option<(Number, Number)>,
    stars: BTreeMap<Span, bool>,
    peak: usize,
}

fn widen(range: &mut Option<(Number, Number)>, value: &Number) {
    let (least, most) = range.get_or_insert_with(|| (value.clone(), value.clone()));
    if value < least {
        *least = value.clone();
    } else if value > most {
        *most = value.clone();
    }
}

impl<'a> Claim<'a> {
    pub(crate) fn node(&self) -> &'a Node {
        &self.statement.items[0]
    }

    /// The H or I, if it stands alone or is compared with a number alone.
    pub(crate) fn sole_measure(&self) -> Option<&'a Node> {
        let mut measured = self.node().sides().iter().filter(|side| side.has_measure());
        measured.next().filter(|side| side.form == Form::Measure && measured.next().is_none())
    }

    /// The H or I that it says is 0.
    pub(crate) fn vanishing(&self) -> Option<&'a Node> {
        let [left, right] = &self.node().children[..] else { return None };
        let is_zero = match right.link {
            Kind::Compare(Relation::Equal) => {
                [left, right].iter().any(|side| side.literal() == Some(0))
            }
            Kind::Compare(Relation::AtMost) => right.literal() == Some(0),
            _ => false,
        };
        self.sole_measure().filter(|_| is_zero)
    }

    /// Whether it says only that an H or an I is not below 0.
    pub(crate) fn cannot_fail(&self) -> bool {
        let [left, right] = &self.node().children[..] else { return false };
        let lower = match right.link {
            Kind::Compare(Relation::AtLeast) => right,
            Kind::Compare(Relation::AtMost) => left,
            _ => return false,
        };
        self.sole_measure().is_some() && lower.literal().is_some_and(|bound| bound <= 0)
    }

    /// Works out the case at which the evaluator stands, all but its binders.
    pub(super) fn work_out(&self, evaluator: &mut Evaluator, case: &mut Case) -> Read<()> {
        evaluator.measured.clear();
        case.sides.clear();
        let mut note = |side: &Value| {
            case.sides.extend(if let Value::Number(number) = side {
                Some(number.clone())
            } else {
                None
            })
        };
        let broken = evaluator.briefly(|own| own.compare(self.node(), &mut note))?;
        case.broken = broken.and_then(|side| {
            if let Kind::Compare(relation) = self.node().children[side].link {
                Some(relation)
            } else {
                None
            }
        });
        if case.sides.len() < broken.map_or(1, |side| side + 1) {
            return Err(evaluator.refuse(self.node(), Cause::Type("no number".into(), "one")));
        }
        Ok(())
    }

    pub(super) fn whole_case(evaluator: &Evaluator, case: &Case, number: u64) -> Case {
        Case {
            number: number + 1,
            bindings: evaluator.bound.clone(),
            measured: evaluator.measured.clone(),
            ..case.clone()
        }
    }

    /// Goes on with one of so many shares, as far as the case before `end`.
    fn run(
        &self,
        mut tally: Tally,
        (share, shares): (u64, u64),
        end: &AtomicU64,
        watch: Watch,
    ) -> Tally {
        if tally.is_done || tally.stop.is_some() || watch.expired() {
            return tally;
        }
        let mut evaluator = self.model.evaluator(self.scope, watch);
        let (mut number, mut case, is_claim) = (0, Case::default(), self.statement.is_claim());
        evaluator.stars = std::mem::take(&mut tally.stars);
        let result = evaluator.each_case(&self.statement.binders, &mut |evaluator| {
            if number >= end.load(Relaxed) {
                return Ok(false);
            }
            if number >= tally.next && number / BLOCK % shares == share {
                self.work_out(evaluator, &mut case)?;
                if !case.holds() {
                    tally.stop = Some(Ok(Self::whole_case(evaluator, &case, number)));
                    return Ok(false);
                }
                if number == 0 {
                    tally.first = Some(Self::whole_case(evaluator, &case, number));
                }
                if !is_claim {
                    widen(&mut tally.range, &case.sides[0]);
                }
                tally.trivial +=
                    u64::from(evaluator.measured.first().is_some_and(|own| own.is_trivial()));
            }
            number += 1;
            Ok(true)
        });
        match result {
            Ok(is_done) => tally.is_done = is_done,
            Err(refusal) => tally.stop = (!refusal.is_out_of_time()).then_some(Err(refusal)),
        }
        if tally.stop.is_some() {
            end.fetch_min(number, Relaxed);
        }
        Tally {
            next: tally.next.max(number),
            stars: evaluator.stars,
            peak: evaluator.peak,
            ..tally
        }
    }

    /// Refuses a `*` that has matched nothing so far, if it matches in no later case either.
    fn check_stars(&self, stars: BTreeMap<Span, bool>, watch: Watch) -> Read<()> {
        let mut evaluator = self.model.evaluator(self.scope, watch);
        evaluator.stars = stars;
        let is_whole = evaluator.each_case(&self.statement.binders, &mut |evaluator| {
            let is_open = evaluator.stars.values().any(|has_matched| !has_matched);
            if is_open { look_up(evaluator, self.node()).map(|()| true) } else { Ok(false) }
        });
        match is_whole {
            Ok(true) => evaluator.check_stars(),
            Err(refusal) if !refusal.is_out_of_time() => Err(refusal),
            _ => Ok(()),
        }
    }
}

/// Looks up the lists of each H and I under a node, and takes no rank.
fn look_up(evaluator: &mut Evaluator, node: &Node) -> Read<()> {
    match (&node.form, &node.children[..]) {
        (Form::Measure, _) => {
            evaluator.with_measurer(node, |measurer, own| measurer.look_up(own, node))
        }
        (Form::Fold(Fold::Sum | Fold::Product), [body, binders @ ..]) => {
            evaluator.for_each(binders, &mut |own| look_up(own, body))
        }
        (_, children) => children.iter().try_for_each(|child| look_up(evaluator, child)),
    }
}

/// A claim under way.
struct Progress<'a> {
    claim: Claim<'a>,
    tallies: Vec<Tally>,
}

impl<'a> Progress<'a> {
    /// Runs the first block, which tells how much room a share takes.
    fn start(claim: Claim<'a>, watch: Watch) -> Self {
        let first = claim.run(Tally::default(), (0, 1), &BLOCK.into(), watch);
        let fitting = ROOM.saturating_sub(claim.scope.room)
            / 4
            / first.peak.saturating_sub(claim.scope.room).max(1);
        let shares = if first.is_done || first.stop.is_some() {
            1
        } else {
            watch.cores().min(fitting).max(1)
        };
        let mut tallies = vec![Tally::default(); shares];
        tallies[0] = first;
        Self { claim, tallies }
    }

    /// The share with the lowest case that fails or is refused.
    fn stopped(&self) -> Option<&Tally> {
        self.tallies.iter().filter(|tally| tally.stop.is_some()).min_by_key(|tally| tally.next)
    }

    /// The cases from the first on that have all been run.
    fn reached(&self) -> u64 {
        self.tallies.iter().map(|tally| tally.next).min().unwrap_or(0)
    }

    fn is_open(&self) -> bool {
        match self.stopped() {
            Some(stopped) => self.reached() < stopped.next,
            None => !self.tallies.iter().all(|tally| tally.is_done),
        }
    }

    fn go_on(&mut self, watch: Watch) {
        let end = AtomicU64::new(self.stopped().map_or(u64::MAX, |stopped| stopped.next));
        let (claim, tallies, shares) = (self.claim, &self.tallies, self.tallies.len());
        self.tallies = watch.map(shares, |share, watch| {
            claim.run(tallies[share].clone(), (share as u64, shares as u64), &end, watch)
        });
    }

    fn outcome(self, watch: Watch) -> Read<Outcome> {
        let (claim, reached) = (self.claim, self.reached());
        let failure = self.stopped().and_then(|stopped| stopped.stop.clone()).transpose()?;
        let status = match (&failure, self.is_open()) {
            (Some(_), _) => Status::Fail,
            (_, true) => Status::Unrefuted,
            (_, false) if reached == 0 => return Err(claim.statement.span.refuse(Cause::NoCase)),
            (_, false) => Status::Pass,
        };
        let (mut stars, mut range) = (BTreeMap::new(), None);
        for tally in &self.tallies {
            tally
                .stars
                .iter()
                .for_each(|(&star, &has_matched)| *stars.entry(star).or_default() |= has_matched);
            tally
                .range
                .iter()
                .flat_map(|(least, most)| [least, most])
                .for_each(|end| widen(&mut range, end));
        }
        match stars.iter().find(|(_, has_matched): &(_, &bool)| !**has_matched) {
            Some((star, _)) if status == Status::Pass => {
                return Err(star.refuse(Cause::MatchesNothing));
            }
            Some(_) => claim.check_stars(stars, watch)?,
            None => {}
        }
        let is_secrecy = claim.vanishing().is_some_and(|measure| measure.children.len() == 3);
        Ok(Outcome {
            status,
            is_claim: claim.statement.is_claim(),
            is_sole: claim.sole_measure().is_some(),
            covered: reached + u64::from(failure.is_some()),
            case: failure.or_else(|| self.tallies[0].first.clone()),
            range,
            trivial: (is_secrecy && status == Status::Pass)
                .then(|| self.tallies.iter().map(|tally| tally.trivial).sum()),
        })
    }
}

/// How far a list of claims is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Until {
    AllAreDone,
    /// One fails or is refused, or else all but the questions are done.
    Verdict,
}

/// Runs the claims in rounds. In each, those that are open share the time that is left, so that one
/// with endless cases cannot starve the others.
pub(crate) fn judge_all(claims: &[Claim], until: Until, watch: Watch) -> Vec<Read<Outcome>> {
    let share = |left: usize| watch.share(1.0 / left as f64);
    let starts = claims
        .iter()
        .enumerate()
        .map(|(at, &claim)| Progress::start(claim, share(claims.len() - at)));
    let mut all: Vec<Progress> = starts.collect();
    let counts = |own: &Progress| {
        own.is_open() && (until == Until::AllAreDone || own.claim.statement.is_claim())
    };
    let mut is_decided = until == Until::Verdict && all.iter().any(|own| own.stopped().is_some());
    while !is_decided && !watch.expired() && all.iter().any(counts) {
        let open: Vec<&mut Progress> = all.iter_mut().filter(|own| counts(own)).collect();
        for (left, progress) in (1..=open.len()).rev().zip(open) {
            if !is_decided {
                progress.go_on(share(left));
                is_decided = until == Until::Verdict && progress.stopped().is_some();
            }
        }
    }
    all.into_iter().map(|progress| progress.outcome(watch)).collect()
}
