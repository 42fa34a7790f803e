//! Why a question is refused. Its text is the `cause` of an `Error::Question`.

use super::super::fault::EquationFault;
use super::name::Name;
use crate::words::count;
use itertools::Itertools;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum QuestionFault {
    #[error("a question is H(A | C) or I(A; B | C), and `| C` may be left out")]
    NoMeasure,
    #[error(
        "`{0:.30}` is not a known name; write W3, W3[2], X(1,2), X(1,*), Z, Y1[2], N2, Sum or user(1,2), counting from 1"
    )]
    UnknownName(String),
    #[error(
        "`{0:.30}` does not belong here; a list has names, or sums of names, with commas between"
    )]
    Unexpected(String),
    #[error("`{0}` stood for something that the table no longer has; delete it, or name another")]
    Removed(String),
    #[error(
        "sets, ranges and sums over an index are not read; write Sum, W, X(1,*), or a list with commas"
    )]
    Range,
    #[error("a name is missing here")]
    NoName,
    #[error(
        "a comma or a sign is missing before this name, or else it is a product, which has no rank"
    )]
    Product,
    #[error("this divides by a name, and a quotient has no rank")]
    Quotient,
    #[error("a number needs a name after it; a list has names, or sums of names")]
    Constant,
    #[error("an information has two lists with `;` between them, as in I(X; W)")]
    Semicolons,
    #[error("an entropy has no `;`; join its names with commas, or ask I(A; B)")]
    SemicolonInEntropy,
    #[error("a question has only one `|`; join all that is given with commas")]
    SecondBar,
    #[error("a claim's value is a number of gradients, such as 0 or 3/2")]
    NoValue,
    #[error(
        "only `= value` or a `#` comment may follow; ask one entropy or information on each line"
    )]
    RunsOn,
    #[error("`{0:.30}` could change the meaning, and is not read in a question; delete it")]
    Skipped(String),
    #[error(
        "`{0:.30}` reads as arithmetic, but begins a comment; divide with `/`, and start a comment with `#`"
    )]
    Arithmetic(String),
    #[error(
        "square brackets may mean a vector; put commas between rows, and a sum in round brackets"
    )]
    Vector,
    #[error("there is no {0}, as the table has {n}", n = count(*.1, .2))]
    NotInTable(Name, usize, &'static str),
    #[error("there is no {0}, as {1} has {n}", n = count(*.2, .3))]
    NotIn(Name, String, usize, &'static str),
    #[error("the scheme has no source key {0}")]
    NoSuchKey(Name),
    #[error(
        "{name} has {}, and {first} has {wanted}; a sum is taken row by row, so they must have equally many, or be single rows such as Z(1,1)[1]",
        count(*.found, "row")
    )]
    UnequalRows { name: Name, found: usize, first: Name, wanted: usize },
    #[error("{name} can mean two things; write {}", either(.readings))]
    Ambiguous { name: String, readings: [(String, String); 2] },
    #[error(transparent)]
    InSum(EquationFault),
}

/// How a paper begins several names at once.
const RANGES: [&str; 8] = ["\\{", "\\sum", "∑", "\\ldots", "\\cdots", "\\dots", "...", "…"];

/// A quoted word without what follows it in its list.
fn first_item(mut text: String) -> String {
    let mut depth = 0;
    let end = text.char_indices().skip(1).find(|&(_, letter)| {
        depth += i32::from("({[".contains(letter)) - i32::from(")}]".contains(letter));
        depth < 0 || depth == 0 && ",;|".contains(letter)
    });
    text.truncate(end.map_or(text.len(), |(at, _)| at));
    text
}

impl From<EquationFault> for QuestionFault {
    fn from(fault: EquationFault) -> Self {
        match fault {
            EquationFault::UnknownSymbol(text) if text.starts_with("user?") => {
                Self::Removed("user?".into())
            }
            EquationFault::UnknownSymbol(text) => Self::UnknownName(first_item(text)),
            EquationFault::Unexpected(text) if text.starts_with([',', ';', '|', ')']) => {
                Self::NoName
            }
            EquationFault::Unexpected(text)
                if RANGES.iter().any(|start| text.starts_with(start)) =>
            {
                Self::Range
            }
            EquationFault::Unexpected(text) => Self::Unexpected(first_item(text)),
            EquationFault::Removed(text) => Self::Removed(text),
            EquationFault::SecondEquals => Self::Unexpected("=".into()),
            EquationFault::BadSetting => Self::NoName,
            EquationFault::NoTerm => Self::NoName,
            EquationFault::Product => Self::Product,
            EquationFault::Quotient => Self::Quotient,
            EquationFault::Constant => Self::Constant,
            other => Self::InSum(other),
        }
    }
}

fn either(readings: &[(String, String)]) -> String {
    readings.iter().map(|(text, meaning)| format!("{text} for {meaning}")).join(", or ")
}
