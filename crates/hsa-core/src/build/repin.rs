//! Pinning a scheme's matrices, and keeping pins in step with edits.

use super::blueprint::Blueprint;
use super::built::Built;
use super::numerals::Numerals;
use super::plan::Plan;
use super::scheme::Scheme;
use crate::design::{Counting, DatasetId, Design, MatrixName, Pinned, Pins};
use crate::region::sizes_in_use;
use crate::watch::Watch;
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

pub(crate) fn pinned(scheme: &Scheme) -> Design {
    let mut design = pinned_as(scheme, |name| {
        Pinned::from_matrix(&scheme.matrix(name), |_, residue| i64::from(residue).into())
    });
    (design.typed_matrices, design.field_follows_pins) = (Vec::new(), false);
    design
}

pub(crate) fn pinned_with(
    scheme: &Scheme,
    name: MatrixName,
    change: impl FnOnce(&mut Pinned),
) -> Design {
    let mut design = pinned_as(scheme, |name| as_shown(scheme, name));
    design.field_follows_pins |= scheme.design().field.is_none();
    if let Some(mut matrix) = design.matrices.get(name).cloned() {
        change(&mut matrix);
        design.pin_by_hand(name, matrix);
    }
    design
}

pub(crate) fn with_pasted(
    scheme: &Scheme,
    name: MatrixName,
    matrix: Pinned,
) -> (Design, Vec<MatrixName>) {
    let whole = pinned_with(scheme, name, |old| *old = matrix.clone());
    let blueprint = |design: &Design| Plan::new(design).ok()??.blueprint().cloned();
    let fits = |blueprint: Arc<Blueprint>| {
        Built::draw(&blueprint, scheme.seed(), blueprint.first_choice()).breaches().is_empty()
    };
    let is_mixer = matches!(name, MatrixName::S1 | MatrixName::S2(_));
    if !is_mixer || blueprint(&whole).is_none_or(fits) {
        return (whole, Vec::new());
    }
    let mut design = scheme.design().clone();
    let dependents: Vec<MatrixName> = MatrixName::pinnable(design.clusters.len())
        .filter(|other| {
            design.sources_of(*other).contains(&name) && !design.typed_matrices.contains(other)
        })
        .collect();
    design.unpin(&dependents);
    design.pin_by_hand(name, matrix);
    // The key count may have been that of a matrix which is now released.
    if blueprint(&design).is_some_and(|blueprint| blueprint.shape.columns != scheme.columns()) {
        design.keys = Some(scheme.columns().keys as u64);
    }
    (design, dependents)
}

fn as_shown(scheme: &Scheme, name: MatrixName) -> Pinned {
    let numerals = Numerals::of(scheme, name);
    Pinned::from_matrix(&scheme.matrix(name), |place, residue| {
        numerals.entry(scheme.field(), place, residue)
    })
}

fn pinned_as(scheme: &Scheme, matrix: impl Fn(MatrixName) -> Pinned) -> Design {
    let mut pins = Pins::default();
    let names = MatrixName::pinnable(scheme.design().clusters.len());
    for name in names.filter(|_| scheme.built().is_some()) {
        pins.set(name, Some(matrix(name)));
    }
    let mut design = scheme.design().clone();
    design.matrices = Arc::new(pins);
    design.field = Some(scheme.field().order().into());
    design
}

impl Design {
    /// The design without its pinned matrices, and without a field that only went with them.
    pub fn released(&self) -> Self {
        let mut design = self.clone();
        design.field = design.field.filter(|_| !self.field_follows_pins);
        (design.matrices, design.typed_matrices, design.field_follows_pins) = Default::default();
        design
    }

    /// The same, with small numbers unless the design has a field or a seed of its own.
    pub fn released_for_reading(&self) -> Self {
        let mut design = self.released();
        design.small_numbers |=
            design.field.is_none() && design.seed.is_none() && !design.is_written();
        design
    }

    /// Pins a matrix, so that building uses it as given. A derived matrix is left alone.
    /// [`Plan::new`] checks its shape.
    pub fn pin(&mut self, name: MatrixName, matrix: Pinned) {
        Arc::make_mut(&mut self.matrices).set(name, Some(matrix));
    }

    /// Releases some of the pinned matrices, so that they are solved or drawn to fit the others.
    pub(crate) fn unpin(&mut self, names: &[MatrixName]) {
        self.small_numbers = self.released_for_reading().small_numbers;
        names.iter().for_each(|&name| Arc::make_mut(&mut self.matrices).set(name, None));
        self.typed_matrices.retain(|name| !names.contains(name));
    }

    fn pin_by_hand(&mut self, name: MatrixName, matrix: Pinned) {
        self.pin(name, matrix);
        if !self.typed_matrices.contains(&name) {
            self.typed_matrices.push(name);
        }
    }

    /// Drops a key count that was chosen for other rates, after `before` was edited into this design.
    #[doc(hidden)]
    pub fn follow_keys(&mut self, before: &Self) {
        let rates = |design: &Self| {
            let sizes = sizes_in_use(design, &Counting::new(design).ok()?, Watch::unlimited());
            Some(sizes.ok()??.link_rates())
        };
        let keeps_count = self.keys.is_some() && self.keys == before.keys;
        if keeps_count && self.rates.is_some() && rates(self) != rates(before) {
            self.keys = None;
        }
    }

    /// Brings the pins in step after `before` was edited into this design. A changed cell has its
    /// dataset's columns solved again; a changed shape, seed, construction or choice of rates
    /// releases the pins.
    /// Call it before `validate`, which refuses pins for a cluster that is gone.
    pub fn follow_pins(&mut self, before: &Self) -> PinsAfterEdit {
        if !Arc::ptr_eq(&self.matrices, &before.matrices) {
            return PinsAfterEdit::Unchanged;
        }
        self.field_follows_pins &= self.field == before.field;
        if self.matrices.is_empty() {
            // A file may list clusters with nothing pinned in them.
            self.matrices = Arc::default();
            return PinsAfterEdit::Unchanged;
        }
        let shape =
            |design: &Self| Some(Plan::new(&design.released()).ok()??.blueprint()?.shape.clone());
        let same_construction =
            (self.construction, self.small_numbers) == (before.construction, before.small_numbers);
        let same_draw =
            (self.seed, &self.rates) == (before.seed, &before.rates) && same_construction;
        let plan =
            Plan::new(self).ok().flatten().filter(|_| same_draw && shape(self) == shape(before));
        let Some(mut plan) = plan else {
            *self = if same_construction { self.released_for_reading() } else { self.released() };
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
        // The shape and the field stay those of the plan, whatever the remaining pins imply.
        let pins = Arc::make_mut(&mut Arc::make_mut(&mut plan.design).matrices);
        names.iter().for_each(|&name| pins.set(name, None));
        let solved = Scheme::new(&plan, |blueprint| {
            let blueprint =
                Arc::new(Blueprint { design: plan.design.clone(), ..Blueprint::clone(blueprint) });
            Built::draw(&blueprint, plan.seed(0), blueprint.first_choice())
        });
        for name in names {
            let (mut pinned, matrix) = (self.matrices.get(name).cloned(), as_shown(&solved, name));
            for (entries, row) in pinned.iter_mut().flat_map(|pinned| &mut pinned.0).zip(&matrix.0)
            {
                for column in datasets.iter().flat_map(|&dataset| solved.columns().of(dataset)) {
                    entries[column] = row[column];
                }
            }
            Arc::make_mut(&mut self.matrices).set(name, pinned);
        }
        PinsAfterEdit::Solved(datasets)
    }
}
