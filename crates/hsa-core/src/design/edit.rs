//! Changes to the table that keep names, budgets, scenario, gradients, equations and questions
//! consistent with it. An index that names nothing changes nothing.

use super::equations::{Listing, Name, Numbering, Question, Symbol, renumbered_question};
use super::error::{Error, Fault, Place};
use super::gradients::Gradients;
use super::ids::{ClusterId, DatasetId, Observer, UserId};
use super::rates::RateChoice;
use super::{Cluster, Design, set_member};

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

    /// Whether it adds to the end of a list of this length.
    fn appends(self, length: usize) -> bool {
        matches!(self, Self::Insert(at) if at == length)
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
            self.table_follows_equations = false;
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

    /// Whether another design has the same datasets, parties and holdings.
    pub(crate) fn has_table_of(&self, other: &Self) -> bool {
        let clusters = self.clusters.iter().map(|cluster| &cluster.users);
        self.datasets.len() == other.datasets.len()
            && clusters.eq(other.clusters.iter().map(|cluster| &cluster.users))
    }

    /// Takes another design's holdings and how its inputs are named, adding and removing parties
    /// and datasets at the end. The equations and the questions stay as they are.
    pub(crate) fn take_table(&mut self, other: &Self) {
        let texts = (self.equations.take(), std::mem::take(&mut self.questions));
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
        self.inputs_by_user = other.inputs_by_user;
        (self.equations, self.questions) = texts;
    }

    fn shift_datasets(&mut self, shift: Shift) {
        if !shift.fits(self.datasets.len()) {
            return;
        }
        self.renumber_symbols(shift, self.datasets.len(), Numbering::Datasets);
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
    }

    /// Moves the symbols along a list of this length, which is about to be shifted.
    fn renumber_symbols(&mut self, shift: Shift, length: usize, list: Numbering) {
        self.number_inputs();
        self.table_follows_equations = false;
        // A line may name what is appended already, and must go on naming it.
        if shift.appends(length) {
            return;
        }
        // It goes by numbers that now name other parties.
        self.set_aside = None;
        let stays = |place: Option<&mut usize>| place.is_none_or(|place| shift.apply(place));
        if let Some(listing) = self.plain_listing() {
            self.equations =
                Some(listing.renamed(|mut symbol| stays(symbol.place_in(list)).then_some(symbol)));
        }
        for line in
            self.questions.iter_mut().filter(|line| !Question::new(line).has_fixed_numbers())
        {
            *line =
                renumbered_question(line, &|mut name| stays(name.place_in(list)).then_some(name));
        }
    }

    /// The equations, if their symbols can be renamed.
    pub(crate) fn plain_listing(&self) -> Option<Listing> {
        self.listing().filter(|listing| !listing.is_general())
    }

    /// The symbol with the number of its dataset, if it is W(u,v) and means the input of that user.
    pub(crate) fn numbered_input(&self, symbol: Symbol) -> Symbol {
        let owner = symbol.input_owner().filter(|&user| self.inputs_by_user && self.has_user(user));
        owner.map_or(symbol, |UserId(cluster, seat)| {
            let before: usize = self.clusters[..cluster.0].iter().map(|c| c.users.len()).sum();
            Symbol::Gradient(DatasetId(before + seat.0), None)
        })
    }

    /// Rewrites the users' inputs W(u,v) as W1, W2 and so on, which do not depend on the table.
    pub(crate) fn number_inputs(&mut self) {
        if let Some(listing) = self.inputs_by_user.then(|| self.plain_listing()).flatten() {
            self.equations = Some(listing.renamed(|symbol| Some(self.numbered_input(symbol))));
            self.number_inputs_of_questions();
        }
    }

    /// The same for the questions alone, when the equations need no such care.
    pub(super) fn number_inputs_of_questions(&mut self) {
        let numbered = |name: Name| Some(self.numbered_name(name));
        self.questions =
            self.questions.iter().map(|line| renumbered_question(line, &numbered)).collect();
        self.inputs_by_user = false;
    }

    /// `numbered_input` for a name in a question.
    pub(crate) fn numbered_name(&self, name: Name) -> Name {
        if let Name::Whole(symbol) = name { Name::Whole(self.numbered_input(symbol)) } else { name }
    }

    fn shift_users(&mut self, id: ClusterId, shift: Shift) {
        let size = self.users_of(id).count();
        if id.0 >= self.clusters.len() || !shift.fits(size) {
            return;
        }
        self.renumber_symbols(shift, size, Numbering::UsersOf(id));
        let cluster = &mut self.clusters[id.0];
        if !cluster.user_names.is_empty() && cluster.user_names.len() == cluster.users.len() {
            shift.on(&mut cluster.user_names, String::new);
        }
        shift.on(&mut cluster.users, Vec::new);
        self.renumber_users(|user| user.0 != id || shift.apply(&mut user.1.0));
    }

    fn shift_clusters(&mut self, shift: Shift) {
        if !shift.fits(self.clusters.len()) {
            return;
        }
        self.renumber_symbols(shift, self.clusters.len(), Numbering::Clusters);
        if let Some(RateChoice::Given(rates)) = &mut self.rates
            && rates.users.len() == self.clusters.len()
        {
            shift.on(&mut rates.users, num_traits::One::one);
        }
        shift.on(&mut self.clusters, || Cluster::new(vec![Vec::new()]));
        let scenario = &mut self.scenario;
        scenario.straggling_relays.retain_mut(|relay| shift.apply(&mut relay.0));
        scenario.lying_relays.retain_mut(|relay| shift.apply(&mut relay.0));
        scenario.coalitions.retain_mut(|coalition| match &mut coalition.with {
            Observer::Relay(relay) => shift.apply(&mut relay.0),
            Observer::Server => true,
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
