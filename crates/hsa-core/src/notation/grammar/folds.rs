//! The grammar of binders, of the sums and products over them, and of H and I.

use super::{fold_of, linked, sets};
use crate::notation::parser::{Mode, Parser};
use crate::notation::refusal::{Cause, Read};
use crate::notation::tokens::{Bracket, EQUALS, Kind, Relation};
use crate::notation::tree::{Dialect, Form, Node, Span};

/// The next few tokens inside a bracket, each with how many brackets are open after it.
fn with_depths(kinds: impl Iterator<Item = Kind>) -> impl Iterator<Item = (Kind, i32)> {
    kinds.take(64).scan(1, |depth, kind| {
        *depth +=
            i32::from(matches!(kind, Kind::Open(_))) - i32::from(matches!(kind, Kind::Close(_)));
        Some((kind, *depth))
    })
}

impl Parser<'_> {
    pub(in crate::notation) fn binders(&mut self) -> Read<Vec<Node>> {
        let mut binders = Vec::new();
        loop {
            let binder = self.comparison()?;
            if binder.form != Form::Comparison {
                let has_ended = matches!(self.ahead(), Kind::End | Kind::Comma | Kind::Close(_));
                return Err(if has_ended {
                    binder.span.refuse(Cause::NoBinder)
                } else {
                    self.unexpected()
                });
            }
            binders.push(binder);
            let is_joined = self.comma() || self.eat(Kind::And) || self.eat(Kind::Colon);
            if !(self.eat(Kind::For) || is_joined) {
                return Ok(binders);
            }
        }
    }

    /// Whether `_{` and a relation follow, after so many tokens.
    pub(super) fn has_binders(&self, skipped: usize) -> bool {
        let mut kinds = self.kinds().skip(skipped);
        kinds.next() == Some(Kind::Underscore)
            && kinds.next() == Some(Kind::Open(Bracket::Curly))
            && with_depths(kinds)
                .take_while(|&(_, depth)| depth > 0)
                .any(|(kind, depth)| depth == 1 && matches!(kind, Kind::Compare(_)))
    }

    /// Whether the bracket that is open here is closed soon.
    pub(super) fn closes_later(&self) -> bool {
        with_depths(self.kinds()).any(|(_, depth)| depth == 0)
    }

    /// `_{binders}`, or `_{k=1}^K`.
    pub(super) fn lower_binders(&mut self) -> Read<Vec<Node>> {
        self.bump();
        let alone = |mode: &mut Mode| (mode.reads_sets, mode.is_right_side) = (true, false);
        let mut binders = self.bracketed(alone, Self::binders)?;
        if let [Node { children, .. }] = &mut binders[..]
            && let [_, first] = &mut children[..]
            && first.link == EQUALS
            && self.eat(Kind::Caret)
        {
            let last = self.within(sets, Self::single)?;
            let range = self.node(first.span.start, Form::Range, vec![first.clone(), last]);
            *first = linked(Kind::Compare(Relation::In), range);
        }
        Ok(binders)
    }

    /// Whether the present word opens an H or an I. A design's question may start in lower case.
    pub(super) fn is_measure(&self, word: &str) -> bool {
        let is_first = self.dialect == Dialect::Design && self.place.index == self.first;
        let opens = || matches!(self.kinds().nth(1), Some(Kind::Open(_)));
        matches!(word, "H" | "I") || is_first && matches!(word, "h" | "i") && opens()
    }

    pub(super) fn is_braced_measure(&mut self) -> bool {
        self.kinds().nth(2) == Some(Kind::Close(Bracket::Curly))
            && self.looks_at(|parser| matches!((parser.bump(), &parser.word()[..]).1, "H" | "I"))
    }

    pub(super) fn fold_or_measure(&mut self, is_braced: bool) -> Read<(Form, Vec<Node>)> {
        let (span, word) = (self.span(), self.word());
        let is_measure = self.is_measure(&word);
        self.bump();
        if is_braced {
            self.bump();
        }
        let advice = match fold_of(&word) {
            Some(fold) => {
                let binders = self.lower_binders()?;
                let body = self.within(|_| {}, Self::product)?;
                return Ok((Form::Fold(fold), std::iter::once(body).chain(binders).collect()));
            }
            None if !is_measure => {
                "binders follow `sum`, `prod` or a list in braces, as in `{X_k}_{k in S}`"
            }
            None if !matches!(self.ahead(), Kind::Open(_)) => {
                "H and I are kept for H(A | C) and I(A; B | C)"
            }
            None if self.mode.reads_sets || self.mode.in_measure.is_some() => {
                "an H or an I stands only in a claim or a question, outside all lists and binders"
            }
            None => {
                return Ok((Form::Measure, self.measure_lists(word.eq_ignore_ascii_case("I"))?));
            }
        };
        Err(span.refuse(Cause::Unexpected(advice)))
    }

    fn measure_lists(&mut self, is_information: bool) -> Read<Vec<Node>> {
        let list = |parser: &mut Self| -> Read<Node> {
            let (start, items) = (parser.span().start, parser.list(Self::range)?);
            Ok(parser.node(start, Form::Set, items))
        };
        self.bracketed(
            |mode| mode.is_right_side = false,
            |parser| {
                parser.mode.in_measure = Some(is_information);
                let mut lists = vec![list(parser)?];
                if is_information && parser.eat(Kind::Semicolon) {
                    lists.push(list(parser)?);
                }
                let (end, is_whole) = (parser.span(), !is_information || lists.len() == 2);
                let none = Node {
                    span: Span { end: end.start, ..end },
                    ..parser.node(0, Form::Set, Vec::new())
                };
                lists.push(if parser.eat(Kind::Bar) { list(parser)? } else { none });
                match parser.kind() {
                    Kind::Semicolon if is_information => {
                        Err(parser.span().refuse(Cause::Semicolons))
                    }
                    Kind::Semicolon => Err(parser.span().refuse(Cause::SemicolonInEntropy)),
                    Kind::Bar => Err(parser.span().refuse(Cause::SecondBar)),
                    Kind::Close(_) | Kind::Colon if !is_whole => Err(end.refuse(Cause::Semicolons)),
                    _ => Ok(lists),
                }
            },
        )
    }
}
