//! What stays through a round: the bands, the parties, and the words on them.

use super::drawing::{Party, PartyId};
use super::label::{fitted, text_width};
use super::layout::Lane;
use super::scene::{Link, Played, Scene};
use super::sending::{STALL, TRAVEL};
use super::sprite::{Effect, Shape, Sprite};
use super::strip::decimal;
use hsa_core::design::{ClusterId, Observer};
use hsa_core::{explain::StepKind, linear::Axis, round::Fate, words};
use itertools::Itertools;

/// The least height of a box or a lane that has words.
pub(super) const LINE: f64 = 15.0;
/// The least distance between two relays that have words above and below them.
const ROOMY: f64 = 76.0;

fn word(fate: Fate) -> Option<&'static str> {
    match fate {
        Fate::Delivered => None,
        Fate::Late => Some("late"),
        Fate::Caught => Some("caught"),
        Fate::Lie => Some("lies"),
        Fate::Stuck => Some("stuck"),
    }
}

fn is_harmless(fate: &Fate) -> bool {
    matches!(fate, Fate::Delivered | Fate::Late)
}

fn tone(fates: &[Fate]) -> &'static str {
    if fates.iter().all(is_harmless) { "tag" } else { "tag bad" }
}

impl Scene<'_> {
    fn thickness(&self, link: &Link) -> f64 {
        link.strip.map_or(0.0, |strip| decimal(strip.rate) * self.layout.style.unit)
    }

    pub(super) fn bands(&self, links: &[Link]) -> Vec<Sprite> {
        let lines = self.band_lines(links, links.iter().map(|link| self.thickness(link)));
        links.iter().zip(lines).flat_map(|(link, line)| self.band(link, line)).collect()
    }

    /// The middle lines of the bands to one receiver. They enter its box side by side, and overlap
    /// if it is too low for that.
    pub(super) fn band_lines(
        &self,
        links: &[Link],
        thicknesses: impl Iterator<Item = f64>,
    ) -> Vec<String> {
        let room = self.layout.box_size(links[0].receiver).1;
        let slots = thicknesses.map(|thickness| thickness + 1.5).collect_vec();
        let total: f64 = slots.iter().sum();
        let (squeeze, mut offset, mut lines) =
            ((0.8 * room / total).min(1.0), -total / 2.0, Vec::new());
        for (link, slot) in links.iter().zip(slots) {
            lines.push(self.band_line(link, (offset + slot / 2.0) * squeeze));
            offset += slot;
        }
        lines
    }

    /// Where a band has reached the height of its receiver, across.
    pub(super) fn bend_end(&self, link: &Link) -> f64 {
        let gap = if link.receiver == Observer::Server {
            self.layout.approach
        } else {
            self.layout.side / 2.0
        };
        self.layout.place(link.receiver).0 - gap
    }

    fn band_line(&self, link: &Link, offset: f64) -> String {
        let ((x, y), to) = (link.home, self.layout.place(link.receiver));
        let (end, level) = (self.bend_end(link), to.1 + offset);
        let start = (x + self.layout.style.width() / 2.0 - 4.0).max(end - 170.0);
        let (middle, left) = ((start + end) / 2.0, link.left);
        format!(
            "M{left:.1} {y:.1}H{start:.1}C{middle:.1} {y:.1} {middle:.1} {level:.1} {end:.1} {level:.1}H{:.1}",
            to.0
        )
    }

    fn band(&self, link: &Link, line: String) -> Vec<Sprite> {
        let band = |class: &'static str, thickness: f64| {
            Sprite::new("", (0.0, 0.0), vec![Shape::Band { class, line: line.clone(), thickness }])
        };
        let (thickness, is_due) = (self.thickness(link), self.step >= link.step());
        let base = match link.fate {
            _ if thickness == 0.0 => band("band unused", 1.5),
            Fate::Late | Fate::Stuck if is_due => band("band broken", thickness),
            _ => band("band", thickness),
        };
        let sent = (is_due && link.arrives()).then(|| match self.step == link.step() {
            true => band("band sent", thickness).with(Effect::Fill, TRAVEL),
            false => band("band sent", thickness),
        });
        let named = |sprite: Sprite| sprite.named(link.name.to_string(), link.parts.clone());
        [base].into_iter().chain(sent).map(named).collect()
    }

    /// A sender's fate, as far as it shows.
    fn shown(&self, fate: Fate, [made, found]: [StepKind; 2]) -> Fate {
        match fate {
            Fate::Caught if self.step < found => Fate::Lie,
            Fate::Stuck if self.step < made => Fate::Delivered,
            _ => fate,
        }
    }

    fn shown_of_relay(&self, cluster: ClusterId) -> Fate {
        self.shown(self.relay_fate(cluster), [StepKind::RelaysDecode, StepKind::ServerDecodes])
    }

    /// What a lane's users do, with their number if it has several, and the class of those words.
    fn lane_words(&self, lane: &Lane) -> (Vec<String>, &'static str) {
        let of_users = self
            .fates(lane)
            .map(|fate| self.shown(fate, [StepKind::Encode, StepKind::RelaysDecode]));
        let fates =
            if self.is_flat { vec![self.shown_of_relay(lane.cluster)] } else { of_users.collect() };
        let told =
            |fate: Fate| match (fates.iter().filter(|&&own| own == fate).count(), lane.seats.len())
            {
                (0, _) => None,
                (_, 1) => word(fate).map(String::from),
                (count, _) => Some(format!(
                    "{count} {}",
                    if fate == Fate::Lie { "lying" } else { word(fate)? }
                )),
            };
        let words = [Fate::Caught, Fate::Late, Fate::Lie, Fate::Stuck].into_iter().filter_map(told);
        (words.collect(), tone(&fates))
    }

    fn leaks_to(&self, observer: Observer) -> bool {
        let mut exposures = self.played.iter().flat_map(|played| &played.round.exposures);
        self.step == StepKind::Collude
            && exposures.any(|exposure| exposure.coalition.with == observer && exposure.leak > 0)
    }

    fn receiver(&self, observer: Observer, fate: Fate) -> Party {
        let (name, leaks) = (self.design.observer_label(observer), self.leaks_to(observer));
        let size = self.layout.box_size(observer);
        let decoding = if observer == Observer::Server {
            StepKind::ServerDecodes
        } else {
            StepKind::RelaysDecode
        };
        let (id, text) = match observer {
            Observer::Server => (PartyId::Server, "server".into()),
            Observer::Relay(u) => {
                let own = &self.design.clusters[u.0].name;
                let text = if own.is_empty() { format!("relay {u}") } else { own.clone() };
                let is_tight = own.is_empty() && text_width(&text) > self.layout.side - 4.0;
                (PartyId::Relay(u), if is_tight { u.to_string() } else { text })
            }
        };
        Party {
            id,
            label: (name + word(fate).map(|word| format!(", {word}")) + leaks.then_some(", leak"))
                .to_string(),
            text: if size.1 < LINE { String::new() } else { fitted(&text, size.0 - 4.0) },
            class: match fate {
                _ if !is_harmless(&fate) && self.step == decoding => "node box failing newly",
                _ if !is_harmless(&fate) => "node box failing",
                _ if leaks => "node box leaking",
                Fate::Late => "node box late",
                _ => "node box",
            },
            at: self.layout.place(observer),
            size,
        }
    }

    fn sender(&self, lane: &Lane) -> Party {
        let (user, design) = (lane.first_user(), self.design);
        let (id, name) = match lane.seats.len() {
            users if lane.is_folded && !design.is_star() => {
                let users = words::count(users, "user");
                (
                    PartyId::Folded(user),
                    format!("Open {users} of {}", design.relay_label(lane.cluster)),
                )
            }
            _ if lane.is_folded => {
                (PartyId::Folded(user), format!("Open {}", design.users_label(&[user])))
            }
            _ => (PartyId::User(user), design.users_label(&[user]).to_string()),
        };
        let words = self
            .lane_words(lane)
            .0
            .into_iter()
            .chain(self.colludes(lane).then(|| "colludes".into()));
        Party {
            id,
            label: [name].into_iter().chain(words).join(", "),
            text: String::new(),
            class: "node",
            at: self.layout.start(lane),
            size: (self.layout.style.width() + 8.0, lane.height),
        }
    }

    pub(super) fn parties(&self) -> Vec<Party> {
        let relays = self.design.cluster_ids().filter(|_| !self.is_flat);
        let relays = relays.map(|u| self.receiver(Observer::Relay(u), self.shown_of_relay(u)));
        let fate =
            self.played.map_or(Fate::Delivered, |played| played.round.fate_of(Observer::Server));
        let server =
            self.receiver(Observer::Server, self.shown(fate, [StepKind::ServerDecodes; 2]));
        self.frame
            .lanes
            .iter()
            .map(|lane| self.sender(lane))
            .chain(relays)
            .chain([server])
            .collect()
    }

    /// The words by the strips and the boxes.
    pub(super) fn remarks(&self, played: Played, links: &[Link]) -> Vec<Sprite> {
        let (layout, mut shapes) = (&self.layout, Vec::new());
        let lanes = self.frame.lanes.iter().zip(links);
        for (lane, link) in
            lanes.filter(|(lane, link)| lane.height >= LINE && self.step >= link.step())
        {
            let (words, class) =
                if link.is_idle() { (vec!["idle".into()], "tag") } else { self.lane_words(lane) };
            let stall = if link.fate == Fate::Late { STALL } else { 0.0 };
            let at = (link.home.0 + layout.style.width() / 2.0 + stall + 4.0, link.home.1 + 4.0);

            shapes.extend((!words.is_empty()).then(|| Shape::text(class, at, words.join(", "))));
        }
        let (words, mut shapes) = (Sprite::new("", (0.0, 0.0), shapes), Vec::new());
        for link in links.iter().filter(|_| !self.is_flat && self.step >= StepKind::RelaysDecode) {
            let Axis::Relay(u, _) = link.name else { continue };
            let ((x, y), site) = (link.home, layout.relays[u.0]);
            let half = link.strip.map_or(0.0, |strip| layout.style.height(strip) / 2.0);
            if half > 0.0 && !link.is_idle() && site.room >= 2.0 * half + 30.0 {
                let (at, subscript) = ((x - 6.0, y - half - 7.0), u.to_string());
                shapes.push(match link.fate {
                    Fate::Stuck => Shape::text("middle tag bad", (x, at.1 + 2.0), "a best try"),
                    _ => Shape::Text { class: "name", at, text: "Y".into(), subscript },
                });
            }
            if let Some(word) = word(self.shown_of_relay(u)).filter(|_| site.room >= ROOMY) {
                let at = (
                    site.at.0 - text_width(word) / 2.0 + 2.0,
                    y + layout.box_size(Observer::Relay(u)).1 / 2.0 + 13.0,
                );
                shapes.push(Shape::text(tone(&[self.shown_of_relay(u)]), at, word));
            }
        }
        let names = match (Sprite::new("", (0.0, 0.0), shapes), self.step) {
            (names, StepKind::RelaysDecode) => names.with(Effect::Appear, (0.8, 1.0)),
            (names, _) => names,
        };
        [words, names].into_iter().chain(self.outcome(played)).collect()
    }

    /// What the server has come to, under its strip.
    fn outcome(&self, Played { round, strips }: Played) -> Option<Sprite> {
        // A relay's secret is named beside these words, so they keep to the server's column.
        let has_room = !self.design.cluster_ids().any(|u| self.leaks_to(Observer::Relay(u)));
        let (class, text) = match (round.trusted, round.masked && has_room, round.has_sum) {
            _ if self.step < StepKind::ServerDecodes => return None,
            (true, true, _) => ("middle good", "the sum, and no key"),
            (true, ..) => ("middle good", "the sum"),
            (false, _, true) if !has_room => ("middle bad", "untrusted"),
            (false, _, true) => ("middle bad", "not to be trusted"),
            (false, _, false) => ("middle bad", "no sum"),
        };
        let below = strips.sum.as_ref().map_or(-40.0, |sum| self.layout.style.height(sum) / 2.0);
        let x = self.layout.sum.0.min(self.layout.size.0 - text_width(text) / 2.0);
        let words = Sprite::new(
            "",
            (x, self.layout.sum.1 + below + 17.0),
            vec![Shape::text(class, (0.0, 0.0), text)],
        );
        Some(match self.step {
            StepKind::ServerDecodes => words.with(Effect::Appear, (0.85, 1.0)),
            _ => words,
        })
    }
}
