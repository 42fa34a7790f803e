//! The five checks, from the matrices alone, over every straggler set and coalition.

mod cases;
mod check;
mod decoding;
mod encodability;
mod leak;
mod report;
mod search;
mod security;
mod structure;
mod walk;
mod work;

pub use check::{Check, CheckName, Count, Method, Status, Witness};
pub(crate) use leak::{Eavesdropper, Lesson};
pub use report::{Judgement, Report, Verdict, judge, settle};
pub use security::WorstLeak;
pub use work::{Stage, Work};

use crate::scheme::Shape;
use crate::{Design, Observer, Scheme, Watch};
use cases::Cases;
use num_bigint::BigUint;
use search::{Claim, Search};
use serde::{Deserialize, Serialize};

/// More than 2^36 cases are never all walked, so whatever is found among them is from a sample.
pub(crate) const WALKABLE_BITS: u64 = 36;
/// How long checks go on once they can no longer change the verdict, in seconds.
const GRACE: f64 = 1.0;

/// One of several equal parts of the cases, for one worker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Share {
    index: u64,
    of: u64,
}

impl Share {
    /// All the cases.
    pub const WHOLE: Self = Self { index: 0, of: 1 };

    /// The cases in so many parts. `Check::merge` puts their results together.
    pub fn split(parts: usize) -> impl Iterator<Item = Self> {
        let of = parts.max(1) as u64;
        (0..of).map(move |index| Self { index, of })
    }
}

fn cases(name: CheckName, design: &Design, shape: &Shape, party: Observer) -> Cases {
    if name.is_security() {
        Cases::coalitions(design, party).0
    } else {
        Cases::stragglers(shape, party)
    }
}

fn total(name: CheckName, design: &Design, shape: &Shape) -> BigUint {
    name.parties(design).into_iter().map(|party| cases(name, design, shape, party).total()).sum()
}

/// The largest straggler sets and the largest coalitions of all checks together.
pub(crate) fn rank_conditions(design: &Design, shape: &Shape) -> BigUint {
    CheckName::ALL.into_iter().map(|name| total(name, design, shape)).sum()
}

impl Scheme {
    /// Runs the five checks on a share of the cases, until they are done or the watch runs out.
    pub fn verify(&self, share: Share, watch: Watch) -> Vec<Check> {
        let design = self.design();
        let open = |name: CheckName| {
            let total = if name == CheckName::Encodability {
                design.user_ids().count().into()
            } else {
                total(name, design, self.shape())
            };
            let (required, covered) = (name.is_required(design.protect), Count::default());
            Check {
                name,
                required,
                status: Status::Unrefuted,
                method: Method::Sampled,
                covered,
                total: Count(total),
                witness: None,
            }
        };
        let mut checks: Vec<Check> = CheckName::ALL.map(open).into();
        let users = checks[0].total.0.clone();
        checks[0].record(users, encodability::witness(self));
        let mut run = Run {
            scheme: self,
            share,
            watch,
            checks,
            structured: structure::has_vandermonde_mixers(self),
        };
        run.cover(true);
        run.watch = run.watch.within(GRACE);
        run.cover(false);
        run.checks
    }
}

struct Run<'a> {
    scheme: &'a Scheme,
    share: Share,
    watch: Watch<'a>,
    checks: Vec<Check>,
    structured: bool,
}

impl<'a> Run<'a> {
    /// Covers the required checks or the others, taking tasks from all their parties in turn.
    fn cover(&mut self, required: bool) {
        let indices: Vec<usize> = (1..self.checks.len())
            .filter(|&index| self.checks[index].required == required)
            .collect();
        let mut searches = Vec::new();
        for &index in &indices {
            searches.extend(self.open(index).into_iter().map(|search| (index, search)));
        }
        while !searches.is_empty() && !self.watch.expired() {
            searches.retain_mut(|(index, search)| {
                let check = &mut self.checks[*index];
                if check.witness.is_some() || search.is_finished() || self.watch.expired() {
                    return false;
                }
                match search.step(&self.watch) {
                    Ok(covered) => check.record(covered.into(), None),
                    Err(witness) => check.record(1u32.into(), Some(witness)),
                }
                true
            });
            if Verdict::of(&self.checks) == Verdict::Fails {
                self.watch = self.watch.within(GRACE);
            }
            self.watch.report(report::share_covered(&self.checks));
        }
    }

    /// Settles what needs no walk, and gives a search for each party that is left.
    fn open(&mut self, index: usize) -> Vec<Search<'a>> {
        let (scheme, check) = (self.scheme, &mut self.checks[index]);
        let private_keys =
            self.structured && check.name.is_security() && structure::has_private_keys(scheme);
        let mut searches = Vec::new();
        for party in
            check.name.parties(scheme.design()).into_iter().take_while(|_| !self.watch.expired())
        {
            let cases = cases(check.name, scheme.design(), scheme.shape(), party);
            let claim: Result<Option<Box<dyn Claim>>, Witness> = if check.name.is_security() {
                security::Security::new(scheme, party)
                    .map(|claim| (!private_keys).then(|| Box::new(claim) as _))
            } else if self.structured && structure::decodes(scheme, party) {
                Ok(None)
            } else {
                decoding::Decoding::new(scheme, party).map(|claim| Some(Box::new(claim) as _))
            };
            match claim {
                Ok(Some(claim)) => {
                    searches.push(Search::new(scheme.field(), claim, &cases, self.share))
                }
                // Every share finds the same proof, and the first one counts it.
                Ok(None) if self.share.index > 0 => {}
                Ok(None) => {
                    check.record(cases.total(), None);
                    check.by_structure();
                }
                Err(witness) => {
                    check.record(1u32.into(), Some(witness));
                    return Vec::new();
                }
            }
        }
        searches
    }
}
