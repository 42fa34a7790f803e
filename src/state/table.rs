//! The design on screen, with its counting and its plan.

use hsa_core::design::{Counting, Design, Error, Sizes};
use hsa_core::{Watch, construct::Plan, region::sizes_in_use};
use std::sync::Arc;

pub struct Table {
    pub design: Arc<Design>,
    pub counting: Counting,
    pub(super) plan: Result<Option<Plan>, Error>,
    /// The sizes of the built scheme, even if it is too large to build.
    pub sizes: Option<Sizes>,
}

impl Table {
    pub fn new(design: Design) -> Result<Arc<Self>, Error> {
        let counting = Counting::new(&design)?;
        let plan = Plan::new(&design);
        let sizes = match &plan {
            Ok(plan) if !design.is_written() => plan.as_ref().map(|plan| plan.sizes().clone()),
            _ => sizes_in_use(&design, &counting, Watch::unlimited()).ok().flatten(),
        };
        Ok(Arc::new(Self { counting, plan, sizes, design: Arc::new(design) }))
    }
}
