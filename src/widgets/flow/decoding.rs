//! The two decodings: the messages that arrived come out of the box one above another, and close up
//! into one. At a relay their keys stay, and at the server the keys meet last and cancel.

use super::scene::{Link, Played, Scene};
use super::sprite::{Effect, Point, Shape, Span, Sprite};
use super::strip::{Half, Sign};
use hsa_core::explain::{Cell, StepKind, Strip};
use hsa_core::{design::Observer, linear::Axis, round::Fate};
use itertools::Itertools;

/// When the messages come out, and when their frames have gone.
const SPREAD: Span = (0.0, 0.25);
const UNFRAMED: Span = (0.3, 0.4);
/// When the rows close up at a relay, and at the server the data and then the keys.
const AT_RELAY: Span = (0.35, 0.75);
const DATA: Span = (0.32, 0.54);
const KEYS: Span = (0.56, 0.78);

/// The most rows of a result that a message is seen to go into.
const MOST_COPIES: usize = 3;

/// Where and when the messages to one receiver merge.
struct Merger<'a> {
    from: Point,
    to: Point,
    /// When the data closes up, and when the keys do.
    spans: [Span; 2],
    result: Option<&'a Strip>,
}

impl Merger<'_> {
    fn emerging(&self, sprite: Sprite, slot: Point, then: (Point, Span), fading: Span) -> Sprite {
        let sprite = sprite.moving(self.from, &[(slot, SPREAD), then]);
        sprite.with(Effect::Grow, SPREAD).with(Effect::Vanish, fading)
    }
}

impl Scene<'_> {
    /// `links` are all those to one receiver.
    pub(super) fn merge(&self, Played { round, strips }: Played, links: &[Link]) -> Vec<Sprite> {
        let (layout, style, receiver) = (&self.layout, self.layout.style, links[0].receiver);
        let (to, room, spans, result) = match (self.step, receiver) {
            (StepKind::ServerDecodes, Observer::Server) => {
                (layout.sum, 120.0, [DATA, KEYS], &strips.sum)
            }
            (StepKind::RelaysDecode, Observer::Relay(u)) => (
                layout.relayed(u),
                layout.relays[u.0].room - 12.0,
                [AT_RELAY; 2],
                &strips.clusters[u.0].relay,
            ),
            _ => return Vec::new(),
        };
        let merger = Merger { from: layout.place(receiver), to, spans, result: result.as_ref() };
        // A receiver that is stuck shows the gaps of the messages that it lacks.
        let is_stuck = round.fate_of(receiver) == Fate::Stuck;
        let stack = links.iter().filter(|link| link.arrives() || (is_stuck && !link.is_idle()));
        let stack = stack.filter_map(|link| Some((link, link.strip?))).collect_vec();
        let tallest = stack.iter().map(|own| style.height(own.1)).fold(0.0, f64::max);
        let pitch = (tallest + 24.0).min(room.max(0.0) / stack.len() as f64);
        // Keys cancel only in a true sum, and bars have no dots to sign.
        let has_signs = receiver == Observer::Server && round.trusted && style.pitch.is_some();
        let mut sprites = Vec::new();
        for (index, &(link, strip)) in stack.iter().enumerate() {
            let slot = (to.0, to.1 + (index as f64 - (stack.len() - 1) as f64 / 2.0) * pitch);
            let (whole, stays) = (self.sprite(link, strip, to), (slot, UNFRAMED));
            if index > 0 && pitch > tallest + 9.0 {
                let plus =
                    Shape::path("plus", format!("M-4 {0:.1}h8M0 {0:.1}m0 -4v8", -pitch / 2.0));
                sprites.push(merger.emerging(
                    Sprite::new("", to, vec![plus]),
                    slot,
                    stays,
                    UNFRAMED,
                ));
            }
            match link.fate {
                Fate::Late | Fate::Stuck => {
                    let gap = Sprite::new("strip false unsent", to, style.gap(strip));
                    sprites.push(merger.emerging(gap, slot, stays, (0.6, 0.75)));
                }
                Fate::Caught => {
                    let aside = (slot.0 - 1.4 * style.width(), slot.1 + 30.0);
                    sprites.push(merger.emerging(whole, slot, (aside, (0.26, 0.5)), (0.5, 0.7)));
                }
                Fate::Lie => {
                    sprites.push(merger.emerging(whole, slot, (to, spans[0]), (0.75, 0.9)))
                }
                _ => {
                    let signs = if has_signs { self.signs(&stack, index) } else { Vec::new() };
                    sprites.push(merger.emerging(whole, slot, stays, UNFRAMED));
                    sprites.extend(self.closing(&merger, strip, slot, &signs));
                }
            }
        }
        sprites
    }

    /// The sign of each key in one message of a stack. With their weights, the first message that has
    /// a key has the opposite of the others together. A key that no other has meets no opposite.
    fn signs(&self, stack: &[(&Link, &Strip)], index: usize) -> Vec<Option<Sign>> {
        let sign = |column: usize| {
            let mut holders = stack.iter().positions(|(link, strip)| {
                !link.is_garbage() && strip.summary[column] == Cell::Present
            });
            let (first, _) = holders.next_tuple()?;
            Some(if first == index { Sign::Plus } else { Sign::Minus })
        };
        let style = self.layout.style;
        (style.datasets..style.datasets + style.keys).map(sign).collect()
    }

    /// A message's cells on their way into each row of the result. They have no frame, so the cells
    /// of all the messages show through each other.
    fn closing(
        &self,
        merger: &Merger,
        strip: &Strip,
        slot: Point,
        signs: &[Option<Sign>],
    ) -> Vec<Sprite> {
        let (style, result) = (self.layout.style, merger.result.unwrap_or(strip));
        let copies = result.height.div_ceil(strip.height).clamp(1, MOST_COPIES);
        let spacing = (style.height(result) - style.height(strip)) / (copies - 1).max(1) as f64;
        let share = (result.height as f64 / strip.height as f64).min(1.0);
        let halves = [
            (Half::Data, merger.spans[0], (0.8, 0.92)),
            (Half::Keys, merger.spans[1], (0.78, 0.86)),
        ];
        let sprite = |(copy, (half, span, fading)): (usize, (Half, Span, Span))| {
            let mut shapes = style.filled(strip, half);
            shapes.extend((half == Half::Keys).then(|| style.signs(strip, signs)));
            let row =
                (merger.to.0, merger.to.1 + (copy as f64 - (copies - 1) as f64 / 2.0) * spacing);
            merger
                .emerging(Sprite::new("", merger.to, shapes), slot, (row, span), fading)
                .squeezed(share, span)
        };
        (0..copies).cartesian_product(halves).map(sprite).collect()
    }

    /// What the server comes to, and the flash in which its keys cancel.
    pub(super) fn sum(&self, Played { round, strips }: Played) -> Vec<Sprite> {
        let (style, (x, y), at) = (self.layout.style, self.layout.server, self.layout.sum);
        let Some(strip) = strips.sum.as_ref().filter(|_| self.step >= StepKind::ServerDecodes)
        else {
            return Vec::new();
        };
        let (line, thickness) = (format!("M{x:.1} {y:.1}V{:.1}", at.1), style.unit);
        let class = if round.trusted { "band sent" } else { "band broken" };
        let band = Sprite::new("", (0.0, 0.0), vec![Shape::Band { class, line, thickness }]);
        let sum = match (round.trusted, round.has_sum) {
            (true, _) => Sprite::new("strip true", at, style.whole(strip)),
            (false, true) => Sprite::new("strip false", at, style.garbage(strip)),
            (false, false) => Sprite::new("strip false unsent", at, style.whole(strip)),
        };
        let sum = sum.named(Axis::Sum(None).to_string(), "server".into());
        if self.step != StepKind::ServerDecodes {
            return vec![band, sum];
        }
        let flash = Shape::path("flash", style.outline(strip, Half::Keys, Cell::Cancelled));
        let flash = Sprite::new("", at, vec![flash]).with(Effect::Burst, (KEYS.1, 1.0));
        let shown = [band.with(Effect::Appear, SPREAD), sum.with(Effect::Appear, (0.72, 0.82))];
        shown.into_iter().chain(round.trusted.then_some(flash)).collect()
    }
}
