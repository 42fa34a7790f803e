//! From a design to a verdict, and to better designs near it: seeds, advice, costs and
//! questions, as data.

mod advice;
mod alteration;
mod costs;
mod holdings;
mod keys_held;
mod questions;
mod rates;
mod remedies;
mod seeds;
mod small_numbers;
mod trade_offs;

pub(crate) use advice::{AdviceSearch, NoFix, Proposal};
pub(crate) use alteration::{Alteration, RatesKind};
pub use costs::{Level, Point, Prospect, compare_protection};
pub(crate) use keys_held::confirm_keys_held;
pub(crate) use questions::{Disclosure, Inquiry};
pub use seeds::{Conclusion, SeedSearch, settle};
pub(crate) use seeds::{conclude, scheme_of_seed};
