//! Pinning a scheme's matrices, and keeping pins in step with edits.

use super::{Plan, Scheme};
use crate::design::{Entry, Pinned, Pins};
use crate::{DatasetId, Design, MatrixName};
use std::sync::Arc;

/// What an edit did to the pins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PinsAfterEdit {
    /// There were none, or they stand.
    Unchanged,
    /// The columns of these datasets were solved again in F and F2.
    Solved(Vec<DatasetId>),
    /// They no longer fit, and are gone.
    Released,
}

impl Scheme {
    /// The design with the field and every matrix pinned, as residues 0…q−1.
    pub fn pinned(&self) -> Design {
        self.pinned_as(|residue| i64::from(residue).into())
    }

    /// The design with everything pinned as it is shown, and one matrix changed.
    #[doc(hidden)]
    pub fn pinned_with(&self, name: MatrixName, change: impl FnOnce(&mut Pinned)) -> Design {
        let mut design = self.pinned_as(|residue| Entry::readable(self.field(), residue));
        if let Some(mut matrix) = design.matrices.get(name).cloned() {
            change(&mut matrix);
            Arc::make_mut(&mut design.matrices).set(name, Some(matrix));
        }
        design
    }

    fn pinned_as(&self, entry: impl Fn(u32) -> Entry) -> Design {
        let mut pins = Pins::default();
        for name in MatrixName::pinnable(self.design().clusters.len()) {
            pins.set(name, Some(Pinned::from_matrix(&self.matrix(name), &entry)));
        }
        let mut design = self.design().clone();
        design.matrices = Arc::new(pins);
        design.field = Some(self.field().order().into());
        design
    }
}

impl Design {
    /// The design without its pinned matrices.
    pub fn released(&self) -> Self {
        let mut design = self.clone();
        design.matrices = Arc::default();
        design
    }

    /// Brings the pins in step after `before` was edited into this design. A changed cell has its
    /// dataset's columns solved again; a changed shape, seed or construction releases the pins.
    #[doc(hidden)]
    pub fn follow_pins(&mut self, before: &Self) -> PinsAfterEdit {
        if self.matrices.is_empty() || !Arc::ptr_eq(&self.matrices, &before.matrices) {
            return PinsAfterEdit::Unchanged;
        }
        let shape = |design: &Self| Some(Plan::new(&design.released()).ok()??.shape);
        let same_draw = self.seed == before.seed && self.construction == before.construction;
        let plan =
            Plan::new(self).ok().flatten().filter(|_| same_draw && shape(self) == shape(before));
        let Some(mut plan) = plan else {
            *self = self.released();
            return PinsAfterEdit::Released;
        };
        let moved = |&dataset: &DatasetId| {
            self.user_ids().any(|user| self.holds(user, dataset) != before.holds(user, dataset))
        };
        let datasets: Vec<DatasetId> = self.dataset_ids().filter(moved).collect();
        let names = self.matrices.iter().map(|(name, _)| name).filter(|name| name.parts().0 == 'F');
        let names: Vec<MatrixName> = names.collect();
        if datasets.is_empty() || names.is_empty() {
            return PinsAfterEdit::Unchanged;
        }
        let unpinned = Arc::make_mut(&mut Arc::make_mut(&mut plan.design).matrices);
        names.iter().for_each(|&name| unpinned.set(name, None));
        let solved = Scheme::build(&plan, plan.seed(0));
        for name in names {
            let (mut pinned, matrix) = (self.matrices.get(name).cloned(), solved.matrix(name));
            for (entries, row) in
                pinned.iter_mut().flat_map(|pinned| &mut pinned.0).zip(matrix.rows())
            {
                for column in datasets.iter().flat_map(|&dataset| plan.shape.columns(dataset)) {
                    entries[column] = Entry::readable(plan.field, row[column]);
                }
            }
            Arc::make_mut(&mut self.matrices).set(name, pinned);
        }
        PinsAfterEdit::Solved(datasets)
    }
}
