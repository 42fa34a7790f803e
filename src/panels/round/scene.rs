//! What the network diagram shows at one step of a round.

use super::glyphs::{Node, Packet, Side, Stroke};
use super::label::Label;
use super::layout::{Arrangement, Layout, Point, between};
use crate::widgets::parts;
use hsa_core::{Account, ClusterId, Design, Fate, Observer, Playback, Seat, StepKind, UserId};

/// Everything that one frame of the diagram is drawn from.
pub struct Scene<'a> {
    pub design: &'a Design,
    pub layout: Layout,
    pub round: Option<&'a Playback>,
    pub step: StepKind,
}

#[derive(PartialEq)]
pub struct Picture {
    pub size: Point,
    pub strokes: Vec<Stroke>,
    pub nodes: Vec<Node>,
    pub packets: Vec<Packet>,
}

impl Scene<'_> {
    pub fn picture(&self) -> Picture {
        let design = self.design;
        let is_tree = self.layout.arrangement == Arrangement::Tree;
        let relay_links = design.cluster_ids().map(|u| {
            self.link(
                self.layout.relays[u.0],
                self.layout.server,
                self.relay_fate(u),
                StepKind::RelaysSend,
            )
        });
        let user_links = design.user_ids().filter(|_| is_tree).map(|user| {
            self.link(
                self.place(user),
                self.layout.relays[user.0.0],
                self.user_fate(user),
                StepKind::UsersSend,
            )
        });
        let stems =
            self.layout.relays.iter().filter(|_| !is_tree && !self.is_star()).map(|&relay| {
                self.link(relay, (relay.0, relay.1 + 38.0), Fate::Delivered, StepKind::UsersSend)
            });
        let nodes = [self.server()]
            .into_iter()
            .chain(design.cluster_ids().map(|u| self.relay(u)))
            .chain(design.user_ids().filter(|_| !self.is_star()).map(|user| self.user(user)));
        let packets = design
            .user_ids()
            .filter(|_| is_tree || (self.is_star() && self.layout.is_roomy()))
            .filter(|user| !self.is_idle(|round| round.users.get(user.0.0)?.get(user.1.0)))
            .map(|user| self.user_packet(user))
            .chain(
                design
                    .cluster_ids()
                    .filter(|_| self.layout.is_roomy())
                    .filter(|u| !self.is_idle(|round| round.relays.get(u.0)))
                    .map(|u| self.relay_packet(u)),
            );
        Picture {
            size: self.layout.size,
            strokes: relay_links.chain(user_links).chain(stems).chain(self.pacts()).collect(),
            nodes: nodes.collect(),
            packets: packets.chain([self.sum_packet()]).collect(),
        }
    }

    fn is_star(&self) -> bool {
        self.layout.arrangement == Arrangement::Star
    }

    fn place(&self, UserId(cluster, seat): UserId) -> Point {
        self.layout.users[cluster.0][seat.0]
    }

    fn is_idle(&self, account: impl Fn(&Playback) -> Option<&Account>) -> bool {
        self.round.and_then(account).is_some_and(|account| account.rows == 0)
    }

    fn user_fate(&self, UserId(cluster, seat): UserId) -> Fate {
        self.round
            .and_then(|round| round.users.get(cluster.0)?.get(seat.0))
            .map_or(Fate::Delivered, |account| account.fate)
    }

    fn relay_fate(&self, cluster: ClusterId) -> Fate {
        self.round
            .and_then(|round| round.relays.get(cluster.0))
            .map_or(Fate::Delivered, |account| account.fate)
    }

    fn link(&self, from: Point, to: Point, fate: Fate, used_in: StepKind) -> Stroke {
        let class = match fate {
            Fate::Late => "link broken",
            Fate::Stuck if self.step >= used_in => "link broken",
            _ if self.step == used_in => "link active",
            _ => "link",
        };
        Stroke { class, from, via: from, to }
    }

    /// A curve from each colluder to its observer.
    fn pacts(&self) -> impl Iterator<Item = Stroke> {
        let class = if self.step == StepKind::Collude { "pact active" } else { "pact" };
        self.design.scenario.coalitions.iter().flat_map(move |coalition| {
            let to = match coalition.with {
                Observer::Server => self.layout.server,
                Observer::Relay(cluster) => self.layout.relays[cluster.0],
            };
            coalition.users.iter().map(move |&user| {
                let (from, relay) = (self.place(user), self.layout.relays[user.0.0]);
                let (middle, away) =
                    (between(from, to, 0.5), if from.0 < relay.0 { -34.0 } else { 34.0 });
                Stroke { class, from, via: (middle.0 + away, middle.1 - 8.0), to }
            })
        })
    }

    fn observer_tags(
        &self,
        observer: Observer,
        decodes_in: StepKind,
        fate: Fate,
    ) -> Vec<&'static str> {
        let mut leaks = self
            .design
            .scenario
            .coalitions
            .iter()
            .zip(self.round.iter().flat_map(|round| &round.leaks));
        let leaks = self.step == StepKind::Collude
            && leaks.any(|(coalition, &leak)| coalition.with == observer && leak > 0);
        [(fate == Fate::Stuck && self.step >= decodes_in, "stuck"), (leaks, "leak")]
            .into_iter()
            .filter_map(|(on, tag)| on.then_some(tag))
            .collect()
    }

    /// Tags that the scenario sets, so they show before the round is ready.
    fn conduct(
        &self,
        is_late: bool,
        lies: bool,
        fate: Fate,
        found_in: StepKind,
    ) -> Vec<&'static str> {
        let lie = if fate == Fate::Caught && self.step >= found_in { "caught" } else { "lies" };
        [(is_late, "late"), (lies, lie)]
            .into_iter()
            .filter_map(|(on, tag)| on.then_some(tag))
            .collect()
    }

    fn server(&self) -> Node {
        let tags = self.observer_tags(
            Observer::Server,
            StepKind::ServerDecodes,
            self.round.map_or(Fate::Delivered, |round| round.server.fate),
        );
        Node {
            part: "server".into(),
            name: "The server".into(),
            label: Label::new("server", 96.0, 96.0),
            place: self.layout.server,
            height: 28.0,
            class: "server".into(),
            tags,
            tags_at: Side::Right,
            is_tab_stop: true,
        }
    }

    fn relay(&self, id: ClusterId) -> Node {
        let (scenario, fate) = (&self.design.scenario, self.relay_fate(id));
        let mut tags = self.conduct(
            scenario.straggling_relays.contains(&id),
            scenario.lying_relays.contains(&id),
            fate,
            StepKind::ServerDecodes,
        );
        tags.extend(self.observer_tags(Observer::Relay(id), StepKind::RelaysDecode, fate));
        let mut tags_at = Side::Right;
        if self.is_star() {
            tags.extend(self.user(UserId(id, Seat(0))).tags);
            tags_at = if self.layout.relays[id.0].1 < self.layout.server.1 {
                Side::Above
            } else {
                Side::Below
            };
        }
        let (name, is_roomy) = (self.design.relay_label(id), self.layout.is_roomy());
        let label = match (is_roomy, self.design.clusters[id.0].name.as_str()) {
            (true, "") => Label::new(&name, 58.0, 58.0),
            (true, own) => Label::new(own, 58.0, 72.0),
            (false, _) => {
                Label { text: id.to_string(), is_tight: id.0 >= 99, is_cut: true, width: 22.0 }
            }
        };
        let (place, class) = (self.layout.relays[id.0], "relay".into());
        Node {
            part: parts::relay(id),
            name,
            label,
            place,
            height: 24.0,
            class,
            tags,
            tags_at,
            is_tab_stop: is_roomy,
        }
    }

    fn user(&self, id: UserId) -> Node {
        let (scenario, is_tree) =
            (&self.design.scenario, self.layout.arrangement == Arrangement::Tree);
        let mut tags = self.conduct(
            scenario.stragglers.contains(&id),
            scenario.liars.contains(&id),
            self.user_fate(id),
            StepKind::RelaysDecode,
        );
        tags.extend((!scenario.partners(id).is_empty()).then_some("colludes"));
        let name = self.design.user_label(id);
        let (label, height) = match is_tree {
            true => (Label::new(&name, 41.0, self.layout.spread - 5.0), 24.0),
            false => (Label { width: 10.0, ..Label::default() }, 10.0),
        };
        Node {
            part: parts::user(id),
            name: format!("user {name}"),
            label,
            place: self.place(id),
            height,
            class: "user".into(),
            tags,
            tags_at: Side::Below,
            is_tab_stop: is_tree,
        }
    }

    fn packet(&self, place: Point, is_shown: bool, mask: &'static str, fate: Fate) -> Packet {
        let mask = if self.round.is_some_and(|round| round.masked) { mask } else { "bare" };
        Packet { place, is_shown: is_shown && self.round.is_some(), mask, fate }
    }

    fn user_packet(&self, user: UserId) -> Packet {
        let (from, to, fate) =
            (self.place(user), self.layout.relays[user.0.0], self.user_fate(user));
        let (share, mask) = match self.step {
            StepKind::Cut => (0.24, "bare"),
            StepKind::Deal => (0.24, "apart"),
            StepKind::Encode => (0.24, "masked"),
            _ if fate == Fate::Late => (0.38, "masked"),
            StepKind::UsersSend => (0.62, "masked"),
            _ => (0.95, "masked"),
        };
        if self.is_star() {
            let place = between(from, self.layout.server, 0.3);
            return self.packet(place, self.step <= StepKind::UsersSend, mask, Fate::Delivered);
        }
        let fate = if self.step >= StepKind::UsersSend { fate } else { Fate::Delivered };
        self.packet(
            between(from, to, share),
            self.step <= StepKind::UsersSend || fate == Fate::Late,
            mask,
            fate,
        )
    }

    fn relay_packet(&self, cluster: ClusterId) -> Packet {
        let fate = self.relay_fate(cluster);
        let is_summed = self.round.is_some_and(|round| round.sum.is_some())
            && !matches!(fate, Fate::Late | Fate::Caught);
        let along = |share: f64| between(self.layout.relays[cluster.0], self.layout.server, share);
        let place = match self.step {
            step if step <= StepKind::RelaysDecode && self.is_star() => along(0.3),
            step if step < StepKind::RelaysDecode => along(0.0),
            StepKind::RelaysDecode => along(0.26),
            _ if fate == Fate::Late => along(0.38),
            // The packets merge into one pile on the server, each still under its mask.
            StepKind::ServerDecodes | StepKind::Collude if is_summed => {
                let offset = 2.0 * (cluster.0 % 3) as f64;
                (self.layout.server.0 + 33.0 + offset, self.layout.server.1 + 3.0 - offset)
            }
            _ => along(0.62),
        };
        let is_shown =
            (StepKind::RelaysDecode..StepKind::Collude).contains(&self.step) && fate != Fate::Stuck;
        let fate = if self.step >= StepKind::RelaysSend { fate } else { Fate::Delivered };
        self.packet(place, is_shown, "masked", fate)
    }

    fn sum_packet(&self) -> Packet {
        let is_shown = self.step >= StepKind::ServerDecodes
            && self.round.is_some_and(|round| round.sum.is_some());
        let fate = if self.round.is_some_and(|round| !round.trusted) {
            Fate::Lie
        } else {
            Fate::Delivered
        };
        let place = (self.layout.server.0 - 35.0, self.layout.server.1);
        Packet { mask: "bare sum", ..self.packet(place, is_shown, "", fate) }
    }
}
