//! Hierarchical secure aggregation: build a scheme for a data assignment, judge it, and run it.
//!
//! The model and the construction are those of Sun, Zhang, Wan and Zhang, *On the Optimality of
//! Hierarchical Secure Aggregation with Arbitrary Heterogeneous Data Assignment*.
//!
//! Data flows one way: [`Design`] → [`Plan`](construct::Plan) → [`Scheme`] → [`Report`] and
//! [`Round`](round::Round). There is no I/O here, and the clock comes from the caller in a [`Watch`].
//!
//! ```
//! use hsa_core::{Design, Verdict, Watch, judge};
//!
//! let design = Design::from_json(r#"{"datasets": 2, "clusters": [{"users": [[1]]}, {"users": [[2]]}]}"#)?;
//! assert_eq!(judge(&design, Watch::unlimited())?.report.verdict, Verdict::Proved);
//! # Ok::<(), hsa_core::Error>(())
//! ```
//!
//! [`Region`] says which rates a table allows, and [`Design::set_rates`] builds at any of them.
//! [`Scheme::ask`] gives any entropy or information of a scheme.
//! A [`Problem`] is a scheme and claims of your own, in any linear model.
//! `examples/research.rs` goes on to set a matrix, ask for one coalition's leak and sweep a budget.
pub mod algebra;
pub mod construct;
pub mod design;
pub mod explain;
mod format;
pub mod judge;
pub mod linear;
pub mod narrate;
pub mod notation;
pub mod problem;
pub mod region;
pub mod report;
pub mod round;
mod sorting;
mod verdict;
pub mod verify;
pub mod watch;
pub mod words;

pub use construct::Scheme;
pub use design::{Design, Error, Link, LinkRates, MatrixName};
#[doc(no_inline)]
pub use num_rational::Ratio;
pub use problem::Problem;
pub use region::Region;
pub use report::{Report, judge};
pub use sorting::Sorting;
pub use verify::Verdict;
pub use watch::Watch;
