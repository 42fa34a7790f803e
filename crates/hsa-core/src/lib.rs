//! Hierarchical secure aggregation: build a scheme for a data assignment, judge it, and run it.
//!
//! Data flows one way: [`Design`] → [`Plan`] → [`Scheme`] → [`Report`], [`Round`].
//! There is no I/O here, and the clock comes from the caller in a [`Watch`]. What these pages do not
//! show serves the explorer's own crates, and is not meant for other programs.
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

pub use advice::{Advice, Suggestion, advise, fewest_keys};
pub use algebra::{Field, Matrix};
pub use design::{
    Cluster, ClusterId, Coalition, Construction, DatasetId, Design, Entry, Gradients, MatrixName,
    Observer, Pinned, Pins, Protect, Rates, Scenario, Seat, UserId, limits,
};
pub use error::Error;
pub use round::{Outcome, Round, View};
pub use scheme::{Plan, Scheme};
pub use verify::{
    Check, CheckName, Count, Judgement, Method, Report, Status, Verdict, Witness, judge,
};
pub use watch::Watch;

// For the page, the worker and the command line alone.
#[doc(hidden)]
pub mod words;
#[doc(hidden)]
pub use {
    costs::{Budget, Cost, Costs, Level, Point, compare_protection},
    design::{Counting, Layer, Overflow, Pattern, Recipe, Sizes, set_member},
    round::{Account, Fate, Line, Playback, Step, StepKind},
    scheme::{Axis, Draw, Explanation, Origin, PinsAfterEdit, Role, Sheet},
    verify::{
        Conclusion, Next, SeedSearch, Share, SharedChecks, Stage, Verification, Work, WorstLeak,
        settle,
    },
};
