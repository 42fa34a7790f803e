//! How a round ends, in a few short sentences.

use crate::design::{Budget, Coalition, Design, Observer, Protect};
use crate::round::Exposure;
use crate::round::Round;
use crate::words::{Joined, Part, Say, Sentence, count, say};

/// The most leaks, and the most budgets, that are told one by one.
const MOST_TOLD: usize = 3;

/// Each budget of stragglers or liars that the round passes, such as "2 late in cluster 2, budget 1".
fn past_slack(design: &Design) -> Vec<Sentence> {
    let of_layer = |receiver: Observer| {
        let layer = receiver.cluster();
        let counts = [
            (design.scenario.late(receiver).len(), "late", Budget::Stragglers(layer)),
            (design.scenario.lying(receiver).len(), "lying", Budget::Liars(layer)),
        ];
        counts.into_iter().filter_map(move |(number, word, budget)| {
            let (budget, place) = (budget.read(design).0, design.layer_label(receiver));
            (number > budget).then(|| say!("{} {} {}, budget {}", number, word, place, budget))
        })
    };
    design.receivers().flat_map(of_layer).collect()
}

/// Each budget that a coalition passes, such as "2 colluding with relay 1 in cluster 2, budget 1".
fn past_colluders(design: &Design, Coalition { with, users }: &Coalition) -> Vec<Sentence> {
    let past = |number: usize, place: Sentence, budget: usize| {
        let partner = design.observer_label(*with);
        (number > budget)
            .then(|| say!("{} colluding with {}{}, budget {}", number, partner, place, budget))
    };
    if let Some(total) = design.total_colluders {
        return Vec::from_iter(past(users.len(), Sentence::default(), total));
    }
    let clusters = design.cluster_ids().zip(&design.clusters).filter_map(|(u, cluster)| {
        let number = users.iter().filter(|user| user.0 == u).count();
        past(number, say!(" in {}", design.cluster_label(u)), cluster.colluders)
    });
    clusters.collect()
}

/// A few as they are, and more as a counted list.
fn budgets_told(budgets: &[Sentence]) -> Sentence {
    match budgets.len() {
        ..=MOST_TOLD => budgets.joined("; "),
        all => say!("{} passed", Part::List(count(all, "budget"), budgets.joined("; "))),
    }
}

impl Round<'_> {
    /// The sentences, and whether the round gives all that the design requires.
    pub(super) fn ending(&self, exposures: &[Exposure]) -> (Sentence, bool) {
        let (design, has_sum) = (self.scheme.design, self.is_trusted());
        let is_required = |exposure: &&Exposure| design.protects_from(exposure.coalition.with);
        let (forbidden, allowed): (Vec<_>, Vec<_>) =
            exposures.iter().filter(|exposure| exposure.leak > 0).partition(is_required);
        let mut past = past_slack(design);
        let outcome = match (has_sum, self.leaks_told(&forbidden)) {
            (false, leaks) => {
                let yet = leaks.map(|leaks| say!(" Yet {}.", leaks)).unwrap_or_default();
                self.why_no_sum(&std::mem::take(&mut past)) + &yet
            }
            (true, Some(leaks)) => say!("The server gets the sum, but {}.", leaks),
            _ if design.protect == Protect::None => {
                "The server gets the sum. No secrecy is claimed.".into()
            }
            _ if allowed.is_empty() => "The server gets the sum, and nothing leaks.".into(),
            _ => "The server gets the sum.".into(),
        };
        let allowed = self.leaks_told(&allowed).filter(|_| design.protect != Protect::None);
        let allowed = allowed.map(|leaks| say!("{}, as this design allows.", leaks.capital()));
        let coalitions = exposures.iter().filter(is_required).map(|exposure| &exposure.coalition);
        past.extend(coalitions.flat_map(|coalition| past_colluders(design, coalition)));
        let past = (!past.is_empty()).then(|| say!("Past the budgets: {}.", budgets_told(&past)));
        let sentences = [Some(outcome), allowed, past].into_iter().flatten().joined(" ");
        (sentences, has_sum && forbidden.is_empty())
    }

    fn leaks_told(&self, leaks: &[&Exposure]) -> Option<Sentence> {
        let told = leaks.iter().map(|exposure| {
            let Coalition { with, users } = &exposure.coalition;
            let late = if self.needs_late_message(exposure) { " from a late message" } else { "" };
            let who = self.scheme.design.coalition_label(*with, users);
            say!("{} learns {}{}", who, count(exposure.leak, "piece"), late)
        });
        match leaks.len() {
            0 => None,
            1..=MOST_TOLD => Some(told.joined(", and ")),
            all => Some(say!("there are {}", Part::List(count(all, "leak"), told.joined("; ")))),
        }
    }

    fn why_no_sum(&self, past: &[Sentence]) -> Sentence {
        let result = if self.sum().is_some() { "the sum cannot be trusted" } else { "no sum" };
        match past {
            [] => say!(
                "{}, although the late and the lying are within the budgets.",
                result.say().capital()
            ),
            _ => say!("{}: {}.", budgets_told(past), result),
        }
    }
}
