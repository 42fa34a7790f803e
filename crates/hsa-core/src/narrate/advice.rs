//! Fixes and improvements in words.

use crate::construct::Effect;
use crate::design::{ClusterId, Design, Observer, RateChoice, Rates};
use crate::judge::{Alteration, NoFix, Proposal, RatesKind};
use crate::words::{Joined, Sentence, count, counted_list, list, say};
use serde::Serialize;

/// A design whose verdict is "proved", and how it differs from the present one.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Suggestion {
    /// The change, in a sentence or two.
    #[serde(serialize_with = "Sentence::serialize_plain")]
    pub text: Sentence,
    /// Its price: the rates after the change.
    pub rates: Rates,
    /// The number of keys, if the change is to the fewest at the same rates.
    #[serde(skip)]
    pub fewest_keys: Option<usize>,
    pub design: Design,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Advice {
    /// Fixes for a design that is not proved, or savings for one that is.
    pub suggestions: Vec<Suggestion>,
    /// Why there is no fix for a design that needs one.
    pub why_none: Option<Sentence>,
}

impl Advice {
    pub(crate) fn new(design: &Design, found: Result<Vec<Proposal>, NoFix>) -> Self {
        let why_none = found
            .as_ref()
            .err()
            .map(|cause| say!("No fix was found. {}", why_no_fix(design, cause)));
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
    let sentences = change.alterations.iter().map(|alteration| {
        let text = instruction(&design, alteration);
        alteration.apply(&mut design);
        text
    });
    let text = sentences.joined(" ");
    let fewest_keys = if let [Alteration::FewestKeys(keys), ..] = change.alterations[..] {
        Some(keys)
    } else {
        None
    };
    Suggestion { text, rates, fewest_keys, design: change.design }
}

fn instruction(design: &Design, alteration: &Alteration) -> Sentence {
    let in_clusters = |values: &[(ClusterId, usize)]| {
        counted_list(
            "value",
            values.iter().map(|&(u, value)| say!("{} in {}", value, design.cluster_label(u))),
        )
    };
    match alteration {
        Alteration::ReleasePins => "Release the pinned matrices.".into(),
        Alteration::LosePins => "This releases the pinned matrices.".into(),
        Alteration::SolveAgain(names) => {
            say!("Solve {} again, and keep the other pinned matrices.", list(names))
        }
        Alteration::ChangeSign(symbol, line, _) => {
            say!("Change the sign of {} in line {}.", symbol.to_string(), line)
        }
        Alteration::Structured => "Use the structured construction.".into(),
        Alteration::OnlyMasks => say!("Say that a {} holds only its masks.", design.user_noun()),
        Alteration::Keys(keys) => say!("Use {}.", count(keys, "key")),
        Alteration::FormulaKeys(keys) => say!("Use {}.", count(keys, "key")),
        Alteration::Seed(seed) => say!("Draw again, with seed {}.", seed),
        Alteration::Field(2) if design.is_written() => {
            "Use the field of order 2, in which + and − are the same.".into()
        }
        Alteration::Field(order) => say!("Use the field of order {}.", order),
        Alteration::Rates(RateChoice::Least, _) => "Use the least rates.".into(),
        Alteration::Rates(RateChoice::Given(rates), RatesKind::Optimal) => {
            say!("Use the rates {}.", rates.in_brief())
        }
        Alteration::Rates(RateChoice::Given(rates), RatesKind::Rounded(excess)) => say!(
            "Use the rates {}, which are rounded up to $m$ = {} to fit: the {}s send {}% more.",
            rates.in_brief(),
            rates.pieces(),
            design.user_noun(),
            excess
        ),
        Alteration::FewestKeys(0) => "Build for the fewest keys: it works without any.".into(),
        Alteration::FewestKeys(keys) => say!("Build for the fewest keys: {} will do.", keys),
        Alteration::LiftCaps(layers) => {
            let name = |layer: &Observer| {
                layer
                    .cluster()
                    .map_or(say!("$r1$"), |u| say!("$r2$ in {}", design.cluster_label(u)))
            };
            say!("Lift the cap on {}.", counted_list("layer", layers.iter().map(name)))
        }
        Alteration::LowerTotalColluders(0) => "Allow no colluders.".into(),
        Alteration::LowerTotalColluders(total) => {
            say!("Lower the colluders to any {}.", count(*total, design.user_noun()))
        }
        Alteration::LowerColluders(budgets) => say!("Lower $T$ to {}.", in_clusters(budgets)),
        Alteration::LowerSlack(budgets) => {
            let budget = |&(layer, stragglers, liars): &(Observer, usize, usize)| {
                let liars =
                    (design.adversaries(layer) > 0).then(|| say!(" and {}", count(liars, "liar")));
                say!("{}{} {}", count(stragglers, "straggler"), liars, design.layer_label(layer))
            };
            say!("Lower the budget to {}.", counted_list("value", budgets.iter().map(budget)))
        }
        Alteration::Copy(copies) => {
            let copies = copies.iter().map(|(dataset, users)| {
                say!("{} to {}", design.dataset_label(*dataset), design.users_label(users))
            });
            say!("Copy {}.", counted_list("dataset", copies))
        }
        Alteration::RemoveClusters(clusters) => {
            say!(
                "Remove {}.",
                counted_list(
                    design.cluster_noun(),
                    clusters.iter().map(|&u| design.cluster_label(u))
                )
            )
        }
    }
}

impl Effect {
    /// What happened to the design that an edit has left.
    pub fn sentence(&self, design: &Design) -> Sentence {
        match self {
            Self::PinsSolved(datasets) => {
                let datasets = design.datasets_label(datasets.iter().copied());
                say!(
                    "The matrices stay pinned, and the columns of {} in $F$ and $F2$ were solved again.",
                    datasets
                )
            }
            Self::PinsReleased => {
                "The pinned matrices no longer fit, so they were released.".into()
            }
            Self::KeysReleased => "The key count that was chosen is automatic again.".into(),
            Self::CapsLifted => "The rates take the place of the caps.".into(),
            Self::EquationsReplaced => {
                "The paper's scheme has taken the place of the equations.".into()
            }
            Self::EquationsRewritten => "The equations were rewritten to match.".into(),
            Self::QuestionsRewritten => "The questions were rewritten to match.".into(),
            Self::EquationsLeft => "The equations have `let`, `for`, `sum` or a constraint, so they were not renumbered. See that they still name the right parties.".into(),
            Self::QuestionsLeft => "A question has numbers in a set or a condition, so it was not renumbered. See that it still names the right parties.".into(),
        }
    }
}
