//! What is settled before the paper's construction draws a matrix: shape, field and kind of entries.

use super::fewest::{Fewest, NotFewest};
use super::shape::{LayerShape, Shape, bulk};
use crate::algebra::Field;
use crate::design::{
    ClusterId, Construction, Counting, DatasetId, Design, Error, MatrixName, Observer, Place,
    Sizes, rank_conditions,
};
use crate::watch::Watch;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};
use std::{ops::Range, sync::Arc};

/// The automatic fields, smallest first.
const FIELDS: [u64; 3] = [101, 1009, 10007];

/// Small draws are tried up to this size. Saved designs depend on these two figures.
const SMALL_DRAW_CONDITIONS: u32 = 2000;
const SMALL_DRAW_EFFORT: f64 = 1e6;

/// For each try at small numbers, the largest size of a drawn entry. Saved designs depend on it.
pub(crate) const SMALL_BOUNDS: [u32; 36] = [
    1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 5, 5, 5, 5, 9, 9, 9, 9, 20, 20, 20,
    20, 50, 50, 50, 50,
];

/// How the free choices are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Choice {
    Uniform,
    Structured,
    /// Vandermonde mixers, and drawn rows of small whole numbers from the try of this index.
    Small(usize),
}

/// The plan of a built scheme.
#[derive(Clone, Debug)]
pub(crate) struct Blueprint {
    pub(crate) design: Arc<Design>,
    pub(crate) counting: Arc<Counting>,
    pub(crate) field: Field,
    pub(crate) shape: Shape,
    /// n by the formula, which the design may override.
    pub(crate) formula_keys: usize,
    /// The shared routes, or why there are none, if the fewest keys are asked for and any are needed.
    pub(crate) fewest: Option<Result<Fewest, NotFewest>>,
    /// Why the structured construction cannot be used, whether it is asked for or not.
    pub(crate) unstructured: Option<Unstructured>,
    /// A rough count of the multiplications that one draw takes.
    pub(crate) multiplications: f64,
}

impl Blueprint {
    pub(super) fn new(
        design: Arc<Design>,
        counting: Arc<Counting>,
        sizes: &Sizes,
        watch: Watch,
    ) -> Result<Self, Error> {
        let mut shape = Shape::new(&design, &counting, sizes, watch)?;
        let fewest = (design.asks_for_fewest_keys() && shape.columns.keys > 0)
            .then(|| Fewest::new(&design, &shape));
        let routes = fewest.as_ref().and_then(|fewest| fewest.as_ref().ok());
        shape.columns.keys = routes.map_or(shape.columns.keys, |routes| routes.keys);
        let field =
            design.chosen_field()?.unwrap_or_else(|| automatic_field(&design, routes.is_some()));
        for (name, pinned) in design.matrices.iter() {
            pinned
                .to_matrix(shape.of(name), field)
                .map_err(|fault| fault.at(Place::Matrix(name)))?;
        }
        let (_, work) = bulk(&design, sizes, &sizes.keys);
        let tallest = design.receivers().map(|receiver| shape.layer(receiver).needs).max();
        let formula_keys = sizes.formula_keys(&design).to_usize().unwrap_or(usize::MAX);
        Ok(Self {
            formula_keys,
            unstructured: routes.map(|_| Unstructured::SharedRoutes).or_else(|| {
                unstructured(&design, &counting, shape.columns.keys, formula_keys, field)
            }),
            multiplications: work.to_f64().unwrap_or(f64::MAX) * tallest.unwrap_or(1) as f64
                + routes.map_or(0.0, |routes| routes.multiplications),
            fewest,
            design,
            counting,
            field,
            shape,
        })
    }

    /// The routes that take the place of the solved and the drawn columns, if any do.
    pub(crate) fn routes(&self) -> Option<&Fewest> {
        self.fewest.as_ref()?.as_ref().ok()
    }

    /// The construction in use, which is the random one where the structured one does not apply.
    pub(crate) fn construction(&self) -> Construction {
        let is_asked =
            self.design.small_numbers || self.design.construction == Construction::Structured;
        if is_asked && self.unstructured.is_none() {
            Construction::Structured
        } else {
            Construction::Random
        }
    }

    /// The choice of the construction in use. A search for small numbers starts from it.
    pub(crate) fn first_choice(&self) -> Choice {
        match self.construction() {
            _ if self.seeks_small_draw() && !self.is_structured_without_luck() => Choice::Small(0),
            Construction::Structured => Choice::Structured,
            Construction::Random => Choice::Uniform,
        }
    }

    /// Whether the structured construction applies and draws nothing, as at the paper's rates.
    pub(crate) fn is_structured_without_luck(&self) -> bool {
        self.unstructured.is_none() && self.design.rates.is_none()
    }

    /// The keys that the structured construction gives to each cluster alone, if it has room for them.
    pub(crate) fn private_keys(&self) -> Option<Vec<Range<usize>>> {
        let (design, layers) = (&self.design, &self.shape.clusters);
        let mut clusters = design.clusters.iter().zip(layers);
        let has_room = self.unstructured.is_none()
            && self.shape.columns.keys >= self.formula_keys
            && design.total_colluders.unwrap_or(0) == 0
            && clusters.all(|(cluster, layer)| {
                layer.task + cluster.colluders * layer.longest() <= layer.needs
            });
        self.shape
            .columns
            .private_keys(design, layers.iter().map(LayerShape::longest))
            .filter(|_| has_room)
    }

    /// In how many dimensions a cluster can be relied on for a dataset: p, or all of its e(u) rows.
    pub(crate) fn supply(&self, cluster: ClusterId, dataset: DatasetId) -> usize {
        let (counted, layer) =
            (&self.counting.clusters[cluster.0], &self.shape.clusters[cluster.0]);
        layer.task.min(counted.copies_on_time(dataset) * layer.longest())
    }

    /// Whether some S or B is not pinned.
    pub(crate) fn draws(&self) -> bool {
        let mut free = MatrixName::pinnable(self.shape.clusters.len())
            .filter(|&name| self.design.matrices.get(name).is_none());
        free.any(|name| matches!(name.symbol().letter, 'S' | 'B'))
    }

    /// Whether small numbers must be found by trying, and the design is small enough for that.
    pub(crate) fn seeks_small_draw(&self) -> bool {
        let needs_no_luck = self.is_structured_without_luck() && self.design.matrices.is_empty();
        self.design.small_numbers
            && !needs_no_luck
            && self.routes().is_none()
            && self.draws()
            && is_small(&self.design, self.multiplications)
    }

    /// Whether a sender's message may have a dataset in it.
    pub(crate) fn can_send(&self, receiver: Observer, sender: usize, dataset: DatasetId) -> bool {
        match receiver {
            Observer::Server => self.supply(ClusterId(sender), dataset) > 0,
            Observer::Relay(_) => {
                self.counting.sender_holds(&self.design, receiver, sender, dataset)
            }
        }
    }
}

/// Whether a scheme is quick enough to judge that variants of it can be tried without a clock.
pub(super) fn is_small(design: &Design, multiplications: f64) -> bool {
    multiplications <= SMALL_DRAW_EFFORT && rank_conditions(design) <= SMALL_DRAW_CONDITIONS.into()
}

fn automatic_field(design: &Design, shares_routes: bool) -> Field {
    let has_fractions = design.small_numbers || design.construction == Construction::Structured;
    if !design.matrices.is_empty()
        || design.gradients.is_some()
        || (has_fractions && !shares_routes)
    {
        return Field::largest();
    }
    let least = rank_conditions(design) * 4u32;
    FIELDS
        .into_iter()
        .find(|&order| least <= order.into())
        .and_then(Field::new)
        .unwrap_or_else(Field::largest)
}

/// Why the structured construction does not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unstructured {
    /// The field has too few points for a layer of this many senders.
    SmallField(usize),
    TotalColluders,
    KeyCount,
    OutsideTheorem,
    SharedRoutes,
}

fn unstructured(
    design: &Design,
    counting: &Counting,
    keys: usize,
    formula_keys: usize,
    field: Field,
) -> Option<Unstructured> {
    let most = counting.layers().map(|(_, layer)| layer.senders).max().unwrap_or(0);
    if field.order() as usize <= most {
        Some(Unstructured::SmallField(most))
    } else if keys == 0 || design.rates.is_some() {
        None
    } else if design.total_colluders.is_some_and(|total| total > 0) {
        Some(Unstructured::TotalColluders)
    } else if keys != formula_keys {
        Some(Unstructured::KeyCount)
    } else if !counting.outside_theorem(design).is_empty() {
        Some(Unstructured::OutsideTheorem)
    } else {
        None
    }
}
