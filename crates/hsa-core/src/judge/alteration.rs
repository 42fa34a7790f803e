//! The changes that advice is made of.

use crate::design::{
    Budget, ClusterId, Construction, DatasetId, Design, KeyChoice, KeysHeld, MatrixName, Observer,
    RateChoice, Symbol, UserId,
};
use itertools::Itertools;
use num_bigint::BigUint;

/// How the rates of an offer came about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RatesKind {
    Optimal,
    /// Rounded up from optimal ones, so that the users send so many percent more.
    Rounded(BigUint),
}

/// One change to a design. A layer is named by its receiver.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Alteration {
    ReleasePins,
    /// The pins no longer fit after the changes before this one.
    LosePins,
    /// Releases these pinned matrices only.
    SolveAgain(Vec<MatrixName>),
    Structured,
    /// Changes the sign of this symbol in this line of the equations, which gives these lines.
    ChangeSign(Symbol, usize, Vec<String>),
    /// Adds the line `keys-held masks`.
    OnlyMasks,
    Rates(RateChoice, RatesKind),
    /// Asks for the fewest keys, of which there are this many.
    FewestKeys(usize),
    Keys(u64),
    /// Returns to the formula's keys, of which there are this many.
    FormulaKeys(BigUint),
    Seed(u64),
    Field(u32),
    LiftCaps(Vec<Observer>),
    LowerTotalColluders(usize),
    LowerColluders(Vec<(ClusterId, usize)>),
    /// The new stragglers and liars of each layer.
    LowerSlack(Vec<(Observer, usize, usize)>),
    Copy(Vec<(DatasetId, Vec<UserId>)>),
    RemoveClusters(Vec<ClusterId>),
}

impl Alteration {
    pub(crate) fn apply(&self, design: &mut Design) {
        match self {
            Self::ReleasePins | Self::LosePins => *design = design.released_for_reading(),
            Self::SolveAgain(names) => design.unpin(names),
            Self::ChangeSign(.., lines) => design.equations = Some(lines.clone()),
            Self::Structured => design.construction = Construction::Structured,
            Self::OnlyMasks => design.set_keys_held(KeysHeld::Masks),
            Self::Keys(keys) => design.set_keys(Some(KeyChoice::Count(*keys))),
            Self::FewestKeys(_) => design.set_keys(Some(KeyChoice::Fewest)),
            Self::FormulaKeys(_) => design.set_keys(None),
            Self::Seed(seed) => design.seed = Some(*seed),
            Self::Field(order) => design.set_field(Some((*order).into())),
            Self::Rates(choice, _) => design.set_rates(Some(choice.clone())),
            Self::LiftCaps(layers) => {
                for layer in layers {
                    *layer.cluster().map_or(&mut design.replication, |u| {
                        &mut design.clusters[u.0].replication
                    }) = None;
                }
            }
            Self::LowerTotalColluders(total) => design.total_colluders = Some(*total),
            Self::LowerColluders(budgets) => {
                for &(cluster, colluders) in budgets {
                    design.clusters[cluster.0].colluders = colluders;
                }
            }
            Self::LowerSlack(budgets) => {
                for &(layer, stragglers, liars) in budgets {
                    Budget::Stragglers(layer.cluster()).set(design, stragglers);
                    Budget::Liars(layer.cluster()).set(design, liars);
                }
            }
            Self::Copy(copies) => {
                for (dataset, users) in copies {
                    users.iter().for_each(|&user| design.set_holds(user, *dataset, true));
                }
            }
            Self::RemoveClusters(clusters) => {
                clusters.iter().rev().for_each(|&u| design.remove_cluster(u))
            }
        }
    }
}

/// The design after these changes, with its pins not yet brought in step.
pub(super) fn altered(design: &Design, alterations: &[Alteration]) -> Design {
    let mut design = design.clone();
    alterations.iter().for_each(|alteration| alteration.apply(&mut design));
    design
}

/// The list as one alteration, unless it is empty.
pub(super) fn unless_empty<T>(
    items: impl IntoIterator<Item = T>,
    alteration: fn(Vec<T>) -> Alteration,
) -> Option<Alteration> {
    let items = items.into_iter().collect_vec();
    (!items.is_empty()).then(|| alteration(items))
}
