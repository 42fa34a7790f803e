//! A problem: a text that declares its own inputs, keys and claims, with no table and no server.
//! `docs/notation.md` teaches the notation.
//!
//! ```
//! use hsa_core::{Problem, Verdict, Watch};
//!
//! let mut problem = Problem::from_text("
//!     let K = 5, T = 2
//!     input W_k for k in [K]
//!     key N_k for k in [K]
//!     X_k = W_k + N_k - N_{k mod K + 1} for k in [K]
//!     user_k = {W_k, N_k, N_{k mod K + 1}} for k in [K]
//!     Sum = sum_{k in [K]} W_k
//!
//!     H(Sum | X) = 0
//!     I(W; X | Sum, user_C) = 0 for C subset [K], |C| <= T
//! ");
//! // Two colluders cut off the user between them.
//! let report = problem.check(Watch::unlimited())?;
//! assert_eq!(report.verdict, Verdict::Fails);
//! assert_eq!(report.claims[1].outcome.witness().unwrap().label(), "C = {1, 3}");
//!
//! problem.set("T", 1)?;
//! assert_eq!(problem.check(Watch::unlimited())?.verdict, Verdict::Proved);
//!
//! let sweep = problem.sweep(&[("K".into(), 3..=6), ("T".into(), 0..=2)], Watch::unlimited())?;
//! let holds = sweep.cells.iter().filter(|cell| cell.verdict == Ok(Verdict::Proved));
//! assert_eq!(holds.count(), 9);
//! # Ok::<(), hsa_core::problem::Error>(())
//! ```

mod file;
mod model;
mod reading;
mod report;
mod shown;
mod sweep;
mod working;

pub use report::{Finding, Report};
pub use shown::Shown;
pub use sweep::{Cell, Sweep};
pub(crate) use working::{Total, Working};

use crate::notation::{self, Dialect, Form, Kind, Span, Tree};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The seed of `random` where none is given.
const FIRST_SEED: u64 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum Error {
    /// The text cannot be read, or would hold by accident.
    #[error(transparent)]
    Text(#[from] notation::Error),
    /// The file, a parameter or a range is not as it must be.
    #[error("{0}")]
    Invalid(String),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    pub title: String,
    /// As typed.
    pub lines: Vec<String>,
    /// The seed of `random`, which is 1 if there is none.
    pub seed: Option<u64>,
}

fn parameters(tree: &Tree) -> Vec<(String, i64)> {
    tree.parameters().map(|(name, _, value)| (name.into(), value)).collect()
}

impl Problem {
    /// Any text is taken. [`check`](Self::check) says what is wrong with it.
    pub fn from_text(text: &str) -> Self {
        Self { lines: file::lines_of(text.trim_end()), ..Self::default() }
    }

    /// Whether a text that is not JSON is meant as a problem: a line starts with `input`, a space
    /// and a letter, and some line has `=`.
    pub fn is_meant(text: &str) -> bool {
        let is_name =
            |rest: &str| rest.starts_with(|first: char| first.is_alphabetic() || first == '\\');
        let declares = |line: &str| {
            line.trim_start().strip_prefix("input").is_some_and(|rest| {
                rest.starts_with(char::is_whitespace) && is_name(rest.trim_start())
            })
        };
        text.contains('=') && text.split(['\n', '\r']).any(declares)
    }

    fn tree(&self) -> Tree {
        Tree::new(&self.lines.join("\n"), Dialect::Problem)
    }

    /// The seed, if the text uses `random`.
    fn seed_in_use(&self, tree: &Tree) -> Option<u64> {
        tree.walk().any(|node| node.form == Form::Random).then_some(self.seed.unwrap_or(FIRST_SEED))
    }

    fn replace(&mut self, tree: &Tree, span: Span, text: &str) {
        let (old, span) = (tree.text(), span.range());
        self.lines = [&old[..span.start], text, &old[span.end..]]
            .concat()
            .split('\n')
            .map(String::from)
            .collect();
    }

    /// Each `let` that gives a name a whole number, with no index and no `for`.
    pub fn parameters(&self) -> Vec<(String, i64)> {
        parameters(&self.tree())
    }

    /// Rewrites the `let` of a parameter.
    pub fn set(&mut self, name: &str, value: i64) -> Result<(), Error> {
        let tree = self.tree();
        let Some((_, node, _)) = tree.parameters().find(|own| own.0 == notation::plain_word(name))
        else {
            // A broken `let` is the likelier cause.
            tree.check(&|_| false).map_err(|refusal| tree.error(&refusal))?;
            let names = tree.parameters().map(|own| own.0).take(12).join(", ");
            let known =
                if names.is_empty() { "it has none".into() } else { format!("it has {names}") };
            return Err(Error::Invalid(format!(
                "`{name:.40}` is no parameter, which is a `let` of a whole number; {known}"
            )));
        };
        self.replace(&tree, node.span, &value.to_string());
        Ok(())
    }

    /// The problem with these parameters at 0, so that it is the same for all their values.
    pub fn apart_from<'a>(&self, names: impl IntoIterator<Item = &'a String>) -> Self {
        let mut problem = self.clone();
        names.into_iter().for_each(|name| _ = problem.set(name, 0));
        problem
    }

    /// Rewrites the `field` line, or the parameter that it names. A new line comes last, so that
    /// the others keep their numbers.
    pub fn set_field(&mut self, order: u32) -> Result<(), Error> {
        let tree = self.tree();
        match tree.statements.iter().find(|own| own.is(Kind::Field)).map(|own| &own.items[0]) {
            None => self.lines.push(format!("field {order}")),
            Some(node) if node.walk().all(|own| own.word().is_none()) => {
                self.replace(&tree, node.span, &order.to_string())
            }
            Some(node) => {
                let follows = || {
                    Error::Invalid(format!(
                        "the field of line {} is worked out, so set its parameters",
                        tree.line(node.span.start())
                    ))
                };
                return node
                    .bare_word()
                    .ok_or_else(follows)
                    .and_then(|name| self.set(name, order.into()).map_err(|_| follows()));
            }
        }
        Ok(())
    }
}
