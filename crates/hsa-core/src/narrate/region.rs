//! The region in words. "Optimal" is said only where it is exact, and "no scheme" only with a cut.

use crate::design::{ClusterId, DatasetId, Design, LinkRates, Observer, UserId};
use crate::region::{Cut, Region};
use crate::verify::Verdict;
use crate::words::{Say, Sentence, count, counted_list, say};
use itertools::Itertools;

impl LinkRates {
    /// As they print, but of many different R2 only the lowest and the highest.
    pub fn in_brief(&self) -> Sentence {
        match self.users.iter().minmax().into_option() {
            Some((low, high)) if self.users.iter().dedup().count() > 6 => {
                say!("$R1$ = {}; $R2$ from {} to {}", self.relay, low, high)
            }
            _ => self.say(),
        }
    }
}

/// Why a whole gradient must cross a secrecy cut, as a clause.
pub(super) fn bypassing(
    design: &Design,
    relay: ClusterId,
    colluders: &[UserId],
    lacked: DatasetId,
) -> Sentence {
    let verb = if colluders.len() == 1 { "lacks" } else { "lack" };
    let aid = (!colluders.is_empty()).then(|| {
        say!(
            ", even with {}, who {} {}",
            design.users_label(colluders),
            verb,
            design.dataset_label(lacked)
        )
    });
    let relay = design.observer_label(Observer::Relay(relay));
    say!("{} must learn nothing{}, so a whole gradient must bypass it", relay, aid)
}

/// What must get through a cut and what its senders carry, as a clause.
fn clause(design: &Design, cut: &Cut) -> Sentence {
    let dataset = design.dataset_label(cut.dataset);
    let (need, sender) = match cut.relay {
        None => (say!("all of {} must reach the server", dataset), "holder"),
        Some(relay) => (
            bypassing(design, relay, cut.colluders.as_deref().unwrap_or_default(), cut.dataset),
            if design.is_star() { "other worker" } else { "other user" },
        ),
    };
    let clusters =
        design.cluster_ids().zip(&cut.senders).filter(|(_, senders)| **senders > 0).collect_vec();
    let places = match clusters[..] {
        [] => return say!("{}, but no {} can be counted on", need, sender),
        _ if design.is_star() => design.relays_label(&clusters.iter().map(|c| c.0).collect_vec()),
        [(only, _)] => say!("in {}", design.cluster_label(only)),
        _ => counted_list(
            "cluster",
            clusters.iter().map(|&(u, senders)| say!("{} in {}", senders, design.cluster_label(u))),
        ),
    };
    let (senders, verb) = match cut.senders.iter().sum() {
        1 => (format!("one {sender}"), "carries"),
        all => (count(all, sender), "carry"),
    };
    let (link, amount) = if cut.stops.is_some() { ("and", "exactly") } else { ("but", "only") };
    let late = match (design.slack(Observer::Server), cut.stops) {
        (0, _) => Sentence::default(),
        (late, None) => say!(", with {} lost", count(late, design.relay_noun())),
        (late, _) => say!(", less $R1$ for {} lost", count(late, design.relay_noun())),
    };
    let carries =
        if cut.carries == "0" { "nothing".into() } else { say!("{} {}", amount, cut.carries) };
    let senders = say!("the {} that can be counted on ({})", senders, places);
    match cut.narrow_relays.len() {
        narrow if narrow == 0 || design.is_star() => {
            say!("{}, {} {} {} {}{}", need, link, senders, verb, carries, late)
        }
        narrow => say!(
            "{}, {} {} on at most $R1$, so {} gets through from {}{}",
            need,
            link,
            design.relays_label(&cut.narrow_relays)
                + if narrow == 1 { " passes" } else { " each pass" },
            carries,
            senders,
            late
        ),
    }
}

impl Region {
    /// Whether a cut shows that no scheme of any kind has the rates that it was made for.
    pub fn rules_out(&self, design: &Design) -> bool {
        design.is_bound_by_cuts() && self.has_short_cut()
    }

    /// What is known of the rates that it was made for, in a sentence or two. `verdict` is that of
    /// the scheme at those rates.
    pub fn summary(&self, design: &Design, verdict: Verdict) -> Sentence {
        let short = self.cuts.iter().find(|cut| cut.stops.is_none()).map(|cut| clause(design, cut));
        let rules_out = self.rules_out(design);
        let Some(least) = &self.least else {
            let claim =
                if rules_out { "No scheme exists" } else { "This construction works at no rates" };
            return say!("{}: {}.", claim, short.unwrap_or_default());
        };
        let scope = if self.exact { "" } else { " for this construction" };
        let least = say!("The least rates{} are {}.", scope, least.in_brief());
        match (short, self.contains, self.optimal, self.exact) {
            (Some(cut), ..) if rules_out => say!("No scheme has these rates: {}. {}", cut, least),
            (Some(cut), ..) => {
                say!("This construction cannot have these rates: {}. {}", cut, least)
            }
            (None, false, ..) if self.cuts.is_empty() => {
                say!("This construction does not reach these rates. {}", least)
            }
            (None, true, ..) if verdict == Verdict::Fails => {
                say!("This scheme fails, although another works at its rates. {}", least)
            }
            (None, false, ..) => say!("A scheme exists. {}", least),
            (None, _, true, true) => {
                "These message rates are optimal: no rate can fall unless another rises.".into()
            }
            (None, _, true, false) => {
                "For this construction, no message rate can fall unless another rises.".into()
            }
            (None, _, false, _) => {
                say!("These rates are not optimal: one can fall with no other rising. {}", least)
            }
        }
    }

    /// Says so if the least rates are below the bound that the paper's Theorem 2 states for the design.
    pub fn theorem_beaten(&self) -> Option<Sentence> {
        let (stated, least) =
            (self.beats_theorem.as_ref()?.in_brief(), self.least.as_ref()?.in_brief());
        Some(say!(
            "The paper's Theorem 2 says that no scheme for this design has a rate below {}, but one exists at {}.",
            stated,
            least
        ))
    }

    /// For each of those rates that cannot fall alone, its cut in a sentence. That is no merit of a scheme
    /// that fails, so it gets none.
    pub fn reasons(&self, design: &Design, verdict: Verdict) -> Vec<Sentence> {
        let scope = if self.exact { "" } else { " in this construction" };
        let reason =
            |cut: &Cut| Some(say!("{} cannot fall{}: {}.", cut.stops?, scope, clause(design, cut)));
        self.cuts
            .iter()
            .filter(|_| self.contains && verdict != Verdict::Fails)
            .filter_map(reason)
            .collect()
    }
}
