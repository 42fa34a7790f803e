//! Why a design is refused. A fault of a value is a variant of `Fault`, with its message.

use super::ids::{ClusterId, DatasetId, UserId};
use super::matrix_name::MatrixName;
use crate::algebra::Field;
use crate::words::count;
use num_bigint::BigUint;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The text is not a design file.
    #[error("{0}")]
    Syntax(String),
    /// A field holds a value that it cannot have.
    #[error("{place}: {cause}")]
    Invalid {
        /// The field, counting from 1.
        place: String,
        cause: String,
    },
    /// A written scheme cannot be read.
    #[error("equations, line {line}, column {column}: {cause}")]
    Equation {
        /// The line, counting from 1.
        line: usize,
        /// The character in it, counting from 1.
        column: usize,
        cause: String,
    },
    /// Equations prove if a user holds only its masks, do not if it holds each key in them, and do
    /// not say which.
    #[error(
        "the equations do not say whether a user holds only its masks or each key in them, and they prove only with masks; add a line `keys-held masks` or `keys-held each`"
    )]
    KeysHeldUnsaid,
    /// A table does not say whether its rows are users or datasets.
    #[error("{0}; are the rows users, or datasets?")]
    RowsUnsaid(String),
    /// A question cannot be read, or names something that the scheme lacks.
    #[error("column {column}: {cause}")]
    Question {
        /// The character, counting from 1.
        column: usize,
        cause: String,
    },
    #[error("{0}")]
    TooLarge(String),
    /// The watch ran out while the region was searched for the worst coalition.
    #[error("too large for the time limit: the search for the worst `total_colluders` did not end")]
    RegionOutOfTime,
    #[error("no fresh keys could be drawn: {0}")]
    NoRandomness(String),
}

/// The part of a design that a fault is in. Its text is the `place` of an [`Error::Invalid`].
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(crate) enum Place {
    #[error("{0}")]
    Field(&'static str),
    #[error("cluster {0}, {1}")]
    ClusterField(ClusterId, &'static str),
    #[error("user {0}")]
    User(UserId),
    #[error("gradients, row {}", .0 + 1)]
    GradientRow(usize),
    #[error("matrix {0}")]
    Matrix(MatrixName),
}

/// What is wrong with a value. Its text is the `cause` of an [`Error::Invalid`].
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error(transparent)]
    Format(crate::format::OtherFormat),
    #[error("there must be at least one")]
    Empty,
    #[error("the budget {budget} is larger than its {}", count(*.size, .noun))]
    Budget { budget: usize, size: usize, noun: &'static str },
    #[error("a cap must be 1 or more")]
    ZeroCap,
    #[error("give either this or total_colluders, not both")]
    TwoColluderBudgets,
    #[error("{0} is not a prime up to {most}", most = Field::MAX_ORDER)]
    NotPrime(u64),
    #[error("it shapes the paper's construction, so it cannot be given with equations")]
    BesideEquations,
    #[error("it applies only to equations; the paper's construction sets its own")]
    WithoutEquations,
    #[error("a cap cannot be given with `rates`, which can do all that it does")]
    CapBesideRates,
    #[error("{} for {}; give R1, and then an R2 for each cluster", count(*.0, "user rate"), count(*.1, "cluster"))]
    RateCount(usize, usize),
    #[error("`{0}` is negative, and a rate is 0 or more")]
    NegativeRate(String),
    #[error("its datasets must ascend")]
    Unsorted,
    #[error("it holds dataset {0}, but the design has {n}", n = count(*.1, "dataset"))]
    NoSuchDataset(DatasetId, usize),
    #[error("there is no user {0}")]
    NoSuchUser(UserId),
    #[error("there is no relay {0}")]
    NoSuchRelay(ClusterId),
    #[error("{} for {}", count(*.0, "name"), count(*.1, "user"))]
    NameCount(usize, usize),
    #[error("give sizes that add up to {0}, or one size that divides it")]
    ClusterSizes(usize),

    #[error("{} for {}", count(*.0, "row"), count(*.1, "dataset"))]
    GradientCount(usize, usize),
    #[error("it has no numbers")]
    NoNumbers,
    #[error("it has {}, but row 1 has {first}", count(*.length, "number"))]
    GradientLength { length: usize, first: usize },
    #[error("a number is not finite")]
    NotFinite,

    #[error("{0} are pinned, but the design has {n}", n = count(*.1, "cluster"))]
    PinnedClusters(usize, usize),
    #[error("it has {}, but this design needs {} × {}", count(*.found, "row"), .needed.0, .needed.1)]
    Height { found: usize, needed: (usize, usize) },
    #[error("row {} has {}, but this design needs {} × {}", .row + 1, count(*.found, "column"), .needed.0, .needed.1)]
    Width { row: usize, found: usize, needed: (usize, usize) },
    #[error("row {}, column {} is {entry}, and q = {order} divides its denominator", .row + 1, .column + 1)]
    Denominator { row: usize, column: usize, entry: String, order: u32 },
    #[error("`{0:.40}` is not an integer, a decimal or a fraction a/b of up to 18 digits")]
    NotANumber(String),
    #[error("`{0:.40}` divides by zero")]
    DividesByZero(String),
}

impl Fault {
    pub(crate) fn at(self, place: Place) -> Error {
        Error::Invalid { place: place.to_string(), cause: self.to_string() }
    }

    /// The fault as an error, unless the condition holds.
    pub(crate) fn unless(self, holds: bool, place: Place) -> Result<(), Error> {
        if holds { Ok(()) } else { Err(self.at(place)) }
    }
}

/// Why a design's matrices would pass a limit.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum SizeCause {
    #[error("The cause is the {}; the formula asks for {formula}.", count(.keys, "key"))]
    Keys { keys: BigUint, formula: BigUint },
    #[error(
        "Each gradient is cut into m = {}. The least rates, {rates}, would fit, with m = {fewer}.", in_full(.pieces)
    )]
    Pieces { pieces: BigUint, rates: String, fewer: BigUint },
    #[error(
        "Each gradient is cut into m = {}. The rates {rates} would fit, with m = {fewer}: the users then send {excess}% more than at the least rates.", in_full(.pieces)
    )]
    PiecesEvenAtLeast { pieces: BigUint, rates: String, fewer: BigUint, excess: BigUint },
    #[error("Use fewer users, datasets or colluders.")]
    Table,
}

/// "1 piece" or "720720 pieces", with every digit.
fn in_full(pieces: &BigUint) -> String {
    format!("{pieces} piece{}", if *pieces == 1u32.into() { "" } else { "s" })
}
