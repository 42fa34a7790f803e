//! A step on the sample gradients and this round's actual keys, in signed residues.

use crate::widgets::{axis_symbol, formula, parts, prose};
use hsa_core::{algebra::Field, explain::Line, narrate::Step};
use leptos::prelude::*;

fn line(line: &Line) -> impl IntoView + use<> {
    let parts = line.parts.clone().map(|(data, mask)| {
        view! {
            <span class="data">{data}</span>
            " + "
            <span class="key">{mask}</span>
            " ≡ "
        }
    });
    view! {
        <li
            class:sum=line.parts.is_some()
            data-is=parts::axis(line.name)
            data-of=parts::axis(line.name)
        >
            {axis_symbol(line.name)}
            " ≡ "
            {parts}
            {line.value.clone()}
            " "
            <span class="remark">{line.fate.remark()}</span>
        </li>
    }
}

pub fn values(step: &Step, field: Field) -> AnyView {
    let has_masks = step.lines.iter().any(|line| line.parts.is_some());
    view! {
        <div class="numbers scrolls" tabindex="0" role="group" aria-label="The values of this step">
            <p class="quiet">
                "Each value is the number nearest to 0, modulo "{formula("q")}
                {format!(" = {}.", field.order())}
                <span hidden=!has_masks>
                    " A message is its "<span class="data">"data"</span>" plus its "
                    <span class="key">"mask"</span>"."
                </span>
            </p>
            <ul class="values">{step.lines.iter().map(line).collect_view()}</ul>
            {step
                .remarks
                .iter()
                .map(|remark| view! { <p class="quiet">{prose(remark)}</p> })
                .collect_view()}
        </div>
    }
    .into_any()
}
