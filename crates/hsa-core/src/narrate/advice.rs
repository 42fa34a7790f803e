//! Fixes and improvements in words.

use crate::design::{ClusterId, Design, Observer, RateChoice, Rates};
use crate::judge::{Alteration, NoFix, Proposal, RatesKind};
use crate::words::{count, counted_list, list};
use itertools::Itertools;
use serde::Serialize;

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

/// Proved designs for a table and its budgets, in which no rate can fall unless another rises.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TradeOffs {
    /// The trade-offs, with the lowest R1 first.
    pub best: Vec<Suggestion>,
    /// False if a point is missing, because it was too large or was not proved in time.
    pub is_complete: bool,
}

impl Advice {
    pub(crate) fn new(design: &Design, found: Result<Vec<Proposal>, NoFix>) -> Self {
        let why_none = found
            .as_ref()
            .err()
            .map(|cause| format!("No fix was found. {}", why_no_fix(design, cause)));
        let suggestions = found.into_iter().flatten().map(|proposal| suggestion(design, proposal));
        Self { suggestions: suggestions.collect(), why_none }
    }
}

fn why_no_fix(design: &Design, cause: &NoFix) -> &'static str {
    match cause {
        NoFix::LoneRelay => {
            "A lone relay has everything that the server gets, so it learns the sum too. Add a second relay, or protect nobody."
        }
        NoFix::OutOfTime => "The search ran out of time before it could prove one.",
        NoFix::NothingProves if design.is_written() => {
            "No change of one sign, a budget or the field makes these equations prove."
        }
        NoFix::NothingProves => {
            "No change of the rates, a budget, a few holdings, the field, the seed or the key count gave a design that proves."
        }
    }
}

pub(crate) fn suggestion(design: &Design, Proposal { change, rates }: Proposal) -> Suggestion {
    // Each sentence names the parties as they are after the alterations before it.
    let mut design = design.clone();
    let mut sentences = change.alterations.iter().map(|alteration| {
        let text = instruction(&design, alteration);
        alteration.apply(&mut design);
        text
    });
    let text = Itertools::join(&mut sentences, " ");
    Suggestion { text, rates, design: change.design }
}

fn instruction(design: &Design, alteration: &Alteration) -> String {
    let in_clusters = |values: &[(ClusterId, usize)]| {
        counted_list(
            "value",
            values.iter().map(|&(u, value)| format!("{value} in {}", design.cluster_label(u))),
        )
    };
    match alteration {
        Alteration::ReleasePins => "Release the pinned matrices.".into(),
        Alteration::LosePins => "This releases the pinned matrices.".into(),
        Alteration::SolveAgain(names) => {
            format!("Solve {} again, and keep the other pinned matrices.", list(names))
        }
        Alteration::ChangeSign(symbol, line, _) => {
            format!("Change the sign of {symbol} in line {line}.")
        }
        Alteration::Structured => "Use the structured construction.".into(),
        Alteration::OnlyMasks => "Say that a user holds only its masks.".into(),
        Alteration::PaperScheme => {
            "Build a scheme for this table, in place of the equations.".into()
        }
        Alteration::Keys(keys) => format!("Use {}.", count(keys, "key")),
        Alteration::FormulaKeys(keys) => format!("Use {}.", count(keys, "key")),
        Alteration::Seed(seed) => format!("Draw again, with seed {seed}."),
        Alteration::Field(2) if design.is_written() => {
            "Use the field of order 2, in which + and − are the same.".into()
        }
        Alteration::Field(order) => format!("Use the field of order {order}."),
        Alteration::Rates(RateChoice::Least, _) => "Use the least rates.".into(),
        Alteration::Rates(RateChoice::Given(rates), RatesKind::Optimal) => {
            format!("Use the rates {}.", rates.in_brief())
        }
        Alteration::Rates(RateChoice::Given(rates), RatesKind::Rounded(excess)) => format!(
            "Use the rates {}, which are rounded up to m = {} to fit: the users send {excess}% more.",
            rates.in_brief(),
            rates.pieces()
        ),
        Alteration::MadeUpGradients(keys) => format!(
            "Use {}, as made-up gradients that add up to 0. This pins the matrices.",
            count(*keys, "key")
        ),
        Alteration::LiftCaps(layers) => {
            let name = |layer: &Observer| {
                layer
                    .cluster()
                    .map_or("r1".into(), |u| format!("r2 in {}", design.cluster_label(u)))
            };
            format!("Lift the cap on {}.", counted_list("layer", layers.iter().map(name)))
        }
        Alteration::LowerTotalColluders(0) => "Allow no colluders.".into(),
        Alteration::LowerTotalColluders(total) => {
            format!("Lower the colluders to any {}.", count(*total, design.user_noun()))
        }
        Alteration::LowerColluders(budgets) => format!("Lower T to {}.", in_clusters(budgets)),
        Alteration::LowerSlack(budgets) => {
            let budget = |&(layer, stragglers, liars): &(Observer, usize, usize)| {
                let liars = (design.adversaries(layer) > 0)
                    .then(|| format!(" and {}", count(liars, "liar")));
                format!(
                    "{}{} {}",
                    count(stragglers, "straggler"),
                    liars.unwrap_or_default(),
                    design.layer_label(layer)
                )
            };
            format!("Lower the budget to {}.", counted_list("value", budgets.iter().map(budget)))
        }
        Alteration::Copy(copies) => {
            let copies = copies.iter().map(|(dataset, users)| {
                format!("{} to {}", design.dataset_label(*dataset), design.users_label(users))
            });
            format!("Copy {}.", counted_list("dataset", copies))
        }
        Alteration::RemoveClusters(clusters) => {
            format!(
                "Remove {}.",
                counted_list("cluster", clusters.iter().map(|&u| design.cluster_label(u)))
            )
        }
    }
}
