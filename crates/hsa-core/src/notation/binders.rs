//! The cases of a list of binders, in order, and one at a time.

use super::evaluator::{Binding, Evaluator};
use super::refusal::{Cause, Read};
use super::tokens::{Kind, Relation};
use super::tree::{Form, Node, Word};
use super::value::{Set, Value};

/// The subsets that take at most so many members from each group.
#[derive(Clone, Debug)]
pub(crate) struct Quota {
    pub(crate) members: Set,
    /// Where each group ends among the members, and the most that it may give.
    pub(crate) groups: Vec<(usize, usize)>,
}

impl Quota {
    /// Adds the first members from here on that may be taken, up to this size, and says if it got there.
    fn fill(&self, chosen: &mut Vec<usize>, mut next: usize, size: usize) -> bool {
        while chosen.len() < size && next + size - chosen.len() <= self.members.0.len() {
            let group = self.groups.partition_point(|&(end, _)| end <= next);
            let start = group.checked_sub(1).map_or(0, |before| self.groups[before].0);
            let taken = chosen.len() - chosen.partition_point(|&member| member < start);
            let (end, most) = self.groups[group];
            chosen.extend((taken < most).then_some(next));
            next = if taken < most { next + 1 } else { end };
        }
        chosen.len() == size
    }

    /// Moves to the next subset of the same size, if there is one.
    fn advance(&self, chosen: &mut Vec<usize>) -> bool {
        let size = chosen.len();
        (0..size).rev().any(|kept| {
            let next = chosen[kept] + 1;
            chosen.truncate(kept);
            self.fill(chosen, next, size)
        })
    }
}

/// The names on the left of a binder, if it is `names in S` or `name subset S`.
pub(super) fn left_names(binder: &Node) -> Option<&[Node]> {
    let [left, set] = &binder.children[..] else { return None };
    let names = match (set.link, &left.form) {
        (Kind::Compare(Relation::In), Form::Tuple) => &left.children,
        (Kind::Compare(Relation::In | Relation::Subset), _) => std::slice::from_ref(left),
        _ => return None,
    };
    names.iter().all(|name| name.bare_word().is_some()).then_some(names)
}

/// Whether a condition names this set, and only ever as its size.
pub(super) fn picks_sizes(condition: &Node, set: &Word) -> bool {
    let is_set = |node: &Node| node.word() == Some(set);
    let sizes =
        condition.walk().filter(|node| node.form == Form::Size && is_set(&node.children[0]));
    let uses = condition.walk().filter(|node| is_set(node)).count();
    uses > 0 && sizes.count() == uses && left_names(condition).is_none()
}

/// Says whether to go on.
type Body<'b, 'a> = &'b mut dyn FnMut(&mut Evaluator<'a>) -> Read<bool>;

impl<'a> Evaluator<'a> {
    pub(crate) fn for_each(
        &mut self,
        binders: &[Node],
        body: &mut dyn FnMut(&mut Self) -> Read<()>,
    ) -> Read<()> {
        self.each_case(binders, &mut |own| body(own).map(|()| true)).map(drop)
    }

    /// Runs `body` for each case until it says no, and says whether all cases were run.
    pub(super) fn each_case(&mut self, mut binders: &[Node], body: Body<'_, 'a>) -> Read<bool> {
        while let [binder, rest @ ..] = binders {
            let is_new = |word: &Word| self.binding(word).is_none() && !self.scope.has(word);
            if let Some(names) =
                left_names(binder).filter(|names| names[0].word().is_some_and(is_new))
            {
                let depth = self.bound.len();
                let result = self.bind(names, &binder.children[1], rest, body);
                self.bound.truncate(depth);
                return result;
            }
            if !self.holds(binder)? {
                return Ok(true);
            }
            binders = rest;
        }
        body(self)
    }

    fn bind(
        &mut self,
        names: &[Node],
        source: &Node,
        rest: &[Node],
        body: Body<'_, 'a>,
    ) -> Read<bool> {
        let (before, depth) = (self.held, self.bound.len());
        let quota = source.bare_word().and_then(|word| self.scope.quotas.get(&**word));
        let is_subset = source.link == Kind::Compare(Relation::Subset);
        let quota = quota.filter(|_| !is_subset && names.len() == 1).cloned();
        let members = match &quota {
            Some(quota) => quota.members.clone(),
            None => self.set(source)?,
        };
        let room = self.held - before;
        let mut take = |own: &mut Self, value: Value, rest: &[Node]| {
            let places =
                if names.len() == 1 { std::slice::from_ref(&value) } else { value.places() };
            if places.len() != names.len() {
                own.bound.truncate(depth);
                return Err(own.refuse(
                    source,
                    Cause::Other(format!(
                        "§ has the member {value}, which does not fill {} names",
                        names.len()
                    )),
                ));
            }
            own.stamp += 1;
            for ((name, value), at) in names.iter().filter_map(Node::word).zip(places).zip(depth..)
            {
                let (value, stamp) = (value.clone(), own.stamp);
                match own.bound.get_mut(at) {
                    Some(binding) => (binding.value, binding.stamp) = (value, stamp),
                    None => own.bound.push(Binding { word: name.clone(), value, stamp }),
                }
            }
            own.step(source, 2)?;
            own.each_case(rest, body)
        };
        let mut is_whole = true;
        if let Some(word) = names[0].word().filter(|_| is_subset || quota.is_some()) {
            let all = vec![(members.0.len(), usize::MAX)];
            let quota = quota.unwrap_or(Quota { members, groups: all });
            let (pickers, rest) =
                rest.split_at(rest.iter().take_while(|own| picks_sizes(own, word)).count());
            let mut allows = |own: &mut Self, size: usize| {
                own.bound.truncate(depth);
                let outer = own.tried_size.replace((word.clone(), size));
                let allowed =
                    pickers.iter().try_fold(true, |all, picker| Ok(all && own.holds(picker)?));
                own.tried_size = outer;
                allowed
            };
            is_whole = self
                .each_subset(source, &quota, &mut allows, &mut |own, set| take(own, set, rest))?;
        } else {
            for member in members.0.iter() {
                is_whole = is_whole && take(self, member.clone(), rest)?;
            }
        }
        self.held -= room;
        Ok(is_whole)
    }

    /// Smaller subsets first. Those of a size that is not allowed are never made.
    pub(super) fn each_subset(
        &mut self,
        node: &Node,
        quota: &Quota,
        allows: &mut dyn FnMut(&mut Self, usize) -> Read<bool>,
        body: &mut dyn FnMut(&mut Self, Value) -> Read<bool>,
    ) -> Read<bool> {
        let members = &quota.members.0;
        for size in 0..=members.len() {
            let mut chosen = Vec::new();
            if !allows(self, size)? {
                continue;
            }
            if !quota.fill(&mut chosen, 0, size) {
                break;
            }
            loop {
                self.step(node, 4 + size)?;
                let subset = Set(chosen.iter().map(|&at| members[at].clone()).collect());
                if !body(self, Value::Set(subset))? {
                    return Ok(false);
                }
                if !quota.advance(&mut chosen) {
                    break;
                }
            }
        }
        Ok(true)
    }
}
