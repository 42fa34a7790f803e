//! The text of a written scheme and of questions: what its names stand for, and edits that keep the
//! rest as typed. `notation` has the grammar, and `construct` turns the equations into rows.

mod fault;
mod name;
mod questions;
mod rewrite;
mod settings;
mod slips;
mod symbol;
mod system;

pub(crate) use fault::EquationFault;
pub(crate) use name::{Name, letter_of};
pub(super) use questions::bare_question;
pub(crate) use questions::{Question, renumbered_question};
pub use questions::{is_question, split_comment, validate_question};
pub use settings::KeysHeld;
pub use slips::defines_message;
pub use symbol::KeyName;
pub(crate) use symbol::{Numbering, Symbol};
pub(crate) use system::{Constraint, Equation, System, Term};

use super::error::Error;
use crate::notation::{self, Cause, Dialect, Refusal, Tree};
use std::cell::RefCell;
use std::sync::{Arc, Weak};

/// The tree of a longer text takes too much memory to be kept once it is out of use.
const MOST_KEPT_BYTES: usize = 1 << 20;

thread_local! {
    /// The last equations that were parsed. One edit asks a design for them many times.
    static LAST: RefCell<(Weak<Tree>, Option<Arc<Tree>>)> = RefCell::default();
}

/// The lines of a written scheme as one text. A place in it is a byte offset.
#[derive(Clone)]
pub(crate) struct Listing {
    tree: Arc<Tree>,
}

impl Listing {
    pub(crate) fn new(lines: &[String]) -> Self {
        let text = lines.join("\n");
        let last = LAST.with_borrow(|last| last.0.upgrade()).filter(|tree| tree.text() == text);
        let tree = last.unwrap_or_else(|| Tree::new(&text, Dialect::Design).into());
        LAST.set((Arc::downgrade(&tree), (text.len() <= MOST_KEPT_BYTES).then(|| tree.clone())));
        Self { tree }
    }

    /// The line of a place, counting from 1.
    pub(crate) fn line(&self, at: usize) -> usize {
        self.tree.line(at)
    }

    pub(crate) fn error(&self, at: usize, cause: impl ToString) -> Error {
        Error::Equation {
            line: self.line(at),
            column: self.tree.column(at),
            cause: cause.to_string(),
        }
    }

    fn refused(&self, refusal: &Refusal) -> Error {
        let notation::Error { line, column, cause } = self.tree.error(refusal);
        match refusal.cause {
            Cause::TooLarge(_) => {
                Error::TooLarge(format!("{cause}, in line {line} of the equations"))
            }
            Cause::OutOfTime => Error::TooLarge(format!(
                "too large: the limit is 2^26 steps in reading the equations, in line {line}"
            )),
            _ => Error::Equation { line, column, cause },
        }
    }
}
