//! Changes to the table that keep names, budgets, scenario, gradients and equations consistent
//! with it. An index that names nothing changes nothing.

use super::equations::{Listing, Symbol};
use super::error::{Error, Fault, Place};
use super::gradients::Gradients;
use super::ids::{ClusterId, DatasetId, Observer, UserId};
use super::{Cluster, Design};

/// Puts `item` into a sorted list, or takes it out.
pub fn set_member<T: Ord>(items: &mut Vec<T>, item: T, member: bool) {
    match (items.binary_search(&item), member) {
        (Err(at), true) => items.insert(at, item),
        (Ok(at), false) => drop(items.remove(at)),
        _ => {}
    }
}

/// How one list's indices move.
#[derive(Clone, Copy)]
enum Shift {
    Insert(usize),
    Remove(usize),
}

impl Shift {
    /// Moves an index, and says whether what it names is still there.
    fn apply(self, index: &mut usize) -> bool {
        match self {
            Self::Insert(at) => *index += usize::from(*index >= at),
            Self::Remove(at) if *index == at => return false,
            Self::Remove(at) => *index -= usize::from(*index > at),
        }
        true
    }

    fn on<T>(self, items: &mut Vec<T>, new: impl FnOnce() -> T) {
        match self {
            Self::Insert(at) => items.insert(at, new()),
            Self::Remove(at) => drop(items.remove(at)),
        }
    }

    /// Whether it fits a list of this length, and leaves at least one item.
    fn fits(self, length: usize) -> bool {
        match self {
            Self::Insert(at) => at <= length,
            Self::Remove(at) => at < length && length > 1,
        }
    }
}

impl Design {
    /// Gives a dataset to a user, or takes it away.
    pub fn set_holds(&mut self, UserId(cluster, seat): UserId, dataset: DatasetId, holds: bool) {
        let held =
            self.clusters.get_mut(cluster.0).and_then(|cluster| cluster.users.get_mut(seat.0));
        if let Some(held) = held.filter(|_| dataset.0 < self.datasets.len()) {
            set_member(held, dataset, holds);
        }
    }

    /// Names a user. An empty name stands for its number.
    pub fn rename_user(&mut self, UserId(cluster, seat): UserId, name: String) {
        if let Some(cluster) =
            self.clusters.get_mut(cluster.0).filter(|cluster| seat.0 < cluster.users.len())
        {
            cluster.user_names.resize(cluster.users.len(), String::new());
            cluster.user_names[seat.0] = name;
            if cluster.user_names.iter().all(String::is_empty) {
                cluster.user_names.clear();
            }
        }
    }

    /// Adds a dataset that nobody holds, which takes this number.
    pub fn insert_dataset(&mut self, dataset: DatasetId) {
        self.shift_datasets(Shift::Insert(dataset.0));
    }

    /// Removes a dataset, unless it is the last.
    pub fn remove_dataset(&mut self, dataset: DatasetId) {
        self.shift_datasets(Shift::Remove(dataset.0));
    }

    /// Adds a user who holds nothing, which takes this number.
    pub fn insert_user(&mut self, user: UserId) {
        self.shift_users(user.0, Shift::Insert(user.1.0));
    }

    /// Removes a user, unless it is the last of its cluster.
    pub fn remove_user(&mut self, user: UserId) {
        self.shift_users(user.0, Shift::Remove(user.1.0));
    }

    /// Adds a relay with one user, which takes this number.
    pub fn insert_cluster(&mut self, cluster: ClusterId) {
        self.shift_clusters(Shift::Insert(cluster.0));
    }

    /// Removes a relay and its users, unless it is the last.
    pub fn remove_cluster(&mut self, cluster: ClusterId) {
        self.shift_clusters(Shift::Remove(cluster.0));
    }

    /// The bare table with its users, in order, in clusters of these sizes. One size serves for all.
    pub fn grouped(&self, sizes: &[usize]) -> Result<Self, Error> {
        let (mut users, count) =
            (self.user_ids().map(|user| self.holdings(user).to_vec()), self.user_ids().count());
        let sizes =
            if let &[size @ (1..)] = sizes { vec![size; count / size] } else { sizes.to_vec() };
        if sizes.contains(&0)
            || sizes.iter().try_fold(0usize, |sum, &size| sum.checked_add(size)) != Some(count)
        {
            return Err(Fault::ClusterSizes(count).at(Place::Field("users per relay")));
        }
        let clusters = sizes.iter().map(|&size| Cluster::new(users.by_ref().take(size).collect()));
        Ok(Self::new(self.datasets.len(), clusters.collect()))
    }

    /// The bare table with users and datasets exchanged, and a relay for each user.
    pub fn transposed(&self) -> Result<Self, Error> {
        let holders = |dataset: DatasetId| {
            self.user_ids().enumerate().filter(move |&(_, user)| self.holds(user, dataset))
        };
        let clusters = self.dataset_ids().map(|dataset| {
            Cluster::new(vec![holders(dataset).map(|(index, _)| DatasetId(index)).collect()])
        });
        let design = Self::new(self.user_ids().count(), clusters.collect());
        design.validate().map(|()| design)
    }

    /// Takes another design's holdings, adding and removing parties and datasets at the end.
    pub(crate) fn take_table(&mut self, other: &Self) {
        let shifts = |from: usize, to: usize| {
            (from..to).map(Shift::Insert).chain((to..from).rev().map(Shift::Remove))
        };
        shifts(self.datasets.len(), other.datasets.len())
            .for_each(|shift| self.shift_datasets(shift));
        shifts(self.clusters.len(), other.clusters.len())
            .for_each(|shift| self.shift_clusters(shift));
        for (id, cluster) in other.cluster_ids().zip(&other.clusters) {
            shifts(self.users_of(id).count(), cluster.users.len())
                .for_each(|shift| self.shift_users(id, shift));
            self.clusters[id.0].users.clone_from(&cluster.users);
        }
    }

    fn shift_datasets(&mut self, shift: Shift) {
        if !shift.fits(self.datasets.len()) {
            return;
        }
        let gradients =
            self.gradients.take().filter(|gradients| gradients.rows().len() == self.datasets.len());
        self.gradients = gradients.map(|gradients| {
            let mut rows = gradients.rows().to_vec();
            shift.on(&mut rows, || vec![0.0; gradients.rows().first().map_or(1, Vec::len)]);
            Gradients::new(rows)
        });
        shift.on(&mut self.datasets, String::new);
        for held in self.clusters.iter_mut().flat_map(|cluster| &mut cluster.users) {
            held.retain_mut(|dataset| shift.apply(&mut dataset.0));
        }
        self.renumber_symbols(|symbol| match symbol {
            Symbol::Gradient(dataset, _) => shift.apply(&mut dataset.0),
            _ => true,
        });
    }

    /// `renumber` moves a symbol, and says whether what it names is still there.
    fn renumber_symbols(&mut self, renumber: impl Fn(&mut Symbol) -> bool) {
        if let Some(lines) = &mut self.equations {
            *lines =
                Listing::new(lines).renamed(|mut symbol| renumber(&mut symbol).then_some(symbol));
        }
    }

    fn shift_users(&mut self, id: ClusterId, shift: Shift) {
        let Some(cluster) =
            self.clusters.get_mut(id.0).filter(|cluster| shift.fits(cluster.users.len()))
        else {
            return;
        };
        if !cluster.user_names.is_empty() && cluster.user_names.len() == cluster.users.len() {
            shift.on(&mut cluster.user_names, String::new);
        }
        shift.on(&mut cluster.users, Vec::new);
        let renumber = |user: &mut UserId| user.0 != id || shift.apply(&mut user.1.0);
        self.renumber_symbols(|symbol| match symbol {
            Symbol::Held(user, _) | Symbol::Message(user, _) => renumber(user),
            _ => true,
        });
        self.renumber_users(renumber);
    }

    fn shift_clusters(&mut self, shift: Shift) {
        if !shift.fits(self.clusters.len()) {
            return;
        }
        shift.on(&mut self.clusters, || Cluster::new(vec![Vec::new()]));
        let scenario = &mut self.scenario;
        scenario.straggling_relays.retain_mut(|relay| shift.apply(&mut relay.0));
        scenario.lying_relays.retain_mut(|relay| shift.apply(&mut relay.0));
        scenario.coalitions.retain_mut(|coalition| match &mut coalition.with {
            Observer::Relay(relay) => shift.apply(&mut relay.0),
            Observer::Server => true,
        });
        self.renumber_symbols(|symbol| match symbol {
            Symbol::Relayed(cluster, _)
            | Symbol::Held(UserId(cluster, _), _)
            | Symbol::Message(UserId(cluster, _), _) => shift.apply(&mut cluster.0),
            _ => true,
        });
        self.renumber_users(|user| shift.apply(&mut user.0.0));
    }

    /// Renumbers the scenario's users, and trims each budget to the parties that are left.
    fn renumber_users(&mut self, renumber: impl Fn(&mut UserId) -> bool) {
        let scenario = &mut self.scenario;
        let coalitions = scenario.coalitions.iter_mut().map(|coalition| &mut coalition.users);
        for users in coalitions.chain([&mut scenario.stragglers, &mut scenario.liars]) {
            users.retain_mut(&renumber);
        }
        for cluster in &mut self.clusters {
            for budget in
                [&mut cluster.stragglers, &mut cluster.colluders, &mut cluster.adversaries]
            {
                *budget = cluster.users.len().min(*budget);
            }
        }
        for budget in [&mut self.relay_stragglers, &mut self.relay_adversaries] {
            *budget = self.clusters.len().min(*budget);
        }
        self.total_colluders = self.total_colluders.map(|total| total.min(self.user_ids().count()));
    }
}
