//! A proved design with the same budgets, at optimal rates or with fewer keys.

use super::advice::{AdviceSearch, Proposal, change};
use super::alteration::Alteration;
use super::rates::building_at;
use crate::construct::Plan;
use crate::design::{Design, KeyChoice, Sizes};
use crate::region::Cuts;
use crate::watch::Watch;
use num_traits::ToPrimitive;

/// The number of keys that a design has once it asks for the fewest.
pub(super) fn fewest_keys(design: &Design, watch: Watch) -> Option<usize> {
    let mut design = design.released();
    design.set_keys(Some(KeyChoice::Fewest));
    Some(Plan::watched(&design, watch).ok()??.keys())
}

impl AdviceSearch<'_> {
    /// For a proved design that is built: optimal rates, and then fewer keys at its own rates.
    pub(crate) fn improvements(mut self, design: &Design) -> Vec<Proposal> {
        let plan = Plan::watched(design, self.watch).ok().flatten();
        let Some(plan) = plan.filter(|plan| plan.blueprint().is_some()) else { return Vec::new() };
        [self.lower_rates(&plan), self.fewer_keys(&plan)].into_iter().flatten().collect()
    }

    fn fewer_keys(&mut self, plan: &Plan) -> Option<Proposal> {
        let keys = fewest_keys(plan.design(), self.watch).filter(|&keys| keys < plan.keys())?;
        self.prove_despite_luck(plan.design(), vec![Alteration::FewestKeys(keys)])
    }

    /// Optimal rates, of which none is worse, the key rate included.
    fn lower_rates(&mut self, plan: &Plan) -> Option<Proposal> {
        let design = plan.design();
        let (cuts, present) =
            (Cuts::new(design, &plan.counting, self.watch), plan.sizes.link_rates());
        let improved = cuts
            .contains(&present)
            .then(|| cuts.improved(&present))
            .filter(|rates| *rates != present)?;
        let alteration = building_at(design, &cuts, &improved, &cuts.least()?)?;
        let changed = change(design, vec![alteration.clone()]).design;
        let after = Plan::watched(&changed, self.watch).ok()??.sizes;
        let rates = after.link_rates();
        if rates == present || rates.iter().zip(present.iter()).any(|(new, old)| new.1 > old.1) {
            return None;
        }
        let Sizes { keys, pieces, .. } = &plan.sizes;
        let most_keys = keys * &after.pieces / pieces;
        if after.keys <= most_keys {
            return self.prove_despite_luck(design, vec![alteration]);
        }
        let fewest = fewest_keys(&changed, self.watch).filter(|&keys| most_keys >= keys.into());
        let options =
            [fewest.map(Alteration::FewestKeys), most_keys.to_u64().map(Alteration::Keys)];
        options
            .into_iter()
            .flatten()
            .find_map(|keys| self.prove_despite_luck(design, vec![alteration.clone(), keys]))
    }
}
