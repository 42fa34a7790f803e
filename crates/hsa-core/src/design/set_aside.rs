//! What a table had no room for when it followed the equations. The design keeps it, so that it
//! comes back with its lines after an undo or a reload too.

use super::{Budget, Cluster, ClusterId, Design, Gradients, Scenario, UserId};
use super::{bounded, file, is_default, set_member};
use serde::{Deserialize, Serialize};

/// The names, budgets, scenario and gradients of an earlier and larger table, with no holdings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SetAside {
    #[serde(serialize_with = "file::write_datasets", deserialize_with = "file::read_datasets")]
    datasets: Vec<String>,
    #[serde(deserialize_with = "bounded::list")]
    clusters: Vec<Cluster>,
    /// Stragglers and liars among the relays, and colluders in the whole network.
    budgets: [usize; 3],
    #[serde(default, skip_serializing_if = "is_default")]
    scenario: Scenario,
    #[serde(default, skip_serializing_if = "is_default")]
    gradients: Option<Gradients>,
}

const BUDGETS: [fn(Option<ClusterId>) -> Budget; 3] =
    [Budget::Stragglers, Budget::Liars, Budget::Colluders];

impl SetAside {
    fn of(design: &Design) -> Self {
        let mut clusters = design.clusters.clone();
        clusters.iter_mut().for_each(|cluster| cluster.users.fill(Vec::new()));
        Self {
            datasets: design.datasets.clone(),
            clusters,
            budgets: BUDGETS.map(|budget| budget(None).read(design).0),
            scenario: design.scenario.clone(),
            gradients: design.gradients.clone(),
        }
    }

    fn restore_names(&self, now: &Design, whole: &mut Design) {
        let lost = whole.datasets.iter_mut().zip(&self.datasets).skip(now.datasets.len());
        lost.for_each(|(name, old)| name.clone_from(old));
        for (u, old) in whole.cluster_ids().zip(&self.clusters) {
            if u.0 >= now.clusters.len() {
                whole.clusters[u.0].name.clone_from(&old.name);
            }
            for (user, name) in whole.users_of(u).zip(&old.user_names) {
                if !now.has_user(user) {
                    whole.rename_user(user, name.clone());
                }
            }
        }
    }

    /// A budget comes back if it stands where the smaller table left it.
    fn restore_budgets(&self, now: &Design, whole: &mut Design) {
        let of_clusters = (0..)
            .map(ClusterId)
            .zip(&self.clusters)
            .map(|(u, old)| (Some(u), [old.stragglers, old.adversaries, old.colluders]));
        for (layer, olds) in of_clusters.chain([(None, self.budgets)]) {
            for (budget, old) in BUDGETS.map(|budget| budget(layer)).into_iter().zip(olds) {
                let (value, most) = budget.read(now);
                let is_in_use = !matches!(budget, Budget::Colluders(u) if u.is_some() == now.total_colluders.is_some());
                if is_in_use && old > most && value == most {
                    budget.set(whole, old);
                }
            }
        }
    }

    fn restore_round(&self, now: &Design, whole: &mut Design) {
        let (old, new) = (&self.scenario, &mut whole.scenario);
        let is_gone = |user: &&UserId| !now.has_user(**user);
        for (old, new) in [(&old.stragglers, &mut new.stragglers), (&old.liars, &mut new.liars)] {
            old.iter().filter(is_gone).for_each(|&user| set_member(new, user, true));
        }
        let has_relay = |relay: ClusterId| relay.0 < now.clusters.len();
        new.straggling_relays.extend(old.straggling_relays.iter().filter(|&&u| !has_relay(u)));
        new.lying_relays.extend(old.lying_relays.iter().filter(|&&u| !has_relay(u)));
        for coalition in &old.coalitions {
            match coalition.with.cluster().is_none_or(has_relay) {
                true => (coalition.users.iter().filter(is_gone))
                    .for_each(|&user| new.set_colluder(coalition.with, user, true)),
                false => new.coalitions.push(coalition.clone()),
            }
        }
        if let (Some(old), Some(new)) = (&self.gradients, &mut whole.gradients) {
            let mut rows = new.rows().to_vec();
            let lost = rows.iter_mut().zip(old.rows()).skip(now.datasets.len());
            lost.filter(|(row, old)| row.len() == old.len())
                .for_each(|(row, old)| row.clone_from(old));
            *new = Gradients::new(rows);
        }
    }
}

impl Design {
    /// Whether its table has no room for some names, budgets, gradients or marks that it had.
    pub fn has_set_aside(&self) -> bool {
        self.set_aside.is_some()
    }

    /// The design with its table grown to hold all that was set aside, and with that back in it.
    pub(crate) fn with_set_aside_restored(&self) -> Self {
        let mut whole = self.clone();
        let Some(aside) = whole.set_aside.take() else { return whole };
        let (plain, mut table) = (whole.clone(), whole.clone());
        table.datasets.resize(self.datasets.len().max(aside.datasets.len()), String::new());
        table.clusters.resize(self.clusters.len().max(aside.clusters.len()), Cluster::default());
        for (cluster, old) in table.clusters.iter_mut().zip(&aside.clusters) {
            cluster.users.resize(cluster.users.len().max(old.users.len()), Vec::new());
        }
        whole.take_table(&table);
        aside.restore_names(self, &mut whole);
        aside.restore_budgets(self, &mut whole);
        aside.restore_round(self, &mut whole);
        if whole.validate().is_ok() { whole } else { plain }
    }

    /// Takes another design's table, and sets aside what that has no room for.
    pub(crate) fn take_table_keeping_all(&mut self, table: &Self) {
        let mut before = self.clone();
        (before.equations, before.questions) = Default::default();
        self.take_table(table);
        let mut regrown = before.clone();
        regrown.take_table(table);
        regrown.take_table(&before);
        let all = SetAside::of(&before);
        self.set_aside = (SetAside::of(&regrown) != all).then(|| all.into());
    }
}
