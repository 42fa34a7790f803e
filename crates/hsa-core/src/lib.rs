//! Hierarchical secure aggregation: build a scheme for a data assignment, judge it, and run it.
//!
//! Data flows one way: [`Design`] → [`Counting`] → [`Plan`] → [`Scheme`] → [`Report`], [`Round`].
//! There is no I/O here, and the clock comes from the caller in a [`Watch`].
//!
//! ```
//! use hsa_core::{Design, Verdict, Watch, judge};
//!
//! let design = Design::from_json(r#"{"datasets": 2, "clusters": [{"users": [[1]]}, {"users": [[2]]}]}"#)?;
//! assert_eq!(judge(&design, Watch::unlimited())?.report.verdict, Verdict::Proved);
//! # Ok::<(), hsa_core::Error>(())
//! ```
#![warn(missing_docs)]

mod advice;
mod algebra;
mod costs;
mod design;
mod error;
mod round;
mod scheme;
mod verify;
mod watch;
#[doc(hidden)]
pub mod words;

pub use advice::{Advice, Suggestion, advise, fewest_keys};
pub use algebra::{Field, Matrix};
pub use costs::{Budget, Cost, Costs, Level, Point, compare_protection};
pub use design::{
    Cluster, ClusterId, Coalition, Construction, Counting, DatasetId, Design, Entry, Gradients,
    Layer, MatrixName, Observer, Obstacle, Overflow, Pattern, Pinned, Pins, Protect, Rates, Recipe,
    Scenario, Seat, Sizes, UserId, limits, set_member,
};
pub use error::Error;
pub use round::{Account, Fate, Line, Outcome, Playback, Round, Step, StepKind, View};
pub use scheme::{Axis, Draw, Explanation, PinsAfterEdit, Plan, Role, Scheme, Sheet};
pub use verify::{
    Check, CheckName, Count, Judgement, Method, Report, Share, Stage, Status, Verdict,
    Verification, Witness, Work, WorstLeak, judge, settle,
};
pub use watch::Watch;
