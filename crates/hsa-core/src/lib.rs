//! Hierarchical secure aggregation: build a scheme for a data assignment, judge it, and run it.
//!
//! The model and the construction are those of Sun, Zhang, Wan and Zhang, *On the Optimality of
//! Hierarchical Secure Aggregation with Arbitrary Heterogeneous Data Assignment*.
//!
//! Data flows one way: [`Design`] → [`Plan`] → [`Scheme`] → [`Report`], [`Round`]. There is no I/O
//! here, and the clock comes from the caller in a [`Watch`].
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
//! `examples/research.rs` goes on to set a matrix, ask for one coalition's leak and sweep a budget.
#![warn(missing_docs)]

mod algebra;
mod api;
mod build;
mod design;
mod judge;
mod linear;
mod narrate;
mod region;
mod round;
mod verify;
mod watch;

pub use algebra::{Field, Matrix};
pub use api::{Judgement, advise, fewest_keys, judge, smallest_field, trade_offs};
pub use build::{PinsAfterEdit, Plan, Scheme};
pub use design::{
    Cluster, ClusterId, Coalition, Construction, DatasetId, Design, Entry, Error, ExactRates,
    Gradients, KeysHeld, Link, LinkRates, MatrixName, Observer, Overflow, Pinned, Pins, Protect,
    Rate, RateChoice, Rates, Scenario, Seat, UserId, is_question, limits,
};
pub use narrate::{Advice, Answer, Report, Suggestion, TradeOffs};
#[doc(no_inline)]
pub use num_rational::Ratio;
pub use region::{Cut, Region};
pub use round::{Outcome, Round, View};
pub use verify::{Check, CheckName, Count, Method, Status, Verdict, Witness, WorstLeak};
pub use watch::Watch;

// These serve the page, the worker and the command line, and may change in any release.
#[doc(hidden)]
pub mod words;
#[doc(hidden)]
pub use {
    build::{Draw, Effort, Role, RowEquation, Typing, plain_equation},
    design::{
        Budget, Counting, Replication, Sizes, approximately, defines_message, reads_as_arithmetic,
        set_member, split_comment, validate_question,
    },
    judge::{Conclusion, Level, Point, Prospect, SeedSearch, compare_protection, settle},
    linear::Axis,
    narrate::{
        Account, Cell, Column, Cost, Costs, Elimination, Explanation, KeyCount, KeyNeed,
        LabelledMatrix, Line, Mark, Origin, Playback, Reply, SenderStrips, Step, StepKind, Strip,
        Strips, Subject, Term, WorkedCase, Worksheet, lines_label, question_sheet,
    },
    region::{Bound, Crossing, CutRole, Finding, LimitingCut, Plane, Spot, sizes_in_use},
    round::Fate,
    verify::{Share, SharedChecks},
};
