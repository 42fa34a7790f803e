//! From a design to a verdict, and to better designs near it: seeds, advice and costs, as data.

mod advice;
mod alteration;
mod costs;
mod holdings;
mod remedies;
mod seeds;
mod small_numbers;
mod thresholds;
mod trade_offs;

pub(crate) use advice::{AdviceSearch, NoFix, Proposal};
pub(crate) use alteration::Alteration;
pub use costs::{Level, Point, compare_protection};
pub use seeds::{Conclusion, Next, SeedSearch, settle};
