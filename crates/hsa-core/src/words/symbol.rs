//! A letter with its indices.

use serde::{Deserialize, Serialize};
use std::fmt;

/// A symbol such as q, R2(1) or X(1,2)\[3\].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Symbol {
    pub letter: char,
    /// The subscript, the superscript with its brackets, and the row with its own. Any may be empty.
    pub below: String,
    pub above: String,
    pub row: String,
}

impl Symbol {
    pub fn new(letter: char, below: impl ToString) -> Self {
        Self { letter, below: below.to_string(), above: String::new(), row: String::new() }
    }

    /// With `_{…}` and `^{…}`, as LaTeX and the page's formulas write it.
    pub fn with_scripts(&self) -> String {
        let script = |sign: char, text: &str| {
            if text.is_empty() { String::new() } else { format!("{sign}{{{text}}}") }
        };
        let Self { letter, below, above, row } = self;
        format!("{letter}{}{}{row}", script('_', below), script('^', above))
    }

    /// The symbol that prints as this.
    pub(super) fn spelt(text: &str) -> Self {
        let mut letters = text.chars();
        let (letter, rest) = (letters.next().unwrap_or('?'), letters.as_str());
        let (rest, row) = rest.split_at(rest.find('[').unwrap_or(rest.len()));
        let (below, above) = match rest.find('(') {
            Some(0) => (rest.trim_matches(['(', ')']), ""),
            bracket => rest.split_at(bracket.unwrap_or(rest.len())),
        };
        Self { letter, below: below.into(), above: above.into(), row: row.into() }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { letter, below, above, row } = self;
        let (open, close) = if below.contains(',') { ("(", ")") } else { ("", "") };
        write!(f, "{letter}{open}{below}{close}{above}{row}")
    }
}
