//! A scheme's rows as the variables of the notation.

use super::names;
use crate::algebra::{Field, SparseRow};
use crate::design::{ClusterId, KeyName, Name, Symbol, UserId, letter_of};
use crate::linear::{Axis, LinearScheme};
use crate::notation::{
    Bracket, Cause, Evaluator, Family, Fold, Form, Named, Names, Node, Pattern, Read, Row,
    Statement, Variables, Vocabulary, check_names, member_name,
};
use crate::sorting::Sorting;
use itertools::Itertools;
use std::borrow::Cow;
use std::collections::BTreeMap;

const NAMES: &str = "write W3, W3[2], X(1,2), X(1,*), Z, Y1[2], N2, Sum or user(1,2), counting from 1, or bind it, as in `for u in relays`";

pub(crate) struct SchemeVariables<'a> {
    pub(super) scheme: LinearScheme<'a>,
    /// What the questions themselves define.
    defined: BTreeMap<String, Family<Named<Axis>>>,
}

impl<'a> SchemeVariables<'a> {
    pub(super) fn new(scheme: LinearScheme<'a>) -> Self {
        Self { scheme, defined: BTreeMap::new() }
    }

    /// Takes in a definition, which the lines after it may use. Any other statement is passed over.
    pub(super) fn define(&mut self, evaluator: &mut Evaluator, statement: &Statement) -> Read<()> {
        let Some((head, word)) = statement.head().and_then(|head| Some((head, head.word()?)))
        else {
            return Ok(());
        };
        if letter_of(word).is_some() || evaluator.scope.has(word) {
            return Err(head.span.refuse(Cause::Hides));
        }
        let (right, parts) =
            (&statement.items[1], [&head.children[..], &statement.items[1..]].concat());
        check_names(&parts, &statement.binders, &evaluator.scope, self)?;
        let is_list = !matches!(
            right.form,
            Form::Sum
                | Form::Product
                | Form::Negative
                | Form::Fold(Fold::Sum)
                | Form::Group(Bracket::Round)
        );
        // A line that is refused defines nothing.
        let mut family = self.defined.get(&**word).cloned().unwrap_or_default();
        let read = evaluator.for_each(&statement.binders, &mut |own| {
            let (index, mut rows) = (own.index(head)?, Vec::new());
            own.keep_member(head, &index).and_then(|()| own.list(self, right, &mut rows))?;
            let twice = Cause::DefinedTwice(member_name(word, &index), String::new());
            let old = family.insert(word, index, Named { rows, is_list });
            old.and_then(|old| old.map_or(Ok(()), |_| Err(twice)))
                .map_err(|cause| own.refuse(head, cause))
        });
        read.and(evaluator.check_stars())
            .map(|()| _ = self.defined.insert(word.to_string(), family))
    }

    /// The indices of all that a `*` in this name could match.
    fn candidates(&self, letter: char, places: usize) -> Vec<Vec<i64>> {
        let (scheme, number) = (self.scheme, |index: usize| index as i64 + 1);
        let user = |UserId(u, v): UserId| vec![number(u.0), number(v.0)];
        let keys = (0..scheme.columns.keys)
            .map(|key| scheme.key_name(key))
            .chain(scheme.rows.derived_keys.iter().map(|key| key.0));
        let of_key = |key: KeyName| match key {
            KeyName::Number(number) if letter == 'N' => Some(vec![number as i64]),
            KeyName::Pair(first, second) if letter == 'N' => {
                Some(vec![first as i64, second as i64])
            }
            KeyName::Undefined(named, _) if letter == 'Z' => Some(user(named)),
            _ => None,
        };
        let all = match (letter, places) {
            ('N', _) => keys.filter_map(of_key).collect(),
            ('W', 1) => (0..scheme.columns.datasets).map(|dataset| vec![number(dataset)]).collect(),
            ('X' | 'Y' | 'Z' | 'U', 1) => {
                scheme.design.cluster_ids().map(|cluster| vec![number(cluster.0)]).collect()
            }
            ('W' | 'X' | 'U', _) => scheme.design.user_ids().map(user).collect(),
            ('Z', _) => scheme.design.user_ids().map(user).chain(keys.filter_map(of_key)).collect(),
            _ => Vec::new(),
        };
        all.into_iter().filter(|indices| indices.len() == places).ordered().dedup().collect()
    }

    /// The indices that a pattern stands for.
    fn matching(
        &self,
        evaluator: &mut Evaluator,
        node: &Node,
        letter: char,
        pattern: &Pattern,
    ) -> Read<Vec<Vec<i64>>> {
        let places = pattern
            .iter()
            .map(|place| place.as_ref().map(|value| value.whole().unwrap_or(-1)))
            .collect_vec();
        if let Some(indices) = places.iter().copied().collect() {
            return Ok(vec![indices]);
        }
        let mut all = self.candidates(letter, places.len());
        evaluator.step(node, 8 * all.len())?;
        all.retain(|indices| {
            indices.iter().zip(&places).all(|(own, place)| place.is_none_or(|place| place == *own))
        });
        // A cluster may have no users, but it must be there.
        let cluster = places[0].filter(|_| letter != 'N' && all.is_empty() && places.len() == 2);
        let cluster = cluster
            .and_then(|number| usize::try_from(number).ok()?.checked_sub(1))
            .map(|index| Name::OfCluster('X', ClusterId(index)));
        cluster.map(|name| self.rows(evaluator, node, name, true)).transpose()?;
        evaluator.note_star(node, !all.is_empty() || cluster.is_some());
        Ok(all)
    }

    /// The rows of one name. `has_seat` says that a user is named by both its numbers.
    fn rows(
        &self,
        evaluator: &Evaluator,
        node: &Node,
        name: Name,
        has_seat: bool,
    ) -> Read<Vec<Axis>> {
        let read = names::readings(self.scheme, name, has_seat).map_or_else(
            || names::axes(self.scheme, name),
            |readings| Err(Cause::Ambiguous(readings)),
        );
        read.map_err(|cause| evaluator.refuse(node, cause))
    }

    /// The rows of a name whose indices are worked out.
    fn indexed(
        &self,
        evaluator: &mut Evaluator,
        node: &Node,
        word: &str,
        letter: char,
    ) -> Read<(Vec<Axis>, bool)> {
        let (indices, row) = node.indices();
        let row = row.map(|row| evaluator.whole(row)).transpose()?;
        let (patterns, mut is_list) = evaluator.patterns(node, indices, &[])?;
        let names_users = letter == 'W' && row.is_none() && evaluator.is_bound_tuple(indices)?;
        let mut axes = Vec::new();
        for pattern in &patterns {
            for indices in self.matching(evaluator, node, letter, pattern)? {
                let name = Name::new(word, &indices, row)
                    .ok_or_else(|| evaluator.refuse(node, Cause::Unknown(NAMES.into())))?;
                let owner = if let Name::Whole(symbol @ Symbol::Gradient(..)) = name {
                    symbol.input_owner()
                } else {
                    None
                };
                let own = match owner {
                    Some(user) if names_users => {
                        let data = names::data(self.scheme, user)
                            .map_err(|cause| evaluator.refuse(node, cause))?;
                        is_list |= self.scheme.design.holdings(user).len() != 1;
                        data
                    }
                    Some(_) if pattern.contains(&None) && !self.scheme.design.inputs_by_user => {
                        let advice = "write `W1` or `W_{datasets}[1]` for pieces, and `W_{users(1)}` for the data of a cluster";
                        return Err(evaluator.refuse(
                            node,
                            Cause::Other(format!("§ can mean two things; {advice}")),
                        ));
                    }
                    _ => self.rows(evaluator, node, name, indices.len() == 2)?,
                };
                evaluator.hold(node, 6 * own.len() + 4)?;
                axes.extend(own);
            }
        }
        Ok((axes, is_list))
    }
}

impl Vocabulary for SchemeVariables<'_> {
    fn is_variable(&self, word: &str) -> bool {
        letter_of(word).is_some() || self.defined.contains_key(word)
    }

    fn advice(&self, _: &str) -> String {
        NAMES.into()
    }
}

impl Names for SchemeVariables<'_> {
    type Symbol = Axis;

    fn look_up(&self, evaluator: &mut Evaluator, node: &Node) -> Read<Named<Axis>> {
        let word = node.word().map_or("", |word| word);
        if let Some(family) = self.defined.get(word) {
            let mut all = Named { rows: Vec::new(), is_list: false };
            let is_list = family.select(evaluator, node, &mut |own, member| {
                own.hold_rows(node, &member.rows)?;
                all.rows.extend_from_slice(&member.rows);
                all.is_list |= member.is_list;
                Ok(())
            })?;
            return Ok(Named { is_list: is_list || all.is_list, ..all });
        }
        let (axes, is_list) = match Name::of(node) {
            Some(name) => (self.rows(evaluator, node, name, node.indices().0.len() == 2)?, false),
            None => self.indexed(evaluator, node, word, letter_of(word).unwrap_or_default())?,
        };
        Ok(Named { rows: axes.into_iter().map(Row::One).collect(), is_list })
    }
}

impl Variables for SchemeVariables<'_> {
    fn field(&self) -> Field {
        self.scheme.field
    }

    fn width(&self) -> usize {
        self.scheme.columns.width()
    }

    fn inputs(&self) -> usize {
        self.scheme.columns.data()
    }

    fn is_input(&self, axis: Axis) -> bool {
        matches!(axis, Axis::Piece(..))
    }

    fn pieces(&self) -> usize {
        self.scheme.columns.pieces
    }

    fn row(&self, axis: Axis) -> Cow<'_, SparseRow> {
        match self.scheme.column_of(axis) {
            Some(column) => vec![(column as u32, 1)].into(),
            None => (0..).zip(self.scheme.row_of(axis)).filter(|&(_, entry)| entry != 0).collect(),
        }
    }

    fn name(&self, axis: Axis) -> String {
        axis.symbol_in(self.scheme.design).to_string()
    }
}
