//! Where the parties stand in the network diagram.

use hsa_core::Design;

pub type Point = (f64, f64);

/// With more users than this, they are dots in a block under their relay.
const MOST_NAMED_USERS: usize = 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrangement {
    Tree,
    Dots,
    /// One user for each relay: the two are one node, on a ring around the server.
    Star,
}

#[derive(Clone, PartialEq)]
pub struct Layout {
    pub arrangement: Arrangement,
    pub size: Point,
    pub server: Point,
    pub relays: Vec<Point>,
    pub users: Vec<Vec<Point>>,
    /// The distance between two users of a cluster.
    pub spread: f64,
}

pub fn between(from: Point, to: Point, share: f64) -> Point {
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}

impl Layout {
    pub fn new(design: &Design) -> Self {
        let sizes: Vec<usize> = design.clusters.iter().map(|cluster| cluster.users.len()).collect();
        if design.is_star() {
            Self::star(sizes.len())
        } else if sizes.iter().sum::<usize>() <= MOST_NAMED_USERS {
            Self::rows(Arrangement::Tree, &sizes, usize::MAX, (46.0, 0.0), 16.0)
        } else {
            let across = sizes
                .iter()
                .max()
                .map_or(1, |&most| most.div_ceil(if sizes.len() > 8 { 8 } else { 3 }));
            Self::rows(Arrangement::Dots, &sizes, across, (13.0, 13.0), 12.0)
        }
    }

    fn star(count: usize) -> Self {
        let scale = (count as f64 / 36.0).max(1.0);
        let (size, start) = ((340.0 * scale, 292.0 * scale), if count == 2 { -0.25 } else { 0.0 });
        let place = |index: usize| {
            let angle = (index as f64 / count as f64 + start) * std::f64::consts::TAU;
            (size.0 * (0.5 + 0.39 * angle.sin()), size.1 * (0.5 - 0.37 * angle.cos()))
        };
        let relays: Vec<Point> = (0..count).map(place).collect();
        let users = relays.iter().map(|&relay| vec![relay]).collect();
        Self {
            arrangement: Arrangement::Star,
            size,
            server: (size.0 / 2.0, size.1 / 2.0),
            relays,
            users,
            spread: 0.0,
        }
    }

    /// Whether there is room for the relays' names and their messages.
    pub fn is_roomy(&self) -> bool {
        self.size.0 / self.relays.len() as f64
            >= if self.arrangement == Arrangement::Star { 40.0 } else { 76.0 }
    }

    /// Clusters side by side, with at most `across` users in a line.
    fn rows(
        arrangement: Arrangement,
        sizes: &[usize],
        across: usize,
        pitch: Point,
        gap: f64,
    ) -> Self {
        let (least, top) =
            if arrangement == Arrangement::Tree { (60.0, 236.0) } else { (14.0, 176.0) };
        let slot = |size: usize| (size.min(across) as f64 * pitch.0).max(least) + gap;
        let needed: f64 = sizes.iter().map(|&size| slot(size)).sum();
        let stretch = (290.0 / needed).max(1.0);
        let spread =
            if arrangement == Arrangement::Tree { pitch.0 * stretch.min(1.4) } else { pitch.0 };
        let (mut relays, mut users, mut left) = (Vec::new(), Vec::new(), 0.0);
        for &size in sizes {
            let (middle, columns) = (left + slot(size) * stretch / 2.0, size.min(across));
            let place = |seat: usize| {
                (
                    middle + ((seat % columns) as f64 - (columns - 1) as f64 / 2.0) * spread,
                    top + (seat / columns) as f64 * pitch.1,
                )
            };
            relays.push((middle, 130.0));
            users.push((0..size).map(place).collect());
            left += slot(size) * stretch;
        }
        Self { arrangement, size: (left, 292.0), server: (left / 2.0, 24.0), relays, users, spread }
    }
}
