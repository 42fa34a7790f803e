//! The columns of a scheme with few keys. `docs/keys.md` says why it is secure.
//!
//! A route is a column of F, with the same column of the lower rows of every F2. It fixes one
//! coefficient of every message, and its top is what it adds to the sum. A piece takes a route with a
//! unit top inside its dataset's cut, and a key takes a detour: a route whose top is 0. The more routes
//! the cuts share, the fewer detours there are to hide.
//!
//! Here a route is a row: its entries, and then the coefficients that it gives the users' rows.

use super::shape::Shape;
use crate::algebra::{Echelon, Field, Matrix, Span};
use crate::design::Observer;
use rand::rngs::ChaCha20Rng;
use std::ops::Range;

/// The places in a route that must be 0 for it to be inside a cut, or that an observer sees.
pub(super) type Places = Vec<usize>;

impl Shape {
    /// The place in a route of the virtual rows of F or of an F2.
    pub(super) fn virtual_places(&self, receiver: Observer) -> Range<usize> {
        let Some(u) = receiver.cluster() else { return self.relays.task..self.relays.needs };
        let start = self.route_length(u.0);
        start..start + self.clusters[u.0].needs - self.clusters[u.0].task
    }

    /// The entries of a route in F and in so many F2.
    pub(super) fn route_length(&self, clusters: usize) -> usize {
        let lower = self.clusters[..clusters].iter().map(|layer| layer.needs - layer.task);
        self.relays.needs + lower.sum::<usize>()
    }
}

/// A span of routes.
pub(super) struct Routes {
    field: Field,
    pieces: usize,
    basis: Matrix,
}

impl Routes {
    /// Every route, under S1 and each S2.
    pub(super) fn all(
        field: Field,
        shape: &Shape,
        relay_mixer: &Matrix,
        user_mixers: &[&Matrix],
    ) -> Self {
        let entries = Matrix::identity(shape.route_length(shape.clusters.len()));
        let relayed =
            relay_mixer.times(field, &entries.select(&Vec::from_iter(0..shape.relays.needs)));
        let mut rows = Vec::from_iter(entries.rows().map(<[u32]>::to_vec));
        for (u, mixer) in user_mixers.iter().enumerate() {
            let lower = entries.band(shape.route_length(u)..shape.route_length(u + 1));
            let decoded =
                Matrix::from_rows(entries.width(), relayed.band(shape.relays.rows(u)).chain(lower));
            rows.extend(mixer.rows().map(|weights| decoded.combine(field, weights)));
        }
        let basis = Matrix::from_rows(entries.width(), rows).transposed();
        Self { field, pieces: shape.columns.pieces, basis }
    }

    /// Those of its routes that are 0 in these places.
    fn inside(&self, zeros: &[usize]) -> Self {
        let mut echelon = Echelon::new(self.field, zeros.len());
        let rests = self.basis.rows().filter_map(|route| {
            let row = zeros.iter().map(|&place| route[place]).chain(route.iter().copied());
            Some(echelon.insert(row.collect())?.split_off(zeros.len()))
        });
        Self { basis: Matrix::from_rows(self.basis.width(), rests), ..*self }
    }

    /// Whether one of its routes has a top outside a span of tops.
    fn has_top_beyond(&self, tops: &Echelon) -> bool {
        self.basis.rows().any(|route| {
            let mut top = route[..self.pieces].to_vec();
            tops.reduce(&mut top);
            top.iter().any(|&entry| entry != 0)
        })
    }

    fn drawn(&self, count: usize, rng: &mut ChaCha20Rng) -> Matrix {
        Matrix::from_fn(count, self.basis.height(), |_, _| self.field.draw(rng))
            .times(self.field, &self.basis)
    }

    /// A span of few routes that has every top inside every cut. After an unlucky draw of S it may not.
    pub(super) fn shared(&self, cuts: &[Places], rng: &mut ChaCha20Rng) -> Self {
        let mut span = Self { basis: Matrix::zeros(0, self.basis.width()), ..*self };
        for (index, cut) in cuts.iter().enumerate() {
            let mut tops = Echelon::new(self.field, self.pieces);
            span.inside(cut)
                .basis
                .rows()
                .for_each(|route| drop(tops.insert(route[..self.pieces].to_vec())));
            while tops.rows().len() < self.pieces {
                let own = self.inside(cut);
                if !own.has_top_beyond(&tops) {
                    break;
                }
                // A route inside later cuts serves them too.
                let narrowed = cuts[index + 1..].iter().fold(own, |space, later| {
                    Some(space.inside(later))
                        .filter(|less| less.has_top_beyond(&tops))
                        .unwrap_or(space)
                });
                while narrowed.has_top_beyond(&tops) {
                    let route = narrowed.drawn(1, rng);
                    if tops.insert(route.row(0)[..self.pieces].to_vec()).is_none() {
                        span.basis = span.basis.above(&route);
                    }
                }
            }
        }
        span
    }

    /// For each piece, a route inside a dataset's cut that adds just that piece to the sum. Where
    /// there is none, the virtual rows are 0, and the encodability check fails.
    pub(super) fn for_pieces(&self, cut: &[usize]) -> Matrix {
        let inside = self.inside(cut).basis;
        let weights = Span::new(self.field, &inside.columns(0..self.pieces))
            .express(&Matrix::identity(self.pieces));
        weights.map_or(Matrix::zeros(self.pieces, inside.width()), |weights| {
            weights.times(self.field, &inside)
        })
    }

    fn detours(&self) -> Self {
        self.inside(&Vec::from_iter(0..self.pieces))
    }

    /// The most independent detours that one of these views tells apart: n.
    pub(super) fn keys_needed(&self, views: &[Places]) -> usize {
        let detours = self.detours().basis.transposed();
        views.iter().fold(0, |most, view| match most < view.len().min(detours.width()) {
            true => most.max(detours.select(view).rank(self.field)),
            false => most,
        })
    }

    /// To an observer, n drawn detours look like all of them.
    pub(super) fn for_keys(&self, keys: usize, rng: &mut ChaCha20Rng) -> Matrix {
        self.detours().drawn(keys, rng)
    }
}
