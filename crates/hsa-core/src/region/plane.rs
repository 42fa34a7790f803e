//! The region in two rates, with the others held.

use super::bound::Bound;
use super::cuts::Cuts;
use crate::design::{Counting, Design, Link, LinkRates, Rate};
use crate::sorting::Sorting;
use crate::watch::Watch;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{One, Zero};

/// The two rates of a plane.
pub type Spot = [Rate; 2];

/// The shares of an axis that a point snaps to. They keep m small.
const TWELFTHS: [u32; 9] = [0, 2, 3, 4, 6, 8, 9, 10, 12];

/// A slice of the region, in a window from 0 to `reach`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plane {
    /// The rates across and upwards.
    pub axes: [Link; 2],
    /// The rates that it was made for. Those that are not axes are held.
    pub rates: LinkRates,
    /// The far edges of the window. Every corner of an exact region is nearer.
    pub reach: Spot,
    /// The part of the window that lies in the region, anticlockwise. It may be empty.
    pub outline: Vec<Spot>,
    /// The paper's rates, if they exist and have the same held rates.
    pub paper: Option<Spot>,
    /// For each axis, the rates that a point snaps to, in rising order.
    pub stops: [Vec<Rate>; 2],
    /// Whether no scheme of any kind lies outside.
    pub is_exact: bool,
}

fn fraction(above: u32, below: u32) -> Rate {
    Rate::new(above.into(), below.into())
}

fn window([x, y]: &Spot) -> Vec<Spot> {
    let zero = Rate::zero;
    vec![[zero(), zero()], [x.clone(), zero()], [x.clone(), y.clone()], [zero(), y.clone()]]
}

/// The part of a convex polygon in which the first of two affine functions is at least the second.
fn clipped(polygon: &[Spot], sides: impl Fn(&Spot) -> (Rate, Rate)) -> Vec<Spot> {
    let (values, mut kept) = (polygon.iter().map(sides).collect_vec(), Vec::new());
    let gap = |(a, b): &(Rate, Rate)| a.max(b) - a.min(b);
    for (at, (spot, own)) in polygon.iter().zip(&values).enumerate() {
        let after = (at + 1) % polygon.len();
        let (next, other) = (&polygon[after], &values[after]);
        kept.extend((own.0 >= own.1).then(|| spot.clone()));
        if (own.0 >= own.1) != (other.0 >= other.1) {
            let (near, far) = (gap(own), gap(other));
            kept.push([0, 1].map(|i| (&spot[i] * &far + &next[i] * &near) / (&near + &far)));
        }
    }
    kept.dedup();
    if kept.len() > 1 && kept.first() == kept.last() {
        kept.pop();
    }
    kept
}

/// The least unit fraction or number of halves that is at least this rate, and 1 for 0.
fn rounded_up(rate: &Rate) -> Rate {
    match rate {
        _ if rate.is_zero() => Rate::one(),
        _ if *rate > Rate::one() => (rate + rate).ceil() * fraction(1, 2),
        _ => rate.recip().floor().recip(),
    }
}

impl Plane {
    /// The plane of two different rates through these. `None` for a design that is invalid, or whose
    /// search for coalitions passes its limit.
    pub fn new(design: &Design, rates: &LinkRates, axes: [Link; 2]) -> Option<Self> {
        let counting = Counting::new(design).ok()?;
        let cuts = Cuts::new(design, &counting, Watch::unlimited());
        let widest = rates.iter().map(|(_, rate)| rate.ceil()).fold(Rate::one(), Rate::max);
        let reach = [(); 2].map(|()| &widest * BigUint::from(2u32));
        let mut plane = Self {
            axes,
            rates: rates.clone(),
            outline: window(&reach),
            reach,
            paper: None,
            stops: Default::default(),
            is_exact: design.has_exact_region(),
        };
        plane.trim(&cuts);
        plane.paper = counting.uncapped_rates().and_then(|paper| {
            let spot = plane.spot_of(&paper);
            (plane.rates_at(&spot) == paper).then_some(spot)
        });
        let (corners, own) = (plane.corners(), plane.spot_of(rates));
        for axis in 0..2 {
            let marked = corners.iter().chain(&plane.paper).chain([&own]);
            let marked = marked.map(|spot| spot[axis].clone()).collect_vec();
            // There is room beyond the last corner, to show that the region goes on.
            let beyond = |rate: &Rate| (rate + rate).min(Rate::one()).max(rate * fraction(3, 2));
            let beyond = corners.iter().map(|spot| beyond(&spot[axis]));
            let empty = corners.is_empty().then(Rate::one);
            let far =
                marked.iter().cloned().chain(beyond).chain(empty).fold(Rate::zero(), Rate::max);
            let top = rounded_up(&far).min(&widest * fraction(3, 2));
            let even = TWELFTHS.map(|share| top.clone().min(Rate::one()) * fraction(share, 12));
            let stops = marked.into_iter().chain(even).chain([top.clone()]);
            plane.stops[axis] = stops.filter(|stop| *stop <= top).ordered().dedup().collect();
            let reach = top * fraction(9, 8);
            plane.outline = clipped(&plane.outline, |spot| (reach.clone(), spot[axis].clone()));
            plane.reach[axis] = reach;
        }
        cuts.within_limit(plane).ok()
    }

    /// Cuts the outline down until all its vertices lie in the region. Each barrier holds in the whole
    /// region, and the region is convex, so the outline is then exact.
    fn trim(&mut self, cuts: &Cuts) {
        let mut inside = Vec::new();
        while let Some(spot) = self.outline.iter().find(|spot| !inside.contains(*spot)).cloned() {
            match cuts.in_use(&self.rates_at(&spot)) {
                Ok(_) => inside.push(spot),
                Err(barrier) => {
                    self.outline =
                        clipped(&self.outline, |spot| barrier.sides(&self.rates_at(spot)));
                }
            }
        }
    }

    /// The place of some rates, whatever those that are held.
    pub fn spot_of(&self, rates: &LinkRates) -> Spot {
        self.axes.map(|link| rates.of(link).clone())
    }

    /// All the rates at a place in the plane.
    pub fn rates_at(&self, [x, y]: &Spot) -> LinkRates {
        self.rates.with(self.axes[0], x.clone()).with(self.axes[1], y.clone())
    }

    /// The vertices of the region in the window, from left to right.
    pub fn corners(&self) -> Vec<Spot> {
        let is_near = |spot: &&Spot| spot[0] < self.reach[0] && spot[1] < self.reach[1];
        self.outline.iter().filter(is_near).cloned().ordered().collect()
    }

    /// The ends of the line on which a bound is met exactly, if it crosses the window. A bound that
    /// counts late relays at R1 has none, since a lower R1 takes the region past it.
    pub fn line(&self, bound: &Bound) -> Option<(Spot, Spot)> {
        let bound = Some(bound).filter(|bound| bound.lost == 0)?;
        let sides = |spot: &Spot| bound.sides(&self.rates_at(spot));
        let is_met = |spot: &Spot| matches!(sides(spot), (carried, needed) if carried == needed);
        clipped(&window(&self.reach), sides).into_iter().filter(is_met).collect_tuple()
    }
}
