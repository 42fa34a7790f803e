//! Lists that say who holds each dataset, and the question that tells them from the usual kind.

use super::layout::Layout;
use super::pairs::{leading_words, skip_columns};
use super::roster::Roster;
use super::view::View;
use crate::read::notes::Notes;
use crate::read::refusal::{self, fault};
use crate::read::vocabulary::items::{self, List};
use crate::read::vocabulary::labels::{self, Heading, Id};
use hsa_core::{Design, Error};

/// How many rows are looked at to tell what the lists name.
const SAMPLE_ROWS: usize = 200;

/// Asks about lists that seem to name holders, or whose headings say nothing either way.
pub(super) fn confirm_rows_are_users(view: View<'_>, layout: &Layout) -> Result<(), Error> {
    if !layout.is_list || layout.body == view.height {
        return Ok(());
    }
    let rows = layout.body..view.height.min(SAMPLE_ROWS);
    let label = |row: usize| layout.user.map_or("", |column| view.get(row, column));
    let cells =
        rows.clone().flat_map(|row| layout.datasets.clone().map(move |at| view.get(row, at)));
    let items: Vec<&str> = cells
        .flat_map(List::parse)
        .flat_map(|list| list.as_name.map_or(list.items, |name| vec![name]))
        .take(SAMPLE_ROWS)
        .collect();
    let own =
        if layout.body > 0 { [label(0), view.get(0, layout.datasets.start)] } else { ["", ""] };
    let (place, [corner, heading]) = view
        .headings()
        .map_or((view.row_place(0), own), |(line, words)| (format!("line {line}"), words));
    let words = [leading_words(view, layout), heading];
    let is_holder = |item: &&str| labels::names_holder(items::unquoted(item).unwrap_or(item));
    let lists_holders = words.iter().any(is_holder) && Heading::of(heading) != Some(Heading::Holds)
        || !items.is_empty() && items.iter().all(is_holder)
        || labels::names_dataset(corner)
        || rows.clone().all(|row| labels::names_dataset(label(row)));
    let has_relays = layout.relay.is_some_and(|column| !view.get(layout.body, column).is_empty());
    let is_headed = layout.is_inferred && layout.body > 0 || view.headings().is_some();
    let lists_datasets = has_relays
        || [corner, heading]
            .into_iter()
            .filter_map(Heading::of)
            .any(|own| own.is_party() || own == Heading::Holds)
        || rows
            .map(label)
            .chain([corner])
            .any(|own| labels::is_user(own) || labels::names_holder(own))
        || words.iter().any(|words| words.split([' ', '_']).any(labels::names_data))
        || items.iter().any(|item| labels::is_dataset(item));
    let doubt = if lists_holders {
        format!("{}: these seem to list who holds each dataset", view.row_place(layout.body))
    } else if is_headed && !lists_datasets {
        format!(
            "{place}: the headings `{corner:.40}` and `{heading:.40}` do not say who holds what"
        )
    } else {
        return Ok(());
    };
    Err(Error::RowsUnsaid(doubt))
}

/// Reads each row as a dataset, and its list as the users who hold it.
pub(super) fn read(view: View<'_>, layout: &Layout, notes: &mut Notes) -> Result<Design, Error> {
    skip_columns(view, layout, notes)?;
    let (mut roster, words, mut mentions) = (Roster::default(), leading_words(view, layout), 0);
    for row in layout.body..view.height {
        let cell = |column: Option<usize>| column.map_or("", |column| view.get(row, column));
        let (label, place) = (cell(layout.user), || view.row_place(row));
        if labels::is_total(label) {
            notes.skipped(place, label, "it is a total");
            continue;
        } else if label.is_empty() || !cell(layout.relay).is_empty() || layout.holds.is_some() {
            return Err(fault(place(), "it is not one dataset and a list of its users"));
        }
        let (dataset, _) = roster.dataset(Id::of(label, labels::dataset_number), label)?;
        for cell in layout.datasets.clone().map(|column| view.get(row, column)) {
            let mut list = List::parse(cell).map_err(|unclear| fault(place(), unclear.cause()))?;
            if let Some(name) = list.as_name.filter(|_| words.is_empty()) {
                list = List { items: vec![name], ..List::default() };
            }
            if !list.words.is_empty() && words.is_empty()
                || list.items.iter().any(|item| labels::range(item).is_some())
            {
                return Err(fault(
                    place(),
                    format!("`{cell:.40}` does not name each user by itself"),
                ));
            }
            for item in list.items {
                mentions += 1;
                refusal::check_cells(mentions)?;
                let name = items::unquoted(item).unwrap_or(item);
                let (user, _) = roster.user(("", name), mentions, place)?;
                roster.hold(user, dataset);
            }
        }
    }
    roster.finish(notes)
}
