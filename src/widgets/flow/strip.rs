//! The shapes of a strip, around the origin: a square for each dataset in a row and a dot for each
//! key, which veils the squares. Where those would be too small, two bars give the share of the
//! datasets and of the keys.

use super::sprite::{Point, Shape, circle, hatching, rectangle};
use hsa_core::Ratio;
use hsa_core::explain::{Cell, Strip};
use itertools::Itertools;
use std::cmp::Ordering;

/// Between the frame and the cells, and between the data and the keys.
const PADDING: f64 = 4.0;
/// The least and the most distance between two cells.
const PITCH: (f64, f64) = (4.4, 14.0);
const LOWEST_BAR: f64 = 3.0;
/// The cells that have a coefficient, right or wrong.
const THERE: [Cell; 2] = [Cell::Present, Cell::Wrong];

/// The columns of a strip that a shape is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Half {
    Data,
    Keys,
}

#[derive(Clone, Copy)]
pub enum Sign {
    Plus,
    Minus,
}

/// Where a cell is drawn. A bar is one cell, in no column.
struct Place<'a> {
    middle: Point,
    size: Point,
    row: &'a [Cell],
    /// Counted within its half.
    column: Option<usize>,
}

/// How the strips of one picture are drawn.
#[derive(Clone, Copy)]
pub struct Style {
    pub datasets: usize,
    pub keys: usize,
    /// The distance between two cells, across and down. `None` stands for bars.
    pub pitch: Option<Point>,
    /// The width of the data and of the keys.
    widths: Point,
    /// How thick a band or a bar is at a rate of 1.
    pub unit: f64,
    /// Between the frame and the rows.
    padding: f64,
    /// The most that a bar is high.
    highest_bar: f64,
}

pub fn decimal(rate: Ratio<usize>) -> f64 {
    *rate.numer() as f64 / *rate.denom() as f64
}

fn class(half: Half, cell: Cell) -> &'static str {
    match (cell, half) {
        (Cell::Empty, _) => "empty",
        (Cell::Cancelled, _) => "cancelled",
        (Cell::Present, Half::Data) => "dataset",
        (Cell::Present, Half::Keys) => "mask",
        (Cell::Given, Half::Data) => "given input",
        (Cell::Given, Half::Keys) => "given",
        (Cell::Missing, _) => "missing",
        (Cell::Wrong, _) => "wrong",
    }
}

impl Style {
    /// `room` is the most that a strip may be wide and a row high, and `lane` the lowest lane.
    pub fn new((datasets, keys): (usize, usize), room: Point, unit: f64, lane: f64) -> Self {
        let inside = room.0 - PADDING * if keys > 0 { 3.0 } else { 2.0 };
        let across = (inside / (datasets + keys) as f64).min(PITCH.1).min(1.5 * room.1);
        let pitch = Some((across, across.min(room.1))).filter(|pitch| pitch.1 >= PITCH.0);
        let widths = match (pitch, inside.min(130.0)) {
            (Some(_), _) => (across * datasets as f64, across * keys as f64),
            (None, bars) if keys == 0 => (bars, 0.0),
            (None, bars) => (bars / 2.0, bars / 2.0),
        };
        let padding = (lane / 8.0).min(3.0);
        Self {
            datasets,
            keys,
            pitch,
            widths,
            unit,
            padding,
            highest_bar: (2.5 * unit).max(lane / 2.0),
        }
    }

    pub fn width(self) -> f64 {
        self.widths.0 + self.widths.1 + PADDING * if self.keys > 0 { 3.0 } else { 2.0 }
    }

    /// The height of so many rows, at this rate.
    fn inner_height(self, rows: usize, rate: f64) -> f64 {
        let lowest = LOWEST_BAR.min(self.highest_bar);
        self.pitch.map_or((rate * self.unit).clamp(lowest, self.highest_bar), |pitch| {
            pitch.1 * rows as f64
        })
    }

    pub fn height(self, strip: &Strip) -> f64 {
        self.inner_height(strip.height, decimal(strip.rate)) + 2.0 * self.padding
    }

    /// The left edge and the width of a half.
    fn place(self, half: Half) -> Point {
        match half {
            Half::Data => (PADDING - self.width() / 2.0, self.widths.0),
            Half::Keys => (self.width() / 2.0 - PADDING - self.widths.1, self.widths.1),
        }
    }

    /// The middle of a half, across.
    pub fn middle(self, half: Half) -> f64 {
        let (left, width) = self.place(half);
        left + width / 2.0
    }

    fn frame(self, half: Option<Half>, height: f64) -> Shape {
        let (middle, width) = half.map_or((0.0, self.width()), |half| {
            (self.middle(half), self.place(half).1 + 2.0 * PADDING - 2.0)
        });
        Shape::path("frame", rectangle((middle, 0.0), (width, height), 3.5))
    }

    /// The cells of one kind in a half.
    fn places(self, strip: &Strip, half: Half, kind: Cell) -> Vec<Place<'_>> {
        let (left, width) = self.place(half);
        let columns = match half {
            Half::Data => 0..self.datasets,
            Half::Keys => self.datasets..self.datasets + self.keys,
        };
        let height = self.inner_height(strip.height, decimal(strip.rate));
        let Some((across, down)) = self.pitch else {
            // The kinds stand side by side, with what is absent last.
            let cells = &strip.summary[columns];
            let length = |order: Ordering| {
                width * cells.iter().filter(|cell| (*cell).cmp(&kind) == order).count() as f64
                    / cells.len() as f64
            };
            let (before, own) = (length(Ordering::Greater), length(Ordering::Equal));
            let middle = (left + before + own / 2.0, 0.0);
            let bar = Place { middle, size: (own, height), row: &strip.summary, column: None };
            return Vec::from_iter((own > 0.0).then_some(bar));
        };
        let cells = strip.rows.iter().enumerate().flat_map(|(row, cells)| {
            let y = (row as f64 + 0.5) * down - height / 2.0;
            let places = cells[columns.clone()].iter().positions(move |&cell| cell == kind);
            places.map(move |at| Place {
                middle: (left + (at as f64 + 0.5) * across, y),
                size: (0.8 * across, 0.8 * down),
                row: cells,
                column: Some(at),
            })
        });
        cells.collect()
    }

    /// The outline of the cells of one kind in a half.
    pub fn outline(self, strip: &Strip, half: Half, kind: Cell) -> String {
        let shape = |Place { middle, size, .. }| match (self.pitch, half) {
            (Some(_), Half::Keys) => circle(middle, 0.52 * size.1),
            _ => rectangle(middle, size, (0.2 * size.1).min(2.0)),
        };
        self.places(strip, half, kind).into_iter().map(shape).join("")
    }

    /// Amber hatching over the data of these kinds, in each row that has a key.
    fn veil(self, strip: &Strip, kinds: &[Cell]) -> Option<Shape> {
        let cells = kinds.iter().flat_map(|&kind| self.places(strip, Half::Data, kind));
        let masked =
            cells.filter(|cell| cell.row[self.datasets..].iter().any(|key| THERE.contains(key)));
        let outline = masked.map(|cell| hatching(cell.middle, cell.size)).join("");
        (!outline.is_empty()).then(|| Shape::path("veil", outline))
    }

    /// Each key's sign on its dots.
    pub fn signs(self, strip: &Strip, signs: &[Option<Sign>]) -> Shape {
        let sign = |Place { middle: (x, y), size, column, .. }| {
            let arm = (0.32 * size.1).min(3.0);
            let upright = match (*signs.get(column?)?)? {
                Sign::Plus => format!("M{x:.1} {:.1}v{:.1}", y - arm, 2.0 * arm),
                Sign::Minus => String::new(),
            };
            Some(format!("M{:.1} {y:.1}h{:.1}{upright}", x - arm, 2.0 * arm))
        };
        let dots = self.places(strip, Half::Keys, Cell::Present);
        Shape::path("sign", dots.into_iter().filter_map(sign).join(""))
    }

    fn cells(self, strip: &Strip, half: Half) -> impl Iterator<Item = Shape> {
        [Cell::Empty, Cell::Cancelled, Cell::Present, Cell::Given, Cell::Missing, Cell::Wrong]
            .into_iter()
            .map(move |kind| (kind, self.outline(strip, half, kind)))
            .filter(|(_, outline)| !outline.is_empty())
            .map(move |(kind, outline)| Shape::path(class(half, kind), outline))
    }

    /// The frame and the cells.
    pub fn bare(self, strip: &Strip) -> Vec<Shape> {
        let cells = self.cells(strip, Half::Data).chain(self.cells(strip, Half::Keys));
        [self.frame(None, self.height(strip))].into_iter().chain(cells).collect()
    }

    pub fn whole(self, strip: &Strip) -> Vec<Shape> {
        self.bare(strip).into_iter().chain(self.veil(strip, &THERE)).collect()
    }

    /// One half in a frame of its own, where it stands in the whole.
    pub fn half(self, strip: &Strip, half: Half) -> Vec<Shape> {
        let frame = self.frame(Some(half), self.height(strip));
        [frame].into_iter().chain(self.cells(strip, half)).collect()
    }

    /// Only what is in a half, with no frame.
    pub fn filled(self, strip: &Strip, half: Half) -> Vec<Shape> {
        let cells =
            Shape::path(class(half, Cell::Present), self.outline(strip, half, Cell::Present));
        let veil = self.veil(strip, &[Cell::Present]).filter(|_| half == Half::Data);
        [cells].into_iter().chain(veil).collect()
    }

    /// The room of a message that has not come.
    pub fn gap(self, strip: &Strip) -> Vec<Shape> {
        vec![self.frame(None, self.height(strip))]
    }

    /// A lie as long as this strip. It has no coefficients.
    pub fn garbage(self, strip: &Strip) -> Vec<Shape> {
        let (height, teeth) = (self.height(strip), ((self.width() - 8.0) / 10.0) as usize);
        let swing = (height - 2.0 * self.padding).min(10.0);
        let zigzag = format!("l5 -{swing:.1} 5 {swing:.1}").repeat(teeth);
        let start = format!("M{} {:.1}", -5.0 * teeth as f64, swing / 2.0);
        vec![self.frame(None, height), Shape::path("garbage", start + &zigzag)]
    }

    /// The gradients of these datasets, as high as all their pieces, in so many slices. Bars too
    /// low for that many get as many as can be told apart.
    pub fn gradients(self, data: &Strip, pieces: usize, slices: usize) -> Vec<Shape> {
        let height = self.inner_height(pieces, 1.0);
        let slices = slices.min((height / 2.5) as usize).max(1);
        let (down, (left, width)) = (height / slices as f64, self.place(Half::Data));
        let held = data.summary.iter().positions(|&cell| cell == Cell::Present).collect_vec();
        let across = width / self.datasets as f64;
        let columns = match self.pitch {
            Some(_) => held.iter().map(|&at| ((at as f64 + 0.5) * across, 0.8 * across)).collect(),
            None => vec![(held.len() as f64 * across / 2.0, held.len() as f64 * across)],
        };
        let slice = |(row, (x, width)): (usize, Point)| {
            let y = (row as f64 + 0.5) * down - height / 2.0;
            rectangle((left + x, y), (width, down - (0.3 * down).min(2.2)), 1.2)
        };
        let outline = (0..slices).cartesian_product(columns).map(slice).join("");
        vec![
            self.frame(Some(Half::Data), height + 2.0 * self.padding),
            Shape::path("dataset", outline),
        ]
    }
}
