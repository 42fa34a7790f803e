//! The notation of equations, questions and problems: text to one syntax tree, and the tree to rows
//! and cases. It knows nothing of relays. `docs/notation.md` teaches it.
//!
//! | Stage | Files |
//! | --- | --- |
//! | Text to tree | `tokens`, `parser`, `grammar`, `tree` |
//! | Colours for an editor | `highlight` |
//! | Checks on the tree | `doubts`, `names` |
//! | Numbers, sets and cases | `number`, `value`, `scope`, `evaluator`, `arithmetic`, `conditions`, `binders` |
//! | Variables | `family`, `linear`, `order` |
//! | Claims | `measure`, `claim`, `outcome`, `visit`, `witness` |
//!
//! A kind of document brings its own variables, as [`Names`] and [`Variables`].

mod arithmetic;
mod binders;
mod claim;
mod conditions;
mod doubts;
mod evaluator;
mod family;
mod grammar;
mod highlight;
mod linear;
mod measure;
mod names;
mod number;
mod order;
mod outcome;
mod parser;
mod refusal;
mod scope;
mod tokens;
mod tree;
mod value;
mod visit;
mod witness;

pub(crate) use binders::Quota;
pub(crate) use claim::{Claim, Until, judge_all};
pub use doubts::reads_as_arithmetic;
pub(crate) use evaluator::Evaluator;
pub(crate) use family::{Family, Index, Pattern, member_name, member_symbol};
pub use highlight::{Piece, Tint, highlight};
pub(crate) use linear::{Named, Names, Row, Term};
pub(crate) use measure::{Accumulator, Variables, row_name};
pub(crate) use names::{Vocabulary, check_names};
pub use number::Number;
pub(crate) use order::dependency_order;
pub use outcome::{Case, Measured, Outcome, Visit};
pub use refusal::Error;
pub(crate) use refusal::{Cause, Read, Refusal};
pub(crate) use scope::Scope;
pub(crate) use tokens::{Bracket, Kind, Relation, plain_word};
pub use tree::Dialect;
pub(crate) use tree::{Fold, Form, Node, Role, Span, Statement, Tree, Word};
pub use value::{Set, Value};
pub(crate) use witness::{Lists, Part, Witness};

const MOST_BYTES: usize = 16 << 20;
pub(crate) const MOST_LINES: usize = 1 << 16;
/// The most brackets, and the most binders, that may be open at once.
const DEEPEST: usize = 32;
