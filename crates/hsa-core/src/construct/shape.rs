//! The dimensions of a scheme that is small enough to build.

use crate::design::{
    Counting, Design, Error, LinkRates, MatrixName, Observer, RateChoice, SizeCause, Sizes, limits,
};
use crate::linear::Columns;
use crate::region::Cuts;
use crate::watch::Watch;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::ops::Range;

/// The sizes of one layer: the relays and the server, or the users and relay of one cluster.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LayerShape {
    /// e(u) or c(u): the rows that each sender sends.
    pub(crate) sends: Vec<usize>,
    /// d1 or d(u): the rows that the receiver can count on.
    pub(crate) needs: usize,
    /// m or e(u): the first of those, which are its task.
    pub(crate) task: usize,
}

impl LayerShape {
    pub(crate) fn sent(&self) -> usize {
        self.sends.iter().sum()
    }

    pub(crate) fn rows(&self, sender: usize) -> Range<usize> {
        let start = self.sends[..sender].iter().sum();
        start..start + self.sends[sender]
    }

    pub(crate) fn longest(&self) -> usize {
        self.sends.iter().copied().max().unwrap_or(0)
    }

    /// The rows of the senders that meet a condition.
    pub(crate) fn rows_where(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        let owners = self
            .sends
            .iter()
            .enumerate()
            .flat_map(|(sender, &rows)| std::iter::repeat_n(is_wanted(sender), rows));
        owners.positions(|is_wanted| is_wanted).collect()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) columns: Columns,
    pub(crate) relays: LayerShape,
    pub(crate) clusters: Vec<LayerShape>,
}

impl Shape {
    /// Refuses a design past the limits, before anything is allocated.
    pub(crate) fn new(
        design: &Design,
        counting: &Counting,
        sizes: &Sizes,
        watch: Watch,
    ) -> Result<Self, Error> {
        if let Some(limit) = passed_limit(design, sizes, &sizes.keys) {
            return Err(limit.passed_because(size_cause(design, counting, sizes, watch)));
        }
        let small = |number: &BigUint| number.to_usize().unwrap_or(0);
        let ((rows, server_needs), pieces) = (sizes.rows(design), small(&sizes.pieces));
        let clusters = rows.iter().zip(&design.clusters).map(|(rows, cluster)| LayerShape {
            sends: vec![small(&rows.sends); cluster.users.len()],
            needs: small(&rows.needs),
            task: small(&rows.forwards),
        });
        let sends = rows.iter().map(|rows| small(&rows.forwards)).collect();
        Ok(Self {
            columns: Columns { datasets: design.datasets.len(), pieces, keys: small(&sizes.keys) },
            relays: LayerShape { sends, needs: small(&server_needs), task: pieces },
            clusters: clusters.collect(),
        })
    }

    /// The layer that sends to an observer.
    pub(crate) fn layer(&self, observer: Observer) -> &LayerShape {
        observer.cluster().map_or(&self.relays, |cluster| &self.clusters[cluster.0])
    }

    /// Rows and columns of a matrix.
    pub(crate) fn of(&self, name: MatrixName) -> (usize, usize) {
        let layer = self.layer(name.receiver());
        match name {
            MatrixName::S1 | MatrixName::S2(_) => (layer.sent(), layer.needs),
            MatrixName::F | MatrixName::F2(_) => (layer.needs, self.columns.data()),
            MatrixName::F1 => (layer.sent(), self.columns.data()),
            MatrixName::B1 => (layer.sent(), self.columns.keys),
            MatrixName::B2(_) => (layer.needs, self.columns.keys),
            MatrixName::X(_) | MatrixName::Y => {
                (layer.sent(), self.columns.data() + self.columns.keys)
            }
        }
    }
}

/// The entries of the matrices, and of the rows sent with the room to check them.
pub(crate) fn bulk(design: &Design, sizes: &Sizes, keys: &BigUint) -> (BigUint, BigUint) {
    let (data, (rows, server_needs)) = (&sizes.pieces * design.datasets.len(), sizes.rows(design));
    let clusters = rows
        .iter()
        .zip(&design.clusters)
        .map(|(rows, cluster)| (&rows.sends * cluster.users.len(), &rows.needs, false));
    let relays = (rows.iter().map(|rows| &rows.forwards).sum(), &server_needs, true);
    let (mut entries, mut work) = (BigUint::ZERO, BigUint::ZERO);
    for (sent, needs, is_top) in clusters.chain([relays]) {
        entries += &sent * needs + needs * &data + if is_top { &sent } else { needs } * keys;
        work += &sent * (&data + keys + &sent);
    }
    (entries, work)
}

fn passed_limit(design: &Design, sizes: &Sizes, keys: &BigUint) -> Option<limits::Limit> {
    let (entries, work) = bulk(design, sizes, keys);
    let counts = [(entries, limits::ENTRIES), (work, limits::WORK)];
    counts.into_iter().find(|(count, limit)| *count > limit.most.into()).map(|(_, limit)| limit)
}

/// These rates if their matrices are within the limits, or else the best rounding of them that is.
pub(crate) fn rates_that_fit(design: &Design, cuts: &Cuts, rates: &LinkRates) -> Option<LinkRates> {
    let mut design = design.clone();
    (design.rates, design.keys, design.matrices) =
        (Some(RateChoice::Least), None, Default::default());
    let fit = |rates: &LinkRates| {
        let sizes = Sizes::new(&design, rates);
        passed_limit(&design, &sizes, &sizes.keys).is_none()
    };
    if fit(rates) && cuts.allow(rates) { Some(rates.clone()) } else { cuts.rounded_up(rates, fit) }
}

fn size_cause(design: &Design, counting: &Counting, sizes: &Sizes, watch: Watch) -> SizeCause {
    let formula = sizes.formula_keys(design);
    if passed_limit(design, sizes, &formula).is_none() {
        return SizeCause::Keys { keys: sizes.keys.clone(), formula };
    }
    let cuts = Cuts::new(design, counting, watch);
    let least = if design.rates == Some(RateChoice::Least) {
        Some(sizes.link_rates())
    } else {
        cuts.least()
    };
    let offer = least.and_then(|least| Some((rates_that_fit(design, &cuts, &least)?, least)));
    let Ok(Some((offer, least))) = cuts.within_limit(offer) else { return SizeCause::Table };
    let (pieces, rates, fewer) = (sizes.pieces.clone(), offer.to_string(), offer.pieces());
    match offer == least {
        true => SizeCause::Pieces { pieces, rates, fewer },
        false => SizeCause::PiecesEvenAtLeast {
            pieces,
            rates,
            fewer,
            excess: cuts.excess_percent(&offer, &least),
        },
    }
}
