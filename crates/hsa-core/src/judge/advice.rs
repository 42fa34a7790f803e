//! The search for better designs near a given one. Each is proved before it is offered.

use super::alteration::{Alteration, altered};
use super::keys_held::confirm_keys_held;
use super::remedies::{Remedy, SIGN_CHANGES, remedies, sign_changes};
use super::seeds::{Conclusion, conclude};
use crate::algebra::Field;
use crate::construct::{Effect, Plan};
use crate::design::{ClusterId, Construction, Design, Observer, Rates, rank_conditions};
use crate::verify::Verdict;
use crate::watch::Watch;
use itertools::Itertools;

/// The most rank conditions that a suggestion may need walked. Past it, only structure proves.
const QUICK_WALK: u32 = 100_000_000;
/// The time for proving one suggestion, in seconds.
const PATIENCE: f64 = 2.0;
/// The most designs that one search judges.
const TRIALS: usize = 200;

/// Some alterations, and the design that they lead to.
pub(crate) struct Change {
    pub(crate) alterations: Vec<Alteration>,
    pub(crate) design: Design,
}

/// A change whose design is proved.
pub(crate) struct Proposal {
    pub(crate) change: Change,
    pub(crate) rates: Rates,
}

pub(crate) enum NoFix {
    LoneRelay,
    OutOfTime,
    NothingProves,
}

pub(crate) struct AdviceSearch<'a> {
    pub(super) watch: Watch<'a>,
    trials: usize,
}

impl<'a> AdviceSearch<'a> {
    pub(crate) fn new(watch: Watch<'a>) -> Self {
        Self { watch: watch.reporting(&|_| {}), trials: TRIALS }
    }

    /// The least prime below the design's in which it proves, as it is or else structured. A larger
    /// prime can fail where a smaller one proves, so each is tried in turn.
    pub(crate) fn smallest_field(mut self, design: &Design) -> Option<Proposal> {
        const LARGEST_TRIED: u32 = 10_000;
        self.trials = usize::MAX;
        let plan = Plan::new(design).ok()??;
        let may_restructure = plan.blueprint().is_some_and(|blueprint| blueprint.draws())
            && design.matrices.is_empty()
            && !design.small_numbers
            && design.construction == Construction::Random;
        let orders = (2..plan.field().order().min(LARGEST_TRIED))
            .filter(|&order| Field::new(order.into()).is_some());
        let options = orders.flat_map(|order| {
            let structured =
                may_restructure.then(|| vec![Alteration::Field(order), Alteration::Structured]);
            [vec![Alteration::Field(order)]].into_iter().chain(structured)
        });
        let watch = self.watch;
        options.take_while(|_| !watch.expired()).find_map(|alterations| {
            // The pins stay, even where a denominator makes them unusable.
            let mut design = altered(design, &alterations);
            design.field_follows_pins = false;
            self.prove(&Change { alterations, design })
        })
    }

    pub(crate) fn fixes(
        mut self,
        design: &Design,
        verdict: Verdict,
    ) -> Result<Vec<Proposal>, NoFix> {
        let mut partial = Vec::new();
        let (watch, mut own_trials) = (self.watch, Self { trials: SIGN_CHANGES, ..self });
        let mut signs = sign_changes(design).take_while(|_| !watch.expired());
        let sign = signs.find_map(|sign| own_trials.prove(&change(design, vec![sign])));
        let direct = remedies(design, verdict, watch).into_iter();
        let direct = direct.filter_map(|remedy| self.first_proved(design, remedy, &mut partial));
        let mut fixes = sign.into_iter().chain(direct).collect_vec();
        if fixes.is_empty() || verdict == Verdict::Infeasible {
            fixes.extend(partial.into_iter().filter_map(|change| self.finish(change, 2)));
        }
        // Once releasing the pins is a fix, every change that releases them on the side is one too.
        let only_releases = |fix: &Proposal| fix.change.design == design.released_for_reading();
        if fixes.iter().any(only_releases) {
            fixes.retain(|fix| only_releases(fix) || !fix.change.design.matrices.is_empty());
        }
        if !fixes.is_empty() {
            Ok(fixes.into_iter().unique_by(|fix| fix.change.design.to_compact_json()).collect())
        } else if design.clusters.len() == 1 && design.protects_from(Observer::Relay(ClusterId(0)))
        {
            Err(NoFix::LoneRelay)
        } else if self.is_spent() {
            Err(NoFix::OutOfTime)
        } else {
            Err(NoFix::NothingProves)
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.trials == 0 || self.watch.expired()
    }

    /// Follows a change that was not enough with up to `depth` more.
    fn finish(&mut self, first: Change, depth: usize) -> Option<Proposal> {
        let feasible = Plan::watched(&first.design, self.watch).ok()?.is_some();
        let verdict = if feasible { Verdict::Fails } else { Verdict::Infeasible };
        let mut partial = Vec::new();
        let direct = remedies(&first.design, verdict, self.watch)
            .into_iter()
            .find_map(|remedy| self.first_proved(&first.design, remedy, &mut partial));
        let mut deeper = partial.into_iter().filter(|_| depth > 1);
        let mut fix =
            direct.or_else(|| deeper.find_map(|change| self.finish(change, depth - 1)))?;
        fix.change.alterations.splice(..0, first.alterations);
        Some(fix)
    }

    /// The first of a remedy's options that proves. If none does and the remedy is progress, its
    /// last option goes to `partial`.
    fn first_proved(
        &mut self,
        design: &Design,
        remedy: Remedy,
        partial: &mut Vec<Change>,
    ) -> Option<Proposal> {
        let mut last = None;
        let watch = self.watch;
        for option in remedy.options.into_iter().take_while(|_| !watch.expired()) {
            let tried = last.insert(change(design, vec![option.clone()]));
            let fix = match option {
                Alteration::Rates(..) | Alteration::FewestKeys(_) => {
                    self.prove_despite_luck(design, vec![option])
                }
                _ => self.prove(tried),
            };
            if fix.is_some() {
                return fix;
            }
        }
        partial.extend(last.filter(|_| remedy.is_progress));
        None
    }

    /// Proves a change. If it fails, the pins go, then the construction becomes the structured one, and
    /// then the field the largest.
    pub(super) fn prove_despite_luck(
        &mut self,
        design: &Design,
        alterations: Vec<Alteration>,
    ) -> Option<Proposal> {
        let steps = [
            (!design.matrices.is_empty()).then_some(Alteration::ReleasePins),
            (!altered(design, &alterations).asks_for_fewest_keys())
                .then_some(Alteration::Structured),
            Some(Alteration::Field(Field::MAX_ORDER)),
        ];
        let steps = steps.into_iter().flatten().collect_vec();
        let changes =
            (0..=steps.len()).map(|taken| change(design, [&alterations, &steps[..taken]].concat()));
        changes.dedup_by(|a, b| a.design == b.design).find_map(|change| self.prove(&change))
    }

    pub(super) fn prove(&mut self, change: &Change) -> Option<Proposal> {
        if self.is_spent() {
            return None;
        }
        self.trials -= 1;
        let (mut alterations, mut plan) =
            (change.alterations.clone(), Plan::watched(&change.design, self.watch).ok()??);
        if rank_conditions(&plan.design) > QUICK_WALK.into() {
            let blueprint = plan.blueprint()?;
            let has_no_keys = blueprint.shape.columns.keys == 0 && blueprint.unstructured.is_none();
            if blueprint.private_keys().is_none() && !has_no_keys {
                return None;
            } else if plan.construction() == Construction::Random {
                alterations.push(Alteration::Structured);
                let structured = altered(&plan.design, &[Alteration::Structured]);
                plan = Plan::watched(&structured, self.watch).ok()??;
            }
        }
        let (watch, mut design) = (self.watch.within(PATIENCE), plan.design().clone());
        let (scheme, Conclusion { checks, .. }) = conclude(&plan, watch);
        if confirm_keys_held(&scheme, &checks, watch).is_err() {
            alterations.push(Alteration::OnlyMasks);
            Alteration::OnlyMasks.apply(&mut design);
        }
        let change = Change { alterations, design };
        (Verdict::of(&checks) == Verdict::Proved)
            .then(|| Proposal { change, rates: plan.sizes.rates() })
    }
}

pub(super) fn change(before: &Design, mut alterations: Vec<Alteration>) -> Change {
    let mut design = altered(before, &alterations);
    if design.follow_pins(before) == Some(Effect::PinsReleased) {
        alterations.push(Alteration::LosePins);
    }
    Change { alterations, design }
}
