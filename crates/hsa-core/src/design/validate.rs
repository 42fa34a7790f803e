//! What a design must satisfy before anything is counted or built.

use super::error::{Error, Fault, Place};
use super::gradients::Gradients;
use super::ids::{ClusterId, Observer, UserId};
use super::rates::RateChoice;
use super::scenario::Coalition;
use super::{Cluster, Construction, Design, limits};
use crate::algebra::Field;

fn budget(place: Place, budget: usize, size: usize, noun: &'static str) -> Result<(), Error> {
    Fault::Budget { budget, size, noun }.unless(budget <= size, place)
}

impl Design {
    /// Checks the limits, the budgets and every number that names something. `Plan::new` checks
    /// the shapes of pinned matrices and reads the equations, so a design may hold unfinished ones.
    /// Questions are read only when they are asked.
    pub fn validate(&self) -> Result<(), Error> {
        let (relays, users) = (self.clusters.len(), self.user_ids().count());
        limits::DATASETS.check(self.datasets.len())?;
        limits::RELAYS.check(relays)?;
        limits::USERS.check(users)?;
        limits::QUESTIONS.check(self.questions.len())?;
        Fault::Empty.unless(!self.datasets.is_empty(), Place::Field("datasets"))?;
        Fault::Empty.unless(relays > 0, Place::Field("clusters"))?;
        for (id, cluster) in self.cluster_ids().zip(&self.clusters) {
            self.validate_cluster(id, cluster)?;
        }
        budget(Place::Field("relay_stragglers"), self.relay_stragglers, relays, "relay")?;
        budget(Place::Field("relay_adversaries"), self.relay_adversaries, relays, "relay")?;
        budget(Place::Field("total_colluders"), self.total_colluders.unwrap_or(0), users, "user")?;
        Fault::ZeroCap.unless(self.replication != Some(0), Place::Field("replication"))?;
        self.chosen_field()?;
        let pinned = self.matrices.clusters.len();
        Fault::PinnedClusters(pinned, relays)
            .unless(pinned <= relays, Place::Field("matrices.clusters"))?;
        self.validate_equations()?;
        self.validate_rates()?;
        self.validate_scenario()?;
        self.validate_gradients()
    }

    /// The field that the design names, if it names one.
    pub(crate) fn chosen_field(&self) -> Result<Option<Field>, Error> {
        let field = |order: u64| {
            Field::new(order).ok_or_else(|| Fault::NotPrime(order).at(Place::Field("field")))
        };
        self.field.map(field).transpose()
    }

    fn validate_cluster(&self, id: ClusterId, cluster: &Cluster) -> Result<(), Error> {
        let place = |field: &'static str| Place::ClusterField(id, field);
        let (size, datasets) = (cluster.users.len(), self.datasets.len());
        for (user, held) in self.users_of(id).zip(&cluster.users) {
            Fault::Unsorted.unless(held.is_sorted_by(|a, b| a < b), Place::User(user))?;
            if let Some(&last) = held.last() {
                Fault::NoSuchDataset(last, datasets)
                    .unless(last.0 < datasets, Place::User(user))?;
            }
        }
        let names = cluster.user_names.len();
        Fault::NameCount(names, size).unless(names == 0 || names == size, place("user_names"))?;
        budget(place("stragglers"), cluster.stragglers, size, "user")?;
        budget(place("colluders"), cluster.colluders, size, "user")?;
        budget(place("adversaries"), cluster.adversaries, size, "user")?;
        Fault::ZeroCap.unless(cluster.replication != Some(0), place("replication"))?;
        let has_one_budget = cluster.colluders == 0 || self.total_colluders.is_none();
        Fault::TwoColluderBudgets.unless(has_one_budget, place("colluders"))
    }

    fn validate_equations(&self) -> Result<(), Error> {
        let Some(lines) = &self.equations else {
            Fault::WithoutEquations.unless(!self.inputs_by_user, Place::Field("inputs_by_user"))?;
            return Fault::WithoutEquations.unless(self.pieces.is_none(), Place::Field("pieces"));
        };
        limits::LINES.check(lines.len())?;
        Fault::Empty.unless(self.pieces != Some(0), Place::Field("pieces"))?;
        let options = [
            ("matrices", self.matrices.is_empty()),
            ("keys", self.keys.is_none()),
            ("rates", self.rates.is_none()),
            ("seed", self.seed.is_none()),
            ("small_numbers", !self.small_numbers),
            ("construction", self.construction == Construction::Random),
            ("replication", self.replication.is_none()),
        ];
        let options = options.into_iter().map(|(name, is_unset)| (Place::Field(name), is_unset));
        let caps = self.cluster_ids().map(|u| {
            (Place::ClusterField(u, "replication"), self.clusters[u.0].replication.is_none())
        });
        options
            .chain(caps)
            .try_for_each(|(place, is_unset)| Fault::BesideEquations.unless(is_unset, place))
    }

    fn validate_rates(&self) -> Result<(), Error> {
        let Some(choice) = &self.rates else { return Ok(()) };
        Fault::CapBesideRates.unless(self.replication.is_none(), Place::Field("replication"))?;
        for (id, cluster) in self.cluster_ids().zip(&self.clusters) {
            Fault::CapBesideRates
                .unless(cluster.replication.is_none(), Place::ClusterField(id, "replication"))?;
        }
        if let RateChoice::Given(rates) = choice {
            rates.validate(self.clusters.len())
        } else {
            Ok(())
        }
    }

    fn validate_scenario(&self) -> Result<(), Error> {
        let users = |field: &'static str, users: &[UserId]| {
            users.iter().try_for_each(|&user| {
                Fault::NoSuchUser(user).unless(self.has_user(user), Place::Field(field))
            })
        };
        let relays = |field: &'static str, relays: &[ClusterId]| {
            relays.iter().try_for_each(|&relay| {
                Fault::NoSuchRelay(relay).unless(relay.0 < self.clusters.len(), Place::Field(field))
            })
        };
        users("scenario.stragglers", &self.scenario.stragglers)?;
        users("scenario.liars", &self.scenario.liars)?;
        relays("scenario.straggling_relays", &self.scenario.straggling_relays)?;
        relays("scenario.lying_relays", &self.scenario.lying_relays)?;
        self.scenario.coalitions.iter().try_for_each(|coalition| {
            self.validate_coalition(coalition, Place::Field("scenario.coalitions"))
        })
    }

    pub(crate) fn validate_coalition(
        &self,
        coalition: &Coalition,
        place: Place,
    ) -> Result<(), Error> {
        if let Observer::Relay(relay) = coalition.with {
            Fault::NoSuchRelay(relay).unless(relay.0 < self.clusters.len(), place)?;
        }
        coalition
            .users
            .iter()
            .try_for_each(|&user| Fault::NoSuchUser(user).unless(self.has_user(user), place))
    }

    fn validate_gradients(&self) -> Result<(), Error> {
        let Some(rows) = self.gradients.as_ref().map(Gradients::rows) else {
            return Ok(());
        };
        let datasets = self.datasets.len();
        Fault::GradientCount(rows.len(), datasets)
            .unless(rows.len() == datasets, Place::Field("gradients"))?;
        let first = rows[0].len();
        limits::GRADIENT_VALUES.check(datasets.saturating_mul(first))?;
        for (index, row) in rows.iter().enumerate() {
            let (place, length) = (Place::GradientRow(index), row.len());
            Fault::NoNumbers.unless(length > 0, place)?;
            Fault::GradientLength { length, first }.unless(length == first, place)?;
            Fault::NotFinite.unless(row.iter().all(|value| value.is_finite()), place)?;
        }
        Ok(())
    }
}
