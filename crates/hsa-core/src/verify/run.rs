//! One run of the five checks on one scheme.

use super::search::{Claim, Search};
use super::{Check, CheckName, Count, Method, Share, Status, Verdict, Witness};
use super::{cases, decoding, encodability, report, security, structure, total};
use crate::{Scheme, Watch};

/// How long checks go on once they can no longer change the verdict, in seconds.
const GRACE: f64 = 1.0;

impl Scheme {
    /// Runs the five checks on a share of the cases, until they are done or the watch runs out.
    #[doc(hidden)]
    pub fn verify(&self, share: Share, watch: Watch) -> Vec<Check> {
        let mut verification = self.verification(share, watch);
        while verification.advance() {}
        verification.checks
    }

    /// The same a little at a time, for a caller that must do other things in between.
    #[doc(hidden)]
    pub fn verification<'a>(&'a self, share: Share, watch: Watch<'a>) -> Verification<'a> {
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
        Verification {
            scheme: self,
            share,
            watch,
            checks,
            structured: structure::has_vandermonde_mixers(self),
            rounds: [true, false].into_iter(),
            searches: Vec::new(),
        }
    }
}

/// The five checks, under way.
pub struct Verification<'a> {
    scheme: &'a Scheme,
    share: Share,
    watch: Watch<'a>,
    checks: Vec<Check>,
    structured: bool,
    /// The checks still to open: the required ones, then the others.
    rounds: std::array::IntoIter<bool, 2>,
    /// The open searches, each with the index of its check.
    searches: Vec<(usize, Search<'a>)>,
}

impl<'a> Verification<'a> {
    /// Takes one task from each open search, and says whether there may be more to do.
    pub fn advance(&mut self) -> bool {
        if self.searches.is_empty() || self.watch.expired() {
            return self.rounds.next().map(|required| self.open_all(required)).is_some();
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
        self.watch.report(report::share_covered(&self.checks));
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
