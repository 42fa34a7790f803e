//! Results that are worked out once, since a table of millions of cells repeats a few spellings.

use foldhash::HashMap;
use std::borrow::Borrow;
use std::hash::Hash;

/// Several times the labels of the largest design.
const MOST: usize = 1 << 14;

/// Each result, and whether it has been asked for again. The others go when there are too many.
pub(super) struct Memo<K, V>(HashMap<K, (V, bool)>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}

impl<K: Hash + Eq, V: Copy> Memo<K, V> {
    /// What `work` gave for this key before, or else what it gives now.
    #[inline]
    pub fn recall<E>(&mut self, key: K, work: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        match self.get(&key) {
            Some(known) => Ok(known),
            None => Ok(self.keep(key, work()?)),
        }
    }

    #[inline]
    pub fn get<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let (value, is_used) = self.0.get_mut(key)?;
        *is_used = true;
        Some(*value)
    }

    pub fn keep(&mut self, key: K, value: V) -> V {
        if self.0.len() == MOST {
            let used = self.0.drain().filter(|(_, (_, is_used))| *is_used).take(MOST / 2);
            let used: Vec<_> = used.map(|(key, (value, _))| (key, (value, false))).collect();
            self.0.extend(used);
        }
        self.0.insert(key, (value, false));
        value
    }
}

/// A memo whose keys are texts. Most are short, and quicker to compare and to keep as numbers.
pub(super) struct Spellings<V> {
    short: Memo<(u64, u64), V>,
    long: Memo<Vec<u8>, V>,
}

impl<V> Default for Spellings<V> {
    fn default() -> Self {
        Self { short: Memo::default(), long: Memo::default() }
    }
}

impl<V: Copy> Spellings<V> {
    #[inline]
    pub fn recall<E>(&mut self, text: &[u8], work: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        let short = packed(text);
        let known = match &short {
            Some(short) => self.short.get(short),
            None => self.long.get(text),
        };
        Ok(match (known, short) {
            (Some(known), _) => known,
            (None, Some(short)) => self.short.keep(short, work()?),
            (None, None) => self.long.keep(text.to_vec(), work()?),
        })
    }
}

/// Up to 15 bytes as their start, their end and their length, which no other text shares.
#[inline]
fn packed(text: &[u8]) -> Option<(u64, u64)> {
    let (start, end) = match text.len() {
        0..4 => (text.iter().fold(0, |start, &byte| start << 8 | u64::from(byte)), 0),
        4..8 => (
            u32::from_be_bytes(*text.first_chunk()?).into(),
            u32::from_be_bytes(*text.last_chunk()?).into(),
        ),
        8..16 => {
            (u64::from_be_bytes(*text.first_chunk()?), u64::from_be_bytes(*text.last_chunk()?))
        }
        _ => return None,
    };
    Some((start, end << 8 | text.len() as u64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_texts_share_a_result() {
        let mut texts = vec![vec![]];
        for length in 1..20 {
            texts.push(vec![0; length]);
            for (at, bit) in itertools::iproduct!(0..length, 0..8) {
                texts.push((0..length).map(|other| u8::from(other == at) << bit).collect());
            }
        }
        let mut memo = Spellings::default();
        for (number, text) in texts.iter().enumerate() {
            assert_eq!(memo.recall(text, || Ok::<_, ()>(number)), Ok(number));
        }
        for (number, text) in texts.iter().enumerate() {
            assert_eq!(memo.recall(text, || Err(())), Ok(number));
        }
    }

    #[test]
    fn a_full_memo_keeps_what_is_used() {
        let mut memo = Memo::default();
        for key in 0..5 * MOST {
            memo.keep(key, key + 1);
            assert_eq!(memo.get(&0), Some(1));
            assert!(memo.0.len() <= MOST);
        }
        assert_eq!(memo.get(&1), None);
    }
}
