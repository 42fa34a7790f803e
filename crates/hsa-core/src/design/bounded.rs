//! Lists that stop reading at a limit, so that a huge file is refused before it fills memory.

use super::ids::{ClusterId, DatasetId, UserId};
use super::limits::Limit;
use super::matrix_name::MatrixName;

use super::{Cluster, Coalition, Entry, limits, sort_and_dedup};
use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};
use std::{fmt, marker::PhantomData};

/// An item of a list with a limit.
pub(super) trait Bounded {
    /// The limit on the number of items.
    const COUNT: Limit;
    /// The limit on their total weight.
    const WEIGHT: Limit = Self::COUNT;

    fn weight(&self) -> usize {
        0
    }
}

pub(super) fn list<'de, D, T>(deserializer: D) -> Result<Vec<T>, D::Error>
where
    D: Deserializer<'de>,
    T: Bounded + Deserialize<'de>,
{
    deserializer.deserialize_seq(ListVisitor(PhantomData))
}

pub(super) fn read_items<'de, A, T>(mut seq: A) -> Result<Vec<T>, A::Error>
where
    A: SeqAccess<'de>,
    T: Bounded + Deserialize<'de>,
{
    let (mut items, mut weight) = (Vec::new(), 0);
    while let Some(item) = seq.next_element::<T>()? {
        weight += item.weight();
        items.push(item);
        T::COUNT.check(items.len()).and(T::WEIGHT.check(weight)).map_err(A::Error::custom)?;
    }
    items.shrink_to_fit();
    Ok(items)
}

struct ListVisitor<T>(PhantomData<T>);

impl<'de, T: Bounded + Deserialize<'de>> Visitor<'de> for ListVisitor<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, seq: A) -> Result<Vec<T>, A::Error> {
        read_items(seq)
    }
}

/// One row of a list of lists.
pub(super) struct Row<T>(pub(super) Vec<T>);

impl<'de, T: Bounded + Deserialize<'de>> Deserialize<'de> for Row<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        list(deserializer).map(Self)
    }
}

/// The users of a cluster, each as a set of datasets.
pub(super) fn holdings<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<Vec<DatasetId>>, D::Error> {
    let rows: Vec<Row<DatasetId>> = list(deserializer)?;
    Ok(Cluster::new(rows.into_iter().map(|row| row.0).collect()).users)
}

#[derive(serde::Deserialize)]
#[serde(transparent)]
struct Line(String);

/// The lines of a written scheme.
pub(super) fn lines<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Vec<String>>, D::Error> {
    let lines = Option::<Row<Line>>::deserialize(deserializer)?;
    Ok(lines.map(|lines| lines.0.into_iter().map(|Line(line)| line).collect()))
}

#[derive(serde::Deserialize)]
#[serde(transparent)]
struct QuestionLine(String);

pub(super) fn questions<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<String>, D::Error> {
    Ok(list(deserializer)?.into_iter().map(|QuestionLine(line)| line).collect())
}

/// A list that stands for a set.
pub(super) fn set<'de, D, T>(deserializer: D) -> Result<Vec<T>, D::Error>
where
    D: Deserializer<'de>,
    T: Bounded + Ord + Deserialize<'de>,
{
    let mut items = list(deserializer)?;
    sort_and_dedup(&mut items);
    Ok(items)
}

/// A count or a number. Serde's own refusal would name a type of Rust.
pub(super) fn whole<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    T::deserialize(deserializer).map_err(|_| D::Error::custom("expected a whole number, 0 or more"))
}

impl Bounded for Cluster {
    const COUNT: Limit = limits::RELAYS;
    const WEIGHT: Limit = limits::USERS;

    fn weight(&self) -> usize {
        self.users.len()
    }
}

macro_rules! at_most {
    ($($item:ty: $limit:ident),*) => {
        $(impl Bounded for $item { const COUNT: Limit = limits::$limit; })*
    };
}

at_most!(ClusterId: RELAYS, UserId: USERS, Row<DatasetId>: USERS, DatasetId: DATASETS);
at_most!(Entry: ENTRIES, f64: GRADIENT_VALUES, MatrixName: MATRICES, Coalition: COALITIONS);
// A bare string is a user's name.
at_most!(String: USERS, Line: LINES, QuestionLine: QUESTIONS);
