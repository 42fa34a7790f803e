//! Why an edit changed every entry of the matrices.

use crate::build::Scheme;
use crate::design::Construction;

/// What an unpinned scheme's entries follow from, beside its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    construction: Construction,
    field: u32,
    seed: u64,
}

impl Origin {
    /// What a scheme's entries follow from, or `None` if some are pinned.
    pub fn of(scheme: &Scheme) -> Option<Self> {
        let (construction, field) = (scheme.plan.construction(), scheme.field().order());
        scheme.design().matrices.is_empty().then_some(Origin {
            construction,
            field,
            seed: scheme.seed(),
        })
    }

    /// Says why every entry of a scheme differs from one of this origin, unless the user set the cause.
    pub fn why_redrawn(self, scheme: &Scheme) -> Option<String> {
        let (design, now) = (scheme.design(), Self::of(scheme)?);
        let cause = if now.construction != self.construction {
            match now.construction {
                Construction::Random => "the random construction is now used".into(),
                Construction::Structured => "the structured construction is now used".into(),
            }
        } else if now.field != self.field {
            let purpose =
                if design.gradients.is_some() { "hold the gradients" } else { "suit this design" };
            design.field.is_none().then(|| {
                format!(
                    "the automatic field went from {} to {}, to {purpose}",
                    self.field, now.field
                )
            })?
        } else {
            (design.seed.is_none() && now.seed != self.seed && now.construction == Construction::Random).then(|| {
                format!("the automatic seed went from {} to {}, as seeds are tried in order until a draw passes", self.seed, now.seed)
            })?
        };
        Some(format!("Every entry changed, because {cause}."))
    }
}
