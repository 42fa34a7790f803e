//! The free choices of a scheme: S1, S2, M and the lower rows of B2. The constructions differ
//! in nothing else.

use super::blueprint::{Blueprint, Choice, SMALL_BOUNDS};
use crate::algebra::{Matrix, uniform_below};
use crate::design::{ClusterId, Observer};
use rand::SeedableRng;
use rand::rngs::ChaCha20Rng;

pub(super) struct Source<'a> {
    pub(super) blueprint: &'a Blueprint,
    pub(super) seed: u64,
    pub(super) choice: Choice,
}

impl Source<'_> {
    /// S1 or S2.
    pub(super) fn mixer(&self, receiver: Observer) -> Matrix {
        let layer = self.blueprint.shape.layer(receiver);
        match self.choice {
            Choice::Uniform => self.draw(receiver, 0, layer.sent(), layer.needs()),
            Choice::Structured | Choice::Small(_) => layer.vandermonde(self.blueprint.field),
        }
    }

    /// M for the server, or the rows of B2 below the relay's own.
    pub(super) fn key_rows(&self, receiver: Observer) -> Matrix {
        let shape = &self.blueprint.shape;
        let above =
            if receiver == Observer::Server { shape.columns.pieces } else { shape.relays.sends };
        let height = shape.layer(receiver).needs() - above;
        if self.choice != Choice::Structured || shape.columns.keys == 0 {
            return self.draw(receiver, 1, height, shape.columns.keys);
        }
        let private = shape
            .columns
            .private_keys(&self.blueprint.design, shape.clusters.iter().map(|layer| layer.sends))
            .unwrap_or_default();
        let shared = private.first().map_or(0, |columns| columns.start);
        let ones: Vec<usize> = match receiver {
            Observer::Server => (0..shared).collect(),
            Observer::Relay(cluster) => private[cluster.0].clone().chain(above..shared).collect(),
        };
        Matrix::from_fn(height, shape.columns.keys, |row, column| {
            u32::from(ones.get(row) == Some(&column))
        })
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
                Some(bound) => field
                    .residue(i64::from(uniform_below(2 * bound + 1, &mut rng)) - i64::from(bound)),
                None => field.draw(&mut rng),
            }
        })
    }
}
