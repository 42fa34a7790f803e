//! Why a case fails, in counts, where counting shows it.

use super::notes::{breach_sentence, mismatch_sentence, singular_mixer};
use super::worked_case::decoding_case;
use crate::build::{Scheme, SchemeKind};
use crate::design::{Observer, UserId};
use crate::verify::{Counterexample, Witness};
use crate::words::{capital, count};
use itertools::Itertools;

/// Finding a cause takes several eliminations, with no clock. Past this effort a written scheme
/// gets none.
const MOST_EFFORT: f64 = 1e9;

/// The cause if there is one, and then what goes wrong.
pub(super) fn failure_sentences(scheme: &Scheme, witness: &Witness) -> String {
    let sentence = witness.sentence(scheme.design());
    let (before, after) = match (&scheme.kind, witness.case()) {
        (SchemeKind::Written(_), _) if scheme.plan.multiplications() > MOST_EFFORT => (None, None),
        (_, Counterexample::Leak { .. }) => (witness.leak_cause(scheme), None),
        (SchemeKind::Written(_), Counterexample::CannotEncode { .. }) => (None, None),
        (SchemeKind::Written(_), Counterexample::CannotDecode { receiver, late }) => {
            match decoding_cause(scheme, receiver, &late) {
                None => (None, best_try(scheme, receiver, &late)),
                cause => (cause, None),
            }
        }
        (SchemeKind::Built(built), case) => {
            if let Some(mismatch) = mismatch_sentence(built) {
                return mismatch;
            }
            let cause = match case {
                Counterexample::CannotDecode { receiver, late } => {
                    decoding_cause(scheme, receiver, &late)
                        .or_else(|| breach_sentence(built))
                        .or_else(|| singular_mixer(built, receiver, &late))
                }
                _ => breach_sentence(built),
            };
            (cause, None)
        }
    };
    before.into_iter().chain([sentence]).chain(after).join(" ")
}

impl Witness {
    /// Why it leaks, in a sentence, where counting shows it.
    #[doc(hidden)]
    pub fn leak_cause(&self, scheme: &Scheme) -> Option<String> {
        let Counterexample::Leak { coalition, .. } = self.case() else { return None };
        leak_cause(scheme, coalition.with, &coalition.users)
    }
}

/// What is wrong with the closest that a receiver comes, which tells an author where to look.
fn best_try(scheme: &Scheme, receiver: Observer, late: &[usize]) -> Option<String> {
    let (data, keys) = decoding_case(scheme, receiver, late).worksheet?.captions;
    Some(format!(
        "At best, {}.",
        [data, keys].iter().filter(|caption| !caption.is_empty()).join(", and ")
    ))
}

fn leak_cause(scheme: &Scheme, observer: Observer, users: &[UserId]) -> Option<String> {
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
                "{} has {} and r2 = {}, which leaves this scheme room for {}, not {colluders}.",
                capital(&design.cluster_label(u)),
                count(layer.senders, "user"),
                layer.replication,
                count(room, "colluder")
            )
        })
    });
    let has_paper_rates = design.rates.is_none();
    let there_are =
        format!("there {} only {}", if keys == 1 { "is" } else { "are" }, count(keys, "key"));
    let too_few = || match observer {
        Observer::Server => format!(
            "Hiding all but the sum in these messages takes {}, but {there_are}.",
            count(masks, "independent mask")
        ),
        Observer::Relay(_) => format!("{who} sees {}, but {there_are}.", count(masks, "mask")),
    };
    match (observer, outside.len()) {
        _ if keys == 0 => Some("There are no keys.".into()),
        // Counts explain little where users share keys, and r1 and r2 bind only the paper's scheme.
        _ if design.is_written() => (users.is_empty() && masks > keys).then(too_few),
        (Observer::Relay(_), 0)
            if has_paper_rates && counting.relays.replication == counting.relays.senders =>
        {
            Some(format!(
                "With r1 = {} of {}, this scheme's messages have no room for a mask.",
                counting.relays.senders,
                count(counting.relays.senders, "relay")
            ))
        }
        (Observer::Relay(_), all) if all == others && all > 0 => Some(format!(
            "{who} has on its side every user outside its cluster, so it can do what the server does."
        )),
        _ if has_paper_rates && crowded.is_some() => crowded,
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
