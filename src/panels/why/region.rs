//! The region in two rates of the reader's choice, and the point that builds the scheme there.

use super::plot::{Plot, SIZE};
use super::{Reason, links, own_rates};
use crate::browser::{closest, find, focus_in_place};
use crate::state::{App, app};
use crate::widgets::select;
use hsa_core::design::{Design, Link, Rate, RateChoice, approximately};
use hsa_core::region::{Plane, Spot};
use itertools::Itertools;
use leptos::{ev, prelude::*, svg};
use wasm_bindgen::JsCast;
use web_sys::Element;

/// A menu of the design's rates.
pub fn link_menu(
    label: &'static str,
    chosen: Signal<Option<Link>>,
    choose: impl Fn(Link) + 'static,
) -> AnyView {
    let app = app();
    let options = move || {
        app.with_outline(links).into_iter().map(|link| (link, link.symbol().to_string())).collect()
    };
    select(label, options, move || chosen.get(), choose)
}

/// A fraction is two numbers, since a spreadsheet takes 1/2 for a date.
pub fn corners_csv(plane: &Plane) -> String {
    let headings =
        plane.axes.map(|link| format!("{0},{0} numerator,{0} denominator", link.symbol()));
    let remark = if plane.is_exact { "" } else { " For this construction." };
    let line = |corner: Spot| {
        let rate =
            |rate: &Rate| format!("{},{},{}", approximately(rate), rate.numer(), rate.denom());
        let all = plane.rates_at(&corner);
        format!("{},\"{all}.{remark}\"\n", corner.iter().map(rate).format(","))
    };
    format!("{},all rates\n{}", headings.join(","), plane.corners().into_iter().map(line).join(""))
}

impl Reason {
    pub(super) fn plane(self, app: App) -> Option<Plane> {
        let (cut, all) = (self.cut.get()?, app.with_outline(links));
        let chosen = self.axes.get().filter(|axes| axes.iter().all(|link| all.contains(link)));
        let axes = chosen.or_else(|| cut.telling_axes())?;
        app.with(|design| Plane::new(design, &cut.rates, axes))
    }
}

#[derive(Clone, Copy)]
struct Drag {
    /// The origin and the size of the plane's window as the drag began, in pixels.
    origin: [f64; 2],
    size: [f64; 2],
    has_changed_design: bool,
}

/// Moves the design's point. A drag is one step of undo, and keeps its plane.
#[derive(Clone, Copy)]
struct Mover {
    app: App,
    reason: Reason,
    plane: Memo<Option<Plane>>,
    drag: RwSignal<Option<Drag>>,
}

impl Mover {
    fn spot(self) -> Option<Spot> {
        Some(self.plane.read().as_ref()?.spot_of(&self.reason.cut.read().as_ref()?.rates))
    }

    fn is_fixed(self) -> bool {
        self.app.with_outline(Design::is_written)
    }

    fn build_at(self, spot: Spot) {
        let Self { app, reason, drag, .. } = self;
        let Some(plane) = self.plane.get_untracked().filter(|_| !untrack(|| self.is_fixed()))
        else {
            return;
        };
        let rates = plane.rates_at(&spot);
        if untrack(|| own_rates(app)).as_ref() == Some(&rates) {
            return;
        }
        // Neither the plot nor its axes may change with the verdict.
        app.why.set(reason.shown.get_untracked());
        reason.axes.set(Some(plane.axes));
        let change = |design: &mut Design| design.set_rates(Some(RateChoice::Given(rates)));
        if drag.get_untracked().is_some_and(|drag| drag.has_changed_design) {
            // The notice of what the drag's first step released stays.
            let notice = app.notice.get_untracked();
            app.edit_in_last_step(change);
            app.notice.update(|now| *now = notice.or(now.take()));
        } else {
            app.edit(change);
            drag.update(|drag| *drag = drag.map(|drag| Drag { has_changed_design: true, ..drag }));
        }
    }

    /// `area` is the rectangle of the plane's window.
    fn grab(self, event: &ev::PointerEvent, area: NodeRef<svg::Rect>) -> Option<()> {
        // A finger that lands beside the point is scrolling the page.
        let is_meant = event.pointer_type() != "touch" || closest(event, ".point").is_some();
        let area = area
            .get_untracked()
            .filter(|_| event.button() == 0 && is_meant)?
            .get_bounding_client_rect();
        event.prevent_default();
        self.reason.plot.get_untracked()?.set_pointer_capture(event.pointer_id()).ok()?;
        let (origin, size) = ([area.left(), area.bottom()], [area.width(), -area.height()]);
        self.drag.set(Some(Drag { origin, size, has_changed_design: false }));
        focus_in_place(find::<Element>(".region-plot .point")?.unchecked_ref());
        self.follow(event)
    }

    fn follow(self, event: &ev::PointerEvent) -> Option<()> {
        let (Drag { origin, size, .. }, plane) =
            (self.drag.get_untracked()?, self.plane.get_untracked()?);
        let pointer = [event.client_x(), event.client_y()].map(f64::from);
        let nearest = |axis: usize| {
            let wanted =
                (pointer[axis] - origin[axis]) / size[axis] * approximately(&plane.reach[axis]);
            let distance = |stop: &Rate| (approximately(stop) - wanted).abs();
            plane.stops[axis].iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).cloned()
        };
        self.build_at([nearest(0)?, nearest(1)?]);
        Some(())
    }

    fn press(self, event: &ev::KeyboardEvent) -> Option<()> {
        // An undo would leave a drag with the plane of another table.
        if self.drag.read_untracked().is_some() {
            self.drag.set(None);
        }
        let keys = ["ArrowLeft", "ArrowRight", "ArrowDown", "ArrowUp"];
        let index = keys.iter().position(|&key| key == event.key() && !event.alt_key())?;
        event.prevent_default();
        event.stop_propagation();
        let (axis, plane, mut spot) =
            (index / 2, self.plane.get_untracked()?, untrack(|| self.spot())?);
        let mut stops = plane.stops[axis].iter();
        let next = match index % 2 {
            0 => stops.rfind(|stop| **stop < spot[axis]),
            _ => stops.find(|stop| **stop > spot[axis]),
        };
        spot[axis] = next?.clone();
        self.build_at(spot);
        Some(())
    }
}

#[component]
pub fn RegionFigure() -> impl IntoView {
    let (app, reason, drag) = (app(), expect_context::<Reason>(), RwSignal::new(None));
    let plane = Memo::new(move |last: Option<&Option<Plane>>| match (drag.get(), last) {
        (Some(_), Some(last)) => last.clone(),
        _ => reason.plane(app),
    });
    let (mover, area) = (Mover { app, reason, plane, drag }, NodeRef::new());
    let plot = Memo::new(move |_| {
        let (plane, cut, is_own) = (plane.get()?, reason.cut.get()?, own_rates(app).is_some());
        Some(app.with(|design| Plot::new(design, plane, &cut, is_own)))
    });
    let axis_menu = move |axis: usize, label: &'static str| {
        let axes = move || plane.read().as_ref().map(|plane| plane.axes);
        let choose = move |link: Link| {
            reason.axes.set(untrack(axes).map(|mut axes| {
                // Choosing the other axis's rate swaps the two.
                if axes[1 - axis] == link {
                    axes.reverse();
                }
                axes[axis] = link;
                axes
            }));
        };
        link_menu(label, Signal::derive(move || Some(axes()?[axis])), choose)
    };
    let place = move || {
        plot.read().as_ref().map(|plot| format!("translate({} {})", plot.own.0, plot.own.1))
    };
    let told = move || {
        let (axes, spot) = (plane.read().as_ref()?.axes, mover.spot()?);
        Some(format!("{} = {}, {} = {}", axes[0].symbol(), spot[0], axes[1].symbol(), spot[1]))
    };
    view! {
        <svg
            node_ref=reason.plot
            class="region-plot"
            class:fixed=move || mover.is_fixed()
            viewBox=format!("0 0 {} {}", SIZE.0, SIZE.1)
            role="group"
            aria-label="The region of rates"
            data-testid="region-plot"
            on:pointerdown=move |event| _ = mover.grab(&event, area)
            on:pointermove=move |event| _ = mover.follow(&event)
            on:lostpointercapture=move |_| drag.set(None)
        >
            {Plot::window(area)}
            <g>{move || plot.read().as_ref().map(Plot::view)}</g>
            <g
                class="point"
                transform=place
                role="slider"
                tabindex="0"
                aria-label="The design's rates"
                aria-valuenow=move || mover.spot().map_or(0.0, |spot| approximately(&spot[0]))
                aria-valuetext=told
                aria-readonly=move || mover.is_fixed().to_string()
                data-testid="region-point"
                on:keydown=move |event| _ = mover.press(&event)
                on:touchstart=move |event| {
                    if !mover.is_fixed() {
                        event.prevent_default()
                    }
                }
            >
                <circle r="7.5" />
                <rect class="choice" x="-22" y="-22" width="44" height="44" />
            </g>
        </svg>
        <p class="actions quiet">
            {axis_menu(1, "Rate upwards")} "against" {axis_menu(0, "Rate across")}
            {move || match mover.is_fixed() {
                true => "The equations set the point.",
                false => "Drag the point to build there.",
            }}
        </p>
    }
}
