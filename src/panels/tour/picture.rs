//! A part's picture: its small design in the flow, or the blocks.

use super::blocks::blocks;
use crate::widgets::flow::{Drawing, Flow, Frame, Lane, Margin, Played, Scene};
use hsa_core::Design;
use hsa_teaching::{Network, Picture};
use leptos::prelude::*;

/// In a window of fewer pixels, the flow has its table only if the task needs it.
const LEAST_WINDOW: f64 = 560.0;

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
    let margin = if is_wide || !design.is_written() { Margin::Table } else { Margin::Names };
    Frame { lanes: design.user_ids().enumerate().map(lane).collect(), size: (370.0, 0.0), margin }
}

fn draw(picture: &Picture) -> Option<Drawing> {
    match picture {
        Picture::Round(network) => {
            let Network { design, round, strips, step } = &**network;
            Some(
                Scene::new(design, &frame(design), Some(Played { round, strips }), Some(*step))
                    .drawing(),
            )
        }
        Picture::Cut(own) => Some(Scene::new(&own.0, &frame(&own.0), None, None).cut(&own.1)),
        Picture::Parties(design) => Some(Scene::new(design, &frame(design), None, None).drawing()),
        Picture::Blocks => None,
    }
}

/// A flow is still at first, and plays its step whenever the answer changes it.
pub fn picture(shown: Memo<Option<Picture>>) -> AnyView {
    match *shown.read_untracked() {
        None => return ().into_any(),
        Some(Picture::Blocks) => return blocks(true),
        _ => {}
    }
    let drawing = Memo::new(move |last: Option<&Drawing>| {
        let drawing = shown.read().as_ref().and_then(draw).unwrap_or_default();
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
