//! The best trade-offs: the proved designs, at the same budgets, that no other beats in every rate.

use super::advice::{AdviceSearch, Change, Proposal, change};
use super::alteration::{Alteration, altered};
use super::holdings::ignoring_with_fewer_colluders;
use super::thresholds::ThresholdSearch;
use crate::algebra::Field;
use crate::design::{Counting, Design};
use itertools::Itertools;
use num_bigint::BigUint;
use num_rational::Ratio;

/// The most trade-offs that are listed, and the most improvements.
const LISTED: usize = 24;
const IMPROVEMENTS: usize = 4;

/// R1, each R2, and the key rate.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Price(Vec<Ratio<BigUint>>);

impl Price {
    fn of(design: &Design) -> Option<Self> {
        let sizes = Counting::new(design).ok()?.sizes?;
        let pieces = [&sizes.relay_sends].into_iter().chain(&sizes.user_sends).chain([&sizes.keys]);
        Some(Self(pieces.map(|pieces| sizes.rate(pieces)).collect()))
    }

    fn is_no_worse(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| own <= other)
    }
}

/// The choices of thresholds in the order of their prices, so that none is beaten by a later one,
/// and whether they are all that there are.
fn candidates(design: &Design) -> (Vec<(Price, Vec<Alteration>)>, bool) {
    let Ok(counting) = Counting::new(design) else { return (Vec::new(), false) };
    let search = ThresholdSearch::run(design, &counting);
    let candidates = search.found.iter().filter_map(|choice| {
        let mut alterations = search.alterations(choice);
        let mut after = altered(design, &alterations).released();
        let own_keys = after.keys.take();
        let keys = Counting::new(&after).ok()?.sizes?.keys;
        alterations.extend(own_keys.map(|_| Alteration::FormulaKeys(keys)));
        Some((Price::of(&after)?, alterations))
    });
    (
        candidates.sorted_by(|a, b| (&a.0, a.1.len()).cmp(&(&b.0, b.1.len()))).collect(),
        search.is_complete,
    )
}

impl AdviceSearch<'_> {
    /// The best trade-offs, and whether the list is complete. The design itself may be one.
    pub(crate) fn trade_offs(mut self, design: &Design) -> (Vec<Proposal>, bool) {
        let (mut candidates, is_complete) = candidates(design);
        let present = Price::of(design).zip(self.prove(&change(design, Vec::new())));
        candidates
            .retain(|(price, _)| present.as_ref().is_none_or(|(own, _)| !own.is_no_worse(price)));
        let (mut best, is_all) = self.unbeaten(design, candidates, LISTED);
        if let Some(present) =
            present.filter(|(own, _)| !best.iter().any(|(price, _)| price.is_no_worse(own)))
        {
            best.insert(best.partition_point(|(price, _)| *price < present.0), present);
        }
        (best.into_iter().map(|(_, proposal)| proposal).collect(), is_complete && is_all)
    }

    /// Ways for a proved design to send less: best trade-offs with no rate worse, then changes that
    /// need fewer colluders.
    pub(crate) fn improvements(mut self, design: &Design) -> Vec<Proposal> {
        let (Some(present), Ok(counting), false) =
            (Price::of(design), Counting::new(design), design.is_written())
        else {
            return Vec::new();
        };
        let (mut candidates, _) = candidates(design);
        candidates.retain(|(price, _)| *price != present && price.is_no_worse(&present));
        let (best, _) = self.unbeaten(design, candidates, IMPROVEMENTS);
        let others = ignoring_with_fewer_colluders(design, &counting).into_iter();
        let others = others.filter_map(|alterations| self.prove(&change(design, alterations)));
        best.into_iter().map(|(_, proposal)| proposal).chain(others).take(IMPROVEMENTS).collect()
    }

    /// Those that prove and that no earlier one beats, and whether none had to be left out.
    fn unbeaten(
        &mut self,
        design: &Design,
        candidates: Vec<(Price, Vec<Alteration>)>,
        most: usize,
    ) -> (Vec<(Price, Proposal)>, bool) {
        let (mut best, mut is_all) = (Vec::<(Price, Proposal)>::new(), true);
        for (price, alterations) in candidates {
            if best.iter().any(|(kept, _)| kept.is_no_worse(&price)) {
                continue;
            }
            if best.len() == most {
                is_all = false;
                break;
            }
            let is_priced = |change: &Change| Price::of(&change.design).as_ref() == Some(&price);
            match with_less_luck(design, alterations)
                .filter(is_priced)
                .find_map(|change| self.prove(&change))
            {
                Some(proposal) => best.push((price, proposal)),
                None => is_all = false,
            }
        }
        (best, is_all)
    }
}

/// A change, and then the same with more and more taken out of the hands of chance.
fn with_less_luck(design: &Design, alterations: Vec<Alteration>) -> impl Iterator<Item = Change> {
    let steps = [
        (!design.matrices.is_empty()).then_some(Alteration::ReleasePins),
        Some(Alteration::Structured),
        Some(Alteration::Field(Field::MAX_ORDER)),
    ];
    let steps = steps.into_iter().flatten().collect_vec();
    (0..=steps.len()).map(move |taken| change(design, [&alterations, &steps[..taken]].concat()))
}
