//! The verdict on a design, and the report that carries it.

use super::advice::{Advice, Suggestion};
use super::cause::failure_sentences;
use super::notes::scheme_notes;
use crate::build::{Choice, Scheme};
use crate::design::{
    ClusterId, Construction, Counting, Design, LinkRates, Observer, RateChoice, Rates,
};
use crate::judge::Conclusion;
use crate::region::Region;
use crate::verify::{Check, Count, Verdict, share_covered, tally};
use crate::watch::Watch;
use crate::words::{capital, count, grouped};
use itertools::Itertools;
use serde::Serialize;

/// What `hsa check --json` prints. The sizes are absent for an infeasible design.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The verdict.
    pub verdict: Verdict,
    /// Exactly what was proved, or what went wrong.
    pub summary: String,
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
    /// The rates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rates: Option<Rates>,
    /// What the cuts say of the table, the budgets and these rates. It is absent only where the search
    /// for the worst `total_colluders` passes its limit or the time, and a note then says so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub region: Option<Region>,
    /// The five checks, or none for an infeasible design.
    pub checks: Vec<Check>,
    /// Further things that a reader should know.
    pub notes: Vec<String>,
    /// Proved designs that mend this one. `Report::add` fills them in.
    pub fixes: Vec<Suggestion>,
    /// Proved designs that send less than this one. `Report::add` fills them in.
    pub improvements: Vec<Suggestion>,
}

impl Report {
    /// The report on a design that cannot be built.
    #[doc(hidden)]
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
        report.summary = obstacle.into_iter().chain(region).join(" ");
        report.notes.splice(..0, obstacles);
        report
    }

    /// What the table and the budgets say, with no scheme.
    fn bare(design: &Design, counting: &Counting, rates: Option<&LinkRates>, watch: Watch) -> Self {
        let region = Region::counted(design, counting, rates, watch);
        let notes = region
            .as_ref()
            .err()
            .map(|cause| format!("The region of rates is not worked out, as it is {cause}."));
        Self {
            verdict: Verdict::Infeasible,
            summary: String::new(),
            r1: counting.relays.replication,
            r2: counting.clusters.iter().map(|layer| layer.replication).collect(),
            m: None,
            keys: None,
            field: None,
            seed: None,
            construction: None,
            rates: None,
            region: region.ok(),
            checks: Vec::new(),
            notes: Vec::from_iter(notes),
            fixes: Vec::new(),
            improvements: Vec::new(),
        }
    }

    /// The verdict as a heading. It does not call a table infeasible that has a scheme, nor a
    /// scheme proved of which no secrecy was asked.
    #[doc(hidden)]
    pub fn heading(&self) -> String {
        let keeps_secrets = |check: &Check| check.required && check.name.is_security();
        if self.verdict == Verdict::Proved && !self.checks.iter().any(keeps_secrets) {
            return "Decodes".into();
        }
        let is_qualified = self.verdict == Verdict::Infeasible && !self.is_without_scheme();
        capital(self.verdict.word()) + if is_qualified { " at these rates" } else { "" }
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
        let failure =
            checks.iter().filter(|check| check.required).find_map(|check| check.witness.as_ref());
        let summary = match (failure, verdict) {
            (Some(witness), _) => failure_sentences(scheme, witness),
            (None, Verdict::Proved) => proved(&plan.design),
            (None, _) => unrefuted(scheme, &checks),
        };
        let built = scheme.built();
        // The summary of a proof names the budgets itself.
        let budgets = (built.is_none() && verdict != Verdict::Proved)
            .then(|| format!("The verdict is for {}.", plan.design.budgets_label()));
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
            notes: scheme_notes(scheme).into_iter().chain(budgets).chain(bare.notes).collect(),
            ..bare
        }
    }

    /// Adds the advice for its verdict.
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
            format!("This is the draw of seed {}. Time ran out before that of seed {seed} was proved or refuted.", self.seed)
        }));
        report
    }
}

fn proved(design: &Design) -> String {
    let lies = design.has_liars();
    let sum =
        if lies { "the server gets the sum despite the liars" } else { "the server gets the sum" };
    let total = design.total_colluders.filter(|&total| total > 0 && !design.is_written());
    let with = total.map_or_else(String::new, |total| {
        format!(", even with any {}", count(total, design.user_noun()))
    });
    let cases = match design.is_written() {
        true => format!("With {}", design.budgets_label()),
        false => "In every case within the budgets".into(),
    };
    match (
        design.protects_from(Observer::Relay(ClusterId(0))),
        design.protects_from(Observer::Server),
    ) {
        (true, true) => format!("{cases}, {sum} and nothing else leaks{with}."),
        (true, false) => {
            format!("{cases}, {sum} and no relay learns anything{with}. The server may learn more.")
        }
        (false, true) if design.is_star() => {
            format!(
                "{cases}, {sum} and learns nothing else{with}. Secrecy is from the server alone."
            )
        }
        (false, true) => {
            format!("{cases}, {sum} and learns nothing else{with}. The relays are trusted.")
        }
        (false, false) => format!("{cases}, {sum}. No secrecy is claimed."),
    }
}

fn unrefuted(scheme: &Scheme, checks: &[Check]) -> String {
    let ((covered, total), order) = (tally(checks), scheme.field().order());
    let share = match share_covered(checks) * 100.0 {
        percent if percent < 0.01 => "under 0.01%".into(),
        percent => format!("{:.2}%", (percent * 100.0).floor() / 100.0),
    };
    let expected = match total.approximately() / f64::from(order) {
        expected if expected < 0.01 => "fewer than 0.01".into(),
        expected if expected < 10.0 => format!("about {expected:.2}"),
        _ => format!("about {}", grouped(&total.0 / order)),
    };
    let (none, all) = (covered == Count::default(), count(total.0, "rank condition"));
    let sample = match none {
        true => format!("Time ran out with 0 of {all} checked."),
        false => format!("No failure in a sample of {} of {all} ({share}).", grouped(covered.0)),
    };
    match scheme
        .built()
        .is_some_and(|built| built.matrices.choice == Choice::Uniform && built.blueprint.draws())
    {
        true => format!(
            "{sample} In a random draw over this field, {expected} of them are expected to fail."
        ),
        false => sample,
    }
}
