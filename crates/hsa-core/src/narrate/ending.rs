//! How a round ends, in one line.

use crate::design::{Coalition, Design, Protect};
use crate::round::Exposure;
use crate::round::Round;
use crate::words::{capital, count};

/// What is wrong with a round's scenario, such as "2 late in cluster 2, budget 1".
fn over_budget(design: &Design) -> Option<String> {
    design.receivers().find_map(|receiver| {
        let (late, lying) =
            (design.scenario.late(receiver).len(), design.scenario.lying(receiver).len());
        let (liars, place) = (design.adversaries(receiver), design.layer_label(receiver));
        if lying > liars {
            Some(format!("{lying} lying {place}, budget {liars}"))
        } else {
            (late + 2 * lying > design.slack(receiver)).then(|| {
                format!("{late} late {place}, budget {}", design.slack(receiver) - 2 * liars)
            })
        }
    })
}

/// Where a coalition is larger than T, such as "2 colluding in cluster 2, budget 1".
fn past_colluders(design: &Design, Coalition { users, .. }: &Coalition) -> Option<String> {
    if let Some(total) = design.total_colluders {
        return (users.len() > total).then(|| format!("{} colluding, budget {total}", users.len()));
    }
    design.cluster_ids().zip(&design.clusters).find_map(|(u, cluster)| {
        let (colluding, budget) =
            (users.iter().filter(|user| user.0 == u).count(), cluster.colluders);
        (colluding > budget).then(|| {
            format!("{colluding} colluding in {}, budget {budget}", design.cluster_label(u))
        })
    })
}

impl Round<'_> {
    /// The line, and whether the round gives all that the design requires.
    pub(super) fn ending(&self, exposures: &[Exposure]) -> (String, bool) {
        let design = self.scheme.design;
        let is_required = |exposure: &&Exposure| design.protects_from(exposure.coalition.with);
        let mut leaks = exposures.iter().filter(|exposure| exposure.leak > 0);
        let forbidden = leaks.clone().find(is_required);
        let learns = |exposure: &Exposure| {
            let who = design.coalition_label(exposure.coalition.with, &exposure.coalition.users);
            let late = if self.needs_late_message(exposure) { " from a late message" } else { "" };
            format!("{who} learns {}{late}", count(exposure.leak, "piece"))
        };
        let line = match (self.is_trusted(), forbidden, leaks.next()) {
            (false, None, _) => self.why_no_sum(),
            (false, Some(leak), _) => format!("{} Yet {}.", self.why_no_sum(), learns(leak)),
            (true, Some(leak), _) => format!("The server gets the sum, but {}.", learns(leak)),
            _ if design.protect == Protect::None => {
                "The server gets the sum. No secrecy is claimed.".into()
            }
            (true, None, Some(leak)) => {
                format!(
                    "The server gets the sum. {}, as this design allows.",
                    capital(&learns(leak))
                )
            }
            (true, None, None) => "The server gets the sum, and nothing leaks.".into(),
        };
        let past = |exposure: &Exposure| past_colluders(design, &exposure.coalition);
        let past = match forbidden.map(past) {
            Some(Some(past)) => Some(format!(" That coalition is past T: {past}.")),
            _ => exposures.iter().filter(is_required).find_map(past).map(|past| {
                format!(
                    " {} is past T: {past}.",
                    if forbidden.is_some() { "Another coalition" } else { "A coalition" }
                )
            }),
        };
        (line + &past.unwrap_or_default(), self.is_trusted() && forbidden.is_none())
    }

    fn why_no_sum(&self) -> String {
        let result = if self.sum().is_some() { "the sum cannot be trusted" } else { "no sum" };
        match over_budget(self.scheme.design) {
            Some(cause) => format!("{cause}: {result}."),
            None => format!("{}, although this round is within the budgets.", capital(result)),
        }
    }
}
