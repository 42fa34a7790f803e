//! Changes to a listing that leave the rest of it as it was typed.

use super::Listing;
use super::name::Name;
use super::symbol::Symbol;
use crate::design::UserId;
use crate::notation::{Form, Kind, Node, Relation, Role, Span};
use crate::sorting::Sorting;

/// A new name, with one number for its user if the old text had only one and that still serves.
pub(super) fn as_short_as(old: &Node, new: String, user: Option<UserId>) -> String {
    match user.filter(|user| user.1.0 == 0 && old.indices().0.len() == 1) {
        Some(user) => new.replace(&user.to_string(), &user.0.to_string()),
        None => new,
    }
}

impl Listing {
    pub(crate) fn lines(&self) -> Vec<String> {
        self.tree.text().split('\n').map(String::from).collect()
    }

    /// The lines with these spans replaced, apart from their comments. A span within an earlier one
    /// is ignored, and a line that loses all its equations goes.
    pub(crate) fn replaced(
        &self,
        changes: impl IntoIterator<Item = (Span, String)>,
    ) -> Vec<String> {
        /// Marks where something was deleted. A listing has none of its own.
        const CUT: char = '\r';
        let (old, mut text, mut done) = (self.tree.text(), String::new(), 0);
        for (span, new) in changes.into_iter().ordered_by_key(|(span, _)| span.start()) {
            let span = span.range();
            if span.start >= done {
                text += &old[done..span.start];
                // A symbol must not run into a LaTeX command before it.
                if text.ends_with(|last: char| last.is_ascii_alphabetic()) {
                    text.push(' ');
                }
                text.extend(new.is_empty().then_some(CUT).into_iter().chain(new.chars()));
                let tokens =
                    self.tree.tokens_from(span.start).take_while(|(_, own)| own.start() < span.end);
                for (_, comment) in tokens.filter(|&(kind, _)| kind == Kind::Comment) {
                    text.extend([
                        " ",
                        self.tree.quote(comment),
                        "\n",
                        CUT.encode_utf8(&mut [0; 4]),
                    ]);
                }
                done = span.end;
            }
        }
        text += &old[done..];
        let is_emptied = |line: &&str| line.contains(CUT) && !line.contains(char::is_alphanumeric);
        text.split('\n')
            .filter(|line| !is_emptied(line))
            .map(|line| line.replace(CUT, ""))
            .collect()
    }

    /// The lines with the other sign before the term at this place, if a sign or `=` stands right
    /// before its coefficient.
    pub(crate) fn with_sign_changed(&self, term: usize) -> Option<Vec<String>> {
        let is_coefficient = |kind: Kind| {
            kind.is_skipped() || matches!(kind, Kind::Number | Kind::Times | Kind::Divide)
        };
        let (kind, span) =
            self.tree.tokens_before(term).find(|&(kind, _)| !is_coefficient(kind))?;
        let new = match kind {
            Kind::Compare(Relation::Equal) => "= -",
            Kind::Plus => "-",
            Kind::Minus => "+",
            _ => return None,
        };
        Some(self.replaced([(span, new.into())]))
    }

    pub(crate) fn constraints(&self) -> impl Iterator<Item = Span> {
        self.tree
            .statements
            .iter()
            .filter(|own| matches!(own.role, Role::Constraint))
            .map(|own| own.span)
    }

    /// Whether a line stands for several, or an index is worked out. Its symbols then cannot be renamed.
    pub(crate) fn is_general(&self) -> bool {
        let is_general = |node: &Node| match node.form {
            Form::Name(_) => node.children.iter().any(|index| index.literal().is_none()),
            _ => matches!(node.form, Form::Fold(_)),
        };
        self.tree.tokens_from(0).any(|(kind, _)| matches!(kind, Kind::For | Kind::Let))
            || self.constraints().next().is_some()
            || self.tree.walk().any(is_general)
    }

    /// The lines after each symbol is renamed. One that is gone takes its equation with it, and
    /// leaves a `?` wherever it is used, which the grammar refuses with an explanation.
    pub(crate) fn renamed(&self, rename: impl Fn(Symbol) -> Option<Symbol>) -> Vec<String> {
        let symbol_of = |node: &Node| Name::of(node)?.symbol();
        let gone = self.tree.statements.iter().filter(|own| {
            own.head().and_then(symbol_of).is_some_and(|head| rename(head).is_none())
        });
        let symbols = self.tree.walk().filter_map(|node| {
            let symbol = symbol_of(node)?;
            let new = match rename(symbol) {
                Some(new) if new == symbol => return None,
                Some(new) => as_short_as(node, new.to_string(), new.user()),
                None => format!("{:.1}?", symbol.to_string()),
            };
            Some((node.span, new))
        });
        self.replaced(gone.map(|own| (own.span, String::new())).chain(symbols))
    }
}
