//! The design on screen, with its counting.

use hsa_core::{Counting, Design, Error};
use std::sync::Arc;

pub struct Table {
    pub design: Arc<Design>,
    pub counting: Counting,
}

impl Table {
    pub fn new(design: Design) -> Result<Arc<Self>, Error> {
        Ok(Arc::new(Self { counting: Counting::new(&design)?, design: Arc::new(design) }))
    }
}
