//! The table's rows and its sizes, which the flow beside it shares. Lengths are in units of 1/15 rem.

use crate::state::Zoom;
use crate::widgets::flow::{Lane, text_width};
use hsa_core::design::{Cluster, ClusterId, Design, UserId};
use itertools::Itertools;
use std::ops::Range;

/// A table with more cells is a map, in which only one part is open at a time.
const MOST_CELLS: usize = 1200;
/// The most users of a cluster, and workers of a star, that are open together.
const OPEN_USERS: usize = 32;
const OPEN_WORKERS: usize = 12;
/// The width of a relay's line of budgets, which no table is narrower than.
const LEAST_WIDTH: f64 = 346.0;
/// Columns narrow to the first width so that all fit. If that is not enough, they have the second
/// and scroll.
const COLUMN: (f64, f64) = (17.0, 25.0);
const MARK: f64 = 30.0;
const PARTNER: f64 = 66.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Row {
    /// A relay's name, and its cluster's budgets where they fit beside it.
    Relay(ClusterId),
    Budgets(ClusterId),
    User(UserId),
    /// So many users from this one on, as a map.
    Folded(UserId, usize),
    /// The replication counts of a cluster, or among the clusters.
    Copies(Option<ClusterId>),
}

/// What the table has beyond the paper's model.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Extras {
    /// Whether it is a star whose relays need no rows of their own.
    pub is_compact: bool,
    /// The marks for lying, the clusters' budgets for it, and the relays' marks.
    pub lies: bool,
    pub liars: bool,
    pub relays: bool,
    /// Whether the budgets stand on a line of their own.
    pub has_budget_rows: bool,
}

/// What the table is laid out for.
#[derive(Clone, Copy, PartialEq)]
pub struct Setting {
    pub zoom: Option<Zoom>,
    pub shows_all: bool,
    /// A table with more users starts as a map, even if it could be whole.
    pub most_users: usize,
    /// Whether it has the rows that count the copies.
    pub has_counts: bool,
    /// The most that a user's row is high.
    pub most_height: usize,
    pub most_width: f64,
}

#[derive(Clone, PartialEq)]
pub struct Geometry {
    pub zoom: Zoom,
    pub can_be_whole: bool,
    pub extras: Extras,
    /// Each with its height.
    pub rows: Vec<(Row, f64)>,
    pub heading: f64,
    pub has_turned_names: bool,
    /// The widths of the names' column, a dataset's, the marks' and the box.
    pub first: f64,
    pub column: f64,
    pub last: f64,
    pub width: f64,
    /// Whether the columns scroll in the box.
    pub scrolls: bool,
}

fn has_user_liars(design: &Design) -> bool {
    !design.scenario.liars.is_empty()
        || design.clusters.iter().any(|cluster| cluster.adversaries > 0)
}

pub fn has_relay_liars(design: &Design) -> bool {
    design.relay_adversaries > 0 || !design.scenario.lying_relays.is_empty()
}

pub fn has_late_relays(design: &Design) -> bool {
    design.relay_stragglers > 0 || !design.scenario.straggling_relays.is_empty()
}

impl Extras {
    fn new(design: &Design, shows_all: bool) -> Self {
        let has_own = |cluster: &Cluster| {
            cluster.stragglers + cluster.colluders > 0 || !cluster.name.is_empty()
        };
        let has_layers = !design.is_star()
            || has_user_liars(design)
            || !design.scenario.stragglers.is_empty()
            || design.clusters.iter().any(has_own);
        let liars = shows_all || has_user_liars(design);
        let relays = shows_all || has_late_relays(design) || has_relay_liars(design);
        let has_long_name =
            design.cluster_ids().any(|u| design.relay_label(u).plain().chars().count() > 8);
        Self {
            is_compact: !shows_all && !has_layers,
            lies: liars || has_relay_liars(design),
            liars,
            relays,
            has_budget_rows: liars || relays || has_long_name,
        }
    }
}

/// The seats of a cluster that are open.
fn open_seats(design: &Design, zoom: Zoom, cluster: ClusterId) -> Range<usize> {
    let all = design.clusters[cluster.0].users.len();
    match zoom {
        Zoom::Whole => 0..all,
        Zoom::At(at) if design.is_star() && at.0.0 / OPEN_WORKERS == cluster.0 / OPEN_WORKERS => {
            0..all
        }
        Zoom::At(UserId(u, seat)) if u == cluster => {
            let first = seat.0.min(all - 1) / OPEN_USERS * OPEN_USERS;
            first..all.min(first + OPEN_USERS)
        }
        _ => 0..0,
    }
}

fn rows(design: &Design, zoom: Zoom, extras: Extras, has_counts: bool) -> Vec<Row> {
    let mut rows = Vec::new();
    for cluster in design.cluster_ids() {
        let (users, open) =
            (design.users_of(cluster).collect_vec(), open_seats(design, zoom, cluster));
        let folded = |users: &[UserId]| Some(Row::Folded(*users.first()?, users.len()));
        let is_headed = !open.is_empty() && !extras.is_compact;
        rows.extend(is_headed.then_some(Row::Relay(cluster)));
        rows.extend((is_headed && extras.has_budget_rows).then_some(Row::Budgets(cluster)));
        rows.extend(folded(&users[..open.start]));
        rows.extend(users[open.clone()].iter().copied().map(Row::User));
        rows.extend(folded(&users[open.end..]));
        rows.extend((is_headed && has_counts).then_some(Row::Copies(Some(cluster))));
    }
    rows.extend(has_counts.then_some(Row::Copies(None)));
    rows
}

fn with_heights(rows: Vec<Row>, extras: Extras, most_height: usize) -> Vec<(Row, f64)> {
    let folded = rows.iter().filter(|row| matches!(row, Row::Folded(..))).count();
    let open = rows.len() - folded;
    let pitch = if extras.is_compact {
        (280 / open.max(1)).clamp(22, 52)
    } else {
        (560 / open.max(1)).clamp(22, most_height)
    };
    let map = if open > 1 { 240 } else { 400 };
    let height = |row: Row| match row {
        Row::Relay(_) | Row::Budgets(_) => pitch.clamp(26, 34),
        Row::User(_) => pitch,
        Row::Folded(..) => (map / folded).clamp(4, 100),
        Row::Copies(_) => (pitch - 4).min(22),
    };
    rows.into_iter().map(|row| (row, height(row) as f64)).collect()
}

impl Geometry {
    pub fn new(design: &Design, setting: Setting) -> Self {
        let (extras, datasets) =
            (Extras::new(design, setting.shows_all), design.datasets.len() as f64);
        let own_rows = if extras.is_compact { 0 } else { 2 * design.clusters.len() };
        let can_be_whole =
            (design.user_ids().count() + own_rows + 1) * design.datasets.len() <= MOST_CELLS;
        let zoom = match setting.zoom {
            None if design.user_ids().count() > setting.most_users => Zoom::Map,
            None | Some(Zoom::Whole | Zoom::At(_)) if can_be_whole => Zoom::Whole,
            Some(Zoom::At(user)) if user.0.0 < design.clusters.len() => Zoom::At(user),
            _ => Zoom::Map,
        };
        let names = design.user_ids().map(|user| text_width(design.user_heading(user)));
        let first = (1.1 * names.fold(0.0, f64::max) + 14.0).clamp(66.0, 120.0).round();
        let last = PARTNER + MARK * if extras.lies { 2.0 } else { 1.0 };
        let (most, least) = (setting.most_width - first - last, LEAST_WIDTH - first - last);
        let column = match (most / datasets).min((least / datasets).clamp(26.0, 60.0)) {
            fitted if zoom == Zoom::Map => fitted.min(280.0 / datasets),
            fitted if fitted >= COLUMN.0 => fitted.floor(),
            _ => COLUMN.1,
        };
        let scrolls = column * datasets > most + 0.5;
        let longest =
            design.dataset_ids().map(|k| text_width(design.dataset_label(k))).fold(0.0, f64::max);
        let has_turned_names = zoom != Zoom::Map && longest > column;
        Self {
            zoom,
            can_be_whole,
            extras,
            rows: with_heights(
                rows(design, zoom, extras, setting.has_counts),
                extras,
                setting.most_height,
            ),
            heading: if has_turned_names {
                (longest + 10.0).clamp(30.0, 100.0).round()
            } else {
                30.0
            },
            has_turned_names,
            first,
            column,
            last,
            // A box that scrolls has room for whole columns.
            width: (first
                + last
                + if scrolls {
                    (most / column).floor() * column
                } else {
                    (column * datasets).max(least).min(most)
                })
            .round(),
            scrolls,
        }
    }

    pub fn height(&self) -> f64 {
        self.heading + self.rows.iter().map(|row| row.1).sum::<f64>()
    }

    /// The lanes of the flow. Unless they are joined to the table, its other rows are mere gaps.
    pub fn lanes(&self, is_joined: bool) -> Vec<Lane> {
        let (mut lanes, mut top) = (Vec::new(), if is_joined { self.heading } else { 24.0 });
        for &(row, height) in &self.rows {
            let (UserId(cluster, seat), users) = match row {
                Row::User(user) => (user, 1),
                Row::Folded(user, users) => (user, users),
                _ => {
                    top += if is_joined { height } else { 12.0 };
                    continue;
                }
            };
            let is_folded = matches!(row, Row::Folded(..));
            lanes.push(Lane { cluster, seats: seat.0..seat.0 + users, is_folded, top, height });
            top += height;
        }
        lanes
    }
}
