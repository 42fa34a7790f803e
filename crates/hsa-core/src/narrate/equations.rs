//! Any scheme as equations in the plain spelling.

use super::axes::Axis;
use crate::algebra::{Field, Matrix, Span};
use crate::build::{Numerals, Scheme};
use crate::design::{Cluster, Design, Entry, KeyName, Observer, Seat, UserId};
use itertools::Itertools;
use std::fmt::Write;

impl Scheme {
    /// What every party holds and sends, a row to a line. Under the same table, budgets, field and
    /// pieces, these lines are the same scheme.
    pub fn equations(&self) -> Vec<String> {
        let has_own_keys = |&user: &UserId| {
            self.written().is_some_and(|written| written.named_keys.contains_key(&user))
        };
        let users = self.design().user_ids().filter(has_own_keys);
        let keys = users.flat_map(|user| self.key_lines(user, &self.linear().keys_of(&[user])));
        keys.chain(self.message_lines()).collect()
    }

    /// The design with this scheme written out, and with all else that still applies to it.
    pub fn as_equations(&self) -> Design {
        if self.written().is_some() {
            return self.design().clone();
        }
        let (old, columns) = (self.design(), self.shape().columns);
        let mut design = old.released();
        (design.keys, design.seed, design.replication) = (None, None, None);
        (design.small_numbers, design.construction) = Default::default();
        design.clusters = design
            .clusters
            .into_iter()
            .map(|cluster| Cluster { replication: None, ..cluster })
            .collect();
        design.field = (self.field() != Field::largest()).then(|| self.field().order().into());
        design.pieces = (columns.pieces > 1).then_some(columns.pieces);
        design.equations = Some(self.equations());
        design
    }

    /// The names of [W; N]. A Z that is a source key becomes an N, since its user's Z lines are written anew.
    pub(super) fn input_names(&self) -> Vec<String> {
        let axes = self.input_axes();
        let numbers = axes.iter().filter_map(|axis| {
            if let Axis::Key(KeyName::Number(number)) = axis { Some(*number) } else { None }
        });
        let mut fresh = numbers.max().unwrap_or(0) + 1..;
        let name = |axis: Axis| match axis {
            Axis::Key(KeyName::Undefined(..)) => {
                Axis::Key(KeyName::Number(fresh.next().unwrap_or(0)))
            }
            _ => axis,
        };
        axes.into_iter().map(name).map(|axis| axis.to_string()).collect()
    }

    pub(super) fn name(&self, axis: Axis) -> String {
        match axis {
            Axis::User(user, _) | Axis::UserKey(user, _) if self.design().is_star() => {
                axis.to_string().replace(&user.to_string(), &user.0.to_string())
            }
            _ => axis.to_string(),
        }
    }

    fn key_lines(&self, user: UserId, keys: &Matrix) -> Vec<String> {
        let heads =
            (1..=keys.height()).map(|row| Axis::UserKey(user, (keys.height() > 1).then_some(row)));
        self.lines(heads, keys, &self.input_names()[self.shape().columns.data()..])
    }

    fn message_lines(&self) -> Vec<String> {
        let (linear, inputs) = (self.linear(), self.input_names());
        let (mut users, mut relays) = (Vec::new(), Vec::new());
        for cluster in self.design().cluster_ids() {
            let relay = Observer::Relay(cluster);
            let (sent, task, heads) =
                (linear.sent(relay), linear.task(relay), self.task_axes(relay));
            for seat in 0..sent.owners() {
                // A user that sends nothing still needs a line, to be in the table that is read back.
                let silence = sent
                    .range(seat)
                    .is_empty()
                    .then(|| self.name(Axis::User(UserId(cluster, Seat(seat)), None)) + " = 0");
                users.extend(silence.into_iter().chain(self.lines(
                    self.sender_axes(relay, seat),
                    &sent.stack([seat]),
                    &inputs,
                )));
            }
            // In terms of the users' messages a relay's line is short, and follows an edit of theirs.
            relays.extend(match Span::new(linear.field, &sent.matrix).express(&task) {
                Some(weights) => {
                    let names = self.sent_axes(relay).into_iter().map(|axis| self.name(axis));
                    self.lines(heads, &weights.to_matrix(), &names.collect_vec())
                }
                None => self.lines(heads, &task, &inputs),
            });
        }
        users.into_iter().chain(relays).collect()
    }

    pub(super) fn lines(
        &self,
        heads: impl IntoIterator<Item = Axis>,
        rows: &Matrix,
        names: &[String],
    ) -> Vec<String> {
        let as_fractions = Numerals::new(self, rows).as_fractions;
        let line = |(head, row): (Axis, &[u32])| {
            let terms = row.iter().zip(names).filter(|(weight, _)| **weight != 0);
            let terms = terms.map(|(&weight, name)| {
                (Entry::of_residue(self.field(), weight, as_fractions), name)
            });
            plain_equation(&self.name(head), terms)
        };
        heads.into_iter().zip(rows.rows()).map(line).collect()
    }
}

/// "X1 = 1/2 W1 - W2".
pub fn plain_equation(
    head: &str,
    terms: impl IntoIterator<Item = (Entry, impl std::fmt::Display)>,
) -> String {
    let mut sum = String::new();
    for (weight, name) in terms {
        let number = weight.to_string();
        let (is_minus, size) =
            number.strip_prefix('-').map_or((false, &*number), |size| (true, size));
        sum += match (sum.is_empty(), is_minus) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let _ = if size == "1" { write!(sum, "{name}") } else { write!(sum, "{size} {name}") };
    }
    format!("{head} = {}", if sum.is_empty() { "0" } else { &sum })
}
