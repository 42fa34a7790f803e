//! Why a case fails, in words.

use super::sums::captions;
use crate::construct::Scheme;
use crate::design::{Design, MatrixName, Observer};
use crate::explain::{Cause, decoding_case};
use crate::verify::Witness;
use crate::words::{Joined, Sentence, count, list, say};

/// Finding a cause takes several eliminations, with no clock. Past this effort a written scheme
/// gets none.
const MOST_EFFORT: f64 = 1e9;

/// The cause if there is one, and then what goes wrong.
pub(super) fn failure_sentences(scheme: &Scheme, witness: &Witness) -> Sentence {
    let (design, sentence) = (scheme.design(), witness.sentence(scheme.design()));
    if design.is_written() && scheme.plan.multiplications() > MOST_EFFORT {
        return sentence;
    }
    match (Cause::of(scheme, witness), witness) {
        (Some(cause @ Cause::Mismatch { .. }), _) => cause.sentence(design, "key row"),
        (Some(cause), _) => cause.sentence(design, "key row") + " " + sentence,
        // What is wrong with the closest that a receiver comes tells an author where to look.
        (None, &Witness::CannotDecode { observer, .. }) if design.is_written() => {
            let best_try =
                decoding_case(scheme, observer, witness.scenario().late(observer)).failure;
            sentence + best_try.map(|sum| say!(" At best, {}.", captions(&sum).joined(", and ")))
        }
        (None, _) => sentence,
    }
}

impl Cause {
    /// `held_noun` is the word for what a colluder hands over.
    pub fn sentence(&self, design: &Design, held_noun: &str) -> Sentence {
        match *self {
            Self::NoKeys => "There are no keys.".into(),
            Self::TooFewKeys { observer, masks, colluders, held, keys } => {
                let sees = say!(
                    "{} sees {}",
                    design.observer_label(observer).capital(),
                    count(masks, "mask")
                );
                let need = match (observer, colluders) {
                    (Observer::Server, 0) => say!(
                        "Hiding all but the sum in these messages takes {}",
                        count(masks, "independent mask")
                    ),
                    (_, 0) => sees,
                    (_, 1) => say!(
                        "{} and its colluder holds {}",
                        sees,
                        count(held, &format!("more {held_noun}"))
                    ),
                    _ => say!(
                        "{} and its colluders hold {}",
                        sees,
                        count(held, &format!("more {held_noun}"))
                    ),
                };
                say!(
                    "{}, but there {} only {}.",
                    need,
                    if keys == 1 { "is" } else { "are" },
                    count(keys, "key")
                )
            }
            Self::NoRoomForMask => {
                let (all, noun) = (design.clusters.len(), design.relay_noun());
                say!(
                    "With $r1$ = {} of {}, this scheme's messages have no room for a mask.",
                    all,
                    count(all, noun)
                )
            }
            Self::Surrounded(relay) => {
                let others =
                    if design.is_star() { "other worker" } else { "user outside its cluster" };
                say!(
                    "{} has on its side every {}, so it can do what the server does.",
                    design.observer_label(relay).capital(),
                    others
                )
            }
            Self::Crowded { cluster, .. } if design.is_star() => {
                say!("This scheme has no room for {} to collude.", design.cluster_label(cluster))
            }
            Self::Crowded { cluster, colluders, users, replication } => {
                let (name, room) = (
                    design.cluster_label(cluster).capital(),
                    count(users - replication, "colluder"),
                );
                say!(
                    "{} has {} and $r2$ = {}, which leaves this scheme room for {}, not {}.",
                    name,
                    count(users, "user"),
                    replication,
                    room,
                    colluders
                )
            }
            Self::Lost { receiver, dataset, holders } => {
                let (name, place) = (design.dataset_label(dataset), design.layer_label(receiver));
                say!(
                    "{} has only {} {}, and {} may be missing.",
                    name,
                    count(holders, "holder"),
                    place,
                    design.slack(receiver)
                )
            }
            Self::Singular { name, is_whole, rank, needed } => {
                let rows = if is_whole { "" } else { " on the rows that arrive" };
                say!("{} is singular{}: its rank is {}, and it needs {}.", name, rows, rank, needed)
            }
            Self::Breach { matrix, ref sources } => {
                let rule = (matrix == MatrixName::B1)
                    .then_some(", so its masks do not cancel at the server");
                say!("{} does not fit {}{}.", matrix, list(sources), rule)
            }
            Self::Mismatch { ref pinned, ref drawn } => {
                let (were, them) = if drawn.len() == 1 {
                    ("was drawn, and does", "it")
                } else {
                    ("were drawn, and do", "them")
                };
                say!(
                    "{} {} not match the pinned {}. Pin {} too, or release the pins.",
                    list(drawn),
                    were,
                    list(pinned),
                    them
                )
            }
        }
    }
}
