//! Toggling cells by click, drag or keyboard.

use crate::state::App;
use hsa_core::design::{DatasetId, Design, UserId};
use leptos::{ev, prelude::*};

pub type Cell = (UserId, DatasetId);

/// The cell that an arrow key leads to, which at an edge is the same one. `None` for another key.
pub fn neighbour(design: &Design, (user, dataset): Cell, key: &str) -> Option<Cell> {
    let mut users = design.user_ids();
    Some(match key {
        "ArrowLeft" => (user, DatasetId(dataset.0.saturating_sub(1))),
        "ArrowRight" => (user, DatasetId((dataset.0 + 1).min(design.datasets.len() - 1))),
        "ArrowUp" => (users.take_while(|&other| other < user).last().unwrap_or(user), dataset),
        "ArrowDown" => (users.find(|&other| other > user).unwrap_or(user), dataset),
        _ => return None,
    })
}

#[derive(Clone, Copy)]
struct Stroke {
    start: Cell,
    holds: bool,
    /// Where the pointer was pressed, in the window.
    place: (i32, i32),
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

    pub fn press(self, start: Cell, event: &ev::PointerEvent) {
        let place = (event.client_x(), event.client_y());
        let holds = !self.app.design().holds(start.0, start.1);
        self.stroke.set_value(Some(Stroke { start, holds, place, has_moved: false }));
    }

    /// Forgets the stroke, when a press begins outside the cells.
    pub fn lift(self) {
        self.stroke.set_value(None);
    }

    pub fn drag(self, (user, dataset): Cell, event: &ev::PointerEvent) {
        let (Some(stroke), 1) = (self.stroke.get_value(), event.buttons()) else {
            return;
        };
        // The rows may move under a pointer that rests.
        if !stroke.has_moved && stroke.place == (event.client_x(), event.client_y()) {
            return;
        }
        if !stroke.has_moved && (user, dataset) != stroke.start {
            self.stroke.set_value(Some(Stroke { has_moved: true, ..stroke }));
            self.app.edit(|design| design.set_holds(stroke.start.0, stroke.start.1, stroke.holds));
        }
        if (user, dataset) != stroke.start {
            self.app.edit_in_last_step(|design| design.set_holds(user, dataset, stroke.holds));
        }
    }

    pub fn click(self, (user, dataset): Cell, event: &ev::MouseEvent) {
        let ends_drag = self.stroke.write_value().take().is_some_and(|stroke| stroke.has_moved)
            && event.detail() > 0;
        if !ends_drag {
            self.app.edit(|design| design.set_holds(user, dataset, !design.holds(user, dataset)));
        }
    }
}
