//! The grammar of a name with its indices.

use super::{linked, sets};
use crate::notation::number::Number;
use crate::notation::parser::Parser;
use crate::notation::refusal::Read;
use crate::notation::tokens::{Bracket, Kind};
use crate::notation::tree::{Dialect, Form, Node, Span};

impl Parser<'_> {
    /// A script of one word, one number or one group, which takes no index of its own.
    pub(super) fn single(&mut self) -> Read<Node> {
        let start = self.span().start;
        match self.kind() {
            Kind::Open(Bracket::Curly) => self.script(),
            Kind::Word => {
                let (word, _) = (self.word(), self.bump());
                Ok(self.node(start, Form::Name(word), Vec::new()))
            }
            Kind::Times => Ok((self.bump(), self.node(start, Form::Star, Vec::new())).1),
            _ => self.operand(),
        }
    }

    fn index(&mut self) -> Read<Node> {
        let fills_place = matches!(self.kinds().nth(1), Some(Kind::Comma | Kind::Close(_)));
        if self.kind() == Kind::Times && fills_place { self.single() } else { self.range() }
    }

    /// The name that begins here, with its indices. Its word may be in braces, as in `\mathbf{W}_1`.
    pub(in crate::notation) fn name(&mut self) -> Option<Read<Node>> {
        let start = self.span().start;
        let braced = [Kind::Open(Bracket::Curly), Kind::Word, Kind::Close(Bracket::Curly)];
        let is_braced = self.kinds().take(3).eq(braced)
            && !self.has_binders(3)
            && (self.follows_font() || !self.mode.reads_sets);
        let place = self.place;
        if is_braced {
            self.bump();
        }
        let word = (self.kind() == Kind::Word).then(|| self.word());
        let Some(word) = word.filter(|word| !self.is_measure(word) && !self.has_binders(1)) else {
            self.place = place;
            return None;
        };
        self.bump();
        if is_braced {
            self.bump();
        }
        // A bare `{X}` in a problem is a list.
        let is_list =
            is_braced && self.dialect == Dialect::Problem && self.kind() != Kind::Underscore;
        let is_design = self.dialect == Dialect::Design;
        let name =
            self.indices(is_design && word.eq_ignore_ascii_case("user")).and_then(|mut indices| {
                if is_design && self.touches() && self.kind() == Kind::Open(Bracket::Square) {
                    indices.push(linked(self.kind(), self.bracketed(sets, Self::index)?));
                }
                Ok(self.node(start, Form::Name(word), indices))
            });
        Some(name.map(|name| match is_list && name.children.is_empty() {
            true => self.node(start, Form::Group(Bracket::Curly), vec![name]),
            false => name,
        }))
    }

    fn indices(&mut self, may_stand_apart: bool) -> Read<Vec<Node>> {
        let (span, list) = (self.span(), |parser: &mut Self| parser.list(Self::index));
        let touches = self.touches() || may_stand_apart;
        match self.ahead() {
            Kind::Number if touches => Ok(vec![self.operand()?]),
            Kind::Open(Bracket::Round) if touches => self.bracketed(sets, list),
            Kind::Lowered if touches => {
                let plain = |digit: char| char::from_digit(digit as u32 - '₀' as u32, 10);
                let numbers =
                    self.quote().split(',').map(|digits| digits.chars().filter_map(plain));
                self.bump();
                numbers.map(|digits| self.number(span, &digits.collect::<String>())).collect()
            }
            Kind::Underscore => match (self.bump(), self.kind()).1 {
                Kind::Open(Bracket::Round | Bracket::Curly) => {
                    self.bracketed(sets, list).map(|indices| match &indices[..] {
                        [
                            Node {
                                form: Form::Tuple | Form::Group(Bracket::Round), children, ..
                            },
                        ] => children.to_vec(),
                        _ => indices,
                    })
                }
                _ if self.place.is_new_line => Err(self.missing("an index")),
                _ => Ok(vec![self.within(sets, Self::single)?]),
            },
            _ => Ok(Vec::new()),
        }
    }

    pub(super) fn number(&self, span: Span, digits: &str) -> Read<Node> {
        let number = Number::parse(digits).map_err(|cause| span.refuse(cause))?;
        Ok(Node { span, ..self.node(0, Form::Number(number), Vec::new()) })
    }
}
