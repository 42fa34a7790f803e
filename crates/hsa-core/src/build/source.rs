//! The free choices of a scheme: S1, S2, M and the lower rows of B2. The two constructions differ
//! in nothing else.

use super::plan::Plan;
use crate::algebra::Matrix;
use crate::design::{ClusterId, Construction, Observer};
use rand::SeedableRng;
use rand::rngs::ChaCha20Rng;

pub(super) struct Source<'a> {
    pub(super) plan: &'a Plan,
    pub(super) seed: u64,
}

impl Source<'_> {
    /// S1 or S2.
    pub(super) fn mixer(&self, receiver: Observer) -> Matrix {
        let layer = self.plan.shape.layer(receiver);
        match self.plan.construction() {
            Construction::Random => self.draw(receiver, 0, layer.sent(), layer.needs()),
            Construction::Structured => layer.vandermonde(self.plan.field),
        }
    }

    /// M for the server, or the rows of B2 below the relay's own.
    pub(super) fn key_rows(&self, receiver: Observer) -> Matrix {
        let shape = &self.plan.shape;
        let above =
            if receiver == Observer::Server { shape.columns.pieces } else { shape.relays.sends };
        let height = shape.layer(receiver).needs() - above;
        if self.plan.construction() == Construction::Random || shape.columns.keys == 0 {
            return self.draw(receiver, 1, height, shape.columns.keys);
        }
        let private = shape
            .columns
            .private_keys(&self.plan.design, shape.clusters.iter().map(|layer| layer.sends))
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
        let mut rng = ChaCha20Rng::seed_from_u64(self.seed);
        Matrix::from_fn(height, width, |row, column| {
            if column == 0 {
                rng.set_stream((2 * owner + kind) << 32 | row as u64);
                rng.set_word_pos(0);
            }
            self.plan.field.draw(&mut rng)
        })
    }
}
