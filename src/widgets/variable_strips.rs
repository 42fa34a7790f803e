//! The variables that a claim names, each as a strip of its inputs and keys.

use super::{flow::Style, prose::prose};
use hsa_core::explain::{Cell, VariableStrip, VariableStrips};
use hsa_core::words::{Part, Say, count};
use leptos::prelude::*;

/// The most that a strip is wide and its row high, in units of 1/15 rem.
const ROOM: (f64, f64) = (224.0, 14.0);

pub fn variable_strips(all: &VariableStrips) -> AnyView {
    let style = Style::new(all.cells, ROOM, 10.0, 40.0);
    let item = |own: &VariableStrip| {
        let (width, height) = (style.width() + 4.0, style.height(&own.strip) + 4.0);
        let there = |cells: &[Cell]| cells.iter().filter(|&&cell| cell != Cell::Empty).count();
        let (inputs, keys) = own.strip.summary.split_at(all.cells.0);
        let label = match style.pitch {
            Some(_) => {
                format!("{} and {}", count(there(inputs), "input"), count(there(keys), "key"))
            }
            None => "its share of the inputs and of the keys".into(),
        };
        view! {
            <li>
                <span>{prose(&own.name)}</span>
                <svg
                    class="network"
                    role="img"
                    aria-label=label
                    viewBox=format!("{} {} {width} {height}", -width / 2.0, -height / 2.0)
                >

                    <g class=if own.is_at_fault {
                        "strip false"
                    } else {
                        "strip"
                    }>
                        {style
                            .bare(&own.strip)
                            .into_iter()
                            .map(|shape| shape.view())
                            .collect_view()}
                    </g>
                </svg>

            </li>
        }
    };
    let group = |is_given: bool| {
        all.strips.iter().filter(|own| own.is_given == is_given).map(item).collect_view()
    };
    // The names are equally wide, so that the strips line up. A subscript takes half the room.
    let room = |part: &Part| match part {
        Part::Variable(word, index) => word.chars().count() + 1 + index.len() / 2,
        other => other.say().plain().chars().count(),
    };
    let name = all
        .strips
        .iter()
        .map(|own| own.name.parts().iter().map(room).sum::<usize>())
        .max()
        .unwrap_or(0)
        .min(16);
    let has_given = all.strips.iter().any(|own| own.strip.summary.contains(&Cell::Given));
    let remarks = [
        style.pitch.is_none().then(|| "A bar is a share of them all.".into()),
        (all.folded > 0).then(|| format!("{} folded away.", count(all.folded, "more variable"))),
    ];
    view! {
        <div
            class="variables"
            data-testid="strips"
            style=format!("--name:{name};--strip:{}", style.width() + 4.0)
        >
            <ul>{group(false)}</ul>
            <p class="quiet" hidden=!all.strips.iter().any(|own| own.is_given)>
                "Given"
            </p>
            <ul>{group(true)}</ul>
        </div>
        <p class="legend quiet" hidden=all.strips.is_empty()>
            <span>
                <i class="input"></i>
                "input"
            </span>
            <span hidden=all.cells.1 == 0>
                <i></i>
                "key"
            </span>
            <span hidden=!has_given>
                <i class="given input"></i>
                <i class="given"></i>
                "given"
            </span>
            {remarks.map(|remark: Option<String>| view! { <span>{remark}</span> })}
        </p>
    }
    .into_any()
}
