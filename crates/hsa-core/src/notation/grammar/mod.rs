//! The grammar of expressions. Numbers, sets, variables and entropies share it.
//!
//! ```text
//! comparison = range { relation range }
//! range      = sum [ ".." sum ]
//! sum        = product { ( "+" | "-" ) product }
//! product    = factor { [ "*" | "/" | "mod" | "cap" ] factor }
//! factor     = [ "+" | "-" ] operand [ "^" factor ]
//! operand    = number | name | "(" range,… ")" | "[" range [ ":" range ] "]" | "|" range "|"
//!            | "{" range,… "}" [ "_{" binder,… "}" ] | ( "sum" | "prod" ) "_{" binder,… "}" product
//!            | "H(" list [ "|" list ] ")" | "I(" list ";" list [ "|" list ] ")" | function
//! ```

mod advice;
mod folds;
mod names;
mod statements;

use super::parser::{Mode, Parser};
use super::refusal::{Cause, Read};
use super::tokens::{Bracket, EQUALS, Kind};
use super::tree::{Dialect, Fold, Form, Node, Span};

pub(super) fn fold_of(word: &str) -> Option<Fold> {
    match word {
        "sum" | "Σ" => Some(Fold::Sum),
        "prod" | "Π" => Some(Fold::Product),
        _ => None,
    }
}

fn linked(link: Kind, node: Node) -> Node {
    Node { link, ..node }
}

fn sets(mode: &mut Mode) {
    mode.reads_sets = true;
}

impl Parser<'_> {
    /// The first operand alone, or else a chain of all whose links are of this sort.
    fn chain(
        &mut self,
        first: Node,
        form: Form,
        is_link: fn(Kind) -> bool,
        operand: fn(&mut Self) -> Read<Node>,
    ) -> Read<Node> {
        if !is_link(self.ahead()) {
            return Ok(first);
        }
        let (start, mut operands) = (first.span.start, vec![first]);
        while is_link(self.ahead()) {
            let link = self.bump();
            operands.push(linked(link, operand(self)?));
        }
        Ok(self.node(start, form, operands))
    }

    pub(super) fn comparison(&mut self) -> Read<Node> {
        let left = self.range()?;
        self.compared(left)
    }

    pub(super) fn compared(&mut self, left: Node) -> Read<Node> {
        self.chain(left, Form::Comparison, |kind| matches!(kind, Kind::Compare(_)), Self::range)
    }

    pub(super) fn range(&mut self) -> Read<Node> {
        let first = self.sum()?;
        if !self.eat(Kind::To) {
            return Ok(first);
        }
        let last = self.sum()?;
        Ok(self.node(first.span.start, Form::Range, vec![first, last]))
    }

    fn sum(&mut self) -> Read<Node> {
        let is_link =
            |kind: Kind| matches!(kind, Kind::Plus | Kind::Minus | Kind::Cup | Kind::Without);
        let first = self.product()?;
        self.chain(first, Form::Sum, is_link, Self::product)
    }

    fn product(&mut self) -> Read<Node> {
        let first = self.required_factor()?;
        let (start, mut factors) = (first.span.start, vec![first]);
        loop {
            let next = match self.ahead() {
                Kind::Times | Kind::Divide | Kind::Mod | Kind::Cap => {
                    let link = self.bump();
                    linked(link, self.required_factor()?)
                }
                _ => match self.factor_beside(&factors[factors.len() - 1])? {
                    Some(factor) => linked(Kind::Blank, factor),
                    None => break,
                },
            };
            factors.push(next);
        }
        Ok(if factors.len() == 1 {
            factors.remove(0)
        } else {
            self.node(start, Form::Product, factors)
        })
    }

    fn is_next_head(&self, factor: &Node) -> bool {
        self.mode.is_right_side && factor.head().is_some() && self.kind() == EQUALS
    }

    fn required_factor(&mut self) -> Read<Node> {
        let (place, factor) = (self.place, self.factor()?);
        if !self.is_next_head(&factor) {
            return Ok(factor);
        }
        self.place = place;
        Err(if place.is_new_line {
            self.missing("a term")
        } else {
            factor.span.refuse(Cause::SecondEquals)
        })
    }

    /// A factor with no sign before it.
    fn factor_beside(&mut self, last: &Node) -> Read<Option<Node>> {
        let is_start = match self.ahead() {
            Kind::Word | Kind::Random | Kind::Min | Kind::Max | Kind::Binom | Kind::Fraction => {
                true
            }
            Kind::Open(bracket) => bracket != Bracket::Escaped || self.mode.reads_sets,
            _ => false,
        };
        let may_be_label = !self.mode.is_bracketed && !self.touches();
        if !is_start || may_be_label && self.looks_at(|parser| parser.label().is_some()) {
            return Ok(None);
        }
        let gap = &self.text[self.place.last_end as usize..self.span().start()];
        let is_fraction = self.kind() == Kind::Fraction;
        let (place, factor) = (self.place, self.factor()?);
        if self.is_next_head(&factor) {
            self.place = place;
            return Ok(None);
        }
        let is_apart = gap.contains(['&', '$', '\t']) || gap.contains("  ") || gap.contains("quad");
        let is_pointless = matches!(last.literal(), Some(0 | 1)) || last.form == Form::Measure;
        let cause = match (&factor.form, &factor.children[..]) {
            // `H(X) = 0  H(Y) = 0` would hold as a product.
            (Form::Measure, _) if is_apart || is_pointless => Cause::SharedLine,
            (Form::Group(_), [inner]) if matches!(inner.form, Form::Number(_)) => {
                Cause::Unexpected(
                    "write a factor with `*`, and all indices together, as in W_{1,2}",
                )
            }
            // `2\frac{1}{2}` may be two and a half.
            _ if is_fraction
                && last.literal().is_some()
                && factor.walk().all(|own| own.word().is_none()) =>
            {
                Cause::Unexpected("put `+` or `*` between a number and a fraction")
            }
            _ if gap.contains('&') && self.mode.in_measure == Some(true) => Cause::Semicolons,
            _ => return Ok(Some(factor)),
        };
        Err(factor.span.refuse(cause))
    }

    fn factor(&mut self) -> Read<Node> {
        let (start, sign) = (self.span().start, self.kind());
        if matches!(sign, Kind::Plus | Kind::Minus) {
            self.bump();
        }
        let mut factor = self.operand()?;
        if self.eat(Kind::Caret) {
            let exponent = self.within(|_| {}, Self::script)?;
            factor = self.node(factor.span.start, Form::Power, vec![factor, exponent]);
        }
        Ok(if sign == Kind::Minus {
            self.node(start, Form::Negative, vec![factor])
        } else {
            factor
        })
    }

    /// What follows `^`, where braces only group.
    fn script(&mut self) -> Read<Node> {
        if self.kind() == Kind::Open(Bracket::Curly) {
            self.bracketed(|_| {}, Self::range)
        } else {
            self.factor()
        }
    }

    /// Reads from the opening bracket that stands here to its closing one.
    fn bracketed<T>(
        &mut self,
        change: fn(&mut Mode),
        read: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        let (opening, Kind::Open(bracket)) = (self.span(), self.kind()) else {
            return Err(self.missing("a bracket"));
        };
        let inside = |mode: &mut Mode| {
            mode.is_bracketed = true;
            change(mode);
        };
        self.within(inside, |parser| {
            parser.bump();
            let inner = read(parser)?;
            if parser.eat(Kind::Close(bracket)) {
                return Ok(inner);
            }
            let is_open = matches!(parser.kind(), Kind::End | Kind::Close(_) | EQUALS)
                || parser.kind() == Kind::For && !parser.closes_later()
                || parser.place.is_new_line
                || parser.is_head();
            Err(if is_open { opening.refuse(Cause::Unclosed) } else { parser.unexpected() })
        })
    }

    fn list(&mut self, item: fn(&mut Self) -> Read<Node>) -> Read<Vec<Node>> {
        let mut items = vec![item(self)?];
        while self.eat(Kind::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn operand(&mut self) -> Read<Node> {
        self.check_size()?;
        let (span, kind) = (self.span(), self.kind());
        if let Some(name) = self.name() {
            let name = name?;
            return match name.word().and_then(|word| fold_of(word)) {
                _ if self.touches() && self.quote() == "?" => {
                    Err(Span { end: self.span().end, ..name.span }.refuse(Cause::Removed))
                }
                // In a design, `sum` and `Σ` also name the sum.
                Some(fold)
                    if fold == Fold::Product
                        || self.dialect == Dialect::Problem
                        || ["\\sum", "∑", "sum_"]
                            .iter()
                            .any(|sign| self.text[span.start()..].starts_with(sign)) =>
                {
                    Err(name.span.refuse(Cause::NoBinders))
                }
                _ => Ok(name),
            };
        }
        let (form, children) = match kind {
            Kind::Number => {
                let (digits, _) = (self.quote(), self.bump());
                return self.number(span, digits);
            }
            Kind::Word => self.fold_or_measure(false)?,
            Kind::Open(Bracket::Curly) if self.follows_font() && self.is_braced_measure() => {
                self.bump();
                self.fold_or_measure(true)?
            }
            Kind::Random => (self.bump(), (Form::Random, Vec::new())).1,
            Kind::EmptySet => (self.bump(), (Form::Set, Vec::new())).1,
            Kind::Min | Kind::Max | Kind::Binom => {
                self.bump();
                let is_pair = kind == Kind::Binom && self.kind() == Kind::Open(Bracket::Curly);
                let arguments = match is_pair {
                    true => vec![self.script()?, self.bracketed(|_| {}, Self::range)?],
                    false => self.bracketed(|_| {}, |parser| parser.list(Self::range))?,
                };
                (Form::Function(kind), arguments)
            }
            Kind::Fraction => (Form::Group(Bracket::Curly), vec![self.fraction()?]),
            Kind::Bar => (Form::Size, vec![self.size()?]),
            Kind::Open(bracket) => self.brackets(bracket)?,
            _ => return Err(self.no_operand()),
        };
        Ok(self.node(span.start, form, children))
    }

    fn size(&mut self) -> Read<Node> {
        let opening = self.span();
        self.bump();
        let set =
            self.within(|mode| (mode.reads_sets, mode.is_right_side) = (true, false), Self::range)?;
        if self.eat(Kind::Bar) { Ok(set) } else { Err(opening.refuse(Cause::Unclosed)) }
    }

    /// `\frac{a}{b}`, where a single digit needs no braces.
    fn fraction(&mut self) -> Read<Node> {
        let (start, mut halves) = (self.span().start, Vec::new());
        self.bump();
        while halves.len() < 2 {
            let (span, digits) = (self.span(), self.quote());
            if self.kind() == Kind::Number
                && halves.len() + digits.len() <= 2
                && !digits.contains('.')
            {
                self.bump();
                for digit in digits.split_inclusive(|_| true) {
                    halves.push(self.number(span, digit)?);
                }
            } else {
                halves.push(self.bracketed(|_| {}, Self::range)?);
            }
        }
        halves[1].link = Kind::Divide;
        Ok(self.node(start, Form::Product, halves))
    }

    fn brackets(&mut self, bracket: Bracket) -> Read<(Form, Vec<Node>)> {
        let start = self.span().start;
        let is_set = self.mode.reads_sets && !self.follows_font();
        if bracket == Bracket::Square && is_set {
            return Ok((Form::Range, self.bracketed(|_| {}, Self::interval)?));
        }
        let is_curly = matches!(bracket, Bracket::Curly | Bracket::Escaped);
        let items = self.bracketed(
            |_| {},
            |parser| match parser.kind() {
                Kind::Close(_) if is_curly => Ok(Vec::new()),
                _ => parser.list(Self::range),
            },
        )?;
        if is_curly && self.has_binders(0) {
            let body = self.node(start, Form::Set, items);
            return Ok((
                Form::Fold(Fold::Collection),
                [vec![body], self.lower_binders()?].concat(),
            ));
        }
        let whole = Span { start, end: self.place.last_end };
        Ok(match (bracket, &items[..]) {
            (_, [only])
                if is_curly
                    && only.form == Form::Range
                    && !self.text[only.span.range()].starts_with('[') =>
            {
                return Err(whole
                    .refuse(Cause::Unexpected("a range needs no braces; write `1..K` or `[K]`")));
            }
            (Bracket::Escaped, _) => (Form::Set, items),
            (Bracket::Curly, _) if is_set || items.len() != 1 => (Form::Set, items),
            (_, [_]) => (Form::Group(bracket), items),
            (Bracket::Square, _) => return Err(whole.refuse(Cause::Vector)),
            _ => (Form::Tuple, items),
        })
    }

    /// The two ends of `[K]`, `[a:b]` or `[a..b]`.
    fn interval(&mut self) -> Read<Vec<Node>> {
        let first = self.sum()?;
        if self.eat(Kind::Colon) || self.eat(Kind::To) {
            return Ok(vec![first, self.sum()?]);
        }
        if self.kind() == Kind::Comma {
            let advice = "write `[a:b]` for a range, `{a, b}` for a set, and `(a, b)` for a tuple";
            return Err(self.span().refuse(Cause::Unexpected(advice)));
        }
        Ok(vec![self.number(first.span, "1")?, first])
    }
}
