//! The members of one name, and the indices that pick among them.

use super::evaluator::Evaluator;
use super::refusal::{Cause, Read};
use super::tree::{Form, Node};
use super::value::Value;
use crate::words::{Part, Sentence};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::ops::Bound;
use std::sync::Arc;

/// Each place is a whole number or a set.
pub(crate) type Index = Arc<[Value]>;

/// An index in which `None` is a `*`.
pub(crate) type Pattern = Vec<Option<Value>>;

pub(crate) fn member_symbol(word: &str, index: &[Value]) -> Sentence {
    Part::Variable(word.into(), index.iter().join(",")).into()
}

/// "X", "X3" or "X(1,2)".
pub(crate) fn member_name(word: &str, index: &[Value]) -> String {
    member_symbol(word, index).plain()
}

#[derive(Clone, Debug)]
pub(crate) struct Family<T> {
    /// Its number of indices, once it has a member.
    pub(crate) places: Option<usize>,
    /// For each place, whether a member has a set there.
    has_set: Vec<bool>,
    members: BTreeMap<Index, T>,
}

impl<T> Default for Family<T> {
    fn default() -> Self {
        Self { places: None, has_set: Vec::new(), members: BTreeMap::new() }
    }
}

/// Of members whose indices are equally many numbers.
impl<T> FromIterator<(Index, T)> for Family<T> {
    fn from_iter<I: IntoIterator<Item = (Index, T)>>(all: I) -> Self {
        let mut members = BTreeMap::new();
        members.extend(all);
        Self {
            places: members.keys().next().map(|index| index.len()),
            has_set: Vec::new(),
            members,
        }
    }
}

impl<T> Family<T> {
    /// Gives the member that had this index before.
    pub(crate) fn insert(
        &mut self,
        word: &str,
        index: Index,
        member: T,
    ) -> Result<Option<T>, Cause> {
        let (found, wanted) = (index.len(), *self.places.get_or_insert(index.len()));
        if found != wanted {
            return Err(Cause::IndexCount { word: word.into(), found, wanted });
        }
        self.has_set.resize(wanted, false);
        self.has_set
            .iter_mut()
            .zip(index.iter())
            .for_each(|(has, place)| *has |= matches!(place, Value::Set(_)));
        Ok(self.members.insert(index, member))
    }

    pub(crate) fn first(&self) -> Option<&T> {
        self.members.values().next()
    }

    pub(crate) fn get(&self, index: &[Value]) -> Option<&T> {
        self.members.get(index)
    }

    /// Hands over the members that a name stands for, and says whether they are a list.
    pub(crate) fn select(
        &self,
        evaluator: &mut Evaluator,
        name: &Node,
        take: &mut dyn FnMut(&mut Evaluator, &T) -> Read<()>,
    ) -> Read<bool> {
        let word = name.word().map_or("", |word| word);
        let (patterns, is_list) = match (&name.children[..], self.places) {
            ([], places @ (None | Some(1..))) => (vec![vec![None; places.unwrap_or(1)]], true),
            (indices, _) => evaluator.patterns(name, indices, &self.has_set)?,
        };
        for pattern in patterns {
            let (found, wanted) = (pattern.len(), self.places.unwrap_or(pattern.len()));
            if found != wanted {
                return Err(
                    evaluator.refuse(name, Cause::IndexCount { word: word.into(), found, wanted })
                );
            }
            let start: Vec<Value> = pattern.iter().map_while(Clone::clone).collect();
            if start.len() == found {
                let absent = || evaluator.refuse(name, Cause::NoMember(member_name(word, &start)));
                let member = self.get(&start).ok_or_else(absent)?;
                take(evaluator, member)?;
                continue;
            }
            let mut has_matched = false;
            let members =
                self.members.range::<[Value], _>((Bound::Included(&start[..]), Bound::Unbounded));
            for (index, member) in members.take_while(|(index, _)| index.starts_with(&start)) {
                evaluator.step(name, 1)?;
                if pattern
                    .iter()
                    .zip(index.iter())
                    .all(|(own, place)| own.as_ref().is_none_or(|own| own == place))
                {
                    has_matched = true;
                    take(evaluator, member)?;
                }
            }
            evaluator.note_star(name, has_matched);
        }
        Ok(is_list)
    }
}

impl Evaluator<'_> {
    pub(crate) fn note_star(&mut self, name: &Node, has_matched: bool) {
        *self.stars.entry(name.span).or_default() |= has_matched;
    }

    /// Adds the places that a value fills.
    fn flatten(&self, node: &Node, value: &Value, places: &mut Vec<Value>) -> Read<()> {
        match value {
            Value::Tuple(inner) => {
                inner.iter().try_for_each(|value| self.flatten(node, value, places))
            }
            Value::Number(number) if number.whole().is_none() => {
                self.wrong_type(node, value, "a whole number, as an index,")
            }
            _ => {
                places.push(value.clone());
                Ok(())
            }
        }
    }

    /// The index of a name that stands for one member.
    pub(crate) fn index(&mut self, name: &Node) -> Read<Index> {
        let mut places = Vec::new();
        self.briefly(|own| {
            name.children.iter().try_for_each(|node| {
                let value = own.inner_value(node)?;
                own.flatten(node, &value, &mut places)
            })
        })?;
        Ok(places.into())
    }

    /// The indices that a name in a list stands for, and whether a set or a `*` makes it a list.
    /// A set is each of its members, unless `has_set` says that its place takes sets.
    pub(crate) fn patterns(
        &mut self,
        name: &Node,
        indices: &[Node],
        has_set: &[bool],
    ) -> Read<(Vec<Pattern>, bool)> {
        let (mut patterns, mut is_list) = (vec![Pattern::new()], false);
        for node in indices {
            let mut places = Vec::new();
            if node.form == Form::Star {
                self.hold(name, 3 * patterns.len())?;
                patterns.iter_mut().for_each(|pattern| pattern.push(None));
                is_list = true;
            } else {
                let value = self.value(node)?;
                self.flatten(node, &value, &mut places)?;
            }
            for place in places {
                let width = patterns.first().map_or(0, Vec::len);
                let Some(set) = (if let Value::Set(set) = &place { Some(set) } else { None })
                    .filter(|_| has_set.get(width) != Some(&true))
                else {
                    self.hold(name, 3 * patterns.len())?;
                    patterns.iter_mut().for_each(|pattern| pattern.push(Some(place.clone())));
                    continue;
                };
                let mut longer = Vec::new();
                for (pattern, member) in patterns.iter().cartesian_product(set.members()) {
                    let mut own = Vec::new();
                    self.flatten(node, member, &mut own)?;
                    self.hold(name, 8 + 3 * (width + own.len()))?;
                    longer.push(pattern.iter().cloned().chain(own.into_iter().map(Some)).collect());
                }
                (patterns, is_list) = (longer, true);
            }
        }
        Ok((patterns, is_list))
    }

    /// Whether these indices are one bound tuple or a set of tuples, and not numbers side by side.
    pub(crate) fn is_bound_tuple(&mut self, indices: &[Node]) -> Read<bool> {
        let stamp = |node: &Node| Some(self.binding(node.bare_word()?)?.stamp);
        Ok(match indices {
            [first, second] => stamp(first).is_some() && stamp(first) == stamp(second),
            [only] => {
                only.walk().any(|node| node.word().is_some() || node.form == Form::Set)
                    && !matches!(self.value(only)?, Value::Number(_))
            }
            _ => false,
        })
    }
}
