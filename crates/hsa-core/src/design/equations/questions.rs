//! One line of a design's questions, such as `I(X(1,*); W | user(2,1)) = 0`. `judge` answers it.

use super::Listing;
use super::name::Name;
use super::rewrite::as_short_as;
use crate::design::{Error, limits};
use crate::notation::{Cause, Dialect, Form, Kind, Node, Read, Refusal, Role, Statement, Tree};

const NO_MEASURE: &str = "a question is H(A | C) or I(A; B | C), and `| C` may be left out";

pub(crate) struct Question(Listing);

impl Question {
    pub(crate) fn new(line: &str) -> Self {
        Self(Listing { tree: Tree::new(line, Dialect::Design).into() })
    }

    pub(crate) fn tree(&self) -> &Tree {
        &self.0.tree
    }

    /// Its statement, which is a claim, a `let`, an `assume` or a definition.
    pub(crate) fn statement(&self, is_number: &dyn Fn(&str) -> bool) -> Read<&Statement> {
        let (tree, other) = (self.tree(), |text: &str| Cause::Other(text.into()));
        if let Err(limit) = limits::QUESTION_LENGTH.check(tree.text().chars().count()) {
            return Err(Refusal::of_all(other(&limit.to_string())));
        }
        tree.check(is_number)?;
        match &tree.statements[..] {
            [] => Err(Refusal::of_all(other(NO_MEASURE))),
            [_, second, ..] => Err(second.span.refuse(other("ask one thing on each line"))),
            [only] if matches!(only.role, Role::Claim) || self.is_premise() => Ok(only),
            [only] => Err(only.span.refuse(other(NO_MEASURE))),
        }
    }

    /// Whether it only gives a name, or an assumption, for the lines that ask.
    pub(crate) fn is_premise(&self) -> bool {
        let [only] = &self.tree().statements[..] else { return false };
        matches!(only.role, Role::Definition | Role::Keyword(Kind::Let | Kind::Assume))
    }

    pub(crate) fn error(&self, refusal: &Refusal) -> Error {
        let tree = self.tree();
        let column = tree.text()[..refusal.span.start()].chars().count() + 1;
        Error::Question { column, cause: refusal.words(tree.quote(refusal.span)) }
    }

    /// Whether it may number a party in a way that cannot follow the table: in a range, a set or a
    /// `let`, or beside a bound index.
    pub(crate) fn has_fixed_numbers(&self) -> bool {
        let has_number = |node: &Node| node.walk().any(|own| own.literal().is_some());
        let is_fixed = |node: &Node| match node.form {
            Form::Range | Form::Tuple => has_number(node),
            Form::Set => node.children.iter().any(|member| member.literal().is_some()),
            Form::Name(_) => Name::of(node).is_none() && node.indices().0.iter().any(has_number),
            // A condition such as `u != 1`, but not `|C| = 2` and no claim.
            Form::Comparison => {
                node.children.iter().any(|side| side.word().is_some())
                    && node.children.iter().any(|side| side.literal().is_some())
            }
            _ => false,
        };
        self.tree().walk().any(is_fixed)
    }
}

/// Whether a line of [`Design::questions`](crate::Design::questions) says anything. One that is
/// blank, or only a comment, does not.
pub fn is_question(line: &str) -> bool {
    Question::new(line)
        .tree()
        .tokens_from(0)
        .any(|(kind, _)| !kind.is_skipped() && kind != Kind::End)
}

/// Reads a question as far as that is possible without a scheme.
pub fn validate_question(line: &str) -> Result<(), Error> {
    let question = Question::new(line);
    question.statement(&|_| false).map(drop).map_err(|refusal| question.error(&refusal))
}

/// A line before its comment, and the comment with its mark.
pub fn split_comment(line: &str) -> (&str, &str) {
    let first = line.split(['\r', '\n']).next().unwrap_or("");
    let comment =
        Question::new(first).tree().tokens_from(0).find(|&(kind, _)| kind == Kind::Comment);
    line.split_at(comment.map_or(line.len(), |(_, span)| span.start()))
}

/// What a line asks, without its comment and the numbers that it claims. `None` if it says nothing.
pub(crate) fn bare_question(line: &str) -> Option<String> {
    let (code, question) = (split_comment(line).0, Question::new(line));
    let (tree, statement) = (question.tree(), question.tree().statements.first()?);
    let bare = match (&statement.role, &statement.items[..]) {
        (Role::Claim, [claim]) if claim.form == Form::Comparison => {
            let mut sides = claim
                .children
                .iter()
                .filter(|side| side.has_measure())
                .map(|side| side.span.range());
            let (first, text) = (sides.next()?, tree.text());
            let end = sides.next_back().map_or(first.end, |last| last.end);
            [&text[first.start..end], &text[claim.span.range().end..statement.span.range().end]]
                .concat()
        }
        (Role::Broken(_), _) => code.split(['=', '<', '>']).next()?.into(),
        _ => code.into(),
    };
    Some(bare.trim().into())
}

/// A line after each name is renamed, and otherwise as typed. One that is gone leaves a `?`, which
/// the grammar refuses with an explanation.
pub(crate) fn renumbered_question(line: &str, rename: &dyn Fn(Name) -> Option<Name>) -> String {
    let question = Question::new(line);
    let changes = question.tree().walk().filter_map(|node| {
        let name = Name::of(node)?;
        let new = match rename(name) {
            Some(new) if new == name => return None,
            Some(new) => as_short_as(node, new.to_string(), new.user()),
            None => name
                .to_string()
                .chars()
                .take_while(char::is_ascii_alphabetic)
                .chain(['?'])
                .collect(),
        };
        Some((node.span, new))
    });
    let changes: Vec<_> = changes.collect();
    if changes.is_empty() { line.into() } else { question.0.replaced(changes).join("\n") }
}
