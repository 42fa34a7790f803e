//! The last step: colluders send their keys to their partner, and its lock holds or a secret comes
//! out.

use super::label::{fitted, text_width};
use super::layout::Lane;
use super::scene::{Played, Scene, has_keys};
use super::sprite::{Effect, Point, Shape, Span, Sprite, rectangle};
use super::strip::Half;
use hsa_core::Sorting;
use hsa_core::design::{DatasetId, Observer, UserId};
use hsa_core::explain::{SenderStrips, Strip};
use hsa_core::words::{count, list};
use itertools::Itertools;

const LENDING: Span = (0.0, 0.5);
/// The least distance between two relays that each have room for a secret under their strip.
const ROOM_FOR_SECRET: f64 = 104.0;

/// Where a secret's name stands.
#[derive(Clone, Copy)]
enum Side {
    Above,
    Below,
    Left,
}

fn padlock(is_open: bool) -> Vec<Shape> {
    let shackle = if is_open { "M4 -2v-6a4 4 0 0 1 8 0v3" } else { "M-4 -2v-4a4 4 0 0 1 8 0v4" };
    // The shackle lies over the body's pale edge, which would cut it open.
    vec![
        Shape::path("body", rectangle((0.0, 2.5), (14.0, 11.0), 2.0)),
        Shape::path("shackle", shackle.into()),
    ]
}

impl Scene<'_> {
    pub(super) fn attack(&self, played: Played, under: &mut Vec<Sprite>, over: &mut Vec<Sprite>) {
        let exposures = played.round.exposures.iter().zip(&played.strips.secrets);
        for (exposure, _) in exposures.clone() {
            let (pacts, lent): (Vec<_>, Vec<_>) = self
                .lending(exposure.coalition.with, &exposure.coalition.users)
                .into_iter()
                .unzip();
            under.extend(pacts);
            over.extend(lent);
        }
        // An observer in several coalitions has one lock, which opens if any of them leaks.
        let observers = exposures
            .map(|(exposure, secret)| (exposure.coalition.with, secret))
            .ordered_by_key(|(observer, secret)| (*observer, secret.is_none()))
            .dedup_by(|a, b| a.0 == b.0);
        let mut is_top_free = true;
        for (observer, secret) in observers {
            let (x, y) = self.layout.place(observer);
            let size = self.layout.box_size(observer);
            let class = if secret.is_some() { "lock open" } else { "lock" };
            let lock = Sprite::new(
                class,
                (x + size.0 / 2.0 - 4.0, y - size.1 / 2.0),
                padlock(secret.is_some()),
            );
            over.push(lock.with(Effect::Appear, (0.5, 0.6)).with(Effect::Grow, (0.5, 0.7)));
            let (strip, place) = (secret.as_ref(), self.place_of_secret(played, observer));
            match (strip, place) {
                (Some(secret), Some(place)) => over.extend(self.secret(observer, secret, place)),
                (Some(secret), None) if std::mem::take(&mut is_top_free) => {
                    let place = (self.layout.relays[0].at.0 + self.layout.style.width(), 12.0);
                    over.extend(self.secret(observer, secret, (place, Side::Left)));
                }
                (None, Some(((x, y), _))) => {
                    // On a phone the words are wider than a strip, and keep clear of the box.
                    let shift = (50.0 - self.layout.style.width() / 2.0).max(0.0);
                    let at = (if observer == Observer::Server { x } else { x + shift }, y);
                    let words = Shape::text(
                        "middle held",
                        (0.0, 4.0),
                        if played.round.masked { "the masks hold" } else { "nothing new" },
                    );
                    over.push(Sprite::new("", at, vec![words]).with(Effect::Appear, (0.65, 1.0)));
                }
                _ => {}
            }
        }
    }

    pub(super) fn colludes(&self, lane: &Lane) -> bool {
        let coalitions = &self.design.scenario.coalitions;
        coalitions.iter().any(|own| own.users.iter().any(|&user| lane.has(user)))
    }

    pub(super) fn colluder_ring(&self, lane: &Lane, own: &SenderStrips) -> Shape {
        let style = self.layout.style;
        let size = (style.width() + 3.0, style.height(&own.message) + 3.0);
        Shape::path("colluder", rectangle(self.layout.start(lane), size, 5.0))
    }

    /// Each colluder's keys, or its data if it has none, go to the partner along a dotted line.
    fn lending(&self, partner: Observer, users: &[UserId]) -> Vec<(Sprite, Sprite)> {
        let (style, to, mut sprites) = (self.layout.style, self.layout.place(partner), Vec::new());
        for (lane, own) in self.frame.lanes.iter().zip(&self.senders) {
            if !users.iter().any(|&user| lane.has(user)) {
                continue;
            }
            let home = self.layout.start(lane);
            let edge = (home.0 + style.width() / 2.0, home.1);
            // The line bends away from the bands, between the relays.
            let via = (edge.0 + 0.25 * (to.0 - edge.0), to.1);
            let line = format!(
                "M{:.1} {:.1}Q{:.1} {:.1} {:.1} {:.1}",
                edge.0, edge.1, via.0, via.1, to.0, to.1
            );

            let pact = Sprite::new(
                "",
                (0.0, 0.0),
                vec![Shape::path("pact", line), self.colluder_ring(lane, own)],
            );
            let (strip, half) =
                if has_keys(own) { (&own.keys, Half::Keys) } else { (&own.data, Half::Data) };
            let shifted = |(x, y): Point| (x - style.middle(half), y);
            let middle = (0.25 * edge.0 + 0.5 * via.0 + 0.25 * to.0, 0.25 * edge.1 + 0.75 * to.1);
            let lent = Sprite::new("strip lent", home, style.half(strip, half))
                .moving(
                    home,
                    &[(shifted(middle), (LENDING.0, 0.25)), (shifted(to), (0.25, LENDING.1))],
                )
                .with(Effect::Vanish, (0.45, 0.55));
            sprites.push((pact.with(Effect::Appear, (0.0, 0.1)), lent));
        }
        sprites
    }

    /// Where an observer's secret goes, and its name.
    fn place_of_secret(&self, played: Played, observer: Observer) -> Option<(Point, Side)> {
        let Observer::Relay(u) = observer else {
            return Some((
                (self.layout.server.0, self.layout.server.1 - self.layout.side / 2.0 - 28.0),
                Side::Above,
            ));
        };
        let (x, y) = self.layout.relayed(u);
        let half = played.strips.clusters[u.0]
            .relay
            .as_ref()
            .map_or(0.0, |own| self.layout.style.height(own) / 2.0);
        (self.layout.relays[u.0].room >= ROOM_FOR_SECRET)
            .then_some(((x - 4.0, y + half + 17.0), Side::Below))
    }

    fn secret(
        &self,
        observer: Observer,
        (strip, datasets): &(Strip, Vec<DatasetId>),
        (at, side): (Point, Side),
    ) -> [Sprite; 2] {
        let (style, from) = (self.layout.style, self.layout.place(observer));
        let names = datasets.iter().map(|&dataset| self.design.dataset_label(dataset));
        let datasets =
            &if names.len() > 3 { count(names.len(), "dataset").into() } else { list(names) };
        let centred = |(x, y): Point| (x - style.middle(Half::Data), y);
        let bare = Sprite::new("strip false", centred(at), style.half(strip, Half::Data))
            .named("secret".into(), String::new())
            .moving(centred(from), &[(centred(at), (0.6, 0.95))])
            .with(Effect::Appear, (0.58, 0.66));
        let (edge, whole) =
            (style.height(strip) / 2.0, fitted(format!("a secret about {datasets}"), 210.0));
        let name = match side {
            Side::Above => vec![
                Shape::text("middle bad", (0.0, -edge - 20.0), "a secret about "),
                Shape::text(
                    "middle bad",
                    (0.0, -edge - 6.0),
                    fitted(datasets, 2.0 * (self.layout.size.0 - at.0)),
                ),
            ],
            Side::Below => {
                // Left of the relay run the colluders' lines.
                let room = self.layout.side + style.width() + 20.0;
                let lines = match text_width(&whole) <= room {
                    true => vec![whole],
                    false => vec!["a secret about ".into(), fitted(datasets, room)],
                };
                let widest = lines.iter().map(text_width).fold(0.0, f64::max);
                let x = (style.width() / 2.0 + 8.0 - widest / 2.0).min(0.0);
                let line = |(line, row): (String, u8)| {
                    Shape::text("middle bad", (x, edge + 14.5 * f64::from(row)), line)
                };
                lines.into_iter().zip(1..).map(line).collect()
            }
            Side::Left => vec![Shape::text(
                "middle bad",
                (-(style.width() + text_width(&whole)) / 2.0, 4.5),
                whole,
            )],
        };
        [bare, Sprite::new("", at, name).with(Effect::Appear, (0.85, 1.0))]
    }
}
