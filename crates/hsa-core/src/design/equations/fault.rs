//! Why an equation is refused. Its text is the `cause` of an `Error::Equation`.

use super::symbol::Symbol;
use crate::design::{ClusterId, UserId};
use crate::words::count;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum EquationFault {
    #[error(
        "`{0:.30}` is not a known symbol; write W1, W(1,2), N1, Z(1,2), X(1,2)[2] or Y1, counting from 1"
    )]
    UnknownSymbol(String),
    #[error(
        "`{0:.30}` does not belong here; a term is a number times a symbol, and + or − joins terms"
    )]
    Unexpected(String),
    #[error(
        "`{0}` stood for something that the table no longer has; delete the term, or name another"
    )]
    Removed(String),
    #[error("`=` must follow {0}")]
    NoEquals(Symbol),
    #[error(
        "a setting has a line of its own, as `field 2147483647`, `pieces 2`, `keys-held masks` or `keys-held each`"
    )]
    BadSetting,
    #[error(
        "{0} follows the end of an equation; give each row of a message an equation of its own, as X1[1] = … and X1[2] = …"
    )]
    StrayRow(Symbol),
    #[error("the character U+{:04X} here is invisible, or an accent; delete it", u32::from(*.0))]
    Unprintable(char),
    #[error("an equation has only one `=`")]
    SecondEquals,
    #[error("a term is missing here")]
    NoTerm,
    #[error("this bracket is not closed")]
    Unclosed,
    #[error("brackets nest more than {0} deep")]
    TooDeep(usize),
    #[error("this is a product of symbols, and only linear schemes can be judged")]
    Product,
    #[error("this divides by a symbol, and only linear schemes can be judged")]
    Quotient,
    #[error("this is a constant term; every term needs a symbol")]
    Constant,
    #[error("`%` begins a comment; to set the modulus, write a line such as `field 7`")]
    Modulus,
    #[error("this denominator is 0 modulo q = {0}")]
    Denominator(u32),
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
