//! Toggling cells by click, drag or keyboard.

use crate::browser::{closest, focus_soon};
use crate::state::App;
use hsa_core::{ClusterId, DatasetId, Design, Seat, UserId};
use leptos::{ev, prelude::*};

pub type Cell = (UserId, DatasetId);

pub fn cell_id((UserId(cluster, seat), dataset): Cell) -> String {
    format!("cell-{cluster}-{seat}-{dataset}")
}

pub fn cell_at(event: &web_sys::Event) -> Option<Cell> {
    let id = closest(event, ".holds")?.get_attribute("data-testid")?;
    let mut numbers = id.split('-').filter_map(|number| number.parse::<usize>().ok());
    let user =
        UserId(ClusterId::try_from(numbers.next()?).ok()?, Seat::try_from(numbers.next()?).ok()?);
    Some((user, DatasetId::try_from(numbers.next()?).ok()?))
}

/// Moves the focus with the arrow keys.
pub fn step(design: &Design, event: &ev::KeyboardEvent) {
    let Some((user, dataset)) = cell_at(event) else { return };
    let next = match event.key().as_str() {
        "ArrowLeft" => Some((user, DatasetId(dataset.0.saturating_sub(1)))),
        "ArrowRight" => Some((user, DatasetId(dataset.0 + 1))),
        "ArrowUp" => {
            design.user_ids().take_while(|&other| other < user).last().map(|user| (user, dataset))
        }
        "ArrowDown" => design.user_ids().find(|&other| other > user).map(|user| (user, dataset)),
        _ => return,
    };
    event.prevent_default();
    event.stop_propagation();
    if let Some(cell) = next {
        focus_soon(format!("[data-testid={}]", cell_id(cell)));
    }
}

#[derive(Clone, Copy)]
struct Stroke {
    start: Cell,
    holds: bool,
    has_moved: bool,
}

/// A drag paints the opposite of its first cell, as one step of undo.
#[derive(Clone, Copy)]
pub struct Brush {
    app: App,
    stroke: StoredValue<Option<Stroke>>,
}

impl Brush {
    pub fn new(app: App) -> Self {
        Self { app, stroke: StoredValue::new(None) }
    }

    pub fn press(self, event: &ev::PointerEvent) {
        let stroke = cell_at(event).map(|start| Stroke {
            start,
            holds: !self.app.design().holds(start.0, start.1),
            has_moved: false,
        });
        self.stroke.set_value(stroke);
    }

    pub fn drag(self, event: &ev::PointerEvent) {
        let (Some(stroke), Some((user, dataset)), 1) =
            (self.stroke.get_value(), cell_at(event), event.buttons())
        else {
            return;
        };
        if !stroke.has_moved && (user, dataset) != stroke.start {
            self.stroke.set_value(Some(Stroke { has_moved: true, ..stroke }));
            self.app.edit(|design| design.set_holds(stroke.start.0, stroke.start.1, stroke.holds));
        }
        if (user, dataset) != stroke.start {
            self.app.amend(|design| design.set_holds(user, dataset, stroke.holds));
        }
    }

    pub fn click(self, event: &ev::MouseEvent) {
        let ends_drag = self.stroke.write_value().take().is_some_and(|stroke| stroke.has_moved)
            && event.detail() > 0;
        if let Some((user, dataset)) = cell_at(event).filter(|_| !ends_drag) {
            self.app.edit(|design| design.set_holds(user, dataset, !design.holds(user, dataset)));
        }
    }
}
