//! The check of a statement's names, before it has any case. A name in an empty sum is never looked
//! up, and a binder that nothing uses leaves a claim true for a reason that its author did not mean.

use super::DEEPEST;
use super::binders::{left_names, picks_sizes};
use super::refusal::{Cause, Read};
use super::scope::Scope;
use crate::sorting::Sorting;

use super::tree::{Form, Node, Span, Word};

pub(super) const ROUNDING: &str =
    "a/b rounded down is `(a - a mod b)/b`, and rounded up `(a + -a mod b)/b`";

/// The names of one kind of document's variables.
pub(crate) trait Vocabulary {
    fn is_variable(&self, word: &str) -> bool;

    /// What to write in place of an unknown name.
    fn advice(&self, word: &str) -> String;
}

struct Bound<'a> {
    word: &'a Word,
    span: Span,
    is_used: bool,
}

struct Check<'a> {
    scope: &'a Scope,
    vocabulary: &'a dyn Vocabulary,
    bound: Vec<Bound<'a>>,
}

/// Checks the items of a line under its `for`.
pub(crate) fn check_names(
    items: &[Node],
    binders: &[Node],
    scope: &Scope,
    vocabulary: &dyn Vocabulary,
) -> Read<()> {
    Check { scope, vocabulary, bound: Vec::new() }.under(binders, items, true)
}

impl<'a> Check<'a> {
    fn is_known(&self, word: &str) -> bool {
        self.bound.iter().any(|own| **own.word == word)
            || self.scope.has(word)
            || self.vocabulary.is_variable(word)
    }

    fn under(&mut self, binders: &'a [Node], body: &'a [Node], is_line: bool) -> Read<()> {
        let (outer, mut subset) = (self.bound.len(), None);
        for binder in binders {
            let is_own = |word: &Word| self.bound[outer..].iter().any(|own| own.word == word);
            let mut own: Vec<&Word> =
                binder.walk().filter_map(Node::word).filter(|word| is_own(word)).collect();
            let names = left_names(binder).unwrap_or_default();
            let is_known = |name: &&Node| name.word().is_some_and(|word| self.is_known(word));
            let known = names.iter().find(is_known);
            let is_number = |name: &Node| {
                is_known(&name)
                    && name.word().is_some_and(|word| !self.vocabulary.is_variable(word))
            };
            if let Some(name) = known.filter(|_| own.is_empty() || !names.iter().all(is_number)) {
                return Err(name.span.refuse(Cause::Hides));
            }
            if !names.is_empty() && known.is_none() {
                self.bind(names, &binder.children[1])?;
                subset = names[0].word();
                continue;
            }
            // Picking sizes is no use of a set. Nor is a line's condition on one name alone.
            own = own.into_iter().ordered().collect();
            own.dedup();
            subset = subset.filter(|set| picks_sizes(binder, set));
            let before: Vec<bool> = self.bound.iter().map(|own| own.is_used).collect();
            self.node(binder, true)?;
            for (bound, was_used) in self.bound.iter_mut().zip(before).skip(outer) {
                let is_idle = subset == Some(bound.word) || is_line && own.len() == 1;
                bound.is_used &= was_used || !is_idle;
            }
            if own.is_empty() {
                return Err(binder.span.refuse(Cause::IdleCondition));
            }
        }
        body.iter().try_for_each(|node| self.node(node, false))?;
        let unused = self.bound.drain(outer..).find(|own| !own.is_used);
        unused.map_or(Ok(()), |own| Err(own.span.refuse(Cause::Unused)))
    }

    fn bind(&mut self, names: &'a [Node], set: &'a Node) -> Read<()> {
        self.node(set, false)?;
        for (name, word) in names.iter().filter_map(|name| Some((name, name.word()?))) {
            if self.is_known(word) || self.bound.len() == DEEPEST {
                return Err(name.span.refuse(if self.is_known(word) {
                    Cause::Hides
                } else {
                    Cause::TooDeep
                }));
            }
            self.bound.push(Bound { word, span: name.span, is_used: false });
        }
        Ok(())
    }

    fn node(&mut self, node: &'a Node, is_condition: bool) -> Read<()> {
        match &node.form {
            Form::Fold(_) => return self.under(&node.children[1..], &node.children[..1], false),
            Form::Name(word) if !self.is_known(word) => {
                return Err(node.span.refuse(Cause::Unknown(self.advice(word, is_condition))));
            }
            Form::Name(word) => self
                .bound
                .iter_mut()
                .filter(|own| own.word == word)
                .for_each(|own| own.is_used = true),
            _ => {}
        }
        node.children.iter().try_for_each(|child| self.node(child, is_condition))
    }

    fn advice(&self, word: &str, is_condition: bool) -> String {
        let mut halves = word.char_indices().skip(1).take(16).map(|(at, _)| word.split_at(at));
        match halves.find(|(first, second)| self.is_known(first) && self.is_known(second)) {
            Some((first, second)) => format!("for a product, write `{first} * {second}`"),
            None if ["floor", "ceil"].contains(&word) => ROUNDING.into(),
            None if is_condition => {
                format!("bind it first, as in `{word:.20} in [K]`, or give it a `let`")
            }
            None => self.vocabulary.advice(word),
        }
    }
}
