//! A worksheet as a table: a term in each row, and their total under a rule.

use super::headings::column_headings;
use super::residue::number;
use super::{formula::axis_symbol, parts, prose::prose};
use hsa_core::explain::{Column, Mark};
use hsa_core::narrate::{Term, Worksheet};
use hsa_core::{design::Entry, linear::Axis, words::Sentence};
use leptos::prelude::*;

/// The classes that a column has in every row.
pub fn column_class(sheet: &Worksheet, at: usize) -> String {
    let Some(column) = sheet.columns.get(at) else { return "data".into() };
    let edge = match sheet.starts_group(at) {
        true => " divided",
        false if column.follows_gap => " gap",
        false => "",
    };
    format!("{}{edge}", if column.axis.is_key() { "key" } else { "data" })
}

/// A line of a worksheet: what leads its name, the name, and its cells.
pub fn worksheet_row(
    term: &Term,
    class: &'static str,
    lead: AnyView,
    cells: Vec<AnyView>,
) -> AnyView {
    let part = term.axis.map(parts::axis);

    view! {
        <tr class=class data-is=part.clone() data-of=part>
            <th scope="row">
                {lead}" "{term.axis.map(axis_symbol)}{prose(&term.variable)}
                <span class:remark=term.has_remark()>{prose(&term.words)}</span>
                <span class="unseen">" row"</span>
            </th>
            {cells}
        </tr>
    }
    .into_any()
}

/// The table round some rows, with `foot` under the rule. `names_datasets` heads its columns as
/// the table does, in place of their symbols.
pub fn worksheet_table(
    sheet: &Worksheet,
    test_id: Option<&'static str>,
    (is_matrix, names_datasets): (bool, bool),
    [body, foot]: [AnyView; 2],
) -> AnyView {
    let axes: Vec<Axis> = sheet.columns.iter().map(|column| column.axis).collect();
    let named = sheet.names.iter().enumerate().map(|(at, name)| {
        view! {
            <th scope="col" class=column_class(sheet, at)>
                {prose(name)}
                <span class="unseen">" column"</span>
            </th>
        }
    });
    let headings = match sheet.names.is_empty() {
        true => column_headings(&axes, names_datasets, |at| Some(column_class(sheet, at))),
        false => view! {
            <tr>
                <td></td>
                {named.collect_view()}
            </tr>
        }
        .into_any(),
    };
    view! {
        <div class="worksheet scrolls" role="group" tabindex="0" aria-label=sheet.title.to_string()>
            <table
                data-testid=test_id
                class:matrix=is_matrix
                style=format!("--terms:{};--columns:{}", sheet.terms.len(), sheet.columns.len())
            >
                <thead hidden=axes.is_empty()>{headings}</thead>
                <tbody>{body}</tbody>
                <tfoot class:summed=sheet.total.is_some()>{foot}</tfoot>
            </table>
        </div>
    }
    .into_any()
}

fn row(sheet: &Worksheet, term: &Term, is_total: bool) -> AnyView {
    // A total that moves is added from the left, and the keys are on the right.
    let turn = |at: usize| {
        is_total.then(|| format!("--turn:{:.3}", at as f64 / sheet.columns.len() as f64))
    };
    let cell = |(at, (&value, column)): (usize, (&Entry, &Column))| {
        let mark = match column.mark {
            Mark::Point if is_total => " point",
            Mark::Fault if is_total => " fault",
            _ => "",
        };
        let name = match column.axis {
            Axis::Piece(dataset, None) => Axis::Piece(dataset, Some(0)),
            axis => axis,
        };
        let text = if value == 0.into() && !is_total { "·".into() } else { value.show() };
        view! {
            <td
                class=column_class(sheet, at) + mark
                data-column=sheet.names.get(at).map_or_else(|| name.to_string(), Sentence::plain)
                data-value=value.to_string()
                style=turn(at)
            >
                {number(text)}
            </td>
        }
        .into_any()
    };
    let cells = term.values.iter().zip(&sheet.columns).enumerate().map(cell).collect();
    let lead = (format!("{} ", term.sign), number(term.multiple.clone())).into_any();
    worksheet_row(term, "", lead, cells)
}

pub fn worksheet_view(sheet: &Worksheet, test_id: &'static str) -> AnyView {
    let captions = sheet.placed_captions().map(|(columns, text)| {
        let class = if sheet.columns[columns.start].axis.is_key() { "key" } else { "data" };
        view! {
            <td colspan=columns.len() class=class>
                {(!text.is_empty()).then(|| view! { <div>{prose(text)}</div> })}
            </td>
        }
    });
    let rows = |terms: &[Term], is_total: bool| {
        terms.iter().map(|term| row(sheet, term, is_total)).collect_view()
    };
    let foot = view! {
        {rows(sheet.total.as_slice(), true)}
        {rows(sheet.wanted.as_slice(), false)}
        <tr class="captions">
            <td></td>
            {captions.collect_view()}
        </tr>
    };
    let body = sheet
        .terms
        .iter()
        .enumerate()
        .map(|(at, term)| row(sheet, term, false).attr("style", format!("--row:{at}")));
    let rows = [body.collect_view().into_any(), foot.into_any()];
    worksheet_table(sheet, Some(test_id), (false, true), rows)
}

/// With its title above it, and its footnote below.
pub fn titled_worksheet(sheet: &Worksheet, test_id: &'static str) -> AnyView {
    view! {
        <div>
            <b>{prose(&sheet.title)}</b>
            {worksheet_view(sheet, test_id)}
            <p class="quiet">{prose(&sheet.footnote())}</p>
        </div>
    }
    .into_any()
}
