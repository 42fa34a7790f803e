//! A large matrix as a picture: blank for zero, and darker the further an entry is from zero.
//! An entry at fault is red.

use super::figure::{Cursor, Figure, Place};
use super::{controls::IconButton, icon::Icon};
use crate::browser::paint;
use hsa_core::linear::Axis;
use leptos::{ev, html, prelude::*};
use web_sys::HtmlCanvasElement;

/// The most pixels along a side. A longer side is sampled.
const SIDE: usize = 4096;
/// The width that the map starts with at most, in CSS pixels.
const WIDTH: f64 = 420.0;
/// The colours, in shades that show on light and on dark.
pub const DATA_PIXEL: [u8; 4] = [47, 128, 208, 255];
const KEY_PIXEL: [u8; 4] = [214, 140, 0, 255];
const FAULT_PIXEL: [u8; 4] = [224, 36, 36, 255];

/// When `picture` changes, the canvas is painted again and keeps its zoom.
pub(super) fn heat_map(
    (height, width): Place,
    picture: Memo<Option<Figure>>,
    Cursor { at: cursor, pick, .. }: Cursor,
) -> AnyView {
    let span = |axes: &[Axis]| format!("{} to {}", axes[0], axes[axes.len() - 1]);
    let pointed = RwSignal::new(None::<Place>);
    let legend = move || {
        let sheet = picture.get()?.sheet;
        let axes = |(row, column): Place| sheet.rows.get(row).zip(sheet.columns.get(column));
        Some(match pointed.get().and_then(axes) {
            Some((row, column)) => format!("Row {row}, column {column}"),
            None => format!("Rows {}, columns {}", span(&sheet.rows), span(&sheet.columns)),
        })
    };
    let (node, zoom) = (NodeRef::<html::Canvas>::new(), RwSignal::new(0));
    Effect::new(move || {
        if let (Some(canvas), Some(figure)) = (node.get(), picture.get()) {
            paint_matrix(&canvas, &figure);
        }
    });
    let cell =
        move || (WIDTH / width.max(3 * height) as f64).min(10.0) * f64::from(1 << zoom.get());
    let size = move || {
        format!("width:{}px;height:{}px", cell() * width as f64, (cell() * height as f64).max(16.0))
    };
    let place = move |event: ev::MouseEvent| {
        let area = event_target::<HtmlCanvasElement>(&event).get_bounding_client_rect();
        let index = |offset: i32, length: f64, count: usize| {
            ((f64::from(offset) / length * count as f64) as usize).min(count - 1)
        };
        (
            index(event.offset_y(), area.height(), height),
            index(event.offset_x(), area.width(), width),
        )
    };
    let percent = |at: usize, count: usize| (at as f64 + 0.5) / count as f64 * 100.0;
    let marker = move || {
        cursor.get().map(|(row, column)| {
            view! {
                <span
                    class="marker"
                    style=format!("top:{}%;left:{}%", percent(row, height), percent(column, width))
                ></span>
            }
        })
    };
    view! {
        <div class="heat">
            <div class="viewport" tabindex=move || (zoom.get() > 0).then_some("0")>
                <div class="map" style=size>
                    <canvas
                        node_ref=node
                        role="img"
                        aria-label="Heat map"
                        on:click=move |event| pick.run(place(event))
                        on:mousemove=move |event| pointed.set(Some(place(event)))
                        on:mouseleave=move |_| pointed.set(None)
                    ></canvas>
                    {marker}
                </div>
            </div>
            <p class="quiet">
                <IconButton
                    icon=Icon::Minus
                    label="Zoom out"
                    disabled=Signal::derive(move || zoom.get() == 0)
                    action=move || *zoom.write() -= 1
                />
                <IconButton
                    icon=Icon::Plus
                    label="Zoom in"
                    disabled=Signal::derive(move || cell() > 16.0)
                    action=move || *zoom.write() += 1
                />
                {legend}
            </p>
        </div>
    }
    .into_any()
}

fn paint_matrix(canvas: &HtmlCanvasElement, Figure { sheet, field, is_at_fault, .. }: &Figure) {
    let (rows, columns) = (sheet.rows.len(), sheet.columns.len());
    let (height, width) = (rows.min(SIDE), columns.min(SIDE));
    let sampled =
        |at: usize, all: usize, shown: usize| (at as u64 * all as u64 / shown as u64) as usize;
    paint(canvas, (height, width), |y, x| {
        let place = (sampled(y, rows, height), sampled(x, columns, width));
        if is_at_fault.as_ref().is_some_and(|is_at_fault| is_at_fault(place)) {
            return FAULT_PIXEL;
        }
        let [red, green, blue, _] =
            if sheet.columns[place.1].is_key() { KEY_PIXEL } else { DATA_PIXEL };
        match field.signed(sheet.matrix[place]).unsigned_abs() {
            0 => [0; 4],
            size => [red, green, blue, (120 + 270 * size / u64::from(field.order())) as u8],
        }
    });
}
