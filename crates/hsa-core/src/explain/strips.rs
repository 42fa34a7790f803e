//! A round's messages as strips: which datasets and keys are in each row, from its coefficients.

use super::replay::Replay;
use crate::construct::Scheme;
use crate::design::{ClusterId, DatasetId, Observer, UserId};
use crate::linear::{Axis, Columns, LinearScheme, RowBlocks};
use crate::round::{Exposure, Fate};

use itertools::Itertools;
use num_rational::Ratio;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A strip with more rows or columns keeps only its summary.
const MOST_ROWS: usize = 16;
pub(super) const MOST_COLUMNS: usize = 48;

/// What a row has of one dataset or key. Where cells are joined, the greatest stands for all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Cell {
    /// Every coefficient is 0.
    Empty,
    /// A key that was in the rows that were added, and is not in their total.
    Cancelled,
    Present,
    /// It is there, and a claim gives it.
    Given,
    /// It should be there, and is not.
    Missing,
    /// It is there, with a wrong coefficient or as a secret.
    Wrong,
}

/// Some rows on \[W; N\], with a cell for each dataset and then for each key.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Strip {
    pub height: usize,
    /// Its length, in gradients.
    pub rate: Ratio<usize>,
    /// Its rows, unless they are too many or too wide to draw.
    pub rows: Vec<Vec<Cell>>,
    /// All its rows joined.
    pub summary: Vec<Cell>,
}

/// What a user starts with and sends, or some users together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SenderStrips {
    /// One piece of each gradient that it holds.
    pub data: Strip,
    /// The keys that it is dealt.
    pub keys: Strip,
    /// Its message. What it would need and lacks is wrong.
    pub message: Strip,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClusterStrips {
    pub users: Vec<SenderStrips>,
    /// The relay's message, or its best try. `None` if lies stopped it.
    pub relay: Option<Strip>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strips {
    /// The datasets, and then the keys.
    pub columns: Vec<Axis>,
    /// m.
    pub pieces: usize,
    /// What the dealer draws.
    pub source_keys: Strip,
    pub clusters: Vec<ClusterStrips>,
    /// What the server comes to, or its best try. `None` if lies stopped it.
    pub sum: Option<Strip>,
    /// For each of the round's exposures that leaks, its first secret and the datasets in it.
    pub secrets: Vec<Option<(Strip, Vec<DatasetId>)>>,
}

impl Strip {
    fn new(columns: Columns, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        let (mut rows, width) = (rows.into_iter().collect_vec(), columns.datasets + columns.keys);
        let (height, summary) = (rows.len(), joined(width, rows.iter()));
        if height > MOST_ROWS || width > MOST_COLUMNS {
            rows.clear();
        }
        Self { height, rate: Ratio::new(height, columns.pieces), rows, summary }
    }
}

fn joined<'a>(width: usize, rows: impl Iterator<Item = &'a Vec<Cell>>) -> Vec<Cell> {
    let mut all = vec![Cell::Empty; width];
    for row in rows {
        all.iter_mut().zip(row).for_each(|(all, &cell)| *all = cell.max(*all));
    }
    all
}

/// The cells of a row, which are wrong where it differs from the row that it should be.
fn cells(columns: Columns, row: &[u32], right: &[u32]) -> Vec<Cell> {
    let cell = |is_there: bool, is_wrong: bool| match (is_there, is_wrong) {
        (false, false) => Cell::Empty,
        (true, false) => Cell::Present,
        (false, true) => Cell::Missing,
        (true, true) => Cell::Wrong,
    };
    let datasets = (0..columns.datasets).map(|dataset| {
        let pieces = || columns.of(DatasetId(dataset));
        cell(pieces().any(|at| row[at] != 0), pieces().any(|at| row[at] != right[at]))
    });
    datasets.chain(columns.key_range().map(|at| cell(row[at] != 0, row[at] != right[at]))).collect()
}

fn present_if(is_there: bool) -> Cell {
    if is_there { Cell::Present } else { Cell::Empty }
}

/// The cells of a row on N alone.
fn key_cells(columns: Columns, row: &[u32]) -> Vec<Cell> {
    let keys = row.iter().map(|&weight| present_if(weight != 0));
    std::iter::repeat_n(Cell::Empty, columns.datasets).chain(keys).collect()
}

fn user_strips(linear: LinearScheme, user: UserId, encodable: &RowBlocks) -> SenderStrips {
    let columns = linear.columns;
    let mut held = vec![Cell::Empty; columns.datasets + columns.keys];
    linear.design.holdings(user).iter().for_each(|dataset| held[dataset.0] = Cell::Present);
    let rows = linear.user_rows(user).zip(encodable.of(user.1.0));
    SenderStrips {
        data: Strip::new(columns, [held]),
        keys: Strip::new(columns, linear.key_rows(user).map(|row| key_cells(columns, row))),
        message: Strip::new(columns, rows.map(|(row, made)| cells(columns, row, made))),
    }
}

/// What a receiver gets with the weights that it used.
fn decoded(linear: LinearScheme, round: &Replay, receiver: Observer) -> Option<Strip> {
    let (columns, task, weights) =
        (linear.columns, linear.task(receiver), round.decoder(receiver)?);
    let best_try = (round.fate_of(receiver) == Fate::Stuck)
        .then(|| weights.times(linear.field, &linear.encodable(receiver).matrix));
    let rows = best_try.as_ref().unwrap_or(&task).rows().zip(task.rows()).enumerate();
    let rows = rows.map(|(index, (row, wanted))| {
        let (mut cells, weights) = (cells(columns, row, wanted), weights.row(index));
        let terms = linear.sent(receiver).matrix.rows().zip(weights).filter(|term| term.1 != 0);
        let terms = terms.map(|term| term.0).collect_vec();
        for (cell, column) in cells[columns.datasets..].iter_mut().zip(columns.key_range()) {
            if *cell == Cell::Empty && terms.iter().any(|term| term[column] != 0) {
                *cell = Cell::Cancelled;
            }
        }
        cells
    });
    Some(Strip::new(columns, rows))
}

fn cluster_strips(linear: LinearScheme, round: &Replay, cluster: ClusterId) -> ClusterStrips {
    let encodable = round.sendable(linear, Observer::Relay(cluster));
    let users = linear.design.users_of(cluster).map(|user| user_strips(linear, user, &encodable));
    let relay = match round.has_answers {
        true => decoded(linear, round, Observer::Relay(cluster)),
        false => {
            let rows = linear.rows.relays.of(cluster.0);
            Some(Strip::new(linear.columns, rows.map(|row| cells(linear.columns, row, row))))
        }
    };
    ClusterStrips { users: users.collect(), relay }
}

fn secret(linear: LinearScheme, exposure: &Exposure) -> Option<(Strip, Vec<DatasetId>)> {
    let (columns, design) = (linear.columns, linear.design);
    let row = [&exposure.attacks.first()?.learns[..], &vec![0; columns.keys]].concat();
    let cells = cells(columns, &row, &vec![0; row.len()]);
    let datasets = design.dataset_ids().filter(|dataset| cells[dataset.0] == Cell::Wrong).collect();
    Some((Strip::new(columns, [cells]), datasets))
}

impl Strips {
    /// The strips of a round. `scheme` must be the one that was played.
    pub fn new(scheme: &Scheme, round: &Replay) -> Self {
        let linear = scheme.linear();
        let (columns, design) = (linear.columns, linear.design);
        let datasets = design.dataset_ids().map(|dataset| Axis::Piece(dataset, None));
        Self {
            columns: datasets.chain(linear.source_key_axes()).collect(),
            pieces: columns.pieces,
            source_keys: Strip::new(columns, [key_cells(columns, &vec![1; columns.keys])]),
            clusters: design.cluster_ids().map(|u| cluster_strips(linear, round, u)).collect(),
            sum: decoded(linear, round, Observer::Server),
            secrets: round.exposures.iter().map(|exposure| secret(linear, exposure)).collect(),
        }
    }

    /// The strips of some users of a cluster as one. For several users they keep only a summary.
    pub fn together(&self, cluster: ClusterId, seats: Range<usize>) -> SenderStrips {
        let users = &self.clusters[cluster.0].users[seats];
        let all = |part: fn(&SenderStrips) -> &Strip| {
            let height = users.iter().map(|user| part(user).height).sum();
            let summary = joined(self.columns.len(), users.iter().map(|user| &part(user).summary));
            Strip { height, rate: Ratio::new(height, self.pieces), rows: Vec::new(), summary }
        };
        match users {
            [only] => only.clone(),
            _ => SenderStrips {
                data: all(|user| &user.data),
                keys: all(|user| &user.keys),
                message: all(|user| &user.message),
            },
        }
    }
}
