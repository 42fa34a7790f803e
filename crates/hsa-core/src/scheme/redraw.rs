//! Why an edit changed every entry of the matrices.

use super::Scheme;
use crate::Construction;

/// What an unpinned scheme's entries follow from, beside its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    construction: Construction,
    field: u32,
    seed: u64,
}

impl Scheme {
    /// What its entries follow from, or `None` if some are pinned.
    #[doc(hidden)]
    pub fn origin(&self) -> Option<Origin> {
        let (construction, field) = (self.plan.construction(), self.field().order());
        self.design().matrices.is_empty().then_some(Origin {
            construction,
            field,
            seed: self.seed(),
        })
    }

    /// Says why every entry differs from a scheme of that origin, unless the user set the cause.
    #[doc(hidden)]
    pub fn why_redrawn(&self, before: Origin) -> Option<String> {
        let (design, now) = (self.design(), self.origin()?);
        let cause = if now.construction != before.construction {
            match now.construction {
                Construction::Random => "the random construction is now used".into(),
                Construction::Structured => "the structured construction is now used".into(),
            }
        } else if now.field != before.field {
            let purpose =
                if design.gradients.is_some() { "hold the gradients" } else { "suit this design" };
            design.field.is_none().then(|| {
                format!(
                    "the automatic field went from {} to {}, to {purpose}",
                    before.field, now.field
                )
            })?
        } else {
            (design.seed.is_none() && now.seed != before.seed && now.construction == Construction::Random).then(|| {
                format!("the automatic seed went from {} to {}, as seeds are tried in order until a draw passes", before.seed, now.seed)
            })?
        };
        Some(format!("Every entry changed, because {cause}."))
    }
}
