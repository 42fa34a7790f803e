//! The definitions, computed the slow and obvious way from the six kinds of matrix that can be
//! pinned, or from given rows. It has its own arithmetic, and tries every straggler set and coalition.

use crate::cut_oracle::{CutOracle, point};
use hsa_core::design::{ClusterId, Counting, Design, MatrixName, Observer, UserId};
use hsa_core::{Scheme, verify::CheckName};
use itertools::Itertools;
use std::collections::HashMap;

pub type Rows = Vec<Vec<u64>>;

pub fn inverse(q: u64, value: u64) -> u64 {
    let step = |power: u64, bit: u32| {
        let square = power * power % q;
        if (q - 2) >> bit & 1 == 1 { square * value % q } else { square }
    };
    (0..q.ilog2() + 1).rev().fold(1, step)
}

/// Gauss–Jordan on the first `width` columns. Gives the pivot columns and the product of the
/// pivots, signed by the swaps.
pub fn reduce(q: u64, rows: &mut Rows, width: usize) -> (Vec<usize>, u64) {
    let (mut pivots, mut product) = (Vec::new(), 1);
    for column in 0..width {
        let top = pivots.len();
        let Some(found) = (top..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(top, found);
        let lead = rows[top][column];
        product = product * if found == top { lead } else { q - lead } % q;
        let scale = inverse(q, lead);
        let pivot: Vec<u64> = rows[top].iter().map(|entry| entry * scale % q).collect();
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            let factor = q - row[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, p)| *entry = (*entry + factor * p) % q);
        }
        rows[top] = pivot;
        pivots.push(column);
    }
    (pivots, product)
}

pub fn rank(q: u64, rows: &[Vec<u64>]) -> usize {
    reduce(q, &mut rows.to_vec(), rows.first().map_or(0, Vec::len)).0.len()
}

pub fn dot(q: u64, a: &[u64], b: impl IntoIterator<Item = u64>) -> u64 {
    a.iter().zip(b).fold(0, |sum, (a, b)| (sum + a * b) % q)
}

pub fn times(q: u64, left: &[Vec<u64>], right: &[Vec<u64>]) -> Rows {
    let entry = |row: &[u64], column: usize| dot(q, row, right.iter().map(|r| r[column]));
    left.iter().map(|row| (0..right[0].len()).map(|column| entry(row, column)).collect()).collect()
}

pub fn matrix(scheme: &Scheme, name: MatrixName) -> Rows {
    scheme.matrix(name).rows().map(|row| row.iter().copied().map(u64::from).collect()).collect()
}

fn beside(left: Rows, right: Rows) -> Rows {
    left.into_iter().zip_eq(right).map(|(a, b)| [a, b].concat()).collect()
}

fn by_sender(rows: Rows, heights: impl Iterator<Item = usize>) -> Vec<Rows> {
    let mut rows = rows.into_iter();
    let blocks = heights.map(|height| rows.by_ref().take(height).collect()).collect();
    assert_eq!(rows.next(), None);
    blocks
}

fn subsets<T: Clone>(items: &[T], most: usize) -> Vec<Vec<T>> {
    (0..=most).flat_map(|size| items.iter().cloned().combinations(size)).collect()
}

pub struct Oracle<'a> {
    pub design: &'a Design,
    pub q: u64,
    /// The columns of W; those of N follow.
    pub data: usize,
    pub width: usize,
    pub relays: Vec<Rows>,
    pub users: Vec<Vec<Rows>>,
    /// The keys of each user, on [W; N]. A user with none here holds its masks.
    pub held: HashMap<UserId, Rows>,
}

impl<'a> Oracle<'a> {
    pub fn new(scheme: &'a Scheme) -> Self {
        use MatrixName::{B1, B2, F, F2, S1, S2};
        let (design, q) = (scheme.design(), scheme.field().order().into());
        let get = |name| matrix(scheme, name);
        let relays = beside(times(q, &get(S1), &get(F)), get(B1));
        let users = design.cluster_ids().map(|u| {
            let sent = times(q, &get(S2(u)), &beside(get(F2(u)), get(B2(u))));
            let users = design.users_of(u).count();
            by_sender(sent, std::iter::repeat_n(get(S2(u)).len() / users, users))
        });
        // A relay sends R1·m rows, or the d(u) that it has if those are fewer.
        let in_use = match &design.rates {
            None => point(&Counting::new(design).unwrap().sizes.unwrap().link_rates()),
            Some(_) => {
                let asked = point(&scheme.plan().sizes().link_rates());
                if design.has_exact_region() {
                    asked
                } else {
                    CutOracle::new(design).in_use(&asked).unwrap()
                }
            }
        };
        let most =
            (in_use[0] * (get(F)[0].len() / design.datasets.len()) as i128).to_integer() as usize;
        let heights = design.cluster_ids().map(|u| most.min(get(F2(u)).len()));
        let (data, width, users) = (get(F)[0].len(), relays[0].len(), users.collect());
        Self {
            design,
            q,
            data,
            width,
            users,
            relays: by_sender(relays, heights),
            held: HashMap::new(),
        }
    }

    pub fn dataset_at(&self, column: usize) -> usize {
        column % self.design.datasets.len()
    }

    fn holds(&self, user: UserId, column: usize) -> bool {
        self.design.holdings(user).iter().any(|held| held.0 == self.dataset_at(column))
    }

    /// The rows that each sender sends to a party.
    pub fn messages(&self, receiver: Observer) -> &[Rows] {
        match receiver {
            Observer::Server => &self.relays,
            Observer::Relay(cluster) => &self.users[cluster.0],
        }
    }

    pub fn row(&self, is_one: impl Fn(usize) -> bool) -> Vec<u64> {
        (0..self.width).map(|column| is_one(column).into()).collect()
    }

    pub fn task(&self, receiver: Observer) -> Rows {
        let datasets = self.design.datasets.len();
        match receiver {
            Observer::Relay(cluster) => self.relays[cluster.0].clone(),
            Observer::Server => (0..self.data / datasets)
                .map(|piece| self.row(|column| column / datasets == piece))
                .collect(),
        }
    }

    /// The datasets that a user's message uses and the user lacks.
    pub fn missing(&self, user: UserId) -> Vec<usize> {
        let used = |&column: &usize| self.users[user.0.0][user.1.0].iter().any(|r| r[column] != 0);
        let columns = (0..self.data).filter(used).filter(|&column| !self.holds(user, column));
        columns.map(|column| self.dataset_at(column)).collect()
    }

    pub fn decodes(&self, receiver: Observer, late: &[usize]) -> bool {
        let senders = self.messages(receiver).iter().enumerate();
        let on_time = senders.filter(|(sender, _)| !late.contains(sender));
        let arrived: Rows = on_time.flat_map(|(_, rows)| rows.clone()).collect();
        rank(self.q, &arrived) == rank(self.q, &[arrived, self.task(receiver)].concat())
    }

    pub fn key_rows(&self, user: UserId) -> Rows {
        self.held.get(&user).cloned().unwrap_or_else(|| self.masks(user))
    }

    pub fn spans(&self, rows: &Rows, others: &Rows) -> bool {
        rank(self.q, rows) == rank(self.q, &[&rows[..], others].concat())
    }

    pub fn lacks_a_key(&self, user: UserId) -> bool {
        !self.spans(&self.key_rows(user), &self.masks(user))
    }

    pub fn holds_only_masks(&self, user: UserId) -> bool {
        !self.lacks_a_key(user) && self.spans(&self.masks(user), &self.key_rows(user))
    }

    pub fn masks(&self, user: UserId) -> Rows {
        let keys_only = |row: &Vec<u64>| [&vec![0; self.data], &row[self.data..]].concat();
        self.users[user.0.0][user.1.0].iter().map(keys_only).collect()
    }

    /// What a coalition may know: its datasets, its keys and, for the server, the sum.
    pub fn given(&self, observer: Observer, users: &[UserId]) -> Rows {
        let held = (0..self.data).filter(|&c| users.iter().any(|&user| self.holds(user, c)));
        let mut rows: Rows = held.map(|held| self.row(|column| column == held)).collect();
        rows.extend(users.iter().flat_map(|&user| self.key_rows(user)));
        if observer == Observer::Server {
            rows.extend(self.task(observer));
        }
        rows
    }

    pub fn leak(&self, observer: Observer, users: &[UserId]) -> usize {
        self.leak_from(observer, users, |_| true)
    }

    /// The leak from the messages of some senders.
    pub fn leak_from(
        &self,
        observer: Observer,
        users: &[UserId],
        sends: impl Fn(usize) -> bool,
    ) -> usize {
        let given = self.given(observer, users);
        let seen = self.messages(observer).iter().enumerate().filter(|(sender, _)| sends(*sender));
        let both = given.iter().chain(seen.flat_map(|(_, rows)| rows)).cloned().collect_vec();
        let on_keys = |rows: &Rows| {
            rank(self.q, &rows.iter().map(|row| row[self.data..].to_vec()).collect_vec())
        };
        rank(self.q, &both) - rank(self.q, &given) - (on_keys(&both) - on_keys(&given))
    }

    pub fn slack(&self, receiver: Observer) -> usize {
        let design = self.design;
        match receiver {
            Observer::Server => design.relay_stragglers + 2 * design.relay_adversaries,
            Observer::Relay(ClusterId(u)) => {
                design.clusters[u].stragglers + 2 * design.clusters[u].adversaries
            }
        }
    }

    pub fn straggler_sets(&self, receiver: Observer) -> Vec<Vec<usize>> {
        subsets(&(0..self.messages(receiver).len()).collect_vec(), self.slack(receiver))
    }

    /// Every coalition within the budgets, of any size and from any clusters.
    pub fn coalitions(&self) -> Vec<Vec<UserId>> {
        let design = self.design;
        if let Some(total) = design.total_colluders {
            return subsets(&design.user_ids().collect_vec(), total);
        }
        let of = |u| subsets(&design.users_of(u).collect_vec(), design.clusters[u.0].colluders);
        design.cluster_ids().map(of).multi_cartesian_product().map(|parts| parts.concat()).collect()
    }

    pub fn parties(&self, name: CheckName) -> Vec<Observer> {
        match name {
            CheckName::ServerDecoding | CheckName::ServerSecurity => vec![Observer::Server],
            _ => self.design.cluster_ids().map(Observer::Relay).collect(),
        }
    }

    pub fn worst_leak(&self, name: CheckName) -> usize {
        let pairs = self.parties(name).into_iter().cartesian_product(self.coalitions());
        pairs.map(|(observer, users)| self.leak(observer, &users)).max().unwrap()
    }

    pub fn passes(&self, name: CheckName) -> bool {
        match name {
            CheckName::Encodability => {
                self.design.user_ids().all(|u| self.missing(u).is_empty() && !self.lacks_a_key(u))
            }
            CheckName::RelaySecurity | CheckName::ServerSecurity => self.worst_leak(name) == 0,
            _ => self.parties(name).into_iter().all(|receiver| {
                self.straggler_sets(receiver).iter().all(|late| self.decodes(receiver, late))
            }),
        }
    }
}
