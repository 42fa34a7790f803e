//! Why a case fails, in counts, where counting shows it.

use super::notes::{breach_sentence, singular_mixer};
use crate::build::Scheme;
use crate::design::{Observer, UserId};
use crate::verify::Witness;
use crate::words::{capital, count};
use itertools::Itertools;

/// Finding a cause takes several eliminations, with no clock. Past this effort a written scheme
/// gets none.
const MOST_EFFORT: f64 = 1e9;

/// The cause if there is one, and then what goes wrong.
pub(super) fn failure_sentences(scheme: &Scheme, witness: &Witness) -> String {
    if scheme.written().is_some() && scheme.plan.multiplications() > MOST_EFFORT {
        return witness.sentence(scheme.design());
    }
    let cause = match (witness.observer, witness.leak) {
        (Some(party), Some(_)) => leak_cause(scheme, party, &witness.users),
        (Some(party), None) => {
            let late = witness.scenario().late(party);
            let is_built = scheme.written().is_none();
            decoding_cause(scheme, party, &late)
                .or_else(|| breach_sentence(scheme))
                .or_else(|| is_built.then(|| singular_mixer(scheme, party, &late))?)
        }
        (None, _) => breach_sentence(scheme),
    };
    let remainder = witness
        .observer
        .filter(|_| cause.is_none() && witness.leak.is_none() && scheme.design().is_written());
    let remainder =
        remainder.and_then(|party| best_try(scheme, party, &witness.scenario().late(party)));
    cause.into_iter().chain([witness.sentence(scheme.design())]).chain(remainder).join(" ")
}

/// What is wrong with the closest that a receiver comes, which tells an author where to look.
fn best_try(scheme: &Scheme, receiver: Observer, late: &[usize]) -> Option<String> {
    let (data, keys) = scheme.decoding_work(receiver, late).worksheet?.captions;
    Some(format!(
        "At best, {}.",
        [data, keys].iter().filter(|caption| !caption.is_empty()).join(", and ")
    ))
}

pub(super) fn leak_cause(scheme: &Scheme, observer: Observer, users: &[UserId]) -> Option<String> {
    let (linear, design, counting) = (scheme.linear(), scheme.design(), &scheme.plan.counting);
    let (who, keys) = (capital(&design.observer_label(observer)), linear.columns.keys);
    let outside =
        users.iter().copied().filter(|user| Some(user.0) != observer.cluster()).collect_vec();
    let view = &linear.sent(observer).matrix;
    // The server may read the sum, so that needs no mask.
    let masks = match observer {
        Observer::Server => {
            view.above(&linear.task(observer)).rank(linear.field) - linear.columns.pieces
        }
        Observer::Relay(_) => view.rank(linear.field),
    };
    let held = linear.keys_of(&outside).rank(linear.field);
    let others = design.user_ids().filter(|user| Some(user.0) != observer.cluster()).count();
    let crowded = design.cluster_ids().zip(&counting.clusters).find_map(|(u, layer)| {
        let (colluders, room) =
            (outside.iter().filter(|user| user.0 == u).count(), layer.senders - layer.replication);
        (colluders > room).then(|| {
            format!(
                "{} has {} and r2 = {}, which leaves room for {}, not {colluders}.",
                capital(&design.cluster_label(u)),
                count(layer.senders, "user"),
                layer.replication,
                count(room, "colluder")
            )
        })
    });
    let there_are =
        format!("there {} only {}", if keys == 1 { "is" } else { "are" }, count(keys, "key"));
    let too_few = || match observer {
        Observer::Server => format!(
            "Hiding all but the sum takes {}, but {there_are}.",
            count(masks, "independent mask")
        ),
        Observer::Relay(_) => format!("{who} sees {}, but {there_are}.", count(masks, "mask")),
    };
    match (observer, outside.len()) {
        _ if keys == 0 => Some("There are no keys.".into()),
        // Counts explain little where users share keys, and r1 and r2 bind only the paper's scheme.
        _ if design.is_written() => (users.is_empty() && masks > keys).then(too_few),
        (Observer::Relay(_), 0) if counting.relays.replication == counting.relays.senders => {
            Some(format!(
                "With r1 = {0} of {0} relays, their messages have no room for a mask.",
                counting.relays.senders
            ))
        }
        (Observer::Relay(_), all) if all == others && all > 0 => Some(format!(
            "{who} has on its side every user outside its cluster, so it can do what the server does."
        )),
        _ if crowded.is_some() => crowded,
        (_, 0) if masks > keys => Some(too_few()),
        (_, colluders) if masks + held > keys => Some(format!(
            "{who} sees {} and its {} {}, but {there_are}.",
            count(masks, "mask"),
            if colluders == 1 { "colluder holds" } else { "colluders hold" },
            count(held, "more key row")
        )),
        _ => None,
    }
}

fn decoding_cause(scheme: &Scheme, receiver: Observer, late: &[usize]) -> Option<String> {
    let (linear, design) = (scheme.linear(), scheme.design());
    let task = linear.task(receiver);
    design.dataset_ids().find_map(|dataset| {
        let is_wanted =
            task.rows().any(|row| linear.columns.of(dataset).any(|column| row[column] != 0));
        let holders = (0..design.senders(receiver))
            .filter(|&sender| scheme.plan.sender_holds(receiver, sender, dataset))
            .collect_vec();
        let is_lost =
            is_wanted && !holders.is_empty() && holders.iter().all(|holder| late.contains(holder));
        is_lost.then(|| {
            format!(
                "{} has only {} {}, and {} may be missing.",
                design.dataset_label(dataset),
                count(holders.len(), "holder"),
                design.layer_label(receiver),
                design.slack(receiver)
            )
        })
    })
}
