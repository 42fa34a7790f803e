//! The datasets that the cells of a column name: one each, or a list.

use super::roster::Roster;
use crate::read::refusal::{self, fault};
use crate::read::vocabulary::arithmetic::does_arithmetic;
use crate::read::vocabulary::grammar::Fault;
use crate::read::vocabulary::items::{self, List};
use crate::read::vocabulary::labels::{self, Id};
use hsa_core::design::{Error, limits};
use std::collections::hash_map::{Entry, HashMap};

/// Turns cells into the roster's indices of their datasets.
pub(super) struct Holdings<'a> {
    is_list: bool,
    /// The words that every list starts with, which are dropped.
    words: &'a str,
    /// Each text is parsed once, since a workbook can share a long one among many cells.
    parsed: HashMap<&'a str, Vec<usize>>,
    mentions: usize,
}

impl<'a> Holdings<'a> {
    pub fn new(is_list: bool, words: &'a str) -> Self {
        Self { is_list, words, parsed: HashMap::new(), mentions: 0 }
    }

    /// The datasets in a cell. Those that are new enter the roster.
    pub fn of(
        &mut self,
        cell: &'a str,
        roster: &mut Roster<'a>,
        place: impl Fn() -> String,
    ) -> Result<&[usize], Error> {
        let datasets = match self.parsed.entry(cell) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let items = cell_items(cell, self.is_list, self.words);
                let mut datasets = Vec::new();
                for item in items.map_err(|unclear| fault(place(), unclear.cause()))? {
                    add(item, roster, &mut datasets, &place)?;
                    refusal::check_cells(datasets.len())?;
                }
                new.insert(datasets)
            }
        };
        self.mentions += datasets.len();
        refusal::check_cells(self.mentions)?;
        Ok(datasets)
    }
}

/// Adds the roster's index of one dataset, or those of a range.
fn add<'a>(
    item: &'a str,
    roster: &mut Roster<'a>,
    datasets: &mut Vec<usize>,
    place: impl Fn() -> String,
) -> Result<(), Error> {
    let quoted = items::unquoted(item);
    if labels::is_failure(item) {
        return Err(fault(place(), format!("`{item}` is a missing value, not a dataset")));
    } else if quoted.is_some_and(|name| name.contains('\\')) {
        return Err(fault(place(), format!("`{item:.40}` has an escape; write the letter itself")));
    } else if let Some(range) = labels::range(item) {
        limits::DATASETS.check(*range.end())?;
        for number in range {
            datasets.push(roster.dataset(Id::Number(number), "")?.0);
        }
    } else {
        let text = quoted.unwrap_or(item);
        datasets.push(roster.dataset(Id::of(text, labels::dataset_number), text)?.0);
    }
    Ok(())
}

/// The items of a cell. Outside a column of lists, a name may have commas and round brackets.
fn cell_items<'a>(cell: &'a str, is_list: bool, words: &str) -> Result<Vec<&'a str>, Fault<'a>> {
    // Columns between spaces give these a cell of their own.
    if is_list && matches!(cell, "and" | "&") {
        return Ok(Vec::new());
    }
    let may_be_name = !is_list && !items::has_syntax(cell) && !does_arithmetic(cell);
    let list = match List::parse(cell) {
        Err(_) if may_be_name && !has_several_numbers(cell) => return Ok(vec![cell]),
        parsed => parsed?,
    };
    let is_name = !list.is_bracketed && !list.is_numbers() && list.items.len() > 1
        || list.is_bracketed && !list.words.is_empty() && list.items.len() == 1;
    if may_be_name && is_name && words.is_empty() {
        Ok(vec![cell])
    } else if list.words.is_empty() || is_same_words(list.words, words) {
        Ok(list.items)
    } else {
        let cause =
            "stands before this list, but not before all the others; remove it, or quote the name";
        list.as_name.map(|name| vec![name]).ok_or(Fault::new(list.words, cause))
    }
}

/// Whether a cell has numbers in a spelling that the grammar lacks, such as `D1/D2`.
fn has_several_numbers(cell: &str) -> bool {
    let parts = || cell.split(|letter: char| !letter.is_alphanumeric());
    parts().filter(|part| labels::is_dataset(part)).count() > 1
        || cell.contains([',', ';']) && !cell.contains(char::is_alphabetic)
}

/// "Digit" is the same as "digits".
fn is_same_words(one: &str, other: &str) -> bool {
    one.trim_end_matches('s').eq_ignore_ascii_case(other.trim_end_matches('s'))
}

/// The words that stand before every one of these lists. Empty lists do not count.
pub(super) fn common_words<'a>(cells: impl Iterator<Item = &'a str>, is_list: bool) -> &'a str {
    let (mut words, mut has_collection) = (None, false);
    let lists = cells.filter_map(|cell| List::parse(cell).ok());
    for list in lists.filter(|list| !list.items.is_empty() || !list.words.is_empty()) {
        if list.words.is_empty() || !is_same_words(words.get_or_insert(list.words), list.words) {
            return "";
        }
        has_collection |= list.items.len() > 1;
    }
    words.filter(|_| is_list || has_collection).unwrap_or("")
}
