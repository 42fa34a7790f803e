//! What a part of the tour draws above its tables.

use hsa_core::explain::{Cell, CutPicture, Replay, StepKind, Strips};
use hsa_core::{Design, Scheme, narrate::Playback, round::Round};

#[derive(Clone, Debug, PartialEq)]
pub enum Picture {
    Round(Box<Network>),
    Cut(Box<(Design, CutPicture)>),
    /// The parties, with no messages.
    Parties(Box<Design>),
    /// The construction in blocks.
    Blocks,
}

/// One step of a round, ready to be drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub design: Design,
    pub round: Replay,
    pub strips: Strips,
    pub step: StepKind,
}

/// The keys are always the same, since no picture shows their values.
pub(crate) fn play(scheme: &Scheme) -> Option<Playback> {
    Some(Playback::new(&Round::play_from(scheme, [0; 32]).ok()?))
}

impl Picture {
    pub(crate) fn round(scheme: &Scheme, step: StepKind) -> Option<Self> {
        let (design, round) = (scheme.design().clone(), play(scheme)?.replay);
        Some(Self::Round(
            Network { design, strips: Strips::new(scheme, &round), round, step }.into(),
        ))
    }

    /// Puts the reader's wrong total in the place of the sum.
    pub(crate) fn spoil(&mut self, total: &[Option<crate::Cell>]) -> Option<()> {
        let Self::Round(network) = self else { return None };
        (network.round.trusted, network.round.has_sum) = (false, false);
        let strip = network.strips.sum.as_mut()?;
        for (cell, own) in strip.summary.iter_mut().zip(total.iter().flatten()) {
            if own.is_off {
                *cell = if own.whole == Some(0) { Cell::Missing } else { Cell::Wrong };
            }
        }
        strip.rows = vec![strip.summary.clone()];
        Some(())
    }
}
