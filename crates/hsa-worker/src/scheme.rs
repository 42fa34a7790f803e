//! Building the scheme that a job names by its design and seed.

use hsa_core::{Design, Scheme, construct::Plan};

pub type Failure = Box<dyn std::error::Error>;

pub fn build(design: &str, seed: u64) -> Result<Scheme, Failure> {
    let plan = Plan::new(&Design::from_json(design)?)?.ok_or("the design is infeasible")?;
    Ok(Scheme::build(&plan, seed))
}
