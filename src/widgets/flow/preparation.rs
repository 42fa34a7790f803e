//! The first three steps: the data splits, the keys arrive, and the two merge into a message.

use super::layout::Lane;
use super::scene::{Played, Scene, has_keys};
use super::sprite::{Effect, Point, Shape, Sprite, rectangle};
use super::strip::{Half, decimal};
use crate::widgets::parts;
use hsa_core::explain::{Cell, SenderStrips, StepKind};
use hsa_core::linear::Axis;

/// How far right of their place in the message a user's keys wait.
const APART: f64 = 22.0;
/// The height of the dealer's middle.
const DEALER: f64 = 14.0;

impl Scene<'_> {
    pub(super) fn preparation(&self, played: Played) -> Vec<Sprite> {
        let lanes = self.frame.lanes.iter().zip(&self.senders);
        match self.step {
            StepKind::Cut => lanes.flat_map(|(lane, own)| self.split(played, lane, own)).collect(),
            StepKind::Deal => self.deal(played),
            _ => lanes.flat_map(|(lane, own)| self.encode(played, lane, own)).collect(),
        }
    }

    fn data(&self, played: Played, lane: &Lane, own: &SenderStrips, slices: usize) -> Sprite {
        let shapes = self.layout.style.gradients(&own.data, played.strips.pieces, slices);
        Sprite::new("strip", self.layout.start(lane), shapes)
    }

    /// A lane's keys, if it has any, and where they wait.
    fn keys(&self, lane: &Lane, own: &SenderStrips) -> Option<(Sprite, Point)> {
        let at = (self.layout.start(lane).0 + APART, lane.middle());
        let shapes = self.layout.style.half(&own.keys, Half::Keys);
        has_keys(own).then(|| (Sprite::new("strip", at, shapes), at))
    }

    fn leaving_the_table(&self, sprite: Sprite, lane: &Lane, end: f64) -> Sprite {
        let table = (self.layout.left - self.layout.style.width() / 2.0, lane.middle());
        sprite.moving(table, &[(self.layout.start(lane), (0.0, end))])
    }

    /// A blade goes through the whole gradients, and leaves their pieces behind.
    fn split(&self, played: Played, lane: &Lane, own: &SenderStrips) -> [Sprite; 3] {
        const CUTTING: (f64, f64) = (0.3, 0.95);
        let (style, (x, y)) = (self.layout.style, self.layout.start(lane));
        let [pieces, whole] = [played.strips.pieces, 1]
            .map(|slices| self.leaving_the_table(self.data(played, lane, own, slices), lane, 0.25));
        let left = x - style.width() / 2.0 - 4.0;
        let right = 2.0 * (x + style.middle(Half::Data)) - left;
        let blade =
            Sprite::new("", (right, y), vec![Shape::path("blade", "M4 0l-11 -3.5v7z".into())])
                .moving((left, y), &[((right, y), CUTTING)])
                .with(Effect::Vanish, (0.93, 1.0));
        [pieces, whole.with(Effect::Wipe, CUTTING), blade]
    }

    /// The dealer stands above the users, so that no key passes a relay or the server.
    fn deal(&self, played: Played) -> Vec<Sprite> {
        let (style, lanes) = (self.layout.style, self.frame.lanes.iter().zip(&self.senders));
        let dealer = (self.layout.start(&self.frame.lanes[0]).0 + APART, DEALER);
        let mut sprites = Vec::new();
        // The furthest go first, so that none passes over another.
        for (turn, (lane, own)) in lanes.rev().enumerate() {
            let leaves = 0.65 * turn as f64 / (self.senders.len() - 1).max(1) as f64;
            let span = (leaves, 0.7 + 0.3 * leaves / 0.65);
            sprites.push(self.data(played, lane, own, played.strips.pieces));
            sprites
                .extend(self.keys(lane, own).map(|(keys, at)| keys.moving(dealer, &[(at, span)])));
        }
        let (right, keys) = (style.width() / 2.0, style.middle(Half::Keys));
        let left = 2.0 * keys - right;
        let shapes = vec![
            Shape::path("dealer", rectangle((keys + 22.0, 0.0), (right - left + 48.0, 26.0), 7.0)),
            Shape::path(
                "mask",
                style.outline(&played.strips.source_keys, Half::Keys, Cell::Present),
            ),
            Shape::text("strong", (right, 4.5), "dealer"),
        ];
        sprites.push(Sprite::new("", dealer, shapes));
        sprites
    }

    /// The pieces close up to the message's height, and the keys join them.
    fn encode(&self, played: Played, lane: &Lane, own: &SenderStrips) -> Vec<Sprite> {
        const FADING: (f64, f64) = (0.72, 1.0);
        let (home, user) = (self.layout.start(lane), lane.first_user());
        let message = (own.message.height > 0).then(|| {
            Sprite::new("strip", home, self.layout.style.whole(&own.message))
                .named(Axis::User(user, None).to_string(), parts::user(user))
                .with(Effect::Appear, (0.6, FADING.0))
        });
        let mut data = self.data(played, lane, own, played.strips.pieces);
        if played.round.steps[0] == StepKind::Encode {
            data = self.leaving_the_table(data, lane, 0.6);
        }
        let data = data.squeezed(decimal(own.message.rate).min(1.0), (0.0, 0.6));
        let keys = self.keys(lane, own).map(|(keys, at)| keys.moving(at, &[(home, (0.0, 0.6))]));
        let merging =
            [data].into_iter().chain(keys).map(|sprite| sprite.with(Effect::Vanish, FADING));
        message.into_iter().chain(merging).collect()
    }
}
