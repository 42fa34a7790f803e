//! A proved design at optimal rates and the same budgets.

use super::advice::{AdviceSearch, Proposal, change};
use super::alteration::Alteration;
use super::rates::building_at;
use crate::construct::Plan;
use crate::design::{Design, Sizes};
use crate::region::Cuts;
use num_traits::ToPrimitive;

impl AdviceSearch<'_> {
    /// Optimal rates for a proved design, of which none is worse, the key rate included.
    pub(crate) fn improvement(mut self, design: &Design) -> Option<Proposal> {
        let plan = Plan::watched(design, self.watch).ok()??;
        plan.blueprint()?;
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
        let fewer_keys =
            most_keys.to_u64().filter(|_| after.keys > most_keys).map(Alteration::Keys);
        self.prove_despite_luck(design, [alteration].into_iter().chain(fewer_keys).collect())
    }
}
