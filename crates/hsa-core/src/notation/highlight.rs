//! The colours of a text, from its tree.

use super::tokens::{Kind, Relation};
use super::tree::{Dialect, Fold, Form, Tree};
use itertools::Itertools;

/// A longer text is left plain, since its pieces would slow an editor down.
const MOST_BYTES: usize = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tint {
    Plain,
    Keyword,
    Comment,
}

/// Some text of one colour.
pub type Piece = (Tint, String);

/// The pieces of each line. Together they are the line, whatever is wrong with it.
pub fn highlight(text: &str, dialect: Dialect) -> Vec<Vec<Piece>> {
    if text.len() > MOST_BYTES {
        return text.split('\n').map(|line| vec![(Tint::Plain, line.into())]).collect();
    }
    let tree = Tree::new(text, dialect);
    // Only the tree knows a summation from a design's `sum`.
    let is_fold = |form: &Form| matches!(form, Form::Fold(Fold::Sum | Fold::Product));
    let folds =
        tree.walk().filter(|node| is_fold(&node.form)).map(|node| node.span.start()).collect_vec();
    let mut lines: Vec<Vec<Piece>> = vec![Vec::new()];
    for (kind, span) in tree.tokens_from(0) {
        use Kind::*;
        let tint = match kind {
            Comment => Tint::Comment,
            For | Let | Assume | Input | Key | Field | Pieces | KeysHeld | Random | Mod | Cap => {
                Tint::Keyword
            }
            Compare(Relation::In | Relation::NotIn | Relation::Subset) => Tint::Keyword,
            _ if folds.contains(&span.start()) => Tint::Keyword,
            _ => Tint::Plain,
        };
        for (at, text) in tree.quote(span).split('\n').enumerate() {
            lines.extend((at > 0).then(Vec::new));
            let line = lines.last_mut().expect("there is a first line");
            match line.last_mut() {
                _ if text.is_empty() => {}
                Some((last, own)) if *last == tint => *own += text,
                _ => line.push((tint, text.into())),
            }
        }
    }
    lines
}
