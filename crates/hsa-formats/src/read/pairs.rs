//! Tables that name the datasets in their cells: one to a row, or a list for each user.

use super::fault;
use super::holdings::{self, Holdings};
use super::labels::{self, Heading, Id};
use super::marks::Mark;
use super::memo::Memo;
use super::notes::Notes;
use super::roster::Roster;
use super::texts::Key;
use super::view::View;
use hsa_core::{Design, Error};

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
    let mut reader = Reader {
        view,
        layout,
        notes,
        heading: view.first_filled(0),
        roster: Roster::default(),
        relay: Key::EMPTY,
        user: Key::EMPTY,
        holders: Memo::default(),
        holdings: Holdings::new(view.texts(), layout.is_list),
    };
    (layout.body..view.height).try_for_each(|row| reader.row(row))?;
    let mut roster = reader.roster;
    roster.fill_dataset_gaps(notes)?;
    roster.finish(notes)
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
        let (keys, place) = (view.keys(row), || view.row_place(row));
        let key = |column: Option<usize>| *column.and_then(|c| keys.get(c)).unwrap_or(&Key::EMPTY);
        let (own_relay, own_user) = (key(layout.relay), key(layout.user));
        let cells = keys.iter().take(layout.datasets.end).skip(layout.datasets.start);
        let cells = cells.copied().filter(|&key| key != Key::EMPTY);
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
        for key in cells {
            for mention in self.holdings.of(key, &mut self.roster, place)? {
                if holds && self.roster.hold(holder, mention.dataset.into()) {
                    self.notes.add(|| {
                        let cell = texts.get(key);
                        let item = holdings::items(cell, layout.is_list).nth(mention.item.into());
                        format!(
                            "{} repeats `{:.40}`, which counts once.",
                            place(),
                            item.unwrap_or(cell)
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
