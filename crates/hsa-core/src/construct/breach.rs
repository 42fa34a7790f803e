//! Matrices that break a rule of the construction, as pinned ones can.

use super::built::Built;
use crate::design::{MatrixName, Observer};
use itertools::Itertools;

/// A matrix that does not fit those that it should follow from.
pub(crate) struct Breach {
    pub(crate) matrix: MatrixName,
    pub(crate) sources: Vec<MatrixName>,
}

impl Built {
    pub(crate) fn breaches(&self) -> Vec<Breach> {
        use MatrixName::{B1, B2, F, F2, S1, S2};
        let shape = self.shape();
        let mut rules = vec![
            (F, vec![S1], self.sends_only_what_is_held(Observer::Server)),
            (F, self.design().sources_of(F), self.broken_columns().oversupplied.is_empty()),
            (B1, vec![S1], self.broken_columns().masks.is_empty()),
        ];
        for u in self.design().cluster_ids() {
            let (relay, rows) = (Observer::Relay(u), 0..shape.clusters[u.0].task);
            let (factors, task) = (self.factors(relay), self.linear().task(relay));
            let data = factors.data.block(rows.clone(), 0..shape.columns.data());
            let keys = factors.keys.block(rows, 0..shape.columns.keys);
            rules.extend([
                (F2(u), vec![S1, F], data == task.columns(0..shape.columns.data())),
                (F2(u), vec![S2(u)], self.sends_only_what_is_held(relay)),
                (B2(u), vec![B1], keys == task.columns(shape.columns.key_range())),
            ]);
        }
        let broken = rules.into_iter().filter(|(.., holds)| !holds);
        broken.map(|(matrix, sources, _)| Breach { matrix, sources }).collect()
    }

    fn sends_only_what_is_held(&self, receiver: Observer) -> bool {
        let sent = &self.linear().sent(receiver).matrix;
        self.design().dataset_ids().all(|dataset| {
            let mut rows = self.lacking_rows(receiver, dataset).into_iter();
            rows.all(|row| self.shape().columns.of(dataset).all(|column| sent[(row, column)] == 0))
        })
    }

    /// The pinned matrices that do not fit drawn ones, and those drawn ones.
    pub(crate) fn mismatch(&self) -> Option<(Vec<MatrixName>, Vec<MatrixName>)> {
        let is_pinned = |name: &MatrixName| self.design().matrices.get(*name).is_some();
        if self.design().matrices.is_empty() {
            return None;
        }
        let mut breaches = self.breaches();
        breaches
            .retain(|breach| is_pinned(&breach.matrix) && !breach.sources.iter().all(is_pinned));
        let drawn: Vec<MatrixName> = MatrixName::pinnable(self.design().clusters.len())
            .filter(|name| !is_pinned(name) && breaches.iter().any(|b| b.sources.contains(name)))
            .collect();
        (!drawn.is_empty())
            .then(|| (breaches.iter().map(|breach| breach.matrix).dedup().collect(), drawn))
    }
}
