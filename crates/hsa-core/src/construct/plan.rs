//! A design that is ready to become a scheme, by the paper's construction or from its equations.

use super::blueprint::{Blueprint, SMALL_BOUNDS, is_small};
use super::inference::Parsed;
use super::written::Written;
use crate::algebra::Field;
use crate::design::{
    Construction, Counting, DatasetId, Design, Error, Gradients, Observer, Sizes, WALKABLE_BITS,
    rank_conditions,
};
use crate::region::sizes_in_use;
use crate::watch::Watch;

use num_traits::ToPrimitive;
use std::sync::Arc;

/// How many seeds are tried when the design names none.
pub(crate) const SEEDS: u64 = 16;

/// A feasible design within the limits, ready to be built.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) design: Arc<Design>,
    pub(crate) counting: Arc<Counting>,
    pub(crate) sizes: Sizes,
    pub(crate) kind: PlanKind,
}

#[derive(Clone, Debug)]
pub(crate) enum PlanKind {
    Built(Arc<Blueprint>),
    Written(Arc<Written>),
}

impl Plan {
    /// Plans a design, or gives `None` when it is infeasible, which a written one never is.
    pub fn new(design: &Design) -> Result<Option<Self>, Error> {
        Self::watched(design, Watch::unlimited())
    }

    /// The same, but a long search of the region is refused once the watch runs out.
    pub(crate) fn watched(design: &Design, watch: Watch) -> Result<Option<Self>, Error> {
        let (counting, design) = (Arc::new(Counting::new(design)?), Arc::new(design.clone()));
        let (sizes, kind) = if design.is_written() {
            let written = Parsed::new(&design)?.resolve(&design)?;
            (written.sizes(), PlanKind::Written(written.into()))
        } else {
            let Some(mut sizes) = sizes_in_use(&design, &counting, watch)? else { return Ok(None) };
            let blueprint = Blueprint::new(design.clone(), counting.clone(), &sizes, watch)?;
            sizes.keys = blueprint.shape.columns.keys.into();
            (sizes, PlanKind::Built(blueprint.into()))
        };
        Ok(Some(Self { design, counting, sizes, kind }))
    }

    pub(crate) fn blueprint(&self) -> Option<&Arc<Blueprint>> {
        if let PlanKind::Built(blueprint) = &self.kind { Some(blueprint) } else { None }
    }

    pub(crate) fn written(&self) -> Option<&Written> {
        if let PlanKind::Written(written) = &self.kind { Some(written) } else { None }
    }

    pub fn sizes(&self) -> &Sizes {
        &self.sizes
    }

    /// n, or for a written scheme the rank of the keys that are held.
    pub(crate) fn keys(&self) -> usize {
        self.sizes.keys.to_usize().unwrap_or(0)
    }

    pub fn design(&self) -> &Design {
        &self.design
    }

    pub fn field(&self) -> Field {
        match &self.kind {
            PlanKind::Built(blueprint) => blueprint.field,
            PlanKind::Written(written) => written.field,
        }
    }

    /// The construction in use, which is the random one where the structured one does not apply.
    pub fn construction(&self) -> Construction {
        self.blueprint().map_or(Construction::Random, |blueprint| blueprint.construction())
    }

    /// Whether it is built for the fewest keys. One that asks for them may not be: its notes say why.
    pub fn shares_routes(&self) -> bool {
        self.blueprint().is_some_and(|blueprint| blueprint.routes().is_some())
    }

    /// Whether it is quick enough to judge that variants of it can be tried without a clock.
    pub(crate) fn is_small(&self) -> bool {
        is_small(&self.design, self.multiplications())
    }

    /// Whether another plan gives the same matrices and checks, as after a change of a name, a
    /// comment, a question or the scenario.
    pub fn has_checks_of(&self, other: &Self) -> bool {
        let essence = |plan: &Self| {
            let mut design = plan.design().clone();
            (design.title, design.scenario, design.gradients, design.equations) =
                Default::default();
            design.questions.clear();
            (design.table_follows_equations, design.set_aside) = (false, None);
            design.datasets.fill(String::new());
            for cluster in &mut design.clusters {
                (cluster.name, cluster.user_names) = Default::default();
            }
            design
        };
        self.field() == other.field()
            && self.written().map(|w| &w.rows) == other.written().map(|w| &w.rows)
            && essence(self) == essence(other)
    }

    /// A rough count of the multiplications that one draw takes.
    pub(crate) fn multiplications(&self) -> f64 {
        match &self.kind {
            PlanKind::Built(blueprint) => blueprint.multiplications,
            PlanKind::Written(written) => written.multiplications(),
        }
    }

    pub(crate) fn sender_holds(
        &self,
        receiver: Observer,
        sender: usize,
        dataset: DatasetId,
    ) -> bool {
        self.counting.sender_holds(&self.design, receiver, sender, dataset)
    }

    /// The seed of an attempt, counting attempts from 0. When every seed fails, the first stands.
    pub fn seed(&self, attempt: u64) -> u64 {
        self.blueprint().map_or(0, |_| self.design.seed.unwrap_or(attempt % SEEDS + 1))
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
    pub fn of(plan: &Plan) -> Self {
        let values: usize =
            plan.design.gradients.iter().flat_map(Gradients::rows).map(Vec::len).sum();
        let conditions = rank_conditions(&plan.design);
        let building = match plan.blueprint().is_some_and(|blueprint| blueprint.seeks_small_draw())
        {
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
