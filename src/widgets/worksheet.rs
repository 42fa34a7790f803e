//! A worksheet as a table: a term in each row, and their total under a rule.

use super::{formula::axis_symbol, parts, prose::prose};
use hsa_core::{Axis, Column, Entry, Mark, Term, Worksheet};
use itertools::Itertools;
use leptos::prelude::*;

fn is_key(column: &Column) -> bool {
    matches!(column.axis, Axis::Key(_))
}

fn group_name(column: &Column) -> String {
    match column.axis {
        Axis::Piece(_, Some(piece)) => format!("piece {piece}"),
        Axis::Piece(..) => "data".into(),
        _ => "keys".into(),
    }
}

/// The classes that a column has in every row.
fn column_classes(columns: &[Column]) -> Vec<String> {
    let class = |(at, column): (usize, &Column)| {
        let edge = match at == 0 || columns[at - 1].axis.ends_block(column.axis) {
            true => " divided",
            false if column.follows_gap => " gap",
            false => "",
        };
        format!("{}{edge}", if is_key(column) { "key" } else { "data" })
    };
    columns.iter().enumerate().map(class).collect()
}

fn row(
    term: &Term,
    columns: &[Column],
    classes: &[String],
    is_total: bool,
) -> impl IntoView + use<> {
    let cell = |((&value, column), class): ((&Entry, &Column), &String)| {
        let mark = match column.mark {
            Mark::Point if is_total => " point",
            Mark::Fault if is_total => " fault",
            _ => "",
        };
        let name = match column.axis {
            Axis::Piece(dataset, None) => Axis::Piece(dataset, Some(1)),
            axis => axis,
        };
        let text = if value == 0.into() && !is_total { "·".into() } else { value.show() };
        view! {
            <td
                class=format!("{class}{mark}")
                data-column=name.to_string()
                data-value=value.to_string()
            >
                {text}
            </td>
        }
    };
    let part = term.axis.map(parts::axis);
    let is_remark = term.axis.is_some() && !term.words.is_empty();
    view! {
        <tr data-is=part.clone() data-of=part>
            <th scope="row">
                {term.lead.clone()}" "{term.axis.map(axis_symbol)}
                <span class:remark=is_remark>{term.words.clone()}</span>
                <span class="unseen">" row"</span>
            </th>
            {term.values.iter().zip(columns).zip(classes).map(cell).collect_view()}
        </tr>
    }
}

pub fn worksheet_view(sheet: &Worksheet, test_id: &'static str) -> AnyView {
    let (columns, classes) = (&sheet.columns, column_classes(&sheet.columns));
    let groups = columns.iter().map(group_name).dedup_with_count().map(|(span, name)| {
        view! {
            <th scope="colgroup" colspan=span class="divided">
                {name}
            </th>
        }
    });
    let heading = |(column, class): (&Column, &String)| {
        let part = parts::axis(column.axis);
        view! {
            <th scope="col" class=class.clone() data-is=part.clone() data-of=part>
                {axis_symbol(column.axis)}
                <span class="unseen">" column"</span>
            </th>
        }
    };
    let keys = columns.iter().filter(|column| is_key(column)).count();
    let caption = |span: usize, class: &'static str, text: &str| {
        (span > 0).then(|| {
            view! {
                <td colspan=span class=class>
                    <div>{prose(text)}</div>
                </td>
            }
        })
    };
    let rows = |terms: &[Term], is_total: bool| {
        terms.iter().map(|term| row(term, columns, &classes, is_total)).collect_view()
    };
    view! {
        <div class="worksheet scrolls" role="group" tabindex="0" aria-label=sheet.title.clone()>
            <table data-testid=test_id>
                <thead>
                    <tr class="groups">
                        <td></td>
                        {groups.collect_view()}
                    </tr>
                    <tr>
                        <td></td>
                        {columns.iter().zip(&classes).map(heading).collect_view()}
                    </tr>
                </thead>
                <tbody>{rows(&sheet.terms, false)}</tbody>
                <tfoot class:summed=sheet
                    .total
                    .is_some()>
                    {rows(sheet.total.as_slice(), true)} {rows(sheet.wanted.as_slice(), false)}
                    <tr class="captions">
                        <td></td>
                        {caption(columns.len() - keys, "data", &sheet.captions.0)}
                        {caption(keys, "key", &sheet.captions.1)}
                    </tr>
                </tfoot>
            </table>
        </div>
    }
    .into_any()
}
