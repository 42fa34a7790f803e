//! A grid of marks, with a row for each user and a column for each dataset.

use super::columns::Columns;
use super::roster::Roster;
use super::view::View;
use crate::read::notes::Notes;
use crate::read::refusal::fault;
use crate::read::vocabulary::labels::{self, Heading, Id};
use crate::read::vocabulary::marks::Mark;
use crate::read::vocabulary::numbers::whole;
use hsa_core::design::{Design, Error, limits};

/// A grid of nothing but marks.
pub(super) fn bare(
    view: View<'_>,
    is_transposed: bool,
    notes: &mut Notes,
) -> Result<Design, Error> {
    let users = if is_transposed { view.transposed() } else { view };
    limits::DATASETS.check(users.width)?;
    limits::RELAYS.check(users.height).map_err(|limit| {
        let way_out = "name the relays in a first column, under the heading `relay`";
        Error::TooLarge(format!("{limit}, and each row of a bare matrix has its own; {way_out}"))
    })?;
    // Where marks are left blank, lines may end early. Where none is, a short row is a mistake.
    if (0..view.height).all(|row| view.cells(row).all(|cell| matches!(cell, "0" | "1")))
        && let Some(row) = (0..view.height).find(|&row| view.is_missing(row, view.width - 1))
    {
        let column = view.cells(row).count();
        return Err(fault(
            view.cell_place(row, column, ""),
            format!("row {} is shorter than the others", row + 1),
        ));
    }
    let place_of = |texts: &[&str]| {
        (0..view.height)
            .find_map(|row| Some((row, view.cells(row).position(|cell| texts.contains(&cell))?)))
    };
    if let (Some((row, column)), Some(_)) = (place_of(&["-", "−", "–", "+"]), place_of(&["0"]))
    {
        let cause = "beside 0, a sign may be a mark or belong to the next number; close the gap, or write 0 or 1";
        return Err(fault(view.cell_place(row, column, ""), cause));
    }
    let datasets = (0..users.width).map(|column| (column, "")).collect();
    fill(users, &Columns { body: 0, relay: None, user: None, datasets }, notes)
}

pub(super) fn read(view: View<'_>, notes: &mut Notes) -> Result<Design, Error> {
    let columns = Columns::find(view, notes)?;
    fill(view, &columns, notes)
}

fn fill<'a>(view: View<'a>, columns: &Columns<'a>, notes: &mut Notes) -> Result<Design, Error> {
    let mut roster = Roster::default();
    for &(column, label) in &columns.datasets {
        let id = match label {
            "" => Id::Unnamed(column),
            _ => Id::of(label, labels::dataset_number),
        };
        if let (first, false) = roster.dataset(id, label)? {
            let places = view.two_places(columns.datasets[first].0, column, true);
            return Err(fault(places, format!("both describe dataset `{label:.40}`")));
        }
    }
    let is_symbol = |label: &str, letter: char| {
        label.strip_prefix(letter).is_some_and(|rest| whole(rest).is_some())
    };
    let column_of =
        |letter: char| columns.datasets.iter().find(|(_, label)| is_symbol(label, letter));
    if let (Some(_), Some(&(column, label))) = (column_of('W'), column_of('N')) {
        let cause =
            format!("`{label}` is a key, so these are coefficients; write them as equations");
        return Err(fault(view.column_place(column), cause));
    }
    let users = users(view, columns, &mut roster, notes)?;
    let mut seen = FirstMarks::default();
    let mut crosses = Vec::new();
    for (user, &row) in users.iter().enumerate() {
        for (dataset, &(column, label)) in columns.datasets.iter().enumerate() {
            let at = (row, column, if view.is_transposed { "" } else { label });
            let Some(mark) = Mark::of(view.get(row, column)) else {
                let cell = view.get(row, column);
                return Err(fault(place(view, at), format!("`{cell:.40}` is not a yes or a no")));
            };
            seen.first[mark as usize].get_or_insert(at);
            match mark {
                Mark::Blank if view.is_missing(row, column) => _ = seen.missing.get_or_insert(at),
                Mark::Blank | Mark::No => {}
                Mark::Cross => crosses.push((user, dataset)),
                Mark::Yes | Mark::Tick | Mark::LetterX => _ = roster.hold(user, dataset),
            }
        }
    }
    if seen.crosses_hold(view, notes)? {
        for (user, dataset) in crosses {
            roster.hold(user, dataset);
        }
    }
    roster.finish(notes)
}

/// Enters the users, and gives the row of each.
fn users<'a>(
    view: View<'a>,
    columns: &Columns<'a>,
    roster: &mut Roster<'a>,
    notes: &mut Notes,
) -> Result<Vec<usize>, Error> {
    let (mut rows, mut relay) = (Vec::new(), "");
    let last = columns.datasets.last().map_or(0, |&(column, _)| column);
    let is_unmarked = |row| columns.datasets.iter().all(|&(c, _)| view.get(row, c).is_empty());
    let has_marks = |row| columns.datasets.iter().any(|&(c, _)| Mark::is_written(view.get(row, c)));
    let last_marked = (0..view.height).rfind(|&row| !is_unmarked(row)).unwrap_or(0);
    let mut is_below = false;
    let mut named_relays: Vec<&str> = Vec::new();
    for row in columns.body..view.height {
        let (place, text) = (|| view.row_place(row), view.first_filled(row));
        let cell = |column: Option<usize>| column.map_or("", |column| view.get(row, column));
        let (own_relay, user) = (cell(columns.relay), cell(columns.user));
        let is_lone = is_unmarked(row) && view.row(row).filter(|c| !c.is_empty()).count() == 1;
        let is_prose = is_lone
            && labels::pair(text).is_none()
            && Id::of(text, labels::user_number).number().is_none()
            && labels::relay_number(text).is_none();
        is_below |= row > last_marked && view.follows_gap(row);
        if text.is_empty() {
            continue;
        } else if [text, own_relay, user].into_iter().any(labels::is_total) {
            notes.skipped(place, text, "it is a total");
        } else if columns.body > 0
            && view.row(row).all(|cell| cell.chars().all(|c| "-=_–—".contains(c)))
            && [own_relay, user].contains(&text)
        {
            notes.skipped(place, text, "it is a rule");
        } else if columns.body > 0 && view.row(row).eq(view.row(columns.body - 1)) {
            notes.skipped(place, text, "it repeats the header");
        } else if let Some(section) = labels::section(text).filter(|_| is_lone)
            && columns.relay.is_none()
        {
            relay = section;
            roster.relay(relay)?;
        } else if is_prose && (is_below || view.is_missing(row, 1.min(last)))
            || text.starts_with('#') && view.is_missing(row, last) && !has_marks(row)
            || view.is_transposed
                && matches!(Heading::of(text), Some(Heading::Remark | Heading::Budget))
        {
            notes.skipped(place, text, "it is a remark");
        } else if columns.user.is_some() && user.is_empty() {
            if !is_unmarked(row) {
                return Err(fault(place(), "it has marks, but names no user"));
            } else if own_relay.is_empty() {
                notes.skipped(place, text, "it names no user");
            } else {
                relay = own_relay;
                roster.relay(relay)?;
                notes.add(|| {
                    format!("Took {} (`{relay:.40}`) as a relay, with no user on it.", place())
                });
            }
        } else {
            let is_pair = labels::pair(user).is_some();
            if !own_relay.is_empty() {
                relay = own_relay;
            } else if columns.relay.is_some() && relay.is_empty() && !is_pair {
                return Err(fault(place(), format!("user `{user:.40}` has no relay")));
            }
            if named_relays.last() != Some(&relay) {
                let is_name = Id::of(relay, labels::relay_number).number().is_none();
                if is_name && named_relays.contains(&relay) {
                    notes.add(|| format!("{} joins the earlier relay `{relay:.40}`.", place()));
                }
                named_relays.push(relay);
            }
            // A label such as (2,1) gives its own relay, so an empty cell beside it is not "as above".
            let is_numbered = Id::of(relay, labels::relay_number).number().is_some();
            let given = if is_pair && own_relay.is_empty() && is_numbered { "" } else { relay };
            if let (user, Some(first)) = roster.user((given, user), row, place)? {
                return Err(roster.described_twice(user, view.two_places(first, row, false)));
            }
            if is_prose {
                notes.add(|| format!("Took {} (`{text:.40}`) as a user with no data.", place()));
            }
            rows.push(row);
        }
    }
    Ok(rows)
}

/// A cell's row, column and heading.
type At<'a> = (usize, usize, &'a str);

fn place(view: View<'_>, (row, column, label): At<'_>) -> String {
    view.cell_place(row, column, label)
}

/// Where each kind of mark first occurs. What one kind means depends on the others.
#[derive(Default)]
struct FirstMarks<'a> {
    first: [Option<At<'a>>; Mark::Cross as usize + 1],
    missing: Option<At<'a>>,
}

impl FirstMarks<'_> {
    /// Whether a cross means yes. Refuses marks that cannot be told apart.
    fn crosses_hold(&self, view: View<'_>, notes: &mut Notes) -> Result<bool, Error> {
        let [blank, no, yes, tick, ex, cross] = self.first;
        let text = |(row, column, _): At<'_>| view.get(row, column);
        let unclear = ex.zip(tick).or(cross.zip(yes.or(ex)).filter(|_| tick.is_none()));
        if let Some((at, other)) = unclear {
            let cause = format!(
                "`{}` may be a yes or a no, since {} has `{}`; use one mark for yes",
                text(at),
                place(view, other),
                text(other)
            );
            return Err(fault(place(view, at), cause));
        }
        if let (Some(at), Some(_)) = (self.missing, no) {
            return Err(fault(place(view, at), "the line ends before this cell"));
        }
        if let (Some(at), Some(_)) = (blank, no) {
            notes.add(|| format!("Empty cells, first at {}, were taken as no.", place(view, at)));
        }
        if let Some(at) = cross {
            let meaning = if tick.is_some() { "no, beside the ticks" } else { "yes" };
            notes.add(|| format!("`{}` was taken as {meaning}.", text(at)));
        }
        Ok(tick.is_none())
    }
}
