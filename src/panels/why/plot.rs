//! The picture of a plane of the region: its outline, corners, ticks and words.

use crate::widgets::flow::{fitted, text_width};
use hsa_core::Sorting;
use hsa_core::design::{Design, Link, Rate, approximately};
use hsa_core::region::{LimitingCut, Plane, Spot};
use hsa_core::words::Symbol;
use itertools::{Itertools, iproduct};
use leptos::{prelude::*, svg};

type Point = (f64, f64);

/// The size of the picture, and the edges of the plane's window in it.
pub const SIZE: Point = (460.0, 380.0);
const LEFT: f64 = 52.0;
const RIGHT: f64 = 408.0;
const TOP: f64 = 30.0;
const BOTTOM: f64 = 354.0;
/// The height of a line of words.
const LINE: f64 = 16.0;

/// Some words, by their middle.
#[derive(Clone, PartialEq)]
struct Label {
    class: &'static str,
    at: Point,
    text: String,
}

#[derive(Clone, PartialEq)]
pub struct Plot {
    plane: Plane,
    /// The place of the design's rates.
    pub own: Point,
    /// The ends of the cut's line.
    line: Option<[Point; 2]>,
    is_short: bool,
    labels: Vec<Label>,
}

fn place(plane: &Plane, spot: &Spot) -> Point {
    let [x, y] = [0, 1].map(|axis| approximately(&(&spot[axis] / &plane.reach[axis])));
    (LEFT + x * (RIGHT - LEFT), BOTTOM - y * (BOTTOM - TOP))
}

fn is_left_of([a, b]: [Point; 2], (x, y): Point) -> bool {
    (b.0 - a.0) * (y - a.1) <= (b.1 - a.1) * (x - a.0)
}

impl Label {
    fn corners(&self) -> [Point; 4] {
        let ((x, y), half) = (self.at, (text_width(&self.text) / 2.0 + 1.0, LINE / 2.0));
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
            .map(|(a, b)| (x + a * half.0, y + b * half.1))
    }

    fn overlaps(&self, other: &Self) -> bool {
        let ([near, _, far, _], [low, _, high, _]) = (self.corners(), other.corners());
        near.0 < high.0 && low.0 < far.0 && near.1 < high.1 && low.1 < far.1
    }
}

/// A rate's symbol, which in a picture cannot be MathML.
fn symbol(link: Link, (x, y): Point) -> impl IntoView {
    let Symbol { below, above, .. } = link.symbol();
    view! {
        <text class="rate" x=x y=y>
            "R"
            <tspan dy="4">{below}</tspan>
            <tspan dy="-11" dx="-3">
                {above}
            </tspan>
        </text>
    }
}

impl Plot {
    /// Unless `is_own`, the cut's rates are the least, in place of a design's that has none.
    pub fn new(design: &Design, plane: Plane, cut: &LimitingCut, is_own: bool) -> Self {
        let spot = plane.spot_of(&cut.rates);
        let line = plane.line(&cut.bound).map(|(a, b)| [a, b].map(|end| place(&plane, &end)));
        let own = place(&plane, &spot);
        let mut plot = Self { plane, own, line, is_short: cut.is_short(), labels: Vec::new() };
        plot.add_ticks(&spot);
        let paper = plot.plane.paper.as_ref().map(|paper| place(&plot.plane, paper));
        // No words may cover a marked point.
        let marks = plot.corners().into_iter().chain(paper).chain([own]).collect_vec();
        plot.labels.extend(marks.into_iter().map(|at| Label { class: "", at, text: "  ".into() }));
        let name = if is_own { "this design" } else { "the least rates" };
        // The words stay on the point's own side of the region's edge.
        plot.add_beside("strong", own, name, plot.is_short);
        if let Some(paper) = paper {
            plot.add_beside("", paper, "the paper's rates", false);
        }
        if let Some(ends) = line {
            let [from, to] = ends.map(|(x, y)| x - y);
            let [(x0, y0), (x1, y1)] = if from <= to { ends } else { [ends[1], ends[0]] };
            let name =
                cut.cut.relay.map_or(design.dataset_label(cut.cut.dataset), |_| "secrecy".into());
            let class = if plot.is_short { "bad" } else { "strong" };
            plot.add_beside(
                class,
                (0.9 * x0 + 0.1 * x1, 0.9 * y0 + 0.1 * y1),
                &fitted(&name, 120.0),
                false,
            );
        }
        let [inside, outside] = match plot.plane.is_exact {
            true => ["a scheme exists", "none can"],
            false => ["this construction works", "not by this construction"],
        };
        plot.add_in_area("good", inside, true);
        plot.add_in_area("quiet", outside, false);
        plot.add_held(design);
        plot
    }

    fn corners(&self) -> Vec<Point> {
        self.plane.corners().iter().map(|corner| place(&self.plane, corner)).collect()
    }

    fn outline(&self) -> Vec<Point> {
        self.plane.outline.iter().map(|spot| place(&self.plane, spot)).collect()
    }

    /// Adds words at the first of some places where they cover nothing.
    fn add(&mut self, class: &'static str, text: &str, places: impl IntoIterator<Item = Point>) {
        let fits = |&(x, y): &Point| (0.0..SIZE.0).contains(&x) && (0.0..SIZE.1).contains(&y);
        let mut labels = places.into_iter().map(|at| Label { class, at, text: text.into() });
        let free = labels.find(|label| {
            label.corners().iter().all(fits)
                && !self.labels.iter().any(|other| other.overlaps(label))
        });
        self.labels.extend(free);
    }

    /// The design's own rates come first, where not all have room.
    fn add_ticks(&mut self, own: &Spot) {
        let origin = [(); 2].map(|()| Rate::default());
        let whole = [(); 2].map(|()| Rate::from_integer(1u32.into()));
        let spots = [own.clone()].into_iter().chain(self.plane.corners());
        for spot in spots.chain(self.plane.paper.clone()).chain([origin, whole]).collect_vec() {
            let ((x, y), [across, up]) =
                (place(&self.plane, &spot), spot.map(|rate| rate.to_string()));
            self.add("quiet", &across, (x <= RIGHT).then_some((x, BOTTOM + 15.0)));
            self.add("quiet", &up, (y >= TOP).then_some((LEFT - 9.0 - text_width(&up) / 2.0, y)));
        }
    }

    /// Above and to the right if there is room, or with `is_mirrored` below and to the left.
    fn add_beside(&mut self, class: &'static str, (x, y): Point, text: &str, is_mirrored: bool) {
        let (half, first) = (text_width(text) / 2.0, if is_mirrored { -1.0 } else { 1.0 });
        let sides = [(first, -first), (-first, -first), (first, first), (-first, first)];
        let places = sides.map(|(right, down)| (x + right * (half + 9.0), y + down * LINE));
        let is_in_window = |at: &Point| at.0 - half > LEFT && at.1 < BOTTOM - 6.0;
        self.add(class, text, places.into_iter().filter(is_in_window));
    }

    /// Names the region near its middle, or the rest of the window near the origin.
    fn add_in_area(&mut self, class: &'static str, text: &str, is_inside: bool) {
        let outline = self.outline();
        let contains = |at: Point| {
            let mut edges = outline.iter().circular_tuple_windows();
            outline.len() > 2 && edges.all(|(&a, &b)| is_left_of([a, b], at))
        };
        let mean =
            |part: fn(&Point) -> f64| outline.iter().map(part).sum::<f64>() / outline.len() as f64;
        let wanted = if is_inside {
            (mean(|at| at.0), mean(|at| at.1))
        } else {
            (LEFT + 50.0, BOTTOM - 45.0)
        };
        let distance = |at: &Point| (at.0 - wanted.0).hypot(at.1 - wanted.1);
        let grid = iproduct!(1..24, 1..16).map(|(x, y)| {
            (
                LEFT + f64::from(x) * (RIGHT - LEFT) / 24.0,
                TOP + f64::from(y) * (BOTTOM - TOP) / 16.0,
            )
        });
        let is_within = |&at: &Point| {
            let corners = Label { class, at, text: text.into() }.corners();
            corners.iter().all(|&at| (LEFT..RIGHT).contains(&at.0) && contains(at) == is_inside)
                && self
                    .line
                    .is_none_or(|line| corners.iter().map(|&at| is_left_of(line, at)).all_equal())
        };
        let places = grid.filter(is_within).ordered_by(|a, b| distance(a).total_cmp(&distance(b)));
        self.add(class, text, places.collect_vec());
    }

    /// Says what the other rates are, above the window.
    fn add_held(&mut self, design: &Design) {
        let held = super::links(design).into_iter().filter(|link| !self.plane.axes.contains(link));
        let held = held
            .map(|link| format!("{} = {}", link.symbol(), self.plane.rates.of(link)))
            .join(", ");
        let scope = if self.plane.is_exact { "" } else { "for this construction" };
        let held = match text_width(&held) + text_width(scope) {
            _ if held.is_empty() => held,
            ..270.0 => format!("at {held}"),
            _ => "with the other rates held".into(),
        };
        let text = [scope, &held].into_iter().filter(|part| !part.is_empty()).join(", ");
        self.labels.push(Label {
            class: "quiet",
            at: (RIGHT - text_width(&text) / 2.0, TOP - 14.0),
            text,
        });
    }

    /// The window, which a pointer's place is measured by.
    pub fn window(node: NodeRef<svg::Rect>) -> impl IntoView {
        view! { <rect node_ref=node class="window" x=LEFT y=TOP width=RIGHT - LEFT height=BOTTOM - TOP /> }
    }

    pub fn view(&self) -> AnyView {
        let outline = self.outline();
        // The window's far edges are not the region's.
        let is_edge =
            |(a, b): &(&Point, &Point)| a.0.min(b.0) < RIGHT - 0.01 && a.1.max(b.1) > TOP + 0.01;
        let segment = |(a, b): (&Point, &Point)| format!("M{} {}L{} {}", a.0, a.1, b.0, b.1);
        let edges = outline.iter().circular_tuple_windows().filter(is_edge).map(segment).join("");
        let corner = |(spot, (x, y)): (Spot, Point)| {
            view! { <circle class="corner" cx=x cy=y r="4" data-corner=spot.iter().join(" ") /> }
        };
        let paper = self.plane.paper.as_ref().map(|spot| place(&self.plane, spot));
        // The paper's ring goes round the design's point where they meet.
        let ring = if paper == Some(self.own) { 10.5 } else { 5.5 };
        let label = |Label { class, at, text }: &Label| {
            view! {
                <text class=*class x=at.0 y=at.1 + 4.5 text-anchor="middle">
                    {text.clone()}
                </text>
            }
        };
        view! {
            <polygon points=outline.iter().map(|(x, y)| format!("{x},{y}")).join(" ") />
            <path class="axis" d=format!("M{LEFT} {TOP}V{BOTTOM}H{RIGHT}") />
            <path
                class=if self.is_short { "line short" } else { "line" }
                d=self.line.map(|[a, b]| segment((&a, &b)))
            />
            <path class="edge" d=edges />
            {self.plane.corners().into_iter().zip(self.corners()).map(corner).collect_view()}
            {paper.map(|(x, y)| view! { <circle class="paper" cx=x cy=y r=ring /> })}
            {symbol(self.plane.axes[0], (RIGHT + 10.0, BOTTOM + 4.0))}
            {symbol(self.plane.axes[1], (LEFT - 12.0, TOP - 12.0))}
            {self
                .labels
                .iter()
                .filter(|label| !label.text.trim().is_empty())
                .map(label)
                .collect_view()}
        }
        .into_any()
    }
}
