//! Everything that is settled before a matrix is drawn: shape, field, construction and seeds.

use super::{Shape, shape::bulk};
use crate::design::Sizes;
use crate::verify::{self, Check, Status};
use crate::{Construction, Counting, Design, Error, Field, MatrixName, Protect};
use num_traits::ToPrimitive;
use std::sync::Arc;

/// The automatic fields, smallest first.
const FIELDS: [u32; 3] = [101, 1009, 10007];
/// How many seeds are tried when the design names none.
pub(crate) const SEEDS: u64 = 16;

/// A feasible design within the limits, ready to be built.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) design: Arc<Design>,
    pub(crate) counting: Counting,
    pub(crate) sizes: Sizes,
    pub(crate) shape: Shape,
    pub(crate) field: Field,
    /// Why the structured construction cannot be used, whether it is asked for or not.
    pub(crate) unstructured: Option<String>,
}

impl Plan {
    /// Plans a design, or gives `None` when it is infeasible.
    pub fn new(design: &Design) -> Result<Option<Self>, Error> {
        let counting = Counting::new(design)?;
        let Some(sizes) = counting.sizes.clone() else {
            return Ok(None);
        };
        let shape = Shape::new(design, &counting, &sizes)?;
        let order = design.field.unwrap_or_else(|| automatic_order(design, &shape).into());
        let field =
            Field::new(order).ok_or_else(|| Error::invalid("field", "it is not a prime"))?;
        for (name, pinned) in design.matrices.iter() {
            pinned.to_matrix(name, shape.of(name), field)?;
        }
        let unstructured = unstructured(design, &counting, &sizes, field);
        Ok(Some(Self {
            design: Arc::new(design.clone()),
            counting,
            sizes,
            shape,
            field,
            unstructured,
        }))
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
        if self.unstructured.is_none() { self.design.construction } else { Construction::Random }
    }

    /// A rough count of the multiplications that building and one round take.
    #[doc(hidden)]
    pub fn effort(&self) -> f64 {
        let (_, work) = bulk(&self.counting, &self.sizes, &self.sizes.keys);
        let tallest =
            self.shape.clusters.iter().chain([&self.shape.relays]).map(|code| code.needs()).max();
        let values =
            self.design.gradients.iter().flat_map(|g| g.rows()).map(Vec::len).sum::<usize>();
        work.to_f64().unwrap_or(f64::MAX) * tallest.unwrap_or(1) as f64 + 1000.0 * values as f64
    }

    /// Whether a walk through all the cases could ever end.
    #[doc(hidden)]
    pub fn is_walkable(&self) -> bool {
        verify::rank_conditions(&self.design, &self.shape).bits() <= verify::WALKABLE_BITS
    }

    /// The seed of an attempt, counting attempts from 0. When every seed fails, the first stands.
    pub fn seed(&self, attempt: u64) -> u64 {
        self.design.seed.unwrap_or(attempt % SEEDS + 1)
    }

    /// Whether another seed could mend what these checks found.
    pub(crate) fn is_bad_luck(&self, checks: &[Check]) -> bool {
        // Failing to encode or decode is always bad luck. A leak is so only inside the theorem.
        let unlucky = |check: &Check| {
            check.required
                && check.status == Status::Fail
                && (!check.name.is_security() || self.should_be_secure())
        };
        self.has_luck() && checks.iter().any(unlucky)
    }

    /// Whether the seed is automatic and some matrix is drawn from it.
    pub(crate) fn has_luck(&self) -> bool {
        let drawn = |name: &MatrixName| {
            matches!(name.parts().0, 'S' | 'B') && self.design.matrices.get(*name).is_none()
        };
        let draws = MatrixName::pinnable(self.shape.clusters.len()).any(|name| drawn(&name));
        self.design.seed.is_none() && self.construction() == Construction::Random && draws
    }

    fn should_be_secure(&self) -> bool {
        let sizes = self.shape.clusters.iter().map(|code| code.senders);
        let outside_largest = sizes.clone().sum::<usize>() - sizes.max().unwrap_or(0);
        self.counting.outside_theorem(&self.design).is_empty()
            && self.sizes.keys >= self.sizes.formula_keys
            && self.design.total_colluders.is_none_or(|total| total < outside_largest)
    }

    /// What a reader should know about how this design is built.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        let broken = self.counting.outside_theorem(&self.design);
        if !broken.is_empty() && self.design.protect != Protect::None {
            notes.push(format!(
                "Outside Theorem 2, which therefore promises nothing: {}.",
                crate::words::list(broken)
            ));
        }
        if let (Construction::Structured, Some(reason)) =
            (self.design.construction, &self.unstructured)
        {
            notes.push(format!(
                "The random construction is used, because the structured one {reason}."
            ));
        }
        if let Some(overflow) = self.design.gradients.as_ref().and_then(|g| g.overflow(self.field))
        {
            notes.push(format!(
                "The gradients do not bear on the verdict, but no round can be played on them: {}.",
                overflow.message
            ));
        }
        notes
    }
}

fn automatic_order(design: &Design, shape: &Shape) -> u32 {
    if !design.matrices.is_empty()
        || design.gradients.is_some()
        || design.construction == Construction::Structured
    {
        return Field::MAX_ORDER;
    }
    let least = verify::rank_conditions(design, shape) * 4u32;
    FIELDS.into_iter().find(|&order| least <= order.into()).unwrap_or(Field::MAX_ORDER)
}

fn unstructured(
    design: &Design,
    counting: &Counting,
    sizes: &Sizes,
    field: Field,
) -> Option<String> {
    let most = counting
        .clusters
        .iter()
        .chain([&counting.relays])
        .map(|layer| layer.senders)
        .max()
        .unwrap_or(0);
    if field.order() as usize <= most {
        Some(format!("needs a prime above {most}"))
    } else if sizes.keys.bits() == 0 {
        None
    } else if design.total_colluders.is_some_and(|total| total > 0) {
        Some("needs a budget of colluders for each cluster".into())
    } else if sizes.keys != sizes.formula_keys {
        Some(format!("needs the formula's {} keys", sizes.formula_keys))
    } else if !counting.outside_theorem(design).is_empty() {
        Some("applies only inside Theorem 2".into())
    } else {
        None
    }
}
