//! The region in words. "Optimal" is said only where it is exact, and "no scheme" only with a cut.

use crate::design::{Design, Link, LinkRates, Observer};
use crate::region::{Cut, Region};
use crate::verify::Verdict;
use crate::words::{count, counted_list};
use itertools::Itertools;
use std::fmt;

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Relays => f.write_str("R1"),
            Self::Users(cluster) => write!(f, "R2({cluster})"),
        }
    }
}

impl LinkRates {
    /// As they print, but of many different R2 only the lowest and the highest.
    #[doc(hidden)]
    pub fn in_brief(&self) -> String {
        match self.users.iter().minmax().into_option() {
            Some((low, high)) if self.users.iter().dedup().count() > 6 => {
                format!("R1 = {}; R2 from {low} to {high}", self.relay)
            }
            _ => self.to_string(),
        }
    }
}

/// What must get through a cut and what its senders carry, as a clause.
fn clause(design: &Design, cut: &Cut) -> String {
    let dataset = design.dataset_label(cut.dataset);
    let (need, sender) = match cut.relay {
        None => (format!("all of {dataset} must reach the server"), "holder"),
        Some(relay) => {
            let aid = match cut.colluders.as_deref().unwrap_or_default() {
                [] => String::new(),
                users => {
                    let verb = if users.len() == 1 { "lacks" } else { "lack" };
                    format!(", even with {}, who {verb} {dataset}", design.users_label(users))
                }
            };
            let relay = design.observer_label(Observer::Relay(relay));
            (
                format!("{relay} must learn nothing{aid}, so a whole gradient must bypass it"),
                if design.is_star() { "other worker" } else { "other user" },
            )
        }
    };
    let clusters =
        design.cluster_ids().zip(&cut.senders).filter(|(_, senders)| **senders > 0).collect_vec();
    let places = match clusters[..] {
        [] => return format!("{need}, but no {sender} can be counted on"),
        _ if design.is_star() => design.relays_label(&clusters.iter().map(|c| c.0).collect_vec()),
        [(only, _)] => format!("in {}", design.cluster_label(only)),
        _ => counted_list(
            "cluster",
            clusters
                .iter()
                .map(|&(u, senders)| format!("{senders} in {}", design.cluster_label(u))),
        ),
    };
    let (senders, verb) = match cut.senders.iter().sum() {
        1 => (format!("one {sender}"), "carries"),
        all => (count(all, sender), "carry"),
    };
    let (link, amount) = if cut.stops.is_some() { ("and", "exactly") } else { ("but", "only") };
    let late = match (design.slack(Observer::Server), cut.stops) {
        (0, _) => String::new(),
        (late, None) => format!(", with {} lost", count(late, design.relay_noun())),
        (late, _) => format!(", less R1 for {} lost", count(late, design.relay_noun())),
    };
    let carries =
        if cut.carries == "0" { "nothing".into() } else { format!("{amount} {}", cut.carries) };
    let senders = format!("the {senders} that can be counted on ({places})");
    match cut.narrow_relays.len() {
        narrow if narrow == 0 || design.is_star() => {
            format!("{need}, {link} {senders} {verb} {carries}{late}")
        }
        narrow => format!(
            "{need}, {link} {} on at most R1, so {carries} gets through from {senders}{late}",
            design.relays_label(&cut.narrow_relays)
                + if narrow == 1 { " passes" } else { " each pass" },
        ),
    }
}

impl Region {
    /// Whether a cut shows that no scheme of any kind has the rates that it was made for.
    pub fn rules_out(&self, design: &Design) -> bool {
        design.is_bound_by_cuts() && self.cuts.iter().any(|cut| cut.stops.is_none())
    }

    /// What is known of the rates that it was made for, in a sentence or two. `verdict` is that of
    /// the scheme at those rates.
    pub fn summary(&self, design: &Design, verdict: Verdict) -> String {
        let short = self.cuts.iter().find(|cut| cut.stops.is_none()).map(|cut| clause(design, cut));
        let rules_out = self.rules_out(design);
        let Some(least) = &self.least else {
            let claim =
                if rules_out { "No scheme exists" } else { "This construction works at no rates" };
            return format!("{claim}: {}.", short.unwrap_or_default());
        };
        let scope = if self.exact { "" } else { " for this construction" };
        let least = format!("The least rates{scope} are {}.", least.in_brief());
        match (short, self.contains, self.optimal, self.exact) {
            (Some(cut), ..) if rules_out => format!("No scheme has these rates: {cut}. {least}"),
            (Some(cut), ..) => {
                format!("This construction cannot have these rates: {cut}. {least}")
            }
            (None, false, ..) if self.cuts.is_empty() => {
                format!("This construction does not reach these rates. {least}")
            }
            (None, true, ..) if verdict == Verdict::Fails => {
                format!("This scheme fails, although another works at its rates. {least}")
            }
            (None, false, ..) => format!("A scheme exists. {least}"),
            (None, _, true, true) => {
                "These rates are optimal: no rate can fall unless another rises.".into()
            }
            (None, _, true, false) => {
                "For this construction, no rate can fall unless another rises.".into()
            }
            (None, _, false, _) => {
                format!("These rates are not optimal: one can fall with no other rising. {least}")
            }
        }
    }

    /// For each of those rates that cannot fall alone, its cut in a sentence. That is no merit of a scheme
    /// that fails, so it gets none.
    pub fn reasons(&self, design: &Design, verdict: Verdict) -> Vec<String> {
        let scope = if self.exact { "" } else { " in this construction" };
        let reason = |cut: &Cut| {
            Some(format!("{} cannot fall{scope}: {}.", cut.stops?, clause(design, cut)))
        };
        self.cuts
            .iter()
            .filter(|_| self.contains && verdict != Verdict::Fails)
            .filter_map(reason)
            .collect()
    }
}
