//! How the stage shares the window out, and what its flow shows. Lengths are in units of 1/15 rem.

pub mod drawing;
pub mod geometry;

use crate::browser::{follow_width, set_on_root};
use crate::state::{App, View, Why};
use crate::widgets::flow::{Frame, Margin};
use geometry::{Geometry, Setting};
use leptos::{html, prelude::*};

pub const UNITS_IN_A_REM: f64 = 15.0;
/// The least and the most width of the flow beside the step.
const FLOW: (f64, f64) = (420.0, 640.0);
/// The least width of the step with its gap, and the width that it gets before the flow grows.
const STEP: (f64, f64) = (450.0, 585.0);
/// The least room for the step beside the flow, and for the flow beside the table.
const LEAST_BESIDE: f64 = 1230.0;
const LEAST_JOINED: f64 = 750.0;
/// The height of the step beside the flow, as in the style sheet.
const STEP_HEIGHT: f64 = 440.0;
/// The width of the region's plot beside a cut, and the least that it and the cut share.
const PLOT: f64 = 490.0;
const LEAST_WITH_PLOT: f64 = 840.0;
/// For an audience, the step stands under a table up to this height.
const TALLEST_ABOVE_STEP: f64 = 430.0;

/// The most users whose rows can be read from across a room.
const MOST_PRESENTED: usize = 24;

/// Where the step stands.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Arrangement {
    Beside,
    Under,
    /// The flow, the step and the table, one under another.
    Stacked,
}

#[derive(Clone, Copy)]
pub struct Staging {
    pub node: NodeRef<html::Div>,
    pub arrangement: Memo<Arrangement>,
    pub geometry: Memo<Geometry>,
    pub frame: Memo<Frame>,
    /// Whether a reason is shown with its figure beside the flow, whatever the arrangement.
    pub has_plot_beside: Memo<bool>,
}

impl Staging {
    pub fn new(app: App, why: Memo<Option<Why>>) -> Self {
        let node = NodeRef::new();
        let width = follow_width(node, 92.0);
        let room = move || (width.get() * UNITS_IN_A_REM).floor();
        let is_shown_large = move || app.view.get() != View::Full && room() >= LEAST_JOINED;
        let geometry = Memo::new(move |_| {
            let most_width = match room() {
                room if room < LEAST_JOINED => room,
                // The type follows the table's size here, so the table must not follow the type's.
                _ if is_shown_large() => 520.0,
                room if room < LEAST_BESIDE => room - FLOW.0 + 20.0,
                room => room - FLOW.0 - STEP.0,
            };
            let (zoom, shows_all) = (app.zoom.get(), app.shows_all.get());
            let most_users =
                if app.view.get() == View::Present { MOST_PRESENTED } else { usize::MAX };
            let most_height = if is_shown_large() || room() >= LEAST_BESIDE { 36 } else { 31 };
            let setting = Setting {
                zoom,
                shows_all,
                most_users,
                has_counts: !is_shown_large(),
                most_height,
                most_width,
            };
            app.with_outline(|design| Geometry::new(design, setting))
        });
        let arrangement = Memo::new(move |_| match room() {
            room if room < LEAST_JOINED => Arrangement::Stacked,
            _ if is_shown_large() && geometry.read().height() <= TALLEST_ABOVE_STEP => {
                Arrangement::Under
            }
            room if room < LEAST_BESIDE && !is_shown_large() => Arrangement::Under,
            _ => Arrangement::Beside,
        });
        let has_plot_beside = Memo::new(move |_| {
            why.read().is_some() && room() - geometry.read().width >= LEAST_WITH_PLOT
        });
        let frame = Memo::new(move |_| {
            let geometry = geometry.read();
            let (rest, height) = (room() - geometry.width, geometry.height());
            let (size, margin) = match arrangement.get() {
                Arrangement::Beside => (
                    ((rest - STEP.1).clamp(FLOW.0, FLOW.1), height.max(STEP_HEIGHT)),
                    Margin::Joined,
                ),
                Arrangement::Under => ((rest, height), Margin::Joined),
                Arrangement::Stacked => ((room(), 0.0), Margin::Names),
            };
            let width =
                if has_plot_beside.get() { (rest - PLOT).clamp(FLOW.0, FLOW.1) } else { size.0 };
            let size = (width, size.1);
            Frame { lanes: geometry.lanes(margin == Margin::Joined), size, margin }
        });
        Effect::new(move || {
            set_on_root("data-arrangement", &format!("{:?}", arrangement.get()).to_lowercase());
        });
        Self { node, arrangement, geometry, frame, has_plot_beside }
    }

    /// Tells the style sheets the size of the table and the flow, to fit an audience's view by.
    pub fn publish_size(self, flow_height: f64) {
        let step = if self.arrangement.get() == Arrangement::Beside { STEP.1 } else { 140.0 };
        let across = (self.geometry.read().width + FLOW.0 + step) / UNITS_IN_A_REM;
        set_on_root(
            "style",
            &format!("--across:{across:.1};--down:{:.1}", flow_height / UNITS_IN_A_REM),
        );
    }
}
