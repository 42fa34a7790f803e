//! The small design that a part of the tour shows in the flow, and how it follows an answer.

use crate::exercise::{Attempt, Exercise, Feed, Staging};
use hsa_core::explain::{Cell, Replay, StepKind, Strip, Strips};
use hsa_core::{
    Design, Scheme, construct::Plan, design::Observer, narrate::Playback, round::Round,
};

/// One step of a round, ready to be drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub design: Design,
    pub round: Replay,
    pub strips: Strips,
    pub step: StepKind,
}

pub(crate) fn build(design: &Design) -> Option<Scheme> {
    Some(Scheme::build(&Plan::new(design).ok()??, 1))
}

impl Network {
    pub fn new(design: &Design, step: StepKind) -> Option<Self> {
        let scheme = build(design)?;
        let round = Playback::new(&Round::play_from(&scheme, [0; 32]).ok()?).replay;
        Some(Self { design: design.clone(), strips: Strips::new(&scheme, &round), round, step })
    }

    /// Puts a wrong total in the place of what a party should come to.
    fn spoil(&mut self, party: Observer, attempt: &Attempt) -> Option<()> {
        let [.., total, _, left_over] = &attempt.cells.last()?[..] else { return None };
        let strip: &mut Strip = match party {
            Observer::Server => {
                (self.round.trusted, self.round.has_sum) = (false, false);
                self.strips.sum.as_mut()?
            }
            Observer::Relay(u) => self.strips.clusters[u.0].relay.as_mut()?,
        };
        for (column, cell) in strip.summary.iter_mut().enumerate() {
            if left_over.get(column)?.is_some() {
                let is_zero = total[column].as_ref()?.whole == Some(0);
                *cell = if is_zero { Cell::Missing } else { Cell::Wrong };
            }
        }
        strip.rows = vec![strip.summary.clone()];
        Some(())
    }
}

impl Exercise {
    /// Its design with what is typed. A gap that has no number counts as 0.
    pub fn network(&self, typed: &[String]) -> Option<Network> {
        let (Staging { mut design, feed, steps }, gaps) =
            (self.staging.clone()?, self.attempt(typed).gaps);
        let is_wrong = gaps.contains(&Some(false)) && !gaps.contains(&None);
        let step = if gaps.contains(&None) { steps[0] } else { steps[2 - usize::from(is_wrong)] };
        let filled =
            gaps.iter().enumerate().map(|(at, gap)| gap.map_or("0".into(), |_| typed[at].clone()));
        let attempt = self.attempt(&Vec::from_iter(filled));
        match feed {
            Feed::Matrix(name, figure) => {
                let mut matrix = design.matrices.get(name)?.clone();
                for (row, line) in matrix.0.iter_mut().zip(&attempt.cells[figure]) {
                    for (entry, cell) in row.iter_mut().zip(line) {
                        *entry = cell.as_ref()?.text.parse().ok()?;
                    }
                }
                design.pin(name, matrix);
            }
            Feed::Equations => {
                let mut cells = attempt.cells.iter().flatten().flatten().flatten();
                let number = &cells.find(|cell| cell.gap.is_some())?.text;
                design
                    .equations
                    .iter_mut()
                    .flatten()
                    .for_each(|line| *line = line.replace('?', number));
            }
            Feed::Nothing | Feed::Total(_) => {}
        }
        let mut network = Network::new(&design, step)?;
        if let (Feed::Total(party), true) = (feed, is_wrong) {
            network.spoil(party, &attempt)?;
        }
        Some(network)
    }
}
