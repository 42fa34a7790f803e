//! The verdict on a design, and the report that carries it.

use crate::construct::{Plan, Scheme};
use crate::design::{Construction, Counting, Design, Error, LinkRates, RateChoice, Rates};
use crate::explain::KeyStanding;
use crate::judge::{AdviceSearch, Conclusion, conclude, confirm_keys_held};
use crate::narrate::{Advice, Suggestion, suggestion, summary};
use crate::region::{KeyBound, Region};
use crate::verify::{Check, Verdict};
use crate::watch::Watch;
use crate::words::{Joined, Sentence, capital, say};
use serde::{Serialize, Serializer};

/// The most of the time limit that the search for a key chain may take from the checks.
const CHAIN_SHARE: f64 = 0.25;

/// A report without fixes, and the scheme that it is about unless the design is infeasible.
#[derive(Clone, Debug)]
pub struct Judgement {
    pub report: Report,
    pub scheme: Option<Scheme>,
}

/// Builds a design, trying seeds as it asks, runs the five checks and bounds the keys. Equations whose
/// proof rests on what they leave unsaid give [`Error::KeysHeldUnsaid`].
pub fn judge(design: &Design, watch: Watch) -> Result<Judgement, Error> {
    let Some(plan) = Plan::watched(design, watch)? else {
        let report = Report::infeasible(design, &Counting::new(design)?, watch);
        return Ok(Judgement { report, scheme: None });
    };
    let key_bound =
        Some(KeyBound::new(design, &plan.sizes.link_rates(), watch.share(CHAIN_SHARE))?);
    let (scheme, conclusion) = conclude(&plan, watch);
    confirm_keys_held(&scheme, &conclusion.checks, watch)?;
    Ok(Judgement {
        report: Report { key_bound, ..conclusion.report(&scheme, watch) },
        scheme: Some(scheme),
    })
}

/// Searches near a design that has this verdict.
pub fn advise(design: &Design, verdict: Verdict, watch: Watch) -> Advice {
    let search = AdviceSearch::new(watch);
    let found = match verdict {
        Verdict::Proved => Ok(search.improvements(design)),
        _ => search.fixes(design, verdict),
    };
    Advice::new(design, found)
}

/// The least prime that was found in which the design proves, below its present one. Pinned
/// matrices stay as they are. `None` if no prime below 10,000 proved in time.
pub fn smallest_field(design: &Design, watch: Watch) -> Option<Suggestion> {
    AdviceSearch::new(watch).smallest_field(design).map(|proposal| suggestion(design, proposal))
}

fn all_plain<S: Serializer>(notes: &[Sentence], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(notes.iter().map(Sentence::plain))
}

/// What `hsa check --json` prints. The sizes are absent for an infeasible design.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Report {
    pub verdict: Verdict,
    /// Exactly what was proved, or what went wrong.
    #[serde(serialize_with = "Sentence::serialize_plain")]
    pub summary: Sentence,
    /// r1 in use.
    pub r1: usize,
    /// r2 in use, for each cluster.
    pub r2: Vec<usize>,
    /// Pieces per gradient.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub m: Option<usize>,
    /// Source keys. For a written scheme, the rank of the keys that the users hold.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub keys: Option<usize>,
    /// The prime q.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<u32>,
    /// The seed of the draw that was judged. A written scheme has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The construction that was used. A written scheme has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub construction: Option<Construction>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rates: Option<Rates>,
    /// What the cuts say of the table, the budgets and these rates. It is absent only where the search
    /// for the worst `total_colluders` passes its limit or the time, and a note then says so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub region: Option<Region>,
    /// The best chain that was found at these rates. [`judge`] fills it in wherever there are `rates`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_bound: Option<KeyBound>,
    /// The five checks, or none for an infeasible design.
    pub checks: Vec<Check>,
    #[serde(serialize_with = "all_plain")]
    pub notes: Vec<Sentence>,
    /// Proved designs that mend this one. `Report::add` fills them in.
    pub fixes: Vec<Suggestion>,
    /// Proved designs that send less or have fewer keys. `Report::add` fills them in.
    pub improvements: Vec<Suggestion>,
}

impl Report {
    /// The report on a design that cannot be built.
    pub fn infeasible(design: &Design, counting: &Counting, watch: Watch) -> Self {
        let asked =
            if let Some(RateChoice::Given(rates)) = &design.rates { Some(rates) } else { None };
        let mut report = Self::bare(design, counting, asked, watch);
        let mut obstacles =
            counting.obstacles(design).into_iter().filter(|_| design.rates.is_none());
        let (obstacle, region) = (obstacles.next(), report.region.as_ref());
        let scope =
            if report.is_without_scheme() { "" } else { " That stops the paper's construction." };
        let obstacle = obstacle.map(|text| text + scope);
        let region = region.map(|region| region.summary(design, Verdict::Infeasible));
        report.summary = [obstacle, region].joined(" ");
        report.notes.splice(..0, obstacles);
        report
    }

    /// What the table and the budgets say, with no scheme.
    fn bare(design: &Design, counting: &Counting, rates: Option<&LinkRates>, watch: Watch) -> Self {
        let region = Region::counted(design, counting, rates, watch);
        let notes = region.as_ref().err().map(|cause| {
            say!("The region of rates is not worked out, as it is {}.", cause.to_string())
        });
        Self {
            verdict: Verdict::Infeasible,
            summary: Sentence::default(),
            r1: counting.relays.replication,
            r2: counting.clusters.iter().map(|layer| layer.replication).collect(),
            m: None,
            keys: None,
            field: None,
            seed: None,
            construction: None,
            rates: None,
            region: region.ok(),
            key_bound: None,
            checks: Vec::new(),
            notes: Vec::from_iter(notes),
            fixes: Vec::new(),
            improvements: Vec::new(),
        }
    }

    /// The verdict as a heading. It does not call a table infeasible that has a scheme, nor a
    /// scheme proved of which no secrecy was asked.
    pub fn heading(&self) -> String {
        let keeps_secrets = |check: &Check| check.required && check.name.is_security();
        if self.verdict == Verdict::Proved && !self.checks.iter().any(keeps_secrets) {
            return "Decodes".into();
        }
        let is_qualified = self.verdict == Verdict::Infeasible && !self.is_without_scheme();
        capital(self.verdict.word()) + if is_qualified { " at these rates" } else { "" }
    }

    /// Whether some cut carries too little at its rates.
    pub fn has_short_cut(&self) -> bool {
        self.region.as_ref().is_some_and(Region::has_short_cut)
    }

    /// The keys against a bound at these rates, and against so many that are known to be `enough`.
    /// `None` where there is nothing to say: with no keys and none needed, or where a cut is short.
    pub fn keys_against(&self, bound: &KeyBound, enough: Option<usize>) -> Option<KeyStanding> {
        let is_proved = self.verdict == Verdict::Proved;
        let standing =
            KeyStanding::new(self.keys?, self.m?, bound, is_proved, enough.filter(|_| is_proved));
        (standing.keys + standing.needed > 0 && !self.has_short_cut()).then_some(standing)
    }

    /// The same, against its own `key_bound` and `improvements`.
    pub fn key_standing(&self) -> Option<KeyStanding> {
        let enough = self.improvements.iter().find_map(|offer| offer.fewest_keys);
        self.keys_against(self.key_bound.as_ref()?, enough)
    }

    /// Whether the region is known to be empty.
    fn is_without_scheme(&self) -> bool {
        self.region.as_ref().is_some_and(|region| !region.exists)
    }

    /// The report on a scheme, from its five checks.
    pub fn new(scheme: &Scheme, checks: Vec<Check>) -> Self {
        Self::watched(scheme, checks, Watch::unlimited())
    }

    fn watched(scheme: &Scheme, checks: Vec<Check>, watch: Watch) -> Self {
        let (plan, verdict) = (&scheme.plan, Verdict::of(&checks));
        let summary = summary(scheme, &checks);
        let built = scheme.built();
        // The summary of a proof names the budgets itself.
        let budgets = (built.is_none() && verdict != Verdict::Proved)
            .then(|| say!("The verdict is for {}.", plan.design.budgets_label()));
        let bare = Self::bare(&plan.design, &plan.counting, Some(&plan.sizes.link_rates()), watch);
        Self {
            verdict,
            summary,
            m: Some(scheme.columns().pieces),
            keys: Some(plan.keys()),
            field: Some(plan.field().order()),
            seed: built.map(|built| built.matrices.seed),
            construction: built.map(|built| built.blueprint.construction()),
            rates: Some(plan.sizes.rates()),
            checks,
            notes: scheme.notes().into_iter().chain(budgets).chain(bare.notes).collect(),
            ..bare
        }
    }

    pub fn add(&mut self, advice: Advice) {
        match self.verdict {
            Verdict::Proved => self.improvements = advice.suggestions,
            _ => self.fixes = advice.suggestions,
        }
        self.notes.extend(advice.why_none);
    }
}

impl Conclusion {
    /// The report on the scheme of its seed.
    pub fn report(&self, scheme: &Scheme, watch: Watch) -> Report {
        let mut report = Report::watched(scheme, self.checks.clone(), watch);
        report.notes.extend(self.unfinished.map(|seed| {
            say!("This is the draw of seed {}. Time ran out before that of seed {} was proved or refuted.", self.seed, seed)
        }));
        report
    }
}
