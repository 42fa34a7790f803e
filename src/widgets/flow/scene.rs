//! One step of a round in a frame: who sends what to whom, and what becomes of it.

use super::drawing::Drawing;
use super::layout::{Frame, Lane, Layout};

use super::sprite::Point;
use crate::widgets::parts;
use hsa_core::design::{ClusterId, Design, Observer};
use hsa_core::explain::{Cell, Replay, SenderStrips, StepKind, Strip, Strips};
use hsa_core::{linear::Axis, round::Fate};
use itertools::Itertools;

/// A round and its strips.
#[derive(Clone, Copy)]
pub struct Played<'a> {
    pub round: &'a Replay,
    pub strips: &'a Strips,
}

pub struct Scene<'a> {
    pub(super) design: &'a Design,
    pub(super) frame: &'a Frame,
    pub(super) played: Option<Played<'a>>,
    /// The strips of each lane, if there is a round.
    pub(super) senders: Vec<SenderStrips>,
    pub(super) layout: Layout,
    /// Whether the lanes lead straight to the server.
    pub(super) is_flat: bool,
    pub(super) step: StepKind,
}

pub(super) fn has_keys(sender: &SenderStrips) -> bool {
    sender.keys.summary.contains(&Cell::Present)
}

/// A message on its way from a lane or a relay to the next party.
pub(super) struct Link<'a> {
    pub name: Axis,
    /// The sender, and the datasets and keys in the message.
    pub parts: String,
    pub receiver: Observer,
    /// Where its band begins, across.
    pub left: f64,
    /// The middle of its strip.
    pub home: Point,
    pub strip: Option<&'a Strip>,
    pub fate: Fate,
}

impl Link<'_> {
    pub fn is_idle(&self) -> bool {
        self.strip.is_some_and(|strip| strip.height == 0)
    }

    pub fn arrives(&self) -> bool {
        self.strip.is_some() && !self.is_idle() && !matches!(self.fate, Fate::Late | Fate::Stuck)
    }

    pub fn is_garbage(&self) -> bool {
        matches!(self.fate, Fate::Lie | Fate::Caught)
    }

    /// The step in which it is sent.
    pub fn step(&self) -> StepKind {
        if self.receiver == Observer::Server { StepKind::RelaysSend } else { StepKind::UsersSend }
    }
}

impl<'a> Scene<'a> {
    /// With no step, the scene is all that there is of the round: its sum, and any secret that leaks.
    pub fn new(
        design: &'a Design,
        frame: &'a Frame,
        played: Option<Played<'a>>,
        step: Option<StepKind>,
    ) -> Self {
        let senders = played.iter().flat_map(|played| {
            frame.lanes.iter().map(|lane| played.strips.together(lane.cluster, lane.seats.clone()))
        });
        let senders = senders.collect_vec();
        let is_flat = played.map_or(design.is_star(), |played| played.round.is_flat);
        let strips = played.map(|played| (played.strips, &senders[..]));
        let layout = Layout::new(design, frame, strips, is_flat);
        let leaks = played.is_some_and(|Played { round, strips }| {
            round.steps.contains(&StepKind::Collude) && strips.secrets.iter().any(Option::is_some)
        });
        let whole = match played
            .filter(|played| !played.round.has_answers)
            .and_then(|played| played.round.steps.last())
        {
            Some(&last) => last,
            None if leaks => StepKind::Collude,
            None => StepKind::ServerDecodes,
        };
        let step = step.unwrap_or(whole);
        Self { design, frame, played, senders, layout, is_flat, step }
    }

    /// The height of a round's drawing.
    pub fn height(&self) -> f64 {
        self.layout.size.1
    }

    pub fn drawing(&self) -> Drawing {
        let (links, mut over) = (self.links(), self.margin());
        let by_receiver = || links.chunk_by(|a, b| a.receiver == b.receiver);
        let mut under = by_receiver().flat_map(|own| self.bands(own)).collect_vec();
        if let Some(played) = self.played {
            if self.step <= StepKind::Encode {
                under.extend(self.preparation(played));
            } else {
                under.extend(
                    links.iter().filter_map(|link| self.message(link)).chain(self.sum(played)),
                );
                under.extend(by_receiver().flat_map(|own| self.merge(played, own)));
                over.extend(links.iter().filter_map(|link| self.travel(link)));
                over.extend(by_receiver().filter_map(|own| self.inbox(own)));
            }
            over.extend(self.legend(played).into_iter().chain(self.remarks(played, &links)));
            if self.step == StepKind::Collude {
                self.attack(played, &mut under, &mut over);
            }
        }
        Drawing { size: self.layout.size, under, parties: self.parties(), over, run: 0 }
    }

    fn parts(&self, sender: String, strip: Option<&Strip>) -> String {
        let cells = self.played.zip(strip).into_iter().flat_map(|(played, strip)| {
            played
                .strips
                .columns
                .iter()
                .zip(&strip.summary)
                .take(strip.rows.first().map_or(0, Vec::len))
        });
        let present = cells.filter(|(_, cell)| **cell >= Cell::Present);
        [sender].into_iter().chain(present.map(|(&axis, _)| parts::axis(axis))).join(" ")
    }

    /// The fates of a lane's users.
    pub(super) fn fates(&self, lane: &Lane) -> impl Iterator<Item = Fate> + Clone {
        let fates = self
            .played
            .map(|played| &played.round.fates(Observer::Relay(lane.cluster))[lane.seats.clone()]);
        fates.into_iter().flatten().copied()
    }

    pub(super) fn relay_fate(&self, cluster: ClusterId) -> Fate {
        self.played.map_or(Fate::Delivered, |played| played.round.fate_of(Observer::Relay(cluster)))
    }

    /// Those of the lanes and then those of the relays, or in a flat star only the second.
    pub(super) fn links(&self) -> Vec<Link<'_>> {
        let of_lane = |(index, lane): (usize, &Lane)| {
            let (user, strip) =
                (lane.first_user(), self.senders.get(index).map(|own| &own.message));
            let part = if lane.is_folded { parts::relay(lane.cluster) } else { parts::user(user) };
            Link {
                name: Axis::User(user, None),
                parts: self.parts(part, strip),
                receiver: Observer::Relay(lane.cluster),
                left: self.layout.left,
                home: self.layout.start(lane),
                strip,
                fate: self.fates(lane).all_equal_value().unwrap_or(Fate::Delivered),
            }
        };
        let of_relay = |u: ClusterId| {
            let strip = self.played.and_then(|played| played.strips.clusters[u.0].relay.as_ref());
            let is_untrue =
                self.played.is_some_and(|played| played.round.untrue_relays.contains(&u.0));
            let (left, home, part) = match self.is_flat {
                true => {
                    let lane = &self.frame.lanes[u.0];
                    let both = format!("{} {}", parts::relay(u), parts::user(lane.first_user()));
                    (self.layout.left, self.layout.start(lane), both)
                }
                false => (self.layout.relays[u.0].at.0, self.layout.relayed(u), parts::relay(u)),
            };
            let fate = match self.relay_fate(u) {
                Fate::Delivered if is_untrue => Fate::Lie,
                fate => fate,
            };
            let (name, parts) = (Axis::Relay(u, None), self.parts(part, strip));
            Link { name, parts, receiver: Observer::Server, left, home, strip, fate }
        };
        let lanes = self.frame.lanes.iter().enumerate().filter(|_| !self.is_flat).map(of_lane);
        lanes.chain(self.design.cluster_ids().map(of_relay)).collect()
    }
}
