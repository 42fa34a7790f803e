//! The datasets that a cell names: one, a list, or ranges.

use super::labels::{self, Id};
use super::memo::Spellings;
use super::roster::Roster;
use super::texts::{Key, Texts};
use super::{fault, sheet};
use hsa_core::{Error, limits};

/// Where a run of datasets starts and ends.
type Span = (u32, u32);

/// The cells and items that have been read, with the roster's indices of their datasets.
pub(super) struct Holdings<'a> {
    texts: &'a Texts,
    is_list: bool,
    /// By key, as far as the last that was asked for.
    cells: Vec<Option<Span>>,
    in_cells: Vec<Mention>,
    items: Spellings<(usize, usize)>,
    in_items: Vec<usize>,
    mentions: usize,
}

/// Small, since there may be millions. A cell is too short for more items.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub dataset: u16,
    /// Which of the cell's items names it.
    pub item: u16,
}

impl<'a> Holdings<'a> {
    pub fn new(texts: &'a Texts, is_list: bool) -> Self {
        Self {
            texts,
            is_list,
            cells: Vec::new(),
            in_cells: Vec::new(),
            items: Spellings::default(),
            in_items: Vec::new(),
            mentions: 0,
        }
    }

    /// The datasets in a cell. Those that are new enter the roster.
    #[inline]
    pub fn of(
        &mut self,
        key: Key,
        roster: &mut Roster<'a>,
        place: impl Fn() -> String,
    ) -> Result<&[Mention], Error> {
        if self.cells.len() <= key.index() {
            self.cells.resize(key.index() + 1, None);
        }
        let (start, end) = match self.cells[key.index()] {
            Some(span) => span,
            None => {
                let start = self.in_cells.len();
                for (at, item) in items(self.texts.get(key), self.is_list).enumerate() {
                    self.add(at, item, roster, &place)?;
                }
                *self.cells[key.index()].insert((start as u32, self.in_cells.len() as u32))
            }
        };
        self.mentions += (end - start) as usize;
        sheet::check_cells(self.mentions)?;
        Ok(&self.in_cells[start as usize..end as usize])
    }

    #[inline(never)]
    fn add(
        &mut self,
        at: usize,
        item: &'a str,
        roster: &mut Roster<'a>,
        place: impl Fn() -> String,
    ) -> Result<(), Error> {
        let (start, end) = self.items.recall(item.as_bytes(), || {
            let start = self.in_items.len();
            self.in_items.extend(datasets_in(item, roster, place)?);
            Ok::<_, Error>((start, self.in_items.len()))
        })?;
        let mention = |&dataset: &usize| Mention { dataset: dataset as u16, item: at as u16 };
        self.in_cells.extend(self.in_items[start..end].iter().map(mention));
        sheet::check_cells(self.in_cells.len())
    }
}

/// The roster's indices for one dataset, or for a range of them.
fn datasets_in<'a>(
    item: &'a str,
    roster: &mut Roster<'a>,
    place: impl Fn() -> String,
) -> Result<Vec<usize>, Error> {
    if labels::is_failure(item) {
        return Err(fault(place(), format!("`{item}` is a missing value, not a dataset")));
    }
    let Some(range) = range(item) else {
        return Ok(vec![roster.dataset(Id::of(item, labels::dataset_number), item)?.0]);
    };
    limits::DATASETS.check(*range.end())?;
    range.map(|number| Ok(roster.dataset(Id::Number(number), "")?.0)).collect()
}

/// The datasets in a cell. A name may have spaces, and outside a list also commas.
pub(super) fn items(cell: &str, is_list: bool) -> impl Iterator<Item = &str> {
    let is_literal = cell.starts_with('\'');
    let is_numbered = |item: &str| {
        Id::of(item, labels::dataset_number).number().is_some() || range(item).is_some()
    };
    let inner = cell.strip_prefix(['{', '[']).and_then(|rest| rest.strip_suffix(['}', ']']));
    let cell = inner.unwrap_or(cell);
    let words =
        move |text| str::split(text, [',', ';', ' ', '\t']).filter(|w: &&str| !w.is_empty());
    let splits =
        !is_literal && (is_list || cell.contains([',', ';']) && words(cell).all(is_numbered));
    let parts = cell.split(move |letter| splits && matches!(letter, ',' | ';' | '\t'));
    let items = parts.flat_map(move |part| {
        let splits = !is_literal && part.contains(' ') && words(part).all(is_numbered);
        part.split(move |letter| splits && letter == ' ')
    });
    let items = items.map(move |item| if is_literal { item } else { item.trim() });
    let is_nothing = |item: &str| {
        matches!(item, "" | "-" | "–" | "—" | "∅") || item.eq_ignore_ascii_case("none")
    };
    items.filter(move |item| !is_nothing(item))
}

/// "D1-D3" or "1..3".
fn range(item: &str) -> Option<std::ops::RangeInclusive<usize>> {
    let (first, last) = item.split_once(['-', '–']).or_else(|| item.split_once(".."))?;
    let number = |end: &str| Id::of(end.trim(), labels::dataset_number).number();
    Some(number(first)?..=number(last)?).filter(|range| !range.is_empty())
}
