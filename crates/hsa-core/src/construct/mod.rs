//! The two ways to a linear scheme: the paper's construction with its pins, and written equations.
//!
//! A [`Plan`] settles the sizes and the field. For a built scheme, `construction` then draws or
//! solves S, F and B for each layer, and multiplies them out. A written one has its rows already.
//!
//! Here relay 2 lacks D1, so the virtual row of F is solved to keep W1 out of its message:
//!
//! ```
//! use hsa_core::{Design, Scheme, construct::Plan};
//!
//! let design = Design::from_json(
//!     r#"{"datasets": 2, "clusters": [{"users": [[1, 2]]}, {"users": [[2]]}], "small_numbers": true}"#,
//! )?;
//! let scheme = Scheme::build(&Plan::new(&design)?.unwrap(), 1);
//! assert_eq!(scheme.equations()[..2], ["X1 = 1/2 W1 + W2 + N1", "X2 = W2 + 2 N1"]);
//! # Ok::<(), hsa_core::Error>(())
//! ```

mod blueprint;
mod breach;
mod built;
mod conditions;
mod constraints;
mod construction;
mod definitions;
mod edit;
mod fewest;
mod inference;
mod keys_held;

mod numerals;
mod plan;
mod printing;
mod repin;
mod roles;
mod routes;
mod scheme;
mod shape;
mod solve;
mod source;
mod typing;
mod written;

pub(crate) use blueprint::{Blueprint, Choice, SMALL_BOUNDS, Unstructured};

pub(crate) use built::Built;
pub(crate) use conditions::Conditions;
pub(crate) use inference::{DoubleIndex, infer};

pub use edit::{Dependents, Effect};
pub(crate) use fewest::{MOST_COALITIONS, NotFewest};
pub(crate) use numerals::Numerals;
pub(crate) use plan::SEEDS;
pub use plan::{Effort, Plan};
pub use printing::{RowEquation, plain_equation};
pub use roles::Role;
pub(crate) use roles::{EntryFault, lacking_sender};

pub use scheme::{Draw, Scheme};
pub(crate) use shape::rates_that_fit;
pub use typing::Typing;
pub(crate) use written::Written;
