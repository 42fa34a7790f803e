//! A cut on the flow: what each band can carry, who is lost or known, and the line across them.

use super::drawing::Drawing;
use super::label::{fitted, text_width};
use super::layout::Lane;
use super::network::LINE;
use super::scene::{Link, Scene};
use super::sprite::{Point, Shape, Sprite, rectangle};
use hsa_core::design::{ClusterId, LinkRates, Observer, Rate, approximately};
use hsa_core::explain::{Arrival, CutPicture};
use hsa_core::region::{Crossing, CutRole};
use itertools::Itertools;

/// A band is no thicker than at this rate, and one that carries something no thinner than this.
const HIGHEST_RATE: f64 = 2.0;
const THINNEST: f64 = 1.5;

/// What one band is to a cut.
#[derive(Default)]
struct Load {
    /// What it could carry, and what it does, in gradients.
    capacity: f64,
    carried: f64,
    words: Vec<String>,
    /// The height that it may use.
    room: f64,
    is_crossed: bool,
    is_lost: bool,
    is_known: bool,
    /// How much of its capacity is in the link of a key chain.
    linked: f64,
}

fn still(shapes: Vec<Shape>) -> Sprite {
    Sprite::new("", (0.0, 0.0), shapes)
}

impl Scene<'_> {
    /// The bands at some rates, with no cut.
    pub fn at_rates(&self, rates: &LinkRates) -> Drawing {
        self.loaded(&self.loads(rates, None))
    }

    pub fn cut(&self, cut: &CutPicture) -> Drawing {
        let mut drawing = self.loaded(&self.loads(&cut.rates, Some(cut)));
        drawing.under.insert(0, self.shade(cut));
        drawing.over.extend([self.cut_line(cut), self.arrival(cut)]);
        drawing
    }

    fn lost_word(&self) -> &'static str {
        if self.design.has_liars() { "lost" } else { "late" }
    }

    fn lane_load(&self, lane: &Lane, rate: &Rate, cut: Option<&CutPicture>) -> Load {
        let (users, each) = (lane.seats.len(), approximately(rate));
        let load = Load { capacity: users as f64 * each, room: lane.height, ..Load::default() };
        let Some(cut) = cut else { return Load { words: vec![rate.to_string()], ..load } };
        let [linked, senders, lost, colluders, heard] =
            [CutRole::Link, CutRole::Sender, CutRole::Lost, CutRole::Colluder, CutRole::Heard]
                .map(|role| cut.count(lane.cluster, lane.seats.clone(), role));
        let told = |(count, one, many): (usize, String, String)| match (count, users) {
            (0, _) => None,
            (_, 1) => Some(one),
            _ => Some(format!("{count} {many}")),
        };
        let words = [
            (linked, "this link".into(), "in the link".into()),
            (senders, rate.to_string(), format!("× {rate}")),
            (lost, self.lost_word().into(), self.lost_word().into()),
            (colluders, "colludes".into(), "collude".into()),
        ];
        Load {
            carried: senders as f64 * each,
            words: words.into_iter().filter_map(told).collect(),
            is_crossed: matches!(cut.crossings[lane.cluster.0], Crossing::Users(_)),
            is_lost: lost == users,
            linked: linked as f64 * each,
            is_known: colluders + heard == users,
            ..load
        }
    }

    fn relay_load(&self, u: ClusterId, rates: &LinkRates, cut: Option<&CutPicture>) -> Load {
        let (capacity, room) = (approximately(&rates.relay), self.layout.relays[u.0].room);
        let load = Load { capacity, room, ..Load::default() };
        let Some(cut) = cut else { return Load { words: vec![rates.relay.to_string()], ..load } };
        let (crossing, passed) = (cut.crossings[u.0], &cut.passed[u.0]);
        let is_link = cut.link_relays.contains(&u);
        let words = match crossing {
            _ if is_link => Some("this link".into()),
            Crossing::Nowhere => None,
            Crossing::LostRelay => Some(self.lost_word().into()),
            _ => Some(passed.to_string()),
        };
        Load {
            carried: approximately(passed),
            linked: if is_link { capacity } else { 0.0 },
            words: Vec::from_iter(words),
            is_crossed: crossing == Crossing::Relay,
            is_lost: crossing == Crossing::LostRelay,
            is_known: cut.relay == Some(u),
            ..load
        }
    }

    /// Those of the scene's links. A worker's band is its own and its relay's in one.
    fn loads(&self, rates: &LinkRates, cut: Option<&CutPicture>) -> Vec<Load> {
        let lanes = self.frame.lanes.iter();
        let lanes = lanes.map(|lane| self.lane_load(lane, &rates.users[lane.cluster.0], cut));
        let relays = self.design.cluster_ids().map(|u| self.relay_load(u, rates, cut));
        let worker = |(own, relay): (Load, Load)| {
            let capacity = own.capacity.min(relay.capacity);
            match own.linked > 0.0 || relay.words.is_empty() {
                true => Load { capacity, ..own },
                false => Load { capacity, room: own.room, is_crossed: true, ..relay },
            }
        };
        if self.is_flat {
            lanes.zip(relays).map(worker).collect()
        } else {
            lanes.chain(relays).collect()
        }
    }

    /// Where the cut crosses a band whose strip would stand here, across.
    fn crossing(&self, home: Point) -> f64 {
        home.0 + 0.42 * self.layout.style.width()
    }

    fn loaded(&self, loads: &[Load]) -> Drawing {
        let (links, mut under, mut over) = (self.links(), Vec::new(), self.margin());
        let thickness = |load: &Load, rate: f64| {
            (rate.min(HIGHEST_RATE) * self.layout.style.unit).min(0.8 * load.room).max(THINNEST)
        };
        let mut rest = loads;
        for own in links.chunk_by(|a, b| a.receiver == b.receiver) {
            let (loads, after) = rest.split_at(own.len());
            let lines =
                self.band_lines(own, loads.iter().map(|load| thickness(load, load.capacity)));
            for ((link, load), line) in own.iter().zip(loads).zip(lines) {
                let class = match load {
                    Load { is_lost: true, .. } => "band broken",
                    Load { is_known: true, .. } => "band known",
                    Load { capacity: 0.0, .. } => "band unused",
                    _ => "band",
                };
                let band = |class: &'static str, rate: f64| Shape::Band {
                    class,
                    line: line.clone(),
                    thickness: thickness(load, rate),
                };
                let linked = (load.linked > 0.0)
                    .then(|| band("band linked", (load.linked + load.carried).min(load.capacity)));
                let carrying = (load.carried > 0.0).then(|| band("band carrying", load.carried));
                let bands = [band(class, load.capacity)]
                    .into_iter()
                    .chain(linked)
                    .chain(carrying)
                    .collect();
                under.push(still(bands).named(link.name.to_string(), link.parts.clone()));
                over.extend(self.tag(link, load));
            }
            rest = after;
        }
        let bottom = self.extent(ClusterId(self.design.clusters.len() - 1)).1;
        let size = (self.layout.size.0, (bottom + 10.0).max(self.layout.server.1 + 72.0));
        Drawing { size, under, parties: self.parties(), over, run: 0 }
    }

    /// The words on a band, and the cross that strikes out one that is lost.
    fn tag(&self, link: &Link, load: &Load) -> Option<Sprite> {
        let (room, y) = (self.layout.style.width(), link.home.1);
        let words = if load.room < LINE { &[] } else { &load.words[..] };
        let (first, all) = (words.first()?, words.join(", "));
        let text = if text_width(&all) < 0.9 * room { all } else { fitted(first, room) };
        let width = text_width(&text) + 12.0;
        let x = link.home.0 - (room - width) / 2.0;
        let class = match load {
            _ if load.linked > 0.0 => "pill linked",
            Load { is_known: true, .. } => "pill known",
            Load { carried: 0.0, .. } => "pill",
            Load { is_crossed: true, .. } => "pill crossed",
            _ => "pill carrying",
        };
        let mut shapes = vec![
            Shape::path("", rectangle((x, y), (width, load.room.min(19.0) - 1.0), 9.0)),
            Shape::text("middle", (x, y + 4.5), text),
        ];
        let cross = format!("M{:.1} {:.1}l12 12m0 -12l-12 12", x + width / 2.0 + 7.0, y - 6.0);
        shapes.extend(load.is_lost.then(|| Shape::path("strike", cross)));
        Some(Sprite::new(class, (0.0, 0.0), shapes))
    }

    /// The top and the bottom of a cluster's lanes.
    fn extent(&self, cluster: ClusterId) -> Point {
        let own = self.frame.lanes.iter().filter(|lane| lane.cluster == cluster);
        own.fold((f64::MAX, 0.0), |(top, _), lane| (top.min(lane.top), lane.top + lane.height))
    }

    /// What the colluders know, and the relay of a secrecy cut.
    fn shade(&self, cut: &CutPicture) -> Sprite {
        let layout = &self.layout;
        let (left, half) = (layout.left + 4.0, layout.style.width() / 2.0);
        let area = |(top, bottom): Point, right: f64| {
            let (middle, size) =
                (((left + right) / 2.0, (top + bottom) / 2.0), (right - left, bottom - top));
            Shape::path("shade", rectangle(middle, size, 8.0))
        };
        let near = layout.start(&self.frame.lanes[0]).0 + half;
        let is_colluder = |lane: &&Lane| {
            cut.count(lane.cluster, lane.seats.clone(), CutRole::Colluder) == lane.seats.len()
        };
        let colluders = self.frame.lanes.iter().filter(is_colluder);
        let mut shapes = colluders
            .map(|lane| area((lane.top + 1.0, lane.top + lane.height - 1.0), near))
            .collect_vec();
        let Some(relay) = cut.relay else { return still(shapes) };
        let (extent, (x, y)) = (self.extent(relay), layout.relayed(relay));
        shapes.push(area(extent, if self.is_flat { near } else { x + half }));
        if !self.is_flat && extent.1 - extent.0 > 50.0 {
            let name = fitted(self.design.observer_label(Observer::Relay(relay)), 2.0 * half);
            let line = |(text, down): (String, f64)| {
                Shape::text("middle knower", (x - 4.0, y + down), text)
            };
            shapes.extend([("known to".into(), -13.0), (name, 22.0)].map(line));
        }
        still(shapes)
    }

    /// It crosses each cluster where that is narrowest.
    fn cut_line(&self, cut: &CutPicture) -> Sprite {
        let crossings = &cut.crossings;
        let is_at_relay = |own: &Crossing| matches!(own, Crossing::Relay | Crossing::LostRelay);
        let are_at_relays = crossings.iter().any(is_at_relay)
            && !crossings.iter().any(|own| matches!(own, Crossing::Users(_)));
        let across =
            |u: ClusterId| match !self.is_flat && (are_at_relays || is_at_relay(&crossings[u.0])) {
                true => self.crossing(self.layout.relayed(u)),
                false => self.crossing(self.layout.start(&self.frame.lanes[0])),
            };
        let places = self.design.cluster_ids().map(|u| (across(u), self.extent(u))).collect_vec();
        let (x, top) = (places[0].0, places[0].1.0 - 6.0);
        let steps = places
            .iter()
            .tuple_windows()
            .map(|((_, above), (x, below))| format!("V{:.1}H{x:.1}", (above.1 + below.0) / 2.0));
        let bottom = places[places.len() - 1].1.1 + 6.0;
        let line = format!("M{x:.1} {top:.1}{}V{bottom:.1}", steps.format(""));
        let shapes = vec![Shape::path("", line), Shape::text("middle", (x, top - 6.0), "the cut")];
        Sprite::new(
            if cut.arrival == Arrival::TooLittle { "cut short" } else { "cut" },
            (0.0, 0.0),
            shapes,
        )
    }

    /// What reaches the server, under its box.
    fn arrival(&self, cut: &CutPicture) -> Sprite {
        let dataset = fitted(self.design.dataset_label(cut.dataset), 86.0);
        let (class, lines) = match (&cut.arrival, cut.relay) {
            (Arrival::Enough, None) => ("middle good", [dataset, "gets through".into()]),
            (Arrival::TooLittle, None) => ("middle bad", [dataset, "is stuck".into()]),
            (Arrival::Enough, Some(_)) => ("middle good", ["enough".into(), "is unseen".into()]),
            (Arrival::TooLittle, Some(_)) => {
                ("middle bad", ["too little".into(), "is unseen".into()])
            }
            (Arrival::WithLink(needs), _) => {
                ("middle needed", ["link must".into(), format!("add {needs}")])
            }
        };
        self.under_server(class, lines)
    }

    fn under_server(&self, class: &'static str, lines: [String; 2]) -> Sprite {
        let (x, y) = self.layout.server;
        let line = |(text, down): (String, f64)| Shape::text(class, (0.0, down), text);
        let shapes = lines.into_iter().zip([17.0, 32.0]).map(line).collect();
        Sprite::new("", (x, y + self.layout.side / 2.0), shapes)
    }
}
