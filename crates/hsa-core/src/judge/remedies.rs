//! The changes that might mend a design. None is known to work until it is judged.

use super::alteration::{Alteration, unless_empty};
use super::holdings::{copy_scarce, drop_empty_clusters};
use super::improvement::fewest_keys;
use super::rates::{has_optimal_rates, least_rates};
use crate::algebra::Field;
use crate::construct::{Blueprint, Built, Plan};
use crate::design::{ClusterId, Construction, Counting, Design, MatrixName, Observer};
use crate::sorting::Sorting;
use crate::verify::Verdict;
use crate::watch::Watch;
use itertools::Itertools;
use std::sync::Arc;

/// The most terms whose sign is tried.
pub(super) const SIGN_CHANGES: usize = 256;

/// One kind of change.
pub(super) struct Remedy {
    /// Its variants, mildest first. Only the first that proves is offered.
    pub(super) options: Vec<Alteration>,
    /// Whether it removes a known fault, and so is worth building on when it is not enough.
    pub(super) is_progress: bool,
}

fn removes_a_fault(options: impl IntoIterator<Item = Alteration>) -> Remedy {
    Remedy { options: options.into_iter().collect(), is_progress: true }
}

fn worth_a_try(options: impl IntoIterator<Item = Alteration>) -> Remedy {
    Remedy { is_progress: false, ..removes_a_fault(options) }
}

pub(super) fn remedies(design: &Design, verdict: Verdict, watch: Watch) -> Vec<Remedy> {
    let Ok(counting) = Counting::new(design) else {
        return Vec::new();
    };
    if design.is_written() {
        return written_remedies(design, &counting);
    }
    let plan = Plan::watched(design, watch).ok().flatten();
    let Some((plan, blueprint)) = plan.as_ref().and_then(|plan| Some((plan, plan.blueprint()?)))
    else {
        let blocking =
            counting.layers().filter(|(_, layer)| layer.margin() == 0 && layer.least > layer.slack);
        let least = least_rates(design, &counting, watch);
        let is_empty = least.is_none() && design.rates.is_some();
        return vec![
            removes_a_fault(least),
            removes_a_fault(unless_empty(
                blocking.map(|(receiver, _)| receiver),
                Alteration::LiftCaps,
            )),
            removes_a_fault(lower_slack(design, &counting)),
            removes_a_fault(copy_scarce(design, &counting)),
            removes_a_fault(fewer_colluders(design, &counting).into_iter().filter(|_| is_empty)),
            removes_a_fault(drop_empty_clusters(design, &counting)),
        ];
    };
    let can_be_structured =
        plan.construction() == Construction::Random && blueprint.unstructured.is_none();
    let structured = worth_a_try(can_be_structured.then_some(Alteration::Structured));
    // Other rates are the first thing to try, unless the design's are optimal already.
    let least = least_rates(design, &counting, watch);
    let (least_first, least_last) =
        if has_optimal_rates(design, &counting, watch) { (None, least) } else { (least, None) };
    if verdict == Verdict::Unrefuted {
        return vec![worth_a_try(least_first), structured];
    }
    let is_short_of_keys = design.key_count().is_some() && plan.keys() < blueprint.formula_keys;
    let fewest = is_short_of_keys.then(|| fewest_keys(design, watch)).flatten();
    let fewest = fewest.filter(|&keys| keys < blueprint.formula_keys).map(Alteration::FewestKeys);

    let other_seeds = (1..=8).filter(|&other| design.seed.is_some_and(|seed| seed != other));
    vec![
        worth_a_try(solve_again(blueprint, plan.seed(0))),
        removes_a_fault((!design.matrices.is_empty()).then_some(Alteration::ReleasePins)),
        removes_a_fault(
            is_short_of_keys.then(|| Alteration::FormulaKeys(blueprint.formula_keys.into())),
        ),
        worth_a_try(fewest),
        removes_a_fault(least_first),
        removes_a_fault(fewer_colluders(design, &counting)),
        worth_a_try(other_seeds.map(Alteration::Seed)),
        worth_a_try(
            (plan.field() != Field::largest()).then_some(Alteration::Field(Field::MAX_ORDER)),
        ),
        structured,
        worth_a_try(
            least_last.filter(|_| design.matrices.is_empty() && design.key_count().is_none()),
        ),
    ]
}

/// The pinned matrices that break their rule, with those that follow from them.
fn solve_again(blueprint: &Arc<Blueprint>, seed: u64) -> Option<Alteration> {
    let pins = Some(&blueprint.design.matrices).filter(|pins| !pins.is_empty())?;
    let breaches = Built::draw(blueprint, seed, blueprint.first_choice()).breaches();
    let is_broken = |name: &MatrixName| breaches.iter().any(|breach| breach.matrix == *name);
    let names = pins.iter().map(|(name, _)| name);
    let names = names
        .filter(|name| is_broken(name) || blueprint.design.sources_of(*name).iter().any(is_broken))
        .collect_vec();
    (1..pins.iter().count()).contains(&names.len()).then_some(Alteration::SolveAgain(names))
}

/// Each change of one sign in a small written scheme, from the last term back. Each holds a copy of
/// the text, so they are made one at a time.
pub(super) fn sign_changes(design: &Design) -> impl Iterator<Item = Alteration> {
    let plan =
        design.is_written().then(|| Plan::new(design).ok()?).flatten().filter(Plan::is_small);
    let equations = plan.iter().filter_map(Plan::written).flat_map(|written| &written.equations);
    let terms = equations.flat_map(|equation| &equation.terms).rev().take(SIGN_CHANGES);
    let (terms, listing) = (terms.cloned().collect_vec(), design.plain_listing());
    terms.into_iter().filter_map(move |term| {
        let (listing, at) = (listing.as_ref()?, term.span.start());
        Some(Alteration::ChangeSign(term.symbol, listing.line(at), listing.with_sign_changed(at)?))
    })
}

/// The equations stay as they are.
fn written_remedies(design: &Design, counting: &Counting) -> Vec<Remedy> {
    let slack = lowerings(design.receivers().map(|layer| (layer, design.slack(layer))).collect());
    let slack = slack.into_iter().map(|budgets| {
        Alteration::LowerSlack(
            budgets.into_iter().map(|(layer, room)| within(design, layer, room)).collect(),
        )
    });
    let colluders = match design.total_colluders {
        Some(_) => fewer_colluders(design, counting),
        None => {
            lowerings(design.cluster_ids().map(|u| (u, design.clusters[u.0].colluders)).collect())
                .into_iter()
                .map(Alteration::LowerColluders)
                .collect()
        }
    };
    let present = design.named_field().unwrap_or(Field::MAX_ORDER.into());
    let fields = |orders: &[u32]| {
        worth_a_try(
            orders
                .iter()
                .filter(|&&order| u64::from(order) != present)
                .map(|&order| Alteration::Field(order)),
        )
    };
    vec![
        removes_a_fault(slack),
        removes_a_fault(colluders),
        fields(&[Field::MAX_ORDER, 3, 5, 7, 11, 13]),
        // Over F_2, + and − are the same, which hides a wrong sign. So that field comes last.
        fields(&[2]),
    ]
}

/// Ways to lower some budgets, mildest first: one of them by 1, then all by 1, 2, 4 and so on to 0.
fn lowerings<T: Copy>(mut budgets: Vec<(T, usize)>) -> Vec<Vec<(T, usize)>> {
    const MOST_SINGLY: usize = 8;
    budgets.retain(|&(_, budget)| budget > 0);
    let largest = budgets.iter().map(|&(_, budget)| budget).max().unwrap_or(0);
    let singly = budgets.iter().take(MOST_SINGLY).map(|&(owner, budget)| vec![(owner, budget - 1)]);
    let steps = std::iter::successors((largest > 0).then_some(1), |&step| {
        (step < largest).then_some(2 * step)
    });
    let together = steps.map(|step| {
        budgets.iter().map(|&(owner, budget)| (owner, budget.saturating_sub(step))).collect()
    });
    singly.chain(together).collect()
}

/// A layer's stragglers and liars when it can do without only so many senders. Stragglers go first.
fn within(design: &Design, layer: Observer, room: usize) -> (Observer, usize, usize) {
    let liars = design.adversaries(layer).min(room / 2);
    let stragglers = design.slack(layer) - 2 * design.adversaries(layer);
    (layer, stragglers.min(room - 2 * liars), liars)
}

fn fewer_colluders(design: &Design, counting: &Counting) -> Vec<Alteration> {
    if let Some(total) = design.total_colluders {
        // The four budgets below the present one, and from there by halves.
        let totals = std::iter::successors(total.checked_sub(1), |&t| {
            if t + 4 > total { t.checked_sub(1) } else { (t > 0).then_some(t / 2) }
        });
        return totals.map(Alteration::LowerTotalColluders).collect();
    }
    let budget = |u: ClusterId| design.clusters[u.0].colluders;
    let lower = |to: &dyn Fn(ClusterId) -> usize| {
        let lowered = design.cluster_ids().filter(|&u| to(u) < budget(u)).map(|u| (u, to(u)));
        unless_empty(lowered, Alteration::LowerColluders)
    };
    let inside = lower(&|u| counting.clusters[u.0].senders - counting.clusters[u.0].replication);
    if inside.is_some() && design.rates.is_none() {
        return Vec::from_iter(inside);
    }
    // Inside the theorem, fewer colluders help only keys, matrices or rates that are fixed.
    let singly = design
        .cluster_ids()
        .take(4)
        .filter_map(|one| lower(&|u| budget(u).saturating_sub(usize::from(u == one))));
    let fixed =
        design.key_count().is_some() || !design.matrices.is_empty() || design.rates.is_some();
    singly.chain(lower(&|_| 0)).filter(|_| fixed).collect()
}

/// Lowers each budget of stragglers and liars to what the table can bear, stragglers first.
fn lower_slack(design: &Design, counting: &Counting) -> Option<Alteration> {
    let budgets = counting.layers().filter_map(|(receiver, layer)| {
        let room = layer.replication.checked_sub(1).filter(|_| layer.margin() == 0)?;
        Some(within(design, receiver, room))
    });
    unless_empty(budgets.ordered(), Alteration::LowerSlack)
}
