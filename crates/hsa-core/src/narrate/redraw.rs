//! Why an edit changed every entry of the matrices.

use crate::construct::{Choice, Scheme};
use crate::design::RateChoice;
use crate::words::{Sentence, say};
use std::mem::{Discriminant, discriminant};

/// What an unpinned scheme's entries follow from, beside its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    choice: Choice,
    field: u32,
    seed: u64,
    /// The kind of rates, and whether the fewest keys are asked for.
    request: (Option<Discriminant<RateChoice>>, bool),
}

impl Origin {
    /// What a scheme's entries follow from, or `None` if they are pinned or written.
    pub fn of(scheme: &Scheme) -> Option<Self> {
        let (choice, field) = (scheme.built()?.matrices.choice, scheme.field().order());
        let (design, seed) = (scheme.design(), scheme.seed());
        let request = (design.rates.as_ref().map(discriminant), design.asks_for_fewest_keys());
        design.matrices.is_empty().then_some(Self { choice, field, seed, request })
    }

    /// Says why every entry of a scheme differs from one of this origin, unless the user set the cause.
    pub fn why_redrawn(self, scheme: &Scheme) -> Option<Sentence> {
        let (design, now) = (scheme.design(), Self::of(scheme)?);
        let cause = match (self.choice, now.choice) {
            _ if now.request != self.request => return None,
            (Choice::Uniform, Choice::Structured) => {
                "the structured construction is now used".into()
            }
            (Choice::Uniform, Choice::Small(_)) => "small numbers are now used".into(),
            (Choice::Structured | Choice::Small(_), Choice::Uniform) => {
                "the random construction is now used".into()
            }
            _ if now.field != self.field => {
                let purpose = if design.gradients.is_some() {
                    "hold the gradients"
                } else {
                    "suit this design"
                };
                design.field.is_none().then(|| {
                    say!(
                        "the automatic field went from {} to {}, to {}",
                        self.field,
                        now.field,
                        purpose
                    )
                })?
            }
            (_, Choice::Uniform) if design.seed.is_none() && now.seed != self.seed => {
                say!(
                    "the automatic seed went from {} to {}, as seeds are tried in order until a draw passes",
                    self.seed,
                    now.seed
                )
            }
            _ => return None,
        };
        Some(say!("Every entry changed, because {}.", cause))
    }
}
