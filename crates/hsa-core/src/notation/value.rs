//! What a `let` or a binder can name: a number, a tuple or a set.

use super::number::Number;
use itertools::Itertools;
use serde::{Serialize, Serializer};
use std::{cmp::Ordering, fmt, sync::Arc};

/// The most members that are printed.
const LONGEST: usize = 24;

/// In JSON a whole number is a number, and a tuple or a set is a list.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Number(Number),
    Tuple(Arc<[Value]>),
    Set(Set),
}

/// Members in ascending order, each once. Smaller sets come first, and then as in a dictionary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set(pub(super) Arc<[Value]>);

impl Set {
    pub fn members(&self) -> &[Value] {
        &self.0
    }

    pub(super) fn contains(&self, member: &Value) -> bool {
        self.0.binary_search(member).is_ok()
    }
}

impl FromIterator<Value> for Set {
    fn from_iter<I: IntoIterator<Item = Value>>(members: I) -> Self {
        let mut members = Vec::from_iter(members);
        members.sort_unstable();
        members.dedup();
        Self(members.into())
    }
}

impl Ord for Set {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0))
    }
}

impl PartialOrd for Set {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Value {
    pub(crate) fn count(count: usize) -> Self {
        Self::Number(Number::count(count))
    }

    pub(crate) fn whole(&self) -> Option<i64> {
        if let Self::Number(number) = self { number.whole() } else { None }
    }

    pub(super) fn noun(&self) -> &'static str {
        match self {
            Self::Number(_) => "a number",
            Self::Tuple(_) => "a tuple",
            Self::Set(_) => "a set",
        }
    }

    /// The places that it fills in a product of sets.
    pub(super) fn places(&self) -> &[Self] {
        if let Self::Tuple(places) = self { places } else { std::slice::from_ref(self) }
    }

    /// Whether it can be a member of a set: every number in it is whole.
    pub(super) fn is_discrete(&self) -> bool {
        match self {
            Self::Number(number) => number.whole().is_some(),
            Self::Tuple(places) => places.iter().all(Self::is_discrete),
            Self::Set(_) => true,
        }
    }

    /// The room that it takes, in coefficients, and how deep it nests.
    pub(crate) fn weight(&self) -> (usize, usize) {
        match self {
            Self::Number(number) => {
                (3 + number.whole().map_or(16 + number.bits() as usize / 32, |_| 0), 0)
            }
            Self::Tuple(inner) | Self::Set(Set(inner)) => {
                let add = |(room, depth): (usize, usize), own: (usize, usize)| {
                    (room + own.0, depth.max(own.1 + 1))
                };
                inner.iter().map(Self::weight).fold((7, 1), add)
            }
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (inner, open, comma, close) = match self {
            Self::Number(number) => return number.fmt(f),
            Self::Tuple(places) => (places, '(', ",", ')'),
            Self::Set(Set(members)) => (members, '{', ", ", '}'),
        };
        let more = if inner.len() > LONGEST { ", …" } else { "" };
        write!(f, "{open}{}{more}{close}", inner.iter().take(LONGEST).format(comma))
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self, self.whole()) {
            (_, Some(whole)) => serializer.serialize_i64(whole),
            (Self::Number(number), _) => number.serialize(serializer),
            (Self::Tuple(inner) | Self::Set(Set(inner)), _) => serializer.collect_seq(inner.iter()),
        }
    }
}
