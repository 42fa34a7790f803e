//! Where the parties, the strips and the bands stand.

use super::label::text_width;
use super::sprite::Point;
use super::strip::{Style, decimal};
use hsa_core::design::{ClusterId, Design, Observer, Seat, UserId};
use hsa_core::explain::{SenderStrips, Strip, Strips};
use hsa_core::words::Sentence;
use itertools::Itertools;
use std::ops::Range;

/// The most that a band is thick at a rate of 1.
const UNIT: f64 = 16.0;
/// The lowest that the server stands, so that the sum of a long table is on the first screen.
const LOWEST_SERVER: f64 = 250.0;
/// How far the sum stands below the server.
const SUM_BELOW: f64 = 108.0;
/// The room of the legend.
const FOOT: f64 = 24.0;

/// The room of one user, or of several users of a cluster that are folded to one band.
#[derive(Clone, PartialEq)]
pub struct Lane {
    pub cluster: ClusterId,
    pub seats: Range<usize>,
    pub is_folded: bool,
    pub top: f64,
    pub height: f64,
}

impl Lane {
    pub fn middle(&self) -> f64 {
        self.top + self.height / 2.0
    }

    pub fn has(&self, UserId(cluster, seat): UserId) -> bool {
        cluster == self.cluster && self.seats.contains(&seat.0)
    }

    pub fn first_user(&self) -> UserId {
        UserId(self.cluster, Seat(self.seats.start))
    }
}

/// What stands left of the strips.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Margin {
    /// Nothing: the table is there.
    Joined,
    Names,
    /// The table and the messages' names, for a picture that stands alone.
    Table,
}

/// The room that a flow has.
#[derive(Clone, PartialEq)]
pub struct Frame {
    /// From the top down. Every cluster has at least one.
    pub lanes: Vec<Lane>,
    /// Its width without a margin that is a table, and its least height.
    pub size: Point,
    pub margin: Margin,
}

/// A relay's middle, and the height that it may use.
#[derive(Clone, Copy)]
pub struct Site {
    pub at: Point,
    pub room: f64,
}

pub struct Layout {
    pub size: Point,
    pub style: Style,
    /// Where the bands begin.
    pub left: f64,
    pub relays: Vec<Site>,
    pub server: Point,
    /// The side of a party's box.
    pub side: f64,
    pub sum: Point,
    /// How far left of the server's middle its bands have ended their bends, to stay clear of the sum.
    pub approach: f64,
}

/// The distance between two columns of the table, and the most columns that it has.
pub(super) const COLUMN: f64 = 22.0;
const MOST_DATASETS: usize = 64;

/// The room of a message's name.
pub(super) const MESSAGE: f64 = 40.0;

pub(super) fn lane_name(design: &Design, lane: &Lane) -> Sentence {
    match lane.is_folded && !design.is_star() {
        true => design.cluster_label(lane.cluster),
        false => design.user_heading(lane.first_user()),
    }
}

pub(super) fn names_width(design: &Design, frame: &Frame) -> f64 {
    let widths = frame.lanes.iter().map(|lane| text_width(lane_name(design, lane)));
    widths.fold(0.0, f64::max).min(if frame.margin == Margin::Table { 200.0 } else { 60.0 }) + 4.0
}

pub(super) fn columns(design: &Design) -> usize {
    Some(design.datasets.len()).filter(|&all| all <= MOST_DATASETS).unwrap_or(0)
}

fn margin_width(design: &Design, frame: &Frame) -> f64 {
    match frame.margin {
        Margin::Joined => 0.0,
        Margin::Names => names_width(design, frame),
        Margin::Table => {
            names_width(design, frame) + 8.0 + COLUMN * columns(design) as f64 + MESSAGE
        }
    }
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

/// Each cluster's middle, and its distance to the nearest other.
fn cluster_places(lanes: &[Lane]) -> Vec<(f64, f64)> {
    let clusters = lanes.chunk_by(|a, b| a.cluster == b.cluster);
    let middles =
        clusters.map(|own| (own[0].middle() + own[own.len() - 1].middle()) / 2.0).collect_vec();
    let room = |at: usize| {
        let near = &middles[at.saturating_sub(1)..middles.len().min(at + 2)];
        least(near.windows(2).map(|pair| pair[1] - pair[0])).min(160.0)
    };
    (0..middles.len()).map(|at| (middles[at], room(at))).collect()
}

/// The most that a row of a strip may be high, and that a band may be thick at a rate of 1.
fn scales(
    lanes: &[Lane],
    senders: &[SenderStrips],
    strips: &Strips,
    rooms: &[(f64, f64)],
) -> Point {
    let row = |strip: &Strip, room: f64| match strip.rows.len() {
        rows if rows < strip.height => 0.0,
        rows => room / rows.max(strips.pieces) as f64,
    };
    let unit = |strip: &Strip, room: f64| 0.6 * room / decimal(strip.rate).max(1.0);
    let sent = lanes.iter().zip(senders).map(|(lane, own)| (&own.message, lane.height));
    let dealt = lanes.iter().zip(senders).map(|(lane, own)| (&own.keys, lane.height));
    let relayed = strips.clusters.iter().zip(rooms);
    let relayed = relayed.filter_map(|(cluster, place)| Some((cluster.relay.as_ref()?, place.1)));
    let all = sent.chain(relayed);
    let rows = all.clone().chain(dealt).map(|(strip, room)| row(strip, room - 10.0));
    let is_folded = lanes.iter().any(|lane| lane.is_folded);
    (if is_folded { 0.0 } else { least(rows) }, least(all.map(|(strip, room)| unit(strip, room))))
}

impl Layout {
    /// `senders` are the strips of the lanes.
    pub fn new(
        design: &Design,
        frame: &Frame,
        strips: Option<(&Strips, &[SenderStrips])>,
        is_flat: bool,
    ) -> Self {
        let left = margin_width(design, frame);
        let width = frame.size.0 + if frame.margin == Margin::Table { left } else { 0.0 };
        let (room, places) = (width - left, cluster_places(&frame.lanes));
        let side = if room < 400.0 { 48.0 } else { 54.0 };
        let (highest, lowest) = (places[0].0, places[places.len() - 1].0);
        let level = ((highest + lowest) / 2.0).clamp(104.0, LOWEST_SERVER);
        let passes_sum = lowest > level + SUM_BELOW - 20.0;
        // A user's strip, a relay's and the sum stand side by side.
        let widest = if is_flat { (room - 110.0) / 2.0 } else { (room - side - 72.0) / 3.0 }
            - if passes_sum { 14.0 } else { 0.0 };
        let lane = least(frame.lanes.iter().map(|lane| lane.height));
        let style = match strips {
            None => Style::new((1, 0), (widest, 0.0), UNIT, lane),
            Some((strips, senders)) => {
                let (row, unit) = scales(&frame.lanes, senders, strips, &places);
                let keys = strips.columns.iter().filter(|axis| axis.is_key()).count();
                Style::new((strips.columns.len() - keys, keys), (widest, row), unit.min(UNIT), lane)
            }
        };
        // The last column holds the server, the sum and the words under it.
        let last = style.width().max(if passes_sum && room >= 400.0 { 124.0 } else { side + 40.0 });
        let spare = room - 10.0 - 2.0 * style.width() - side - last;
        let relay = left
            + 10.0
            + style.width()
            + if passes_sum { 0.58 } else { 0.72 } * spare.min(90.0)
            + 0.5 * (spare - 90.0).max(0.0);

        let server = (width - last / 2.0 - 1.0, level);
        let sum = (server.0, level + SUM_BELOW);
        let lanes = frame.lanes.last().map_or(0.0, |lane| lane.top + lane.height);
        Self {
            size: (width, frame.size.1.max(lanes.max(sum.1 + 40.0) + FOOT + 8.0)),
            relays: places
                .iter()
                .map(|&(y, room)| Site { at: (relay + side / 2.0, y), room })
                .collect(),
            style,
            left,
            server,
            side,
            sum,
            approach: if passes_sum { last / 2.0 } else { side / 2.0 + 4.0 },
        }
    }

    /// The middle of a lane's strip.
    pub fn start(&self, lane: &Lane) -> Point {
        (self.left + 10.0 + self.style.width() / 2.0, lane.middle())
    }

    /// The middle of a relay's strip.
    pub fn relayed(&self, cluster: ClusterId) -> Point {
        let (x, y) = self.relays[cluster.0].at;
        (x + self.side / 2.0 + 7.0 + self.style.width() / 2.0, y)
    }

    /// The middle of a party's box.
    pub fn place(&self, party: Observer) -> Point {
        match party {
            Observer::Server => self.server,
            Observer::Relay(u) => self.relays[u.0].at,
        }
    }

    pub fn box_size(&self, party: Observer) -> Point {
        match party {
            Observer::Server => (self.side, self.side),
            Observer::Relay(u) => (self.side, (0.8 * self.relays[u.0].room).min(self.side - 2.0)),
        }
    }

    /// The baseline of the legend.
    pub fn foot(&self) -> f64 {
        self.size.1 - 7.0
    }
}
