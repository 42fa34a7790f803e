//! The free choices of a scheme: S1, S2, M and the lower rows of B2. The two constructions differ
//! in nothing else.

use super::{Code, Plan};
use crate::{ClusterId, Construction, Field, Matrix, Observer};
use rand::{SeedableRng, rngs::ChaCha20Rng};
use std::ops::Range;

pub(super) struct Source<'a> {
    pub(super) plan: &'a Plan,
    pub(super) seed: u64,
}

impl Source<'_> {
    /// S1 or S2.
    pub(super) fn mixer(&self, receiver: Observer) -> Matrix {
        let code = self.plan.shape.code(receiver);
        match self.plan.construction() {
            Construction::Random => self.draw(receiver, 0, code.sent(), code.needs()),
            Construction::Structured => vandermonde(self.plan.field, code),
        }
    }

    /// M for the server, or the rows of B2 below the relay's own.
    pub(super) fn key_rows(&self, receiver: Observer) -> Matrix {
        let shape = &self.plan.shape;
        let above = if receiver == Observer::Server { shape.pieces } else { shape.relays.sends };
        let height = shape.code(receiver).needs() - above;
        if self.plan.construction() == Construction::Random || shape.keys == 0 {
            return self.draw(receiver, 1, height, shape.keys);
        }
        let private = private_columns(self.plan).unwrap_or_default();
        let shared = private.first().map_or(0, |columns| columns.start);
        let ones: Vec<usize> = match receiver {
            Observer::Server => (0..shared).collect(),
            Observer::Relay(cluster) => private[cluster.0].clone().chain(above..shared).collect(),
        };
        Matrix::from_fn(height, shape.keys, |row, column| u32::from(ones.get(row) == Some(&column)))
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

/// Vandermonde(points 1…senders, powers 0…) ⊗ I.
pub(crate) fn vandermonde(field: Field, code: Code) -> Matrix {
    let mut matrix = Matrix::zeros(code.sent(), code.needs());
    for row in 0..code.sent() {
        let (point, mut power) = (field.residue((row / code.sends + 1) as i64), 1);
        for column in (row % code.sends..code.needs()).step_by(code.sends) {
            matrix[(row, column)] = power;
            power = field.mul(power, point);
        }
    }
    matrix
}

/// The private key columns E(j) of each cluster, if there are enough keys for them.
pub(crate) fn private_columns(plan: &Plan) -> Option<Vec<Range<usize>>> {
    let clusters = plan.design.clusters.iter().zip(&plan.shape.clusters);
    let widths = clusters.map(|(cluster, code)| cluster.colluders * code.sends);
    let mut next = plan.shape.keys.checked_sub(widths.clone().sum())?;
    let columns = widths.map(|width| {
        next += width;
        next - width..next
    });
    Some(columns.collect())
}
