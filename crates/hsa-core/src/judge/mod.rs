//! From a design to a verdict, and to better designs near it: seeds, advice, costs and
//! questions, as data.

mod advice;
mod alteration;
mod costs;
mod holdings;
mod improvement;
mod keys_held;
mod questions;
mod rates;
mod remedies;
mod seeds;
mod small_numbers;

pub(crate) use advice::{AdviceSearch, NoFix, Proposal};
pub(crate) use alteration::{Alteration, RatesKind};
pub use costs::{Point, Prospect};
pub(crate) use keys_held::confirm_keys_held;
pub use questions::Answer;
pub(crate) use questions::{Inquiry, respellings};
pub use seeds::{Conclusion, SeedSearch, conclude, settle};
