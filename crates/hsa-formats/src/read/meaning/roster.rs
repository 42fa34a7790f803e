//! The relays, users and datasets that a table mentions, put in order as a design.

use crate::read::notes::Notes;
use crate::read::refusal::fault;
use crate::read::vocabulary::labels::{self, Id};
use hsa_core::design::{Cluster, DatasetId, Design, Error, limits};
use hsa_core::words;
use itertools::Itertools;
use std::collections::HashMap;

/// A relay, a user or a dataset, as first mentioned.
struct Item<'a> {
    id: Id<'a>,
    text: &'a str,
    /// Its own number, or for a named relay the one in its users' labels.
    number: Option<usize>,
}

impl<'a> Item<'a> {
    fn new(id: Id<'a>, text: &'a str) -> Self {
        Self { id, text, number: id.number() }
    }
}

struct User<'a> {
    item: Item<'a>,
    relay: usize,
    /// Whether it holds each dataset.
    holds: Vec<bool>,
    /// The row that first mentioned it.
    row: usize,
}

#[derive(Default)]
pub(super) struct Roster<'a> {
    relays: Vec<Item<'a>>,
    users: Vec<User<'a>>,
    datasets: Vec<Item<'a>>,
    relay_at: HashMap<Id<'a>, usize>,
    user_at: HashMap<(usize, Id<'a>), usize>,
    dataset_at: HashMap<Id<'a>, usize>,
    /// How many users were given no relay. Each gets one of its own.
    without_relay: usize,
}

impl<'a> Roster<'a> {
    fn relay_of(&mut self, id: Id<'a>, text: &'a str) -> Result<usize, Error> {
        let at = *self.relay_at.entry(id).or_insert(self.relays.len());
        if at == self.relays.len() {
            limits::RELAYS.check(at + 1)?;
            self.relays.push(Item::new(id, text));
        }
        Ok(at)
    }

    pub fn relay(&mut self, cell: &'a str) -> Result<usize, Error> {
        self.relay_of(Id::of(cell, labels::relay_number), cell)
    }

    /// The dataset's index, and whether it is new.
    pub fn dataset(&mut self, id: Id<'a>, text: &'a str) -> Result<(usize, bool), Error> {
        if text == labels::DATE {
            return Err(fault("the datasets", "a date stands for one; save its label as text"));
        }
        let at = *self.dataset_at.entry(id).or_insert(self.datasets.len());
        let is_new = at == self.datasets.len();
        if is_new {
            limits::DATASETS.check(at + 1)?;
            self.datasets.push(Item::new(id, text));
        }
        Ok((at, is_new))
    }

    /// The user's index, and the row that mentioned it before, if one did. Either cell may be empty.
    pub fn user(
        &mut self,
        (relay_cell, cell): (&'a str, &'a str),
        row: usize,
        place: impl Fn() -> String,
    ) -> Result<(usize, Option<usize>), Error> {
        if let Some(cell) = [relay_cell, cell].into_iter().find(|cell| labels::is_failure(cell)) {
            let cause = format!("`{cell}` is a missing value; if it is a name, write `'{cell}`");
            return Err(fault(place(), cause));
        }
        let pair = labels::pair(cell);
        let id = match pair {
            Some((_, seat)) => Id::Number(seat),
            None if cell.is_empty() => Id::Unnamed(row),
            None => Id::of(cell, labels::user_number),
        };
        let is_alone = relay_cell.is_empty() && pair.is_none();
        let relay = match (pair, id) {
            _ if !relay_cell.is_empty() => self.relay(relay_cell)?,
            (Some((number, _)), _) => self.relay_of(Id::Number(number), "")?,
            (None, Id::Name(name)) => {
                let known = self.users.iter().find(|user| user.item.id == Id::Name(name));
                let first_row = known.map_or(row, |user| user.row);
                self.relay_of(Id::Unnamed(first_row), "")?
            }
            (None, id) => self.relay_of(id, cell)?,
        };
        if let Some((number, _)) = pair
            && *self.relays[relay].number.get_or_insert(number) != number
        {
            let cause = format!("user {cell:.40} does not belong to relay `{relay_cell:.40}`");
            return Err(fault(place(), cause));
        }
        if !self.users.is_empty() && is_alone != (self.without_relay > 0) {
            let cause = format!("with `{cell:.40}`, some users have a relay and some have none");
            return Err(fault(place(), cause));
        }
        let id = if is_alone && id.number().is_some() { Id::Number(1) } else { id };
        let at = *self.user_at.entry((relay, id)).or_insert(self.users.len());
        if let Some(known) = self.users.get(at) {
            return Ok((at, Some(known.row)));
        }
        limits::USERS.check(at + 1)?;
        self.without_relay += usize::from(is_alone);
        let holds = vec![false; limits::DATASETS.most];
        self.users.push(User { item: Item::new(id, cell), relay, holds, row });
        Ok((at, None))
    }

    /// The refusal of a user who is described twice.
    pub fn described_twice(&self, user: usize, places: String) -> Error {
        let User { item, relay, .. } = &self.users[user];
        let label = match (self.relays[*relay].number, item.id) {
            (Some(relay), Id::Number(seat)) if self.without_relay == 0 => {
                format!("({relay},{seat})")
            }
            (_, Id::Name(name)) => format!("`{name:.40}`"),
            _ => format!("`{:.40}`", item.text),
        };
        match self.relays[*relay].id {
            Id::Name(name) => fault(
                places,
                format!(
                    "both describe user {label} of relay `{name:.40}`; relays with the same name count as one"
                ),
            ),
            _ => fault(places, format!("both describe user {label}")),
        }
    }

    pub fn dataset_label(&self, dataset: usize) -> String {
        match self.datasets[dataset] {
            Item { text: "", number: Some(number), .. } => number.to_string(),
            Item { text, .. } => text.into(),
        }
    }

    fn dataset_labels(&self) -> impl Iterator<Item = &'a str> {
        self.datasets.iter().map(|item| item.text)
    }

    /// Gives the dataset to the user, and says whether the user held it already.
    pub fn hold(&mut self, user: usize, dataset: usize) -> bool {
        std::mem::replace(&mut self.users[user].holds[dataset], true)
    }

    /// Adds the numbered datasets that a list passes over, since nobody holds them.
    pub fn fill_dataset_gaps(&mut self, notes: &mut Notes) -> Result<(), Error> {
        let numbers: Option<Vec<usize>> = self.datasets.iter().map(|item| item.number).collect();
        let Some((first, last)) = numbers.into_iter().flatten().minmax().into_option() else {
            return Ok(());
        };
        limits::DATASETS.check(last)?;
        let raised = usize::from(first == 0);
        if 2 * self.datasets.len() < last + raised {
            let cause = format!(
                "most numbers up to {last} are passed over, so these may be counts or ids; \
             number the datasets from 1, or give them names"
            );
            return Err(fault("the datasets", cause));
        }
        let mut missing = Vec::new();
        for number in 1..last {
            if self.dataset(Id::Number(number), "")?.1 {
                missing.push(number);
            }
        }
        if !missing.is_empty() {
            let names = words::list(missing.iter().map(|number| format!("D{}", number + raised)));
            notes.add(|| match raised {
                0 => format!("No line mentions {names}: held by nobody."),
                _ => format!("No line mentions {}, so nobody holds {names}.", words::list(missing)),
            });
        }
        Ok(())
    }

    /// Notes a name such as `cats, dogs`, which may have been meant as a list.
    pub fn note_name_with_comma(&self, notes: &mut Notes) {
        let is_unclear = |text: &&str| text.contains([',', ';']) && !text.starts_with('\'');
        if let Some(name) = self.dataset_labels().find(is_unclear) {
            notes.add(|| {
                format!("Took `{name:.40}` as one dataset; for lists, head the column `datasets`.")
            });
        }
    }

    pub fn finish(self, notes: &mut Notes) -> Result<Design, Error> {
        if self.users.is_empty() || self.datasets.is_empty() {
            let what = if self.users.is_empty() { "users" } else { "datasets" };
            return Err(Error::Syntax(format!("the table has no {what}")));
        }
        if self.without_relay > 0 {
            notes.add(|| "No relays are named, so each user has a relay of its own.".into());
        }
        let datasets = arrange(&self.datasets.iter().collect_vec(), "the datasets", notes);
        let relays = arrange(&self.relays.iter().collect_vec(), "the relays", notes);
        let clusters = relays.into_iter().enumerate().map(|(u, (relay, name))| {
            let members = self.users.iter().filter(|user| user.relay == relay).collect_vec();
            let items = members.iter().map(|user| &user.item).collect_vec();
            let seats = arrange(&items, &format!("the users of relay {}", u + 1), notes);
            let held = |(user, _): &(usize, String)| {
                datasets
                    .iter()
                    .positions(|(at, _)| members[*user].holds[*at])
                    .map(DatasetId)
                    .collect()
            };
            let mut cluster = Cluster::new(seats.iter().map(held).collect());
            cluster.name = name;
            if seats.iter().any(|(_, name)| !name.is_empty()) {
                cluster.user_names = seats.into_iter().map(|(_, name)| name).collect();
            }
            cluster
        });
        let mut design = Design::new(0, clusters.collect());
        design.datasets = datasets.into_iter().map(|(_, name)| name).collect();
        design.validate()?;
        Ok(design)
    }
}

/// The items' indices in their final order, with their names. Numbered ones go to their numbers,
/// and the others fill the places between.
fn arrange(items: &[&Item<'_>], what: &str, notes: &mut Notes) -> Vec<(usize, String)> {
    let names = items.iter().filter_map(|item| match item.id {
        Id::Name(name) => Some(name),
        _ => None,
    });
    if let Some(name) = names.clone().next()
        && items.iter().any(|item| item.id.number().is_some())
    {
        notes.add(|| format!("Some of {what} have numbers, and `{name:.40}` was taken as a name."));
    }
    if let Some(name) = names.duplicates_by(|name| name.to_lowercase()).next() {
        notes.add(|| format!("Two of {what} are `{name:.40}` but for case, and are kept apart."));
    }
    let numbers = || items.iter().filter_map(|item| item.number);
    let first = usize::from(numbers().all(|number| number > 0));
    let fits = numbers().all_unique() && numbers().all(|number| number - first < items.len());
    let mut order = (0..items.len()).collect_vec();
    if fits {
        let mut places = vec![None; items.len()];
        let (numbered, others): (Vec<_>, Vec<_>) =
            order.iter().copied().partition(|&at| items[at].number.is_some());
        for (at, number) in numbered.into_iter().zip(numbers()) {
            places[number - first] = Some(at);
        }
        let mut others = others.into_iter();
        order = places.into_iter().filter_map(|at| at.or_else(|| others.next())).collect();
        if first == 0 {
            notes.add(|| format!("{what} count from 0, so each number was raised by 1."));
        }
    } else {
        if numbers().count() == items.len() {
            order.sort_by_key(|&at| items[at].number);
        }
        notes.add(|| {
            let (given, last) = (words::list(numbers()), items.len());
            format!("{what} have numbers {given}, not 1 to {last}, so these are kept as names.")
        });
    }
    let name = |place: usize, item: &Item<'_>| match item.id {
        Id::Name(name) => name.into(),
        Id::Number(number) if !fits && number != place + 1 => match item.text {
            "" => number.to_string(),
            text => text.into(),
        },
        _ => String::new(),
    };
    order.into_iter().enumerate().map(|(place, at)| (at, name(place, items[at]))).collect()
}
