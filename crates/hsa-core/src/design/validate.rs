//! What a design must satisfy before anything is counted or built.

use super::{Cluster, ClusterId, Design, Observer, limits};
use crate::words::count;
use crate::{Error, Field};

fn require(
    holds: bool,
    place: impl FnOnce() -> String,
    cause: impl FnOnce() -> String,
) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::invalid(place(), cause())) }
}

fn budget(
    place: impl FnOnce() -> String,
    budget: usize,
    size: usize,
    noun: &str,
) -> Result<(), Error> {
    require(budget <= size, place, || {
        format!("the budget {budget} is larger than its {}", count(size, noun))
    })
}

fn cap(place: impl FnOnce() -> String, cap: Option<usize>) -> Result<(), Error> {
    require(cap != Some(0), place, || "a cap must be 1 or more".into())
}

impl Design {
    /// Checks the limits, the budgets and every number that names something. The shapes of pinned
    /// matrices depend on the counting, and are checked by `Plan::new`.
    pub fn validate(&self) -> Result<(), Error> {
        let (relays, users) = (self.clusters.len(), self.user_ids().count());
        limits::DATASETS.check(self.datasets.len())?;
        limits::RELAYS.check(relays)?;
        limits::USERS.check(users)?;
        require(
            !self.datasets.is_empty(),
            || "datasets".into(),
            || "there must be at least one".into(),
        )?;
        require(relays > 0, || "clusters".into(), || "there must be at least one".into())?;
        for (id, cluster) in self.cluster_ids().zip(&self.clusters) {
            self.validate_cluster(id, cluster)?;
        }
        budget(|| "relay_stragglers".into(), self.relay_stragglers, relays, "relay")?;
        budget(|| "relay_adversaries".into(), self.relay_adversaries, relays, "relay")?;
        budget(|| "total_colluders".into(), self.total_colluders.unwrap_or(0), users, "user")?;
        cap(|| "replication".into(), self.replication)?;
        if let Some(order) = self.field {
            let cause = || format!("{order} is not a prime up to {}", Field::MAX_ORDER);
            require(Field::new(order).is_some(), || "field".into(), cause)?;
        }
        let pinned = self.matrices.clusters.len();
        let cause =
            || format!("{pinned} are pinned, but the design has {}", count(relays, "cluster"));
        require(pinned <= relays, || "matrices.clusters".into(), cause)?;
        self.validate_scenario()?;
        self.validate_gradients()
    }

    fn validate_cluster(&self, id: ClusterId, cluster: &Cluster) -> Result<(), Error> {
        let place = |field: &'static str| move || format!("cluster {id}, {field}");
        let (size, datasets) = (cluster.users.len(), self.datasets.len());
        for (user, held) in self.users_of(id).zip(&cluster.users) {
            let place = || format!("user {user}");
            require(held.is_sorted_by(|a, b| a < b), place, || "its datasets must ascend".into())?;
            if let Some(last) = held.last() {
                let cause = || {
                    format!(
                        "it holds dataset {last}, but the design has {}",
                        count(datasets, "dataset")
                    )
                };
                require(last.0 < datasets, place, cause)?;
            }
        }
        let names = cluster.user_names.len();
        let cause = || format!("{} for {}", count(names, "name"), count(size, "user"));
        require(names == 0 || names == size, place("user_names"), cause)?;
        budget(place("stragglers"), cluster.stragglers, size, "user")?;
        budget(place("colluders"), cluster.colluders, size, "user")?;
        budget(place("adversaries"), cluster.adversaries, size, "user")?;
        cap(place("replication"), cluster.replication)?;
        let cause = || "give either this or total_colluders, not both".into();
        require(cluster.colluders == 0 || self.total_colluders.is_none(), place("colluders"), cause)
    }

    fn validate_scenario(&self) -> Result<(), Error> {
        let scenario = &self.scenario;
        let place = |field: &'static str| move || format!("scenario.{field}");
        let colluders =
            scenario.coalitions.iter().map(|coalition| ("coalitions", &coalition.users));
        for (field, users) in [("stragglers", &scenario.stragglers), ("liars", &scenario.liars)]
            .into_iter()
            .chain(colluders)
        {
            for user in users {
                let exists = user.1.0 < self.users_of(user.0).count();
                require(exists, place(field), || format!("there is no user {user}"))?;
            }
        }
        let observers = scenario.coalitions.iter().filter_map(|coalition| match coalition.with {
            Observer::Relay(relay) => Some(relay),
            Observer::Server => None,
        });
        let observers: Vec<ClusterId> = observers.collect();
        let lists = [
            ("straggling_relays", &scenario.straggling_relays),
            ("lying_relays", &scenario.lying_relays),
            ("coalitions", &observers),
        ];
        for (field, relays) in lists {
            for relay in relays {
                require(relay.0 < self.clusters.len(), place(field), || {
                    format!("there is no relay {relay}")
                })?;
            }
        }
        Ok(())
    }

    fn validate_gradients(&self) -> Result<(), Error> {
        let Some(rows) = self.gradients.as_ref().map(|gradients| gradients.rows()) else {
            return Ok(());
        };
        let datasets = self.datasets.len();
        let cause = || format!("{} for {}", count(rows.len(), "row"), count(datasets, "dataset"));
        require(rows.len() == datasets, || "gradients".into(), cause)?;
        let length = rows[0].len();
        limits::GRADIENT_VALUES.check(datasets.saturating_mul(length))?;
        for (index, row) in rows.iter().enumerate() {
            let place = || format!("gradients, row {}", index + 1);
            require(!row.is_empty(), place, || "it has no numbers".into())?;
            require(row.len() == length, place, || {
                format!("it has {}, but row 1 has {length}", count(row.len(), "number"))
            })?;
            require(row.iter().all(|value| value.is_finite()), place, || {
                "a number is not finite".into()
            })?;
        }
        Ok(())
    }
}
