//! The syntax tree. Its leaves are the tokens, so it keeps every character, and a statement that
//! cannot be read stays in it with its cause and its names.

use super::number::Number;
use super::parser::Parser;
use super::refusal::{Cause, Error, Read, Refusal};
use super::tokens::{self, Bracket, EQUALS, Kind, Token};
use super::{MOST_BYTES, MOST_LINES};
use std::ops::Range;
use std::sync::Arc;

/// The few spellings that differ between the two kinds of document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Problem,
    /// Equations and questions. A name may have a row, and `sum` without binders is a name.
    Design,
}

/// Bytes of a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(crate) fn start(self) -> usize {
        self.start as usize
    }

    pub(crate) fn refuse(self, cause: Cause) -> Box<Refusal> {
        Box::new(Refusal { span: self, cause, case: String::new() })
    }
}

/// Equal words of a text share one string.
pub(crate) type Word = Arc<String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fold {
    Sum,
    Product,
    Collection,
}

/// What a node is, and so what its children are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Number(Number),
    /// Its indices, and then perhaps a row, whose link is `[`.
    Name(Word),
    Star,
    Random,
    Negative,
    /// Operands, each with the operator before it as its link. That of a product may be blank.
    Sum,
    Product,
    Comparison,
    Power,
    /// The first and the last member.
    Range,
    Size,
    /// `min`, `max` or `binom`.
    Function(Kind),
    Group(Bracket),
    Tuple,
    /// A set, or a list of variables.
    Set,
    /// The body, and then the binders.
    Fold(Fold),
    /// One list for H or two for I, and then what is given. Each is a `Set`.
    Measure,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) span: Span,
    pub(crate) form: Form,
    /// What joins it to the child before it.
    pub(crate) link: Kind,
    pub(crate) children: Box<[Node]>,
}

impl Node {
    pub(crate) fn word(&self) -> Option<&Word> {
        if let Form::Name(word) = &self.form { Some(word) } else { None }
    }

    /// Its word, if it is a name with no index.
    pub(crate) fn bare_word(&self) -> Option<&Word> {
        self.word().filter(|_| self.children.is_empty())
    }

    /// A name's indices, and its row.
    pub(crate) fn indices(&self) -> (&[Self], Option<&Self>) {
        match self.children.split_last() {
            Some((row, indices)) if row.link == Kind::Open(Bracket::Square) => (indices, Some(row)),
            _ => (&self.children, None),
        }
    }

    /// The whole number that it spells, with no arithmetic.
    pub(crate) fn literal(&self) -> Option<i64> {
        match &self.form {
            Form::Number(number) => number.whole(),
            Form::Negative => self.children[0].literal()?.checked_neg(),
            _ => None,
        }
    }

    /// The name that it is, perhaps in braces.
    pub(crate) fn head(&self) -> Option<&Self> {
        match self.form {
            Form::Name(_) => Some(self),
            Form::Group(Bracket::Curly) => self.children[0].head(),
            _ => None,
        }
    }

    /// Itself and all under it, in the order of the text but for binders.
    pub(crate) fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![std::slice::from_ref(self).iter()];
        std::iter::from_fn(move || {
            loop {
                match stack.last_mut()?.next() {
                    Some(node) => {
                        stack.push(node.children.iter());
                        return Some(node);
                    }
                    None => stack.pop(),
                };
            }
        })
    }

    /// What it compares, or else itself alone.
    pub(super) fn sides(&self) -> &[Self] {
        if self.form == Form::Comparison { &self.children } else { std::slice::from_ref(self) }
    }

    pub(crate) fn has_measure(&self) -> bool {
        self.walk().any(|node| node.form == Form::Measure)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Role {
    /// `let`, `assume`, `input` or `key` with its items, or a setting with its value.
    Keyword(Kind),
    /// Its two items are the name and the right side.
    Definition,
    /// Its items are the two sides.
    Constraint,
    /// A claim or a question, as one item.
    Claim,
    /// Its items are the names in it. The first has the link `=` if it was being defined.
    Broken(Box<Refusal>),
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) span: Span,
    pub(crate) role: Role,
    pub(crate) items: Vec<Node>,
    /// What follows its `for`.
    pub(crate) binders: Vec<Node>,
}

impl Statement {
    /// Whether a line of H and I compares, where a question does not.
    pub(crate) fn is_claim(&self) -> bool {
        self.items[0].form == Form::Comparison
    }

    pub(crate) fn is(&self, keyword: Kind) -> bool {
        matches!(self.role, Role::Keyword(own) if own == keyword)
    }

    pub(crate) fn walk(&self) -> impl Iterator<Item = &Node> {
        self.items.iter().chain(&self.binders).flat_map(Node::walk)
    }

    /// The variable that it defines, or was to define.
    pub(crate) fn head(&self) -> Option<&Node> {
        match self.role {
            Role::Definition => self.items[0].head(),
            Role::Broken(_) => self.items.first().filter(|name| name.link == EQUALS),
            _ => None,
        }
    }

    /// The names that a `let` defines, each with its right side.
    pub(crate) fn lets(&self) -> impl Iterator<Item = (&Node, &Node)> {
        let items = if self.is(Kind::Let) { &self.items[..] } else { &[] };
        items.iter().filter_map(|item| Some((item.children[0].head()?, &item.children[1])))
    }
}

/// A text and its statements. Its lines end with LF.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    text: String,
    tokens: Vec<Token>,
    line_starts: Vec<usize>,
    pub(crate) dialect: Dialect,
    pub(crate) statements: Vec<Statement>,
    /// Each `(4)` that was taken as the number of an equation.
    pub(super) labels: Vec<Span>,
}

impl Tree {
    pub(crate) fn new(text: &str, dialect: Dialect) -> Self {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1).take(MOST_LINES);
        let line_starts: Vec<usize> = std::iter::once(0).chain(breaks).collect();
        let limit = match () {
            () if text.len() > MOST_BYTES => Some("16,777,216 bytes (16 MB) of text"),
            () if line_starts.len() > MOST_LINES => Some("65,536 lines (2^16)"),
            () => None,
        };
        let (tokens, (statements, labels)) = if let Some(limit) = limit {
            let role = Role::Broken(Refusal::of_all(Cause::TooLarge(limit)));
            let (span, items, binders) = Default::default();
            let whole = Token { kind: Kind::Unknown, end: text.len() as u32 };
            (vec![whole], (vec![Statement { span, role, items, binders }], Vec::new()))
        } else {
            let tokens = tokens::tokens(&text);
            let parsed = Parser::new(&text, &tokens, dialect).statements();
            (tokens, parsed)
        };
        Self { text, tokens, line_starts, dialect, statements, labels }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn quote(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// Some text without its comments and line breaks.
    pub(crate) fn on_one_line(&self, span: Span) -> String {
        let tokens = self.tokens_from(span.start()).take_while(|(_, own)| own.start < span.end);
        let text: String = tokens
            .map(|(kind, own)| {
                if matches!(kind, Kind::Comment | Kind::LineBreak) { " " } else { self.quote(own) }
            })
            .collect();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The tokens that end after this byte, each with its bytes.
    pub(crate) fn tokens_from(&self, at: usize) -> impl Iterator<Item = (Kind, Span)> {
        let first = self.tokens.partition_point(|token| token.end as usize <= at);
        (first..self.tokens.len()).map(|index| self.token(index))
    }

    /// The tokens that end by this byte, the last first.
    pub(crate) fn tokens_before(&self, at: usize) -> impl Iterator<Item = (Kind, Span)> {
        let count = self.tokens.partition_point(|token| token.end as usize <= at);
        (0..count).rev().map(|index| self.token(index))
    }

    fn token(&self, index: usize) -> (Kind, Span) {
        let start = index.checked_sub(1).map_or(0, |before| self.tokens[before].end);
        (self.tokens[index].kind, Span { start, end: self.tokens[index].end })
    }

    pub(crate) fn walk(&self) -> impl Iterator<Item = &Node> {
        self.statements.iter().flat_map(Statement::walk)
    }

    /// The memory that it takes, in coefficients.
    pub(crate) fn room(&self) -> usize {
        self.tokens.len() + 6 * self.walk().count()
    }

    /// The line of a byte, counting from 1.
    pub(crate) fn line(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at)
    }

    /// The character of a byte in its line, counting from 1.
    pub(crate) fn column(&self, at: usize) -> usize {
        self.text[self.line_starts[self.line(at) - 1]..at].chars().count() + 1
    }

    pub(crate) fn error(&self, refusal: &Refusal) -> Error {
        let at = refusal.span.start();
        let cause = refusal.words(self.quote(refusal.span));
        Error { line: self.line(at), column: self.column(at), cause }
    }

    /// Refuses the first statement that cannot be read.
    pub(super) fn check_statements(&self) -> Read<()> {
        self.statements.iter().try_for_each(|statement| match &statement.role {
            Role::Broken(refusal) => Err(refusal.clone()),
            _ => Ok(()),
        })
    }

    /// The comment at the end of a statement, or else the one that fills the line above it.
    pub(crate) fn title(&self, statement: &Statement) -> Option<&str> {
        let is_line_end = |&(_, span): &(Kind, Span)| self.quote(span) == "\n";
        let is_comment = |&(kind, _): &(Kind, Span)| kind == Kind::Comment;
        let after = self.tokens_from(statement.span.range().end);
        let above = self.tokens_before(statement.span.start()).skip_while(|own| !is_line_end(own));
        let above: Vec<_> = above.skip(1).take_while(|own| !is_line_end(own)).collect();
        let is_alone = above.iter().all(|(kind, _)| kind.is_skipped());
        let (_, comment) = after
            .take_while(|own| !is_line_end(own))
            .chain(above.into_iter().filter(|_| is_alone))
            .find(is_comment)?;
        Some(self.quote(comment).trim_start_matches(['#', '%', '/']).trim())
            .filter(|title| !title.is_empty())
    }
}

#[cfg(test)]
mod tests;
