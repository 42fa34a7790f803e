//! Pinning a scheme's matrices, and keeping pins in step with edits.

use super::blueprint::Blueprint;
use super::built::Built;
use super::edit::Effect;
use super::numerals::Numerals;
use super::plan::Plan;
use super::scheme::Scheme;
use crate::design::{DatasetId, Design, KeyChoice, MatrixName, Pinned, Pins};
use std::sync::Arc;

impl Scheme {
    /// The design with the field and every matrix pinned, as residues 0…q−1. A written design keeps
    /// its equations, and gains only the field.
    pub fn pinned(&self) -> Design {
        let mut design = pinned_as(self, |name| {
            Pinned::from_matrix(&self.matrix(name), |_, residue| i64::from(residue).into())
        });
        (design.typed_matrices, design.field_follows_pins, design.keys_follow_pins) =
            Default::default();
        design
    }

    /// The design with everything pinned as it is shown, and one matrix changed by hand.
    pub fn pinned_with(&self, name: MatrixName, change: impl FnOnce(&mut Pinned)) -> Design {
        let mut design = pinned_as(self, |name| as_shown(self, name));
        design.field_follows_pins |= self.design().field.is_none();
        if let Some(mut matrix) = design.matrices.get(name).cloned() {
            change(&mut matrix);
            design.pin_by_hand(name, matrix);
        }
        design
    }

    /// The design with a whole matrix replaced, and the matrices that are solved again to fit it.
    /// Those follow a new S1 or S2, unless the user typed them or they fit as they are.
    pub fn with_pasted(&self, name: MatrixName, matrix: Pinned) -> (Design, Vec<MatrixName>) {
        let whole = self.pinned_with(name, |old| *old = matrix.clone());
        let blueprint = |design: &Design| Plan::new(design).ok()??.blueprint().cloned();
        let fits = |blueprint: Arc<Blueprint>| {
            Built::draw(&blueprint, self.seed(), blueprint.first_choice()).breaches().is_empty()
        };
        let is_mixer = matches!(name, MatrixName::S1 | MatrixName::S2(_));
        if !is_mixer || blueprint(&whole).is_none_or(fits) {
            return (whole, Vec::new());
        }
        let mut design = self.design().clone();
        let dependents: Vec<MatrixName> = MatrixName::pinnable(design.clusters.len())
            .filter(|other| {
                design.sources_of(*other).contains(&name) && !design.typed_matrices.contains(other)
            })
            .collect();
        design.unpin(&dependents);
        design.pin_by_hand(name, matrix);
        // The key count may have been that of a matrix which is now released.
        if blueprint(&design).is_some_and(|blueprint| blueprint.shape.columns != self.columns()) {
            design.keys = Some(KeyChoice::Count(self.columns().keys as u64));
        }
        (design, dependents)
    }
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
    if design.asks_for_fewest_keys() {
        (design.keys, design.keys_follow_pins) =
            (Some(KeyChoice::Count(scheme.columns().keys as u64)), true);
    }
    design
}

impl Design {
    /// The design without its pinned matrices, and without a field or a key count that only went with them.
    pub fn released(&self) -> Self {
        let mut design = self.clone();
        design.field = design.field.filter(|_| !self.field_follows_pins);
        if self.keys_follow_pins {
            design.set_keys(Some(KeyChoice::Fewest));
        }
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

    /// Brings the pins in step after `before` was edited into this design. A changed cell has its
    /// dataset's columns solved again; a changed shape, seed, construction or choice of rates
    /// releases the pins, and so does asking for the fewest keys.
    /// Call it before `validate`, which refuses pins for a cluster that is gone.
    pub(crate) fn follow_pins(&mut self, before: &Self) -> Option<Effect> {
        if !Arc::ptr_eq(&self.matrices, &before.matrices) {
            return None;
        }
        self.field_follows_pins &= self.field == before.field;
        if self.matrices.is_empty() {
            // A file may list clusters with nothing pinned in them.
            self.matrices = Arc::default();
            return None;
        }
        let shape =
            |design: &Self| Some(Plan::new(&design.released()).ok()??.blueprint()?.shape.clone());
        let same_construction =
            (self.construction, self.small_numbers) == (before.construction, before.small_numbers);
        let same_draw = (self.seed, &self.rates) == (before.seed, &before.rates)
            && same_construction
            && (before.asks_for_fewest_keys() || !self.asks_for_fewest_keys());
        let plan =
            Plan::new(self).ok().flatten().filter(|_| same_draw && shape(self) == shape(before));
        let Some(mut plan) = plan else {
            *self = if same_construction { self.released_for_reading() } else { self.released() };
            return Some(Effect::PinsReleased);
        };
        let moved = |&dataset: &DatasetId| {
            self.user_ids().any(|user| self.holds(user, dataset) != before.holds(user, dataset))
        };
        let datasets: Vec<DatasetId> = self.dataset_ids().filter(moved).collect();
        let names =
            self.matrices.iter().map(|(name, _)| name).filter(|name| name.symbol().letter == 'F');
        let names: Vec<MatrixName> = names.collect();
        if datasets.is_empty() || names.is_empty() {
            return None;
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
        Some(Effect::PinsSolved(datasets))
    }
}
