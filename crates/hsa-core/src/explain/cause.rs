//! Why a case fails, where counting or a rule of the construction shows it.

use crate::construct::{Built, Scheme};
use crate::design::{ClusterId, DatasetId, MatrixName, Observer, UserId};
use crate::verify::Witness;
use itertools::Itertools;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    NoKeys,
    /// The observer needs more independent masks than there are keys, with those that its colluders hold.
    TooFewKeys {
        observer: Observer,
        masks: usize,
        colluders: usize,
        held: usize,
        keys: usize,
    },
    /// r1 is the number of relays.
    NoRoomForMask,
    /// Every user outside its cluster colludes with this relay.
    Surrounded(Observer),
    /// This many colluders in a cluster of so many users, with this r2, are more than V − r2.
    Crowded {
        cluster: ClusterId,
        colluders: usize,
        users: usize,
        replication: usize,
    },
    /// All of the dataset's holders among the receiver's senders are late.
    Lost {
        receiver: Observer,
        dataset: DatasetId,
        holders: usize,
    },
    /// The rows of S1 or S2 cannot be undone: all of them, or only those on time.
    Singular {
        name: MatrixName,
        is_whole: bool,
        rank: usize,
        needed: usize,
    },
    /// A pinned matrix does not fit those that it follows from.
    Breach {
        matrix: MatrixName,
        sources: Vec<MatrixName>,
    },
    /// Pinned matrices do not fit drawn ones.
    Mismatch {
        pinned: Vec<MatrixName>,
        drawn: Vec<MatrixName>,
    },
}

impl Cause {
    pub fn of(scheme: &Scheme, witness: &Witness) -> Option<Self> {
        if let Witness::Leak { observer, users, .. } = witness {
            return of_leak(scheme, *observer, users);
        }
        let built = scheme.built();
        let mismatch =
            built.and_then(Built::mismatch).map(|(pinned, drawn)| Self::Mismatch { pinned, drawn });
        let &Witness::CannotDecode { observer, .. } = witness else {
            return mismatch.or_else(|| breach(built?));
        };
        let late = witness.scenario().late(observer);
        let in_matrices = || breach(built?).or_else(|| singular(built?, observer, &late));
        mismatch.or_else(|| lost(scheme, observer, &late)).or_else(in_matrices)
    }
}

fn of_leak(scheme: &Scheme, observer: Observer, users: &[UserId]) -> Option<Cause> {
    let (linear, design, counting) = (scheme.linear(), scheme.design(), &scheme.plan.counting);
    let is_outside = |user: &UserId| Some(user.0) != observer.cluster();
    let (outside, view) =
        (users.iter().copied().filter(is_outside).collect_vec(), &linear.sent(observer).matrix);
    // The server may read the sum, so that needs no mask.
    let masks = match observer {
        Observer::Server => {
            view.above(&linear.task(observer)).rank(linear.field) - linear.columns.pieces
        }
        Observer::Relay(_) => view.rank(linear.field),
    };
    let (keys, held, colluders) =
        (linear.columns.keys, linear.keys_of(&outside).rank(linear.field), outside.len());
    let too_few = (masks + held > keys).then_some(Cause::TooFewKeys {
        observer,
        masks,
        colluders,
        held,
        keys,
    });
    let has_paper_rates = design.rates.is_none();
    let crowded = design.cluster_ids().zip(&counting.clusters).find_map(|(cluster, layer)| {
        let (users, replication) = (layer.senders, layer.replication);
        let colluders = outside.iter().filter(|user| user.0 == cluster).count();
        (has_paper_rates && colluders + replication > users).then_some(Cause::Crowded {
            cluster,
            colluders,
            users,
            replication,
        })
    });
    match (observer, colluders) {
        _ if keys == 0 => Some(Cause::NoKeys),
        // Counts explain little where users share keys, and r1 and r2 bind only the paper's scheme.
        _ if design.is_written() => too_few.filter(|_| users.is_empty()),
        (Observer::Relay(_), 0)
            if has_paper_rates && counting.relays.replication == counting.relays.senders =>
        {
            Some(Cause::NoRoomForMask)
        }
        (Observer::Relay(_), 1..) if colluders == design.user_ids().filter(is_outside).count() => {
            Some(Cause::Surrounded(observer))
        }
        _ => crowded.or(too_few),
    }
}

fn lost(scheme: &Scheme, receiver: Observer, late: &[usize]) -> Option<Cause> {
    let (linear, design, task) = (scheme.linear(), scheme.design(), scheme.linear().task(receiver));
    design.dataset_ids().find_map(|dataset| {
        let is_wanted =
            task.rows().any(|row| linear.columns.of(dataset).any(|column| row[column] != 0));
        let holds = |&sender: &usize| scheme.plan.sender_holds(receiver, sender, dataset);
        let holders = (0..design.senders(receiver)).filter(holds).collect_vec();
        let is_lost =
            is_wanted && !holders.is_empty() && holders.iter().all(|holder| late.contains(holder));
        is_lost.then_some(Cause::Lost { receiver, dataset, holders: holders.len() })
    })
}

fn breach(built: &Built) -> Option<Cause> {
    let design = Some(built.design()).filter(|design| !design.matrices.is_empty())?;
    design.receivers().find_map(|party| singular(built, party, &[])).or_else(|| {
        let breach = built.breaches().into_iter().next()?;
        Some(Cause::Breach { matrix: breach.matrix, sources: breach.sources })
    })
}

fn singular(built: &Built, receiver: Observer, late: &[usize]) -> Option<Cause> {
    let (mixer, sent) = (&built.factors(receiver).mixer, built.linear().sent(receiver));
    let rank = mixer.select(&sent.rows_of(sent.owners_except(late))).rank(built.field());
    let (name, needed) = (MatrixName::mixer(receiver), mixer.width());
    (rank < needed).then_some(Cause::Singular { name, is_whole: late.is_empty(), rank, needed })
}
