//! A sweep as a picture that needs nothing else.

use super::MAKER;
use super::svg::{BODY, FAULT, INK, MARGIN, QUIET, SMALL, escape, whole, width, wrap};
use super::sweep::{legend, mark, table};
use hsa_core::{problem::Sweep, words::capital};

// In pixels.
const ROW: usize = 32;
const NARROWEST_CELL: usize = 44;
const NARROWEST_PICTURE: usize = 320;

/// For a cell that holds, fails, is unrefuted or is blank: its wash, its ink, and its sign as a
/// path, since a viewer's font may lack one.
const WASHES: [&str; 4] = ["#e5f5ee", FAULT.1, "#f4f5f7", "#f4f5f7"];
const INKS: [&str; 4] = ["#116b4a", FAULT.0, QUIET, "none"];
const SIGNS: [&str; 4] = [
    "m-5 .5 3.5 3.5 6.5-8",
    "m-4-4 8 8m0-8-8 8",
    "m-2.5-2.5a2.6 2.6 0 1 1 3.7 2.4Q0 .5 0 2m0 3v.1",
    "",
];

/// A standalone SVG on white, with its legend and its remarks under it.
pub fn svg_sweep(sweep: &Sweep) -> String {
    let rows = table(sweep, str::to_string, |_| "");
    let widest = |labels: &mut dyn Iterator<Item = &String>| {
        labels.map(|own| width(own, BODY)).max().unwrap_or(0)
    };
    let left = MARGIN + widest(&mut rows.iter().map(|row| &row[0])) + 10;
    let (across, columns) = (widest(&mut rows[0].iter()).max(NARROWEST_CELL), rows[0].len() - 1);
    let text = |(x, y): (usize, usize), style: &str, text: &str| {
        format!("<text x=\"{x}\" y=\"{y}\" {style}>{}</text>\n", escape(text))
    };
    let label = |at: (usize, usize), anchor: &str, words: &str| {
        text(at, &format!(r#"text-anchor="{anchor}" fill="{INK}""#), words)
    };
    let middle = |row: usize, column: usize| {
        (left + column * across + across / 2, MARGIN + row * ROW + ROW / 2)
    };
    let mut body = String::new();
    for (column, heading) in rows[0][1..].iter().enumerate() {
        body += &label((middle(0, column).0, MARGIN + ROW - 8), "middle", heading);
    }
    for (row, cells) in rows.iter().enumerate().skip(1) {
        body += &label((left - 10, middle(row, 0).1 + 5), "end", &cells[0]);
    }
    for (at, cell) in sweep.cells.iter().enumerate() {
        let (x, y) = middle(1 + at / columns, at % columns);
        body += &format!(
            "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"4\" fill=\"{}\"/>\n\
             <path d=\"M{x} {y}{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\" stroke-linecap=\"round\"/>\n",
            x - across / 2 + 2,
            y - ROW / 2 + 2,
            across - 4,
            ROW - 4,
            mark(cell, WASHES),
            mark(cell, SIGNS),
            mark(cell, INKS),
        );
    }
    let (room, mut y) =
        ((left + columns * across - MARGIN).max(NARROWEST_PICTURE), MARGIN + rows.len() * ROW);
    let legend = legend(sweep, ["a tick:", "a cross:", "a question mark:", ""]);
    let notes =
        (!legend.is_empty()).then(|| capital(&legend) + ".").into_iter().chain(sweep.remarks());
    let notes = notes.map(|note| (note, SMALL)).chain([(MAKER.into(), 10)]);
    for (note, size) in notes {
        for line in wrap(&note, room, size) {
            y += size * 3 / 2;
            body += &text((MARGIN, y), &format!(r#"font-size="{size}" fill="{QUIET}""#), &line);
        }
    }
    whole((room + 2 * MARGIN, y + MARGIN), "Where it holds", &body)
}
