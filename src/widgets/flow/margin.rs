//! What stands round the network: the users' names or the table on its left, and the legend.

use super::label::{fitted, text_width};
use super::layout::{COLUMN, Lane, MESSAGE, Margin, columns, lane_name, names_width};
use super::scene::{Played, Scene};
use super::sprite::{Shape, Sprite, circle, hatching, rectangle};
use hsa_core::design::{Seat, UserId};
use hsa_core::{explain::Cell, linear::Axis, words::Symbol};
use itertools::Itertools;

impl Scene<'_> {
    pub(super) fn margin(&self) -> Vec<Sprite> {
        let (design, frame) = (self.design, self.frame);
        if frame.margin == Margin::Joined {
            return Vec::new();
        }
        let (room, lanes) =
            (names_width(design, frame), frame.lanes.iter().filter(|lane| lane.height >= 12.0));
        let name = |lane: &Lane| {
            Shape::text("", (1.0, lane.middle() + 4.5), fitted(lane_name(design, lane), room))
        };
        // The cover hides the data that slides in from the left.
        let cover = rectangle(
            (self.layout.left / 2.0, self.layout.size.1 / 2.0),
            (self.layout.left, self.layout.size.1),
            0.0,
        );
        let mut shapes = vec![Shape::path("cover", cover)];
        shapes.extend(lanes.clone().map(name));
        let mut sprites = Vec::new();
        if frame.margin == Margin::Table {
            shapes.extend(lanes.filter(|lane| !lane.is_folded).map(|lane| {
                // Equations call a worker's message X.
                let axis = if self.is_flat && !design.is_written() {
                    Axis::Relay(lane.cluster, None)
                } else {
                    Axis::User(lane.first_user(), None)
                };
                let (Symbol { letter, below: subscript, .. }, at) = (
                    axis.symbol_in(design),
                    (self.layout.left - MESSAGE + 8.0, lane.middle() + 4.5),
                );
                Shape::Text { class: "name", at, text: letter.into(), subscript }
            }));
            sprites = self.table(room + 8.0);
            sprites.push(self.colluders());
        }
        [Sprite::new("", (0.0, 0.0), shapes)].into_iter().chain(sprites).collect()
    }

    /// A picture has no menus beside its rows to say who colludes, so it rings them.
    fn colluders(&self) -> Sprite {
        let lanes = self.frame.lanes.iter().zip(&self.senders);
        let colluding = lanes.filter(|(lane, _)| self.colludes(lane));
        Sprite::new(
            "",
            (0.0, 0.0),
            colluding.map(|(lane, own)| self.colluder_ring(lane, own)).collect(),
        )
    }

    fn table(&self, left: f64) -> Vec<Sprite> {
        let (design, lanes) = (self.design, &self.frame.lanes);
        let x = |dataset: usize| left + (dataset as f64 + 0.5) * COLUMN;
        let cells = |is_held: bool| {
            let users =
                lanes.iter().flat_map(|lane| lane.seats.clone().map(move |seat| (lane, seat)));
            let cells =
                users.cartesian_product(design.dataset_ids().take(columns(design)).collect_vec());
            let cells = cells.filter(|&((lane, seat), dataset)| {
                design.holds(UserId(lane.cluster, Seat(seat)), dataset) == is_held
            });
            let square =
                |((lane, seat), dataset): ((&Lane, usize), hsa_core::design::DatasetId)| {
                    let down = lane.height / lane.seats.len() as f64;
                    let y = lane.top + ((seat - lane.seats.start) as f64 + 0.5) * down;
                    rectangle((x(dataset.0), y), (15.0, (0.8 * down).min(15.0)), 2.5)
                };
            cells.map(square).join("")
        };
        let squares = vec![Shape::path("empty", cells(false)), Shape::path("dataset", cells(true))];
        let (datasets, top) = (design.dataset_ids().take(columns(design)), lanes[0].top - 4.0);
        let names = datasets.map(|dataset| design.dataset_label(dataset).to_string()).collect_vec();
        let is_turned = names.iter().any(|name| text_width(name) > COLUMN);
        let heading = |(at, name): (usize, &String)| match is_turned {
            true => Sprite::new(
                "",
                (x(at) + 4.5, top),
                vec![Shape::text("turned", (0.0, 0.0), fitted(name, top))],
            ),
            false => Sprite::new("", (x(at), top), vec![Shape::text("middle", (0.0, 0.0), name)]),
        };
        [Sprite::new("", (0.0, 0.0), squares)]
            .into_iter()
            .chain(names.iter().enumerate().map(heading))
            .collect()
    }

    pub(super) fn legend(&self, Played { round, strips }: Played) -> Vec<Sprite> {
        let style = self.layout.style;
        let decoded = strips.clusters.iter().flat_map(|cluster| &cluster.relay).chain(&strips.sum);
        let cancels = decoded
            .flat_map(|strip| strip.rows.iter().chain([&strip.summary]))
            .any(|cells| cells.contains(&Cell::Cancelled));
        let words = match style.pitch {
            Some(_) => ["dataset", "key", "masked", "cancelled"],
            None => ["share of datasets", "of keys", "masked", "cancelled"],
        };
        let marks = [
            ("dataset", true),
            ("mask", round.masked),
            ("veil", round.masked),
            ("cancelled", cancels),
        ];
        let left = if self.frame.margin == Margin::Joined { 14.0 } else { 5.0 };
        let (mut shapes, mut x) = (Vec::new(), left);
        for ((class, _), word) in marks.into_iter().zip(words).filter(|((_, is_used), _)| *is_used)
        {
            let (at, size) = ((x, -4.0), (8.0, 8.0));
            shapes.extend(match (class, style.pitch) {
                ("veil", _) => vec![
                    Shape::path("dataset", rectangle(at, size, 1.5)),
                    Shape::path(class, hatching(at, size)),
                ],
                ("dataset", _) | (_, None) => vec![Shape::path(class, rectangle(at, size, 1.5))],
                _ => vec![Shape::path(class, circle(at, 4.0))],
            });
            shapes.push(Shape::text("note", (x + 8.0, 0.0), word));
            x += 0.9 * text_width(word) + 20.0;
        }
        let scale = match (style.pitch, strips.pieces) {
            (None, _) => "A thicker band is a longer message.".into(),
            (_, 1) => "A row is as long as a gradient.".into(),
            (_, pieces) => format!("A row is 1/{pieces} of a gradient."),
        };
        let fits = x + 0.9 * text_width(&scale) < self.layout.size.0;
        shapes.push(Shape::text("note", if fits { (x, 0.0) } else { (left - 4.0, -16.0) }, scale));
        vec![Sprite::new("", (0.0, self.layout.foot()), shapes)]
    }
}
