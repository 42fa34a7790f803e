//! A problem judged over ranges of one or two parameters.

use super::report::as_map;
use super::{Error, Problem, parameters};
use crate::notation::{Until, plain_word};
use crate::verdict::{Status, Verdict};
use crate::watch::Watch;
use itertools::Itertools;
use serde::{Serialize, Serializer};
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const MOST_CELLS: usize = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub set: Vec<(String, i64)>,
    /// For a blank cell, why the problem cannot be read there.
    pub verdict: Result<Verdict, Error>,
    /// The line of a claim that fails there. Others may fail too.
    pub failing: Option<usize>,
}

impl Cell {
    pub fn is_open(&self) -> bool {
        self.verdict == Ok(Verdict::Unrefuted)
    }

    /// Its verdict as the JSON has it, which for a blank cell is "invalid".
    pub fn word(&self) -> &'static str {
        self.verdict.as_ref().map_or("invalid", |verdict| verdict.word())
    }
}

impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            #[serde(serialize_with = "as_map")]
            set: &'a [(String, i64)],
            verdict: &'a str,
            #[serde(skip_serializing_if = "Option::is_none")]
            cause: Option<String>,
        }

        Fields {
            set: &self.set,
            verdict: self.word(),
            cause: self.verdict.as_ref().err().map(Error::to_string),
        }
        .serialize(serializer)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sweep {
    pub ranges: Vec<(String, RangeInclusive<i64>)>,
    /// The other parameters.
    pub fixed: Vec<(String, i64)>,
    /// The seed, if the text uses `random`.
    pub seed: Option<u64>,
    /// The first name runs slowest.
    pub cells: Vec<Cell>,
}

impl Sweep {
    /// The cells of one or two ranges, all unrefuted so far.
    pub fn new(problem: &Problem, ranges: &[(String, RangeInclusive<i64>)]) -> Result<Self, Error> {
        let size = ranges
            .iter()
            .try_fold(1usize, |size, (_, range)| size.checked_mul(range.size_hint().1?));
        let fault = match size {
            _ if !(1..=2).contains(&ranges.len())
                || !ranges.iter().map(|own| plain_word(&own.0)).all_unique() =>
            {
                "a sweep has one parameter, or two different ones"
            }
            Some(0) => "a range runs upwards, as K=2..8",
            Some(..=MOST_CELLS) => "",
            _ => "too large: the limit is 4,096 cells in a sweep",
        };
        if !fault.is_empty() {
            return Err(Error::Invalid(fault.into()));
        }
        let tree = problem.tree();
        tree.check(&|_| false).map_err(|refusal| tree.error(&refusal))?;
        ranges.iter().try_for_each(|(name, _)| problem.clone().set(name, 0))?;

        let points = ranges
            .iter()
            .map(|(name, range)| range.clone().map(|value| (name.clone(), value)))
            .multi_cartesian_product();
        let is_fixed =
            |own: &(String, i64)| ranges.iter().all(|(name, _)| plain_word(name) != own.0);
        Ok(Self {
            ranges: ranges.into(),
            fixed: parameters(&tree).into_iter().filter(is_fixed).collect(),
            seed: problem.seed_in_use(&tree),
            cells: points
                .map(|set| Cell { set, verdict: Ok(Verdict::Unrefuted), failing: None })
                .collect(),
        })
    }

    /// Whether the cells that fail do so in more than one line.
    pub fn has_several_causes(&self) -> bool {
        !self.cells.iter().filter_map(|cell| cell.failing).all_equal()
    }

    /// The cells of the next round, after these have had their share of the time.
    pub fn still_open(&self, tried: &[usize], watch: Watch) -> Vec<usize> {
        let left = tried.iter().copied().filter(|&at| self.cells[at].is_open()).collect_vec();
        // With as many left as before, another round would give each less time.
        if left.len() == tried.len() || watch.expired() { Vec::new() } else { left }
    }
}

impl Problem {
    /// Judges the problem at each point of one or two ranges. The cells share the time, and those
    /// that are left unrefuted then share what the others did not need.
    pub fn sweep(
        &self,
        ranges: &[(String, RangeInclusive<i64>)],
        watch: Watch,
    ) -> Result<Sweep, Error> {
        let mut sweep = Sweep::new(self, ranges)?;
        let mut open = (0..sweep.cells.len()).collect_vec();
        while !open.is_empty() {
            let (begun, cores, all) =
                (AtomicUsize::new(0), watch.cores() as f64, sweep.cells.len());
            let judged = watch.map(open.len(), |at, watch| {
                let left = open.len() - begun.fetch_add(1, Relaxed);
                watch.report(1.0 - left as f64 / all as f64);
                self.cell(&sweep.cells[open[at]].set, watch.share(cores / left as f64))
            });
            open.iter().zip(judged).for_each(|(&at, cell)| sweep.cells[at] = cell);
            open = sweep.still_open(&open, watch);
        }
        // A text that can be read nowhere, and not at its own parameters either, is at fault itself.
        if sweep.cells.iter().all(|cell| cell.verdict.is_err()) {
            self.cell(&[], watch).verdict?;
        }
        Ok(sweep)
    }

    /// The verdict with these parameters. It stops at the first claim that fails.
    pub fn cell(&self, set: &[(String, i64)], watch: Watch) -> Cell {
        let mut problem = self.clone();
        let report =
            set.iter().try_for_each(|(name, value)| problem.set(name, *value)).and_then(|()| {
                let tree = problem.tree();
                Ok(problem
                    .judge(&tree, Until::Verdict, watch)
                    .map_err(|refusal| tree.error(&refusal))?)
            });
        let failing = report
            .iter()
            .flat_map(|report| &report.claims)
            .find(|own| own.status == Status::Fail)
            .map(|own| own.line);
        Cell { set: set.into(), verdict: report.map(|report| report.verdict), failing }
    }
}
