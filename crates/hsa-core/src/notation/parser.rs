//! Where the parser stands among the tokens, and whether a line goes on. `grammar` has the rules.

use super::DEEPEST;
use super::refusal::{Cause, Read};
use super::tokens::{self, Bracket, EQUALS, Kind, Token};
use super::tree::{Dialect, Form, Node, Span, Word};
use std::cell::Cell;
use std::collections::BTreeMap;

const MOST_NODES: usize = 1 << 23;

/// Where the parser stands: at a token that is not skipped.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub(super) index: usize,
    /// Where the last such token ended.
    pub(super) last_end: u32,
    pub(super) is_new_line: bool,
}

/// What the surroundings say about an expression.
#[derive(Clone, Copy, Default)]
pub(super) struct Mode {
    /// Square brackets and braces make sets.
    pub(super) reads_sets: bool,
    /// A line break is a blank.
    pub(super) is_bracketed: bool,
    /// It is a right side, which ends where `name =` begins.
    pub(super) is_right_side: bool,
    /// It is in a list of an H, or of an I if this is true.
    pub(super) in_measure: Option<bool>,
    pub(super) depth: usize,
}

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    tokens: &'a [Token],
    pub(super) dialect: Dialect,
    pub(super) place: Place,
    pub(super) mode: Mode,
    /// The token with which the present statement began.
    pub(super) first: usize,
    words: BTreeMap<&'a str, Word>,
    /// The nodes that were made, and the brackets that were opened in vain.
    pub(super) nodes: Cell<usize>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, tokens: &'a [Token], dialect: Dialect) -> Self {
        let (mode, words) = Default::default();
        let place = Place { is_new_line: true, ..Place::default() };
        let mut parser =
            Self { text, tokens, dialect, place, mode, first: 0, words, nodes: Cell::new(0) };
        parser.skip();
        parser
    }

    fn skip(&mut self) {
        while self.kind().is_skipped() {
            self.place.is_new_line |= matches!(self.kind(), Kind::LineBreak | Kind::Environment);
            self.place.index += 1;
        }
    }

    pub(super) fn kind(&self) -> Kind {
        self.tokens[self.place.index].kind
    }

    pub(super) fn span(&self) -> Span {
        let start = self.place.index.checked_sub(1).map_or(0, |before| self.tokens[before].end);
        Span { start, end: self.tokens[self.place.index].end }
    }

    pub(super) fn quote(&self) -> &'a str {
        &self.text[self.span().range()]
    }

    /// The kinds of the present token and those after it, but for the skipped ones.
    pub(super) fn kinds(&self) -> impl Iterator<Item = Kind> + use<'a> {
        let kinds = self.tokens[self.place.index..].iter().map(|token| token.kind);
        kinds.filter(|kind| !kind.is_skipped())
    }

    pub(super) fn follows_font(&self) -> bool {
        let mut before = self.tokens[..self.place.index].iter().rev().map(|token| token.kind);
        before.find(|&kind| kind != Kind::Blank) == Some(Kind::Font)
    }

    pub(super) fn touches(&self) -> bool {
        self.span().start == self.place.last_end
    }

    pub(super) fn bump(&mut self) -> Kind {
        let kind = self.kind();
        if kind != Kind::End {
            let (index, last_end) = (self.place.index + 1, self.span().end);
            self.place = Place { index, last_end, is_new_line: false };
            self.skip();
        }
        kind
    }

    /// The present token after a complete operand, or the end if its line does not go on.
    pub(super) fn ahead(&self) -> Kind {
        let goes_on = || match self.kind() {
            Kind::Compare(_) | Kind::For => true,
            kind => kind.is_operator() && !self.has_own_equals(),
        };
        let has_ended = self.place.is_new_line && !self.mode.is_bracketed && !goes_on();
        if has_ended { Kind::End } else { self.kind() }
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        self.ahead() == kind && self.bump() == kind
    }

    /// Whether the line from here has an `=` that is not that of a further equation on it, as the
    /// one in `- N1  Y2 = X2` is.
    fn has_own_equals(&self) -> bool {
        let (mut depth, mut indices, mut last) = (0, 0, Kind::Blank);
        let mut start = self.span().start();
        let mut is_fold = false;
        for (at, token) in self.tokens.iter().enumerate().skip(self.place.index) {
            let is_index = match token.kind {
                Kind::Underscore => !is_fold,
                Kind::Number => matches!(last, Kind::Word | Kind::Close(Bracket::Curly)),
                Kind::Open(Bracket::Round) => last != Kind::Underscore,
                kind => kind == Kind::Lowered,
            };
            indices += usize::from(is_index && depth == 0);
            match token.kind {
                Kind::LineBreak if self.mode.is_right_side && self.kind_after(at) == EQUALS => {}
                Kind::LineBreak | Kind::Environment | Kind::For => break,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ if depth != 0 => {}
                EQUALS => return indices < 2,
                kind if kind.is_separator() => break,
                Kind::Plus | Kind::Minus if !last.is_operator() => indices = 0,
                Kind::Times if self.dialect == Dialect::Problem => indices = 0,
                Kind::Word => {
                    is_fold = super::grammar::fold_of(&self.word_at(start, token)).is_some()
                }
                _ => {}
            }
            (last, start) = (
                if token.kind == Kind::Blank && last != Kind::Word { last } else { token.kind },
                token.end as usize,
            );
        }
        false
    }

    fn kind_after(&self, index: usize) -> Kind {
        let mut kinds = self.tokens[index..].iter().map(|token| token.kind);
        kinds.find(|kind| !kind.is_skipped()).unwrap_or(Kind::End)
    }

    fn word_at(&self, start: usize, token: &Token) -> String {
        tokens::plain_word(&self.text[start..token.end as usize])
    }

    /// The name that the present token spells.
    pub(super) fn word(&mut self) -> Word {
        let text = self.quote();
        self.words.entry(text).or_insert_with(|| tokens::plain_word(text).into()).clone()
    }

    pub(super) fn node(&self, start: u32, form: Form, mut children: Vec<Node>) -> Node {
        self.nodes.set(self.nodes.get() + 1);
        let span = Span { start, end: self.place.last_end };
        // Shrinking millions of short lists in place would leave as many holes in the heap.
        let children =
            if children.len() < 4 { children.drain(..).collect() } else { children.into() };
        Node { span, form, link: Kind::Comma, children }
    }

    pub(super) fn check_size(&self) -> Read<()> {
        let limit = Cause::TooLarge("8,388,608 numbers, names and brackets (2^23) in a text");
        if self.nodes.get() > MOST_NODES { Err(self.span().refuse(limit)) } else { Ok(()) }
    }

    /// Reads one level deeper, in a mode that is changed so.
    pub(super) fn within<T>(
        &mut self,
        change: impl FnOnce(&mut Mode),
        read: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        if self.mode.depth == DEEPEST {
            return Err(self.span().refuse(Cause::TooDeep));
        }
        let outer = self.mode;
        self.mode.depth += 1;
        change(&mut self.mode);
        let read = read(self);
        self.mode = outer;
        self.nodes.set(self.nodes.get() + usize::from(read.is_err()));
        read
    }

    /// Whether this reading succeeds here. The parser stays where it is.
    pub(super) fn looks_at(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let (place, found) = (self.place, read(self));
        self.place = place;
        found
    }

    /// Whether `name =` begins here.
    pub(super) fn is_head(&mut self) -> bool {
        matches!(self.kind(), Kind::Word | Kind::Open(Bracket::Curly))
            && self.looks_at(|parser| {
                parser.operand().is_ok_and(|node| node.head().is_some()) && parser.kind() == EQUALS
            })
    }

    /// Passes the number of an equation, if one stands here at the end of a line or before a head.
    pub(super) fn label(&mut self) -> Option<Span> {
        let (place, start) = (self.place, self.span().start);
        let end = start + tokens::equation_number(&self.text[start as usize..])? as u32;
        while self.place.last_end < end {
            self.bump();
        }
        let is_label = self.looks_at(|parser| {
            if parser.kind().is_separator() {
                parser.bump();
            }
            parser.place.is_new_line || parser.kind() == Kind::End || parser.is_head()
        });
        self.place = if is_label { self.place } else { place };
        is_label.then_some(Span { start, end })
    }
}
