//! The free choices of a scheme: S1, S2, M and the lower rows of B2. The constructions differ
//! in nothing else.

use super::blueprint::{Blueprint, Choice, SMALL_BOUNDS};
use crate::algebra::Matrix;
use crate::design::{ClusterId, Observer};
use rand::SeedableRng;
use rand::rngs::ChaCha20Rng;

pub(super) struct Source<'a> {
    pub(super) blueprint: &'a Blueprint,
    pub(super) seed: u64,
    pub(super) choice: Choice,
}

impl Source<'_> {
    /// S1 or S2. At rates of the design's own, S1 is always drawn.
    pub(super) fn mixer(&self, receiver: Observer) -> Matrix {
        let Blueprint { design, field, shape, .. } = self.blueprint;
        let layer = shape.layer(receiver);
        if self.choice == Choice::Uniform
            || (receiver == Observer::Server && design.rates.is_some())
        {
            return self.draw(receiver, 0, layer.sent(), layer.needs);
        }
        Matrix::vandermonde(*field, layer.sends.len(), design.on_time(receiver), layer.longest())
    }

    /// M for the server, or the rows of B2 below the relay's own.
    pub(super) fn key_rows(&self, receiver: Observer) -> Matrix {
        let (layer, keys) =
            (self.blueprint.shape.layer(receiver), self.blueprint.shape.columns.keys);
        let (height, has_rates) = (layer.needs - layer.task, self.blueprint.design.rates.is_some());
        let has_private_keys = match self.choice {
            Choice::Uniform => false,
            Choice::Structured => true,
            Choice::Small(_) => has_rates,
        };
        let Some(private) = self.blueprint.private_keys().filter(|_| has_private_keys) else {
            return self.draw(receiver, 1, height, keys);
        };
        let (shared, own) =
            (private[0].start, receiver.cluster().map_or(0..0, |u| private[u.0].clone()));
        let unit_rows = |ones: Vec<usize>, height: usize| {
            Matrix::from_fn(height, keys, |row, column| u32::from(ones.get(row) == Some(&column)))
        };
        if has_rates {
            let drawn = self.draw(receiver, 1, height - own.len(), shared);
            let unused = Matrix::zeros(drawn.height(), keys - shared);
            return drawn.beside(&unused).above(&unit_rows(own.clone().collect(), own.len()));
        }
        let first_shared = receiver.cluster().map_or(0, |_| layer.task);
        unit_rows(own.chain(first_shared..shared).collect(), height)
    }

    /// Each row has a stream of its own, so a matrix that grows keeps the entries that it had.
    /// Saved seeds depend on this numbering.
    fn draw(&self, receiver: Observer, kind: u64, height: usize, width: usize) -> Matrix {
        let owner = match receiver {
            Observer::Server => 0,
            Observer::Relay(ClusterId(index)) => index as u64 + 1,
        };
        let attempt = if let Choice::Small(attempt) = self.choice { Some(attempt) } else { None };
        let (field, bound) = (self.blueprint.field, attempt.map(|attempt| SMALL_BOUNDS[attempt]));
        let mut rng = ChaCha20Rng::seed_from_u64(self.seed);
        Matrix::from_fn(height, width, |row, column| {
            if column == 0 {
                rng.set_stream((2 * owner + kind) << 32 | row as u64);
                rng.set_word_pos((attempt.unwrap_or(0) as u128) << 32);
            }
            match bound {
                Some(bound) => field.draw_small(bound, &mut rng),
                None => field.draw(&mut rng),
            }
        })
    }
}
