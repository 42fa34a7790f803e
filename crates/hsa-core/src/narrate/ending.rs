//! How a round ends, in one line.

use super::attack::Exposure;
use crate::design::{Design, Protect};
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

impl Round<'_> {
    /// The line, and whether the round gives all that the design requires.
    pub(super) fn ending(&self, exposures: &[Exposure]) -> (String, bool) {
        let design = self.scheme.design();
        let is_required = |exposure: &&Exposure| design.protects_from(exposure.coalition.with);
        let mut leaks = exposures.iter().filter(|exposure| exposure.leak > 0);
        let learns = |Exposure { coalition, leak, .. }: &Exposure| {
            format!(
                "{} learns {}",
                design.coalition_label(coalition.with, &coalition.users),
                count(*leak, "piece")
            )
        };
        if !self.is_trusted() {
            let result = if self.sum().is_some() { "the sum cannot be trusted" } else { "no sum" };
            let line = match over_budget(design) {
                Some(cause) => format!("{cause}: {result}."),
                None => format!("{}, although this round is within the budgets.", capital(result)),
            };
            (line, false)
        } else if let Some(exposure) = leaks.clone().find(is_required) {
            (format!("The server gets the sum, but {}.", learns(exposure)), false)
        } else if design.protect == Protect::None {
            ("The server gets the sum. No secrecy is claimed.".into(), true)
        } else if let Some(exposure) = leaks.next() {
            (
                format!(
                    "The server gets the sum. {}, as this design allows.",
                    capital(&learns(exposure))
                ),
                true,
            )
        } else {
            ("The server gets the sum, and nothing leaks.".into(), true)
        }
    }
}
