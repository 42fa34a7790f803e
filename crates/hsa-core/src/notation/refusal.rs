//! Why a text is refused. In a message, `§` stands for the text at fault.

use super::doubts::Doubt;
use super::tree::Span;
use crate::words::count;
use serde::{Deserialize, Serialize};

/// A text that cannot be read, with the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub struct Error {
    /// Counting from 1.
    pub line: usize,
    /// The character in the line, counting from 1.
    pub column: usize,
    pub cause: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub(crate) span: Span,
    pub(crate) cause: Cause,
    /// The values of the binders, as "k = 3".
    pub(crate) case: String,
}

pub(crate) type Read<T> = Result<T, Box<Refusal>>;

impl Refusal {
    /// One that is about no part of the text in particular.
    pub(crate) fn of_all(cause: Cause) -> Box<Self> {
        Span::default().refuse(cause)
    }

    pub(crate) fn is_out_of_time(&self) -> bool {
        matches!(self.cause, Cause::OutOfTime)
    }

    pub(crate) fn words(&self, quote: &str) -> String {
        let line = quote.lines().next().unwrap_or("");
        let more =
            if line.len() < quote.len() || line.chars().nth(40).is_some() { "…" } else { "" };
        let cause = self.cause.to_string().replace('§', &format!("`{line:.40}{more}`"));
        if self.case.is_empty() { cause } else { format!("at {}, {cause}", self.case) }
    }
}

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Cause {
    // The grammar.
    #[error("§ does not belong here; {0}")]
    Unexpected(&'static str),
    #[error("the character U+{:04X} here is invisible, or an accent; delete it", u32::from(*.0))]
    Unprintable(char),
    #[error("§ stood for something that the table no longer has; delete it, or name another")]
    Removed,
    #[error("{0} is missing here")]
    Missing(&'static str),
    #[error("this bracket is not closed")]
    Unclosed,
    #[error("brackets, sums and binders nest more than 32 deep")]
    TooDeep,
    #[error("an equation has only one `=`")]
    SecondEquals,
    #[error("`=` must follow §")]
    NoEquals,
    #[error(
        "§ follows the end of an equation; give each row of a message an equation of its own, as X1[1] = … and X1[2] = …"
    )]
    StrayRow,
    #[error("only definitions without `for` can share a line; give each line one statement")]
    SharedLine,
    #[error(
        "§ defines nothing and has no H or I; write `X = …`, a claim such as `H(X | Y) = 0`, or start with `let`, `assume`, `input` or `key`"
    )]
    NoStatement,
    #[error(
        "a line that starts with a sign and has its own `=` is a constraint on keys; to go on with a claim, end the line above with the sign"
    )]
    SignedClaim,
    #[error("an information has two lists with `;` between them, as in I(X; W | Z)")]
    Semicolons,
    #[error("an entropy has no `;`; join its names with commas, or ask I(A; B)")]
    SemicolonInEntropy,
    #[error("an H or an I has only one `|`; join all that is given with commas")]
    SecondBar,
    #[error("§ needs its binders, as in `sum_{{k in [K]}} W_k`")]
    NoBinders,
    #[error("§ is no binder and no condition; write `k in S`, `C subset S` or `i < j`")]
    NoBinder,
    #[error(transparent)]
    Doubtful(Doubt),

    // Names.
    #[error("§ is not a known name; {0}")]
    Unknown(String),
    #[error("§ has a meaning already, which this would hide; choose another name")]
    Hides,
    #[error("nothing uses §, so every case of it is the same; use it, or delete its binder")]
    Unused,
    #[error(
        "§ binds no new name, and as a condition it uses none that its own list binds; for a new name, choose another letter"
    )]
    IdleCondition,
    #[error("§ has {}, and {word} has {wanted}{}", indices(*.found), star_advice(*.found, *.wanted))]
    IndexCount { word: String, found: usize, wanted: usize },
    #[error("{0} takes no further index; for a product, write `*` after it")]
    NotIndexed(String),
    #[error("there is no {0}")]
    NoMember(String),
    #[error("§ matches nothing in any case of its line")]
    MatchesNothing,
    #[error("{0} is defined twice{1}")]
    DefinedTwice(String, String),
    #[error("{0} is defined in a circle")]
    Circle(String),

    // Values.
    #[error("§ is {0}, and {1} is needed here")]
    Type(String, &'static str),
    #[error(
        "{0} and {1} cannot be joined so; sets take `+` for union, `-` for difference, `cap` and `*`, and numbers the rest"
    )]
    Operands(&'static str, &'static str),
    #[error(
        "§ is a variable, and a number or a set is needed here; a subscript is always an index, never a label"
    )]
    NoNumber,
    #[error("this divides by zero")]
    DividesByZero,
    #[error(
        "§ may be meant above or below the `/`; put brackets round the fraction or the denominator"
    )]
    AfterDivision,
    #[error("`random` belongs in a `let` of a problem")]
    Random,
    #[error("the assumption § does not hold{0}")]
    Assumption(String),
    #[error(
        "§ has no case, so nothing would be checked; what follows its `for` is empty at these parameters"
    )]
    NoCase,
    #[error("`let q` does not set the field; add a line `field q`, or choose another letter")]
    LetQ,

    // Variables.
    #[error(
        "this is a product of symbols, which is not linear; put + or − before §, or in a list a comma, as in H(X1, X2)"
    )]
    Product,
    #[error("this divides by a symbol, which is not linear")]
    Quotient,
    #[error("a symbol takes no `mod`; to set the modulus, write a line such as `field 7`")]
    Modulus,
    #[error("a symbol takes no power or upper index; put all its indices below, as in W_{{1,2}}")]
    Power,
    #[error(
        "§ touches the symbol before it; write a further index as in W_{{1,2}}, and a factor with `*`"
    )]
    Touching,
    #[error("this is a constant term; every term needs a symbol, and a number is named with `let`")]
    Constant,
    #[error(
        "§ is a list, which cannot be added or multiplied; name one member, add members with `sum_{{k in S}}`, or join lists as `{{A, B}}`"
    )]
    ListInArithmetic,
    #[error(
        "square brackets may mean a vector; put commas between rows, and a sum in round brackets"
    )]
    Vector,
    #[error(
        "§ has {}, and what it is added to has {wanted}; a sum is taken row by row, so they must have equally many, or be single rows such as Z(1,1)[1]",
        count(*.found, "row")
    )]
    UnequalRows { found: usize, wanted: usize },
    #[error("this denominator is 0 modulo q = {0}")]
    Denominator(u32),
    #[error("§ can mean two things; write {} for {}, or {} for {}", .0[0].0, .0[0].1, .0[1].0, .0[1].1)]
    Ambiguous([(String, String); 2]),

    #[error("too large: the limit is {0}")]
    TooLarge(&'static str),
    #[error("time ran out here")]
    OutOfTime,
    /// A rule of one kind of document.
    #[error("{0}")]
    Other(String),
}

fn star_advice(found: usize, wanted: usize) -> &'static str {
    if found < wanted { "; in a list, `*` stands for any index, as in X_{k,*}" } else { "" }
}

fn indices(number: usize) -> String {
    if number == 1 { "1 index".into() } else { format!("{number} indices") }
}
