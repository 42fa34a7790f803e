//! Likely slips in the letters and the indices of equations, and lines that only look like one.

use super::fault::EquationFault;
use super::name::Name;
use super::symbol::Symbol;
use super::{Equation, Listing};
use crate::design::Error;
use crate::notation::{self, Dialect, Node, Tree};
use crate::sorting::Sorting;
use itertools::Itertools;

/// The place of the first name with one of these words that differs from the first.
fn second_spelling<'a>(
    nodes: impl Iterator<Item = &'a Node>,
    one: &str,
    others: &[&str],
) -> Option<usize> {
    let mut spellings = nodes.filter_map(|node| {
        let word = &node.word()?[..];
        (word == one || others.contains(&word)).then_some((node.span.start(), word == one))
    });
    let (_, first) = spellings.next()?;
    spellings.find(|&(_, is_one)| is_one != first).map(|(at, _)| at)
}

impl Listing {
    /// Refuses the slips that change the scheme, and gives the notes on the rest.
    pub(super) fn slips(&self, equations: &[Equation]) -> Result<Vec<notation::Error>, Error> {
        // In `g1 + w1`, the second is more likely noise than the same gradient again.
        if let Some(at) = self
            .tree
            .statements
            .iter()
            .find_map(|own| second_spelling(own.walk(), "g", &["W", "w"]))
        {
            return Err(self.error(at, EquationFault::TwoLetters));
        }
        // Gradients that start at W11 are W(1,1) and so on, without their commas.
        let terms = equations.iter().flat_map(|equation| &equation.terms);
        if let Some(lowest) =
            terms.filter(|term| term.symbol.dataset().is_some()).min_by_key(|term| term.symbol)
            && matches!(lowest.symbol, Symbol::Gradient(dataset, None) if (11..1000).contains(&usize::from(dataset)))
        {
            return Err(
                self.error(lowest.span.start(), EquationFault::JoinedIndices(lowest.symbol))
            );
        }
        let two_cases = second_spelling(self.tree.walk(), "n", &["N"]).map(|at| notation::Error {
            line: self.line(at),
            column: self.tree.column(at),
            cause: "n and N count as the same letter".into(),
        });
        Ok(self
            .tree
            .notes()
            .into_iter()
            .chain(two_cases)
            .ordered_by_key(|own| (own.line, own.column))
            .collect())
    }
}

/// Whether a line says what a party sends, as `X1 = W1` does. `X1 = W1, W2` is a list of datasets.
pub fn defines_message(line: &str) -> bool {
    let Some((left, right)) = line.split_once('=') else { return false };
    let symbols = |text: &str| {
        let tree = Tree::new(text, Dialect::Design);
        // An index that a binder gives counts as 1.
        let general = |node: &Node| {
            Symbol::new(super::letter_of(node.word()?)?, &vec![1; node.indices().0.len()], None)
        };
        let symbol = |node: &Node| {
            Name::of(node)
                .map_or_else(|| general(node).filter(|_| line.contains("for")), Name::symbol)
        };
        tree.walk().filter_map(|node| Some((symbol(node)?, node.span.range()))).collect_vec()
    };
    if !symbols(left)
        .iter()
        .any(|(symbol, _)| matches!(symbol, Symbol::Message(..) | Symbol::Relayed(..)))
    {
        return false;
    }
    let used = symbols(right);
    let is_list = used.iter().all(|(symbol, _)| matches!(symbol, Symbol::Gradient(_, None)))
        && !right.contains('=')
        && used.iter().tuple_windows().any(|(a, b)| {
            right.get(a.1.end..b.1.start).is_some_and(|between| between.contains(','))
        });
    !used.is_empty() && !is_list
}
