//! Everything that is settled before a matrix is drawn: shape, field, construction and seeds.

use super::inference::Parsed;
use super::shape::{Shape, bulk};
use super::source::{Choice, SMALL_BOUNDS};
use super::written::Written;
use crate::algebra::Field;
use crate::design::{
    Construction, Counting, DatasetId, Design, Error, ExactRates, Gradients, MatrixName, Observer,
    Place, Seat, Sizes, UserId, WALKABLE_BITS, rank_conditions,
};
use num_rational::Ratio;
use num_traits::ToPrimitive;
use std::sync::Arc;

/// The automatic fields, smallest first.
const FIELDS: [u64; 3] = [101, 1009, 10007];
/// How many seeds are tried when the design names none.
pub(crate) const SEEDS: u64 = 16;

/// Small draws are tried up to this size. Saved designs depend on these two figures.
const SMALL_DRAW_CONDITIONS: u32 = 2000;
const SMALL_DRAW_EFFORT: f64 = 1e6;

/// A feasible design within the limits, ready to be built.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) design: Arc<Design>,
    pub(crate) counting: Counting,
    pub(crate) sizes: Sizes,
    pub(crate) shape: Shape,
    pub(crate) field: Field,
    /// Why the structured construction cannot be used, whether it is asked for or not.
    pub(crate) unstructured: Option<Unstructured>,
    pub(crate) written: Option<Arc<Written>>,
}

impl Plan {
    /// Plans a design, or gives `None` when it is infeasible, which a written one never is.
    pub fn new(design: &Design) -> Result<Option<Self>, Error> {
        let counting = Counting::new(design)?;
        if design.is_written() {
            let written = Parsed::new(design)?.resolve(design)?;
            return Ok(Some(Self::of_written(design, counting, written)));
        }
        let Some(sizes) = counting.sizes.clone() else {
            return Ok(None);
        };
        let shape = Shape::new(design, &counting, &sizes)?;
        let field = design.chosen_field()?.unwrap_or_else(|| automatic_field(design));
        for (name, pinned) in design.matrices.iter() {
            pinned
                .to_matrix(shape.of(name), field)
                .map_err(|fault| fault.at(Place::Matrix(name)))?;
        }
        let unstructured = unstructured(design, &counting, &sizes, field);
        Ok(Some(Self {
            design: Arc::new(design.clone()),
            counting,
            sizes,
            shape,
            field,
            unstructured,
            written: None,
        }))
    }

    fn of_written(design: &Design, counting: Counting, written: Written) -> Self {
        let shape = Shape::of_written(design, &written);
        let user_sends = shape.clusters.iter().map(|layer| layer.sends);
        Self {
            design: Arc::new(design.clone()),
            counting,
            sizes: Sizes::of_rows(
                shape.columns.pieces,
                shape.relays.sends,
                user_sends,
                written.key_rank(),
            ),
            shape,
            field: written.field,
            unstructured: Some(Unstructured::Written),
            written: Some(Arc::new(written)),
        }
    }

    /// The pieces, keys and rates.
    #[doc(hidden)]
    pub fn sizes(&self) -> &Sizes {
        &self.sizes
    }

    /// n, or for a written scheme the rank of the keys that are held.
    pub(crate) fn keys(&self) -> usize {
        self.sizes.keys.to_usize().unwrap_or(0)
    }

    /// The design.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// The field in use.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The construction in use, which is the random one where the structured one does not apply.
    pub fn construction(&self) -> Construction {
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
            Construction::Structured => Choice::Structured,
            Construction::Random if self.seeks_small_draw() => Choice::Small(0),
            Construction::Random => Choice::Uniform,
        }
    }

    /// Whether some S or B is not pinned.
    pub(crate) fn draws(&self) -> bool {
        let mut free = MatrixName::pinnable(self.shape.clusters.len())
            .filter(|&name| self.design.matrices.get(name).is_none());
        self.written.is_none() && free.any(|name| matches!(name.parts().0, 'S' | 'B'))
    }

    /// Whether small numbers must be found by trying, and the design is small enough for that.
    pub(crate) fn seeks_small_draw(&self) -> bool {
        let needs_no_luck = self.unstructured.is_none() && self.design.matrices.is_empty();
        self.design.small_numbers && !needs_no_luck && self.draws() && self.is_small()
    }

    /// Whether it is quick enough to judge that variants of it can be tried without a clock.
    pub(crate) fn is_small(&self) -> bool {
        self.multiplications() <= SMALL_DRAW_EFFORT
            && rank_conditions(&self.design) <= SMALL_DRAW_CONDITIONS.into()
    }

    /// Whether another plan gives the same matrices and checks, as after a change of a name, a
    /// comment or the scenario.
    #[doc(hidden)]
    pub fn has_checks_of(&self, other: &Self) -> bool {
        let essence = |plan: &Self| {
            let mut design = plan.design().clone();
            (design.title, design.scenario, design.gradients, design.equations) =
                Default::default();
            design.datasets.fill(String::new());
            for cluster in &mut design.clusters {
                (cluster.name, cluster.user_names) = Default::default();
            }
            design
        };
        self.field == other.field
            && self.written.as_ref().map(|w| &w.rows) == other.written.as_ref().map(|w| &w.rows)
            && essence(self) == essence(other)
    }

    /// A rough count of the multiplications that one draw takes.
    pub(crate) fn multiplications(&self) -> f64 {
        if let Some(written) = &self.written {
            let heights = written
                .rows
                .users
                .iter()
                .chain([&written.rows.relays])
                .map(|rows| rows.matrix.height() as f64);
            let keys: usize = written.rows.held_keys.iter().map(|rows| rows.matrix.height()).sum();
            let width = (written.columns.width() + written.columns.pieces + keys) as f64;
            return heights.map(|height| height * height * (width + height)).sum();
        }
        let (_, work) = bulk(&self.counting, &self.sizes, &self.sizes.keys);
        let tallest =
            self.design.receivers().map(|receiver| self.shape.layer(receiver).needs()).max();
        work.to_f64().unwrap_or(f64::MAX) * tallest.unwrap_or(1) as f64
    }

    /// The rates, as fractions.
    pub fn exact_rates(&self) -> ExactRates {
        let rate = |pieces: usize| Ratio::new(pieces, self.shape.columns.pieces);
        ExactRates {
            relay: rate(self.shape.relays.sends),
            users: self.shape.clusters.iter().map(|layer| rate(layer.sends)).collect(),
            key: rate(self.keys()),
        }
    }

    /// Whether a sender has a dataset. A relay has what any of its users holds.
    pub(crate) fn sender_holds(
        &self,
        receiver: Observer,
        sender: usize,
        dataset: DatasetId,
    ) -> bool {
        match receiver {
            Observer::Server => self.counting.clusters[sender].copies[dataset.0] > 0,
            Observer::Relay(cluster) => self.design.holds(UserId(cluster, Seat(sender)), dataset),
        }
    }

    /// The seed of an attempt, counting attempts from 0. When every seed fails, the first stands.
    pub fn seed(&self, attempt: u64) -> u64 {
        if self.written.is_some() { 0 } else { self.design.seed.unwrap_or(attempt % SEEDS + 1) }
    }
}

/// How much work a plan takes, by which the page chooses between its own thread and the workers.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// A rough count of the multiplications that building and one round take.
    pub multiplications: f64,
    /// Whether a walk through all the cases could ever end.
    pub is_walkable: bool,
}

impl Effort {
    /// The effort of a plan.
    pub fn of(plan: &Plan) -> Self {
        let values: usize =
            plan.design.gradients.iter().flat_map(Gradients::rows).map(Vec::len).sum();
        let conditions = rank_conditions(&plan.design);
        let building = match plan.seeks_small_draw() {
            true => {
                (plan.multiplications() + 200.0 * conditions.to_f64().unwrap_or(0.0))
                    * SMALL_BOUNDS.len() as f64
            }
            false => plan.multiplications(),
        };
        Self {
            multiplications: building + 1000.0 * values as f64,
            is_walkable: conditions.bits() <= WALKABLE_BITS,
        }
    }
}

fn automatic_field(design: &Design) -> Field {
    if !design.matrices.is_empty()
        || design.gradients.is_some()
        || design.small_numbers
        || design.construction == Construction::Structured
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
    Written,
}

fn unstructured(
    design: &Design,
    counting: &Counting,
    sizes: &Sizes,
    field: Field,
) -> Option<Unstructured> {
    let most = counting.layers().map(|(_, layer)| layer.senders).max().unwrap_or(0);
    if field.order() as usize <= most {
        Some(Unstructured::SmallField(most))
    } else if sizes.keys.bits() == 0 {
        None
    } else if design.total_colluders.is_some_and(|total| total > 0) {
        Some(Unstructured::TotalColluders)
    } else if sizes.keys != sizes.formula_keys {
        Some(Unstructured::KeyCount)
    } else if !counting.outside_theorem(design).is_empty() {
        Some(Unstructured::OutsideTheorem)
    } else {
        None
    }
}
