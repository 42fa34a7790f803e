//! Tables that name the datasets in their cells: one to a row, or a list for each user.

use super::labels::{self, Heading, Id, is_total};
use super::marks::Mark;
use super::notes::Notes;
use super::roster::Roster;
use super::view::View;
use super::{fault, sheet};
use hsa_core::{Design, Error, limits};
use std::collections::{HashMap, hash_map::Entry};

/// How many labels of datasets are remembered. One dataset can be spelt in endless ways.
const MOST_SPELLINGS: usize = 4 * limits::DATASETS.most;

pub(super) struct Layout {
    body: usize,
    relay: Option<usize>,
    user: Option<usize>,
    /// The dataset column, and any after it that have no heading.
    datasets: std::ops::Range<usize>,
    holds: Option<usize>,
    /// Whether a row lists all that its user holds.
    is_list: bool,
}

impl Layout {
    pub fn find(view: View<'_>) -> Option<Self> {
        let headed = |wanted| view.row(0).position(|cell| Heading::of(cell) == Some(wanted));
        let is_dataset = |cell: &str| {
            cell.split([',', ';', ' ']).next().and_then(labels::dataset_number).is_some()
        };
        let (relay, user) = (headed(Heading::Relay), headed(Heading::User));
        let Some(first) = headed(Heading::Dataset) else {
            // With no header, the first rows must each name a dataset in the same place.
            let first = view.row(0).position(is_dataset).filter(|first| (1..3).contains(first))?;
            let is_pairs = view.height > 1 && is_dataset(view.get(1, first));
            let (relay, user) = (first.checked_sub(2), Some(first - 1));
            let (datasets, is_list) = (first..view.width, view.width > first + 1);
            let is_headless = headed(Heading::Relay).or(headed(Heading::User)).is_none();
            let layout = Self { body: 0, relay, user, datasets, holds: None, is_list };
            return (is_pairs && is_headless).then_some(layout);
        };
        let end = (first + 1..view.width).find(|&column| !view.get(0, column).is_empty());
        let datasets = first..end.unwrap_or(view.width);
        // "Datasets" may also span the labels of a grid.
        let is_blank = |column: Option<usize>| column.is_none_or(|c| view.get(1, c).is_empty());
        let is_spanning = is_blank(relay) && is_blank(user) && datasets.len() > 1;
        let is_list = view.get(0, first).to_lowercase().contains("sets") || datasets.len() > 1;
        let layout =
            Self { body: 1, relay, user, datasets, holds: headed(Heading::Holds), is_list };
        (relay.or(user).is_some() && !is_spanning).then_some(layout)
    }

    pub fn shape(&self) -> &'static str {
        match self.is_list {
            true => "a list of datasets for each user",
            false => "a row for each pair of a user and a dataset",
        }
    }

    fn uses(&self, column: usize) -> bool {
        [self.relay, self.user, self.holds].contains(&Some(column))
            || self.datasets.contains(&column)
    }
}

/// Notes the columns that are left out, and refuses one that may have been meant to count.
fn skip_columns(view: View<'_>, layout: &Layout, notes: &mut Notes) -> Result<(), Error> {
    for column in (0..view.width).filter(|&column| !layout.uses(column)) {
        let (label, mut cells) =
            (view.get(0, column), (1..view.height.min(50)).map(|row| view.get(row, column)));
        let heading = Heading::of(label);
        if matches!(heading, Some(Heading::Relay | Heading::User | Heading::Dataset)) {
            return Err(fault(view.column_place(column), format!("`{label}` is a heading twice")));
        } else if !label.is_empty() && heading.is_none() && cells.clone().all(Mark::is_written) {
            let cause =
                format!("`{label:.40}` has marks; call it `holds` if they count, or remove it");
            return Err(fault(view.column_place(column), cause));
        } else if !label.is_empty() || cells.any(|cell| !cell.is_empty()) {
            notes.skipped(|| view.column_place(column), label, "it is no relay, user or dataset");
        }
    }
    Ok(())
}

pub(super) fn read(view: View<'_>, layout: &Layout, notes: &mut Notes) -> Result<Design, Error> {
    skip_columns(view, layout, notes)?;
    let mut roster = Roster::default();
    // Millions of rows may repeat a few labels, so each is interpreted once.
    let (mut holders, mut datasets) = (HashMap::new(), HashMap::new());
    let (mut relay, mut user, mut at, mut mentions) = ("", "", None, 0);
    for row in layout.body..view.height {
        let (place, text) = (|| view.row_place(row), view.first_filled(row));
        let cell = |column: Option<usize>| column.map_or("", |column| view.get(row, column));
        let (own_relay, own_user) = (cell(layout.relay), cell(layout.user));
        let cells = view.cells(row, layout.datasets.clone()).filter(|cell| !cell.is_empty());
        let is_empty = cells.clone().next().is_none();
        let is_same = (own_relay.is_empty() || own_relay == relay)
            && (own_user.is_empty() || own_user == user);
        if !is_same || is_empty {
            let is_prose = is_empty
                && (own_relay.is_empty() || own_user.is_empty())
                && (view.follows_gap(row) || view.is_missing(row, 1) || text.starts_with('#'))
                && labels::pair(text).is_none()
                && Id::of(text, labels::relay_number).number().is_none();
            let is_header = layout.body > 0 && text == view.first_filled(0) && !is_empty;
            let is_rule = view.cells(row, 0..view.width).all(|cell| cell.chars().all(|c| c == '-'));
            if is_total(text) || is_total(own_user) || is_prose || is_header || is_rule {
                notes.skipped(place, text, "it is a total, a remark or a heading");
                continue;
            }
            let is_pair = own_relay.is_empty() && labels::pair(own_user).is_some();
            if layout.relay.is_some()
                && [own_relay, relay] == ["", ""]
                && !is_pair
                && !layout.is_list
            {
                return Err(fault(place(), format!("user `{own_user:.40}` has no relay")));
            }
            if !own_relay.is_empty()
                || is_pair && Id::of(relay, labels::relay_number).number().is_some()
            {
                relay = own_relay;
            }
            user = own_user;
            at = holders.get(&(relay, user)).copied();
            if user.is_empty() && layout.user.is_some() {
                if !is_empty {
                    return Err(fault(place(), "it has a dataset, but names no user"));
                } else if own_relay.is_empty() {
                    notes.skipped(place, text, "it names no user");
                } else {
                    roster.relay(relay)?;
                    notes.add(|| format!("Took {} as a relay, with no user on it.", place()));
                }
                continue;
            }
        }
        let is_restated = layout.is_list && !own_user.is_empty();
        let holder = match at {
            Some(holder) if !is_restated => holder,
            _ if labels::dataset_number(user).is_some() => {
                let cause =
                    format!("`{user:.40}` is a dataset; list the datasets of each user instead");
                return Err(fault(place(), cause));
            }
            _ if relay.is_empty() && user.is_empty() => {
                return Err(fault(place(), "it names no user"));
            }
            _ => {
                match roster.user((relay, if user.is_empty() { "1" } else { user }), row, place)? {
                    (holder, Some(first)) if is_restated => {
                        return Err(roster.twice(holder, view.two_places(first, row, false)));
                    }
                    (holder, _) => *holders.entry((relay, user)).or_insert(holder),
                }
            }
        };
        at = Some(holder);
        let holds = match layout.holds.map(|column| (column, Mark::of(view.get(row, column)))) {
            None | Some((_, Some(Mark::Yes | Mark::Tick | Mark::Ex))) => true,
            Some((_, Some(Mark::No | Mark::Blank))) => false,
            Some((column, _)) => {
                let cause = format!("`{:.40}` is not a yes or a no", view.get(row, column));
                return Err(fault(view.cell_place(row, column, view.get(0, column)), cause));
            }
        };
        for item in cells.flat_map(|cell| items(cell, layout.is_list)) {
            if datasets.len() > MOST_SPELLINGS {
                datasets.clear();
            }
            let named = match datasets.entry(item) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(datasets_in(item, &mut roster, place)?),
            };
            mentions += named.len();
            sheet::check_cells(mentions)?;
            for &dataset in named.iter() {
                if holds && roster.hold(holder, dataset) {
                    notes.add(|| format!("{} repeats `{item:.40}`, which counts once.", place()));
                }
            }
        }
    }
    roster.fill_dataset_gaps(notes)?;
    roster.finish(notes)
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
fn items(cell: &str, is_list: bool) -> impl Iterator<Item = &str> {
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
