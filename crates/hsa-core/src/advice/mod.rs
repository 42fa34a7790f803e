//! Better designs near a given one. Each is proved before it is offered.

mod remedies;
mod table;

use crate::verify::rank_conditions;
use crate::{
    Construction, Counting, Design, PinsAfterEdit, Plan, Protect, Rates, Verdict, Watch, judge,
};
use remedies::{Change, Remedy};
use serde::Serialize;

/// The most rank conditions that a suggestion may need walked. Past it, only structure proves.
const QUICK_WALK: u32 = 100_000_000;
/// The time for proving one suggestion, in seconds.
const PATIENCE: f64 = 2.0;
/// The most designs that one search judges.
const TRIALS: usize = 200;

/// A design whose verdict is "proved", and how it differs from the present one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// The change, in a sentence or two.
    pub text: String,
    /// Its price: the rates after the change.
    pub rates: Rates,
    /// The whole design.
    pub design: Design,
}

/// What a search found.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Advice {
    /// Fixes for a design that is not proved, or ways to send less for one that is.
    pub suggestions: Vec<Suggestion>,
    /// Why there is no fix for a design that needs one.
    pub why_none: Option<String>,
}

/// Searches near a design that has this verdict.
pub fn advise(design: &Design, verdict: Verdict, watch: Watch) -> Advice {
    let mut search = Search { watch: watch.reporting(&|_| {}), trials: TRIALS };
    if verdict == Verdict::Proved {
        let lifted = search.first_proved(design, &remedies::lift_costly_caps(design)).ok();
        let changes = table::ignoring_to_send_less(design).into_iter();
        let proved = changes.filter_map(|change| search.prove(design, change).ok());
        return Advice {
            suggestions: lifted.into_iter().chain(proved).take(4).collect(),
            why_none: None,
        };
    }
    let suggestions = search.fixes(design, verdict);
    let why_none =
        suggestions.is_empty().then(|| format!("No fix was found. {}", why_none(design, &search)));
    Advice { suggestions, why_none }
}

/// Lowers the key count while the design still proves. The result is the least found, which need
/// not be the least possible. `None` if one key fewer does not prove.
pub fn fewest_keys(design: &Design, watch: Watch) -> Option<Suggestion> {
    let mut search = Search { watch, trials: usize::MAX };
    let keys = Plan::new(design).ok()??.shape.keys as u64;
    let lower = |keys: u64| {
        let change = Change::new(
            design,
            format!("Use {}.", crate::words::count(keys as usize, "key")),
            |d| d.keys = Some(keys),
        );
        search.prove(design, change).ok()
    };
    (0..keys).rev().map_while(lower).last()
}

fn why_none(design: &Design, search: &Search) -> &'static str {
    if design.clusters.len() == 1 && design.protect != Protect::None {
        "A lone relay has everything that the server gets, so it learns the sum too. Add a second relay, or protect nobody."
    } else if search.is_spent() {
        "The search ran out of time before it could prove one."
    } else {
        "No change of a budget, a cap, a few holdings, the field, the seed or the key count gave a design that proves."
    }
}

struct Search<'a> {
    watch: Watch<'a>,
    trials: usize,
}

impl Search<'_> {
    fn is_spent(&self) -> bool {
        self.trials == 0 || self.watch.expired()
    }

    fn fixes(&mut self, design: &Design, verdict: Verdict) -> Vec<Suggestion> {
        let (mut fixes, mut partial): (Vec<Suggestion>, Vec<Box<Change>>) =
            (Vec::new(), Vec::new());
        for remedy in remedies::all(design, verdict) {
            match self.first_proved(design, &remedy) {
                Ok(fix) => fixes.push(fix),
                Err(change) => partial.extend(change.filter(|_| remedy.is_progress)),
            }
        }
        if fixes.is_empty() || verdict == Verdict::Infeasible {
            fixes.extend(partial.into_iter().filter_map(|change| self.finish(&change, 2)));
        }
        // Once releasing the pins is a fix, every change that releases them on the side is one too.
        if fixes.first().is_some_and(|fix| fix.design == design.released()) {
            fixes.retain(|fix| fix.design == design.released() || !fix.design.matrices.is_empty());
        }
        let is_first = |(index, fix): &(usize, &Suggestion)| {
            fixes[..*index].iter().all(|other| other.design != fix.design)
        };
        fixes.iter().enumerate().filter(is_first).map(|(_, fix)| fix.clone()).collect()
    }

    /// Follows a change that was not enough with up to `depth` more.
    fn finish(&mut self, first: &Change, depth: usize) -> Option<Suggestion> {
        let feasible = Counting::new(&first.design).ok()?.sizes.is_some();
        let verdict = if feasible { Verdict::Fails } else { Verdict::Infeasible };
        let mut partial = Vec::new();
        let direct = remedies::all(&first.design, verdict).into_iter().find_map(|remedy| {
            self.first_proved(&first.design, &remedy)
                .map_err(|change| partial.extend(change.filter(|_| remedy.is_progress)))
                .ok()
        });
        let fix = direct.or_else(|| {
            partial
                .into_iter()
                .filter(|_| depth > 1)
                .find_map(|change| self.finish(&change, depth - 1))
        })?;
        Some(Suggestion { text: format!("{} {}", first.text, fix.text), ..fix })
    }

    /// The first of a remedy's options that proves, or else the last one tried.
    fn first_proved(
        &mut self,
        before: &Design,
        remedy: &Remedy,
    ) -> Result<Suggestion, Option<Box<Change>>> {
        let mut last = None;
        for change in &remedy.options {
            match self.prove(before, change.clone()) {
                Ok(fix) => return Ok(fix),
                Err(change) => last = Some(change),
            }
        }
        Err(last)
    }

    fn prove(&mut self, before: &Design, mut change: Change) -> Result<Suggestion, Box<Change>> {
        if self.is_spent() {
            return Err(change.into());
        }
        self.trials -= 1;
        if change.design.follow_pins(before) == PinsAfterEdit::Released {
            change.text += " This releases the pinned matrices.";
        }
        let Ok(Some(plan)) = Plan::new(&change.design) else {
            return Err(change.into());
        };
        let mut fix = change.clone();
        if rank_conditions(&plan.design, &plan.shape) > QUICK_WALK.into() {
            if plan.unstructured.is_some() {
                return Err(change.into());
            } else if fix.design.construction == Construction::Random {
                fix.design.construction = Construction::Structured;
                fix.text += " Use the structured construction.";
            }
        }
        match judge(&fix.design, self.watch.within(PATIENCE)) {
            Ok(judged) if judged.report.verdict == Verdict::Proved => {
                Ok(Suggestion { text: fix.text, rates: plan.sizes.rates(), design: fix.design })
            }
            _ => Err(change.into()),
        }
    }
}
