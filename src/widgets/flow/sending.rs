//! The messages by their senders, and on their way.

use super::scene::{Link, Scene};
use super::sprite::{Effect, Point, Shape, Span, Sprite, rectangle};
use hsa_core::explain::{StepKind, Strip};
use hsa_core::{design::Observer, round::Fate};
use itertools::Itertools;

/// When a message is on its way.
pub const TRAVEL: Span = (0.0, 0.9);
/// How far a late message gets.
pub const STALL: f64 = 12.0;

impl Scene<'_> {
    /// A strip as it was made, or as garbage once a liar has sent it.
    pub(super) fn sprite(&self, link: &Link, strip: &Strip, at: Point) -> Sprite {
        let (style, is_due) = (self.layout.style, self.step >= link.step());
        match link.fate {
            _ if is_due && link.is_garbage() => {
                Sprite::new("strip false", at, style.garbage(strip))
            }
            Fate::Late if is_due => Sprite::new("strip late", at, style.whole(strip)),
            Fate::Stuck => Sprite::new("strip false unsent", at, style.whole(strip)),
            _ => Sprite::new("strip", at, style.whole(strip)),
        }
    }

    /// A message by its sender, from the step in which it is made.
    pub(super) fn message(&self, link: &Link) -> Option<Sprite> {
        let is_relayed = link.receiver == Observer::Server && !self.is_flat;
        let is_made = !is_relayed || self.step >= StepKind::RelaysDecode;
        let strip = link.strip.filter(|_| is_made && !link.is_idle())?;
        let is_stalled = link.fate == Fate::Late && self.step >= link.step();
        let at = (link.home.0 + if is_stalled { STALL } else { 0.0 }, link.home.1);
        let sprite = self.sprite(link, strip, at).named(link.name.to_string(), link.parts.clone());
        Some(match self.step {
            StepKind::RelaysDecode if is_relayed => sprite.with(Effect::Appear, (0.72, 0.88)),
            step if step != link.step() => sprite,
            _ if is_stalled => sprite.moving(link.home, &[(at, (0.0, 0.4))]),
            _ if link.arrives() => sprite.with(Effect::Dim, (0.0, 1.0)),
            _ => sprite,
        })
    }

    /// A message goes along its band, and fades whole on the box. Going under the box, it would seem
    /// to lose its keys.
    pub(super) fn travel(&self, link: &Link) -> Option<Sprite> {
        let strip = link.strip.filter(|_| link.arrives() && self.step == link.step())?;
        let (to, end) = (self.layout.place(link.receiver), self.bend_end(link));
        let bend = ((link.home.0 + 0.3 * self.layout.style.width()).max(end - 150.0), link.home.1);
        let sprite = self.sprite(link, strip, link.home);
        let sprite = sprite.moving(link.home, &[(bend, (TRAVEL.0, 0.35)), (to, (0.35, TRAVEL.1))]);
        Some(sprite.with(Effect::Shrink, (0.15, TRAVEL.1)).with(Effect::Vanish, (0.8, 0.95)))
    }

    /// A slot in a receiver's box for each message to it, which is filled if the message arrives.
    pub(super) fn inbox(&self, links: &[Link]) -> Option<Sprite> {
        const MOST_SLOTS: usize = 12;
        let (receiver, due) =
            (links[0].receiver, links.iter().filter(|link| !link.is_idle()).collect_vec());
        let ((x, y), size) = (self.layout.place(receiver), self.layout.box_size(receiver));
        let pitch = ((size.0 - 10.0) / due.len() as f64).min(12.0);
        let slot = |(index, link): (usize, &&Link)| {
            let at = ((index as f64 - (due.len() - 1) as f64 / 2.0) * pitch, 0.0);
            Shape::path(
                if link.arrives() { "slot filled" } else { "slot" },
                rectangle(at, (pitch - 2.0, 6.0), 1.5),
            )
        };
        let slots = Sprite::new("", (x, y + 16.0), due.iter().enumerate().map(slot).collect());
        let is_shown = self.step == links[0].step() && size.1 > 44.0 && due.len() <= MOST_SLOTS;
        is_shown.then(|| slots.with(Effect::Appear, (0.8, 0.95)))
    }
}
