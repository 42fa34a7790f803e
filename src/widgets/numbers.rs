//! The entries of a matrix as rows of a table.

use super::figure::{Figure, Place};
use super::headings::heading;
use super::residue::number;
use super::{formula::axis_symbol, parts};
use hsa_core::linear::Axis;
use leptos::prelude::*;
use std::ops::Range;

#[derive(Default, PartialEq)]
pub(super) struct Numbers {
    pub(super) columns: Vec<Axis>,
    pub(super) rows: Vec<Row>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Row {
    axis: Axis,
    is_divided: bool,
    cells: Vec<Cell>,
}

#[derive(Clone, PartialEq)]
struct Cell {
    place: Place,
    column: Axis,
    text: String,
    class: String,
}

impl Numbers {
    pub(super) fn new(
        figure: &Figure,
        (rows, columns): (Range<usize>, Range<usize>),
        cursor: Option<Place>,
    ) -> Self {
        let sheet = &figure.sheet;
        let starts_block = |axes: &[Axis], at: usize, first: usize| {
            at > first && axes[at - 1].ends_block(axes[at])
        };
        let cell = |place: Place| {
            let marks = [
                (sheet.columns[place.1].is_key(), " key"),
                (starts_block(&sheet.columns, place.1, columns.start), " divided"),
                (cursor == Some(place), " selected"),
            ];
            let class = marks
                .iter()
                .filter(|mark| mark.0)
                .fold((figure.look)(place), |class, mark| class + mark.1);
            Cell { place, column: sheet.columns[place.1], text: figure.text(place), class }
        };
        let row = |row: usize| Row {
            axis: sheet.rows[row],
            is_divided: starts_block(&sheet.rows, row, rows.start),
            cells: columns.clone().map(|column| cell((row, column))).collect(),
        };
        Self {
            rows: rows.clone().map(row).collect(),
            columns: sheet.columns[columns.clone()].to_vec(),
        }
    }
}

impl Row {
    pub(super) fn view(self) -> AnyView {
        let cell = |Cell { place: (row, column), column: axis, text, class }: Cell| {
            let of = format!("{} {}", parts::axis(self.axis), parts::axis(axis));
            view! {
                <td class=class data-at=format!("{row} {column}") data-of=of>
                    {number(text)}
                </td>
            }
        };
        let cells = self.cells.into_iter().map(cell).collect_view();
        let class = self.is_divided.then_some("divided");
        view! { <tr class=class>{heading(self.axis, "row", None, axis_symbol(self.axis))}{cells}</tr> }.into_any()
    }
}
