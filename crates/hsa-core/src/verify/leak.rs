//! The exact leak: what an observer and its colluders learn beyond what they may know.
//!
//! Whatever they learn is a combination of the messages and the colluders' keys in which the keys
//! cancel. The leak is the dimension of those combinations modulo what they may know, which equals
//! rank[view; given] − rank[given] − (rank[view_N; given_N] − rank[given_N]).

use crate::algebra::{Echelon, Field, Matrix};
use crate::design::{DatasetId, Observer, UserId};
use crate::linear::LinearScheme;
use crate::sorting::Sorting;
use crate::watch::Watch;
use itertools::Either;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// One thing that a coalition learns, and how:
/// `messages·view + keys·Z − known·W = learns·W`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Attack {
    /// Weights on the observer's messages.
    pub(crate) messages: Vec<u32>,
    /// Weights on the colluders' key rows.
    pub(crate) keys: Vec<u32>,
    /// Weights on the pieces of the sum. All zero for a relay.
    pub(crate) sum: Vec<u32>,
    /// Weights on W that touch only the colluders' datasets. With `sum`, this is `known`.
    pub(crate) own_data: Vec<u32>,
    /// Weights on W that touch only other datasets.
    pub(crate) learns: Vec<u32>,
}

/// An observer's messages, eliminated once on their key columns for all coalitions.
///
/// Rows are laid out as [keys | data | weights on the messages | weights on the colluders' keys].
pub(crate) struct Eavesdropper<'a> {
    pub(super) scheme: LinearScheme<'a>,
    pub(super) observer: Observer,
    pub(super) masked: Echelon,
    /// The combinations of the messages in which the keys cancel with no help.
    bare: Vec<Vec<u32>>,
    data: Range<usize>,
    messages: Range<usize>,
}

/// The rows that are worth eliminating: all of them, or a basis if there are more than columns.
/// Each carries a weight for every row, so the rows of a tall matrix would fill the memory.
fn spanning_rows(field: Field, matrix: &Matrix) -> impl Iterator<Item = usize> {
    match matrix.height() > matrix.width() {
        true => Either::Left(matrix.independent_rows(field)),
        false => Either::Right(0..matrix.height()),
    }
}

impl<'a> Eavesdropper<'a> {
    pub(crate) fn new(scheme: LinearScheme<'a>, observer: Observer) -> Self {
        Self::without(scheme, observer, &[])
    }

    /// An observer that never gets the messages of these senders.
    pub(crate) fn without(scheme: LinearScheme<'a>, observer: Observer, senders: &[usize]) -> Self {
        Self::watched(scheme, observer, senders, &Watch::unlimited())
            .expect("this watch never runs out")
    }

    /// `None` if the watch runs out first.
    pub(super) fn watched(
        scheme: LinearScheme<'a>,
        observer: Observer,
        without: &[usize],
        watch: &Watch,
    ) -> Option<Self> {
        let (columns, sent) = (scheme.columns, scheme.sent(observer));
        let (width, height) = (columns.width(), sent.matrix.height());
        let (data, messages) = (columns.keys..width, width..width + height);
        let seen = sent.rows_of(sent.owners_except(without));
        let view = sent.matrix.select(&seen);
        let (mut masked, mut bare) = (Echelon::new(scheme.field, columns.keys), Vec::new());
        for (done, index) in spanning_rows(scheme.field, &view).enumerate() {
            watch.allows_row(done)?;
            let row = view.row(index);
            let mut row = [&row[columns.key_range()], &row[..columns.data()]].concat();
            row.resize(messages.end, 0);
            row[messages.start + seen[index]] = 1;
            bare.extend(masked.insert(row).filter(|row| row[data.clone()].iter().any(|&w| w != 0)));
        }
        Some(Self { scheme, observer, bare, masked, data, messages })
    }

    /// The leak to a coalition, in pieces.
    pub(crate) fn leak(&self, users: &[UserId]) -> usize {
        self.attacks(users).len()
    }

    /// A basis of what a coalition learns, with the fewest terms and the smallest weights first.
    pub(crate) fn attacks(&self, users: &[UserId]) -> Vec<Attack> {
        let (field, held) = (self.scheme.field, self.held(users));
        let unmasked = self.unmasked(users);
        let width = self.messages.end + self.scheme.keys_of(users).height();
        let complexity = |row: &&Vec<u32>| {
            let weights = row[self.messages.start..].iter().filter(|&&weight| weight != 0);
            let sizes = weights
                .map(|&weight| field.fraction(weight))
                .map(|(above, below)| above.abs() * below);
            sizes.fold((0, 0), |(terms, largest), size| (terms + 1, size.max(largest)))
        };
        let mut basis = Echelon::new(field, self.data.len());
        let rows = self.bare.iter().chain(&unmasked).ordered_by_key(complexity);
        let attacks =
            rows.filter(|row| basis.insert(self.split(row, &held).1).is_none()).map(|row| {
                let mut row = row.clone();
                row.resize(width, 0);
                let row = &row;
                let (sum, learns) = self.split(row, &held);
                let known = row[self.data.clone()]
                    .iter()
                    .zip(&learns)
                    .map(|(&all, &new)| field.sub(all, new));
                let own_data = known
                    .enumerate()
                    .map(|(column, known)| field.sub(known, sum[column / held.len()]))
                    .collect();
                Attack {
                    messages: row[self.messages.clone()].to_vec(),
                    keys: row[self.messages.end..].to_vec(),
                    sum,
                    own_data,
                    learns,
                }
            });
        attacks.collect()
    }

    /// Some part of the coalition to which something leaks, if any part has such a leak. The
    /// observer alone must learn nothing.
    ///
    /// A smaller coalition can leak where a larger one does not, since the larger holds more data.
    /// But every leak touches a dataset that its coalition lacks (two, for the server, which knows
    /// the sum), and among the users who lack those, more users only learn more. So it is enough
    /// to leave out the holders of each dataset, or of each pair, in turn.
    pub(super) fn leaking_part(&self, users: &[UserId]) -> Option<Vec<UserId>> {
        let owners = users
            .iter()
            .flat_map(|&user| std::iter::repeat_n(user, self.scheme.key_rows(user).len()));
        let targets = if self.observer == Observer::Server { 2 } else { 1 };
        self.search(&self.unmasked(users), &owners.collect::<Vec<_>>(), 0, targets)
    }

    fn search(
        &self,
        rows: &[Vec<u32>],
        owners: &[UserId],
        from: usize,
        targets: usize,
    ) -> Option<Vec<UserId>> {
        // Keys that several colluders hold cancel each other, and unmask nothing.
        if rows.iter().all(|row| row[self.data.clone()].iter().all(|&weight| weight == 0)) {
            return None;
        }
        let weights = self.messages.end;
        let used =
            (0..owners.len()).filter(|index| rows.iter().any(|row| row[weights + index] != 0));
        let mut users: Vec<UserId> = used.map(|index| owners[index]).collect();
        users.dedup();
        let held = self.held(&users);
        if rows.iter().any(|row| self.split(row, &held).1.iter().any(|&weight| weight != 0)) {
            return Some(users);
        }
        // A single combination needs every one of its users.
        if rows.len() <= 1 || targets == 0 {
            return None;
        }
        (from..held.len()).filter(|&dataset| held[dataset]).find_map(|dataset| {
            let holders: Vec<usize> = (0..owners.len())
                .filter(|&i| self.scheme.design.holds(owners[i], DatasetId(dataset)))
                .collect();
            let mut echelon = Echelon::new(self.scheme.field, holders.len());
            let without_holders = rows.iter().filter_map(|row| {
                let row =
                    holders.iter().map(|index| row[weights + index]).chain(row.iter().copied());
                Some(echelon.insert(row.collect())?.split_off(holders.len()))
            });
            self.search(&without_holders.collect::<Vec<_>>(), owners, dataset + 1, targets - 1)
        })
    }

    /// The combinations in which the keys cancel with the help of these users' keys.
    fn unmasked(&self, users: &[UserId]) -> Vec<Vec<u32>> {
        let (scheme, mut first) = (self.scheme, self.messages.end);
        let width = first + users.iter().map(|&user| scheme.key_rows(user).len()).sum::<usize>();
        let (mut own, mut rows) = (Echelon::new(scheme.field, scheme.columns.keys), Vec::new());
        for keys in users.iter().map(|&user| scheme.keys_of(&[user])) {
            for index in spanning_rows(scheme.field, &keys) {
                let mut row = vec![0; width];
                row[..keys.width()].copy_from_slice(keys.row(index));
                row[first + index] = 1;
                self.masked.reduce(&mut row);
                rows.extend(own.insert(row));
            }
            first += keys.height();
        }
        rows
    }

    fn held(&self, users: &[UserId]) -> Vec<bool> {
        let mut held = vec![false; self.scheme.columns.datasets];
        users
            .iter()
            .flat_map(|&user| self.scheme.design.holdings(user))
            .for_each(|dataset| held[dataset.0] = true);
        held
    }

    /// A row's data part as a multiple of each piece of the sum, and what is then still unknown.
    fn split(&self, row: &[u32], held: &[bool]) -> (Vec<u32>, Vec<u32>) {
        let reference =
            held.iter().rposition(|&held| !held).filter(|_| self.observer == Observer::Server);
        let (field, pieces) = (self.scheme.field, row[self.data.clone()].chunks(held.len()));
        let sum: Vec<u32> =
            pieces.clone().map(|piece| reference.map_or(0, |dataset| piece[dataset])).collect();
        let unknown = pieces.zip(&sum).flat_map(|(piece, &sum)| {
            piece
                .iter()
                .zip(held)
                .map(move |(&weight, &held)| if held { 0 } else { field.sub(weight, sum) })
        });
        let unknown = unknown.collect();
        (sum, unknown)
    }
}
