//! Which columns hold what, in a table that names the datasets in its cells.

use super::view::View;
use crate::read::vocabulary::items::{self, List};
use crate::read::vocabulary::labels::{self, Heading};
use crate::read::vocabulary::marks::Mark;
use itertools::Itertools;
use std::ops::Range;

/// How many rows are looked at to tell what a column holds.
const SAMPLE_ROWS: usize = 200;
/// A table of lists has a few labels and remarks besides. A wider one is a grid.
const WIDEST: usize = 12;

pub(super) struct Layout {
    /// The first row under the header.
    pub body: usize,
    pub relay: Option<usize>,
    pub user: Option<usize>,
    /// The dataset column, and any after it that have no heading.
    pub datasets: Range<usize>,
    pub holds: Option<usize>,
    /// Whether a row lists all that its user holds.
    pub is_list: bool,
    /// Whether the dataset column was told by its cells, and not by its heading.
    pub is_inferred: bool,
}

fn headed(view: View<'_>, wanted: Heading) -> Option<usize> {
    view.row(0).position(|cell| Heading::of(cell) == Some(wanted))
}

fn sample(view: View<'_>, body: usize, column: usize) -> impl Iterator<Item = &str> + Clone {
    let cells = (body..view.height.min(SAMPLE_ROWS)).map(move |row| view.get(row, column));
    cells.filter(|cell| !cell.is_empty())
}

/// The column and those after it that have no heading.
fn with_unheaded(view: View<'_>, first: usize) -> Range<usize> {
    first..(first + 1..view.width).find(|&c| !view.get(0, c).is_empty()).unwrap_or(view.width)
}

/// Whether some cell of the column is a list, and none is a mark in words.
fn has_lists(view: View<'_>, column: usize) -> bool {
    let is_thousands = |cell: &str| {
        cell.split_once(',').is_some_and(|(_, end)| end.len() == 3 && end.parse::<u16>().is_ok())
    };
    let is_list = |cell: &str| {
        Mark::of(cell).is_none()
            && !is_thousands(cell)
            && List::parse(cell).is_ok_and(|list| list.is_collection())
    };
    let is_answer = |cell: &str| {
        let first = cell.split([',', ' ']).next().unwrap_or(cell);
        first.len() > 1 && first.chars().all(char::is_alphabetic) && Mark::is_written(first)
    };
    sample(view, 0, column).any(is_list) && !sample(view, 1, column).any(is_answer)
}

impl Layout {
    pub fn find(view: View<'_>) -> Option<Self> {
        Self::headed(view).or_else(|| Self::unheaded(view)).or_else(|| Self::inferred(view))
    }

    /// A table with a heading over the datasets, and one over the users or the relays.
    fn headed(view: View<'_>) -> Option<Self> {
        let (relay, user) = (headed(view, Heading::Relay), headed(view, Heading::User));
        let datasets = with_unheaded(view, headed(view, Heading::Dataset)?);
        // "Datasets" may also span the labels of a grid.
        let is_blank = |column: Option<usize>| column.is_none_or(|c| view.get(1, c).is_empty());
        let is_spanning = is_blank(relay) && is_blank(user) && datasets.len() > 1;
        let heading = view.get(0, datasets.start).to_lowercase();
        let is_list = heading.contains("sets")
            || datasets.len() > 1
            || !heading.contains("set") && has_lists(view, datasets.start);
        let holds = headed(view, Heading::Holds);
        let layout = Self { body: 1, relay, user, datasets, holds, is_list, is_inferred: false };
        (relay.or(user).is_some() && !is_spanning).then_some(layout)
    }

    /// With no header, the first rows must each name a dataset in the same place.
    fn unheaded(view: View<'_>) -> Option<Self> {
        let is_dataset = |cell: &str| {
            cell.split([',', ';', ' ']).next().and_then(labels::dataset_number).is_some()
        };
        let first = view.row(0).position(is_dataset).filter(|first| (1..3).contains(first))?;
        let is_pairs = view.height > 1 && is_dataset(view.get(1, first));
        let headings = [Heading::Relay, Heading::User, Heading::Dataset];
        let is_headless = headings.iter().all(|&heading| headed(view, heading).is_none());
        (is_pairs && is_headless).then_some(Self {
            body: 0,
            relay: first.checked_sub(2),
            user: Some(first - 1),
            datasets: first..view.width,
            holds: None,
            is_list: view.width > first + 1,
            is_inferred: false,
        })
    }

    /// A table with one column of lists under any heading, and no column of marks.
    pub fn inferred(view: View<'_>) -> Option<Self> {
        let heading = |column| Heading::of(view.get(0, column));
        let may_be_data = |&column: &usize| {
            matches!(heading(column), None | Some(Heading::Dataset | Heading::Holds))
        };
        let columns = (1..view.width).filter(|_| view.width <= WIDEST).filter(may_be_data);
        let lists = columns.filter(|&column| has_lists(view, column)).collect_vec();
        let (relay, user) = (headed(view, Heading::Relay), headed(view, Heading::User));
        let is_pairs = |column| {
            sample(view, 1, column)
                .all(|cell| cell.starts_with('(') && labels::pair(cell).is_some())
        };
        let column = match lists[..] {
            [column] => column,
            [users, column] if user.is_none() && users + 1 == column && is_pairs(users) => column,
            _ => return None,
        };
        let may_be_label = |&column: &usize| heading(column).is_none();
        let user =
            user.or(Some(column - 1).filter(|c| may_be_label(c) || *c == 0 && relay.is_none()));
        let before_user = user.and_then(|user| user.checked_sub(1));
        let relay =
            relay.or(before_user.filter(|c| may_be_label(c) && !view.get(0, *c).is_empty()));
        let is_marks = |other: usize| {
            ![relay, user, Some(column)].contains(&Some(other))
                && other > 0
                && may_be_data(&other)
                && sample(view, 1, other).any(Mark::is_written)
                && sample(view, 1, other).all(Mark::is_written)
        };
        let body = usize::from(is_header(view, column));
        let is_grid = (0..view.width).any(is_marks)
            || body > 0 && view.row(0).any(labels::is_dataset)
            // Users such as (1,1) may label the rows or the columns of a grid.
            || user != headed(view, Heading::User) && is_pairs(column) && column + 1 < view.width
            || sample(view, 1, 0).any(labels::is_dataset)
            || Heading::of(view.get(1, 0)).is_some_and(Heading::is_party)
            || sample(view, 1, column).all(Mark::is_written);
        let datasets = if body > 0 { with_unheaded(view, column) } else { column..view.width };
        let layout =
            Self { body, relay, user, datasets, holds: None, is_list: true, is_inferred: true };
        (!is_grid && user.or(relay)? < column).then_some(layout)
    }

    pub fn shape(&self) -> &'static str {
        match self.is_list {
            true => "a list of datasets for each user",
            false => "a row for each pair of a user and a dataset",
        }
    }

    pub fn uses(&self, column: usize) -> bool {
        [self.relay, self.user, self.holds].contains(&Some(column))
            || self.datasets.contains(&column)
    }
}

/// Whether the first row heads a column of lists, and is not a user's.
fn is_header(view: View<'_>, column: usize) -> bool {
    if view.row(0).any(|cell| Heading::of(cell).is_some()) {
        return true;
    }
    let first = view.get(0, column);
    let lists = || sample(view, 1, column).filter_map(|cell| List::parse(cell).ok());
    match List::parse(first) {
        Ok(list) if list.is_numbers() || list.items.is_empty() => {
            !list.words.is_empty() && !lists().any(|other| other.words == list.words)
        }
        Ok(list) if !lists().all(|other| other.is_numbers()) => {
            !list.is_collection() && !lists().any(|other| other.items.contains(&first))
        }
        Ok(_) => true,
        Err(_) => !items::has_syntax(first) && first.starts_with(char::is_alphabetic),
    }
}
