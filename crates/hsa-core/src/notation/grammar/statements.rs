//! From tokens to statements: where one ends, and what is kept of one that cannot be read.
//!
//! ```text
//! statement = ( "let" equation,… | "assume" comparison,… | ( "input" | "key" ) name,…
//!             | ( "field" | "pieces" | "keys-held" ) sum | comparison ) [ "for" binder,… ]
//! ```

use crate::notation::MOST_LINES;
use crate::notation::parser::{Mode, Parser, Place};
use crate::notation::refusal::{Cause, Read, Refusal};
use crate::notation::tokens::{Bracket, EQUALS, Kind, Relation};
use crate::notation::tree::{Form, Node, Role, Span, Statement};

impl Parser<'_> {
    /// Passes the dash or the number of a list's item.
    fn bullet(&mut self) -> bool {
        let place = self.place;
        let is_mark = match (self.quote(), self.bump()) {
            ("-" | "*" | "•", _) => true,
            (_, Kind::Number) => matches!(self.bump(), Kind::Stop | Kind::Close(Bracket::Round)),
            _ => false,
        };
        let is_bullet = is_mark && !self.touches() && self.is_head();
        self.place = if is_bullet { self.place } else { place };
        is_bullet
    }

    /// All statements, and the numbers of equations.
    pub(in crate::notation) fn statements(mut self) -> (Vec<Statement>, Vec<Span>) {
        let (mut statements, mut labels) = (Vec::<Statement>::new(), Vec::new());
        let is_plain =
            |own: &Statement| matches!(own.role, Role::Definition) && own.binders.is_empty();
        let mut is_new_line = true;
        while self.kind() != Kind::End {
            is_new_line |= self.place.is_new_line;
            let (kind, start) = (self.kind(), self.place);
            let is_brace = [Kind::Open(Bracket::Escaped), Kind::Close(Bracket::Escaped)];
            if kind.is_separator() || is_brace.contains(&kind) {
                self.bump();
            } else if let Some(label) =
                (is_new_line || !self.touches()).then(|| self.label()).flatten()
            {
                labels.push(label);
            } else if !(start.is_new_line && self.bullet()) {
                let (from, is_last) = (self.span(), statements.len() == MOST_LINES);
                (self.first, self.mode) = (start.index, Mode::default());
                let read =
                    self.statement(statements.last().filter(|_| !is_new_line)).and_then(|own| {
                        let before = statements.last();
                        match () {
                            () if is_last => {
                                Err(from.refuse(Cause::TooLarge("65,536 statements (2^16)")))
                            }
                            () if !(is_new_line
                                || is_plain(&own) && before.is_none_or(is_plain)) =>
                            {
                                Err(from.refuse(Cause::SharedLine))
                            }
                            () if kind.is_operator()
                                && before.is_some()
                                && matches!(own.role, Role::Claim) =>
                            {
                                Err(from.refuse(Cause::SignedClaim))
                            }
                            () => Ok(own),
                        }
                    });
                statements.push(read.unwrap_or_else(|refusal| self.recover(start, refusal)));
                // What is left of a text that is too large must not pass for read.
                if let Err(refusal) = self.check_size() {
                    let (span, (items, binders)) = (self.span(), Default::default());
                    statements.push(Statement {
                        span,
                        role: Role::Broken(refusal),
                        items,
                        binders,
                    });
                    break;
                }
                if is_last {
                    break;
                }
                is_new_line = false;
            }
        }
        (statements, labels)
    }

    /// `before` is the statement that it shares its line with.
    fn statement(&mut self, before: Option<&Statement>) -> Read<Statement> {
        let start = self.span().start;
        let is_q = self.quote() == "q" && matches!(self.kinds().nth(1), Some(EQUALS | Kind::Colon));
        let is_q = is_q
            || self.text[start as usize..].starts_with("q ")
                && self.kinds().nth(1) == Some(Kind::Number);
        let keyword = if is_q { Kind::Field } else { self.kind() };
        let (role, items) = match keyword {
            Kind::Let | Kind::Assume | Kind::Input | Kind::Key => {
                self.bump();
                self.mode.reads_sets = true;
                (Role::Keyword(keyword), self.items(keyword)?)
            }
            Kind::Field | Kind::Pieces | Kind::KeysHeld => {
                self.bump();
                _ = self.eat(Kind::Colon) || self.eat(EQUALS);
                if self.ahead() == Kind::End {
                    return Err(self.missing("a value"));
                }
                self.mode.reads_sets = true;
                (Role::Keyword(keyword), vec![self.range()?])
            }
            _ => self.formula(before)?,
        };
        let is_right_side = self.mode.is_right_side;
        self.mode = Mode { reads_sets: true, ..Mode::default() };
        if self.ahead() == Kind::Comma && self.kinds().nth(1) == Some(Kind::For) {
            self.bump();
        }
        let binders = if self.eat(Kind::For) { self.binders()? } else { Vec::new() };
        let span = Span { start, end: self.place.last_end };
        self.mode = Mode { is_right_side, ..Mode::default() };
        let next = self.ahead();
        let has_ended = matches!(
            next,
            Kind::End | Kind::Open(Bracket::Escaped) | Kind::Close(Bracket::Escaped)
        ) || next.is_separator() && !self.is_decimal_comma()
            || self.is_head()
            || !self.touches() && self.looks_at(|parser| parser.label().is_some());
        if has_ended {
            Ok(Statement { span, role, items, binders })
        } else {
            Err(self.unexpected())
        }
    }

    pub(super) fn is_decimal_comma(&self) -> bool {
        let rest = &self.text[self.span().start()..];
        rest.strip_prefix(',')
            .is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()))
    }

    /// Passes a comma, unless it only closes the line's formula or stands before its `for`.
    pub(super) fn comma(&mut self) -> bool {
        let goes_on = self.looks_at(|parser| {
            parser.eat(Kind::Comma) && parser.kind() != Kind::End && parser.label().is_none()
        });
        goes_on && self.eat(Kind::Comma)
    }

    fn items(&mut self, keyword: Kind) -> Read<Vec<Node>> {
        let mut items = Vec::new();
        loop {
            let item = self.comparison()?;
            let (is_right, advice) = match keyword {
                Kind::Let => (
                    item.form == Form::Comparison
                        && matches!(&item.children[..], [name, value] if name.head().is_some() && value.link == EQUALS),
                    "write `let K = 5, T = 2`, with commas between",
                ),
                Kind::Assume => {
                    (item.form == Form::Comparison, "write a condition, such as `T < K`")
                }
                _ => (
                    item.head().is_some(),
                    "only names stand before `for`, as in `input W_{k,l} for k in [K], l in [L]`",
                ),
            };
            if !is_right {
                return Err(item.span.refuse(Cause::Unexpected(advice)));
            }
            items.push(item);
            if self.kinds().nth(1) == Some(Kind::For) || !self.comma() {
                return Ok(items);
            }
        }
    }

    /// A definition, a constraint, a claim or a question.
    fn formula(&mut self, before: Option<&Statement>) -> Read<(Role, Vec<Node>)> {
        let left = self.range()?;
        self.mode.is_right_side = !left.has_measure();
        let whole = self.compared(left)?;
        if whole.has_measure() {
            let is_of_sets = |side: &&Node| {
                matches!(
                    side.link,
                    Kind::Compare(Relation::In | Relation::NotIn | Relation::Subset)
                )
            };
            return match whole.children.iter().find(is_of_sets) {
                Some(side) => Err(side.span.refuse(Cause::Unexpected("binders follow a `for`"))),
                None => Ok((Role::Claim, vec![whole])),
            };
        }
        let cause = match (&whole.form, &whole.children[..]) {
            (Form::Comparison, [left, right]) if right.link == EQUALS => {
                let role = if left.head().is_some() { Role::Definition } else { Role::Constraint };
                return Ok((role, whole.children.into()));
            }
            (Form::Comparison, [_, second, third, ..])
                if second.link == EQUALS && third.link == EQUALS =>
            {
                return Err(second.span.refuse(Cause::SecondEquals));
            }
            (Form::Comparison, _) if before.is_some() => {
                Cause::Unexpected("binders follow a `for`")
            }
            (Form::Comparison, _) => Cause::NoStatement,
            _ if self.ahead() != Kind::End && !self.ahead().is_separator() => {
                return Err(self.unexpected());
            }
            _ if before.is_some_and(|own| matches!(own.role, Role::Definition)) => Cause::StrayRow,
            (Form::Name(_), [_, ..]) => Cause::NoEquals,
            _ => Cause::NoStatement,
        };
        Err(whole.span.refuse(cause))
    }

    /// Keeps the names of a broken statement, which ends with its line or where a head begins.
    fn recover(&mut self, start: Place, refusal: Box<Refusal>) -> Statement {
        (self.place, self.mode) = (start, Mode::default());
        let (mut span, mut names, mut last) = (self.span(), Vec::new(), Kind::Plus);
        // Only a plain equation can have another after it on its line.
        let mut is_plain = matches!(self.kind(), Kind::Word | Kind::Open(_));
        loop {
            let (kind, place, is_first) =
                (self.kind(), self.place, self.place.index == start.index);
            let is_continued =
                last.is_operator() || kind.is_operator() || matches!(kind, Kind::Close(_));
            let starts_statement = !is_first && self.is_head() && (is_plain || place.is_new_line);
            if kind == Kind::End
                || self.check_size().is_err()
                || starts_statement
                || !is_first && place.is_new_line && !is_continued
            {
                break;
            }
            is_plain &= !matches!(kind, Kind::For | Kind::Compare(Relation::In | Relation::Subset));
            last = match self.name() {
                Some(Ok(name)) => {
                    names.push(Node {
                        link: if is_first { self.kind() } else { Kind::Comma },
                        ..name
                    });
                    Kind::Word
                }
                _ => {
                    self.place = place;
                    self.bump()
                }
            };
            span.end = if last.is_separator() { span.end } else { self.place.last_end };
        }
        Statement { span, role: Role::Broken(refusal), items: names, binders: Vec::new() }
    }
}
