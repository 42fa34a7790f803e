//! The definitions of the decoding and security checks, each for one case, as claims to ask.

use crate::design::{ClusterId, Design, Observer, Seat, UserId};
use crate::linear::Axis;
use itertools::Itertools;

/// The messages to a party, without those of some senders.
fn messages(design: &Design, receiver: Observer, late: &[usize]) -> String {
    let name = |sender: usize| match receiver {
        Observer::Server => Axis::Relay(ClusterId(sender), None).to_string(),
        Observer::Relay(u) => {
            Axis::User(UserId(u, Seat(sender)), None).symbol_in(design).to_string()
        }
    };
    match (receiver, late) {
        (Observer::Server, []) => "Y".into(),
        (Observer::Relay(u), []) if !design.is_star() => format!("X({u},*)"),
        _ => (0..design.senders(receiver))
            .filter(|sender| !late.contains(sender))
            .map(name)
            .join(", "),
    }
}

fn claim(measure: String, given: &str) -> String {
    if given.is_empty() { format!("{measure}) = 0") } else { format!("{measure} | {given}) = 0") }
}

pub(super) fn decoding_claim(design: &Design, receiver: Observer, late: &[usize]) -> String {
    let task = receiver.cluster().map_or("Sum".into(), |u| format!("Y{u}"));
    claim(format!("H({task}"), &messages(design, receiver, late))
}

pub(super) fn security_claim(design: &Design, observer: Observer, users: &[UserId]) -> String {
    let user = |user: &UserId| match design.is_star() {
        true => format!("user{}", user.0),
        false => format!("user{user}"),
    };
    let sum = (observer == Observer::Server).then(|| "Sum".into());
    let given = sum.into_iter().chain(users.iter().map(user)).join(", ");
    claim(format!("I({}; W", messages(design, observer, &[])), &given)
}
