//! One party's misbehaviour in this round, as something to switch on and off.

use hsa_core::design::{ClusterId, Design, Observer, UserId, set_member};
use hsa_core::words::Sentence;

#[derive(Clone, Copy)]
pub enum Conduct {
    UserLate(UserId),
    UserLies(UserId),
    RelayLate(ClusterId),
    RelayLies(ClusterId),
}

impl Conduct {
    /// Being late, and lying.
    pub fn of_user(id: UserId) -> [Self; 2] {
        [Self::UserLate(id), Self::UserLies(id)]
    }

    /// Being late, and lying.
    pub fn of_relay(id: ClusterId) -> [Self; 2] {
        [Self::RelayLate(id), Self::RelayLies(id)]
    }

    pub fn subject(self, design: &Design) -> Sentence {
        match self {
            Self::UserLate(id) | Self::UserLies(id) => design.user_heading(id),
            Self::RelayLate(id) | Self::RelayLies(id) => design.relay_label(id),
        }
    }

    pub fn verb(self) -> &'static str {
        if matches!(self, Self::UserLate(_) | Self::RelayLate(_)) { "is late" } else { "lies" }
    }

    pub fn holds(self, design: &Design) -> bool {
        match self {
            Self::UserLate(id) => design.scenario.stragglers.contains(&id),
            Self::UserLies(id) => design.scenario.liars.contains(&id),
            Self::RelayLate(id) => design.scenario.straggling_relays.contains(&id),
            Self::RelayLies(id) => design.scenario.lying_relays.contains(&id),
        }
    }

    pub fn set(self, design: &mut Design, holds: bool) {
        match self {
            Self::UserLate(id) => set_member(&mut design.scenario.stragglers, id, holds),
            Self::UserLies(id) => set_member(&mut design.scenario.liars, id, holds),
            Self::RelayLate(id) => set_member(&mut design.scenario.straggling_relays, id, holds),
            Self::RelayLies(id) => set_member(&mut design.scenario.lying_relays, id, holds),
        }
    }
}

/// Whom a user can be set to collude with. A worker's relay is offered only if secrets are kept from it.
pub fn possible_partners(design: &Design, user: UserId) -> Vec<Observer> {
    let (is_star, present) = (design.is_star(), design.scenario.partners(user));
    let is_offered =
        |relay: &Observer| !is_star || design.protects_from(*relay) || present.contains(relay);
    let relays = design.cluster_ids().map(Observer::Relay).filter(is_offered);
    [Observer::Server].into_iter().chain(relays).collect()
}
