//! The headings of a matrix or a worksheet: the datasets' names, under "piece 1" and "keys".

use super::{formula::axis_symbol, glossary::define_axis, parts};
use hsa_core::{linear::Axis, narrate::Worksheet};
use leptos::prelude::*;

/// The most letters of a name that heads a column. A longer one gives way to its number.
const LONGEST_NAME: usize = 6;

/// The names that the user has given to the datasets, as context.
#[derive(Clone, Copy)]
pub struct DatasetNames(pub Memo<Vec<String>>);

pub(super) fn heading(
    axis: Axis,
    scope: &'static str,
    class: Option<String>,
    name: AnyView,
) -> AnyView {
    view! {
        <th scope=scope class=class data-is=parts::axis(axis) data-of=parts::axis(axis)>
            {name}
            <span class="unseen">{if scope == "col" { " column" } else { " row" }}</span>
        </th>
    }
    .into_any()
}

fn column_name(axis: Axis, names: Option<DatasetNames>) -> AnyView {
    let (Axis::Piece(dataset, _), Some(DatasetNames(names))) = (axis, names) else {
        return axis_symbol(axis);
    };
    let meaning = move || {
        let own = names.read().get(dataset.0).cloned().unwrap_or_default();
        format!("{own}\n{}", define_axis(axis)).trim().to_string()
    };
    let name = move || {
        let fits = |name: &String| (1..=LONGEST_NAME).contains(&name.chars().count());
        names.read().get(dataset.0).cloned().filter(fits).unwrap_or_else(|| format!("D{dataset}"))
    };
    view! {
        <span class="symbol data" data-tip=meaning>
            {name}
        </span>
    }
    .into_any()
}

/// The rows of a table's head. Without `names_datasets`, there is one row, of symbols.
pub(super) fn column_headings(
    axes: &[Axis],
    names_datasets: bool,
    class: impl Fn(usize) -> Option<String>,
) -> AnyView {
    let names = use_context::<DatasetNames>().filter(|_| names_datasets);
    let groups = Worksheet::groups_of(axes.iter().copied()).into_iter().map(|(columns, name)| {
        let class = if axes[columns.start].is_key() { "key" } else { "data" };
        view! {
            <th scope="colgroup" colspan=columns.len() class=class>
                {name}
            </th>
        }
    });
    let groups = names.map(|_| {
        view! {
            <tr class="groups">
                <td></td>
                {groups.collect_view()}
            </tr>
        }
    });
    let columns = axes
        .iter()
        .enumerate()
        .map(|(at, &axis)| heading(axis, "col", class(at), column_name(axis, names)));
    view! {
        {groups}
        <tr>
            <td></td>
            {columns.collect_view()}
        </tr>
    }
    .into_any()
}
