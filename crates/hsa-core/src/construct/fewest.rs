//! The plan of a scheme with the fewest keys: its cuts, in the order that shares most, and n.
//!
//! n is counted on a fixed draw in the largest field, so it is the same for every field and seed.
//! Saved designs depend on all the figures and orders here.

use super::routes::{Places, Routes};
use super::shape::{LayerShape, Shape};
use crate::algebra::{Field, Matrix};
use crate::design::{ClusterId, DatasetId, Design, Observer, UserId};
use crate::sorting::Sorting;
use itertools::Itertools;
use rand::{Rng, SeedableRng, rngs::ChaCha20Rng};
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

/// The most coalitions that lack a dataset, and the most multiplications for one order of the cuts.
pub(crate) const MOST_COALITIONS: usize = 4096;
const MOST_EFFORT: f64 = 1e9;
/// The most orders that are tried, and the multiplications within which more than one is.
const ORDERS: usize = 6;
const ORDERS_EFFORT: f64 = 1e8;

/// Why a design that asks for the fewest keys is built without shared routes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotFewest {
    /// An F or a B is pinned.
    Pinned,
    /// Some cut carries too little at its rates.
    ShortCut,
    Coalitions,
    Effort,
}

#[derive(Clone, Debug)]
pub(crate) struct Fewest {
    pub(crate) keys: usize,
    /// A rough count of the multiplications that finding the routes takes.
    pub(super) multiplications: f64,
    /// The cuts that include no other, in order.
    cuts: Vec<Places>,
    data_cuts: Vec<Places>,
}

/// Some users, in ascending order.
type Users = Vec<UserId>;

impl Fewest {
    pub(super) fn new(design: &Design, shape: &Shape) -> Result<Self, NotFewest> {
        if design.matrices.iter().any(|(name, _)| name.symbol().letter != 'S') {
            return Err(NotFewest::Pinned);
        }
        let coalitions = coalitions(design).ok_or(NotFewest::Coalitions)?;
        let relays = design
            .cluster_ids()
            .filter(|&u| design.protects_from(Observer::Relay(u)))
            .collect_vec();
        let (rows, largest) = (user_places(design, shape), largest_of(&coalitions, 1));
        let (length, width) = (
            shape.route_length(shape.clusters.len()),
            rows.values().map(|own| own.end).max().unwrap_or(0),
        );
        let cuts = design.datasets.len() + relays.len() * largest.len();
        let multiplications = cuts as f64 * width as f64 * (length.pow(2) + cuts / 8) as f64;
        if multiplications > MOST_EFFORT {
            return Err(NotFewest::Effort);
        }
        let places = |users: &Users| users.iter().flat_map(|user| rows[user].clone()).collect_vec();

        // A cut is given here by the users who cannot matter to it.
        let lacking = |dataset: DatasetId| {
            design.user_ids().filter(|&user| !design.holds(user, dataset)).collect_vec()
        };
        let known = |(&u, users): (&ClusterId, &&Users)| {
            design.users_of(u).merge(users.iter().copied()).dedup().collect_vec()
        };
        let data_cuts = design.dataset_ids().map(lacking).collect_vec();
        let secrecy_cuts =
            relays.iter().cartesian_product(&largest).map(known).unique().collect_vec();
        let cuts = innermost(data_cuts.iter().chain(&secrecy_cuts).unique().collect());
        let widths: Vec<usize> = cuts
            .iter()
            .map(|cut| room_inside(design, shape, cut))
            .collect::<Option<_>>()
            .ok_or(NotFewest::ShortCut)?;

        // A relay and its colluders see just those who cannot matter to their cut. The server has
        // nothing to learn with colluders who lack only one dataset.
        let with_server = largest_of(&coalitions, 2)
            .into_iter()
            .filter(|_| design.protects_from(Observer::Server));
        let server_views = with_server
            .map(|users| shape.virtual_places(Observer::Server).chain(places(users)).collect());
        let views = secrecy_cuts.iter().map(places).chain(server_views).collect_vec();

        let (field, mut rng) = (Field::largest(), ChaCha20Rng::seed_from_u64(0));
        let mut mixer = |layer: &LayerShape| {
            Matrix::from_fn(layer.sent(), layer.needs, |_, _| field.draw(&mut rng))
        };
        let (relay_mixer, user_mixers) =
            (mixer(&shape.relays), shape.clusters.iter().map(mixer).collect_vec());
        let all = Routes::all(field, shape, &relay_mixer, &user_mixers.iter().collect_vec());
        let orders =
            (0..((ORDERS_EFFORT / multiplications) as usize).clamp(1, ORDERS)).map(|attempt| {
                // The narrowest cut comes first. Ties are as listed at first, and then shuffled.
                let order = (0..cuts.len()).map(|index| {
                    (widths[index], if attempt == 0 { 0 } else { rng.next_u32() }, index)
                });
                let cuts = order.ordered().map(|(.., index)| places(cuts[index])).collect_vec();
                (all.shared(&cuts, &mut rng).keys_needed(&views), cuts)
            });
        let (keys, cuts) = orders.min_by_key(|(keys, _)| *keys).unwrap_or_default();
        Ok(Self { keys, multiplications, cuts, data_cuts: data_cuts.iter().map(places).collect() })
    }

    /// The routes of one draw, as the columns of \[W; N\].
    pub(super) fn columns(&self, shape: &Shape, all: &Routes, seed: u64) -> Matrix {
        let mut rng = ChaCha20Rng::seed_from_u64(seed);
        // The streams of S are numbered from 0.
        rng.set_stream(u64::MAX);
        let span = all.shared(&self.cuts, &mut rng);
        let (data, keys) = (
            self.data_cuts.iter().map(|cut| span.for_pieces(cut)).collect_vec(),
            span.for_keys(self.keys, &mut rng),
        );
        let pieces =
            (0..shape.columns.pieces).flat_map(|piece| data.iter().map(move |own| own.row(piece)));
        Matrix::from_rows(keys.width(), pieces.chain(keys.rows())).transposed()
    }
}

/// The places in a route of what each user sends.
fn user_places(design: &Design, shape: &Shape) -> HashMap<UserId, Range<usize>> {
    let mut end = shape.route_length(shape.clusters.len());
    let places = |user: UserId| {
        let start = end;
        end += shape.clusters[user.0.0].sends[user.1.0];
        (user, start..end)
    };
    design.user_ids().map(places).collect()
}

/// Every admissible coalition that lacks a dataset, with those that it lacks. `None` past the limit.
fn coalitions(design: &Design) -> Option<Vec<(Users, Vec<DatasetId>)>> {
    let (mut all, mut next) = (vec![(Users::new(), design.dataset_ids().collect_vec())], 0);
    while let Some((users, lacked)) = all.get(next).cloned() {
        let has_room = |&u: &ClusterId| {
            let own = users.iter().filter(|user| user.0 == u).count();
            design.room_to_collude(u, own, users.len()) > Some(0)
        };
        let recruits = design.cluster_ids().filter(has_room).flat_map(|u| design.users_of(u));
        for user in recruits.filter(|user| Some(user) > users.last()) {
            let lacked = lacked.iter().copied().filter(|&k| !design.holds(user, k)).collect_vec();
            all.extend((!lacked.is_empty()).then(|| ([&users[..], &[user]].concat(), lacked)));
            (all.len() <= MOST_COALITIONS).then_some(())?;
        }
        next += 1;
    }
    Some(all)
}

/// Those that lack so many datasets, and are part of no other that does.
fn largest_of(coalitions: &[(Users, Vec<DatasetId>)], lacks: usize) -> Vec<&Users> {
    let lacking = coalitions.iter().filter(|own| own.1.len() >= lacks).map(|own| &own.0);
    let parts = lacking
        .clone()
        .flat_map(|users| (0..users.len()).map(|at| [&users[..at], &users[at + 1..]].concat()));
    let parts: BTreeSet<Users> = parts.collect();
    lacking.filter(|users| !parts.contains(*users)).collect()
}

/// Of different cuts, those that include no other. A route inside a cut is inside any that includes it.
fn innermost(cuts: Vec<&Users>) -> Vec<&Users> {
    let includes = |cut: &Users, other: &Users| {
        cut.len() < other.len() && cut.iter().all(|user| other.binary_search(user).is_ok())
    };
    cuts.iter().filter(|cut| !cuts.iter().any(|other| includes(cut, other))).copied().collect()
}

/// The dimension of the routes inside a cut, or `None` if they cannot have every top.
fn room_inside(design: &Design, shape: &Shape, outside: &Users) -> Option<usize> {
    let (mut equations, mut spare) = (0, 0);
    for (u, layer) in design.cluster_ids().zip(&shape.clusters) {
        let silent = outside.iter().filter(|user| user.0 == u).count();
        let supply = layer.needs.saturating_sub(silent * layer.longest());
        equations += layer.task.saturating_sub(supply);
        spare += supply.saturating_sub(layer.task);
    }
    let in_f =
        shape.relays.needs.checked_sub(equations).filter(|&free| free >= shape.columns.pieces)?;
    Some(in_f + spare)
}
