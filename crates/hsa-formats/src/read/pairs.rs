//! Tables that name the datasets in their cells: one to a row, or a list for each user.

use super::fault;
use super::holdings::{self, Holdings};
use super::items::{self, List};
use super::labels::{self, Heading, Id};
use super::layout::Layout;
use super::marks::Mark;
use super::memo::Memo;
use super::notes::Notes;
use super::roster::Roster;
use super::texts::Key;
use super::view::View;
use hsa_core::{Design, Error};
use itertools::Itertools;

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
        relay: Key::EMPTY,
        user: Key::EMPTY,
        holders: Memo::default(),
        holdings: Holdings::new(view.texts(), layout.is_list, words),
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
fn leading_words<'a>(view: View<'a>, layout: &Layout) -> &'a str {
    let is_total =
        |row: usize| view.keys(row).first().is_some_and(|&key| view.texts().is_total(key));
    let keys = (layout.body..view.height)
        .filter(|&row| !is_total(row))
        .map(|row| view.key(row, layout.datasets.start));
    holdings::common_words(keys.unique().map(|key| view.texts().get(key)), layout.is_list)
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
    relay: Key,
    user: Key,
    /// The roster's index for the labels of a relay and a user.
    holders: Memo<(Key, Key), u16>,
    holdings: Holdings<'a>,
}

impl Reader<'_, '_> {
    #[inline(never)]
    fn row(&mut self, row: usize) -> Result<(), Error> {
        let (view, layout, texts) = (self.view, self.layout, self.view.texts());
        let keys = view.keys(row);
        let key = |column: Option<usize>| *column.and_then(|c| keys.get(c)).unwrap_or(&Key::EMPTY);
        let (own_relay, own_user) = (key(layout.relay), key(layout.user));
        let cells =
            keys.iter().copied().enumerate().take(layout.datasets.end).skip(layout.datasets.start);
        let cells = cells.filter(|&(_, key)| key != Key::EMPTY);
        let is_empty = cells.clone().next().is_none();
        let Some(holder) = self.holder(row, (own_relay, own_user), is_empty)? else {
            return Ok(());
        };
        let holds = match layout.holds.map(|column| (column, texts.mark(key(Some(column))))) {
            None | Some((_, Some(Mark::Yes | Mark::Tick | Mark::Ex))) => true,
            Some((_, Some(Mark::No | Mark::Blank))) => false,
            Some((column, _)) => {
                let cause = format!("`{:.40}` is not a yes or a no", view.get(row, column));
                return Err(fault(view.cell_place(row, column, view.get(0, column)), cause));
            }
        };
        for (column, key) in cells {
            let place = || view.cell_place(row, column, "");
            for &dataset in self.holdings.of(key, &mut self.roster, place)? {
                if holds && self.roster.hold(holder, dataset.into()) {
                    let label = || self.roster.dataset_label(dataset.into());
                    self.notes.add(|| {
                        format!(
                            "{} repeats `{:.40}`, which counts once.",
                            view.row_place(row),
                            label()
                        )
                    });
                }
            }
        }
        Ok(())
    }

    /// The user that a row with these labels describes, if it describes one.
    #[inline]
    fn holder(
        &mut self,
        row: usize,
        (relay, user): (Key, Key),
        is_empty: bool,
    ) -> Result<Option<usize>, Error> {
        let (texts, is_list) = (self.view.texts(), self.layout.is_list);
        // Nearly every row of a long table spells out a user who is known.
        let is_spelt_out =
            user != Key::EMPTY && (relay != Key::EMPTY || self.layout.relay.is_none());
        if is_spelt_out
            && !is_empty
            && !is_list
            && !texts.is_total(self.view.keys(row)[0])
            && let Some(holder) = self.holders.get(&(relay, user))
        {
            (self.relay, self.user) = (relay, user);
            return Ok(Some(holder.into()));
        }
        let repeats = |own, above| own == Key::EMPTY || texts.get(own) == texts.get(above);
        let is_same = repeats(relay, self.relay) && repeats(user, self.user);
        if (!is_same || is_empty) && !self.follow(row, (relay, user), is_empty)? {
            return Ok(None);
        }
        self.present(row, is_list && user != Key::EMPTY).map(Some)
    }

    /// Takes over the labels of a row, and says whether it describes a user.
    fn follow(
        &mut self,
        row: usize,
        (relay, user): (Key, Key),
        is_empty: bool,
    ) -> Result<bool, Error> {
        let (view, layout, texts) = (self.view, self.layout, self.view.texts());
        let filled = view.keys(row).iter().copied().filter(|&key| key != Key::EMPTY);
        let first = filled.clone().next().unwrap_or(Key::EMPTY);
        let (place, text) = (|| view.row_place(row), texts.get(first));
        let is_numbered = |key| Id::of(texts.get(key), labels::relay_number).number().is_some();
        let is_prose = is_empty
            && (relay == Key::EMPTY || user == Key::EMPTY)
            && (view.follows_gap(row) || view.is_missing(row, 1) || text.starts_with('#'))
            && labels::pair(text).is_none()
            && !is_numbered(first);
        let is_header = layout.body > 0 && text == self.heading && !is_empty;
        let is_rule = filled.clone().all(|key| texts.get(key).bytes().all(|byte| byte == b'-'));
        if texts.is_total(first) || texts.is_total(user) || is_prose || is_header || is_rule {
            self.notes.skipped(place, text, "it is a total, a remark or a heading");
            return Ok(false);
        }
        if relay != Key::EMPTY {
            self.relay = relay;
        } else if layout.relay.is_some() {
            let is_pair = labels::pair(texts.get(user)).is_some();
            if self.relay == Key::EMPTY && !is_pair && !layout.is_list {
                return Err(fault(place(), format!("user `{:.40}` has no relay", texts.get(user))));
            } else if is_pair && is_numbered(self.relay) {
                self.relay = Key::EMPTY;
            }
        }
        self.user = user;
        if user != Key::EMPTY || layout.user.is_none() {
            return Ok(true);
        } else if !is_empty {
            return Err(fault(place(), "it has a dataset, but names no user"));
        } else if relay == Key::EMPTY {
            self.notes.skipped(place, text, "it names no user");
        } else {
            self.roster.relay(texts.get(relay))?;
            self.notes.add(|| format!("Took {} as a relay, with no user on it.", place()));
        }
        Ok(false)
    }

    /// Whether the label of a user or a relay is a list, or a piece of one.
    fn is_list_of_labels(&self, label: &str) -> bool {
        if label.starts_with('\'') || label.ends_with([')', ']']) && labels::pair(label).is_some() {
            return false;
        }
        // Under `dataset,users`, each dataset has a list of its users.
        let is_plural = self.layout.body > 0
            && !self.layout.is_list
            && self
                .layout
                .user
                .is_some_and(|column| self.view.get(0, column).ends_with(['s', 'S']));
        items::has_syntax(label) && labels::user_number(label).or(labels::relay_number(label)).is_none()
            || is_plural && List::parse(label).is_ok_and(|list| list.is_collection())
            // With no header, a separator was missed in `A D1, D2`.
            || self.layout.body == 0 && label.split_whitespace().skip(1).any(|word| labels::dataset_number(word).is_some())
    }

    /// The user that the present labels name. A list may be stated only once for each.
    fn present(&mut self, row: usize, is_stated: bool) -> Result<usize, Error> {
        let (view, labels) = (self.view, (self.relay, self.user));
        if let Some(holder) = self.holders.get(&labels).filter(|_| !is_stated) {
            return Ok(holder.into());
        }
        let (relay, user) = (view.texts().get(self.relay), view.texts().get(self.user));
        let place = || view.row_place(row);
        if labels::dataset_number(user).is_some() {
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
                Err(self.roster.twice(holder, view.two_places(first, row, false)))
            }
            (holder, _) => Ok(self.holders.keep(labels, holder as u16).into()),
        }
    }
}
