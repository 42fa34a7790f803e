//! What the `let` lines name, and the reading of those and of the `assume` lines.

use super::binders::Quota;
use super::evaluator::Evaluator;
use super::family::{Family, member_name};
use super::names::{Vocabulary, check_names};
use super::refusal::{Cause, Read};
use super::tokens::Kind;
use super::tree::{Form, Node, Statement, Tree};
use super::value::Value;
use itertools::Itertools;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    pub(super) lets: BTreeMap<String, Family<Value>>,
    /// Sets of sets that are too many to keep.
    pub(super) quotas: BTreeMap<String, Quota>,
    /// Names that take an index as well as none, such as `users(u)` beside `users`.
    pub(super) indexed: BTreeMap<String, Family<Value>>,
    /// The room that is taken, in coefficients, by these and by the document's variables.
    pub(crate) room: usize,
}

impl Scope {
    /// An empty one for this text, whose tree takes room too.
    pub(crate) fn of(tree: &Tree) -> Self {
        Self { room: tree.room(), ..Self::default() }
    }

    pub(crate) fn has(&self, word: &str) -> bool {
        self.lets.contains_key(word) || self.quotas.contains_key(word)
    }

    /// Gives a name to a value, and with an index to each of its parts, unless a `let` has the name.
    pub(crate) fn offer(&mut self, word: &str, value: Value, parts: Vec<Value>) {
        if !self.has(word) {
            self.lets.insert(word.into(), [([].into(), value)].into_iter().collect());
            let parts =
                parts.into_iter().zip(1..).map(|(part, at)| ([Value::count(at)].into(), part));
            let parts: Family<Value> = parts.collect();
            self.indexed.extend(parts.places.is_some().then(|| (word.into(), parts)));
        }
    }

    pub(crate) fn offer_quota(&mut self, word: &str, quota: Quota) {
        if !self.has(word) {
            self.quotas.insert(word.into(), quota);
        }
    }
}

impl Tree {
    /// Each `let` of a whole number with no index and no `for`: its name, and its number's node.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = (&str, &Node, i64)> {
        let plain = self.statements.iter().filter(|statement| statement.binders.is_empty());
        plain
            .flat_map(Statement::lets)
            .filter_map(|(name, value)| Some((&name.bare_word()?[..], value, value.literal()?)))
    }

    /// Refuses a `let q` that a reader would take for the field, where it sets none.
    pub(crate) fn check_let_q(&self) -> Read<()> {
        let mut lets = self.statements.iter().flat_map(Statement::lets);
        match lets.find(|(name, _)| name.bare_word().is_some_and(|word| **word == "q")) {
            Some((q, _)) if !self.statements.iter().any(|own| own.is(Kind::Field)) => {
                Err(q.span.refuse(Cause::LetQ))
            }
            _ => Ok(()),
        }
    }
}

impl Evaluator<'_> {
    /// Takes in a `let`, or checks an `assume`. Any other statement is passed over.
    pub(crate) fn read_let(
        &mut self,
        statement: &Statement,
        vocabulary: &dyn Vocabulary,
    ) -> Read<()> {
        let binders = &statement.binders;
        if statement.is(Kind::Assume) {
            check_names(&statement.items, binders, &self.scope, vocabulary)?;
            return self.for_each(binders, &mut |own| {
                statement.items.iter().try_for_each(|item| own.assume(item))
            });
        }
        for ((name, value), item) in statement.lets().zip(&statement.items) {
            let word = name.word().map_or("", |word| word);
            if vocabulary.is_variable(word) || self.scope.quotas.contains_key(word) {
                return Err(name.span.refuse(Cause::Hides));
            }
            // A member may use those before it.
            let is_new = !self.scope.has(word);
            let declare =
                |own: &mut Self| _ = own.scope.to_mut().lets.entry(word.into()).or_default();
            if is_new && name.children.is_empty() {
                check_names(std::slice::from_ref(value), binders, &self.scope, vocabulary)?;
            }
            declare(self);
            check_names(std::slice::from_ref(item), binders, &self.scope, vocabulary)?;
            self.for_each(binders, &mut |own| own.define(name, word, value))?;
        }
        Ok(())
    }

    fn define(&mut self, name: &Node, word: &str, value: &Node) -> Read<()> {
        let index = self.index(name)?;
        let before = std::mem::replace(&mut self.may_draw, true);
        let value = self.kept_value(value);
        self.may_draw = before;
        let value = value?;
        self.keep_member(name, &index)?;
        let family = self.scope.to_mut().lets.entry(word.into()).or_default();
        let cause = match family.insert(word, index.clone(), value) {
            Ok(None) => return Ok(()),
            Ok(Some(_)) => Cause::DefinedTwice(member_name(word, &index), String::new()),
            Err(cause) => cause,
        };
        Err(self.refuse(name, cause))
    }

    fn assume(&mut self, condition: &Node) -> Read<()> {
        if self.holds(condition)? {
            return Ok(());
        }
        let names = condition
            .walk()
            .filter(|node| matches!(node.form, Form::Name(_)) && node.children.is_empty());
        let known = names.filter_map(|name| {
            let word = name.word()?;
            Some(format!("{word} = {}", self.scope.lets.get(&**word)?.get(&[])?))
        });
        let values = known.dedup().take(8).join(", ");
        let values = if values.is_empty() { values } else { format!(" for {values}") };
        Err(self.refuse(condition, Cause::Assumption(values)))
    }

    /// The scope with all that was read, and with the room that is taken.
    pub(crate) fn into_scope(self) -> Scope {
        Scope { room: self.room(), ..self.scope.into_owned() }
    }
}
