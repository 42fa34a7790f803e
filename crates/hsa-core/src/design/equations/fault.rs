//! Why an equation that the grammar can read is refused. Its text is the `cause` of an `Error::Equation`.

use super::symbol::Symbol;
use crate::design::{ClusterId, UserId};
use crate::words::count;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum EquationFault {
    #[error(
        "a setting has a line of its own, as `field 2147483647`, `pieces 2`, `keys-held masks` or `keys-held each`"
    )]
    BadSetting,
    #[error("g and W both count as a gradient; use one of the two letters, and N for a key")]
    TwoLetters,
    #[error("{0} counts as one dataset's number; if it has two indices, put a comma between them")]
    JoinedIndices(Symbol),
    #[error(
        "a constraint may name only source keys, an N or a Z that no line defines, and not {0}"
    )]
    NoSourceKey(Symbol),
    #[error("{0} is a pair's key, and `Z{n}` is read as the same symbol; call a user's own key N", n = .1.0)]
    PairAndOwn(Symbol, UserId),
    #[error("the {0} is already set to {1}; remove this line, or change that")]
    AlreadySet(&'static str, String),
    #[error("{0} is an input, and only Z, X and Y can be defined")]
    DefinesInput(Symbol),
    #[error("{0} is defined twice, here and in line {1}")]
    DefinedTwice(Symbol, usize),
    #[error("{0} is defined in a circle")]
    Circle(Symbol),
    #[error("{0} is not defined")]
    Undefined(Symbol),
    #[error("{0} has no {1} before it; rows count from 1, without gaps")]
    MissingRow(Symbol, Symbol),
    #[error("a key cannot depend on data, so it cannot use {0}; write it in N and other Z")]
    KeyUsesData(Symbol),
    #[error("a user's message cannot use {0}; write it in W, N and Z")]
    MessageUsesMessage(Symbol),
    #[error("relay {0} does not receive {1}; it gets only the X({0},…) of its own cluster")]
    NotReceived(ClusterId, Symbol),
    #[error("{0} needs user {1}, and there is none")]
    NoSuchUser(Symbol, UserId),
    #[error("there is no relay {0}")]
    NoSuchRelay(ClusterId),
    #[error("{0} needs a dataset that is not there; the table has {n}", n = count(*.1, "dataset"))]
    NoSuchDataset(Symbol, usize),
    #[error("{0} names a piece that is not there; a gradient has {n}", n = count(*.1, "piece"))]
    NoSuchPiece(Symbol, usize),
    #[error("there is {0} but no {1}; relays and users count from 1, without gaps")]
    MissingUser(Symbol, Symbol),
    #[error("no X line sends a gradient W, so there is no table")]
    NoTable,
}
