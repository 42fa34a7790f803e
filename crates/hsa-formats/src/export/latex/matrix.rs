//! Matrices, bare or with their rows and columns named.

use super::grid::{Cell, Grid};
use super::{stamp, text};
use hsa_core::{
    MatrixName, Scheme, algebra::Field, design::Entry, explain::LabelledMatrix, linear::Axis,
};
use itertools::Itertools;

/// A matrix as a formula to paste, in a paragraph or a box. Panics for a cluster that the design does not have.
pub fn latex_matrix(scheme: &Scheme, name: MatrixName) -> String {
    let (matrix, symbol) = (LabelledMatrix::of(scheme, name), symbol(name));
    let (height, width) = (matrix.rows.len(), matrix.columns.len());
    if width * height == 0 {
        return stamp() + &format!("${symbol} = [\\,]_{{{height} \\times {width}}}$\n");
    }
    let row = |row: usize| {
        (0..width).map(|column| entry(matrix.entry(scheme.field(), (row, column))).0).join(" & ")
    };
    let (layout, rows) = ("r".repeat(width), (0..height).map(row).join(" \\\\\n"));
    // An array, because bmatrix stops at ten columns.
    stamp()
        + &format!(
            "${symbol} = \\left[\\begin{{array}}{{{layout}}}\n{rows}\n\\end{{array}}\\right]$\n"
        )
}

/// A matrix's letter is bold.
pub fn symbol(name: MatrixName) -> String {
    let symbol = text::symbol(&name.symbol());
    format!("\\mathbf{{{}}}{}", &symbol[..1], &symbol[1..])
}

/// At most so many rows and columns.
pub fn grid(field: Field, sheet: &LabelledMatrix, (height, width): (usize, usize)) -> Grid {
    let columns = &sheet.columns[..width.min(sheet.columns.len())];
    let header = [Cell::text("")].into_iter().chain(columns.iter().map(label)).collect();
    let rows = sheet.rows.iter().take(height).enumerate().map(|(row, axis)| {
        let entries = (0..columns.len()).map(|column| entry(sheet.entry(field, (row, column))));
        let cells = entries.map(|(formula, digits)| Cell::math(&formula, digits));
        [label(axis)].into_iter().chain(cells).collect()
    });
    Grid {
        align: 'r',
        row_rules: rules(&sheet.rows),
        column_rules: rules(&sheet.columns),
        ..Grid::new(1, [header].into_iter().chain(rows).collect())
    }
}

/// Positions in the grid, which has one line of labels before these.
fn rules(axes: &[Axis]) -> Vec<usize> {
    axes.windows(2).positions(|pair| pair[0].ends_block(pair[1])).map(|at| at + 2).collect()
}

pub fn label(axis: &Axis) -> Cell {
    let symbol = axis.symbol();
    Cell::math(&text::symbol(&symbol), 2 + symbol.below.len() + symbol.row.len())
}

/// The formula, and its width in digits.
pub fn entry(value: Entry) -> (String, usize) {
    let (above, below) = value.parts();
    let (sign, size) = (if above < 0 { "-" } else { "" }, above.unsigned_abs().to_string());
    let digits = 2 * sign.len() + size.len();
    match below {
        1 => (format!("{sign}{size}"), digits),
        _ => (format!("{sign}\\frac{{{size}}}{{{below}}}"), digits + below.to_string().len()),
    }
}
