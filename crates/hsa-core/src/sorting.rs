//! Stable sorting, through one copy of the standard library's. That is compiled anew for each type
//! and each closure, and the copies would be a twentieth of the page's download.

use std::cmp::Ordering;
use std::vec::IntoIter;

#[inline(never)]
fn places_in_order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

fn arranged<T>(items: Vec<T>, places: Vec<usize>) -> IntoIter<T> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    places.into_iter().filter_map(|at| items[at].take()).collect::<Vec<T>>().into_iter()
}

/// Equal items keep their order.
pub trait Sorting: Iterator + Sized {
    fn ordered(self) -> IntoIter<Self::Item>
    where
        Self::Item: Ord,
    {
        self.ordered_by(Ord::cmp)
    }

    fn ordered_by(
        self,
        compare: impl Fn(&Self::Item, &Self::Item) -> Ordering,
    ) -> IntoIter<Self::Item> {
        let items: Vec<_> = self.collect();
        let places = places_in_order(items.len(), &|a, b| compare(&items[a], &items[b]));
        arranged(items, places)
    }

    /// Each key is worked out once.
    fn ordered_by_key<K: Ord>(self, mut key: impl FnMut(&Self::Item) -> K) -> IntoIter<Self::Item> {
        let (keys, items): (Vec<K>, Vec<_>) = self.map(|item| (key(&item), item)).unzip();
        arranged(items, places_in_order(keys.len(), &|a, b| keys[a].cmp(&keys[b])))
    }
}

impl<I: Iterator> Sorting for I {}
