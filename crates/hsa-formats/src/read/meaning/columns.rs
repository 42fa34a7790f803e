//! Which columns of a grid hold the relays, the users and the datasets.

use super::view::View;
use crate::read::notes::Notes;
use crate::read::refusal::fault;
use crate::read::vocabulary::labels::{self, Heading};
use crate::read::vocabulary::marks::Mark;
use crate::read::vocabulary::numbers::whole;
use hsa_core::Error;

pub(super) struct Columns<'a> {
    /// The first row under the header.
    pub body: usize,
    pub relay: Option<usize>,
    pub user: Option<usize>,
    /// Each dataset's column and label.
    pub datasets: Vec<(usize, &'a str)>,
}

/// The header's rows: none, one, or two where "Datasets" spans their labels.
fn header(view: View<'_>, notes: &mut Notes) -> std::ops::Range<usize> {
    let is_numbered = |row| view.row(row).any(labels::is_dataset);
    if view.is_transposed {
        let is_index = |row| view.row(row).skip(1).all(|c| c.is_empty() || whole(c).is_some());
        let is_labelled = |row| view.row(row).skip(2).any(|cell| Mark::of(cell).is_none());
        let top = (0..view.height.min(4)).find(|&row| is_numbered(row));
        let top = top.unwrap_or(usize::from(is_index(0) && is_labelled(1) && !is_index(1)));
        for row in (0..top).filter(|&row| !view.first_filled(row).is_empty()) {
            notes.skipped(|| view.row_place(row), view.first_filled(row), "it is an index");
        }
        return top..top + 1;
    }
    if view.row(0).take(2).any(labels::is_user) {
        return 0..0;
    }
    let is_headings = view.row(0).all(|cell| cell.is_empty() || Heading::of(cell).is_some());
    let spans = view.row(0).any(|cell| Heading::of(cell) == Some(Heading::Dataset));
    0..1 + usize::from(is_headings && (is_numbered(1) || spans && view.get(1, 0).is_empty()))
}

impl<'a> Columns<'a> {
    pub fn find(view: View<'a>, notes: &mut Notes) -> Result<Self, Error> {
        let header = header(view, notes);
        let body = header.end;
        let label = |column| {
            let mut cells = header.clone().rev().map(|row| view.get(row, column));
            cells.find(|cell| !cell.is_empty()).unwrap_or("")
        };
        // Total rows hold numbers where the others hold marks.
        let is_total = |&row: &usize| view.row(row).take(3).any(labels::is_total);
        let rows: Vec<usize> = (body..view.height).filter(|row| !is_total(row)).collect();
        let filled = |column| {
            rows.iter().map(move |&row| view.get(row, column)).filter(|cell| !cell.is_empty())
        };
        let headed = |wanted| (0..view.width).find(|&c| Heading::of(label(c)) == Some(wanted));
        let (relay, user) = (headed(Heading::Relay), headed(Heading::User));
        let mut columns = Self { body, relay, user, datasets: Vec::new() };
        let with_user = user.map_or(rows.len(), |user| filled(user).count());
        let mut unknown: Vec<usize> = Vec::new();
        for column in (0..view.width).filter(|&c| Some(c) != relay && Some(c) != user) {
            let (label, place) = (label(column), || view.column_place(column));
            let heading = Heading::of(label);
            let marks = filled(column).filter(|cell| Mark::is_written(cell)).count();
            let others = filled(column).count() - marks;
            let is_leading = columns.datasets.is_empty() && user.is_none_or(|user| column < user);
            let is_first = unknown.is_empty() && relay.is_none() && user.is_none();
            let counts_up =
                || others > 0 && filled(column).all(|c| whole(c).is_some_and(|n| n > 0));
            let has_labels = is_first || others > 0 && others >= marks || counts_up();
            // A total is a number, so only other marks can be ticks in its column.
            let is_tick = |cell: &&str| {
                Mark::of(cell).is_some_and(|mark| mark != Mark::No)
                    && (heading != Some(Heading::Total) || whole(cell).is_none())
            };
            let ticks = || filled(column).filter(is_tick);
            match heading {
                Some(Heading::Remark | Heading::Total) if ticks().count() > others => {
                    let mut beside = (0..view.width)
                        .filter(|&c| c != column && Some(c) != relay && Some(c) != user)
                        .flat_map(filled);
                    let tick = ticks().next();
                    if marks < with_user && !beside.any(|cell| Some(cell) == tick) {
                        let cause = format!(
                            "`{label:.40}` has marks; head it `'{label:.40}` if it is a dataset, or remove it"
                        );
                        return Err(fault(place(), cause));
                    }
                    columns.datasets.push((column, label));
                }
                Some(Heading::Total) => notes.skipped(place, label, "it is a total"),
                Some(Heading::Budget) => notes.skipped(place, label, "a table has no budgets"),
                // Full of marks, it is a dataset whose name happens to be such a word.
                Some(_) if !is_leading && others == 0 && marks > 0 && marks >= with_user => {
                    columns.datasets.push((column, label))
                }
                Some(Heading::Relay | Heading::User) => {
                    return Err(fault(place(), format!("`{label:.40}` is a heading twice")));
                }
                Some(Heading::Remark) => notes.skipped(place, label, "it is not a dataset"),
                Some(Heading::Index) if is_leading && !has_labels && user.is_none() => {
                    notes.skipped(place, label, "it is an index");
                }
                Some(Heading::Index | Heading::Corner { .. } | Heading::Dataset) if is_leading => {
                    unknown.push(column);
                }
                Some(Heading::Index) => notes.skipped(place, label, "it is an index"),
                _ if header.is_empty() && is_leading => match filled(column).next() {
                    Some(cell) if column == 0 || Mark::of(cell).is_none() => unknown.push(column),
                    _ => columns.datasets.push((column, "")),
                },
                _ if header.is_empty() => columns.datasets.push((column, "")),
                _ if label.is_empty() && marks + others == 0 => {}
                _ if labels::is_dataset(label) => {
                    columns.datasets.push((column, label));
                }
                _ if is_leading && (label.is_empty() || has_labels || user.is_some()) => {
                    unknown.push(column);
                }
                _ if marks == 0 && others > 0 && filled(column).all(is_prose) => {
                    notes.skipped(place, label, "it holds text, and no marks");
                }
                _ if label.is_empty() => {
                    let row = (body..view.height).find(|&row| !view.get(row, column).is_empty());
                    let row = row.unwrap_or(body);
                    let cause = format!("`{:.40}` has no heading", view.get(row, column));
                    return Err(fault(view.cell_place(row, column, ""), cause));
                }
                _ => columns.datasets.push((column, label)),
            }
        }
        if columns.user.is_none() {
            columns.user = unknown.pop_if(|&mut column| {
                relay.is_none_or(|relay| column > relay) || filled(column).any(is_pair)
            });
            let is_said = |&c: &usize| Heading::of(label(c)).is_some() || filled(c).any(is_pair);
            if let Some(column) = columns.user.filter(|column| !is_said(column)) {
                notes.add(|| format!("Took {} as the users.", view.column_place(column)));
            }
        }
        let is_index = |column| {
            let first =
                filled(column).next().and_then(whole).filter(|first| (0..2).contains(first));
            let counts = |first| filled(column).map(whole).eq((first..).map(Some).take(rows.len()));
            Heading::of(label(column)) == Some(Heading::Index)
                || label(column).is_empty() && first.is_some_and(counts)
        };
        if columns.relay.is_none() {
            columns.relay = unknown.pop_if(|&mut column| !is_index(column));
            if let Some(column) = columns.relay.filter(|&c| Heading::of(label(c)).is_none()) {
                notes.add(|| format!("Took {} as the relays.", view.column_place(column)));
            }
        }
        for column in unknown {
            let why = if is_index(column) { "it is an index" } else { "it is not a dataset" };
            notes.skipped(|| view.column_place(column), label(column), why);
        }
        columns.check_header(view)?;
        Ok(columns)
    }

    /// A row of marks taken for a header would lose a user.
    fn check_header(&self, view: View<'_>) -> Result<(), Error> {
        let labels = || self.datasets.iter().map(|&(_, label)| label);
        let is_headed = view.row(0).any(|cell| Heading::of(cell).is_some());
        let counts = labels().map(whole).eq((1..).map(Some).take(self.datasets.len()));
        let is_marks = labels().all(|label| Mark::of(label).is_some()) && !counts;
        let has_labels = self.user.or(self.relay).is_some();
        if self.body > 0 && !is_headed && is_marks || self.datasets.is_empty() || !has_labels {
            let cause = "expected a header, such as `relay,user,D1,D2`";
            return Err(fault(view.cell_place(0, 0, ""), cause));
        }
        Ok(())
    }
}

fn is_pair(cell: &str) -> bool {
    labels::pair(cell).is_some()
}

/// Whether a cell has several words. A single word could be an unknown mark.
fn is_prose(cell: &str) -> bool {
    cell.contains(' ')
}
