//! The rows that a name stands for in a scheme.

use crate::design::{ClusterId, DatasetId, KeyName, Name, Observer, Symbol, UserId};
use crate::linear::{Axis, LinearScheme, if_several};
use crate::notation::Cause;
use crate::words::count;
use itertools::Itertools;

/// A plain spelling of each reading of a name, with its meaning.
pub(super) type Readings = [(String, String); 2];

/// Those of a name that the paper would mean otherwise.
/// `has_seat` says that it is written with two indices.
pub(super) fn readings(scheme: LinearScheme, name: Name, has_seat: bool) -> Option<Readings> {
    let design = scheme.design;
    if let Some(user) = name.user().filter(|_| !has_seat)
        && design.users_of(user.0).count() > 1
    {
        let all = match name {
            Name::Whole(symbol) | Name::Row(symbol) => {
                format!("{:.1}({},*)", symbol.to_string(), user.0)
            }
            _ => design.users_of(user.0).map(Name::User).join(", "),
        };
        let (whole, first) = (format!("all of cluster {}", user.0), format!("user {user} alone"));
        return Some([(all, whole), (name.to_string(), first)]);
    }
    let Name::Whole(symbol) = design.numbered_name(name) else { return None };
    let user = symbol.input_owner().or(symbol.user()).filter(|&user| design.has_user(user))?;
    let is_same = |a: &[Axis], b: &[Axis]| {
        a.iter().map(|&key| scheme.row_of(key)).eq(b.iter().map(|&key| scheme.row_of(key)))
    };
    match symbol {
        Symbol::Gradient(dataset, _) => {
            let held = design.holdings(user);
            // The two readings agree for a user who holds just that gradient, in one piece.
            let differs = !design.is_star() && (scheme.columns.pieces > 1 || held != [dataset]);
            let data = match held {
                [] => Name::User(user).to_string(),
                _ => held.iter().map(|dataset| format!("W{dataset}")).join(", "),
            };
            let piece = format!("piece {} of W{dataset}", user.1);
            differs.then(|| {
                [(data, format!("the data of user {user}")), (Name::Row(symbol).to_string(), piece)]
            })
        }
        Symbol::Held(..) => {
            let (named, held) = (undefined_keys(scheme, user), scheme.key_axes(&[user]));
            let all = format!("all that {} holds, with its data", design.users_label(&[user]));
            let source = (Name::Row(symbol).to_string(), "the source key of that name".into());
            (!named.is_empty() && !is_same(&named, &held))
                .then(|| [source, (Name::User(user).to_string(), all)])
        }
        _ => None,
    }
}

/// The source keys that the equations call by a user's Z, without defining it.
fn undefined_keys(scheme: LinearScheme, user: UserId) -> Vec<Axis> {
    let names = scheme
        .rows
        .key_names
        .iter()
        .copied()
        .chain(scheme.rows.derived_keys.iter().map(|key| key.0));
    names
        .filter(|name| matches!(name, KeyName::Undefined(own, _) if *own == user))
        .map(Axis::Key)
        .collect()
}

/// The rows of a name, in order.
pub(super) fn axes(scheme: LinearScheme, name: Name) -> Result<Vec<Axis>, Cause> {
    let (design, pieces, names) = (scheme.design, scheme.columns.pieces, Names { scheme, name });
    if let (Name::Whole(symbol), true) = (name, design.inputs_by_user) {
        symbol.input_owner().map(|owner| names.user(owner)).transpose()?;
    }
    Ok(match design.numbered_name(name) {
        Name::Whole(symbol) => names.all_rows(symbol)?,
        Name::Row(symbol) => vec![names.one_row(symbol)?],
        Name::OfCluster(letter, cluster) => design
            .users_of(names.cluster(cluster)?)
            .flat_map(|user| names.of_user(letter, user))
            .collect(),
        Name::All('W') => design.dataset_ids().flat_map(|dataset| names.pieces(dataset)).collect(),
        Name::All('N') => scheme.source_key_axes(),
        Name::All('Y') => scheme.sent_axes(Observer::Server),
        Name::All(letter) => {
            design.user_ids().flat_map(|user| names.of_user(letter, user)).collect()
        }
        Name::Sum(None) => scheme.task_axes(Observer::Server),
        Name::Sum(Some(piece)) => vec![Axis::Sum(if_several(names.piece(piece)?, pieces))],
        Name::User(user) => [data(scheme, user)?, scheme.key_axes(&[user])].concat(),
    })
}

/// The pieces of the datasets that a user holds.
pub(super) fn data(scheme: LinearScheme, user: UserId) -> Result<Vec<Axis>, Cause> {
    let names = Names { scheme, name: Name::User(user) };
    Ok(scheme
        .design
        .holdings(names.user(user)?)
        .iter()
        .flat_map(|&dataset| names.pieces(dataset))
        .collect())
}

/// Looks up the parts of one name, and refuses it for a part that the scheme lacks.
#[derive(Clone, Copy)]
struct Names<'a> {
    scheme: LinearScheme<'a>,
    name: Name,
}

impl Names<'_> {
    fn absent(self, owner: &str, number: usize, noun: &str) -> Cause {
        Cause::NoMember(format!("{}, as {owner} has {}", self.name, count(number, noun)))
    }

    fn cluster(self, cluster: ClusterId) -> Result<ClusterId, Cause> {
        let (design, clusters) = (self.scheme.design, self.scheme.design.clusters.len());
        let noun = if design.is_star() { "worker" } else { "relay" };
        (cluster.0 < clusters)
            .then_some(cluster)
            .ok_or_else(|| self.absent("the table", clusters, noun))
    }

    fn user(self, user: UserId) -> Result<UserId, Cause> {
        let size = self.scheme.design.users_of(self.cluster(user.0)?).count();
        let absent = || self.absent(&format!("cluster {}", user.0), size, "user");
        (user.1.0 < size).then_some(user).ok_or_else(absent)
    }

    fn piece(self, piece: usize) -> Result<usize, Cause> {
        let pieces = self.scheme.columns.pieces;
        let absent = || self.absent("a gradient", pieces, "piece");
        (piece < pieces).then_some(piece).ok_or_else(absent)
    }

    fn pieces(self, dataset: DatasetId) -> impl Iterator<Item = Axis> {
        let pieces = self.scheme.columns.pieces;
        (0..pieces).map(move |piece| Axis::Piece(dataset, if_several(piece, pieces)))
    }

    fn has_key(self, key: KeyName) -> bool {
        self.scheme.column_of(Axis::Key(key)).is_some() || self.scheme.derived_key(key).is_some()
    }

    /// A user's X or Z.
    fn of_user(self, letter: char, user: UserId) -> Vec<Axis> {
        match letter {
            'X' => self.scheme.sender_axes(Observer::Relay(user.0), user.1.0).collect(),
            _ => self.scheme.key_axes(&[user]),
        }
    }

    fn all_rows(self, symbol: Symbol) -> Result<Vec<Axis>, Cause> {
        let (scheme, datasets) = (self.scheme, self.scheme.columns.datasets);
        Ok(match symbol {
            Symbol::Gradient(dataset, _) if dataset.0 >= datasets => {
                return Err(self.absent("the table", datasets, "dataset"));
            }
            Symbol::Gradient(dataset, None) => self.pieces(dataset).collect(),
            Symbol::Gradient(dataset, Some(piece)) => {
                self.pieces(dataset).skip(self.piece(piece)?).take(1).collect()
            }
            Symbol::Key(key) if self.has_key(key) => vec![Axis::Key(key)],
            Symbol::Key(key) => return Err(Cause::NoMember(format!("source key {key}"))),
            Symbol::Held(user, _) => match (self.user(user), undefined_keys(scheme, user)) {
                // A key that is named after a pair of users need not name a user.
                (Err(_), keys) if !keys.is_empty() => keys,
                (user, _) => self.of_user('Z', user?),
            },
            Symbol::Message(user, _) => self.of_user('X', self.user(user)?),
            Symbol::Relayed(cluster, _) => {
                scheme.sender_axes(Observer::Server, self.cluster(cluster)?.0).collect()
            }
        })
    }

    fn one_row(self, symbol: Symbol) -> Result<Axis, Cause> {
        let (whole, row) = match symbol {
            Symbol::Held(user, row) => {
                let key = KeyName::Undefined(user, row);
                if self.has_key(key) {
                    return Ok(Axis::Key(key));
                }
                (Symbol::Held(user, 0), row)
            }
            Symbol::Message(user, row) => (Symbol::Message(user, 0), row),
            Symbol::Relayed(cluster, row) => (Symbol::Relayed(cluster, 0), row),
            Symbol::Gradient(..) | Symbol::Key(_) => (symbol, 0),
        };
        let rows = self.all_rows(whole)?;
        let absent = || self.absent(&whole.to_string(), rows.len(), "row");
        rows.get(row).copied().ok_or_else(absent)
    }
}
