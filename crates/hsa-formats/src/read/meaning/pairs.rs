//! Tables that name the datasets in their cells: one to a row, or a list for each user.

use super::holdings::{self, Holdings};
use super::layout::Layout;
use super::roster::Roster;
use super::view::View;
use crate::read::notes::Notes;
use crate::read::refusal::fault;
use crate::read::vocabulary::items::{self, List};
use crate::read::vocabulary::labels::{self, Heading, Id};
use crate::read::vocabulary::marks::Mark;
use hsa_core::{Design, Error};
use itertools::Itertools;
use std::collections::HashMap;

/// Notes the columns that are left out, and refuses one that may have been meant to count.
pub(super) fn skip_columns(
    view: View<'_>,
    layout: &Layout,
    notes: &mut Notes,
) -> Result<(), Error> {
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
    if layout.is_inferred {
        let (place, heading) =
            (view.column_place(layout.datasets.start), view.get(0, layout.datasets.start));
        notes.add(|| match layout.body {
            0 => format!("There is no header, so {place} was taken as the lists of datasets."),
            _ => format!(
                "Took {place}, under the heading `{heading:.40}`, as the lists of datasets."
            ),
        });
    }
    let words = leading_words(view, layout);
    if !words.is_empty() {
        notes.add(|| format!("Every list starts with `{words:.40}`, which was dropped."));
    }
    let mut reader = Reader {
        view,
        layout,
        notes,
        heading: view.first_filled(0),
        roster: Roster::default(),
        relay: "",
        user: "",
        holders: HashMap::new(),
        holdings: Holdings::new(layout.is_list, words),
    };
    (layout.body..view.height).try_for_each(|row| reader.row(row))?;
    let mut roster = reader.roster;
    if !layout.is_list {
        roster.note_name_with_comma(notes);
    }

    roster.fill_dataset_gaps(notes)?;
    roster.finish(notes)
}

/// The words before every list of the table, such as "digits".
pub(super) fn leading_words<'a>(view: View<'a>, layout: &Layout) -> &'a str {
    let rows = (layout.body..view.height).filter(|&row| !labels::is_total(view.get(row, 0)));
    let cells = rows.map(|row| view.get(row, layout.datasets.start));
    holdings::common_words(cells.unique(), layout.is_list)
}

/// Reads row by row.
struct Reader<'a, 'b> {
    view: View<'a>,
    layout: &'b Layout,
    notes: &'b mut Notes,
    /// What the header starts with.
    heading: &'a str,
    roster: Roster<'a>,
    /// The labels that an empty cell repeats.
    relay: &'a str,
    user: &'a str,
    /// The roster's index for the labels of a relay and a user.
    holders: HashMap<(&'a str, &'a str), usize>,
    holdings: Holdings<'a>,
}

impl<'a> Reader<'a, '_> {
    fn row(&mut self, row: usize) -> Result<(), Error> {
        let (view, layout) = (self.view, self.layout);
        let cell = |column: Option<usize>| column.map_or("", |column| view.get(row, column));
        let (relay, user) = (cell(layout.relay), cell(layout.user));
        let cells =
            view.cells(row).enumerate().take(layout.datasets.end).skip(layout.datasets.start);
        let cells = cells.filter(|(_, cell)| !cell.is_empty());
        let is_empty = cells.clone().next().is_none();
        let repeats = |own: &str, above: &str| own.is_empty() || own == above;
        let is_same_user = repeats(relay, self.relay) && repeats(user, self.user);
        if (!is_same_user || is_empty) && !self.take_labels(row, (relay, user), is_empty)? {
            return Ok(());
        }
        let holder = self.current_user(row, layout.is_list && !user.is_empty())?;
        let holds = match layout.holds.map(|column| (column, Mark::of(view.get(row, column)))) {
            None | Some((_, Some(Mark::Yes | Mark::Tick | Mark::LetterX))) => true,
            Some((_, Some(Mark::No | Mark::Blank))) => false,
            Some((column, _)) => {
                let cause = format!("`{:.40}` is not a yes or a no", view.get(row, column));
                return Err(fault(view.cell_place(row, column, view.get(0, column)), cause));
            }
        };
        for (column, cell) in cells {
            let place = || view.cell_place(row, column, "");
            for &dataset in self.holdings.of(cell, &mut self.roster, place)? {
                if holds && self.roster.hold(holder, dataset) {
                    self.notes.add(|| {
                        let (place, label) =
                            (view.row_place(row), self.roster.dataset_label(dataset));
                        format!("{place} repeats `{label:.40}`, which counts once.")
                    });
                }
            }
        }
        Ok(())
    }

    /// Takes over the labels of a row, and says whether it describes a user.
    fn take_labels(
        &mut self,
        row: usize,
        (relay, user): (&'a str, &'a str),
        is_empty: bool,
    ) -> Result<bool, Error> {
        let (view, layout) = (self.view, self.layout);
        let (place, text) = (|| view.row_place(row), view.first_filled(row));
        let is_numbered = |cell| Id::of(cell, labels::relay_number).number().is_some();
        let is_prose = is_empty
            && (relay.is_empty() || user.is_empty())
            && (view.follows_gap(row) || view.is_missing(row, 1) || text.starts_with('#'))
            && labels::pair(text).is_none()
            && !is_numbered(text);
        let is_header = layout.body > 0 && text == self.heading && !is_empty;
        let is_rule = view.cells(row).all(|cell| cell.bytes().all(|byte| byte == b'-'));
        if labels::is_total(text) || labels::is_total(user) || is_prose || is_header || is_rule {
            self.notes.skipped(place, text, "it is a total, a remark or a heading");
            return Ok(false);
        }
        if !relay.is_empty() {
            self.relay = relay;
        } else if layout.relay.is_some() {
            let is_pair = labels::pair(user).is_some();
            if self.relay.is_empty() && !is_pair && !layout.is_list {
                return Err(fault(place(), format!("user `{user:.40}` has no relay")));
            } else if is_pair && is_numbered(self.relay) {
                self.relay = "";
            }
        }
        self.user = user;
        if !user.is_empty() || layout.user.is_none() {
            return Ok(true);
        } else if !is_empty {
            return Err(fault(place(), "it has a dataset, but names no user"));
        } else if relay.is_empty() {
            self.notes.skipped(place, text, "it names no user");
        } else {
            self.roster.relay(relay)?;
            self.notes.add(|| format!("Took {} as a relay, with no user on it.", place()));
        }
        Ok(false)
    }

    /// Whether the label of a user or a relay is a list, or a piece of one.
    fn is_list_of_labels(&self, label: &str) -> bool {
        if label.starts_with('\'') || label.ends_with([')', ']']) && labels::pair(label).is_some() {
            return false;
        }
        let Layout { body, user, is_list, .. } = *self.layout;
        let is_numbered = || labels::user_number(label).or(labels::relay_number(label)).is_some();
        // Under `dataset,users`, each dataset has a list of its users.
        let is_plural = |column| body > 0 && self.view.get(0, column).ends_with(['s', 'S']);
        let is_collection = || List::parse(label).is_ok_and(|list| list.is_collection());
        // With no header, a separator was missed in `A D1, D2`.
        let has_dataset = body == 0 && label.split_whitespace().skip(1).any(labels::is_dataset);
        items::has_syntax(label) && !is_numbered()
            || !is_list && user.is_some_and(is_plural) && is_collection()
            || has_dataset
    }

    /// The user that the current labels name. A list may be stated only once for each.
    fn current_user(&mut self, row: usize, is_stated: bool) -> Result<usize, Error> {
        let (view, relay, user) = (self.view, self.relay, self.user);
        if let Some(&holder) = self.holders.get(&(relay, user)).filter(|_| !is_stated) {
            return Ok(holder);
        }
        let place = || view.row_place(row);
        if labels::is_dataset(user) {
            let cause =
                format!("`{user:.40}` is a dataset; list the datasets of each user instead");
            return Err(fault(place(), cause));
        } else if let Some(label) =
            [relay, user].into_iter().find(|label| self.is_list_of_labels(label))
        {
            let cause = format!(
                "`{label:.40}` is not one label; give each user a row, or write `'{label:.40}` for a name"
            );
            return Err(fault(place(), cause));
        } else if relay.is_empty() && user.is_empty() {
            return Err(fault(place(), "it names no user"));
        }
        match self.roster.user((relay, if user.is_empty() { "1" } else { user }), row, place)? {
            (holder, Some(first)) if is_stated => {
                Err(self.roster.described_twice(holder, view.two_places(first, row, false)))
            }
            (holder, _) => {
                self.holders.insert((relay, user), holder);
                Ok(holder)
            }
        }
    }
}
