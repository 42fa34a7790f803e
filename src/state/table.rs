//! The design on screen, with its counting.

use hsa_core::design::{Counting, Design, Error, Sizes};
use hsa_core::{Watch, region::sizes_in_use};
use std::sync::Arc;

pub struct Table {
    pub design: Arc<Design>,
    pub counting: Counting,
    /// The sizes of the built scheme, even if it is too large to build.
    pub sizes: Option<Sizes>,
}

impl Table {
    pub fn new(design: Design) -> Result<Arc<Self>, Error> {
        let counting = Counting::new(&design)?;
        let sizes = sizes_in_use(&design, &counting, Watch::unlimited()).ok().flatten();
        Ok(Arc::new(Self { counting, sizes, design: Arc::new(design) }))
    }
}
