//! The variables of a problem, as rows on its inputs and keys.

use crate::algebra::{Field, SparseRow};
use crate::notation::{
    Evaluator, Family, Index, Named, Names, Node, Read, Row, Scope, Variables, Vocabulary, Word,
    member_symbol, row_name,
};
use crate::words::Sentence;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// A member, by its place among all. The inputs come first and then the keys, so theirs is their column.
pub(super) type Id = usize;

pub(super) enum Meaning {
    /// Its definition is not worked out yet.
    Open,
    Row(Box<SparseRow>),
    /// Of rows that use no list.
    List(Box<[Row<Id>]>),
}

pub(super) struct Member {
    pub(super) word: Word,
    pub(super) index: Index,
    pub(super) meaning: Meaning,
    /// The statement that declares or defines it.
    pub(super) statement: usize,
}

pub(super) struct Model {
    pub(super) scope: Scope,
    pub(super) field: Field,
    pub(super) pieces: usize,
    pub(super) inputs: usize,
    /// Its inputs and keys.
    pub(super) width: usize,
    pub(super) families: BTreeMap<String, Family<Id>>,
    pub(super) members: Vec<Member>,
    pub(super) constraints: Vec<Id>,
    /// Whether it uses `random`.
    pub(super) is_drawn: bool,
}

impl Model {
    pub(super) fn symbol(&self, id: Id) -> Sentence {
        member_symbol(&self.members[id].word, &self.members[id].index)
    }

    /// The symbol of a row, or its first terms in brackets.
    pub(super) fn row_symbol(&self, row: &Row<Id>) -> Sentence {
        match row.terms().collect::<Vec<_>>()[..] {
            [(1, id)] => self.symbol(id),
            _ => format!("({})", row_name(self, row, 3)).into(),
        }
    }

    /// The rows of a member that is a list.
    pub(super) fn list(&self, id: Id) -> Option<&[Row<Id>]> {
        if let Meaning::List(rows) = &self.members[id].meaning { Some(rows) } else { None }
    }
}

impl Vocabulary for Model {
    fn is_variable(&self, word: &str) -> bool {
        self.families.contains_key(word)
    }

    fn advice(&self, word: &str) -> String {
        let is_like = |known: &&str| {
            known.eq_ignore_ascii_case(word) || word.strip_suffix('s') == Some(known)
        };
        let keywords = ["let", "assume", "input", "key", "for", "sum", "subset", "random"];
        match self.families.keys().map(String::as_str).chain(keywords).find(is_like) {
            Some(known) => format!("perhaps `{known}` is meant"),
            None => "declare it with `input`, `key` or `let`, define it with `=`, or bind it with `for`; a `let` comes before the `let` and `assume` lines that use it".into(),
        }
    }
}

impl Names for Model {
    type Symbol = Id;

    fn look_up(&self, evaluator: &mut Evaluator, name: &Node) -> Read<Named<Id>> {
        let (mut rows, mut has_list) = (Vec::new(), false);
        let family = &self.families[name.word().map_or("", |word| word)];
        let is_list = family.select(evaluator, name, &mut |own, &id| {
            let one = [Row::One(id)];
            let list = self.list(id);
            has_list |= list.is_some();
            own.hold_rows(name, list.unwrap_or(&one))
                .map(|()| rows.extend_from_slice(list.unwrap_or(&one)))
        })?;
        Ok(Named { rows, is_list: is_list || has_list })
    }
}

impl Variables for Model {
    fn field(&self) -> Field {
        self.field
    }

    fn width(&self) -> usize {
        self.width
    }

    fn inputs(&self) -> usize {
        self.inputs
    }

    fn is_input(&self, id: Id) -> bool {
        id < self.inputs
    }

    fn pieces(&self) -> usize {
        self.pieces
    }

    fn row(&self, id: Id) -> Cow<'_, SparseRow> {
        Cow::Borrowed(if let Meaning::Row(row) = &self.members[id].meaning { row } else { &[] })
    }

    fn name(&self, id: Id) -> String {
        self.symbol(id).plain()
    }

    fn constraints(&self) -> &[Id] {
        &self.constraints
    }
}
