//! A part's small design in the flow.

use crate::widgets::flow::{Drawing, Flow, Frame, Lane, Margin, Played, Scene};
use hsa_core::{Design, LinkRates, explain::CutPicture, region::LimitingCut};
use hsa_teaching::Network;
use leptos::prelude::*;

/// The flow has its table in it up to so many datasets, in a window of at least this many pixels.
const MOST_DATASETS: usize = 4;
const LEAST_WINDOW: f64 = 560.0;

#[derive(Clone, PartialEq)]
pub enum Shown {
    Round(Box<Network>),
    NoSum(Design, LinkRates),
    Cut(Design, Box<LimitingCut>),
}

fn frame(design: &Design) -> Frame {
    // A few users have room for a secret between their relays.
    let (height, gap) = match design.user_ids().count() {
        _ if design.is_star() => (56.0, 0.0),
        ..=4 => (32.0, 42.0),
        5 => (38.0, 16.0),
        _ => (27.0, 22.0),
    };
    let lane = |(row, user): (usize, hsa_core::design::UserId)| Lane {
        cluster: user.0,
        seats: user.1.0..user.1.0 + 1,
        is_folded: false,
        top: 30.0 + row as f64 * height + user.0.0 as f64 * gap,
        height,
    };
    let is_wide =
        window().inner_width().ok().and_then(|width| width.as_f64()) >= Some(LEAST_WINDOW);
    let (width, margin) = match (is_wide, design.datasets.len() <= MOST_DATASETS) {
        (true, true) => (380.0, Margin::Table),
        (true, false) => (500.0, Margin::Names),
        (false, _) => (370.0, Margin::Names),
    };
    Frame { lanes: design.user_ids().enumerate().map(lane).collect(), size: (width, 0.0), margin }
}

impl Shown {
    pub fn round(network: Network) -> Self {
        Self::Round(network.into())
    }

    fn drawing(&self) -> Drawing {
        match self {
            Self::Round(network) => {
                let Network { design, round, strips, step } = &**network;
                Scene::new(design, &frame(design), Some(Played { round, strips }), Some(*step))
                    .drawing()
            }
            Self::NoSum(design, rates) => {
                Scene::new(design, &frame(design), None, None).without_sum(rates)
            }
            Self::Cut(design, cut) => {
                Scene::new(design, &frame(design), None, None).cut(&CutPicture::of_limit(cut))
            }
        }
    }
}

/// It is still at first, and plays its step whenever the answer changes it.
pub fn picture(shown: impl Fn() -> Option<Shown> + Send + Sync + 'static) -> AnyView {
    let shown = Memo::new(move |_| shown());
    let drawing = Memo::new(move |last: Option<&Drawing>| {
        let drawing = shown.read().as_ref().map(Shown::drawing).unwrap_or_default();
        last.map_or_else(
            || drawing.clone().at_rest(),
            |last| Drawing { run: last.run + 1, ..drawing.clone() },
        )
    });
    view! {
        <div class="flow" role="img" aria-label="The network of this part" data-testid="tour-flow">
            <div inert>
                <Flow drawing pick=|_| {} />
            </div>
        </div>
    }
    .into_any()
}
