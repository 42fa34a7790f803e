//! A sum of two numbers as a walk round a clock.

use hsa_teaching::Cell;
use leptos::prelude::*;
use std::f64::consts::TAU;

/// The lines are the start, the steps, where they end, and where they should.
pub fn clock(hours: i64, lines: &[Vec<Option<Cell>>]) -> AnyView {
    let value = |line: usize| lines.get(line)?.first()?.as_ref()?.whole;
    let (start, steps, end, goal) = (value(0), value(1), value(2), value(3));
    let point = |hour: i64, radius: f64| {
        let angle = TAU * hour as f64 / hours as f64;
        (radius * angle.sin(), -radius * angle.cos())
    };
    let hour = |hour: i64| {
        let ((x, y), is) = (point(hour, 62.0), |other: Option<i64>| other == Some(hour));
        view! {
            <circle cx=x cy=y r="12" class:start=is(start) class:goal=is(goal) />
            <text x=x y=y + 4.5 text-anchor="middle">
                {hour}
            </text>
        }
    };
    let walk = start.zip(end).zip(steps).map(|((start, end), steps)| {
        let ((x0, y0), (x1, y1), is_long) =
            (point(start, 42.0), point(end, 42.0), u8::from(2 * steps > hours));
        view! {
            <path d=format!("M{x0} {y0}A42 42 0 {is_long} 1 {x1} {y1}") />
            <circle class="end" cx=x1 cy=y1 r="5" />
            <text y="5" text-anchor="middle">
                {format!("+ {steps}")}
            </text>
        }
    });
    view! {
        <svg
            class="clock"
            viewBox="-78 -78 156 156"
            role="img"
            aria-label=format!("The same sum on a clock of {hours} hours")
        >
            {(0..hours).map(hour).collect_view()}
            {walk}
        </svg>
    }
    .into_any()
}
