//! One run of the five checks on one scheme.

use super::cases_of;
use super::check::{Check, CheckName, Count, Method, Status, Verdict, share_covered};
use super::decoding::Decoding;
use super::encodability::cannot_encode;
use super::leak::Eavesdropper;
use super::search::{Claim, Search};
use super::security::Security;
use super::shares::Share;
use super::structure::{decodes_by_structure, has_private_keys, has_structured_mixers};
use super::witness::Witness;

use crate::linear::LinearScheme;
use crate::watch::Watch;
use num_bigint::BigUint;

/// How long checks go on once they can no longer change the verdict, in seconds.
const GRACE: f64 = 1.0;

/// With more cases than this, a check looks for structure in any scheme.
const SHORT_WALK: u32 = 10_000;

/// The five checks, under way.
pub struct Verification<'a> {
    scheme: LinearScheme<'a>,
    share: Share,
    watch: Watch<'a>,
    checks: Vec<Check>,
    /// Whether the rows have the form of the structured construction.
    is_structured: bool,
    /// The checks still to open: the required ones, then the others.
    rounds: std::slice::Iter<'static, bool>,
    /// The open searches, each with the index of its check.
    searches: Vec<(usize, Search<'a>)>,
}

impl<'a> Verification<'a> {
    /// Starts the five checks on a share of the cases.
    pub fn new(scheme: LinearScheme<'a>, share: Share, watch: Watch<'a>) -> Self {
        let is_structured = has_structured_mixers(scheme, &watch);
        let (design, users) = (scheme.design, BigUint::from(scheme.design.user_ids().count()));
        let open = |name: CheckName| {
            let totals =
                name.parties(design).into_iter().map(|party| cases_of(name, scheme, party).total());
            Check {
                name,
                required: name.is_required(design),
                status: Status::Unrefuted,
                method: Method::Sampled,
                covered: Count::default(),
                total: Count(if name == CheckName::Encodability {
                    users.clone()
                } else {
                    totals.sum()
                }),
                witness: None,
            }
        };
        let mut checks: Vec<Check> = CheckName::ALL.map(open).into();
        checks[0].record(users, cannot_encode(scheme));
        let (rounds, searches) = ([true, false].iter(), Vec::new());
        Self { scheme, share, watch, checks, is_structured, rounds, searches }
    }

    /// Leaves the checks that do not count in the verdict unrefuted.
    pub(crate) fn required_only(self) -> Self {
        Self { rounds: [true].iter(), ..self }
    }

    /// Goes on until the checks are done or the watch runs out.
    pub fn finish(mut self) -> Vec<Check> {
        while self.advance() {}
        self.checks
    }

    /// Takes one task from each open search, and says whether there may be more to do.
    pub fn advance(&mut self) -> bool {
        if self.searches.is_empty() || self.watch.expired() {
            return self.rounds.next().map(|&required| self.open_all(required)).is_some();
        }
        self.searches.retain_mut(|(index, search)| {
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
        self.watch.report(share_covered(&self.checks));
        true
    }

    /// The checks as they stand. One that is not done is unrefuted.
    pub fn into_checks(self) -> Vec<Check> {
        self.checks
    }

    fn open_all(&mut self, required: bool) {
        if !required {
            self.watch = self.watch.within(GRACE);
        }
        for index in 1..self.checks.len() {
            if self.checks[index].required == required {
                let searches = self.open(index);
                self.searches.extend(searches.into_iter().map(|search| (index, search)));
            }
        }
    }

    /// Settles what needs no walk, and gives a search for each party that is left.
    fn open(&mut self, index: usize) -> Vec<Search<'a>> {
        let (scheme, check) = (self.scheme, &mut self.checks[index]);
        // A short walk is the plainer proof, unless the scheme was made for the other.
        let tries_structure = self.is_structured || check.total.0 > SHORT_WALK.into();
        let private_keys = tries_structure && check.name.is_security() && has_private_keys(scheme);
        let mut searches = Vec::new();
        for party in
            check.name.parties(scheme.design).into_iter().take_while(|_| !self.watch.expired())
        {
            let cases = cases_of(check.name, scheme, party);
            let claim: Result<Option<Box<dyn Claim>>, Witness> = if check.name.is_security() {
                let Some(eavesdropper) = Eavesdropper::watched(scheme, party, &[], &self.watch)
                else {
                    break;
                };
                Security::new(eavesdropper)
                    .map(|claim| (!private_keys).then(|| Box::new(claim) as _))
            } else if tries_structure && decodes_by_structure(scheme, party, &self.watch) {
                Ok(None)
            } else {
                let Some(decoding) = Decoding::new(scheme, party, &self.watch) else { break };
                decoding.map(|claim| Some(Box::new(claim) as _))
            };
            match claim {
                Ok(Some(claim)) => {
                    searches.push(Search::new(scheme.field, claim, &cases, self.share))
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
