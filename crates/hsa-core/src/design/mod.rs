//! The design: the one value that a file, a link, an undo step and a worker message all hold.

mod bounded;
mod budget;
mod cases;
mod counting;
mod decimal;
mod edit;
mod entry;
mod equations;
mod error;
mod file;

mod gradients;
mod ids;
mod indented;
mod key_choice;
pub mod limits;
mod matrix_name;
mod pins;
mod rates;
mod scenario;
mod set_aside;
mod sizes;
mod validate;

pub use budget::Budget;
pub(crate) use cases::{Cases, Group, WALKABLE_BITS, binomial, rank_conditions};
pub use counting::{Counting, Replication};
pub use sizes::Sizes;

pub use decimal::Decimal;
pub use entry::Entry;
pub(crate) use equations::{
    Constraint, Equation, EquationFault, Listing, Name, Question, Symbol, System, Term, letter_of,
};
pub use equations::{
    KeyName, KeysHeld, defines_message, is_question, split_comment, validate_question,
};
pub use error::Error;
pub(crate) use error::{Place, SizeCause};

pub use gradients::{Gradients, Overflow};
pub(crate) use gradients::{Plain, fixed_point};
pub use ids::{ClusterId, DatasetId, Observer, Seat, UserId};
pub use key_choice::KeyChoice;
pub use matrix_name::MatrixName;
pub use pins::{Pinned, Pins};
pub use rates::{Link, LinkRates, Rate, RateChoice, Rates, approximately};
pub(crate) use rates::{as_text, from_text};
pub use scenario::{Coalition, Scenario};

use crate::sorting::Sorting;
use equations::bare_question;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// An assignment of datasets to users, with budgets and options. `docs/design-file.md` gives
/// the meaning of each field.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a design: an object with datasets and clusters")]
pub struct Design {
    #[serde(default)]
    format: crate::format::Format,
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: String,
    /// One name for each dataset. An empty name stands for the dataset's number.
    #[serde(serialize_with = "file::write_datasets", deserialize_with = "file::read_datasets")]
    pub datasets: Vec<String>,
    #[serde(deserialize_with = "bounded::list")]
    pub clusters: Vec<Cluster>,
    /// A cap on r1.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub replication: Option<usize>,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub relay_stragglers: usize,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub relay_adversaries: usize,
    /// How many users of the whole network may collude, in place of a budget for each cluster.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub total_colluders: Option<usize>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub protect: Protect,
    /// Whether the relays may learn anything, whatever `protect` says.
    #[serde(default, skip_serializing_if = "is_default")]
    pub trusted_relays: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub construction: Construction,
    /// Whether to choose entries that can be checked by hand, whatever `construction` says.
    #[serde(default, skip_serializing_if = "is_default")]
    pub small_numbers: bool,
    /// The rates to build at, or `None` for the paper's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rates: Option<RateChoice>,
    /// The prime q, or `None` for automatic.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub field: Option<u64>,
    /// The one draw to use, or `None` for automatic.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub seed: Option<u64>,
    /// The source keys, or `None` for the formula's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keys: Option<KeyChoice>,
    /// The pieces of a gradient in `equations`, or `None` for the highest that they name.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub pieces: Option<usize>,
    /// The lines of a written scheme, as typed, or `None` to build the paper's.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::lines")]
    pub equations: Option<Vec<String>>,
    /// Whether W(u,v) in `equations` is the dataset of user (u,v), and not a piece. The users'
    /// datasets are numbered in the order of the users.
    #[serde(default, skip_serializing_if = "is_default")]
    pub inputs_by_user: bool,
    /// Whether the table is to follow `equations` again, once they imply one. The editor sets it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) table_follows_equations: bool,
    /// What the table lost by following them. The editor sets it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) set_aside: Option<Arc<set_aside::SetAside>>,
    /// Lines for [`Scheme::ask`](crate::Scheme::ask), as typed. They never bear on the verdict.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::questions")]
    pub questions: Vec<String>,
    /// Who is late, lies and colludes in one round.
    #[serde(default, skip_serializing_if = "is_default")]
    pub scenario: Scenario,
    /// The round's inputs, or `None` for small samples.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gradients: Option<Gradients>,
    /// Matrices to use as given. Shared, since they can be large and undo keeps many designs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub matrices: Arc<Pins>,
    /// The pinned matrices that the user typed or pasted. A new S1 or S2 leaves them as they are.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::list")]
    pub typed_matrices: Vec<MatrixName>,
    /// Whether `field` was set only to go with the pins, and so is released with them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub field_follows_pins: bool,
    /// Whether `keys` counts the fewest as they were pinned, and so is `"fewest"` again without them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keys_follow_pins: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a cluster: an object with users")]
pub struct Cluster {
    /// The relay's name. An empty one stands for its number.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// For each user, the datasets that it holds, in ascending order.
    #[serde(deserialize_with = "bounded::holdings")]
    pub users: Vec<Vec<DatasetId>>,
    /// One name for each user, or none at all. An empty name stands for the user's number.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::list")]
    pub user_names: Vec<String>,
    /// How many users may be late: s2.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub stragglers: usize,
    /// How many users may collude: T.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub colluders: usize,
    /// How many users may lie: a.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub adversaries: usize,
    /// A cap on r2.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "bounded::whole")]
    pub replication: Option<usize>,
}

/// Who must learn nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Protect {
    /// Nobody: plain gradient coding.
    None,
    /// The relays.
    Relays,
    /// The relays, and the server beyond the sum.
    #[default]
    All,
}

impl Protect {
    pub(crate) const ALL: [Self; 3] = [Self::None, Self::Relays, Self::All];

    pub fn word(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Relays => "relays",
            Self::All => "all",
        }
    }
}

/// How the matrices that are not pinned are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Construction {
    /// The paper's: uniform draws.
    #[default]
    Random,
    /// Vandermonde matrices and private key columns, which need no luck.
    Structured,
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Cluster {
    pub fn new(mut users: Vec<Vec<DatasetId>>) -> Self {
        users.iter_mut().for_each(sort_and_dedup);
        Self { users, ..Self::default() }
    }
}

pub(super) fn sort_and_dedup<T: Ord>(items: &mut Vec<T>) {
    *items = items.drain(..).ordered().collect();
    items.dedup();
}

impl Design {
    /// A design of unnamed datasets, with every option at its default.
    pub fn new(datasets: usize, clusters: Vec<Cluster>) -> Self {
        Self { datasets: vec![String::new(); datasets], clusters, ..Self::default() }
    }

    /// Whether there are several relays and each has one user, so that the network is a star.
    pub fn is_star(&self) -> bool {
        self.clusters.len() > 1 && self.clusters.iter().all(|cluster| cluster.users.len() == 1)
    }

    /// Whether the scheme is given as equations, and not built.
    pub fn is_written(&self) -> bool {
        self.equations.is_some()
    }

    /// Whether the verdict requires that this party learns nothing.
    pub fn protects_from(&self, observer: Observer) -> bool {
        match observer {
            Observer::Server => self.protect == Protect::All,
            Observer::Relay(_) => self.protect != Protect::None && !self.trusted_relays,
        }
    }

    /// Whether it requires that of any party.
    pub fn has_secrets(&self) -> bool {
        self.receivers().any(|observer| self.protects_from(observer))
    }

    /// The paper's scheme for the table and the budgets of a written one, in small numbers.
    pub fn without_equations(&self) -> Self {
        let mut design = self.clone();
        if design.equations.take().is_some() {
            (design.pieces, design.field, design.small_numbers) = (None, None, true);
            (design.table_follows_equations, design.set_aside) = (false, None);
            if design.inputs_by_user {
                design.number_inputs_of_questions();
            }
        }
        design
    }

    /// The design without the words that may tell how it fares: its title, and the comments and the
    /// claimed values of its questions.
    pub fn without_answers(&self) -> Self {
        let questions = self.questions.iter().filter_map(|line| bare_question(line)).collect();
        Self { title: String::new(), questions, ..self.clone() }
    }

    /// Asks for other rates. Caps and a key count belong to the old ones, and are dropped.
    pub fn set_rates(&mut self, rates: Option<RateChoice>) {
        if rates != self.rates {
            self.drop_key_count();
        }
        self.rates = rates;
        self.lift_caps();
    }

    /// Whether it caps r1 or some r2.
    pub fn has_cap(&self) -> bool {
        self.replication.is_some() || self.clusters.iter().any(|own| own.replication.is_some())
    }

    pub(crate) fn lift_caps(&mut self) {
        self.replication = None;
        self.clusters.iter_mut().for_each(|cluster| cluster.replication = None);
    }

    pub fn has_liars(&self) -> bool {
        self.receivers().any(|receiver| self.adversaries(receiver) > 0)
    }

    pub fn cluster_ids(&self) -> impl Iterator<Item = ClusterId> + Clone + use<> {
        (0..self.clusters.len()).map(ClusterId)
    }

    pub fn dataset_ids(&self) -> impl Iterator<Item = DatasetId> + Clone + use<> {
        (0..self.datasets.len()).map(DatasetId)
    }

    pub fn users_of(&self, cluster: ClusterId) -> impl Iterator<Item = UserId> + Clone + use<> {
        let size = self.clusters.get(cluster.0).map_or(0, |cluster| cluster.users.len());
        (0..size).map(move |seat| UserId(cluster, Seat(seat)))
    }

    pub fn user_ids(&self) -> impl Iterator<Item = UserId> + Clone {
        self.cluster_ids().flat_map(|cluster| self.users_of(cluster))
    }

    /// The datasets of a user. A user who does not exist holds nothing.
    pub fn holdings(&self, UserId(cluster, seat): UserId) -> &[DatasetId] {
        let users = self.clusters.get(cluster.0).map(|cluster| &cluster.users);
        users.and_then(|users| users.get(seat.0)).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn has_user(&self, user: UserId) -> bool {
        user.1.0 < self.users_of(user.0).count()
    }

    pub(crate) fn receivers(&self) -> impl Iterator<Item = Observer> + Clone + use<> {
        self.cluster_ids().map(Observer::Relay).chain([Observer::Server])
    }

    /// How many parties send to a receiver: U or V.
    pub(crate) fn senders(&self, receiver: Observer) -> usize {
        receiver.cluster().map_or(self.clusters.len(), |u| self.clusters[u.0].users.len())
    }

    pub(crate) fn adversaries(&self, receiver: Observer) -> usize {
        receiver.cluster().map_or(self.relay_adversaries, |u| self.clusters[u.0].adversaries)
    }

    /// How many of them it must be able to do without: the stragglers, and two for each liar.
    pub(crate) fn slack(&self, receiver: Observer) -> usize {
        let stragglers =
            receiver.cluster().map_or(self.relay_stragglers, |u| self.clusters[u.0].stragglers);
        stragglers + 2 * self.adversaries(receiver)
    }

    /// How many of them it can count on.
    pub(crate) fn on_time(&self, receiver: Observer) -> usize {
        self.senders(receiver).saturating_sub(self.slack(receiver))
    }

    /// How many more users of a cluster may join a coalition that has so many of them, and so many in all.
    pub(crate) fn room_to_collude(
        &self,
        cluster: ClusterId,
        own: usize,
        all: usize,
    ) -> Option<usize> {
        match self.total_colluders {
            Some(total) => total.checked_sub(all),
            None => self.clusters[cluster.0].colluders.checked_sub(own),
        }
    }

    /// Whether these different users may all collude.
    pub(crate) fn is_admissible(&self, users: &[UserId]) -> bool {
        let mut counts = users.iter().counts_by(|user| user.0).into_iter();
        users.iter().all(|&user| self.has_user(user))
            && counts.all(|(u, own)| self.room_to_collude(u, own, users.len()).is_some())
    }

    /// The matrices that one is solved or copied from.
    pub(crate) fn sources_of(&self, name: MatrixName) -> Vec<MatrixName> {
        name.sources(self.rates.as_ref().map_or(0, |_| self.clusters.len()))
    }

    pub fn holds(&self, user: UserId, dataset: DatasetId) -> bool {
        self.holdings(user).binary_search(&dataset).is_ok()
    }

    pub(crate) fn any_holds(&self, users: &[UserId], dataset: DatasetId) -> bool {
        users.iter().any(|&user| self.holds(user, dataset))
    }
}

/// Puts `item` into a sorted list, or takes it out.
pub fn set_member<T: Ord>(items: &mut Vec<T>, item: T, member: bool) {
    match (items.binary_search(&item), member) {
        (Err(at), true) => items.insert(at, item),
        (Ok(at), false) => drop(items.remove(at)),
        _ => {}
    }
}
